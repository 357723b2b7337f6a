import pytest
from helpers import BLE, describe, near, problem, problems, radio, read, results_of


def variant(*transmitters, **keys):
    return {
        "extends": "_base.yaml",
        **({"transmitters": list(transmitters)} if transmitters else {}),
        **keys,
    }


def groups_of(device):
    return [[member.label for member in group] for group in device.uses[0].groups]


def test_a_variant_merges_by_key_and_by_name():
    modes = [{"name": "Low", "conducted_power": "0 dBm"}, {"name": "High"}]
    base = describe(
        BLE | {"modes": modes, "duty_cycle": "50 %"}, BLE, BLE, simultaneous=["A", "B", "C"]
    )
    change = {"name": "A", "frequency": "915 MHz", "duty_cycle": None}
    change["modes"] = [{"name": "Low", "remove": True}, {"name": "High", "antenna_gain": "6 dBi"}]
    content = variant(change, {"name": "B", "remove": True}, device={"model": "T2"})
    device = read(content, {"_base.yaml": base})
    assert (device.identity.model, device.identity.name) == ("T2", "Test device")
    assert [source.label for source in device.sources] == ["A, High", "C"]
    assert groups_of(device) == [["A", "C"]]
    source = results_of(content, {"_base.yaml": base})["sources"][0]
    # 4 dBm + 6 dBi = 10 mW, at 100 % now that the duty cycle is cleared.
    assert (source["eirp_mw"], source["band_mhz"]) == (near(10), [915, 915])


def test_later_bases_win_and_a_shared_base_counts_once():
    files = {
        "_base.yaml": describe(),
        "a.yaml": variant({"name": "A", "antenna_gain": "6 dBi"}, device={"model": "a"}),
        "b.yaml": variant(device={"model": "b"}),
    }
    device = read({"extends": ["a.yaml", "b.yaml"]}, files)
    assert (device.identity.model, device.sources[0].radio.gains_dbi) == ("b", (6,))


def test_a_path_is_relative_to_the_file_that_names_it():
    files = {
        "common/_base.yaml": describe(BLE | {"channels": "tables\\t.csv"}),
        "common/tables/t.csv": "Mode,Power (dBm)\nM,4\n",
    }
    assert read({"extends": "common\\_base.yaml"}, files).sources[0].mode == "M"


def test_an_error_points_into_the_base():
    found = problem(variant(), {"_base.yaml": describe(at="20")})
    assert (found.file, found.line, found.key) == ("_base.yaml", 8, "exposure.separation")


@pytest.mark.parametrize(
    ("base", "change", "maximum_dbm"),
    [
        ({"conducted_power": "8 dBm", "tune_up": "2 dB"}, {"conducted_power": "8 ± 1 dBm"}, 9),
        ({"conducted_power": "8 ± 1 dBm"}, {"conducted_power": "10 dBm"}, 11),
        ({"conducted_power": "8 ± 1 dBm"}, {"tune_up": "2 dB"}, 10),
    ],
)
def test_a_tolerance_is_inherited_as_tune_up_is(base, change, maximum_dbm):
    as_variant = results_of(variant({"name": "A", **change}), {"_base.yaml": describe(BLE | base)})
    as_mode = results_of(describe(BLE | base | {"modes": [{"name": "M", **change}]}))
    for result in as_variant, as_mode:
        assert result["sources"][0]["available_mw"] == near(10 ** (maximum_dbm / 10))


MEASURED = describe(BLE | {"measured": {"sar": "1 W/kg"}}, at="5 mm")
RADIATED = describe(BLE | {"eirp": "6 dBm"})


