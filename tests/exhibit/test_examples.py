"""The built examples, as a reviewer gets them."""

import logging
import re
from urllib.parse import urlparse

import docx
import lxml.html
import pypdfium2
import pytest
from helpers import DEVICES, pages, text_of

import rfexposure
from rfexposure.exhibit.writers.pdf import to_pdf

EXAMPLES = {
    "rfid-dispenser": (3, "acts as the agent of", "4.895", "8.309 × 10−21", "1.237 × 10−9 cm"),
    "rfid-reader": (
        5,
        "4.1 Summary",
        "7.347 × 10−4",
        "4.478 × 10−4",
        "1.462 × 10−7",
        "plane-wave estimate",
    ),
    "zigbee-remote": (
        5,
        "7.3.1 Summary",
        "7.779 ≤ 25.44",
        "12.76 ≤ 17.43",
        "Figure 4. The remote in the hand",
    ),
    "nfc-handheld": (4, "3.1 Summary", "474.3 × (1 + log(100/13.56))", "443.0 mW", "71 mW"),
    "nfc-terminal": (
        3,
        "8.1 Summary",
        "6.272 × 10−4 V/m",
        "−39.28 dBm",
        "−38.78 dBm = 1.324 × 10−4 mW",
    ),
    "gateway": (
        12,
        "Revision history",
        "Declaration of RF exposure compliance",
        "CNR-102",
        "0.3188",
    ),
    "wearable": (8, "Declaration of exemption", "rounded 0.9"),
    "wireless-charger": (8, "nerve stimulation", "All six conditions hold"),
    "earth-station": (9, "Regions of the dish", "42.17 m"),
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_text_and_page_count(examples, name):
    count, *phrases = EXAMPLES[name]
    texts = pages(examples / f"{name}.pdf")
    assert len(texts) == count
    whole = "".join(texts).replace(" ", "")
    assert [phrase for phrase in phrases if phrase.replace(" ", "") not in whole] == []
    assert re.search("Compliant|Exempt from", texts[0]), "the verdict is on the first page"
    device = rfexposure.load(DEVICES / f"{name}.yaml")
    for number, text in enumerate(texts, 1):
        identity = device.identity
        marks = identity.fcc_id, identity.ic or "", device.report.number, device.fingerprint
        assert all(mark in text for mark in (*marks, f"Page {number} of {count}"))
        assert not re.search(
            r"DRAFT|NOT FOR FILING|nconfirmed|[{}]|<[a-z/]|\b0\.0000|\bNone\b", text
        )
    assert (examples / f"{name}.pdf").stat().st_size < 1_000_000


def test_nothing_passes_a_margin_and_no_page_is_half_empty(examples):
    for file in examples.rglob("*.pdf"):
        document = pypdfium2.PdfDocument(file)
        for number, page in enumerate(document):
            ink = (
                page.render(scale=1, grayscale=True)
                .to_pil()
                .point(lambda level: 255 * (level < 250))
            )
            left, top, right, bottom = ink.getbbox()
            assert min(left, ink.width - right) >= 49, (file.name, number)
            assert min(top, ink.height - bottom) >= 20, (file.name, number)
            body = ink.crop((0, 0, ink.width, ink.height - 56))
            is_last = number == len(document) - 1
            assert is_last or body.getbbox()[3] > 0.55 * ink.height, (file.name, number)


def test_weasyprint_logs_nothing(examples, caplog):
    with caplog.at_level(logging.WARNING):
        for name in "gateway", "zigbee-remote", "rfid-dispenser", "index":
            to_pdf((examples / f"{name}.html").read_text("utf-8"), "weasyprint")
    assert caplog.messages == []


def test_contents_bookmarks_and_metadata(examples):
    document, texts = (
        pypdfium2.PdfDocument(examples / "gateway.pdf"),
        pages(examples / "gateway.pdf"),
    )
    entries = re.findall(r"(\d [A-Z][a-z ]+?) ?\.{5,}[. ]*(\d+)", texts[1])
    assert [title[0] for title, _ in entries] == list("123456789")
    bookmarks = {
        " ".join(b.get_title().split()): b.get_dest().get_index() + 1 for b in document.get_toc()
    }
    assert [bookmarks[title] for title, _ in entries] == [int(page) for _, page in entries]
    metadata = document.get_metadata_dict()
    assert metadata["Title"] == "RF Exposure Statement: Building gateway, GW-200"
    assert (metadata["Author"], metadata["CreationDate"]) == ("Example Test Laboratory", "")


def test_paper(examples):
    sizes = [
        pypdfium2.PdfDocument(examples / f"{n}.pdf")[0].get_size() for n in ("gateway", "wearable")
    ]
    assert [tuple(map(round, size)) for size in sizes] == [(612, 792), (595, 842)]


@pytest.mark.parametrize("name", EXAMPLES)
def test_word_has_the_same_headings_tables_figures_and_words(examples, name):
    html = (examples / f"{name}.html").read_text("utf-8")
    page, document = lxml.html.fromstring(html), docx.Document(examples / f"{name}.docx")
    headings = [
        p.text for p in document.paragraphs if p.style.name.startswith(("Heading", "Title"))
    ]
    assert headings == [h.text_content() for h in page.xpath("//h1|//h2|//h3")]
    assert len(document.tables) == len(page.xpath("//table"))
    assert len(document.inline_shapes) == len(page.xpath("//img"))
    section = document.sections[0]
    parts = section.header._element, document.element.body, section.footer._element
    words = "".join(text for part in parts for text in part.xpath(".//w:t/text()"))
    assert re.sub(r"\s|\|", "", words).removesuffix("Pageof") == text_of(html).replace(" ", "")


def test_the_html_in_a_browser(examples, chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
        page = playwright.chromium.launch(executable_path=chromium, args=flags).new_page()
        faults, requests = [], []
        page.on("requestfailed", lambda request: faults.append(request.url))
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda request: requests.append(urlparse(request.url).scheme))
        names = [*EXAMPLES, "index"]
        for name in names:
            page.goto((examples / f"{name}.html").as_uri())
            for width in 1366, 375:
                page.set_viewport_size({"width": width, "height": 800})
                assert page.evaluate("document.documentElement.scrollWidth") <= width, name
                drawn = page.evaluate(
                    "[...document.images].map(i => i.naturalWidth * i.clientHeight)"
                )
                assert drawn and all(drawn), name
                sizes = (
                    "[...document.querySelectorAll('p, td')].map(e => getComputedStyle(e).fontSize)"
                )
                assert min(float(size[:-2]) for size in page.evaluate(sizes)) >= 12, name
    assert faults == []
    assert [scheme for scheme in requests if scheme != "data"] == ["file"] * len(names)
