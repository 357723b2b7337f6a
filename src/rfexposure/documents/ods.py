"""The sheets of an OpenDocument workbook, which stores what each cell shows beside its value."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from rfexposure.documents.number_formats import beside_shown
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

_URN = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
_TABLE, _OFFICE, _STYLE, _TEXT = (_URN % name for name in ("table", "office", "style", "text"))


@dataclass
class _Table:
    name: str
    is_hidden: bool
    rows: list[tuple[int, Element]] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    last_row: int = 0
    last_column: int = 0


def read_ods(file: str, archive: zipfile.ZipFile) -> Iterator[Preview]:
    """Every sheet is in one XML file. Rows past the limit are dropped as they are parsed."""
    xml = archive.read("content.xml")
    hidden_styles, table, kept = set(), _Table("", False), 0
    events = ElementTree.iterparse(io.BytesIO(xml), events=("start", "end"))
    for event, element in events:
        kept += event == "start"
        check_tags(file, kept)
        if event == "start":
            if element.tag == f"{_TABLE}table":
                style = element.get(f"{_TABLE}style-name")
                table = _Table(element.get(f"{_TABLE}name", ""), style in hidden_styles)
        elif element.tag == f"{_STYLE}style":
            if any(part.get(f"{_TABLE}display") == "false" for part in element):
                hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table-column":
            first, table.last_column = (
                table.last_column,
                table.last_column + _count(element, "columns"),
            )
            if _is_hidden(element):
                table.hidden_columns.update(
                    range(first, min(table.last_column, limits.TABLE_COLUMNS))
                )
        elif element.tag == f"{_TABLE}table-row":
            number, table.last_row = table.last_row + 1, table.last_row + _count(element, "rows")
            if len(table.rows) <= limits.MODES + TITLE_ROWS and any(map(_has_content, element)):
                table.rows.append((number, element))
            else:
                kept -= sum(1 for _ in element.iter())
                element.clear()
        elif element.tag == f"{_TABLE}table":
            yield preview(table.name, _rows(table, {}, []), partial(_whole, file, table))


def _count(element: Element, what: str, how: str = "repeated") -> int:
    return max(int(element.get(f"{_TABLE}number-{what}-{how}", 1)), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _has_content(cell: Element) -> bool:
    return bool(len(cell) or cell.get(f"{_TABLE}formula") or cell.get(f"{_OFFICE}value"))


def _whole(file: str, table: _Table) -> Sheet:
    looks: dict[tuple[int, int], Look] = {}
    merged: list[tuple[int, int, int, int]] = []
    rows = filled_rows(file, _rows(table, looks, merged))
    spread_merged(rows, looks, merged)
    hidden = frozenset(number for number, row in table.rows if _is_hidden(row))
    return Sheet(table.name, rows, looks, table.is_hidden, hidden, frozenset(table.hidden_columns))


def _rows(
    table: _Table, looks: dict[tuple[int, int], Look], merged: list[tuple[int, int, int, int]]
) -> Iterator[tuple[int, list[str]]]:
    for first, row in table.rows:
        cells: list[tuple[str, Look]] = []
        for cell in row:
            down, across = (_count(cell, what, "spanned") for what in ("rows", "columns"))
            if down * across > 1:
                merged.append((first, first + down - 1, len(cells), len(cells) + across - 1))
            shown = _shown(cell)
            # Past the limit, one cell with content is enough to have the sheet refused.
            room = max(limits.TABLE_COLUMNS - len(cells), 0) + bool(shown[0])
            cells[limits.TABLE_COLUMNS :] = cells[limits.TABLE_COLUMNS :][:1]
            cells += [shown] * min(_count(cell, "columns"), room)
        for number in range(first, first + _count(row, "rows")):
            looks.update(((number, i), look) for i, (_, look) in enumerate(cells) if look != Look())
            yield number, [text for text, _ in cells]


def _shown(cell: Element) -> tuple[str, Look]:
    paragraphs = cell.findall(f"{_TEXT}p")
    for gap in (
        e for p in paragraphs for e in p.iter() if re.search(r"}(s|tab|line-break)$", e.tag)
    ):
        gap.text = " "
    text = " ".join("".join(paragraph.itertext()) for paragraph in paragraphs)
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "percentage", "currency") and not text.startswith(("#", "Err:")):
        value = float(cell.get(f"{_OFFICE}value", "nan"))
        if cell.get(f"{_TABLE}formula") and not paragraphs:
            return "=", UNCALCULATED
        return beside_shown(value, text if paragraphs else None, kind == "percentage")
    if cell.get(f"{_TABLE}formula") and not paragraphs and kind is None:
        return "=", UNCALCULATED
    return "a date" if kind in ("date", "time") else text, Look()
