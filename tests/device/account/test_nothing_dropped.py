"""Every value that is typed reaches the result, or the user is told that it did not."""

import pytest
from helpers import BLE, codes, describe, near, problem, radio, read, results, results_of

TWO_MODES = [{"name": "b"}, {"name": "n"}]
BENEATH = [
    ("antenna_gain", "2 dBi", "14 dBi"),
    ("conducted_power", "4 dBm", "27 dBm"),
    ("tune_up", "1 dB", "3 dB"),
    ("duty_cycle", "10 %", "100 %"),
    ("duty_cycle", "10 %", None),
    ("cable_loss", "3 dB", "0 dB"),
    ("separation", "25 cm", "5 mm"),
    ("band", "2402-2480 MHz", "902-928 MHz"),
    ("measured", {"sar": "0.1 W/kg"}, {"sar": "2 W/kg"}),
]


def variant(**keys):
    return {"extends": "_base.yaml", "transmitters": [{"name": "A", **keys}]}


def warning(result, code):
    (message,) = (each["message"] for each in result["warnings"] if each["code"] == code)
    return message


@pytest.mark.parametrize(("key", "own", "changed"), BENEATH)
def test_a_variants_value_that_reaches_no_mode_is_an_error(key, own, changed):
    base = describe(BLE | {"modes": [mode | {key: own} for mode in TWO_MODES]})
    found = problem(variant(**{key: changed}), {"_base.yaml": base})
    assert (found.file, found.line >= 4) == ("d.yaml", True)
    assert "reaches no mode" in found.message
    assert "(_base.yaml:" in found.message


@pytest.mark.parametrize(("key", "own", "changed"), BENEATH)
def test_a_variants_value_that_misses_some_modes_warns(key, own, changed):
    base = describe(BLE | {"modes": [{"name": "b", key: own}, {"name": "n"}]})
    result = results_of(variant(**{key: changed}), {"_base.yaml": base})
    assert "misses 1 mode, since 'A, b' has its own" in warning(result, "value-shadowed")


def test_a_variants_value_can_be_hidden_by_another_key_by_a_table_or_by_a_transmitter():
    table = "Frequency (MHz),Max tune-up power (dBm),Antenna gain (dBi)\n2412,20,2\n"
    files = {"_base.yaml": describe({"channels": "t.csv"}), "t.csv": table}
    for change in {"antenna_gain": "9 dBi"}, {"tune_up": "2 dB"}, {"band": "902-928 MHz"}:
        assert "(t.csv:2); change it in the table" in problem(variant(**change), files).message
    files = {"_base.yaml": describe(BLE | {"separation": "25 cm"})}
    content = {"extends": "_base.yaml", "exposure": {"separation": "5 mm"}}
    assert problem(content, files).key == "exposure.separation"


def test_what_is_overridden_on_purpose_or_respelled_gives_no_warning():
    base = describe(BLE | {"modes": [{"name": "b", "antenna_gain": "3 dBi"}, {"name": "n"}]})
    each = [mode | {"antenna_gain": "5 dBi"} for mode in TWO_MODES]
    for content in variant(), variant(modes=each), variant(antenna_gain="0.85 dBd"):
        assert "value-shadowed" not in codes(results_of(content, {"_base.yaml": base}))


def test_a_value_that_every_mode_of_its_own_file_overrides_warns():
    low = [{"name": "Low", "conducted_power": "0 dBm"}]
    assert "conducted_power is not used" in warning(results(BLE | {"modes": low}), "value-shadowed")
    # The variant's first mode takes the place of the base's 4 dBm.
    assert "value-shadowed" in codes(results_of(variant(modes=low), {"_base.yaml": describe()}))
    assert "value-shadowed" in codes(results(BLE | {"separation": "20 cm"}, at="5 mm"))


@pytest.mark.parametrize(
    ("keys", "is_told"),
    [
        ({"band": "2402-2480 MHz"}, False),
        ({"band": "2400-2500 MHz"}, True),
        ({"tune_up": "2 dB"}, True),
    ],
)
def test_what_a_table_overrides_is_told_unless_it_is_spelled_out(keys, is_told):
    files = {"t.csv": "Frequency (MHz),Max tune-up power (dBm)\n2402,4\n2480,4\n"}
    content = describe({"channels": "t.csv", "antenna_gain": "0 dBi", **keys})
    assert ("value-shadowed" in codes(results_of(content, files))) == is_told


LINK = {"frequency": "5800 MHz", "eirp": "30 dBm"}
ANTENNAS = [{"name": "Whip", "antenna_gain": "2 dBi"}, {"name": "Panel", "antenna_gain": "14 dBi"}]


