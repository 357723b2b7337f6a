"""`diff` knows positions, dishes, readings, reflection and a gain that is found."""

import copy

import pytest
from helpers import BLE, describe, radio, results_of

from rfexposure.changes.diff import compare

SIDES = [{"side": side, "e_field": "3 V/m", "h_field": "0.2 A/m"} for side in ("Top", "Left")]
DEVICES = {
    "watch": describe(
        BLE | {"conducted_power": "1 mW"},
        at="5 mm",
        positions=[{"name": "Wrist", "body": "limb"}, {"name": "Mouth", "separation": "10 mm"}],
    ),
    "dish": describe(radio("14250 MHz", "2 W", "46.6 dBi", dish={"diameter": "1.8 m"}), at="10 m"),
    "module": describe({"band": "LTE 13", "conducted_power": "24 dBm", "antenna_gain": "auto"}),
    "charger": describe(
        {
            "band": "111-148 kHz",
            "conducted_power": "15 W",
            "charger": {"contact": True},
            "measured": {"readings": SIDES},
        }
    ),
}


def changed(name, path, value):
    content = holder = copy.deepcopy(DEVICES[name])
    *steps, last = (int(step) if step.isdecimal() else step for step in path.split("."))
    for step in steps:
        holder = holder[step]
    holder[last] = value
    return compare(results_of(DEVICES[name]), results_of(content))


@pytest.mark.parametrize(
    ("name", "path", "value", "expected"),
    [
        ("watch", "positions.1.separation", "15 mm", "class-i"),
        ("watch", "positions.1.name", "Face", "class-i"),
        ("watch", "positions.1.basis", "As declared", "none"),
        ("watch", "positions", DEVICES["watch"]["positions"][:1], "class-i"),
        ("watch", "positions.1.separation", "7 mm", "class-ii"),
        ("watch", "positions.0.body", "head-trunk", "class-ii"),
        ("watch", "positions", [*DEVICES["watch"]["positions"], {"name": "Pocket"}], "class-ii"),
        ("watch", "positions", None, "class-ii"),
        (
            "watch",
            "positions.1.transmitters",
            [{"name": "A", "conducted_power": "2 mW"}],
            "new-application",
        ),
        ("dish", "transmitters.0.dish.diameter", "1.7 m", "class-ii"),
        ("dish", "transmitters.0.dish.efficiency", "0.9", "class-ii"),
        ("dish", "transmitters.0.conducted_power", "1 W", "class-i"),
        ("dish", "exposure.reflection", "ground", "class-ii"),
        ("dish", "exposure.reflection", "none", "none"),
        ("module", "transmitters.0.conducted_power", "23 dBm", "class-ii"),
        ("module", "transmitters.0.radiated_limit", "1 W EIRP", "class-ii"),
        ("module", "transmitters.0.band", "LTE 14", "new-application"),
        ("charger", "transmitters.0.measured.readings.0.h_field", "0.1 A/m", "class-i"),
        ("charger", "transmitters.0.measured.readings.1.e_field", "4 V/m", "class-ii"),
        ("charger", "transmitters.0.measured.readings", SIDES[:1], "class-ii"),
        ("charger", "transmitters.0.charger.contact", False, "class-ii"),
    ],
)
def test_the_class(name, path, value, expected):
    assert changed(name, path, value)["assessments"][0]["hint"]["class"] == expected


def test_a_change_is_named_by_its_position_or_its_side():
    diff = changed("watch", "positions.1.separation", "7 mm")
    assert [each["key"] for each in diff["inputs"]] == ["positions.Mouth.separation"]
    assert [each["subject"] for each in diff["assessments"][0]["results"]] == [
        "A (Wrist)",
        "A (Mouth)",
    ]
    (change,) = changed("watch", "transmitters.0.antenna_gain", "1 dBi")["inputs"]
    assert change["positions"] == ["Wrist", "Mouth"]
    (change,) = changed("charger", "transmitters.0.measured.readings.0.h_field", "0.1 A/m")[
        "inputs"
    ]
    assert change["key"] == "measured.readings.Top.h_field"
