import json
import subprocess
from pathlib import Path

import pytest
from helpers import BLE, DATA, describe, edit, near, radio, results_of, run, save

from rfexposure.changes.diff import compare


def diff(old, new):
    return compare(results_of(old), results_of(new))


def test_inputs_as_typed_and_results_before_and_after():
    modes = {"modes": [{"name": "Low", "conducted_power": "0 dBm"}, {"name": "High"}]}
    found = diff(describe(BLE | modes), describe(BLE | modes | {"antenna_gain": "5,0 dBi"}))
    expected = {
        "transmitter": "A",
        "modes": ["Low", "High"],
        "key": "antenna_gain",
        "old": "2 dBi",
        "new": "5,0 dBi",
    }
    assert found["inputs"] == [expected]
    (result,) = found["assessments"][1]["results"]
    assert result["new"]["methods"] == ["ised-eirp"]
    assert result["old"]["margin_db"] - result["new"]["margin_db"] == near(3)


@pytest.mark.parametrize(
    ("new", "fcc", "ised"),
    [
        (describe(), "none", "none"),
        (describe(at="200 mm"), "none", "none"),
        (describe(report={"number": "2"}), "none", "none"),
        (describe(device={"model": "T2"}), "class-i", "c1pc"),
        (describe(BLE | {"antenna_gain": "0 dBi"}), "class-i", "c2pc"),
        (describe(BLE | {"antenna_gain": "5 dBi"}), "class-ii", "c2pc"),
        (describe(at="15 mm"), "class-ii", "c2pc"),
        (describe(BLE | {"conducted_power": "-1 dBm"}), "class-i", "c3pc"),
        (describe(BLE | {"conducted_power": "5 dBm"}), "new-application", "c3pc"),
        (describe(BLE | {"tune_up": "1 dB"}), "new-application", "c3pc"),
        (describe(BLE | {"band": "2400-2483.5 MHz"}), "new-application", "c3pc"),
        (describe(device={"hmn": "Host"}), "class-ii", "c4pc"),
        (
            describe(device={"fcc_id": "2AXYZ-T2", "ic": "99999-T2"}),
            "new-application",
            "new-application",
        ),
        (describe(BLE, radio("915 MHz", "1 mW")), "new-application", "new-application"),
        (describe(BLE | {"antenna_gain": "40 dBi"}), "not-permissive", "not-permissive"),
    ],
)
def test_the_likely_class_of_change(new, fcc, ised):
    assert [ruling["hint"]["class"] for ruling in diff(describe(), new)["assessments"]] == [
        fcc,
        ised,
    ]


def test_radios_that_now_run_together_are_a_class_ii_change():
    hint = diff(describe(BLE, BLE, simultaneous=[]), describe(BLE, BLE))["assessments"][0]["hint"]
    assert (hint["class"], "run together" in hint["reason"]) == ("class-ii", True)


def test_against_stored_results_of_format_1():
    stored = DATA / "format-1"
    done = run("diff", stored / "out/sensor.json", stored / "sensor.yaml", "--json")
    (found,) = json.loads(done.stdout)["diffs"]
    assert (done.returncode, found["inputs"]) == (0, [])
    assert [ruling["hint"]["class"] for ruling in found["assessments"]] == ["none", "none"]


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        ("[]", "not a results file"),
        ('{"format": 1, "devices": [{}]}', "not a results file"),
        ('{"format": 2}', "upgrade"),
    ],
)
def test_a_json_file_that_is_not_ours(family, content, advice):
    done = run("diff", save(family / "old.json", content), "in/a.yaml")
    assert (done.returncode, advice in done.stderr) == (2, True)


def test_since_a_revision_with_its_bases_and_tables(family):
    save(family / "in/t.csv", "Mode,Power (dBm)\nM,6\n")
    edit("in/a.yaml", "device:", "transmitters: [{name: A, channels: t.csv}]\ndevice:")
    identity = "-c", "user.name=Test", "-c", "user.email=test@example.invalid"
    for arguments in ["init"], ["add", "."], [*identity, "commit", "-m", "Filed"], ["tag", "filed"]:
        subprocess.run(["git", *arguments], check=True, capture_output=True)
    edit("in/_base.yaml", "2 dBi", "4 dBi")
    edit("in/t.csv", "M,6", "M,5")
    Path("in/c.yaml").rename("in/d.yaml")
    a, b, d, c = json.loads(run("diff", "in", "--since", "filed", "--json").stdout)["diffs"]
    assert {(i["old"], i["new"]) for i in a["inputs"]} == {("2 dBi", "4 dBi"), ("6 dBm", "5 dBm")}
    assert (b["inputs"], d["old"], c["new"]) == ([], None, None)
    shown = run("diff", "a.yaml", "--since", "filed", cwd=family / "in").stdout
    assert "Hint for the TCB, who decides: Class II" in shown
    assert "no revision" in run("diff", "in", "--since=--output=x").stderr


