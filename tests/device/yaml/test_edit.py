import copy

import pytest
from helpers import DEVICES
from hypothesis import given, settings
from hypothesis import strategies as st

from rfexposure import InputError
from rfexposure.device.starter import KINDS, starter
from rfexposure.device.yaml import reader
from rfexposure.device.yaml.edit import edited, values_of

FILE = """\
# Top
Device:
  Name: 'Door reader'   # as sold
  model: 010

  # fcc_id: soon
exposure: {separation: 20 cm,  body: limb}
transmitters:   # all of them
- name: A       # first
  Antenna Gain: [3 dBi, 3 dBi]
  tune_up:   # to come
# Between
- {name: B, band: LTE 2}
# End
"""
ANCHORED = """\
transmitters:
  - &first
    name: A
    antenna_gain: &gain 2 dBi
    basis: |
      Two

      lines
  - <<: *first
    name: B
  - {name: C, antenna_gain: *gain}
"""


def after(change, text=FILE):
    values = values_of(text, "d.yaml")
    change(values)
    return edited(text, values, "d.yaml")


@pytest.mark.parametrize(
    ("change", "old", "new"),
    [
        (lambda v: None, "", ""),
        (lambda v: v["Device"].update(Name="Lock"), "'Door reader'   #", "'Lock'          #"),
        (lambda v: v["Device"].update(model="a: b #1"), "010", "'a: b #1'"),
        (lambda v: v["Device"].update(ic="1-A"), "010\n", "010\n  ic: 1-A\n"),
        (lambda v: v["Device"].pop("model"), "  model: 010\n", ""),
        (lambda v: v["exposure"].update(separation="2,5 cm"), "20 cm", "'2,5 cm'"),
        (lambda v: v["transmitters"][0].pop("tune_up"), "tune_up:   # to", "# to"),
        (lambda v: v["exposure"].pop("body"), ",  body: limb", ""),
        (lambda v: v["transmitters"][0].update(tune_up="1 dB"), "up:   #", "up: 1 dB   #"),
        (
            lambda v: v["transmitters"][0].update({"Antenna Gain": "-1 dBi"}),
            "[3 dBi, 3 dBi]",
            "-1 dBi",
        ),
        (lambda v: v["transmitters"].pop(), "- {name: B, band: LTE 2}\n", ""),
        (lambda v: v["transmitters"].append({"name": "C"}), "2}\n", "2}\n- {name: C}\n"),
        (
            lambda v: v.update(report={"lab": {"name": "L"}}),
            "2}\n",
            "2}\nreport:\n  lab:\n    name: L\n",
        ),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_only_what_was_changed_changes(change, old, new, newline):
    assert old in FILE
    assert after(change, FILE.replace("\n", newline)) == FILE.replace(old, new).replace(
        "\n", newline
    )


def test_a_key_keeps_its_spelling_and_a_later_item_its_comments():
    def change(values):
        values["device"] = values.pop("Device") | {"model": "011"}
        del values["transmitters"][0]

    text = after(change)
    assert "Device:\n  Name: 'Door reader'   # as sold\n  model: 011\n" in text
    assert text.endswith("# all of them\n# Between\n- {name: B, band: LTE 2}\n# End\n")


def test_an_alias_keeps_its_value_when_its_anchor_is_changed():
    text = after(lambda v: v["transmitters"][0].update(antenna_gain="0 dBi"), ANCHORED)
    radios = reader.parse(text, "d.yaml", []).items_of("transmitters")
    assert [radio.text_of("antenna_gain") for radio in radios] == ["0 dBi", "2 dBi", "2 dBi"]
    text = after(lambda v: v["transmitters"][1].update(antenna_gain="5 dBi"), ANCHORED)
    assert ("<<: *first" in text, "*gain" in text, "5 dBi" in text) == (True, True, True)


def test_a_file_that_the_reader_faults_is_not_edited():
    with pytest.raises(InputError, match="duplicate key"):
        values_of("a: 1\na: 2\n", "d.yaml")


TEXTS = [FILE, "\ufeff" + FILE.replace("\n", "\r\n").rstrip(), ANCHORED]
TEXTS += [starter(kind).decode() for kind in KINDS]
TEXTS += [(DEVICES / f"{name}.yaml").read_text("utf-8") for name in ("gateway", "smart-watch")]
WORDS = st.text(" \n\t\u00a0\u2028:#-,?'\"\\[]{}&*!|>%@`~“”a1±無😀", min_size=1, max_size=6)
VALUES = st.recursive(
    WORDS.map(str.strip).filter(bool) | st.sampled_from([None, "null", "~", "--- a", "- a"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from("xyz"), inner),
    max_leaves=4,
)


def containers(value):
    if isinstance(value, dict | list):
        yield value
        for inner in value.values() if isinstance(value, dict) else value:
            yield from containers(inner)


def plain(value):
    value = getattr(value, "value", value)
    if isinstance(value, dict):
        return {key: plain(inner) for key, inner in value.items() if key}
    return [plain(item) for item in value] if isinstance(value, list) else value


@settings(max_examples=240)
@given(st.sampled_from(TEXTS), st.data())
def test_any_changes_read_back_as_they_were_made(text, data):
    values = values_of(text, "d.yaml")
    for _ in range(data.draw(st.integers(1, 3))):
        holder = data.draw(st.sampled_from(list(containers(values))))
        places = [key for key in holder if key] if isinstance(holder, dict) else range(len(holder))
        new, place = copy.deepcopy(data.draw(VALUES)), data.draw(st.sampled_from([None, *places]))
        if place is None:
            holder.append(new) if isinstance(holder, list) else holder.update(added=new)
        elif data.draw(st.booleans()) or holder is values:
            holder[place] = new
        else:
            del holder[place]
    changed = edited(text, values, "d.yaml").replace("\r", "").lstrip("\ufeff")
    assert plain(reader.parse(changed, "d.yaml", [])) == plain(values)
