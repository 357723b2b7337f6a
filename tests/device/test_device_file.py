import dataclasses
import json

import pydantic
import pytest
from helpers import BLE, CLEAN, describe, problem, problems, read, results_of
from hypothesis import given, settings
from hypothesis import strategies as st

import rfexposure


def test_text_stays_as_typed_and_the_model_is_frozen():
    device = read(CLEAN)
    assert (device.identity.model, device.identity.hvin, device.identity.pmn) == (
        "010",
        "1.10",
        "NO",
    )
    with pytest.raises(dataclasses.FrozenInstanceError):
        device.rules = ()
    with pytest.raises(pydantic.ValidationError):
        device.sources[0].radio.duty_cycle = 0.5


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings_and_line_ends(encoding, line_end):
    assert results_of(CLEAN.replace("\n", line_end).encode(encoding)) == results_of(CLEAN)


def test_an_eastern_code_page_is_not_read_as_western():
    content = "device:\n  applicant: 株式会社サンプル\n".encode("shift_jis")
    assert (problem(content).line, "UTF-8" in problem(content).message) == (2, True)


@pytest.mark.parametrize(
    ("old", "new", "line", "advice"),
    [
        ("antenna_gain", "antena_gain", 15, "did you mean 'antenna_gain'"),
        ("antenna_gain", "TX power", 15, "did you mean 'conducted_power'"),
        ("antenna_gain", "mesured_power", 15, "did you mean 'measured_power'"),
        ("pmn", "IC Number", 7, "did you mean 'ic'"),
        ("antenna_gain", "gain", 15, "did you mean 'antenna_gain'"),
        ("    antenna_gain", "antenna_gain", 15, "belongs under 'transmitters'"),
        ("  pmn: NO", "  model: 2", 7, "duplicate"),
        ("  pmn: NO", "  FCC-ID: 2", 7, "duplicate"),
        ("  model: 010\n", "", 1, "missing"),
        ("[fcc]", "[]", 10, "empty"),
        ("[fcc]", "[fcc, fcc-v06]", 10, "never mixed"),
        ("[fcc]", "[ised6, isde-5]", 10, "did you mean 'ised-5'"),
        ("rules: [fcc]", "prefer: [mpe]", 10, "did you mean 'fcc-mpe'"),
        ("rules: [fcc]", "confirmed: [everything]", 10, "not known"),
        ("rules: [fcc]", "format: 2\nnew_key: 1", 10, "upgrade"),
        ("rules: [fcc]", "simultaneous: [NFC, WiFi]", 10, "no transmitter is named 'WiFi'"),
        ("20 cm", "5 mm\n  category: mobile", 10, "portable"),
        ("20 cm", "20 cm\n  category: portable", 10, "under 20 cm"),
        ("    antenna_gain: 0 dBi", "    eirp: 1 mW", 14, "keep one"),
        ("    antenna_gain: 0 dBi", "    frequency: 1 MHz", 13, "keep one"),
        ("    antenna_gain: 0 dBi", "  - {name: NFC, frequency: 1 MHz, eirp: 1 mW}", 15, "rename"),
    ],
)
def test_a_slip_gets_its_line_and_advice(old, new, line, advice):
    found = problems(CLEAN.replace(old, new))
    assert any(p.line == line and advice in p.message for p in found), found


def test_all_errors_come_at_once():
    content = CLEAN.replace("20 cm", "20").replace("hvin", "hvn").replace("0 dBi", "0")
    content += "  - name: BLE\n    conducted_power: 4 dBm\n"
    assert [p.line for p in problems(content)] == [6, 9, 15, 16, 16]
    assert str(problems(content)[1]).startswith(
        "d.yaml:9: exposure.separation: the unit is missing;"
    )


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"antenna_gain": None}, "needs an antenna gain"),
        ({"conducted_power": "8 ± 1 dBm", "tune_up": "1 dB"}, "keep one"),
        ({"tune_up": "1 dB", "measured_power": "5.1 dBm"}, "above the declared maximum of 5.00"),
        ({"measured": {"sar": "1 W/kg"}, "separation": "auto"}, "one distance only"),
        ({"measured": {"report": "R1"}}, "no result"),
        ({"coil": {"turns": 1, "current": "1 A", "size": "4 cm"}}, "add distance"),
    ],
)
def test_nothing_is_guessed(keys, advice):
    assert advice in problem(describe(BLE | keys)).message


@pytest.mark.parametrize(
    ("device", "rules"),
    [
        ({"ic": None}, ("fcc",)),
        ({"fcc_id": None}, ("ised-6",)),
        ({}, ("fcc", "ised-6")),
        ({"fcc_id": None, "ic": None}, ("fcc", "ised-6")),
    ],
)
def test_default_rules_follow_the_identifiers(device, rules):
    assert read(describe(device=device)).rules == rules


def outcome(content, files=None):
    try:
        return json.dumps(results_of(content, files), allow_nan=False)
    except rfexposure.InputError as error:
        assert all(p.file and p.line and p.message for p in error.problems), error.problems
        return str(error)


@given(st.binary() | st.text())
def test_any_file_gives_a_device_or_a_located_error(content):
    assert outcome(content)
    assert outcome(describe(BLE | {"channels": "t.csv"}), {"t.csv": content})


@settings(max_examples=240)
@given(
    st.integers(0, len(CLEAN)),
    st.integers(0, 6),
    st.text(" \n\t:-[]{},&*!|>'\"#%@<?~0a", max_size=4),
)
def test_any_edit_gives_a_device_or_a_located_error(start, length, text):
    assert outcome(CLEAN[:start] + text + CLEAN[start + length :])


KEYS = [
    "name",
    "modes",
    "measured",
    "coil",
    "sar",
    "channels",
    "remove",
    "separation",
    "antenna_gain",
    "eirp",
    "logo",
    "file",
]
SHAPES = st.recursive(
    st.sampled_from([None, "", "A", "B", "1 mW", "auto", "none", "true", "2 dBi", "d.yaml"]),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner, max_size=3)
    ),
    max_leaves=6,
)
PLACES = [
    "device",
    "exposure",
    "rules",
    "prefer",
    "transmitters",
    "simultaneous",
    "report",
    "extends",
    "format",
]


@settings(max_examples=360)
@given(st.sampled_from(PLACES + KEYS), SHAPES, st.booleans())
def test_any_shape_gives_a_device_or_a_located_error(key, shape, as_variant):
    base = describe(
        BLE | {"eirp": "1 mW", "measured": {"sar": "1 W/kg"}}, BLE, simultaneous=["A", "B"]
    )
    content = {"extends": "b.yaml", "transmitters": [{"name": "A"}]} if as_variant else describe()
    (content if key in PLACES else content["transmitters"][0])[key] = shape
    assert outcome(content, {"b.yaml": base})
