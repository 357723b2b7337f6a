"""What raised, lowered, struck and hidden text does to the meaning of a cell."""

import re

import pytest

from rfexposure.documents.runs import Run, meaning_of

FORMATS = {"^": "is_raised", "_": "is_lowered", "~": "is_struck", "?": "is_hidden"}


def meaning(marked):
    """`^{2}` is raised, `_{2}` lowered, `~{2}` struck and `?{2}` hidden."""
    parts = re.findall(r"([\^_~?])\{(.*?)\}|([^\^_~?]+)", marked)
    return meaning_of(
        Run(text, **{FORMATS[sign]: True}) if sign else Run(plain) for sign, text, plain in parts
    )


@pytest.mark.parametrize(
    ("marked", "text", "set_aside"),
    [
        ("-1^{2}", "-1", "the footnote mark '2'"),
        ("-1_{2}", "-1", "the footnote mark '2'"),
        ("^{1}36", "36", "the footnote mark '1'"),
        ("36^{1}^{,2} dBm", "36 dBm", "the footnote mark '1,2'"),
        ("36 dBm^{2}", "36 dBm", "the footnote mark '2'"),
        ("5 V/m^{2}", "5 V/m", "the footnote mark '2'"),
        ("10^{1}", "10", "the footnote mark '1'"),
        ("2410^{3}", "2410", "the footnote mark '3'"),
        ("3^{(a)}", "3", "the footnote mark '(a)'"),
        ("Gain^{Note 1} (dBi)", "Gain (dBi)", "the footnote mark 'Note 1'"),
        ("~{9.5}36", "36", "the struck text '9.5'"),
        ("3~{0}6", "36", "the struck text '0'"),
        ("?{-}36", "36", "the hidden text '-'"),
    ],
)
def test_what_is_no_part_of_the_value_is_set_aside(marked, text, set_aside):
    found = meaning(marked)
    assert (found.text, found.set_aside, found.refusal) == (text, (set_aside,), "")


@pytest.mark.parametrize(
    ("marked", "text"),
    [
        ("2.5×10^{-2}", "2.5×10⁻²"),
        ("2.5 x 10^{3} mW", "2.5 x 10³ mW"),
        ("10^{−2}", "1×10⁻²"),
        ("2E^{-3}", "2E-3"),
        ("S (mW/cm^{2})", "S (mW/cm²)"),
        ("W m^{-2}", "W m⁻²"),
        ("P_{max} (dBm)", "Pmax (dBm)"),
        ("Ant_{1}", "Ant1"),
        ("2^{nd} harmonic", "2nd harmonic"),
        ("^{36.5}", "36.5"),
        ("36^{ }", "36 "),
        ("3~{ }6", "3 6"),
    ],
)
def test_exponents_units_and_indices_survive(marked, text):
    found = meaning(marked)
    assert (found.text, found.set_aside, found.refusal) == (text, (), "")


@pytest.mark.parametrize(
    "marked", ["10^{2}", "20^{+1.5}", "20^{+1}_{-2}", "1^{2}5", "36.^{5}", "^{2}", "^{-}3", "~{36}"]
)
def test_what_has_two_readings_or_none_is_refused(marked):
    assert meaning(marked).refusal


def test_a_cell_that_is_all_struck_or_all_hidden_keeps_its_text():
    struck, hidden = meaning("~{36} ?{1}"), meaning("?{36}")
    assert (struck.text, struck.is_struck, struck.is_hidden) == ("36 ", True, False)
    assert (hidden.text, hidden.is_struck, hidden.is_hidden) == ("36", False, True)
