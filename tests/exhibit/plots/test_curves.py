import re
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import pytest
from helpers import DEVICES, describe, embedded, html_of, plot_texts, radio
from matplotlib.path import Path

import rfexposure
from rfexposure.exhibit.page.environment import templates
from rfexposure.exhibit.page.html import exhibit_html
from rfexposure.exhibit.plots import formulas
from rfexposure.exhibit.plots.panel import Panel, trace
from rfexposure.exhibit.plots.sheet import Sheet
from rfexposure.exhibit.writers.pdf import to_pdf

SVG = "{http://www.w3.org/2000/svg}"


def points(text):
    return np.array(re.findall(r"-?[\d.]+", text), float).reshape(-1, 2)


def marks_in_the_tint(svg):
    root = ElementTree.fromstring(svg)
    tints = [Path(points(each.get("d"))) for each in root.iterfind(f"{SVG}path[@class='tint']")]
    marks = [points(m.get("transform"))[0] for m in root.iterfind(f"{SVG}path[@class='mark']")]
    return [any(tint.contains_point(mark) for tint in tints) for mark in marks]


def test_a_sampled_limit_keeps_its_corners_steps_and_gaps():
    def limit(mhz):
        return 100 if mhz < 10 else 1000 / mhz**2 if mhz < 100 else None

    line = trace(limit, (1, 1000), [10, 100])
    drawn = line[~np.isnan(line[:, 1])]
    assert np.unique(drawn.round(4), axis=0).tolist() == [[1, 100], [10, 10], [10, 100], [100, 0.1]]
    assert np.isnan(line[line[:, 0] > 100.001, 1]).all()


def test_a_tiny_value_is_pinned_and_does_not_flatten_the_curve():
    html = html_of(describe(radio("2450 MHz", "-170 dBm"), rules=["fcc"], prefer=["fcc-mpe"]))
    texts = plot_texts(*embedded(html, "plot"))
    assert any(text.startswith("1.989 × 10⁻²¹ mW/cm²") for text in texts)
    assert {"0.1", "1", "10", "100"} <= set(texts)
    assert not any(text.startswith("10⁻") for text in texts)


@pytest.mark.parametrize(("power", "fails"), [("2.6 mW", False), ("2.9 mW", True)])
def test_the_device_is_in_the_tint_only_when_it_fails(power, fails):
    # The threshold is 2.744 mW.
    html = html_of(describe(radio("2450 MHz", power), at="5 mm", rules=["fcc"]))
    assert marks_in_the_tint(*embedded(html, "plot")) == [fails] * 2


def test_each_tier_has_a_panel_so_that_a_worker_who_passes_is_not_in_the_tint():
    html = exhibit_html(rfexposure.assess(rfexposure.load(DEVICES / "vehicle-radio.yaml")))
    assert [svg.count(b'class="tint"') for svg in embedded(html, "plot")] == [2, 2]
    assert [marks_in_the_tint(svg) for svg in embedded(html, "plot")] == [[False, False]] * 2


def test_a_label_steps_aside_from_the_curve_or_is_left_out():
    @templates(None).plot_style().drawing
    def placed(text):
        panel = Panel(sheet := Sheet(250, 100, []), (1, 100), (1, 100), ("x", "y"))
        panel.line(np.array([(15, 1), (15, 100)]), {})
        panel.label([text], panel.at(10, 10))
        return [each.get_position()[0] < panel.at(10, 10)[0] for each in sheet.figure.texts]

    assert placed("a short label") == [True]
    assert placed("a label that is far too long for either side") == []


def test_a_figure_is_lines_and_text_in_the_pdf():
    html = html_of(describe(rules=["fcc"], report={"layout": "brief"}))
    (page,) = pypdfium2.PdfDocument(to_pdf(html, "weasyprint")[0])
    assert pypdfium2.raw.FPDF_PAGEOBJ_IMAGE not in {each.type for each in page.get_objects()}
    assert "Above the limit" in page.get_textpage().get_text_range()


def test_the_stored_formulas_are_those_of_the_templates_and_a_labs_own_is_typeset():
    assert list(formulas.stored()) == formulas.in_templates(), "run: make formulas"
    (svg,) = embedded(f"<p>{formulas.formula('x^2')}</p>", "formula")
    assert ElementTree.fromstring(svg)[0].get("d").count("Z") == 2
