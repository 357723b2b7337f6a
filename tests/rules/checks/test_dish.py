"""Dishes and reflection, by OET Bulletin 65."""

import pytest
from helpers import (
    check,
    check_in,
    codes,
    describe,
    html_of,
    near,
    problem,
    radio,
    results,
    text_of,
)

# FCC IBFS SES-AMD-20100407-00406, which takes c as 3e8 m/s.
VSAT = radio("14250 MHz", "5 W", "46.6 dBi", dish={"diameter": "1.8 m", "feed_diameter": "9.1 cm"})
# SES-LIC-20180501-00417: Snf 20.04 mW/cm², Rnf 17.11 m, Rff 41.07 m, 8.586 mW/cm² there.
UPLINK = radio("14250 MHz", "87.1 W", "43.2 dBi", dish={"diameter": "1.2 m", "efficiency": 0.65})


def test_the_regions_of_a_filing():
    printed = {
        "near_field_extent_m": 38.475,
        "near_field": 0.498,
        "surface": 0.786,
        "far_field_distance_m": 92.34,
        "far_field": 0.213,
        "feed": 307.509,
        "to_ground": 0.196,
    }
    fcc, ised = (check(f"{name}-mpe", VSAT, at="10 m") for name in ("fcc", "ised"))
    assert {key: fcc[key] for key in printed} == near(printed, 3e-3)
    assert (fcc["value"], fcc["min_distance_cm"]) == (fcc["near_field"], 0)
    assert [ised["surface"], ised["value"]] == near([7.86, 4.98], 3e-3)
    assert "max_gain_dbi" not in fcc


@pytest.mark.parametrize(
    ("at", "density"),
    [
        ("1 m", 20.044),
        ("30 m", 20.044 * 17.112 / 30),
        # The transition gives 8.365 here, but the far field begins a little farther out.
        ("41 m", 8.586),
        ("100 m", 8.586 * (41.068 / 100) ** 2),
    ],
)
def test_the_greatest_density_at_or_beyond_the_separation(at, density):
    assert check("fcc-mpe", UPLINK, at=at)["value"] == near(density)


@pytest.mark.parametrize(
    ("power", "general", "occupational"),
    [
        # In the far field: 41.068 m × √(8.586 / limit).
        ("87.1 W", 12034, 5381.7),
        # A tenth: 0.8586 is within 1, so 2.0044 × 17.112 m; and 2.0044 is within 5.
        ("8.71 W", 3429.9, 0),
        # 1.0105 where the far field begins, although the transition ends at 0.983.
        ("10.251 W", 4128.3, 0),
    ],
)
def test_the_distances_are_found_from_outside_in(power, general, occupational):
    found = check("fcc-mpe", UPLINK | {"conducted_power": power}, at="1 m")
    distances = [found[f"min_distance_{tier}_cm"] for tier in ("general", "occupational")]
    assert distances == near([general, occupational], 2e-4)


def test_the_feed_has_the_mean_power_after_the_loss():
    found = check("fcc-mpe", UPLINK | {"cable_loss": "10 dB", "duty_cycle": "50 %"}, at="1 m")
    assert [found["surface"], found["value"]] == near([30.805 / 20, 20.044 / 20])


def test_the_greater_efficiency_and_the_worse_edge():
    dish = {"diameter": "1.2 m", "efficiency": "80 %"}
    wide = UPLINK | {"frequency": None, "band": "14-14.5 GHz"}
    # 16 × 0.8 × 87100 / (π × 120²) = 24.644, and Rnf is 17.412 m at the top of the band.
    found = check("fcc-mpe", wide | {"dish": dish}, at="30 m")
    assert [found["frequency_mhz"], found["value"]] == near([14500, 24.644 * 17.412 / 30])
    # The gain implies most at the bottom: 20.044 × (14.25 / 14)².
    assert check("fcc-mpe", wide, at="1 m")["value"] == near(20.766)


def test_a_small_dish():
    link = radio("80 GHz", "100 mW", "38 dBi", dish={"diameter": "12 cm"})
    # η = 6310 × (0.37474 / (π × 12))² = 0.6235, so Snf = 16 × 0.6235 × 100 / (π × 144) = 2.205.
    result = results(link, rules=["fcc"], at="50 cm")
    assert (result["verdict"], check_in(result, "fcc-mpe")["value"]) == (
        "exceeds-limit",
        near(2.205, 1e-3),
    )


