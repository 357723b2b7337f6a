import pytest
from helpers import check, codes, near, radio, relied_on, results

BOTH = ["fcc", "ised-6"]


def verdicts(frequency, power, at, exposure=None, **measured):
    result = results(
        radio(frequency, power, measured=measured), at=at, rules=BOTH, exposure=exposure
    )
    return tuple(ruling["verdict"] for ruling in result["assessments"])


@pytest.mark.parametrize(
    ("exposure", "limit"),
    [
        ({}, 1.6),
        ({"body": "limb"}, 4),
        ({"population": "occupational"}, 8),
        ({"population": "occupational", "body": "limb"}, 20),
    ],
)
def test_sar_at_and_over_its_limit(exposure, limit):
    assert verdicts("2450 MHz", "1 W", "5 mm", exposure, sar=f"{limit} W/kg") == ("compliant",) * 2
    assert (
        verdicts("2450 MHz", "1 uW", "5 mm", exposure, sar=f"{limit + 0.01} W/kg")
        == ("exceeds-limit",) * 2
    )


def test_a_measurement_comes_first():
    result = results(radio("2450 MHz", "0.5 mW", measured={"sar": "0.1 W/kg"}), at="5 mm")
    assert relied_on(result) == ["fcc-measured-sar", "ised-measured-sar"]


NEEDS, OVER, WITHIN = "evaluation-required", "exceeds-limit", "compliant"


@pytest.mark.parametrize(
    ("frequency", "power", "at", "measured", "fcc", "ised"),
    [
        # 10 W at 20 cm is 1.99 mW/cm² by calculation, so only a measurement can clear it.
        ("2450 MHz", "10 W", "20 cm", {"power_density": "0.5 mW/cm2"}, WITHIN, WITHIN),
        # ISED's limit is 0.02619 × 2450^0.6834 = 5.42 W/m².
        ("2450 MHz", "1 mW", "20 cm", {"power_density": "0.6 mW/cm2"}, WITHIN, OVER),
        # The FCC has no E limit above 300 MHz; ISED's is 45.2 V/m.
        ("2450 MHz", "10 W", "20 cm", {"e_field": "10 V/m"}, OVER, WITHIN),
        # 200 V/m is 10.6 mW/cm² as a plane wave, which belies the density.
        (
            "2450 MHz",
            "10 W",
            "20 cm",
            {"e_field": "200 V/m", "power_density": "1 W/m2"},
            OVER,
            OVER,
        ),
        # Inside λ/2π: H for the FCC, and E too for ISED.
        ("125 kHz", "5 W", "20 cm", {"h_field": "1 A/m", "e_field": "80 V/m"}, WITHIN, WITHIN),
        ("125 kHz", "5 W", "20 cm", {"h_field": "1 A/m"}, WITHIN, NEEDS),
        ("125 kHz", "5 W", "20 cm", {"e_field": "80 V/m"}, NEEDS, NEEDS),
        # Over 1.63 A/m but under 0.73/0.125 = 5.84 A/m; then over 83 V/m, given alone.
        ("125 kHz", "5 W", "20 cm", {"h_field": "2 A/m", "e_field": "1 V/m"}, OVER, WITHIN),
        ("125 kHz", "5 W", "20 cm", {"e_field": "84 V/m"}, NEEDS, OVER),
        # Under 100 kHz only 83 V/m and 90 A/m bind; a band across it meets the heating rows too.
        ("85 kHz", "5 W", "20 cm", {"h_field": "90 A/m", "e_field": "83 V/m"}, WITHIN, WITHIN),
        ("85 kHz", "5 W", "20 cm", {"h_field": "91 A/m", "e_field": "1 V/m"}, OVER, OVER),
        ("87-205 kHz", "5 W", "20 cm", {"h_field": "1 A/m", "e_field": "1 V/m"}, WITHIN, WITHIN),
        ("87-205 kHz", "5 W", "20 cm", {"h_field": "4 A/m", "e_field": "1 V/m"}, OVER, OVER),
        # Portable: the heating rows neither clear nor fail, and the nerve stimulation row binds.
        ("125 kHz", "5 W", "5 mm", {"h_field": "1 A/m", "e_field": "1 V/m"}, NEEDS, NEEDS),
        ("125 kHz", "1 mW", "5 mm", {"h_field": "50 A/m", "e_field": "1 V/m"}, "exempt", WITHIN),
        ("125 kHz", "1 mW", "5 mm", {"h_field": "91 A/m", "e_field": "1 V/m"}, "exempt", OVER),
        ("85 kHz", "5 W", "5 mm", {"h_field": "1 A/m", "e_field": "1 V/m"}, WITHIN, NEEDS),
        ("125 kHz", "5 W", "5 mm", {"sar": "0.1 W/kg"}, WITHIN, NEEDS),
        ("2450 MHz", "1 W", "5 cm", {"power_density": "1 W/m2"}, NEEDS, NEEDS),
        ("60 GHz", "1 W", "5 mm", {"power_density": "9 W/m2"}, WITHIN, WITHIN),
        ("60 GHz", "1 W", "5 mm", {"sar": "0.1 W/kg"}, NEEDS, NEEDS),
    ],
)
def test_measured_results(frequency, power, at, measured, fcc, ised):
    assert verdicts(frequency, power, at, **measured) == (fcc, ised)


def test_a_field_margin_is_in_20_log():
    found = check("fcc-measured-field", radio("125 kHz", "1 W", measured={"h_field": "0.163 A/m"}))
    assert (found["unit"], found["ratio"], found["margin_db"]) == ("A/m", near(0.1), near(20))


@pytest.mark.parametrize(
    ("frequency", "at", "measured", "code"),
    [
        ("125 kHz", "20 cm", {"h_field": "1 A/m"}, "e-field-missing"),
        ("125 kHz", "5 mm", {"h_field": "2 A/m"}, "field-above-reference-level"),
        ("2450 MHz", "20 cm", {"e_field": "1 V/m"}, "measurement-unused"),
    ],
)
def test_warnings_on_measurements(frequency, at, measured, code):
    assert code in codes(results(radio(frequency, "1 mW", measured=measured), at=at, rules=["fcc"]))
