import pytest
from helpers import check, codes, describe, near, problem, radio, read, relied_on, results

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
        # Above 300 MHz the FCC limits only S, which is 61.4 V/m here; ISED's E limit is 45.2 V/m.
        ("2450 MHz", "10 W", "20 cm", {"e_field": "10 V/m"}, WITHIN, WITHIN),
        ("2450 MHz", "1 mW", "20 cm", {"e_field": "61.3 V/m"}, WITHIN, OVER),
        ("2450 MHz", "1 mW", "20 cm", {"e_field": "61.5 V/m"}, OVER, OVER),
        # 377 × 0.163² = 10.02 W/m².
        ("2450 MHz", "1 mW", "20 cm", {"h_field": "0.163 A/m"}, OVER, OVER),
        # Across 300 MHz, 27.48 V/m is within 27.5 V/m but is 0.2003 mW/cm² against 0.2.
        ("250-400 MHz", "1 mW", "1 m", {"e_field": "27.48 V/m"}, OVER, OVER),
        ("250-400 MHz", "1 kW", "1 m", {"e_field": "20 V/m"}, WITHIN, WITHIN),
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
        # Portable: the nerve stimulation row binds. The heating rows never fail it, and clear it
        # only for the FCC up to 4 MHz, where H may be 2.19/4 = 0.5475 A/m.
        ("125 kHz", "5 W", "5 mm", {"h_field": "1 A/m", "e_field": "1 V/m"}, WITHIN, NEEDS),
        ("125 kHz", "5 W", "5 mm", {"h_field": "2 A/m", "e_field": "1 V/m"}, NEEDS, NEEDS),
        ("125 kHz", "5 W", "5 mm", {"e_field": "1 V/m"}, NEEDS, NEEDS),
        ("125 kHz", "5 W", "5 mm", {"h_field": "2 A/m", "sar": "1 W/kg"}, WITHIN, NEEDS),
        ("4 MHz", "5 W", "5 mm", {"h_field": "0.54 A/m", "e_field": "1 V/m"}, WITHIN, NEEDS),
        ("4.01 MHz", "5 W", "5 mm", {"h_field": "0.1 A/m", "e_field": "1 V/m"}, NEEDS, NEEDS),
        ("87-205 kHz", "5 W", "5 mm", {"h_field": "2 A/m", "e_field": "1 V/m"}, NEEDS, NEEDS),
        ("87-205 kHz", "5 W", "5 mm", {"h_field": "1 A/m", "e_field": "84 V/m"}, OVER, OVER),
        # A result over its limit fails a band that only reaches into the span of that limit.
        ("87-205 kHz", "1 mW", "5 mm", {"sar": "2 W/kg"}, OVER, OVER),
        ("5900-6500 MHz", "1 mW", "5 cm", {"power_density": "11 W/m2"}, OVER, OVER),
        # Wi-Fi 6E: SAR and density clear the band together for the FCC, with no H.
        (
            "5955-7115 MHz",
            "1 W",
            "5 mm",
            {"sar": "1 W/kg", "power_density": "9 W/m2"},
            WITHIN,
            NEEDS,
        ),
        ("5955-7115 MHz", "1 W", "5 mm", {"sar": "1 W/kg", "power_density": "11 W/m2"}, OVER, OVER),
        ("5955-7115 MHz", "1 W", "5 mm", {"sar": "1 W/kg"}, NEEDS, NEEDS),
        ("5955-7115 MHz", "1 W", "2 cm", {"power_density": "1 W/m2"}, NEEDS, NEEDS),
        (
            "5900-7115 MHz",
            "1 W",
            "2 cm",
            {"sar": "1 W/kg", "power_density": "1 W/m2"},
            NEEDS,
            NEEDS,
        ),
        ("6115-7115 MHz", "1 W", "2 cm", {"sar": "1 W/kg"}, NEEDS, NEEDS),
        (
            "6115-7115 MHz",
            "1 W",
            "2 cm",
            {"sar": "2 W/kg", "power_density": "1 W/m2"},
            OVER,
            WITHIN,
        ),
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
        ("125 kHz", "20 cm", {"power_density": "1 W/m2"}, "measurement-unused"),
        ("125 kHz", "20 cm", {"e_field": "1 V/m"}, "measurement-unused"),
        ("6500 MHz", "2 cm", {"power_density": "1 W/m2"}, "sar-missing"),
    ],
)
def test_warnings_on_measurements(frequency, at, measured, code):
    assert code in codes(results(radio(frequency, "1 mW", measured=measured), at=at, rules=["fcc"]))


def group_of(*transmitters, rules="fcc", index=0, **keys):
    return results(*transmitters, rules=[rules], **keys)["assessments"][0]["groups"][index]


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06", "ised-6", "ised-5"])
@pytest.mark.parametrize("power", ["0.1 mW", "2 mW"])
def test_a_measured_sar_is_the_term_whatever_the_power_would_give(rules, power):
    pair = [radio("2450 MHz", power, measured={"sar": f"{sar} W/kg"}) for sar in (1.2, 0.5)]
    group = group_of(*pair, rules=rules, at="10 mm")
    assert (group["ratio"], group["passed"]) == (near(1.7 / 1.6), False)