def test_a_dish_in_a_sum_counts_with_its_density_and_moves_the_distance():
    # At 10 m the dish gives 0.4972, and 7540 W gives 0.6000.
    other = {"frequency": "5800 MHz", "eirp": "7540 W"}
    result = results(VSAT, other, rules=["fcc"], at="10 m")
    assert (result["verdict"], result["assessments"][0]["groups"][0]["ratio"]) == (
        "exceeds-limit",
        near(1.0972),
    )
    # The other alone may take 0.5028: 10 m × √(0.6 / 0.5028) is 10.924 m.
    content = describe(VSAT, other, rules=["fcc"], at="12 m")
    assert "sum to 1 or less, is 10.93 m" in text_of(html_of(content))


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"dish": {"diameter": "1.2 m", "efficiency": 1.1}}, "efficiency", "up to 1"),
        ({"dish": {"diameter": "1.2 m", "efficiency": 65}}, "efficiency", "65 %"),
        ({"dish": {"diameter": "12 cm"}}, "diameter", "about 23 dBi"),
        ({"dish": {"diameter": "2.4 m"}}, "diameter", "efficiency of 0.163"),
        ({"dish": {"diameter": "0 m"}}, "diameter", "1.2 m"),
        ({"dish": {"diameter": "1.2 m", "feed_diameter": "9 m"}}, "feed_diameter", "smaller"),
        ({"dish": {"efficiency": 0.6}}, "diameter", "diameter: 1.2 m"),
        ({"antenna_gain": None, "eirp": "62 dBW"}, "dish", "antenna_gain"),
        ({"antenna_gain": "auto"}, "antenna_gain", "'dish'"),
    ],
)
def test_an_impossible_dish(keys, key, words):
    found = problem(describe(UPLINK | keys))
    assert found.key.endswith(key)
    assert words in found.message


def test_the_page_has_the_regions_even_beside_an_exemption():
    content = describe(VSAT, at="200 m", rules=["fcc"])
    text = text_of(html_of(content))
    for phrase in (
        "FCC: Exempt",
        "Feed 9.1 cm across 4 P / a 307.5 Above Above",
        "Reflector surface 1.8 m across 4 P / A 0.7860 Within Within",
        "access to the feed must be prevented",
        "Prevent all access to the feed while it transmits",
        "the compliance distance is 0",
    ):
        assert phrase in text
    assert "Feed size not declared 4 P / a – Taken as above" in text_of(html_of(describe(UPLINK)))


def test_a_dish_has_one_gain():
    (headroom,) = results(UPLINK, at="30 m", rules=["fcc"])["headroom"]
    # 49.40 dBm less 10 log 11.433.
    assert [headroom[key] for key in ("max_gain_dbi", "max_power_dbm", "min_separation_cm")] == [
        None,
        38.81,
        12034,
    ]


GMRS = radio("460 MHz", "45 W")


@pytest.mark.parametrize(("reflection", "factor"), [("none", 1), ("Ground", 2.56), ("full", 4)])
def test_reflection_multiplies_densities_and_no_threshold(reflection, factor):
    result = results(GMRS, at="2 ft", exposure={"reflection": reflection})
    # 45000 mW / (4π × 60.96²), and 0.0128 × 0.6096² × 460 W.
    assert check_in(result, "fcc-mpe")["value"] == near(factor * 0.96364)
    assert check_in(result, "ised-mpe")["value"] == near(factor * 9.6364)
    assert check_in(result, "fcc-mpe-based")["limit"] == near(2188.1)
    assert check("fcc-mpe", VSAT, at="10 m", exposure={"reflection": reflection})["value"] == near(
        factor * 0.49724
    )


def test_both_tiers_distances():
    # zimolzak/fcc-rf-formulas prints 3.194 and 1.428 ft.
    station = radio("29 MHz", "60 W", "2.2 dBi", duty_cycle=["50 %", "20 %"])
    keys = {"at": "6 ft", "exposure": {"reflection": "ground"}}
    found = check("fcc-mpe", station, **keys)
    assert [found["min_distance_general_cm"], found["min_distance_occupational_cm"]] == near(
        [97.354, 43.538]
    )
    text = text_of(html_of(describe(station, rules=["fcc"], **keys)))
    assert "0.2140 97.36 cm 1.070 43.54 cm" in text
    assert "k = 2.56" in text


@pytest.mark.parametrize("rules", ["fcc", "fcc-v06", "ised-6"])
def test_with_reflection_an_exemption_is_no_term(rules):
    pair = [{"frequency": "7 GHz", "eirp": "1 W"}] * 2
    (ruling,) = results(*pair, rules=[rules], exposure={"reflection": "full"})["assessments"]
    assert (ruling["verdict"], ruling["groups"][0]["ratio"]) == (
        "exceeds-limit",
        near(8000 / 5026.55),
    )


def test_nor_is_the_1_mw_sum():
    # 0.4 mW × 1995 × 4 / 5026.5 is 0.635 each.
    pair = [radio("24 GHz", "0.4 mW", "33 dBi")] * 2
    assert (
        results(*pair, rules=["fcc"], exposure={"reflection": "full"})["verdict"] == "exceeds-limit"
    )


def test_reflection_that_nothing_reads_is_told():
    assert "setting-unused" in codes(results(at="5 mm", exposure={"reflection": "ground"}))
