import jsonschema
import pytest
import yaml
from helpers import BLE, CLEAN, DEVICES, describe, read

from rfexposure.device.model.schema import json_schema
from rfexposure.rules.registry import VOCABULARY


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("field_strength", "Field Strength"),
        ("fcc_id", "FCC ID"),
        ("antenna_gain", "ANTENNA-GAIN"),
        ("[fcc]", "[FCC]"),
        ("[fcc]", "fcc"),
        ("  separation: ", "\u00a0\u00a0separation:\u00a0"),
        ("separation: ", "separation:\t"),
        ("exposure:\n", "exposure:\n\t\n  population: General Population\n  body: Head Trunk\n"),
    ],
)
def test_keys_and_choices_in_any_case(old, new):
    assert read(CLEAN.replace(old, new)).fingerprint == read(CLEAN).fingerprint


def test_the_schema_takes_the_examples_and_refuses_a_wrong_key():
    schema = json_schema(VOCABULARY)
    for file in DEVICES.rglob("*.yaml"):
        jsonschema.validate(yaml.safe_load(file.read_bytes()), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(describe(BLE | {"gain": "2 dBi"}), schema)
