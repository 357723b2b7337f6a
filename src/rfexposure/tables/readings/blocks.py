"""The tables on a sheet of readings: one, or one for each field, each under its own headings."""

import re
from dataclasses import dataclass, field
from itertools import zip_longest

from rfexposure.documents.sheets import Rows
from rfexposure.tables.layouts.header_rows import is_alone
from rfexposure.tables.readings.headings import Heading, field_unit, read_heading

Notes = list[tuple[int, str]]
"""Each with its row number."""
_MOST_ROWS = 3
_VALUE = r"(?i)[<≤]? ?[-+]?[.,]?\d[\d.,]*(?:e[-+]?\d+)? ?(?:\S{0,5}/m|\S?t|mg)?"


@dataclass
class Block:
    line: int
    headings: list[Heading]
    unit: str
    """From a title, for the headings that have none."""
    body: Rows = field(default_factory=dict)
    is_carried: bool = False
    """Its headings are on an earlier sheet."""


def has_value(cells: list[str]) -> bool:
    return any(re.fullmatch(_VALUE, cell) for cell in cells)


def blocks_of(rows: Rows, before: Block | None = None) -> tuple[list[Block], Notes]:
    """And the lines that are neither headings nor readings. A block may have no rows.

    `before` is the last block of the sheet before, which these rows may continue.
    """
    blocks: list[Block] = []
    notes: Notes = []
    if before and (first := _continuing(rows, before)):
        blocks.append(Block(first, list(before.headings), before.unit, is_carried=True))
        notes += [(n, next(filter(None, cells))) for n, cells in rows.items() if n < first]
        rows = {number: cells for number, cells in rows.items() if number >= first}
    words: Rows = {}

    def take(number: int, cells: list[str], may_be_note: bool) -> None:
        filled = list(dict.fromkeys(filter(None, cells)))
        if not blocks or (may_be_note and not filled[1:]):
            notes.append((number, " ".join(filled)))
            return
        block = blocks[-1]
        block.body[number] = cells
        block.headings += [read_heading(i, "") for i in range(len(block.headings), len(cells))]

    def settle(is_last: bool) -> None:
        """Words among the rows of a table are a row of it too, and are refused there."""
        header, headings = _header_in(words)
        for number, cells in words.items():
            if number in header[:1]:
                units = (field_unit(text) for line, text in reversed(notes) if line in words)
                blocks.append(Block(number, headings, next(filter(None, units), "")))
            elif number not in header:
                take(number, cells, is_last or any(number < first for first in header[:1]))
        words.clear()

    for number, cells in rows.items():
        if has_value(cells):
            settle(is_last=False)
            take(number, cells, may_be_note=False)
        else:
            words[number] = cells
    settle(is_last=True)
    return blocks, notes


def _continuing(rows: Rows, before: Block) -> int | None:
    """The first row after any titles, if it has fields where the block before has them."""
    number, cells = next(((n, c) for n, c in rows.items() if not is_alone(c)), (None, []))
    pairs = list(zip(before.headings, cells, strict=False))
    fields = [cell for heading, cell in pairs if heading.is_field and re.search(r"\w\w|\d", cell)]
    is_shifted = any(heading.role == "side" and "." in c and has_value([c]) for heading, c in pairs)
    fits = fields and all(has_value([cell]) for cell in fields) and not is_shifted
    return number if fits and len(cells) <= len(before.headings) else None


def _header_in(words: Rows) -> tuple[list[int], list[Heading]]:
    """The first run of rows that makes a header, and its headings."""
    runs: list[tuple[list[int], list[str]]] = []
    for number, cells in words.items():
        if runs and len(runs[-1][0]) < _MOST_ROWS and _continues(runs[-1][1], cells):
            runs[-1] = [*runs[-1][0], number], _under(runs[-1][1], cells)
        elif len(set(cells) - {""}) > 1 or not cells[0]:
            runs.append(([number], cells))
    found = ((numbers, _headings(texts)) for numbers, texts in runs)
    return next((each for each in found if _is_header(each[1])), ([], []))


def _headings(texts: list[str]) -> list[Heading]:
    return [read_heading(index, text) for index, text in enumerate(texts)]


def _is_header(headings: list[Heading]) -> bool:
    fields = [heading for heading in headings if heading.is_field]
    has_sides = any(heading.role == "side" for heading in headings)
    return bool(fields) and (has_sides or sum(bool(heading.side) for heading in fields) > 1)


def _continues(above: list[str], cells: list[str]) -> bool:
    """Under a heading that is merged down, a cell is empty or the same; or it is a unit."""
    return cells[0] in ("", above[0], "-") or any(map(field_unit, cells)) > any(
        map(field_unit, above)
    )


def _under(above: list[str], cells: list[str]) -> list[str]:
    """A heading that is merged across is saved to CSV as its text and then empty cells."""
    joined, spanning = [], ""
    for top, own in zip_longest(above, cells, fillvalue=""):
        spanning = top or spanning
        joined.append(f"{spanning} {own}".strip() if own not in ("", "-", top) else top)
    return joined
