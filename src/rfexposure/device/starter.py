"""A commented device file to start from, for each kind of product."""

import re
from functools import cache
from pathlib import Path

KINDS = {
    "bluetooth": "Bluetooth or another small radio",
    "wifi": "Wi-Fi, with several antennas",
    "nfc": "NFC or RFID, by its field strength",
    "cellular-module": "Cellular module, with the gains for its grant",
    "charger": "Wireless charger, for your measured fields",
    "two-way-radio": "Two-way radio, with operator and bystanders",
    "dish": "Dish: earth station, link or radar",
}
TO_MEASURE = {
    "nfc": "Type the field strength from your test report, and delete the example's eirp.",
    "charger": "A charger cannot be judged until you type its E-field and H-field readings, under "
    "'measured'.",
}
_EXAMPLES = """\
examples:
  # The exhibit is a DRAFT while any value above still reads as it does in this list.
  # Type your own values above, not here. If an example is right for your product,
  # confirm it: delete it here.
"""
# The name of a radio, a mode or a position only tells it from the others, and is no example.
_VALUE = re.compile(r"(?<!- )(?<!- \{)\b(\w+): +([^\s,}][^,}\n]*)")


def part(name: str) -> str:
    return (Path(__file__).with_name("starters") / f"{name}.yaml").read_text("utf-8")


def starter(kind: str) -> bytes:
    """The top and the bottom are the same for every kind."""
    text = "\n".join(map(part, ("_top", kind, "_bottom")))
    return f"{text}\n{examples_in(text)}".encode()


@cache
def starters_values() -> list[list[tuple[str, str]]]:
    """The keys and texts of each starter, and of the top of a file that is made around a table."""
    return [_values(part(name)) for name in (*KINDS, "_table")]


def _values(text: str) -> list[tuple[str, str]]:
    return [(key, value.strip()) for key, value in _VALUE.findall(re.sub("#.*", "", text))]


def examples_in(text: str) -> str:
    """The key `examples`, for all the values in a starter's text."""
    texts: dict[str, list[str]] = {}
    for key, value in _values(text):
        texts.setdefault(key, []).append(value)
    listed = {key: f"[{', '.join(each)}]" if each[1:] else each[0] for key, each in texts.items()}
    return _EXAMPLES + "".join(f"  {key}: {value}\n" for key, value in listed.items())