def fcc_class(old, new):
    return diff(old, new)["assessments"][0]["hint"]["class"]


def with_modes(**modes):
    return describe(BLE | {"modes": [{"name": name, **keys} for name, keys in modes.items()]})


def powers(**dbm):
    return with_modes(**{name: {"conducted_power": f"{x} dBm"} for name, x in dbm.items()})


def at_5_mm(*transmitters, **exposure):
    return describe(*transmitters, at="5 mm", exposure=exposure, rules=["fcc"])


TINY = radio("2440 MHz", "0.2 mW")
SAR = BLE | {"measured": {"sar": "0.6 W/kg"}}
COIL = {"turns": 2, "current": "1 A", "size": "40 mm", "distance": "5 mm"}
U_NII = {"Low": {"band": "5180-5240 MHz"}, "High": {"band": "5745-5825 MHz"}}


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        (with_modes(**U_NII), with_modes(**U_NII, Middle={"band": "5500-5700 MHz"})),
        (at_5_mm(SAR), at_5_mm(SAR | {"name": "New", "measured": {"sar": "1.4 W/kg"}})),
        (at_5_mm(TINY, body="limb"), at_5_mm(TINY)),
        (describe(exposure={"population": "occupational"}), describe()),
        (describe(exposure={"category": "fixed"}), describe()),
        (at_5_mm(TINY, TINY, antenna_spacing="3 cm"), at_5_mm(TINY, TINY, antenna_spacing="2 cm")),
        (at_5_mm(TINY | {"duty_cycle": "10 %"}), at_5_mm(TINY | {"duty_cycle": "11 %"})),
        (powers(Low=0, High=4), powers(Low=3, High=4)),
        (powers(Low=0, High=4), powers(Renamed=3, High=4)),
        (powers(Low=0, High=4), powers(One=3, Two=4)),
        (powers(Low=0, High=4), powers(Low=0, High=4, Another=0)),
        (describe(BLE | {"cable_loss": "1 dB"}), describe()),
        (describe(BLE | {"eirp": "1 dBm"}), describe(BLE | {"eirp": "2 dBm"})),
        (
            describe(BLE | {"measured_power": "1 dBm"}),
            describe(BLE | {"measured_power": "2 dBm"}),
        ),
        (describe(TINY | {"coil": COIL}), describe(TINY | {"coil": COIL | {"current": "2 A"}})),
        (
            describe(BLE, BLE, simultaneous="none"),
            describe(BLE | {"name": "X"}, BLE | {"name": "Y"}),
        ),
    ],
)
def test_class_i_is_for_the_harmless_direction_only(better, worse):
    assert fcc_class(better, worse) in ("class-ii", "new-application")
    assert fcc_class(worse, better) == "class-i"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (describe(BLE | {"antenna": "Dipole"}), describe(BLE | {"antenna": "PIFA"})),
        (describe(), describe(BLE | {"measured": {"power_density": "1 mW/m2"}})),
        (describe(), describe(BLE | {"antenna_gain": ["-9 dBi", "-9 dBi"]})),
        (describe(), describe(device={"contains": "2AXYZ-MODULE"})),
        (at_5_mm(TINY), at_5_mm(TINY, body="implant")),
    ],
)
def test_a_change_that_is_not_known_to_be_harmless_is_class_i_in_neither_direction(old, new):
    assert (fcc_class(old, new), fcc_class(new, old)) == ("class-ii", "class-ii")


def test_more_distance_into_a_stricter_rule_is_not_class_i():
    # On a limb Pth is 2.5 times higher, but only under 20 cm.
    old, new = (describe(at=at, exposure={"body": "limb"}) for at in ("19 cm", "20 cm"))
    assert fcc_class(old, new) == "class-ii"


def test_renaming_alone_is_harmless_and_hides_nothing_from_ised():
    assert fcc_class(powers(Low=0, High=4), powers(One=4, Two=0)) == "class-i"
    old, new = describe(SAR), describe(SAR | {"name": "New", "measured": {"sar": "1 W/kg"}})
    assert diff(old, new)["assessments"][1]["hint"]["class"] == "c2pc"


def test_one_radio_swapped_for_another_is_a_new_application():
    found = diff(describe(), describe(radio("915 MHz", "1 mW") | {"name": "LoRa"}))
    assert [ruling["hint"]["class"] for ruling in found["assessments"]] == ["new-application"] * 2
