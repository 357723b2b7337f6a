"""The sheets of an .xls workbook, as they are shown."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd

from rfexposure.documents.number_formats import shown_number, shown_text
from rfexposure.documents.sheets import (
    Look,
    Preview,
    Sheet,
    filled_rows,
    preview,
    spread_merged,
)
from rfexposure.inputs import limits

# An .xls file keeps no mark of a formula that was never calculated. It is stored as an empty text.
_EMPTY_FORMULA = Look("this formula has no result; save the workbook as .xlsx in Excel")


def read_xls(file: str, data: bytes) -> Iterator[Preview]:
    book = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    for index, name in enumerate(book.sheet_names()):
        yield preview(
            name, _rows(book.sheet_by_index(index), {}), partial(_whole, file, book, index)
        )
        book.unload_sheet(index)


def _whole(file: str, book: Any, index: int) -> Sheet:
    sheet = book.sheet_by_index(index)
    looks: dict[tuple[int, int], Look] = {}
    rows = filled_rows(file, _rows(sheet, looks))
    merged = ((top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells)
    spread_merged(rows, looks, merged)
    return Sheet(
        sheet.name,
        rows,
        looks,
        bool(sheet.visibility),
        frozenset(row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden),
        frozenset(i for i, info in sheet.colinfo_map.items() if info.hidden or not info.width),
    )


def _rows(sheet: Any, looks: dict[tuple[int, int], Look]) -> Iterator[tuple[int, list[str]]]:
    for number in range(1, min(sheet.nrows, limits.TABLE_ROWS + 1) + 1):
        cells = []
        for index, cell in enumerate(sheet.row(number - 1)):
            text, look = _shown(cell, sheet.book)
            if look != Look():
                looks[number, index] = look
            cells.append(text)
        yield number, cells


def _shown(cell: Any, book: Any) -> tuple[str, Look]:
    if cell.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
        return "", Look()
    style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    number_format = (style and style.format_str) or "General"
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return shown_text(cell.value, number_format) if cell.value else ("=", _EMPTY_FORMULA)
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return shown_number(cell.value, number_format)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#ERROR"), Look()
    return "a date" if cell.ctype == xlrd.XL_CELL_DATE else str(bool(cell.value)), Look()
