import io
import math
import re

import docx
import lxml.html
import PIL.Image
import pytest
from helpers import BLE, describe, embedded, html_of, near, pages, plot_texts, radio, text_of
from hypothesis import given, settings
from hypothesis import strategies as st

from rfexposure.exhibit import fonts
from rfexposure.exhibit.errors import RenderError
from rfexposure.exhibit.writers.pdf import to_pdf
from rfexposure.exhibit.writers.word import to_docx

LAYOUTS = ("report", "section", "letter", "brief")
COIL = {"turns": 7, "current": "1 A", "size": "40 mm", "distance": "5 mm"}
AWKWARD = "<b>&amp; {{ 7*7 }} $x^2$ \"q' \\41 </style>_{a} 1e-5"


def image(kind, size, **options):
    data = io.BytesIO()
    PIL.Image.linear_gradient("L").resize(size).save(data, kind, **options)
    return data.getvalue()


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_failing_device_gets_no_statement_declaration_or_signature(layout):
    report = {"layout": layout, "signatories": [{"signature": "s.png"}]}
    html = html_of(
        describe(radio("2450 MHz", "2.9 mW"), at="5 mm", report=report),
        {"s.png": image("PNG", (9, 9))},
    )
    text = text_of(html)
    assert not re.search("complies|is exempt from routine RF|I declare|user manual|meets the", text)
    assert "Lower the conducted power of A by 0.25 dB" in text  # 10 log(2.9/2.7438) = 0.24
    assert "needs a SAR evaluation" in text
    assert "[type" not in text
    assert embedded(html, "picture") == []
    assert all("NOT FOR FILING" in page for page in pages(to_pdf(html, "weasyprint")[0]))


def test_a_missing_identifier_makes_a_draft():
    html = html_of(
        describe(device={"ic": None}, rules=["fcc", "ised-6"], report={"layout": "letter"})
    )
    assert all(
        "DRAFT" in page and "IC: pending" in page for page in pages(to_pdf(html, "weasyprint")[0])
    )


@pytest.mark.usefixtures("no_figures")
def test_nothing_is_signed_or_dated_for_the_user():
    text = text_of(html_of(describe()))
    assert "Date of issue ____" in text
    assert "Signature: ____" in text
    report = {"date": "31 March 2025", "signatories": [{"signature": "s.png"}]}
    signed = html_of(describe(report=report), {"s.png": image("PNG", (90, 20))})
    assert ("Date: 2025-03-31" in text_of(signed), len(embedded(signed, "picture"))) == (True, 1)


@pytest.mark.usefixtures("no_figures")
def test_a_near_miss_prints_enough_digits():
    text = text_of(html_of(describe(radio("13.56 MHz", "1.00002 mW"), at="5 mm", rules=["fcc"])))
    assert "1.00002 > 1 mW" in text
    assert "margin −0.01 dB" in text


@pytest.mark.usefixtures("no_figures")
def test_only_the_tables_in_use_are_printed_with_their_cells_marked():
    def tables(*transmitters, **keys):
        page = lxml.html.fromstring(html_of(describe(*transmitters, **keys)))
        marked = page.xpath("//table[.//td[@class='used']]")
        return [
            (len(t.xpath("tbody/tr")), [c.text_content() for c in t.find_class("used")])
            for t in marked
        ]

    assert tables(radio("915 MHz", "1 mW"), at="10 mm") == [(7, ["32", "10"])]
    assert tables(radio("915 MHz", "1 W"), rules=["fcc"], prefer=["fcc-mpe"]) == [(12, ["f/1500"])]
    assert tables(radio("150 MHz", "1 W"), rules=["fcc"], at="1 m") == [(5, ["3.83 × R2"])]


@pytest.mark.parametrize(
    ("report", "first", "last"),
    [
        ({}, "1", "7"),
        ({"section": 3}, "3", "9"),
        ({"layout": "section", "section": "7.3"}, "7.3.1", "7.3.7"),
    ],
)
@pytest.mark.usefixtures("no_figures")
def test_numbering_is_unbroken_without_the_empty_sections(report, first, last):
    text = text_of(html_of(describe(report=report)))
    assert f" {first} Summary" in text
    assert f" {last} Conclusion" in text
    assert not re.search("Simultaneous|Separation distance", text)


