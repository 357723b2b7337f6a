"""Directional gain, named duty cycles, densities, other units of gain, and back-off."""

import math

import pytest
from helpers import codes, describe, near, problem, radio, results, results_of

from rfexposure.changes.counterparts import modes_of, worse_than

FOUR = ["3 dBi", "4 dBi", "3 dBi", "2 dBi"]
UWB = {"band": "6240-6739.2 MHz", "eirp": "-41.3 dBm/MHz", "antenna_gain": "0 dBi"}


def wifi(gain=FOUR, **keys):
    return radio("5200 MHz", "100 mW", gain, **keys)


def cell(band, duty, **keys):
    return {
        "band": band,
        "conducted_power": "1 W",
        "antenna_gain": "0 dBi",
        "duty_cycle": duty,
    } | keys


def source(transmitter):
    return results(transmitter)["sources"][0]


@pytest.mark.parametrize(
    ("transmitter", "gain_dbi"),
    [
        (wifi(mimo="cdd"), 4),
        (wifi(FOUR * 2, mimo="cdd"), 7),
        (wifi(FOUR * 2, mimo="cdd", streams=4), 5.50515),
        (wifi(streams=1), 10.0206),
        (wifi(streams=2), 7.0103),
        (wifi(streams=4), 4),
        (wifi(beamforming_gain="5 dB"), 9),
        (wifi("4 dBi", beamforming_gain="2.5 dB"), 6.5),
        (wifi("8.5 dBic"), 8.5),
    ],
)
def test_directional_gain(transmitter, gain_dbi):
    found = source(transmitter)
    assert [found["gain_dbi"], found["eirp_mw"]] == near([gain_dbi, 100 * 10 ** (gain_dbi / 10)])


@pytest.mark.parametrize(
    ("keys", "factor"),
    [({"mimo": "cdd"}, 1), ({"streams": 1}, 2), ({"beamforming_gain": "10 dB"}, 10)],
)
def test_unequal_chains_count_as_their_total_times_the_gain(keys, factor):
    chains = {"power_per_chain": ["90 mW", "10 mW"], "antenna_gain": ["0 dBi", "10 dBi"]}
    assert source({"frequency": "5200 MHz", **chains, **keys})["eirp_mw"] == near(1000 * factor)


@pytest.mark.parametrize(
    ("band", "duty", "share"),
    [
        ("GSM 850", "GSM 2 slots", 0.25),
        ("1850-1910 MHz", "EGPRS 4 Tx slots", 0.5),
        ("GSM 900", "50 % × gsm 1 slot", 1 / 16),
        ("1921-1929 MHz", "DECT 1 slot", 1 / 24),
        ("LTE 41", "LTE TDD 0", 0.6333),
        ("2570-2620 MHz", "LTE TDD config 5", 0.1167),
        ("GSM 850", "1:8.3", 1 / 8.3),
    ],
)
def test_named_duty_cycles(band, duty, share):
    assert source(cell(band, duty))["duty_cycle"] == near(share)


@pytest.mark.parametrize(
    ("transmitter", "words"),
    [
        (wifi(streams=5), "4 chains"),
        (wifi("3 dBi", streams=2), "1 chain,"),
        (wifi(streams=2, mimo="uncorrelated"), "keep one"),
        (wifi(beamforming_gain="3 dB", streams=2), "delete one"),
        (wifi(beamforming_gain="3 dB", mimo="correlated"), "delete one"),
        (wifi(beamforming_gain="-1 dB"), "from 0 dB"),
        (radio("915 MHz", "1 W", FOUR, mimo="cdd"), "outside the Wi-Fi"),
        (wifi(back_off="-3 dB"), "type 3 dB"),
        (UWB | {"band": None, "frequency": "6489.6 MHz"}, "both edges"),
        (cell("GSM 850", "GSM 9 slots"), "from 1 to 8"),
        (cell("GSM 850", "2 slots"), "type GSM 2 slots"),
        (cell("GSM 850", "8:1"), "up to 100 %"),
        (cell("LTE 41", "LTE TDD 7"), "0 to 6"),
        (cell("LTE 5", "GSM 2 slots"), "not GSM"),
        (cell("2402-2480 MHz", "DECT 1 slot"), "not DECT"),
        (cell("824-849 MHz", "GSM 1 slot", modes=[{"name": "GPRS"}, {"name": "WCDMA"}]), "WCDMA"),
        *((cell(b, "LTE TDD 0"), "not LTE TDD") for b in ("LTE 7", "2500-2570 MHz", "n41", "B2")),
    ],
)
def test_what_cannot_be_is_refused(transmitter, words):
    assert words in problem(describe(transmitter)).message