def test_of_two_measurements_the_greater_ratio_is_the_term():
    wifi = radio(
        "5955-7115 MHz", "14 dBm", measured={"sar": "0.6 W/kg", "power_density": "6.2 W/m2"}
    )
    other = radio("2450 MHz", "1 W", measured={"sar": "0.4 W/kg"})
    assert group_of(wifi, other, at="5 mm")["ratio"] == near(0.62 + 0.25)
    assert relied_on(results(wifi, at="5 mm", rules=["fcc"])) == [
        "fcc-measured-sar",
        "fcc-measured-field",
    ]


def test_a_field_counts_as_its_plane_wave():
    found = check("fcc-measured-field", radio("902 MHz", "1 mW", measured={"e_field": "60 V/m"}))
    assert (found["value"], found["limit"]) == (near(3600 / 3770), near(902 / 1500))


def test_a_reading_that_clears_nothing_still_raises_the_term():
    # E alone is not enough inside λ/2π. The limit is 824/13.56 = 60.77 V/m.
    nfc = radio("13.56 MHz", "1 mW", measured={"e_field": "55 V/m"})
    wifi = radio("2450 MHz", "1 W", measured={"power_density": "0.3 mW/cm2"})
    assert group_of(nfc, wifi)["ratio"] == near((55 / 60.767) ** 2 + 0.3)


def test_measured_nerve_ratios_are_not_set_aside_for_the_coil_formula():
    coil = {"turns": 1, "current": "1 A", "size": "40 mm", "distance": "5 mm"}
    fields = {"e_field": "1 V/m", "h_field": "54 A/m"}
    for measured in fields, {"h_field": "54 A/m"}:
        each = radio("125 kHz", "1 mW", coil=coil, measured=measured)
        assert group_of(each, each, rules="ised-6", index=1, at="5 mm")["ratio"] == near(1.2)


def test_a_portable_field_above_the_table_is_no_kinder_in_a_sum_than_one_within_it():
    coil = radio("125 kHz", "10 mW", measured={"h_field": "3.26 A/m"})
    group = group_of(coil, radio("2450 MHz", "1 mW"), rules="fcc-v06", at="5 mm")
    assert (group["terms"][0]["ratio"], group["passed"]) == (near(4), False)


@pytest.mark.parametrize(("density", "margin_db"), [("0.9", 0.4576), ("1e-6", 37.013)])
def test_prefer_hides_no_measurement_with_less_margin(density, margin_db):
    # 1 mW at 20 cm is 1/5027 mW/cm².
    wifi = radio("2450 MHz", "1 mW", measured={"power_density": f"{density} mW/cm2"})
    (ruling,) = results(wifi, rules=["fcc"], prefer=["fcc-mpe"])["assessments"]
    assert ruling["margin_db"] == near(margin_db)


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06", "ised-6", "ised-5"])
def test_a_field_above_a_heating_limit_belies_a_power_that_was_worked_back(rules):
    def verdict(**keys):
        coil = {"band": "111-148 kHz", "field_strength": "85 dBuV/m @ 3 m"}
        measured = {"e_field": "5 V/m", "h_field": "12 A/m"} | keys.pop("measured", {})
        return results(coil | keys | {"measured": measured}, at="0 mm", rules=[rules])["verdict"]

    assert verdict() == NEEDS
    assert verdict(measured={"sar": "1 W/kg"}) == WITHIN
    assert verdict(conducted_power="0.5 mW") in ("exempt", WITHIN)


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06"])
@pytest.mark.parametrize(
    ("band", "power", "at", "applies"),
    [
        ("6115-7115 MHz", "1.01 mW", "25 mm", False),
        ("6240-8240 MHz", "2 mW", "25 mm", False),
        ("6115-7115 MHz", "1 mW", "25 mm", True),
        ("7200-8240 MHz", "2 mW", "25 mm", True),
        ("6115-7115 MHz", "1 W", "20 cm", True),
    ],
)
def test_no_far_field_for_portable_wifi_6e(rules, band, power, at, applies):
    assert check("fcc-mpe", radio(band, power), rules, at=at)["applicable"] == applies


@pytest.mark.parametrize(
    ("duty", "band", "rules", "is_read"),
    [
        # 616000 / 64000^1.2 minutes are 63.2 s.
        ("10 s / 63 s", "61-64 GHz", "ised-6", True),
        ("10 s / 64 s", "61-64 GHz", "ised-6", False),
        ("60 s / 6 min", "24 GHz", "ised-5", False),
        ("60 s / 6 min", "15 GHz", "ised-6", True),
        ("60 s / 6 min", "61-64 GHz", "fcc", True),
        ("1/360", "61-64 GHz", "ised-6", True),
    ],
)
def test_a_duty_cycle_is_no_slower_than_the_averaging_time(duty, band, rules, is_read):
    content = describe(radio(band, "1 mW", duty_cycle=duty), rules=[rules])
    if is_read:
        assert read(content).sources[0].radio.duty_cycle < 0.28  # At most 20 s in 73 s.
    else:
        assert "averages over only" in problem(content).message
