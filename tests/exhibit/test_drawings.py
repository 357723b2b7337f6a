"""Pictures as people export them, in the PDF and in Word."""

import io
import re
import time
import zipfile

import PIL.Image
import pytest
from helpers import DATA, describe, html_of, pages

import rfexposure
from rfexposure.exhibit.errors import RenderError
from rfexposure.exhibit.writers.pdf import to_pdf
from rfexposure.exhibit.writers.word import to_docx

pytestmark = pytest.mark.usefixtures("no_figures")
DRAWING = (DATA / "drawio.svg").read_text("utf-8")


def page_with(svg):
    report = {"layout": "brief", "figures": [{"file": "d.svg"}]}
    return html_of(describe(rules=["fcc"], report=report), {"d.svg": svg})


def test_draw_io_labels_reach_the_pdf_whole():
    text = " ".join(pages(to_pdf(page_with(DRAWING), "weasyprint")[0]))
    assert re.search("Chip antenna behind the front cover User", text)
    assert "cannot display" not in text


def test_draw_io_colours_and_labels_reach_word():
    package = zipfile.ZipFile(io.BytesIO(to_docx(page_with(DRAWING), "a4")))
    last = sorted(name for name in package.namelist() if "media/" in name)[-1]
    image = PIL.Image.open(package.open(last)).convert("RGBA")
    scale = image.width / 321
    assert image.getpixel((10 * scale, 10 * scale)) == (255, 255, 255, 255)
    assert image.getpixel((210 * scale, 10 * scale)) == (218, 232, 252, 255)
    label = image.crop([scale * edge for edge in (240, 30, 280, 50)])
    assert label.convert("L").getextrema()[0] < 60


def test_html_that_cannot_be_drawn_is_refused_with_what_to_export():
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><foreignObject>'
        '<p xmlns="http://www.w3.org/1999/xhtml">Antenna</p></foreignObject></svg>'
    )
    with pytest.raises(rfexposure.InputError, match="export it as a PNG"):
        page_with(svg)


def test_a_glyph_that_no_font_has_is_caught_in_a_drawing():
    html = page_with(DRAWING.replace("<b>User", "<b>\U00017000"))
    for attempt in (lambda: to_pdf(html, "weasyprint"), lambda: to_docx(html, "a4")):
        with pytest.raises(RenderError, match=r"U\+17000"):
            attempt()


def test_word_has_the_date_of_issue_or_none_and_no_clock(monkeypatch):
    def years(document):
        return set(
            re.findall(
                rb">(\d{4})-", zipfile.ZipFile(io.BytesIO(document)).read("docProps/core.xml")
            )
        )

    assert years(to_docx(html_of(describe(report={"date": "2025-03-31"})), "a4")) == {b"2025"}
    undated = to_docx(html_of(describe()), "a4")
    assert years(undated) == set()
    monkeypatch.setattr(time, "time", lambda: 2e9)
    assert to_docx(html_of(describe()), "a4") == undated
