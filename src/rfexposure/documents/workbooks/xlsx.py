"""The sheets of an .xlsx workbook, as they are shown.

openpyxl finds the sheets and reads the styles. The cells are read here, because its fast mode
drops the formats inside a text, what is hidden or merged, and whether a formula was calculated.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import cache, partial
from itertools import islice
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import is_date_format
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_excel
from openpyxl.xml.constants import SHARED_STRINGS

from rfexposure.documents.grids import EMPTY, Cell, Grids, Line, Marks, formatted, parse_xml, put
from rfexposure.documents.runs import meaning_of
from rfexposure.documents.sheets import PLAIN, TITLE_ROWS, UNCALCULATED, Preview, check_tags
from rfexposure.documents.workbooks.number_formats import shown_number, shown_text
from rfexposure.documents.workbooks.xlsx_fonts import CellFont
from rfexposure.inputs import limits

_TRUE, _FALSE = ("1", "true"), ("0", "false")


def read_xlsx(file: str, data: bytes, archive: zipfile.ZipFile) -> Iterator[Preview]:
    parts = (name for name in archive.namelist() if name.endswith((".xml", ".rels")))
    # On the raw XML, since parsing a workbook that is past a limit could take minutes.
    check_tags(file, sum(_top(archive.read(name)).count(b"<") for name in parts))
    grids = Grids(file)
    reader: Any = ExcelReader(io.BytesIO(data), keep_links=False)
    reader.read_manifest()
    reader.read_workbook()
    sheets = [
        (sheet, part.target)
        for sheet, part in reader.parser.find_sheets()
        if part.target in reader.valid_files and "chartsheet" not in part.Type
    ]
    grids.count_sheets(len(sheets))
    book = _Book(grids, archive, reader)
    for sheet, part in sheets:
        yield grids.sheet(sheet.name, partial(book.lines, part), sheet.state != "visible")


def _top(xml: bytes) -> bytes:
    end = next(islice(re.finditer(rb"</(?:\w+:)?row>", xml), 2 * TITLE_ROWS, None), None)
    return xml[: end.end()] if end else xml


def _is_calculated(archive: zipfile.ZipFile) -> bool:
    """A library that writes formulas stores a 0 for each, and asks Excel to calculate on opening.

    openpyxl reports `fullCalcOnLoad` for every workbook that does not deny it, so it cannot tell.
    """
    books = (name for name in archive.namelist() if re.search(r"(?i)workbook[^/]*\.xml$", name))
    for name in books:
        for settings in parse_xml(archive.read(name)).iterfind("{*}calcPr"):
            is_manual = (
                settings.get("calcMode") == "manual" and settings.get("calcOnSave") in _FALSE
            )
            is_pending = settings.get("fullCalcOnLoad") in _TRUE
            if is_manual or is_pending or settings.get("calcCompleted") in _FALSE:
                return False
    return True


class _Book:
    def __init__(self, grids: Grids, archive: zipfile.ZipFile, reader: Any) -> None:
        self.grids, self.archive, self.is_calculated = grids, archive, _is_calculated(archive)
        apply_stylesheet(archive, reader.wb)
        self.blank_sheet, self.tags = reader.wb.create_sheet(), 0
        self.texts: list[Element] = []
        if part := reader.package.find(SHARED_STRINGS):
            self.texts = parse_xml(archive.read(part.PartName[1:])).findall("{*}si")
        self.style, self.stored = cache(self._style), cache(self._stored)

    def lines(self, part: str, marks: Marks) -> Iterator[Line]:
        number = 0
        arrays: list[tuple[int, int, int, int]] = []
        for _, element in ElementTree.iterparse(self.archive.open(part)):
            self.tags += 1
            check_tags(self.grids.file, self.tags)
            tag = element.tag.rpartition("}")[2]
            if tag == "row":
                number = int(float(element.get("r", number + 1)))
                marks.hidden_rows |= {number} if _is_hidden(element, "ht") else set()
                yield number, self._row(element, number, arrays)
                element.clear()
            elif tag == "col" and _is_hidden(element, "width"):
                last = min(int(element.attrib["max"]), limits.TABLE_COLUMNS)
                marks.hidden_columns.update(range(int(element.attrib["min"]) - 1, last))
            elif tag == "mergeCell":
                marks.merged.append(_edges(element.attrib["ref"]))

    def _row(
        self, row: Element, number: int, arrays: list[tuple[int, int, int, int]]
    ) -> list[Cell]:
        """`arrays` are the ranges of the array formulas that were not calculated."""
        cells: list[Cell] = []
        index, space = -1, row.tag.removesuffix("row")
        self.grids.count(len(arrays))
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")
            index = column_index_from_string(letters) - 1 if letters else index + 1
            if not len(cell):
                continue
            kind, style = cell.get("t", "n"), int(cell.get("s") or 0)
            value, formula = cell.findtext(f"{space}v"), cell.find(f"{space}f")
            if (text := cell.find(f"{space}is")) is not None:
                shown = self._text(text, style)
            else:
                shown = self.stored(kind, value, style) if value else EMPTY
            # A formula may come to an empty text, which is stored as such.
            is_stored = value or kind in ("str", "inlineStr")
            if formula is not None and not (is_stored and self.is_calculated):
                shown = shown[0] or "=", UNCALCULATED  # A row of such formulas is not empty.
                arrays += [_edges(formula.attrib["ref"])] if formula.get("t") == "array" else []
            put(cells, index, shown)
        for top, bottom, left, right in arrays:
            if top <= number <= bottom:
                put(cells, left, ("=", UNCALCULATED), right + 1 - left)
        return cells

    def _style(self, style: int) -> tuple[str, CellFont]:
        cell = ReadOnlyCell(self.blank_sheet, 1, 1, None, "n", style)
        return cell.number_format or "General", CellFont(cell)

    def _text(self, text: Element, style: int) -> Cell:
        number_format, font = self.style(style)
        self.grids.count(len(text) // 2)
        meaning = meaning_of(font.runs(text))
        self.grids.count(0, len(meaning.text))
        return formatted(meaning, shown_text(meaning.text, number_format))

    def _stored(self, kind: str, value: str, style: int) -> Cell:
        if kind == "s":
            return self._text(self.texts[int(value)], style)
        number_format, font = self.style(style)
        if kind == "b":
            shown = str(bool(int(value))), PLAIN
        elif kind != "n":
            shown = shown_text(value, number_format)
        elif number_format != "General" and is_date_format(number_format):
            shown = self._date(float(value)), PLAIN
        else:
            shown = shown_number(float(value), number_format)
        return formatted(meaning_of([font.run(shown[0])]), shown)

    def _date(self, days: float) -> str:
        try:
            return str(from_excel(days, self.blank_sheet.parent.epoch))
        except (OverflowError, ValueError):
            return "#VALUE!"


def _edges(cell_range: str) -> tuple[int, int, int, int]:
    left, top, right, bottom = (edge or 1 for edge in range_boundaries(cell_range))
    return top, bottom, left - 1, right - 1


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in _TRUE or float(element.get(size, 1)) == 0
