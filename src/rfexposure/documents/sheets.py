"""A grid of cells as text, with what a workbook knows of them besides."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from rfexposure.inputs import limits
from rfexposure.inputs.errors import file_error

TITLE_ROWS = 100
Rows = dict[int, list[str]]
"""By row number."""
# A number with any sign, tolerance, range or unit. 802.11b, 64QAM and 2024-03-01 are no figures.
_FIGURE = re.compile(
    r"(?i)[-+−–±<≤>≥]? ?[.,]?\d[\d.,]*(?:e[-+]?\d+| ?[x×*] ?10\S+)?(?: ?(?:±|\+/-|[-–~]) ?[\d.,]+)?"
    r"[*¹²³⁴-⁹]* ?(?:%|db\S{0,5}|[kmgμµu]?(?:hz|w|[va]/m|t)(?:/c?m[2²])?|[cm]m)?[*¹²³⁴-⁹]*"
)
# Excel writes a control character as _x000D_, and not every program turns it back.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]|_x00[01][0-9A-Fa-f]_")


@dataclass(frozen=True)
class Look:
    """What a cell's text does not say."""

    refusal: str = ""
    """Why its value cannot be trusted."""
    unit: str = ""
    """Words that its number format adds."""
    is_fraction: bool = False
    is_blanked: bool = False
    set_aside: tuple[str, ...] = ()
    """Footnote marks, and struck or hidden text, which were taken out of its text."""
    is_struck: bool = False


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
    struck_rows: tuple[int, ...] = ()
    """These are not among the rows."""

    def look(self, row: int, index: int) -> Look:
        return self.looks.get((row, index), PLAIN)


PLAIN = Look()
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
    return [" ".join(_CONTROL.sub(" ", c).split()) for c in cells[: limits.TABLE_COLUMNS + 1]]


def spread_merged(
    rows: Rows,
    looks: dict[tuple[int, int], Look],
    ranges: Iterable[tuple[int, int, int, int]],
    count: Callable[[int, int], None] = lambda cells, characters: None,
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
                count(right - left, (right + 1 - left) * len(rows[top][left]))
                cells += [""] * (right + 1 - len(cells))
                cells[left : right + 1] = [rows[top][left]] * (right + 1 - left)
                if look := looks.get((top, left)):
                    looks.update(((number, index), look) for index in range(left, right + 1))


def check_tags(file: str, count: int) -> None:
    if count > limits.WORKBOOK_TAGS:
        message = f"it is over the limit of {limits.WORKBOOK_TAGS:,} XML tags; save it as CSV"
        raise file_error(file, message)


def check_length(file: str, characters: int, row: int | None = None) -> None:
    if characters > limits.CELL_CHARACTERS:
        message = f"a cell is over the limit of {limits.CELL_CHARACTERS:,} characters; shorten it"
        raise file_error(file, message, row)


def is_figure(cell: str) -> bool:
    return len(cell) < 50 and bool(_FIGURE.fullmatch(cell))


def is_line_of_figures(text: str) -> bool:
    """A row of a table that stands in one cell, or on one line of a page."""
    words = re.split(r"[\s;|]+|,(?=\D)|(?<=\D),|,(?=\d+,)", text[:300])
    figures = sum(map(is_figure, words))
    return figures > 1 and 2 * figures >= len(words) and not re.match(r"(?i)page\b", text)


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def filled_rows(file: str, rows: Iterable[tuple[int, list[str]]]) -> Rows:
    filled = {}
    for number, raw in rows:
        check_length(file, max(map(len, raw), default=0), number)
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