@pytest.mark.parametrize(
    ("code", "warned", "quiet"),
    [
        ("beamforming-gain-low", wifi(beamforming_gain="5 dB"), wifi(beamforming_gain="6 dB")),
        ("duty-basis-missing", cell("LTE 41", "LTE TDD 1"), cell("LTE 41", "LTE TDD 0")),
        ("duty-basis-missing", cell("B5", ["GSM 1 slot", "50 %"]), cell("B5", "GSM 1 slot")),
        ("unconfirmed-value", cell("LTE 41", "LTE TDD 0"), cell("B5", "GSM 1 slot")),
        ("unconfirmed-value", wifi(streams=2), wifi(beamforming_gain="6 dB")),
        ("unconfirmed-value", wifi(mimo="cdd"), wifi()),
        (
            "name-disagrees",
            *(cell("B5", f"GSM {n} slots", modes=[{"name": "4 Tx slots"}]) for n in (2, 4)),
        ),
        ("setting-unused", wifi("3 dBi", streams=1), wifi(streams=1)),
        ("gain-unit-assumed", wifi("3 dB"), wifi("3 dBic")),
    ],
)
def test_warnings(code, warned, quiet):
    assert [code in codes(results(each, rules=["fcc"])) for each in (warned, quiet)] == [
        True,
        False,
    ]


def slots(heading, label, **keys):
    rows = f"Mode,{heading},Frequency (MHz),Burst power (dBm)\n{label},1,836,30\n{label},4,836,30\n"
    return describe({"channels": "t.csv", "antenna_gain": "0 dBi", **keys}), {"t.csv": rows}


@pytest.mark.parametrize(
    ("table", "shares"),
    [
        (slots("Slots", "GPRS"), [0.125, 0.5]),
        (slots("GSM Tx slots", "Data"), [0.125, 0.5]),
        (slots("No. of slots", "Data", name="GSM"), [0.125, 0.5]),
        (slots("Slot", "GPRS"), [1, 1]),
        (slots("Slots", "LTE"), [1, 1]),
    ],
)
def test_a_column_of_slots(table, shares):
    assert [each["duty_cycle"] for each in results_of(*table)["sources"]] == shares


def test_slots_that_cannot_be_read_earn_no_duty_cycle():
    content, files = slots("Slots", "GPRS", duty_cycle="GSM 1 slot")
    result = results_of(content, {"t.csv": files["t.csv"].replace(",4,", ",1Dn4Up,")})
    assert [each["duty_cycle"] for each in result["sources"]] == [0.125, 1]


def test_a_column_of_slots_needs_its_technology():
    content, files = slots("Slots", "Data")
    found = problem(content, {"t.csv": files["t.csv"].rpartition("Data")[0]})
    assert (found.file, found.line, "GSM slots" in found.message) == ("t.csv", 2, True)


def test_a_density_counts_over_the_band_and_never_for_less_than_itself():
    assert source(UWB)["eirp_mw"] == near(499.2 * 10**-4.13)
    assert source(UWB | {"eirp": "-42.3 ± 1 dBm/MHz"})["eirp_mw"] == near(499.2 * 10**-4.13)
    assert source(UWB | {"band": "6240-6240.1 MHz"})["eirp_mw"] == near(10**-4.13)


def test_a_density_that_a_table_hides_is_weighed_over_its_band():
    files = {"t.csv": "Mode,EIRP (dBm)\nch 5,-30\n"}
    assert "never judged" in problem(describe(UWB | {"channels": "t.csv"}), files).message


def test_a_gain_in_bare_db_is_refused_where_dbd_would_fail():
    # 5,027 mW of EIRP is the limit, and dBd is 1.64 times more.
    def device(watts, **keys):
        return describe(radio("5800 MHz", f"{watts} W", "0 dB"), rules=["fcc-v06"], **keys)

    assert [results_of(device(w))["verdict"] for w in (3, 6)] == ["compliant", "exceeds-limit"]
    assert "type dBi or dBd" in problem(device(4)).message
    assert "type dBi or dBd" in problem(device(6, at="auto")).message
    dish = radio("14 GHz", "2 W", "43 dB", dish={"diameter": "1.2 m"})
    assert "gain-unit-assumed" in codes(results(dish, at="auto", rules=["fcc"]))