ROUTES = [
    ([radio("100 MHz", "1 W")], {"at": "2 m"}),
    ([radio("24 GHz", "2 mW")], {"at": "5 cm", "rules": ["fcc"]}),
    ([radio("8 GHz", "0.4 mW")] * 2, {"at": "5 mm"}),
    ([radio("8 GHz", "0.9 mW")] * 2, {"at": "5 mm", "exposure": {"antenna_spacing": "3 cm"}}),
    ([radio("403 MHz", "0.1 mW")], {"at": "0 mm", "exposure": {"body": "implant"}}),
    ([radio("2450 MHz", "1 W", measured={"sar": "0.5 W/kg"})] * 2, {"at": "5 mm"}),
    (
        [
            radio(
                "20 MHz",
                "1 W",
                measured={"e_field": "1 V/m", "h_field": "1 mA/m", "power_density": "0.1 W/m2"},
            )
        ]
        * 2,
        {},
    ),
    ([radio("125 kHz", "0.1 mW", coil=COIL | {"turns": 2})] * 2, {"at": "5 mm"}),
    ([radio("27 MHz", "10 mW"), radio("915 MHz", "10 mW")], {"at": "8 cm", "rules": ["fcc-v06"]}),
    (
        [radio("5900 MHz", "1 mW")],
        {"at": "12 mm", "exposure": {"interpolate_distance": True, "population": "occupational"}},
    ),
    (
        [
            {
                "frequency": "915 MHz",
                "erp": "1 W",
                "conducted_power": "1 W",
                "antenna_gain": ["1 dBi", "2 dBi"],
                "mimo": "uncorrelated",
            }
        ],
        {"at": "1 m"},
    ),
    ([radio("902 MHz", "1 W", measured={"e_field": "9 V/m", "h_field": "0.02 A/m"})], {}),
    ([radio("2480 MHz", "3 ± 1 dBm", measured_power="-1.5 dBm", eirp="2 dBm")], {}),
    ([radio("2480 MHz", "3 ± 1 dBm", measured_power="1.5 dBm", eirp="4 dBm")], {}),
    ([{"channels": "chains.csv", "antenna_gain": ["4 dBi", "-1 dBi"], "tune_up": "1 dB"}], {}),
    ([{"channels": "radiated.csv", "mimo": "uncorrelated", "tune_up": "1 dB"}], {}),
]
CHAINS = "Chain,Frequency (MHz),Power (dBm)\n0,2437,17\n1,2437,15.5\n"
TABLES = {"chains.csv": CHAINS, "radiated.csv": CHAINS.replace("Power", "ERP")}


@pytest.mark.parametrize(("transmitters", "keys"), ROUTES)
def test_every_route_and_sum_has_its_working_and_figure(transmitters, keys):
    html = html_of(describe(*transmitters, **keys), TABLES)
    page = lxml.html.fromstring(html)
    relied_on = [row for row in page.xpath("//tr") if row.text_content().endswith("Relied on")]
    assert "NOT FOR FILING" not in html
    sums = [row for row in relied_on if re.search("(?i)sum|total|several", row[0].text_content())]
    # The sums of all regulators share one figure.
    assert len(embedded(html, "plot")) >= len(relied_on) - len(sums) + bool(sums) >= 1
    # A formula that two regulators share is worked once.
    routes = {row[0].text_content() for row in relied_on if row not in sums}
    assert text_of(html).count("Pass, margin") >= len(routes)


def arithmetic(cell):
    """A step's numbers as Python, or None if they are not a sum to redo."""
    text = lxml.html.tostring(cell, encoding="unicode", with_tail=False)[4:-5].replace(
        "\u00a0", " "
    )
    text = re.sub(r"([\d.]+) × 10<sup>(−\d+)</sup>", r"(\1e\2)", text)
    text = text.replace("<sup>", "**(").replace("</sup>", ")").replace("−", "-").replace("×", "*")
    text = re.sub(
        r" (?:mW/cm²|W/m²|mW|[VA]/m|c?m|W|A)(?!\w)", "", text.replace("[", "(").replace("]", ")")
    )
    text = re.sub(r"(√|log) ?([\d.]+)", r"\1(\2)", text).replace("10 log", "10*log")
    text = (
        text.replace("√", "sqrt")
        .replace("4π", "(4*pi)")
        .replace("2π", "(2*pi)")
        .replace("½", "0.5")
    )
    return None if not text or re.search("row|=|≤|&gt;", text) else text


