"""Notation, arithmetic, and each kind of file."""

import pytest
from audited import audit
from helpers import workbook
from made_documents import PICTURE, pdf, word

from rfexposure.audit.reading.arithmetic import ending_in
from rfexposure.audit.reading.markup import plain
from rfexposure.audit.run import audit_file

ROWS = [
    ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "S (mW/cm2)"],
    ["A", "2412", "20.0", "5.0", "20", "0.06291"],
    ["B", "2437", "17.0", "5.0", "20", "0.3153"],
]


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("so (1.5 mW/5mm)x √2.25 GHz", 0.45),
        ("{[10^(120/20)/10^6 x3]^2/30}x1000", 300),
        (r"$\frac{\sqrt{30 \cdot 1.2}}{0.2}$", 30),
        ("400 mW / (4π × (10 cm)²)", 0.31831),
        ("20.00 − 0.50 + 10 log 0.1", 9.5),
        ("1.31 × 10⁻² × 100^{0.5}", 0.131),
        ("max(1.259, 1.778)", 1.778),
        ("1.41 mW\n(2 / 5) * 4", 1.6),
    ],
)
def test_arithmetic(typed, value):
    text = "\n".join(map(plain, typed.split("\n")))
    assert ending_in(text).value == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    "typed", ["P / 4", "f/1500", "17", "1/0", "9^9^9^9", "(" * 400 + "1+1", "√-1", "300-1500 MHz"]
)
def test_what_is_no_arithmetic(typed):
    assert ending_in(typed) is None


@pytest.mark.parametrize(
    ("name", "make", "place"),
    [
        ("a.pdf", lambda: pdf(["A cover"], [ROWS]), {"page": 2}),
        ("a.docx", lambda: word(["A cover"], [ROWS]), {"page": 2}),
        ("a.xlsx", lambda: workbook(ROWS), {"line": 3}),
        ("a.csv", lambda: "\r\n".join(map(";".join, ROWS)).replace(".", ",").encode(), {"line": 3}),
        ("a.txt", lambda: "\r\n".join(map("\t".join, ROWS)).encode("utf-16"), {"line": 3}),
    ],
)
def test_each_kind_of_file(name, make, place):
    right, wrong = audit_file(name, make()).to_dict()["figures"]
    assert (right["status"], wrong["status"], wrong["printed"]) == ("agrees", "differs", 0.3153)
    assert place.items() <= wrong.items()


def test_a_page_that_is_a_picture_is_counted():
    found = audit_file("a.pdf", pdf([ROWS], [PICTURE]))
    assert found.tally.endswith("1 page could not be read.")


@pytest.mark.parametrize(
    "text",
    [
        "P = 0 mW, G = 0 (numeric), R = 0 cm, f = 0 MHz, S = 0 mW/cm2, limit 0 mW/cm2. FCC",
        "P = 1e99 W = 9999 dBm, G = -9999 dBi, R = 1e-99 cm, duty cycle 0 %, S = 1e99 W/m2",
        "Power (mW)\tGain\tFrequency (MHz)\tDistance (mm)\tResult\tLimit\n0\t0\t0\t0\t0\t3.0",
        "Power (mW)\tFrequency (MHz)\tDistance (mm)\tResult\tLimit\n-1\t2402\t-5\t0.3\t3.0",
        "Power: 10 dBm, tolerance: 9999 dB, gain: 2 dBi, S = 0.3 mW/cm2",
        "|||\n|||\n<table><tr><td>",
    ],
)
def test_senseless_numbers_give_plain_json(text):
    figures = audit(text).to_dict()["figures"]
    assert all(
        abs(each[key] or 0) < float("inf") for each in figures for key in ("printed", "ours")
    )
