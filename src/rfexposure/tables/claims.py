"""A lab's own results in its table, kept for comparing with ours."""

import re
from dataclasses import dataclass, field

from rfexposure.inputs.tree import Node
from rfexposure.quantities import parsers
from rfexposure.quantities.rounding import Parse, Span, overlap, span
from rfexposure.quantities.spelling import split, tidy, unit_key
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.headings.parts import POWER_UNITS
from rfexposure.tables.meanings.cells import Cells

LEFT_OUT = "left out"
# The first column of the regulators' own tables, which stands for any nearer distance.
UNDER_5_MM = r"^(?:<=?|≤|≦) ?(?=5(?:[.,]0+)? ?mm|0[.,]50* ?cm)"


@dataclass(frozen=True, eq=False)
class Claim:
    """The modes that are made from one row share its claims."""

    kind: str
    """A column's role, POWER, GAIN or LEFT_OUT."""
    value: float
    span: Span
    """What it may have been before it was rounded."""
    unit: str
    """That of the value: mW, W/m², V/m, cm, or none."""
    typed_unit: str
    at_cm: float | None
    is_averaged: bool
    heading: str
    cell: Node = field(repr=False)
    key: str = ""
    """For what was left out: the key that it would have given. Its heading then names it."""

    def allows(self, ours: float) -> bool:
        """Whether the two differ by no more than its rounding, or by no more than 2 %."""
        return overlap(self.span, (ours, ours)) or abs(ours - self.value) <= 0.02 * ours

    def __str__(self) -> str:
        return f"{self.cell.place} {self.heading} {self.cell.text}"


def _reader(unit: str) -> tuple[Parse, str] | None:
    def plain(text: str) -> float:
        return float(split(text, "")[0]) / (100 if unit == "%" else 1)

    if unit in POWER_UNITS:
        return parsers.power_mw, "mW"
    if unit in parsers.DENSITIES:
        return (lambda text: parsers.scaled(text, parsers.DENSITIES, "")), "W/m²"
    if unit == "v/m":
        return plain, "V/m"
    if unit in parsers.METRES:
        return parsers.length_cm, "cm"
    return (plain, "") if unit in ("", "%", *parsers.FACTORS) else None


def claim_in(cells: Cells, row: int, column: Column, kind: str) -> Claim | None:
    """None for a cell with no figure, such as Pass or N/A. ValueError for one that is garbled."""
    if (
        not re.match(r"[<≤≦>≥=~≈ ]*[-−+]?[.,]?\d", cells.text(row, column))
        or cells.look(row, column).refusal
    ):
        return None
    typed = cells.quantity(row, column)
    text = re.sub(r"^[<≤≦>≥=~≈ ]+| ?\(.*", "", tidy(parsers.split_tolerance(typed)[0]))
    text = re.sub(r"(?<=\.\d{3}) (?=\d)", "", text)  # 0.031 5, as ISO 80000 groups digits.
    typed_unit = split(text, "a number")[1]
    if (reader := _reader(unit_key(typed_unit))) is None:
        return None
    parse, unit = reader
    ends = span(text, parse)
    value = parse(text) if ends[0] or split(text, "")[0] else 0
    at_cm = parsers.length_cm(tidy(column.meaning.at)) if column.meaning.at else None
    place = cells.place(row, column, typed)
    return Claim(
        kind, value, ends, unit, typed_unit, at_cm, column.is_averaged, column.heading, place
    )