@pytest.mark.parametrize(
    ("transmitters", "keys"),
    [*ROUTES, ([BLE], {"at": "8 mm"}), ([BLE], {"prefer": ["fcc-mpe", "ised-mpe"]})],
)
@pytest.mark.usefixtures("no_figures")
def test_a_reviewer_with_a_calculator_gets_each_printed_result(transmitters, keys):
    names = {"sqrt": math.sqrt, "log": math.log10, "pi": math.pi}
    redone = 0
    for row in lxml.html.fromstring(html_of(describe(*transmitters, **keys), TABLES)).xpath(
        "//table[@class='steps']/tbody/tr"
    ):
        if numbers := arithmetic(row[2]):
            value = eval(numbers, names)
            printed = (
                row[3].text_content().replace("\u00a0×\u00a010", "e").replace("−", "-").split()
            )
            if (
                "dB" in "".join(printed[1:2])
                and not row[2].text_content().startswith("max")
                and not row[2].text_content().endswith("W")
            ):
                assert value == pytest.approx(float(printed[0]), abs=0.016), row.text_content()
            else:
                result = float(printed[3] if "=" in printed else printed[0])
                # Steps in W give mW, and a distance from W/m² is in metres before it is in cm.
                assert any(value * scale == near(result, 2e-3) for scale in (1, 100, 1000)), (
                    row.text_content()
                )
            redone += 1
    assert redone >= 4


@settings(max_examples=15)
@given(
    st.sampled_from(
        [
            "3 kHz",
            "87-205 kHz",
            "9-14 MHz",
            "88-108 MHz",
            "5925-7125 MHz",
            "300 GHz",
            "3 kHz - 300 GHz",
        ]
    ),
    st.sampled_from(["-200 dBm", "0 dBm", "90 dBm"]),
    st.sampled_from(["0 mm", "6 cm", "20 cm", "10000 m"]),
    st.sampled_from([["fcc", "ised-6"], ["fcc-v06", "ised-5"]]),
    st.sampled_from([None, {"h_field": "1 A/m", "e_field": "1 V/m"}, {"sar": "99 W/kg"}]),
    st.sampled_from(LAYOUTS),
)
def test_any_device_gives_a_page(frequency, power, at, rules, measured, layout):
    first = radio(frequency, power, measured=measured, coil=COIL)
    text = text_of(html_of(describe(first, BLE, at=at, rules=rules, report={"layout": layout})))
    assert not re.search(r"\b(nan|inf|None)\b", text)


def test_text_stays_text():
    identity = dict.fromkeys(("name", "model", "applicant", "fcc_id", "description"), AWKWARD)
    content = describe(
        BLE | {"name": AWKWARD},
        BLE,
        device=identity,
        report={"number": AWKWARD, "remarks": AWKWARD},
    )
    html = html_of(content)
    squeezed = AWKWARD.replace(" ", "")
    assert all(
        page.replace(" ", "").count(squeezed) >= 3 for page in pages(to_pdf(html, "weasyprint")[0])
    )
    assert all(any(AWKWARD in text for text in plot_texts(svg)) for svg in embedded(html, "plot"))
    document = docx.Document(io.BytesIO(to_docx(html, "letter")))
    assert AWKWARD in [paragraph.text for paragraph in document.paragraphs]
    assert f"FCC ID: {AWKWARD}" in document.sections[0].header.paragraphs[0].text


def test_a_japanese_name_prints_or_the_font_is_named():
    html = html_of(describe(device={"applicant": "株式会社サンプル"}, report={"layout": "letter"}))
    try:
        assert "株式会社サンプル" in pages(to_pdf(html, "weasyprint")[0])[0].replace(" ", "")
    except RenderError as error:
        assert "U+682A" in str(error)
    assert re.search("'株'.*install .*(CJK|Japanese)", str(fonts.missing_glyphs("株")))


def test_a_character_that_no_font_has_stops_the_build():
    html = html_of(describe(device={"applicant": "\U00017000"}, report={"layout": "letter"}))
    for attempt in (lambda: to_pdf(html, "weasyprint"), lambda: fonts.require_glyphs(html)):
        with pytest.raises(RenderError, match="U\\+17000"):
            attempt()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "shift_jis"])
def test_a_drawing_in_any_encoding_and_without_a_view_box(encoding):
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="4cm" height="2cm"><text>手</text></svg>'
    files = {"p.svg": f'<?xml version="1.0" encoding="{encoding}"?>{svg}'.encode(encoding)}
    (data,) = embedded(html_of(describe(report={"figures": [{"file": "p.svg"}]}), files), "picture")
    assert plot_texts(data) == ["手"]
    assert b'viewBox="0 0 151.181 75.5906"' in data  # 96 px to the inch


@pytest.mark.usefixtures("no_figures")
def test_a_photo_is_upright_and_scaled_down():
    exif = PIL.Image.Exif()
    exif[0x0112] = 6  # The camera was held on its side.
    files = {"p.jpg": image("JPEG", (4000, 3000), exif=exif)}
    (data,) = embedded(html_of(describe(report={"figures": [{"file": "p.jpg"}]}), files), "picture")
    photo = PIL.Image.open(io.BytesIO(data))
    assert photo.width / photo.height == near(3 / 4, 0.01)
    assert photo.height < 1000
    assert not photo.getexif()
