"""The numbers in a piece of text, each with its unit, its range or its tolerance."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rfexposure.audit.reading.units import NUMBER, UNIT, Measure, Unit, number_in, unit_named

_QUANTITY = re.compile(
    rf"(?:(?<![\w.^/])(?P<sign>[-+±])|(?<=[=:(] )(?P<spaced>-) |(?<![\w.^])(?<!\d,))"
    rf"(?P<number>{NUMBER})(?!\.?\d)"
    rf"(?:(?: ?(?P<first>{UNIT}))? ?(?:(?:[-~]|to) ?(?P<top>-?{NUMBER})"
    rf"|\(?± ?(?P<plus>{NUMBER})(?: ?dB\b)?\)?))?"
    rf"(?:(?:[ \t]{{0,12}}| ?\n *(?=\S\S))(?P<unit>{UNIT})"
    rf"|[ \t]{{0,12}}[(\[] ?(?P<bracketed>{UNIT}) ?[)\]]"
    rf"|(?![A-Za-wyz]))"
)
_PLAIN = re.compile(rf"({NUMBER})(?: ?({UNIT}))?")


@dataclass(frozen=True)
class Quantity:
    start: int
    end: int
    number: float
    half: float
    unit: Unit | None
    top: float | None = None
    plus_db: float | None = None
    is_tolerance: bool = False
    is_vague: bool = False
    """1,234 is a thousand times more in one country than in the next."""


def quantities_in(text: str) -> Iterator[Quantity]:
    at = 0
    while match := _QUANTITY.search(text, at):
        quantity = _quantity(match)
        at = quantity.end
        yield quantity


def _quantity(match: re.Match[str]) -> Quantity:
    number, half = number_in(match["number"])
    number *= -1 if "-" in (match["sign"], match["spaced"]) else 1
    name = match["unit"] or match["bracketed"] or match["first"]
    unit, end, top = unit_named(name) if name else None, match.end(), None
    if match["top"]:
        top = number_in(match["top"].lstrip("-"))[0] * (-1 if match["top"][0] == "-" else 1)
        first = unit_named(match["first"]) if match["first"] else unit
        if unit and first and first.measure is unit.measure is Measure.FREQUENCY:
            number *= first.scale / unit.scale
        elif first != unit or top <= number or (match["first"] and not match["unit"]):
            # It is a difference, such as 12 dBm - 2.15 dB.
            alone = _PLAIN.match(match.string, match.start("number"))
            assert alone
            unit, end, top = unit_named(alone[2]) if alone[2] else None, alone.end(), None
    return Quantity(
        match.start(),
        end,
        number,
        half,
        unit,
        top,
        number_in(match["plus"])[0] if match["plus"] else None,
        match["sign"] == "±",
        bool(re.fullmatch(r"[1-9]\d{0,2},\d{3}", match["number"])),
    )
