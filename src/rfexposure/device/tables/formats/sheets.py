"""A grid of cells as text, with what a workbook knows of them besides."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from rfexposure.device import limits
from rfexposure.device.errors import file_error

TITLE_ROWS = 100


@dataclass(frozen=True)
class Look:
    """What a cell's text does not say."""

    refusal: str = ""
    """Why its value cannot be trusted."""
    unit: str = ""
    """Words that its number format adds."""
    is_fraction: bool = False
    is_blanked: bool = False


@dataclass(frozen=True)
class Sheet:
    """One sheet of a workbook, or one way to split a CSV file. Empty rows are left out."""

    name: str | None
    rows: dict[int, list[str]]
    looks: Mapping[tuple[int, int], Look] = field(default_factory=dict)
    """By row number and column index."""
    is_hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()

    def look(self, row: int, index: int) -> Look:
        return self.looks.get((row, index), _PLAIN)


_PLAIN = Look()


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def filled_rows(file: str, rows: Iterable[tuple[int, list[str]]]) -> dict[int, list[str]]:
    filled = {}
    for number, cells in rows:
        while cells and not cells[-1].strip():
            cells.pop()
        if len(cells) > limits.TABLE_COLUMNS:
            message = f"over the limit of {limits.TABLE_COLUMNS} columns; delete the rest"
            raise file_error(file, message, number)
        if cells:
            filled[number] = [
                " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", c).split()) for c in cells
            ]
        if len(filled) > limits.MODES + TITLE_ROWS:
            raise file_error(file, limits.TOO_MANY_MODES, number)
        if number > limits.TABLE_ROWS:
            message = f"over the limit of {limits.TABLE_ROWS:,} rows; delete the empty ones"
            raise file_error(file, message, number)
    return filled
