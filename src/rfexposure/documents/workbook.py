"""The sheets of an .xlsx workbook, as they are shown."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any
from xml.etree import ElementTree

import openpyxl
from openpyxl.utils import coordinate_to_tuple, range_boundaries

from rfexposure.documents.number_formats import shown_number, shown_text
from rfexposure.documents.sheets import (
    TITLE_ROWS,
    UNCALCULATED,
    Look,
    Preview,
    Sheet,
    check_tags,
    filled_rows,
    preview,
    spread_merged,
)
from rfexposure.inputs import limits
from rfexposure.inputs.errors import file_error

_TRUE, _FALSE = ("1", "true"), ("0", "false")
Cells = Iterator[tuple[int, int]]


def read_workbook(file: str, data: bytes, archive: zipfile.ZipFile) -> Iterator[Preview]:
    parts = (name for name in archive.namelist() if name.endswith((".xml", ".rels")))
    # On the raw XML, since parsing a workbook that is past a limit could take minutes.
    check_tags(file, sum(_top(archive.read(name)).count(b"<") for name in parts))
    # Read-only mode streams, so that only the top of each other sheet is ever parsed.
    book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()
        yield preview(sheet.title, _rows(sheet, {}), partial(_whole, file, archive, sheet))


def _top(xml: bytes) -> bytes:
    end = next(islice(re.finditer(rb"</(?:\w+:)?row>", xml), 2 * TITLE_ROWS, None), None)
    return xml[: end.end()] if end else xml


def _whole(file: str, archive: zipfile.ZipFile, sheet: Any) -> Sheet:
    xml = archive.read(sheet._worksheet_path)
    if len(re.findall(rb"(?:</v>|</is>)</c></row>", xml)) > limits.MODES + TITLE_ROWS:
        raise file_error(file, limits.TOO_MANY_MODES)
    check_tags(file, xml.count(b"<"))
    marks = _Marks(_is_calculated(archive))
    marks.read(xml)
    rows = filled_rows(file, _rows(sheet, marks.looks))
    spread_merged(rows, marks.looks, map(_edges, marks.merged))
    hidden = frozenset(marks.hidden_rows), frozenset(marks.hidden_columns)
    return Sheet(sheet.title, rows, marks.looks, sheet.sheet_state != "visible", *hidden)


def _edges(cell_range: str) -> tuple[int, int, int, int]:
    left, top, right, bottom = (edge or 1 for edge in range_boundaries(cell_range))
    return top, bottom, left - 1, right - 1


def _is_calculated(archive: zipfile.ZipFile) -> bool:
    """A library that writes formulas stores a 0 for each, and asks Excel to calculate on opening.

    openpyxl reports `fullCalcOnLoad` for every workbook that does not deny it, so it cannot tell.
    """
    books = (name for name in archive.namelist() if re.search(r"(?i)workbook[^/]*\.xml$", name))
    for name in books:
        for settings in ElementTree.fromstring(archive.read(name)).iterfind("{*}calcPr"):
            is_manual = (
                settings.get("calcMode") == "manual" and settings.get("calcOnSave") in _FALSE
            )
            is_pending = settings.get("fullCalcOnLoad") in _TRUE
            if is_manual or is_pending or settings.get("calcCompleted") in _FALSE:
                return False
    return True


def _rows(sheet: Any, looks: dict[tuple[int, int], Look]) -> Iterator[tuple[int, list[str]]]:
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells = []
        for index, cell in enumerate(row):
            text, look = _shown(cell)
            if (number, index) in looks:
                text = text or "="  # A row of such formulas is not an empty row.
            elif look != Look():
                looks[number, index] = look
            cells.append(text)
        yield number, cells


def _shown(cell: Any) -> tuple[str, Look]:
    if cell.value is None:
        return "", Look()
    if isinstance(cell.value, str):
        return shown_text(cell.value, cell.number_format or "")
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        return shown_number(cell.value, cell.number_format or "General")
    return str(cell.value), Look()


@dataclass
class _Marks:
    """What openpyxl leaves out of a sheet when it reads only values."""

    is_calculated: bool
    looks: dict[tuple[int, int], Look] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[str] = field(default_factory=list)
    budget: int = limits.TABLE_ROWS * limits.TABLE_COLUMNS

    def read(self, xml: bytes) -> None:
        number = 0
        for _, element in ElementTree.iterparse(io.BytesIO(xml)):
            tag = element.tag.rpartition("}")[2]
            if tag == "row":
                number = int(float(element.get("r", number + 1)))
                self.hidden_rows |= {number} if _is_hidden(element, "ht") else set()
                self.looks |= dict.fromkeys(self.uncalculated(element, number), UNCALCULATED)
                element.clear()
            elif tag == "col" and _is_hidden(element, "width"):
                last = min(int(element.attrib["max"]), limits.TABLE_COLUMNS)
                self.hidden_columns.update(range(int(element.attrib["min"]) - 1, last))
            elif tag == "mergeCell":
                self.merged.append(element.attrib["ref"])

    def uncalculated(self, row: ElementTree.Element, number: int) -> Cells:
        column = 0
        for cell in row:
            column = coordinate_to_tuple(cell.attrib["r"])[1] if cell.get("r") else column + 1
            if (formula := cell.find("{*}f")) is None:
                continue
            # A formula may come to an empty text, which is stored as such.
            is_stored = cell.findtext("{*}v") or cell.get("t") in ("str", "inlineStr")
            if not is_stored or not self.is_calculated:
                yield number, column - 1
                if formula.get("t") == "array":
                    yield from self.cells_of(formula.attrib["ref"])

    def cells_of(self, cell_range: str) -> Cells:
        top, bottom, left, right = _edges(cell_range)
        for number in range(top, min(bottom, limits.TABLE_ROWS) + 1):
            for index in range(left, min(right + 1, limits.TABLE_COLUMNS)):
                if (budget := self.budget - 1) < 0:
                    raise ValueError("ranges overlap")
                self.budget = budget
                yield number, index


def _is_hidden(element: ElementTree.Element, size: str) -> bool:
    return element.get("hidden") in _TRUE or float(element.get(size, 1)) == 0
