"""What is forgiven in the layout never changes a value, and the reader and the editor agree."""

import random

import pytest
import yaml
from helpers import CLEAN, html_of, text_of

from rfexposure import InputError
from rfexposure.device.yaml import reader
from rfexposure.device.yaml.edit import edited, values_of
from rfexposure.device.yaml.spans import as_read

LINES = ["one", "# two", "#3", "a # b", "a\t# b", "a:\u00a0b", "-\u00a0c", "- \u202fd", "無 😀"]
INDENTED = ["\t# e", "  # f", "\u00a0g", "\u00a0# h", "\ti", ""]
SIGNS = [*" \t\n\r#:-,?'\"[]{}|>&*!%\u00a0\u2028\x85\ufeff😀", "\t#", "\n\t", ": ", "\n  ", "\r\n"]
FILE = (
    "a:\n  b: 1 # c\n  d: |\n    e\n    f\ng:\n  - {h: 'i', j: [k, l]}\n  - m: &n \"o\"\nz: end\n"
)


def plain(value):
    value = getattr(value, "value", value)
    if isinstance(value, dict):
        return {key: plain(inner) for key, inner in value.items() if key}
    return [plain(item) for item in value] if isinstance(value, list) else value


def checked(text):
    """What `check` reads, or None if it refuses."""
    problems = []
    try:
        root = reader.parse(as_read(text), "d.yaml", problems)
    except InputError:
        return None
    return None if problems else plain(root)


@pytest.mark.parametrize("typed", ["|\n    A\n    # 2 B", ">\n    A\n    # 2 B", "'A\n    # 2 B'"])
def test_a_line_of_text_that_starts_with_a_hash_reaches_the_exhibit(typed):
    assert "A # 2 B" in text_of(html_of(f"{CLEAN}report:\n  remarks: {typed}\n"))


def test_a_text_reads_as_yaml_has_it_whatever_the_layout_round_it():
    chance = random.Random(1)
    for _ in range(500):
        sound, slipped = ["top:"], ["top:"]
        for key in "abc":
            opening, closing = chance.choice([("|", ""), (">-", ""), ("'x", "'"), ('"x', '"')])
            more = LINES if closing else LINES + INDENTED
            lines = [chance.choice(LINES), *chance.choices(more, k=3)]
            text = "".join(f"\n    {line}" if line else "\n" for line in lines) + closing
            space = chance.choice(" \u00a0")
            remark = chance.choice(["", "\n\t# r", "\n\t\t\t\t\t# r", "\n \t # r", "\n\t"])
            sound.append(f"  {key}: {opening}{text}")
            text = text.replace("\n    ", "\n" + space * 4)
            slipped.append(f"{space * 2}{key}:{space}{opening}{text}{remark}")
        values = yaml.safe_load("\n".join(sound))["top"]
        expected = {"top": {key: value.strip() for key, value in values.items()}}
        text = "\n".join(slipped)
        assert (checked(text), values_of(text, "d.yaml")) == (expected, expected), text


def test_the_form_opens_and_edits_just_what_check_reads():
    chance, opened = random.Random(2), 0
    for _ in range(3000):
        text = FILE
        for _ in range(chance.randint(1, 3)):
            place = chance.randrange(len(text))
            text = text[:place] + chance.choice(SIGNS) + text[place:]
        if (expected := checked(text)) is None:
            with pytest.raises(InputError):
                values_of(text, "d.yaml")
            continue
        values = values_of(text, "d.yaml")
        assert (plain(values), edited(text, values, "d.yaml")) == (expected, text), text
        # A key that is written after a ? is not edited: the form says to use a text editor.
        if isinstance(values, dict) and values.get("z") == "end" and "?" not in text:
            opened += 1
            changed = edited(text, values | {"z": "new"}, "d.yaml")
            assert checked(changed) == expected | {"z": "new"}, text
    assert opened > 500


def test_a_longer_value_leaves_a_comment_that_starts_with_a_number_a_comment():
    assert edited("a: 1  #2 of 3\n", {"a": "1.25"}, "d.yaml") == "a: 1.25  #2 of 3\n"
