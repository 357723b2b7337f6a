"""A grid of cells as text, with what a workbook knows of them besides."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from rfexposure.inputs import limits
from rfexposure.inputs.errors import file_error

TITLE_ROWS = 100
Rows = dict[int, list[str]]
"""By row number."""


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
    rows: Rows
    looks: Mapping[tuple[int, int], Look] = field(default_factory=dict)
    """By row number and column index."""
    is_hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()

    def look(self, row: int, index: int) -> Look:
        return self.looks.get((row, index), _PLAIN)


_PLAIN = Look()
UNCALCULATED = Look(
    "this formula has not been calculated; save the workbook in Excel, or type the value"
)


@dataclass(frozen=True)
class Preview:
    """The top of a sheet. Only the sheet that holds the table is read whole, and has limits."""

    name: str | None
    rows: Rows
    is_long: bool
    read: Callable[[], Sheet]


def preview(
    name: str | None, rows: Iterable[tuple[int, list[str]]], read: Callable[[], Sheet]
) -> Preview:
    top: Rows = {}
    for number, cells in rows:
        if len(top) >= TITLE_ROWS or number > limits.TABLE_ROWS:
            return Preview(name, top, True, read)
        if tidied := _tidied(cells[: limits.TABLE_COLUMNS + 1]):
            top[number] = tidied
    return Preview(name, top, False, read)


def _tidied(cells: list[str]) -> list[str]:
    while cells and not cells[-1].strip():
        cells.pop()
    # Excel writes a control character as _x000D_, and not every program turns it back.
    control = r"[\x00-\x1f\x7f-\x9f]|_x00[01][0-9A-Fa-f]_"
    return [" ".join(re.sub(control, " ", c).split()) for c in cells[: limits.TABLE_COLUMNS + 1]]


def spread_merged(
    rows: Rows, looks: dict[tuple[int, int], Look], ranges: Iterable[tuple[int, int, int, int]]
) -> None:
    """Repeat a merged cell over its range: top and bottom row number, left and right index."""
    budget = limits.TABLE_ROWS * limits.TABLE_COLUMNS
    for top, bottom, left, right in ranges:
        if left >= len(rows.get(top, [])):
            continue
        right = min(right, limits.TABLE_COLUMNS - 1)
        for number in range(top, min(bottom, limits.TABLE_ROWS) + 1):
            if (budget := budget - 1 - right + left) < 0:
                raise ValueError("merged cells overlap")
            if cells := rows.get(number):
                cells += [""] * (right + 1 - len(cells))
                cells[left : right + 1] = [rows[top][left]] * (right + 1 - left)
                if look := looks.get((top, left)):
                    looks.update(((number, index), look) for index in range(left, right + 1))


def check_tags(file: str, count: int) -> None:
    if count > limits.WORKBOOK_TAGS:
        message = f"it is over the limit of {limits.WORKBOOK_TAGS:,} XML tags; save it as CSV"
        raise file_error(file, message)


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def filled_rows(file: str, rows: Iterable[tuple[int, list[str]]]) -> Rows:
    filled = {}
    for number, raw in rows:
        if len(cells := _tidied(raw)) > limits.TABLE_COLUMNS:
            message = f"over the limit of {limits.TABLE_COLUMNS} columns; delete the rest"
            raise file_error(file, message, number)
        if cells:
            filled[number] = cells
        if len(filled) > limits.MODES + TITLE_ROWS:
            raise file_error(file, limits.TOO_MANY_MODES, number)
        if number > limits.TABLE_ROWS:
            message = f"over the limit of {limits.TABLE_ROWS:,} rows; delete the empty ones"
            raise file_error(file, message, number)
    return filled