@pytest.mark.parametrize(
    ("transmitter", "table"),
    [
        (LINK | {"modes": ANTENNAS}, ""),
        (LINK | {"modes": [{"name": "Inside"}, ANTENNAS[1]]}, ""),
        (LINK | {"modes": [{"name": "M", "modes": ANTENNAS}]}, ""),
        (LINK | {"modes": [{"name": "Long", "cable_loss": "6 dB"}, {"name": "Short"}]}, ""),
        ({"channels": "t.csv", "modes": ANTENNAS}, "Frequency (MHz),EIRP (dBm)\n5800,30\n"),
        (LINK | {"channels": "t.csv"}, "Antenna,Gain (dBi)\nWhip,2\nPanel,14\n"),
    ],
)
def test_two_antennas_never_share_one_radiated_figure(transmitter, table):
    assert "cannot share one eirp" in problem(describe(transmitter), {"t.csv": table}).message


def test_two_antennas_may_share_one_beside_a_conducted_power():
    sources = results(LINK | {"conducted_power": "28 dBm", "modes": ANTENNAS})["sources"]
    assert [source["eirp_mw"] for source in sources] == near([1000, 10**4.2])


@pytest.mark.parametrize(
    ("keys", "dbm"),
    [
        ({"eirp": "4.5 dBm"}, 6.5),
        ({"erp": "2.35 dBm"}, 6.5),
        ({"field_strength": "99.7288 dBuV/m @ 3 m"}, 6.5),
        ({"eirp": "4.5 dBm", "antenna_gain": "2 dBi"}, 6.5),
        ({"eirp": "4.5 dBm", "measured_power": None}, 5.5),
        ({"eirp": "4.5 dBm", "measured_power": "3.2 dBm"}, 4.8),
        ({"eirp": "4.5 ± 1 dBm", "measured_power": "3.2 dBm", "tune_up": ...}, 5.5),
        # Each of these is 3.5 dBm with the gain and loss, as a lab would round it.
        ({"eirp": "5.5 dBm", "antenna_gain": "2 dBi"}, 5.5),
        ({"eirp": "5.5 dBm", "antenna_gain": "2.54 dBi", "cable_loss": "0.5 dB"}, 5.54),
        ({"eirp": "3.5 mW", "antenna_gain": "2 dBi"}, 5.5),
        ({"erp": "3.35 dBm", "antenna_gain": "2 dBi"}, 5.5),
        ({"eirp": "5.53 dBm", "antenna_gain": "2 dBi"}, 7.53),
    ],
)
def test_a_measured_radiated_figure_is_scaled_to_the_maximum_power(keys, dbm):
    typed = {"frequency": "2480 MHz", "conducted_power": "2.5 dBm", "tune_up": "1 dB"}
    typed |= {"measured_power": "1.5 dBm"} | keys
    (source,) = results({k: v for k, v in typed.items() if v is not ...})["sources"]
    assert source["eirp_mw"] == near(10 ** (dbm / 10))


SAR = BLE | {"measured": {"sar": "1.1 W/kg"}}


def test_a_measurement_holds_farther_away_but_not_nearer():
    def content(mm, **keys):
        return describe(
            SAR | {"modes": [{"name": "M", "separation": f"{mm} mm", **keys}]}, at="15 mm"
        )

    assert "nearer than the 15 mm at which sar" in problem(content(0)).message
    assert read(content(25)).sources[0].measured_at_cm == 1.5
    assert read(content(0, measured={"sar": "1.5 W/kg"})).sources[0].measured_at_cm is None
    assert "nearer" in problem(content(0, measured={"e_field": "1 V/m"})).message
    files = {"t.csv": "Frequency (MHz),Separation (mm)\n2412,0\n"}
    assert problem(describe(SAR | {"channels": "t.csv"}, at="15 mm"), files).file == "t.csv"
    auto = describe(SAR | {"modes": [{"name": "M", "separation": "5 mm"}]}, at="auto")
    assert "not auto" in problem(auto).message


def test_another_antenna_outdates_a_measurement():
    files = {"_base.yaml": describe(SAR | {"antenna": "PIFA"})}
    assert "outdates 'measured'" in problem(variant(antenna="Whip"), files).message


@pytest.mark.parametrize(
    ("groups", "is_told"),
    [([["A", "B"]], True), (["A", "B"], True), ([["A", "B"], ["C"]], False), ("none", False)],
)
def test_a_radio_in_no_group(groups, is_told):
    assert ("transmitter-alone" in codes(results(BLE, BLE, BLE, simultaneous=groups))) == is_told


@pytest.mark.parametrize(
    ("transmitter", "keys"),
    [
        ({"mimo": "correlated"}, {}),
        ({}, {"prefer": ["fcc-v06-sar"]}),
        ({}, {"exposure": {"antenna_spacing": "3 cm"}}),
        ({}, {"exposure": {"interpolate_distance": True}, "rules": ["fcc"]}),
    ],
)
def test_a_setting_that_nothing_reads(transmitter, keys):
    assert "setting-unused" in codes(results(radio("915 MHz", "1 mW", **transmitter), **keys))
