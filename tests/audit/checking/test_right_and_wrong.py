"""Small exhibits in pairs: one that is right in an unusual way, and one with a slip.

At 20 cm, 26 dBm of EIRP gives 0.0792 mW/cm², 27 dBm 0.0997 and 28 dBm 0.1255.
"""

import pytest
from audited import audit, codes, differing, status_of, table

MPE = "Under 47 CFR 1.1310, at a distance of 20 cm."
DENSITY = "Power density (mW/cm²)"
BANDS = (
    ("Band", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", DENSITY),
    ("LTE B2", 1850, "24.0", "2.0", 0.0792),
    ("LTE B4", 1710, "24.0", "3.0", 0.0997),
)


def accused(text):
    return [printed for printed, _ in differing(text)]


@pytest.mark.parametrize(
    ("heading", "word", "is_a_pass"),
    [
        ("SAR required", "Yes", False),
        ("SAR test", "Yes", False),
        ("Exempt", "No", False),
        ("Result", "Non-exempt", False),
        ("Hopping", "Yes", False),
        ("SAR required", "No", True),
        ("Exempt", "Yes", True),
    ],
)
def test_yes_and_no_are_read_under_their_heading(heading, word, is_a_pass):
    head = "Frequency (MHz)", "Distance (mm)", "Power (mW)", "Pth (mW)", heading
    text = table(head, (2462, 5, "40.0", 2.73, word), above="47 CFR 1.1307(b)(3)(i)(B)")
    assert codes(text) == ["verdict-differs"] * is_a_pass


@pytest.mark.parametrize(
    ("end", "is_bare"),
    [
        ("The device complies with the limit.", True),
        ("Users stay two feet away, so the device complies.", False),
        ("With 50 % time averaging the device complies.", False),
        ("The device complies with the occupational limit.", False),
    ],
)
def test_a_bare_pass_after_a_density_over_its_limit(end, is_bare):
    text = f"{MPE}\nFrequency: 915 MHz\nEIRP: 36 dBm\nPower density: 0.792 mW/cm2\n"
    assert codes(f"{text}Limit: 0.61 mW/cm2\n{end}") == ["verdict-differs"] * is_bare


def test_a_pass_at_over_100_percent():
    head = "Frequency (kHz)", "H-field (A/m)", "Limit (A/m)", "Percent of limit (%)", "Result"
    assert codes(table(head, (127.7, 2.455, 1.63, 150.6, "Pass"))) == ["verdict-differs"]


def test_a_plain_power_after_an_erp_may_be_the_greater():
    head = "Mode", "Conducted power (dBm)", "Gain (dBi)", "ERP (dBm)", "Max power (mW)"
    rows = ("A", "3.0", "1.0", 1.85, "2.00"), ("B", "15.0", "4.0", 16.85, 48.42)
    assert status_of(48.42, table(head, *rows)) == {"agrees"}


@pytest.mark.parametrize(
    ("name", "status"),
    [
        ("LTE B41", "unchecked"),
        ("LTE B7*", "unchecked"),
        ("Edge 1900", "unchecked"),
        ("LTE B7", "differs"),
        ("Top edge", "differs"),
    ],
)
def test_a_name_that_may_hide_a_duty_cycle(name, status):
    text = table(*BANDS, (name, 2500, "26.0", "2.0", 0.0502), above=MPE)
    assert status_of(0.0502, text) == {status}


def test_an_average_from_a_peak_may_hold_a_duty_cycle():
    text = f"{MPE}\nPeak EIRP: 30 dBm\nIt sends for 10 ms in 100 ms.\n{{}} density: 0.0199 mW/cm2"
    assert accused(text.format("Average power")) == []
    assert accused(text.format("Power")) == [0.0199]


def test_a_duty_cycle_of_100_percent_hides_nothing():
    rows = BANDS[0], ("WLAN", 2412, "24.0", "2.0", 0.0592)
    assert accused(table(*rows, above=f"{MPE} The duty cycle is 100 %.")) == [0.0592]
    assert accused(table(*rows, above=f"{MPE} The duty cycle is allowed for.")) == []


def test_a_reading_raised_by_its_duty_cycle():
    head = "Mode", "Measured power (dBm)", "Duty cycle (%)", "Gain (dBi)", "EIRP (dBm)"
    rows = ("b", "15.00", 100, "2.0", "17.00"), ("BLE", "3.00", 50, "2.0", 8.01)
    assert status_of(8.01, table(head, *rows)) == {"agrees"}


def test_a_frame_average_and_its_density():
    head = "Band", "Burst power (dBm)", "Duty factor (dB)", "Frame average power (dBm)"

    def gsm(average, density):
        rows = (
            ("GSM 2 slots", "32.0", -6.02, 25.98, "2.0", 0.1249),
            ("GSM 1 slot", "33.5", -9.03, average, "2.0", density),
        )
        return table((*head, "Gain (dBi)", DENSITY), *rows, above=MPE)

    assert accused(gsm(24.47, 0.0883)) == []
    assert accused(gsm(23.47, 0.0883)) == [23.47]
    assert accused(gsm(24.47, 0.0557)) == [0.0557]


@pytest.mark.parametrize(
    ("total", "is_wrong"), [(19.77, False), (17.0, False), (20.5, False), (18.77, True)]
)
def test_a_total_differs_only_under_the_sum_of_its_chains(total, is_wrong):
    head = "Mode", "Ant 1 (dBm)", "Ant 2 (dBm)", "Total power (dBm)"
    rows = ("A", "15.0", "15.0", 18.01), ("B", "17.0", "16.5", total)
    assert accused(table(head, *rows)) == [total] * is_wrong


def test_the_top_of_a_tune_up():
    head = "Mode", "Tune-up (dBm)", "Max tune-up (dBm)", "Max tune-up (mW)"
    for dbm, mw, wrong in (14, 25.12, []), (13, 25.12, [13]), (14, 19.95, [19.95]):
        assert accused(table(head, ("A", "15±1", 16, 39.81), ("B", "13±1", dbm, mw))) == wrong


def test_a_measured_density_is_not_calculated():
    head = "Position", "EIRP (dBm)", "Measured power density (mW/cm²)"
    text = table(head, ("Front", "30.0", 0.1989), ("Side", "30.0", 0.0199), above=MPE)
    assert status_of(0.0199, text) == {"unchecked"}


@pytest.mark.parametrize(
    ("above", "mm", "printed", "status"),
    [
        ("RSS-102 Issue 5, for an implant.", 5, 1, "agrees"),
        ("RSS-102 Issue 5.", 5, 4, "agrees"),
        ("RSS-102 Issue 6.", 5, 4, "differs"),
        ("RSS-102 Issue 5.", 10, 10, "differs"),
    ],
)
def test_a_threshold_on_a_row_of_its_table(above, mm, printed, status):
    head = "Frequency (MHz)", "Distance (mm)", "EIRP (mW)", "Exemption limit (mW)"
    assert status_of(printed, table(head, (2450, mm, 0.5, printed), above=above)) == {status}


def test_a_threshold_that_needs_no_distance():
    text = "EN 62479. At 2402 MHz the EIRP is 8.91 mW. The exclusion level is {} mW."
    assert accused(text.format(20)) == []
    assert accused(text.format(200)) == [200]


def test_each_tier_is_held_to_its_own_limit():
    head = "Tier", "Frequency (MHz)", "EIRP (W)", "Limit (mW/cm²)"
    rows = ("Occupational", 450, "5.0", 0.3), ("General population", 450, "1.0", 1.5)
    assert accused(table(head, *rows)) == [1.5]
    limits = "Controlled limit (mW/cm²)", "Uncontrolled limit (mW/cm²)"
    head = "Frequency (MHz)", "EIRP (W)", *limits, "Uncontrolled safe distance (cm)"
    # √(50 W / (4π × 0.3 mW/cm²)) is 115.2 cm, and 51.5 cm is that for 1.5 mW/cm².
    for cm, wrong in (115.2, []), (51.5, [51.5]):
        assert accused(table(head, (450, "50.0", "1.50", "0.30", cm))) == wrong
    text = (
        "47 CFR 1.1310, at 14.2 MHz.\nUncontrolled limit: {} mW/cm2\nControlled limit: 4.463 mW/cm2"
    )
    assert accused(text.format(4.463)) == [4.463]


def test_a_wrong_density_near_the_limit_is_not_the_limit():
    text = f"{MPE}\nEIRP: 30 dBm\nFrequency: 927 MHz\nLimit: 0.618 mW/cm2\n"
    assert accused(f"{text}Power density: 0.6291 mW/cm2") == [0.6291]


def test_sums_that_are_not_a_plain_total():
    head = "Radio", "Frequency (MHz)", "E (V/m)", "Limit (V/m)", "Ratio"
    rows = ("A", 2412, 8.66, 61, 0.142), ("B", 5500, 12.23, 61, 0.201)
    for name, total, status in (
        ("Total", 0.0606, "agrees"),
        ("Total (A + 2 x B)", 0.544, "unchecked"),
        ("Total", 0.544, "differs"),
    ):
        text = table(head, *rows, (name, "", "", "", total), above="EN 62311")
        assert status_of(total, text) == {status}
    rows = (
        ("Case", "A ratio", "B ratio", "C ratio", "Total ratio"),
        ("X", 0.125, 0.215, 0.015, 0.23),
    )
    assert accused(table(*rows, below="A and B cannot transmit simultaneously.")) == []
    assert accused(table(*rows)) == [0.23]


def test_a_point_may_mark_thousands_among_decimal_commas():
    head = "Mode", "Power (mW)", "Gain (numeric)", "S (W/m²)"
    text = table(head, ("A", "1.000", "1,58", "3,14"), ("B", 250, "2,00", "0,99"), above=MPE)
    assert status_of(3.14, text) == {"agrees"}


def test_conversions_on_lines_that_follow_one_another():
    assert accused("Power = 20 dBm = 100 mW\nPower = 23 dBm = 200 mW") == []
    assert accused("G = 3 dBi = 2.0\nG = 4 dBi = 4.0\n") == [4.0]


def test_an_exclusion_on_the_line_after_a_conversion():
    text = "EIRP = -2.73 dBm = 0.533 mW\n(0.533 mW/5 mm) x sqrt(2.44) = {} < 3"
    assert accused(text.format(0.167)) == []
    assert accused(text.format(0.267)) == [0.267]


def test_a_share_of_the_limit_in_prose_is_listed():
    text = f"{MPE} The EIRP is 1000 mW at 915 MHz. The power density is 0.199 mW/cm2, that is "
    text += "{} % of the limit of 0.61 mW/cm2."
    assert status_of(32.6, text.format(32.6)) == {"agrees"}
    assert [figure.printed for figure in audit(text.format(50)).unchecked] == [50]


def test_a_row_that_fits_only_the_other_of_peak_and_average():
    head = "Mode", "Peak power (dBm)", "Average power (dBm)", "Gain (dBi)", DENSITY
    rows = ("b", "24.0", "21.0", "2.0", 0.0792), ("g", "25.0", "17.0", "2.0", 0.0997)
    for density, status in (0.1255, "agrees"), (0.0199, "unchecked"):
        text = table(head, *rows, ("n", "26.0", "18.0", "2.0", density), above=MPE)
        assert status_of(density, text) == {status}