def test_two_open_questions_are_also_judged_together():
    # 2 × 2 W passes, and so does 3.28 W, but not 2 × 3.28 W.
    files = {"t.csv": "Mode,Frequency (MHz),Power (W)\nb,2437,2\na,5200,2\n"}
    content = describe({"channels": "t.csv", "antenna_gain": "0 dB"}, rules=["fcc-v06"])
    with pytest.raises(Exception, match="type dBi or dBd"):
        results_of(content, files)


def worn(transmitter, report=None, **keys):
    change = {"name": "A", "back_off": "10 dB", **keys}
    positions = [{"name": "Desk"}, {"name": "Worn", "transmitters": [change]}]
    return describe(transmitter, positions=positions, rules=["fcc"], report=report)


@pytest.mark.parametrize(
    "transmitter",
    [
        wifi(measured_power="80 mW", eirp="1 W"),
        UWB,
        {"frequency": "915 MHz", "field_strength": "94 dBµV/m @ 3 m"},
        {"frequency": "5200 MHz", "power_per_chain": ["9 mW", "1 mW"], "antenna_gain": "2 dBi"},
        {"channels": "t.csv", "antenna_gain": "0 dBi"},
    ],
)
def test_a_back_off_comes_off_every_power(transmitter):
    files = {"t.csv": "Mode,Frequency (MHz),Power (dBm),EIRP (dBm)\nb,2437,20,20\n"}
    result = results_of(worn(transmitter), files)
    desk, near_by = ([each["available_mw"], each["eirp_mw"]] for each in result["sources"])
    assert near_by == near([mw / 10 for mw in desk])
    assert "table-result-differs" not in codes(result)


def test_a_back_off_never_comes_off_a_measurement_and_outdates_an_inherited_one():
    measured = {"measured": {"power_density": "1.5 mW/cm²"}}
    assert results_of(worn(wifi(), **measured))["verdict"] == "exceeds-limit"
    assert "back_off outdates 'measured'" in problem(worn(wifi(**measured))).message


@pytest.mark.parametrize("key", [{"streams": 2}, {"beamforming_gain": "7 dB"}])
@pytest.mark.parametrize("figure", [{"eirp": "1 W"}, {"measured": {"power_density": "1 W/m²"}}])
def test_another_array_gain_outdates_what_was_measured(key, figure):
    variant = {"extends": "_b.yaml", "transmitters": [{"name": "A", **key}]}
    assert "outdates" in problem(variant, {"_b.yaml": describe(wifi(**figure))}).message


@pytest.mark.parametrize("power", ["100 mW", "10 mW"])
def test_a_later_power_restates_or_clears_the_back_off(power):
    def variant(**keys):
        change = {"name": "A", "conducted_power": power, **keys}
        return {"extends": "_b.yaml", "transmitters": [change]}

    files = {"_b.yaml": describe(wifi(back_off="10 dB"))}
    assert "back_off: null" in problem(variant(), files).message
    full, less = (results_of(variant(back_off=each), files) for each in (None, "10 dB"))
    assert full["sources"][0]["available_mw"] == near(10 * less["sources"][0]["available_mw"])
    assert "in the position 'Worn'" in problem(variant(), {"_b.yaml": worn(wifi())}).message


def test_the_most_power_is_the_one_to_type_beside_the_back_off():
    result = results(wifi("0 dBi", back_off="10 dB"), rules=["fcc-v06"])
    assert result["headroom"][0]["max_power_dbm"] == 47.01


def test_an_auto_gain_leaves_room_for_beamforming():
    found = results(wifi("auto", beamforming_gain="3 dB"), rules=["fcc-v06"])["sources"][0]
    assert found["gain_dbi"] == near(math.floor(1000 * math.log10(50.2655)) / 100)


@pytest.mark.parametrize(
    ("kind", "worse"),
    [
        (wifi(back_off="3 dB"), wifi(back_off="2 dB")),
        (wifi(back_off="3 dB"), wifi()),
        (wifi(streams=2), wifi(streams=1)),
        (wifi(mimo="cdd"), wifi(beamforming_gain="0 dB")),
        (wifi(beamforming_gain="3 dB"), wifi(beamforming_gain="4 dB")),
        (cell("B5", "GSM 1 slot"), cell("B5", "GSM 2 slots")),
        (UWB | {"eirp": "-41.3 dBm"}, UWB),
    ],
)
def test_a_worse_value_is_no_harmless_change(kind, worse):
    assert list(worse_than(*(modes_of(results(each))["A"][0] for each in (kind, worse))))
