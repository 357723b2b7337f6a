"""One table for the whole product, its distances, and chains as labs state them."""

import pytest
from helpers import BLE, codes, describe, html_of, near, problem, results, results_of, text_of

# At 20 cm, 35 dBm is 0.6291 of the limit of 1 mW/cm², and 34 dBm is 0.4997.
RADIOS = """\
Technology,Mode,Frequency (MHz),Power (dBm),Gain (dBi)
LTE,B2,1850,32,3
,B4,1710,30,3
WLAN,b,2412,30,4
"""


def product(*transmitters, table=RADIOS, **keys):
    device = describe(rules=["fcc"], channels="t.csv", **keys) | {"transmitters": [*transmitters]}
    if not transmitters:
        del device["transmitters"]
    return device, {"t.csv": table}


def test_the_radios_of_a_table_are_summed():
    result = results_of(*product())
    names = [(source["transmitter"], source["mode"]) for source in result["sources"]]
    assert names == [("LTE", "B2"), ("LTE", "B4"), ("WLAN", "b")]
    assert result["assessments"][0]["groups"][0]["ratio"] == near(1.1288)
    assert result["verdict"] == "exceeds-limit"


def test_they_are_merged_by_name_with_those_that_are_typed():
    typed = {"name": "WLAN", "duty_cycle": "50 %"}, {"name": "BLE", **BLE}
    result = results_of(*product(*typed))
    assert result["assessments"][0]["groups"][0]["ratio"] == near(0.6291 + 0.2499 + 0.0008, 1e-3)


@pytest.mark.parametrize(("word", "groups"), [("Yes", 1), ("all", 1), ("No", 0)])
def test_simultaneous_in_a_word(word, groups):
    assert len(results_of(*product(simultaneous=word))["assessments"][0]["groups"]) == groups


def test_radios_in_one_transmitters_table_are_told_apart_from_modes():
    result = results_of(describe({"channels": "t.csv"}), {"t.csv": RADIOS})
    assert "radios-as-modes" in codes(result)


def test_a_table_of_the_product_must_name_its_radios():
    found = problem(*product(table="Mode,Frequency (MHz),EIRP (dBm)\nb,2412,20"))
    assert "add a column headed Radio" in found.message


def with_distance(cell, at):
    # 1 W reaches 1 mW/cm² at 8.92 cm.
    table = f"Frequency (MHz),EIRP (dBm),Gain (dBi),Min. Distance (cm)\n2412,30,0,{cell}"
    return describe({"channels": "t.csv"}, at=at, rules=["fcc"]), {"t.csv": table}


@pytest.mark.parametrize(
    ("cell", "at", "judged_cm"),
    [("20", "20 cm", 20), ("8.92", "20 cm", 20), ("8.92", "5 cm", 5), ("25", "40 cm", 25)],
)
def test_a_distance_in_a_table_never_moves_the_separation_outward(cell, at, judged_cm):
    result = results_of(*with_distance(cell, at))
    assert result["sources"][0]["separation_cm"] == judged_cm
    assert ("table-distance-used" in codes(result)) == (judged_cm == 25)


def test_a_farther_distance_that_is_no_result_is_refused():
    found = problem(*with_distance("30", "20 cm"))
    assert (found.file, found.line) == ("t.csv", 2)
    assert "head the column Separation" in found.message


WIFI = {"frequency": "5180 MHz", "antenna_gain": "3 dBi"}


@pytest.mark.parametrize(
    ("keys", "available_mw", "eirp_mw"),
    [
        ({"power_per_chain": "100 mW", "chains": 4}, 400, 400 * 4 * 1.99526),
        ({"power_per_chain": "100 mW", "chains": 4, "mimo": "uncorrelated"}, 400, 400 * 1.99526),
        ({"power_per_chain": ["100 mW", "50 mW"], "tune_up": "3 dB"}, 299.29, 299.29 * 3.99052),
        ({"power_per_chain": "19 ± 1 dBm", "chains": 1}, 100, 199.526),
        # (√(100 × 10) + √(1 × 1))² is more than the total power times the directional gain.
        (
            {"power_per_chain": ["100 mW", "1 mW"], "antenna_gain": ["10 dBi", "0 dBi"]},
            101,
            1064.25,
        ),
    ],
)
def test_power_per_chain(keys, available_mw, eirp_mw):
    (source,) = results(WIFI | keys)["sources"]
    assert [source["available_mw"], source["eirp_mw"]] == near([available_mw, eirp_mw])


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"power_per_chain": "100 mW"}, "the number of chains is missing"),
        ({"power_per_chain": ["1 mW", "2 mW"], "chains": 3}, "count the chains differently"),
        ({"conducted_power": "1 mW", "chains": 2}, "of each chain or of all"),
        (
            {"power_per_chain": ["1 W"] * 2, "modes": [{"name": "M", "conducted_power": "2 W"}]},
            "of each chain or of all",
        ),
        ({"conducted_power": "1 mW", "power_per_chain": "1 mW", "chains": 1}, "keep one"),
    ],
)
def test_chains_that_could_be_read_two_ways_are_refused(keys, cause):
    assert cause in problem(describe(WIFI | keys)).message


GAINLESS = {"band": "2402-2480 MHz", "conducted_power": "4 mW"}


def test_no_gain_is_asked_for_where_no_check_needs_one():
    device = describe(GAINLESS, at="5 mm", rules=["fcc-v06"])
    result = results_of(device)
    assert (result["verdict"], result["sources"][0]["eirp_mw"]) == ("exempt", None)
    assert "EIRP from the gain" not in text_of(html_of(device))


def test_the_page_shows_what_a_loss_and_a_duty_cycle_are_made_of():
    keys = {"cable_loss": ["0.22 dB/m × 2 m", "0.3 dB"], "duty_cycle": ["6 µs × 300 Hz", "50 %"]}
    page = text_of(html_of(describe(BLE | keys)))
    assert "2.00 0.74 0.09 " in page
    assert "Cable loss: 0.22 dB/m × 2 m + 0.3 dB. Duty cycle: 6 µs × 300 Hz × 50 %." in page


@pytest.mark.parametrize(
    ("at", "rules", "keys"),
    [
        ("20 cm", ["fcc-v06"], {}),
        ("auto", ["fcc-v06"], {}),
        ("5 mm", ["fcc-v06", "ised-6"], {}),
        ("5 mm", ["fcc"], {}),
        ("5 mm", ["fcc-v06"], {"band": "57-64 GHz"}),
    ],
)
def test_everywhere_else_it_is(at, rules, keys):
    assert "needs an antenna gain" in problem(describe(GAINLESS | keys, at=at, rules=rules)).message
