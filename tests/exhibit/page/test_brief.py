import lxml.html
import pytest
from helpers import BLE, DEVICES, describe, html_of, pages, radio, text_of

import rfexposure
from rfexposure.exhibit.page.html import exhibit_html
from rfexposure.exhibit.writers.pdf import to_pdf

BRIEF = {"layout": "brief", "lab": {"name": "Example Test Laboratory", "address": "1 Road"}}
WEAK = radio("2402-2480 MHz", "1 dBm", "2 dBi")


@pytest.mark.parametrize(
    ("transmitter", "at", "rules", "count", "phrases"),
    [
        (WEAK, "5 mm", ["fcc"], 1, ["1.259 mW", "2.717 mW", "1.1307(b)(3)(i)(B)", "user manual"]),
        (WEAK, "5 mm", ["ised-6"], 1, ["1.995 mW", "2.971 mW", "2450 3 7 16", "CNR-102"]),
        (WEAK, "5 mm", ["fcc", "ised-6"], 2, ["2.717 mW", "2.971 mW", "Signature"]),
        # 3981 mW over 4π × 30² cm², against 902/1500.
        (
            radio("902 MHz", "1 W", "6 dBi"),
            "30 cm",
            ["fcc"],
            1,
            ["0.3520", "0.6013", "uncontrolled exposure 300–1,500"],
        ),
        (radio("2412 MHz", "22 dBm", "3 dBi"), "20 cm", ["eu"], 1, ["0.6291", "Article 3.1(a)"]),
    ],
)
def test_one_radio_takes_a_page_for_each_regulator(transmitter, at, rules, count, phrases):
    html = html_of(describe(transmitter, at=at, rules=rules, report=BRIEF))
    texts = pages(to_pdf(html, "weasyprint")[0])
    assert len(texts) == count
    assert [phrase for phrase in phrases if phrase not in " ".join(texts)] == []


def test_more_radios_add_rows_and_a_sum_but_no_working():
    def page(count):
        return lxml.html.fromstring(html_of(describe(*[BLE] * count, rules=["fcc"], report=BRIEF)))

    two, six = page(2), page(6)
    assert len(six.find_class("step")) == len(two.find_class("step")) > 0
    assert len(six.xpath("//tr")) == len(two.xpath("//tr")) + 2 * 4
    assert "Pass against 1" in six.text_content()


def test_the_charger_is_in_kilohertz_and_watts():
    text = text_of(
        exhibit_html(rfexposure.assess(rfexposure.load(DEVICES / "wireless-charger.yaml")))
    )
    assert ("111–148 kHz" in text, "15 W conducted" in text) == (True, True)
    assert ("0.111" in text, "15000" in text) == (False, False)
