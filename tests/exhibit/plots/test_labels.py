"""No label is cut off or covers another."""

import re

import pypdfium2
import pytest
from figures import labels_of
from helpers import BLE, DEVICES, describe, embedded, html_of, pages, radio, save

import rfexposure
from rfexposure.exhibit.page.html import exhibit_html, summary_html
from rfexposure.exhibit.writers.pdf import to_pdf
from rfexposure.family.summary import Family

NAMES = {
    "long": "Wireless AVAVAVAV module for the top of the tower, with its second antenna " * 2,
    "unbroken": "W" * 120,
    "japanese": "無線モジュール第二世代の送信機" * 6,
    "arabic": "وحدة الإرسال اللاسلكية الرئيسية " * 4,
    "hebrew": "משדר אלחוטי ראשי 2",
    "tex": r"_$x^2$ \alpha $\frac{ <b>&amp;",
}


def says(svg, name):
    return name.replace(" ", "") in "".join(labels_of(svg)).replace(" ", "")


def example(stem, templates=None):
    device = rfexposure.load(DEVICES / f"{stem}.yaml")
    return embedded(exhibit_html(rfexposure.assess(device), templates), "plot")


@pytest.mark.parametrize("name", NAMES.values(), ids=NAMES)
def test_a_transmitters_name_is_whole_and_as_typed(name):
    html = html_of(describe(BLE | {"name": name}, BLE, rules=["fcc"], prefer=["fcc-mpe"]))
    assert [says(svg, name) for svg in embedded(html, "plot")] == [True, True]


@pytest.mark.parametrize("kind", ["long", "japanese"])
def test_in_the_readings_and_the_summary(kind):
    names = [f"{NAMES[kind]}{number}" for number in range(3)]
    readings = [{"side": n, "load": n, "distance": "20 cm", "h_field": "0.2 A/m"} for n in names]
    coil = radio("127 kHz", "5 W", measured={"readings": readings})
    chart, *_ = embedded(html_of(describe(coil, rules=["fcc"])), "plot")
    assert says(chart, names[2])
    margins = [(name, {"FCC": 3.0, "ISED": -12.0}) for name in names]
    assert says(*embedded(summary_html(Family(()), margins), "plot"), names[2])


@pytest.mark.parametrize("stem", ["earth-station", "vehicle-radio", "wireless-charger"])
def test_in_a_labs_larger_type(stem, tmp_path):
    save(tmp_path / "plots.mplstyle", "font.family: DejaVu Sans\nfont.size: 12\n")
    assert all(map(labels_of, example(stem, str(tmp_path))))


def test_weasyprint_sets_a_long_legend_within_its_figure():
    html = html_of(describe(BLE | {"name": NAMES["long"]}, rules=["fcc"]))
    head, figure = html.partition("<body")[0], re.search('<img class="plot".*?>', html)[0]
    bare = "<style>@page{size:900pt 400pt;margin:0} body{margin:0}</style>"
    (page,) = pypdfium2.PdfDocument(to_pdf(f"{head}{bare}<body>{figure}", "weasyprint")[0])
    text = page.get_textpage()
    letters = [n for n in range(text.count_chars()) if text.get_text_range(n, 1).strip()]
    inside = (box for box in map(text.get_charbox, letters) if 200 < box[1] < 398)
    assert 450 < max(right for _, _, right, _ in inside) <= 490


def test_a_pdf_takes_right_to_left_names_of_several_words():
    radios = (BLE | {"name": NAMES[script]} for script in ("arabic", "hebrew"))
    html = html_of(describe(*radios, rules=["fcc"], report={"layout": "brief"}))
    assert set(NAMES["hebrew"]) <= set("".join(pages(to_pdf(html, "weasyprint")[0])))


def test_a_letter_that_the_bold_face_lacks_is_printed_in_a_bold_name():
    html = html_of(describe(BLE | {"name": "AのB"}, rules=["fcc"]))
    pdf, _ = to_pdf(f"{html.partition('<body')[0]}<body><b>AのB</b>", "weasyprint")
    (page,) = pypdfium2.PdfDocument(pdf)
    text = page.get_textpage()
    left, _, right, _ = text.get_charbox(text.get_text_range().index("の"))
    assert right - left > 5
