"""What may be right after all is never said to differ."""

import pytest
from audited import audit, differing, status_of, table

HEAD = "Mode", "Power (dBm)", "Gain (dBi)", "Power density (mW/cm²)"
RIGHT = ("A", "20.0", "5.0", 0.06291), ("B", "17.0", "5.0", 0.03153)


@pytest.mark.parametrize(
    "text",
    [
        # An input may be hidden.
        table(HEAD, ("A", "20.0", "5.0", 0.0412), ("B", "17.0", "5.0", 0.0206), above="R = 20 cm"),
        table(HEAD, ("A", "20.0", "5.0", 0.0412), above="R = 20 cm. A duty factor is applied."),
        table(HEAD, ("A", "20.0", "5.0", 0.0412)),
        table((*HEAD, "K"), ("A", "20.0", "5.0", 0.0412, 0.655), above="R = 20 cm"),
        table(HEAD, ("A", "20.0", "5.0", 0.0412), above="A dish, at a distance of 20 cm"),
        table(HEAD, *RIGHT, ("2x2 MIMO", "15.2", "5.0", 0.0412), above="R = 20 cm"),
        table(HEAD, *RIGHT, ("GPRS", "24.2", "5.0", 0.0412), above="R = 20 cm"),
        table(HEAD, *RIGHT, ("C", "15.2", "5.0 + array", 0.0412), above="R = 20 cm"),
        # A negative gain is often taken as none.
        table(HEAD, *RIGHT, ("C", "23.16", "-2.0", 0.0412), above="R = 20 cm"),
        # It cannot be told which power is meant.
        "Power A: 20.0 dBm\nPower B: 12.0 dBm\nGain: 5.0 dBi\nR = 20 cm\nS = 0.0412 mW/cm²",
        # The top of a stacked fraction stands on the line before.
        "  207.1\n4π × 20^2 = 0.0412 mW/cm²",
    ],
)
def test_a_density_in_doubt_is_unchecked(text):
    assert status_of(0.0412, text) == {"unchecked"}


@pytest.mark.parametrize(
    "text",
    [
        "RSS-102 Issue 4: the limit at 915 MHz is 6.10 W/m²",
        "The limit at 915 MHz is 0.25 mW/cm²",
        "47 CFR 1.1310: the limit at 848.8 MHz is 0.549 mW/cm²",
        "RSS-102 Issue 5: the exemption limit at 5 mm and 915 MHz is 7 mW",
        "FCC 15.247: the power limit at 2412 MHz and 20 cm is 30 dBm",
        "(2.5 mW / 5 mm) × 2.48 = 0.79 < 3",
        "Note: the duty cycle is low.\nPeak power: 33.0 dBm\nPeak power: 249.4 mW",
        table(("S (mW/cm²)", "Limit (mW/cm²)", "Ratio"), (0.0315, 0.602, 5.23)),
        "P = 0.25 × 1.58 = 395 mW",
        table(("Maker", "Serial", "Due", "Years"), ("Acme", "9511-4627", "2015-06-22", 1)),
        table(("Range (MHz)", "Limit"), ("0.15-0.5", 66), ("5-30", 60)),
    ],
)
def test_other_things_that_are_no_slip(text):
    assert differing(text) == []


def test_other_rows_vouch_for_a_distance_that_is_not_stated():
    found = audit(table(HEAD, *RIGHT, ("C", "10.0", "5.0", 0.0412)))
    assert [figure.status for figure in found.figures] == ["agrees", "agrees", "differs"]
    assert all("20 cm was tried" in figure.working for figure in found.figures)


def test_of_two_distances_the_one_that_most_rows_fit_counts():
    rows = *RIGHT, ("C", "20.0", "5.0", 0.02796)
    found = audit(table(HEAD, *rows, above="The distance is 30 cm. Indoors the distance is 20 cm."))
    assert [figure.status for figure in found.figures] == ["agrees", "agrees", "unchecked"]


def test_the_rounding_of_an_input_is_allowed_for():
    # 0.8 mW may have been 0.84.
    text = table(("Power (mW)", *HEAD[2:]), (0.8, "0.0", 0.000167), above="R = 20 cm")
    assert status_of(0.000167, text) == {"agrees"}


def test_a_quoted_table_of_limits_holds_no_figure():
    head = "Frequency (MHz)", "E (V/m)", "Power density (mW/cm²)", "Averaging time (min)"
    assert (
        audit(table(head, ("30-300", 27.5, 0.2, 30), ("300-1500", "", "f/1500", 30))).figures == ()
    )


def test_with_no_distance_a_slip_counts_unless_another_distance_fits_too():
    assert status_of(0.6291, table(HEAD, ("A", "20.0", "5.0", 0.6291))) == {"differs"}
    # A hundred times too low is also right for 2 m.
    assert status_of(0.0006291, table(HEAD, ("A", "20.0", "5.0", 0.0006291))) == {"unchecked"}
