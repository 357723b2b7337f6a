"""The routes that the EU, the UK, Australia and New Zealand share."""

import pytest
from helpers import (
    BLE,
    check_in,
    codes,
    describe,
    html_of,
    near,
    problem,
    radio,
    relied_on,
    results,
    text_of,
)

MARKETS = ("eu", "uk", "au", "nz")
LOUD = BLE | {"conducted_power": "20 dBm"}
WORKERS = {"population": "occupational"}


def coil(e="3 V/m", h="0.5 A/m", band="111-148 kHz"):
    return {
        "band": band,
        "conducted_power": "5 W",
        "charger": {},
        "measured": {"e_field": e, "h_field": h},
    }


def verdict(*transmitters, rules="eu", **keys):
    return results(*transmitters, rules=[rules], **keys)["verdict"]


def sums(*transmitters, rules="eu", **keys):
    (ruling,) = results(*transmitters, rules=[rules], **keys)["assessments"]
    return {group["method"]: group["ratio"] for group in ruling["groups"]}


@pytest.mark.parametrize("name", MARKETS)
def test_the_field_is_calculated_from_20_cm_10_mhz_and_a_quarter_wave(name):
    def applies(frequency, at):
        result = results(radio(frequency, "1 W"), rules=[name], at=at)
        return check_in(result, f"{name}-field")["applicable"]

    assert [applies("2450 MHz", at) for at in ("20 cm", "199 mm")] == [True, False]
    assert [applies(f, "100 m") for f in ("10 MHz", "9.99 MHz")] == [True, False]
    # λ/4 is 51.33 cm at 146 MHz.
    assert [applies("146 MHz", at) for at in ("51.4 cm", "51.3 cm")] == [True, False]


def test_the_distance_on_the_page_is_at_least_a_quarter_wave():
    content = describe(radio("146 MHz", "1 W"), rules=["eu"], at="1 m")
    # √(1 W / (4π × 2 W/m²)).
    assert check_in(results(radio("146 MHz", "1 W"), rules=["eu"], at="1 m"), "eu-field")[
        "min_distance_cm"
    ] == near(19.947)
    assert "The least distance is 51.34 cm all the same" in text_of(html_of(content))
    assert (
        results(radio("146 MHz", "1 W"), rules=["eu"], at="auto")["sources"][0]["separation_cm"]
        == 52
    )


@pytest.mark.parametrize(
    ("name", "exposure", "limit", "to_ghz"),
    [
        ("eu", {}, 2, 10),
        ("uk", {"body": "limb"}, 4, 10),
        ("nz", {}, 2, 10),
        ("au", {}, 2, 6),
        ("eu", WORKERS, 10, 6),
        ("au", WORKERS | {"body": "limb"}, 20, 6),
    ],
)
def test_measured_sar(name, exposure, limit, to_ghz):
    def judged(ghz, sar):
        measured = radio(f"{ghz} GHz", "1 W", measured={"sar_10g": f"{sar} W/kg"})
        return verdict(measured, rules=name, at="5 mm", exposure=exposure)

    assert [judged(to_ghz, limit), judged(to_ghz, limit + 0.01), judged(to_ghz + 0.01, 0.1)] == [
        "compliant",
        "exceeds-limit",
        "evaluation-required",
    ]


def test_each_rule_set_reads_its_own_sar():
    def verdicts(body="head-trunk", **measured):
        result = results(
            LOUD | {"measured": measured},
            rules=["fcc", "ised-6", "eu"],
            at="5 mm",
            exposure={"body": body},
        )
        return [ruling["verdict"] for ruling in result["assessments"]]

    assert verdicts(sar="2.5 W/kg", sar_10g="1.2 W/kg") == ["exceeds-limit"] * 2 + ["compliant"]
    assert verdicts(sar="1.5 W/kg") == ["compliant"] * 3
    # Over 1 g it is no lower than over 10 g, and may be far higher.
    assert verdicts(sar_10g="1.2 W/kg") == ["evaluation-required"] * 2 + ["compliant"]
    assert verdicts(sar_10g="1.8 W/kg") == ["exceeds-limit"] * 2 + ["compliant"]
    assert verdicts("limb", sar_10g="3.9 W/kg") == ["compliant"] * 3


@pytest.mark.parametrize("name", MARKETS)
def test_up_to_10_mhz_both_fields_clear_even_a_portable_coil(name):
    assert verdict(coil(), rules=name, at="0 mm") == verdict(coil(), rules=name) == "compliant"
    assert verdict(coil(e=None), rules=name) == "evaluation-required"
    assert verdict(coil(h="22 A/m"), rules=name, at="0 mm") == "exceeds-limit"
    assert verdict(radio("125 kHz", "0.01 mW"), rules=name) == "evaluation-required"


