import numpy as np
from helpers import describe, embedded, html_of, plot_texts, radio

from rfexposure.exhibit.plots.curves import free_spot


def test_a_tiny_value_is_pinned_and_does_not_flatten_the_curve():
    html = html_of(describe(radio("2450 MHz", "-170 dBm"), rules=["fcc"], prefer=["fcc-mpe"]))
    texts = plot_texts(*embedded(html, "plot"))
    assert "1.989 × 10⁻²¹ mW/cm²" in texts
    assert {"0.1", "1", "10", "100"} <= set(texts)
    assert not any(text.startswith("10⁻") for text in texts)


def test_a_label_steps_aside_from_the_curve_or_is_left_out():
    on_the_right = np.array([(x, y) for x in range(55, 200) for y in range(0, 100, 2)], dtype=float)
    assert free_spot(np.array([50.0, 50]), 30, on_the_right, (200, 100))[0] < 50
    assert free_spot(np.array([50.0, 50]), 60, on_the_right, (200, 100)) is None
