"""The sheets of an OpenDocument workbook, which stores what each cell shows beside its value."""

import os
import zipfile
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from rfexposure.documents.grids import Cell, Grids, Line, Marks, formatted, parse_xml, put
from rfexposure.documents.runs import meaning_of
from rfexposure.documents.sheets import PLAIN, UNCALCULATED, Preview, check_length, check_tags
from rfexposure.documents.workbooks.number_formats import beside_shown
from rfexposure.documents.workbooks.ods_text import OFFICE, TABLE, Styles, paragraphs_of
from rfexposure.inputs import limits
from rfexposure.inputs.errors import Remark


def read_ods(file: str, archive: zipfile.ZipFile, remarks: list[Remark]) -> Iterator[Preview]:
    """Every sheet is in one XML file."""
    parts = [archive.read(n) for n in ("styles.xml", "content.xml") if n in archive.namelist()]
    check_tags(file, sum(xml.count(b"<") - xml.count(b"</") for xml in parts))
    roots = [parse_xml(xml) for xml in parts]
    grids, styles, tables = Grids(file), Styles(roots), list(roots[-1].iter(f"{TABLE}table"))
    grids.count_sheets(len(tables))
    _count_repeats(Grids(file), roots[-1])
    if any(len(changes) for changes in roots[-1].iter(f"{TABLE}tracked-changes")):
        message = (
            f"{os.path.basename(file)} holds tracked changes, and was read as if all were "
            "accepted. Accept or reject them."
        )
        remarks.append(Remark("text-set-aside", message))
    for table in tables:
        is_hidden = styles.of("table", table.get(f"{TABLE}style-name")).get("display") == "false"
        lines = partial(_lines, grids, styles, table)
        yield grids.sheet(table.get(f"{TABLE}name") or "Sheet", lines, is_hidden)


def _count_repeats(grids: Grids, content: Element) -> None:
    """Before any is repeated. Empty cells are not counted: each sheet ends in millions of them."""
    for row in content.iter(f"{TABLE}table-row"):
        filled = [cell for cell in row if any(part.text or len(part) for part in cell)]
        across = sum(min(_count(cell, "columns"), limits.TABLE_COLUMNS + 1) for cell in filled)
        if repeats := across * _count(row, "rows") - len(filled):
            grids.count(repeats)


def _count(element: Element, what: str, how: str = "repeated") -> int:
    return max(int(element.get(f"{TABLE}number-{what}-{how}", 1)), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{TABLE}visibility", "visible") != "visible"


def _within(parent: Element, tag: str) -> Iterator[Element]:
    """The rows or columns of a table, through their groups but not through a table in a cell."""
    for child in parent:
        if child.tag == f"{TABLE}{tag}":
            yield child
        elif child.tag != f"{TABLE}table-row":
            yield from _within(child, tag)


def _column_styles(table: Element, marks: Marks) -> list[str | None]:
    styles: list[str | None] = []
    for column in _within(table, "table-column"):
        count = min(_count(column, "columns"), limits.TABLE_COLUMNS - len(styles))
        if _is_hidden(column):
            marks.hidden_columns.update(range(len(styles), len(styles) + count))
        styles += [column.get(f"{TABLE}default-cell-style-name")] * count
    return [*styles, *[None] * (limits.TABLE_COLUMNS + 1 - len(styles))]


def _lines(grids: Grids, styles: Styles, table: Element, marks: Marks) -> Iterator[Line]:
    of_column, first = _column_styles(table, marks), 1
    for row in _within(table, "table-row"):
        cells: list[Cell] = []
        index, of_row = 0, row.get(f"{TABLE}default-cell-style-name")
        for cell in row:
            count = _count(cell, "columns")
            down, across = _count(cell, "rows", "spanned"), _count(cell, "columns", "spanned")
            if down * across > 1:
                marks.merged.append((first, first + down - 1, index, index + across - 1))
            if len(cell) or cell.get(f"{TABLE}formula") or cell.get(f"{OFFICE}value-type"):
                own = cell.get(f"{TABLE}style-name", of_row)
                # Cells that repeat may take a different style from each of their columns.
                for at in range(index, max(min(index + count, len(of_column)), index + 1)):
                    style = own or of_column[min(at, limits.TABLE_COLUMNS)]
                    put(cells, at, _shown(grids, styles, cell, style))
            index += count
        end = first + _count(row, "rows")
        for number in range(first, end) if any(text.strip() for text, _ in cells) else ():
            marks.hidden_rows |= {number} if _is_hidden(row) else set()
            yield number, cells
        first = end


def _shown(grids: Grids, styles: Styles, cell: Element, style: str | None) -> Cell:
    runs, kind = list(styles.runs(cell, style)), cell.get(f"{OFFICE}value-type")
    meaning, has_text = meaning_of(runs), bool(paragraphs_of(cell))
    # A cell that comes to nothing is in no row, and would otherwise not be counted.
    grids.count(len(runs) // 4 + (not meaning.text.strip()))
    check_length(grids.file, len(meaning.text))
    is_number = kind in ("float", "percentage", "currency")
    if cell.get(f"{TABLE}formula") and not has_text and (is_number or kind is None):
        return "=", UNCALCULATED
    if is_number and not meaning.text.startswith(("#", "Err:")):
        value, text = float(cell.get(f"{OFFICE}value", "nan")), meaning.text if has_text else None
        return formatted(meaning, beside_shown(value, text, kind == "percentage"))
    if kind == "string" and not has_text:
        return cell.get(f"{OFFICE}string-value", ""), PLAIN
    return formatted(meaning, ("a date", PLAIN) if kind in ("date", "time") else None)
