import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from helpers import DEVICES, describe, embedded, html_of, plot_texts, radio
from rfexposure.exhibit.plots.canvas import ACCENT, TINT, Canvas, Stroke, width_of

import rfexposure
from rfexposure.exhibit.page.html import exhibit_html
from rfexposure.exhibit.plots import formulas
from rfexposure.exhibit.plots.panel import Panel

SVG = "{http://www.w3.org/2000/svg}"


def is_tinted(root, x, y):
    """By the count of edges that lie straight above the point."""
    for area in root.iterfind(f"{SVG}path[@fill='{TINT}']"):
        corners = [tuple(map(float, each.split())) for each in area.get("d")[1:-1].split("L")]
        edges = zip(corners, corners[1:] + corners[:1], strict=True)
        above = [
            y0 + (y1 - y0) * (x - x0) / (x1 - x0) < y
            for (x0, y0), (x1, y1) in edges
            if min(x0, x1) <= x < max(x0, x1)
        ]
        if sum(above) % 2:
            return True
    return False


def test_a_tiny_value_is_pinned_and_does_not_flatten_the_curve():
    html = html_of(describe(radio("2450 MHz", "-170 dBm"), rules=["fcc"], prefer=["fcc-mpe"]))
    texts = plot_texts(*embedded(html, "plot"))
    assert any(text.startswith("1.989 × 10⁻²¹ mW/cm²") for text in texts)
    assert {"0.1", "1", "10", "100"} <= set(texts)
    assert not any(text.startswith("10⁻") for text in texts)


@pytest.mark.parametrize(("power", "fails"), [("2 mW", False), ("4 mW", True)])
def test_the_device_is_in_the_tint_only_when_it_fails(power, fails):
    # The threshold is 2.744 mW.
    html = html_of(describe(radio("2450 MHz", power), at="5 mm", rules=["fcc"]))
    root = ElementTree.fromstring(*embedded(html, "plot"))
    *marks, _ = root.iterfind(f"{SVG}circle[@fill='{ACCENT}']")  # The last is in the key.
    assert [is_tinted(root, float(m.get("cx")), float(m.get("cy"))) for m in marks] == [fails] * 2


def test_each_tier_has_a_panel_so_that_a_worker_who_passes_is_not_in_the_tint():
    html = exhibit_html(rfexposure.assess(rfexposure.load(DEVICES / "vehicle-radio.yaml")))
    for svg in embedded(html, "plot"):
        root = ElementTree.fromstring(svg)
        marks = [(float(m.get("cx")), float(m.get("cy"))) for m in root.iter(f"{SVG}circle")]
        squares = root.iterfind(f"{SVG}path[@stroke='{ACCENT}'][@fill='#fff']")
        marks += [[float(n) + 2.6 for n in re.findall(r"[\d.]+", s.get("d"))[:2]] for s in squares]
        assert len(root.findall(f"{SVG}path[@fill='{TINT}']")) == 2
        assert [is_tinted(root, *mark) for mark in marks] == [False] * 4


def test_a_label_steps_aside_from_the_curve_or_is_left_out():
    def placed(text):
        panel = Panel(canvas := Canvas(250, 100), (0, 1), (0, 1))
        panel.line([(0.6, 0), (0.6, 1)], Stroke())
        panel.label([text], panel.at(0.5, 0.5))
        root = ElementTree.fromstring(*embedded(f"<p>{canvas.tag('')}</p>", "plot"))
        return [float(each.get("x")) < panel.at(0.5, 0)[0] for each in root.iter(f"{SVG}text")]

    assert placed("a short label") == [True]
    assert placed("a label that is far too long for either side") == []


@pytest.mark.parametrize("file", sorted(DEVICES.glob("[!_]*.yaml")), ids=lambda file: file.stem)
def test_no_text_covers_another_or_leaves_its_figure(file):
    for svg in embedded(exhibit_html(rfexposure.assess(rfexposure.load(file))), "plot"):
        root, boxes = ElementTree.fromstring(svg), []
        for text in (each for each in root.iter(f"{SVG}text") if not each.get("transform")):
            width = width_of("".join(text.itertext()))
            left = float(text.get("x")) - width * {"middle": 0.5, "end": 1}.get(
                text.get("text-anchor"), 0
            )
            assert 0 <= left < left + width <= 490.1, text.text
            boxes.append((left, left + width, float(text.get("y")), text.text))
        for one, other in combinations(boxes, 2):
            assert one[1] <= other[0] or other[1] <= one[0] or abs(one[2] - other[2]) >= 7, (
                one,
                other,
            )


def test_the_stored_formulas_are_those_of_the_templates_and_a_labs_own_is_typeset():
    assert list(formulas.stored()) == formulas.in_templates(), "run: make formulas"
    (svg,) = embedded(f"<p>{formulas.formula('x^2')}</p>", "formula")
    assert ElementTree.fromstring(svg)[0].get("d").count("Z") == 2