@pytest.mark.parametrize(
    ("base", "change", "again"),
    [
        *[
            (MEASURED, change, {"measured": {"sar": "1.2 W/kg"}})
            for change in (
                {"conducted_power": "5 dBm"},
                {"tune_up": "1 dB"},
                {"antenna_gain": "3 dBi"},
                {"frequency": "915 MHz"},
                {"duty_cycle": "50 %"},
                {"separation": "0 mm"},
                {"modes": [{"name": "Boost", "conducted_power": "9 dBm"}]},
            )
        ],
        (RADIATED, {"antenna_gain": "3 dBi"}, {"erp": "5 dBm"}),
        (RADIATED, {"cable_loss": "1 dB"}, {"eirp": None}),
        (RADIATED, {"conducted_power": "9 dBm"}, {"eirp": "11 dBm"}),
    ],
)
def test_a_figure_is_not_inherited_past_the_change_that_outdates_it(base, change, again):
    files = {"_base.yaml": base}
    found = problem(variant({"name": "A", **change}), files)
    assert (found.file, "outdates" in found.message, "_base.yaml:" in found.message) == (
        "d.yaml",
        True,
        True,
    )
    assert read(variant({"name": "A", **change, **again}), files).sources


@pytest.mark.parametrize("exposure", [{"separation": "0 mm"}, {"body": "limb"}])
def test_a_change_of_exposure_outdates_a_measurement_through_any_depth(exposure):
    files = {"_base.yaml": MEASURED, "middle.yaml": variant(exposure=exposure)}
    assert "outdates" in problem({"extends": "middle.yaml"}, files).message


def test_a_radiated_figure_in_a_table_is_outdated_too():
    base = describe({"channels": "t.csv", "antenna_gain": "0 dBi"})
    files = {"_base.yaml": base, "t.csv": "Frequency (MHz),EIRP (dBm)\n915,20\n"}
    change = {"name": "A", "antenna_gain": "9 dBi"}
    assert "(t.csv:2); name a table" in problem(variant(change), files).message
    assert read(variant(change | {"channels": "t.csv"}), files).sources


def test_naming_a_shared_table_again_holds_for_that_transmitter_only():
    shared = {"channels": "t.csv", "antenna_gain": "0 dBi"}
    files = {
        "_base.yaml": describe(shared, shared),
        "t.csv": "Frequency (MHz),EIRP (dBm)\n915,20\n",
    }
    for restated, changed in "AB", "BA":
        again = {"name": restated, "antenna_gain": "9 dBi", "channels": "t.csv"}
        assert read(variant(again), files).sources
        found = problem(variant(again, {"name": changed, "antenna_gain": "9 dBi"}), files)
        assert f"outdates 'eirp' of '{changed}'" in found.message


def test_a_respelling_outdates_nothing():
    content = variant({"name": "A", "antenna_gain": "2.0dBi"}, exposure={"separation": "0.5 cm"})
    assert read(content, {"_base.yaml": MEASURED}).fingerprint == read(MEASURED).fingerprint


def test_one_result_stated_again_does_not_carry_the_others():
    base = describe(BLE | {"measured": {"e_field": "1 V/m", "h_field": "0.01 A/m"}})
    change = {"name": "A", "antenna_gain": "9 dBi", "measured": {"e_field": "2 V/m"}}
    assert "measured.h_field" in problem(variant(change), {"_base.yaml": base}).message


def test_a_mode_cannot_change_the_antenna_under_an_inherited_eirp():
    transmitter = {"frequency": "915 MHz", "eirp": "1 W", "antenna_gain": "0 dBi"}
    content = describe(transmitter | {"modes": [{"name": "Yagi", "antenna_gain": "9 dBi"}]})
    assert "outdates" in problem(content).message


@pytest.mark.parametrize("groups", [[], "none", [["A", "B"]]])
def test_a_new_transmitter_needs_simultaneous_again(groups):
    files = {"_base.yaml": describe(BLE, BLE, simultaneous=groups)}
    added = {"name": "New", **radio("915 MHz", "1 mW")}
    assert "state 'simultaneous' again" in problem(variant(added), files).message
    assert groups_of(read(variant(added, simultaneous=["A", "New"]), files)) == [["A", "New"]]


def test_removing_an_unknown_name_or_the_last_transmitter_is_an_error():
    files = {"_base.yaml": describe()}
    assert "no base has 'X'" in problem(variant({"name": "X", "remove": True}), files).message
    assert "empty" in problems(variant({"name": "A", "remove": True}), files)[0].message
