"""A starter's values keep the exhibit a draft until each is replaced or confirmed."""

import re

import pytest
import yaml
from helpers import (
    BLE,
    DEVICES,
    codes,
    describe,
    html_of,
    problem,
    read,
    results_of,
    text_of,
)

from rfexposure.device.starter import KINDS, starter
from rfexposure.family.plan import inputs_digest

GAIN = {"antenna_gain": "2 dBi"}
LAYOUTS = ["report", "brief", "section", "letter"]


def named(content, files=None):
    """The examples that the warning names, each with its line."""
    told = (r.message for r in read(content, files).remarks if r.code == "example-values")
    return [each for text in told for each in re.findall(r"(\w+): ([^:]*?) \(line (\d+)\)", text)]


def keys(content, files=None):
    return [key for key, _, _ in named(content, files)]


def values_in(node, is_item=False):
    if isinstance(node, list):
        return [each for item in node for each in values_in(item, True)]
    own = [(k, v) for k, v in node.items() if isinstance(v, str) and not (is_item and k == "name")]
    return own + [each for v in node.values() if not isinstance(v, str) for each in values_in(v)]


@pytest.mark.parametrize("kind", KINDS)
def test_a_starter_lists_each_of_its_values_once_and_holds_no_measurement(kind):
    file = yaml.load(starter(kind), yaml.BaseLoader)
    entries = file.pop("examples").items()
    listed = [(k, text) for k, v in entries for text in (v if isinstance(v, list) else [v])]
    assert sorted(listed) == sorted(values_in(file)) == sorted(set(listed))
    assert not re.search("measured|field", str(file))


def test_the_chargers_starter_asks_for_readings_and_is_judged_once_they_are_typed():
    text = starter("charger").decode()
    assert "add measured: with readings" in problem(text).message
    text = re.sub(r"(?m)^    # (?=measured|  )", "    ", text)
    text = text.replace("e_field: , h_field: ", "e_field: 2 V/m, h_field: 0.1 A/m")
    assert (results_of(text)["verdict"], "contact" in keys(text)) == ("compliant", True)


def test_the_warning_names_each_example_at_its_line():
    text = starter("bluetooth").decode()
    found = named(text)
    assert len(found) == 8
    assert all(f"{k}: {value}" in text.split("\n")[int(line) - 1] for k, value, line in found)


def test_replacing_or_confirming_clears_one_mark_and_rearranging_none():
    text = starter("wifi").decode()
    before = keys(text)
    assert len(keys(text.replace("antenna_gain: 3 dBi", "antenna_gain: 5 dBi"))) == len(before) - 1
    assert len(keys(text.replace("[3 dBi, 4 dBi]", "[4 dBi]"))) == len(before) - 1
    file = yaml.safe_load(text)
    file["transmitters"].reverse()
    file["transmitters"][0]["name"] = "Renamed"
    assert sorted(keys(yaml.safe_dump(file))) == sorted(before)
    file["transmitters"].append(file["transmitters"][1] | {"name": "Copy"})
    assert keys(file).count("antenna_gain") == 3
    assert keys(text.replace("    antenna_gain", "    Antenna Gain")) == before


def test_a_variant_has_the_marks_of_what_it_inherits_and_cannot_delete_them():
    files = {"_b.yaml": describe(examples=GAIN | {"separation": "20 cm"})}
    variant = {"extends": "_b.yaml", "examples": None}
    assert keys(variant, files) == ["separation", "antenna_gain"]
    assert keys(variant | {"transmitters": [{"name": "A", **GAIN}]}, files) == ["separation"]
    assert keys(variant | {"positions": [{"name": "P", "separation": "1 cm"}]}, files) == [*GAIN]
    assert keys({"extends": "_b.yaml", "examples": GAIN}, {"_b.yaml": describe()}) == []


def test_confirming_changes_no_input_but_outdates_the_exhibit():
    marked = describe(examples=GAIN | {"band": BLE["band"]})
    devices = [read(each) for each in (marked, describe(examples=GAIN), describe())]
    assert len({(device.fingerprint, device.inputs_json) for device in devices}) == 1
    assert len(set(map(inputs_digest, devices))) == 3
    assert "example-values" not in codes(results_of(describe(examples={"band": "LTE 2"})))


@pytest.mark.parametrize(
    ("examples", "advice"),
    [
        ("yes", "keys are needed"),
        (["antenna_gain"], "keys are needed"),
        ({"antenna_gain": {"a": "b"}}, "one value"),
        ({"antena_gain": "2 dBi"}, "antenna_gain"),
        ({"rules": ["fcc"]}, "left margin"),
    ],
)
def test_an_entry_that_could_mark_nothing_is_an_error(examples, advice):
    assert advice in problem(describe(examples=examples)).message


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_is_a_draft(layout):
    file = describe(report={"layout": layout})
    assert "DRAFT" in text_of(html_of(file | {"examples": GAIN}))
    assert "DRAFT" not in text_of(html_of(file))


@pytest.mark.parametrize("layout", ["report", "brief", "letter"])
def test_a_draft_carries_no_signature(layout):
    files = {"s.svg": (DEVICES / "drawings/lab-logo.svg").read_bytes()}
    file = describe(report={"layout": layout, "signatories": [{"signature": "s.svg"}]})
    assert 'alt="Signature"' not in html_of(file | {"examples": GAIN}, files)
    assert 'alt="Signature"' in html_of(file, files)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_line_to_sign_on_comes_after_a_warning_not_to(layout):
    file = describe(report={"layout": layout}, rules=["fcc", "ised-6"])
    found = re.findall("do not sign|Signature:", text_of(html_of(file | {"examples": GAIN})))
    places = {"report": 2, "section": 0}.get(layout, 1)
    assert found == ["do not sign", "Signature:"] * places
    assert "do not sign" not in html_of(file)


@pytest.mark.parametrize(
    "typed", ["conducted_power: 30 dBm", "conducted_power: 23 dBm", "duty_cycle: 25 %"]
)
def test_a_real_value_that_is_typed_into_the_list_confirms_nothing(typed):
    above = starter("bluetooth").decode().partition("\nexamples:")[0].replace("BS-1", "X-1")
    stale = f"{above}\nexamples:\n  model: BS-1\n"
    assert not read(stale).has_examples
    assert read(f"{stale}  {typed}\n").has_examples
    assert [": ".join(each[:2]) for each in named(f"{stale}  {typed}\n")] == [typed]
