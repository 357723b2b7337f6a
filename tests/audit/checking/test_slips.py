"""A figure that differs comes with its slip. Each expected value was worked out by hand."""

import pytest
from audited import audit, differing, table

HEAD = "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "Power density (mW/cm²)"


# 20 dBm into 5 dBi is 316.2 mW, and 0.06291 mW/cm² at 20 cm.
@pytest.mark.parametrize(
    ("printed", "slip"),
    [
        (0.01989, "the gain left out"),
        (0.09947, "the gain in dBi used as a factor"),
        (0.03835, "ERP in place of EIRP"),
        (0.6291, "a power of ten (10 times too high)"),
        (1.258, "the radius not squared"),
        (-0.06291, "a sign"),
        (0.06921, "two digits swapped"),
        (0.02507, None),
    ],
)
def test_slips_of_a_density(printed, slip):
    assert differing(table(HEAD, (2437, "20.0", "5.0", 20, printed))) == [(printed, slip)]


def test_what_differs_shows_its_inputs_and_working():
    text = table(HEAD[:2] + HEAD[4:], (2437, "20.0", 0.6291), above="Gain: 5.0 dBi. R = 20 cm")
    (figure,) = audit(text).differing
    assert (figure.place, figure.ours) == (4, pytest.approx(0.06291, rel=1e-3))
    for part in "20.0 dBm", "5.0 dBi (line 1)", "20 cm", "316.2 mW / (4π × (20 cm)²)":
        assert part in figure.working


def test_the_tune_up_left_out():
    head = HEAD[0], "Measured (dBm)", "Tune-up power (dBm)", *HEAD[2:]
    ((_, slip),) = differing(table(head, (2437, 18.2, "20.0", "5.0", 20, 0.04156)))
    assert slip.startswith("the tune-up left out")


def test_the_sign_of_a_gain():
    # With +3 dBi, 100 mW gives 0.0397 mW/cm².
    assert differing(table(HEAD, (2437, "20.0", "-3.0", 20, 0.0397))) == [
        (0.0397, "a sign (that of -3.0 dBi)")
    ]


def test_another_rows_input():
    rows = [
        (f, "20.0", "5.0", 20, 0.06291, s) for f, s in ((700, 0.467), (850, 0.467), (915, 0.61))
    ]
    assert differing(table((*HEAD, "Limit (mW/cm²)"), *rows)) == [(0.467, "another row's input")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "47 CFR 1.1310: the limit at 2400 MHz is 1.60 mW/cm²",
            (1.6, "a formula carried past its range"),
        ),
        ("FCC: the general limit at 900 MHz is 3.00 mW/cm²", (3, "the other tier (occupational)")),
        (
            "RSS-102 Issue 6: the exemption limit at 5 mm and 1900 MHz is 7.00 mW",
            (7, "another rule set (ised-5)"),
        ),
        (
            "KDB 447498 D01 v06: the threshold at 27.12 MHz and 5 mm is 37.2 mW",
            (37.2, "step c started from 5 mm, and not from 50 mm"),
        ),
        ("Gain: 6.0 dBi (2.00 numeric)", (2, "20 log in place of 10 log")),
        ("Gain: 6.0 dBi (6.00 numeric)", (6, "the gain in dBi used as a factor")),
        (
            "FCC. The ERP is 40.0 dBm. The limit is 0.300 mW/cm².\nSafe distance: 51.5 cm",
            (51.5, "ERP in place of EIRP"),
        ),
    ],
)
def test_slips_in_prose(text, expected):
    assert differing(text) == [expected]
