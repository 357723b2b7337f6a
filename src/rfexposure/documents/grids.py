"""The formatted cells that a reader finds, made into sheets within the limits of one file."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise, zip_longest
from xml.etree import ElementTree

from rfexposure.documents.runs import Meaning
from rfexposure.documents.sheets import (
    PLAIN,
    Look,
    Preview,
    Sheet,
    check_length,
    filled_rows,
    preview,
    spread_merged,
)
from rfexposure.inputs import limits
from rfexposure.inputs.errors import file_error

Cell = tuple[str, Look]
Line = tuple[int, list[Cell]]
"""A row's number and its cells."""
EMPTY: Cell = "", PLAIN


@dataclass
class Marks:
    """What a reader notes of a sheet while it goes through the rows."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    """Top and bottom row number, left and right index."""


def formatted(meaning: Meaning, shown: Cell | None = None) -> Cell:
    """`shown` is what a number format makes of the text, if the cell has one."""
    text, look = shown or (meaning.text, PLAIN)
    if meaning.set_aside or meaning.refusal or meaning.is_hidden:
        look = replace(
            look,
            refusal=meaning.refusal or look.refusal,
            is_blanked=look.is_blanked or meaning.is_hidden,
            set_aside=meaning.set_aside,
            is_struck=meaning.is_struck,
        )
    return text, look


def put(cells: list[Cell], index: int, cell: Cell, count: int = 1) -> None:
    """Past the limit of columns, one cell with content is enough to have the sheet refused."""
    if cell[0].strip() or cell[1] is not PLAIN:
        first = min(index, limits.TABLE_COLUMNS)
        end = min(index + count, limits.TABLE_COLUMNS + 1)
        cells += [EMPTY] * (end - len(cells))
        cells[first:end] = [cell] * (end - first)


class Grids:
    """Counts what one file asks to be read, since a small file can repeat a cell without end."""

    def __init__(self, file: str) -> None:
        self.file, self._cells, self._characters = file, 0, 0

    def count_sheets(self, sheets: int) -> None:
        if sheets > limits.SHEETS:
            message = f"it is over the limit of {limits.SHEETS} sheets; keep only the table"
            raise file_error(self.file, message)

    def count(self, cells: int, characters: int = 0) -> None:
        self._cells += cells
        self._characters += characters
        for used, most, what in (
            (self._cells, limits.FILE_CELLS, "cells"),
            (self._characters, limits.FILE_CHARACTERS, "characters"),
        ):
            if used > most:
                message = f"it is over the limit of {most:,} {what}; keep only the table"
                raise file_error(self.file, message)

    def sheet(
        self, name: str, lines: Callable[[Marks], Iterable[Line]], is_hidden: bool = False
    ) -> Preview:
        """`lines` is called for the top of the sheet, and again if it is read whole."""

        def whole() -> Sheet:
            marks, looks, struck = Marks(), dict[tuple[int, int], Look](), list[int]()
            rows = filled_rows(self.file, self._texts(lines(marks), looks, struck))
            spread_merged(rows, looks, marks.merged, self.count)
            hidden = frozenset(marks.hidden_rows), frozenset(marks.hidden_columns)
            return Sheet(name, rows, looks, is_hidden, *hidden, tuple(struck))

        return preview(name, self._texts(lines(Marks()), {}, []), whole)

    def _texts(
        self, lines: Iterable[Line], looks: dict[tuple[int, int], Look], struck: list[int]
    ) -> Iterator[tuple[int, list[str]]]:
        end: Line = 0, []
        for (number, cells), (_, below) in pairwise(chain(self._filled(lines), [end])):
            if _is_withdrawn(cells, below):
                struck.append(number)
                continue
            looks.update(((number, i), c[1]) for i, c in enumerate(cells) if c[1] is not PLAIN)
            yield number, [text for text, _ in cells]

    def _filled(self, lines: Iterable[Line]) -> Iterator[Line]:
        for number, cells in lines:
            lengths = [len(text) for text, _ in cells]
            check_length(self.file, max(lengths, default=0), number)
            self.count(len(cells), sum(lengths))
            if any(text.strip() for text, _ in cells):
                yield number, cells


def _is_withdrawn(cells: Sequence[Cell], below: Sequence[Cell]) -> bool:
    """A row that is all struck out, unless the next one may share a merged cell with it."""
    if not all(look.is_struck for text, look in cells if text.strip()):
        return False
    pairs = zip_longest(cells, below, fillvalue=EMPTY)
    is_leant_on = any(own[0].strip() and not under[0].strip() for own, under in pairs)
    return not is_leant_on or sum(bool(text.strip()) for text, _ in below) < 2


def parse_xml(xml: bytes) -> ElementTree.Element:
    """In pieces, between which Ctrl-C is seen."""
    parser = ElementTree.XMLParser()
    for start in range(0, len(xml), limits.MEGABYTE):
        parser.feed(xml[start : start + limits.MEGABYTE])
    return parser.close()
