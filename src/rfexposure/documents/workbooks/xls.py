"""The sheets of an .xls workbook, as they are shown."""

import io
from collections.abc import Iterator
from functools import cache, partial
from itertools import pairwise
from typing import Any

import xlrd

from rfexposure.documents.grids import EMPTY, Cell, Grids, Line, Marks, formatted, put
from rfexposure.documents.runs import SMALLEST_POINTS, Run, meaning_of
from rfexposure.documents.sheets import PLAIN, Look, Preview
from rfexposure.documents.workbooks.number_formats import shown_number, shown_text

# A library stores each formula that it writes as an empty text, with no mark that it was never
# calculated. Excel and LibreOffice calculate, and are known by the properties that they save.
_PROPERTIES = "\x05SummaryInformation".encode("utf-16-le")
_NO_RESULT = "=", Look("this formula has no result; save the workbook as .xlsx in Excel")
_WHITE = (255, 255, 255)
_TWIPS = 20
Fonts = tuple[tuple[int, int], ...]
"""Where each run starts, and the index of its font."""


def read_xls(file: str, data: bytes) -> Iterator[Preview]:
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    grids = Grids(file)
    grids.count_sheets(book.nsheets)
    reader = _Book(grids, book, is_calculated=_PROPERTIES in data)
    for index, name in enumerate(book.sheet_names()):
        sheet = book.sheet_by_index(index)
        # xlrd loads even a long trace whole, which is the lesser part of reading it.
        grids.count(sum(map(sheet.row_len, range(sheet.nrows))) // 4)
        yield grids.sheet(name, partial(reader.lines, index), bool(sheet.visibility))
        book.unload_sheet(index)


class _Book:
    def __init__(self, grids: Grids, book: Any, is_calculated: bool) -> None:
        self.grids, self.book, self.is_calculated = grids, book, is_calculated
        self.shown = cache(self._shown)

    def lines(self, index: int, marks: Marks) -> Iterator[Line]:
        sheet = self.book.sheet_by_index(index)
        marks.merged += (
            (top + 1, end, left, out - 1) for top, end, left, out in sheet.merged_cells
        )
        marks.hidden_rows |= {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
        marks.hidden_columns |= {i for i, c in sheet.colinfo_map.items() if c.hidden or not c.width}
        for row in range(sheet.nrows):
            cells: list[Cell] = []
            for column, kind in enumerate(sheet.row_types(row)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    fonts = tuple(sheet.rich_text_runlist_map.get((row, column), ()))
                    value, style = sheet.cell_value(row, column), sheet.cell_xf_index(row, column)
                    self.grids.count(len(fonts))
                    put(cells, column, self.shown(kind, value, style, fonts))
            # One formula alone is no row of a table, whatever its result.
            if [cell for cell in cells if cell[0]] != [_NO_RESULT]:
                yield row + 1, cells

    def _shown(self, kind: int, value: Any, style_index: int, fonts: Fonts) -> Cell:
        style = self.book.xf_list[style_index]
        known = self.book.format_map.get(style.format_key)
        number_format = (known and known.format_str) or "General"
        if kind == xlrd.XL_CELL_TEXT and not value:
            return EMPTY if self.is_calculated else _NO_RESULT
        if kind == xlrd.XL_CELL_TEXT:
            meaning = meaning_of(self._runs(value, style, fonts))
            return formatted(meaning, shown_text(meaning.text, number_format))
        if kind == xlrd.XL_CELL_NUMBER:
            shown = shown_number(value, number_format)
        elif kind == xlrd.XL_CELL_ERROR:
            shown = xlrd.error_text_from_code.get(value, "#ERROR"), PLAIN
        else:
            shown = "a date" if kind == xlrd.XL_CELL_DATE else str(bool(value)), PLAIN
        return formatted(meaning_of(self._runs(shown[0], style, ())), shown)

    def _runs(self, text: str, style: Any, fonts: Fonts) -> Iterator[Run]:
        colours, fill = self.book.colour_map, style.background
        paper = colours.get(fill.pattern_colour_index) if fill.fill_pattern else _WHITE
        units = text.encode("utf-16-le", "surrogatepass")  # A run's start counts these.
        for (start, index), (end, _) in pairwise([(0, style.font_index), *fonts, (len(units), 0)]):
            font = self.book.font_list[index]
            is_unseen = paper is not None and colours.get(font.colour_index) == paper
            yield Run(
                units[2 * start : 2 * end].decode("utf-16-le", "replace"),
                is_raised=font.escapement == 1,
                is_lowered=font.escapement == 2,
                is_struck=bool(font.struck_out),
                is_hidden=is_unseen or font.height < SMALLEST_POINTS * _TWIPS,
            )