def test_a_portable_coil_above_the_heating_level_answers_to_sar():
    # 0.73 / 6.78 is 0.1077 A/m.
    resonant = coil(h="0.2 A/m", band="6.765-6.795 MHz")
    assert (verdict(resonant, at="0 mm"), verdict(resonant)) == (
        "evaluation-required",
        "exceeds-limit",
    )
    resonant["measured"]["sar_10g"] = "0.4 W/kg"
    assert verdict(resonant, at="0 mm") == "compliant"


def test_the_sums_part_heating_from_stimulation():
    pair = coil("40 V/m", "2 A/m", "110-120 kHz"), coil("10 V/m", "1 A/m", "300-365 kHz")
    # Heating: (2 / (0.73 / 0.12))² and (1 / (0.73 / 0.365))². Stimulation: 40 / 87 and 1 / 5.
    assert sums(*pair) == near({"eu-sum": 0.10809 + 0.25, "eu-stimulation-sum": 0.45977 + 0.2})
    assert verdict(coil(h="3 A/m"), coil(h="3 A/m")) == "exceeds-limit"
    # Under 100 kHz nothing heats.
    tag_gate = coil(h="2 A/m", band="57-59 kHz")
    assert sums(tag_gate, *pair)["eu-sum"] == near(0.10809 + 0.25)


def test_each_term_is_the_measured_or_else_the_smallest():
    nfc, tag = radio("13.56 MHz", "5 mW"), radio("2450 MHz", "10 mW")
    # Inside λ/4 only the exclusion applies. 0.01 W / 0.50265 m² is against 10 W/m².
    assert sums(nfc, tag) == near({"eu-sum": 0.25 + 0.0019894})
    assert sums(nfc, tag, at="5 mm") == near({"eu-sum": 0.75})
    assert sums(nfc, tag | {"measured": {"sar": "1.8 W/kg"}}, at="5 mm") == near({"eu-sum": 1.15})
    assert verdict(tag, tag, nfc, at="5 mm") == "evaluation-required"
    assert sums(nfc, tag, rules="nz") == {"nz-sum": None}


@pytest.mark.parametrize(
    ("name", "exposure", "expected"),
    [
        *((name, {}, "exceeds-limit") for name in ("eu", "uk", "nz")),
        ("au", {}, "compliant"),
        ("eu", WORKERS, "compliant"),
    ],
)
def test_the_peak_binds_whatever_is_relied_on(name, exposure, expected):
    # 5.1 kW over 0.50265 m² is 10,146 W/m², and the mean is a ten-thousandth of that.
    pulsed = radio("9.4 GHz", "5.1 kW", duty_cycle="0.01 %")
    assert verdict(pulsed, rules=name, exposure=exposure) == expected
    assert (
        verdict(pulsed | {"measured": {"power_density": "1 W/m2"}}, rules=name, exposure=exposure)
        == expected
    )


def test_the_peak_beside_an_exclusion_and_in_the_advice():
    pulsed = radio("9.4 GHz", "5.1 kW", duty_cycle="1 µs × 1 Hz")
    result = results(pulsed, rules=["eu"])
    assert (result["verdict"], check_in(result, "eu-low-power")["passed"]) == (
        "exceeds-limit",
        True,
    )
    assert [advice["kind"] for advice in result["advice"]] == [
        "power",
        "gain",
        "distance",
        "evaluation",
    ]
    farther = results(pulsed, rules=["eu"], at="21 cm")
    assert (relied_on(farther), farther["assessments"][0]["margin_db"]) == (
        ["eu-low-power"],
        near(0.3608, 1e-3),
    )
    text = text_of(html_of(describe(pulsed | {"duty_cycle": "0.01 %"}, rules=["eu"], at="21 cm")))
    assert "The least distance is 20.15 cm all the same, since the peak" in text


@pytest.mark.parametrize("name", MARKETS)
def test_dishes_reflection_and_positions(name):
    dish = radio("14250 MHz", "5 W", "46.6 dBi", dish={"diameter": "1.8 m"})
    positions = [{"name": "Roof"}, {"name": "Yard", "reflection": "ground"}]
    (ruling,) = results(dish, rules=[name], at="10 m", positions=positions)["assessments"]
    found = [check["value"] for check in ruling["checks"] if check["method"] == f"{name}-field"]
    assert (found, ruling["verdict"]) == (near([4.9724, 12.729]), "exceeds-limit")


def test_the_averaging_time_falls_above_10_ghz():
    # 68 / 64^1.05 minutes is 51.8 s.
    radar = radio("64 GHz", "1 W", duty_cycle="1 s / 60 s")
    assert "51 s" in problem(describe(radar, rules=["eu"])).message
    assert verdict(radar, rules="au") == "compliant"


def test_an_implant_is_not_excluded():
    assert (
        verdict(radio("403 MHz", "25 µW"), at="0 mm", exposure={"body": "implant"})
        == "evaluation-required"
    )


def test_there_is_no_identifier_to_miss():
    result = results(rules=list(MARKETS), device={"fcc_id": None, "ic": None})
    assert "identifier-missing" not in codes(result)
