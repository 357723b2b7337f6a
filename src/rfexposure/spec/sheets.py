"""The cells of a CSV file or a workbook, as text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from rfexposure.spec import limits
from rfexposure.spec.errors import InputError, file_error
from rfexposure.spec.files import decode

TITLE_ROWS = 100


@dataclass(frozen=True)
class Sheet:
    """One sheet of a workbook, or one way to split a CSV file. Empty rows are left out."""

    name: str | None
    rows: dict[int, list[str]]


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def read_sheets(file: str, data: bytes) -> list[Sheet]:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise file_error(file, "this is an old or locked workbook; save it as .xlsx or .csv")
    if not data.startswith(b"PK\x03\x04"):
        text = decode(data, file)
        return [Sheet(None, _filled(file, _split(file, text, mark))) for mark in _marks(text)]
    try:
        with warnings.catch_warnings(action="ignore"):
            return list(_workbook(file, data))
    except InputError:
        raise
    except Exception:  # A damaged archive can fail anywhere in zipfile, the XML parser or openpyxl.
        raise file_error(file, "this is not a readable workbook; save it again as .xlsx") from None


def _marks(text: str) -> list[str]:
    return [mark for mark in ";\t,|" if mark in text[:100_000]] or [","]


def _split(file: str, text: str, mark: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    try:
        yield from enumerate(reader, 1)
    except csv.Error:
        message = "a cell is over the limit of 131,072 characters; look for a quote left open"
        raise file_error(file, message, reader.line_num) from None


def _filled(file: str, rows: Iterable[tuple[int, list[str]]]) -> dict[int, list[str]]:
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


def _check_size(file: str, archive: zipfile.ZipFile) -> None:
    """On the raw XML, since parsing a workbook that is past a limit could take minutes."""
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
        most = limits.UNPACKED_BYTES // limits.MEGABYTE
        raise file_error(file, f"unpacked, it is over the limit of {most} MB; keep only the table")
    tags = 0
    for name in archive.namelist():
        xml = archive.read(name) if name.endswith((".xml", ".rels")) else b""
        if len(re.findall(rb"(?:</v>|</is>)</c></row>", xml)) > limits.MODES + TITLE_ROWS:
            raise file_error(file, limits.TOO_MANY_MODES)
        tags += xml.count(b"<")
        if tags > limits.WORKBOOK_TAGS:
            message = f"it is over the limit of {limits.WORKBOOK_TAGS:,} XML tags; save it as CSV"
            raise file_error(file, message)


def _workbook(file: str, data: bytes) -> Iterator[Sheet]:
    import openpyxl

    archive = zipfile.ZipFile(io.BytesIO(data))
    _check_size(file, archive)
    # Read-only mode streams, so that a limit is met before the whole sheet is in memory.
    book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()
        rows = _filled(file, enumerate(([_text(c) for c in row] for row in sheet.iter_rows()), 1))
        _spread_merged(rows, archive.read(sheet._worksheet_path))
        yield Sheet(sheet.title, rows)


def _text(cell: Any) -> str:
    if cell.value is None:
        return ""
    if not isinstance(cell.value, int | float) or isinstance(cell.value, bool):
        return str(cell.value)
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return f"{cell.value * 100:.12g} %"
    text = f"{cell.value:.12g}"
    # A stored number is never ambiguous, even where typed cells around it have decimal commas.
    return text + "0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _spread_merged(rows: dict[int, list[str]], xml: bytes) -> None:
    """Repeat a merged cell down its rows. Read-only mode does not list merged cells."""
    from openpyxl.utils import coordinate_to_tuple

    ranges = re.findall(rb"""mergeCell ref=["']([A-Z]+[0-9]+):([A-Z]+[0-9]+)""", xml)
    budget = limits.TABLE_ROWS * limits.TABLE_COLUMNS
    for first, last in ranges:
        (top, left), (bottom, _) = (coordinate_to_tuple(c.decode()) for c in (first, last))
        if left > len(rows.get(top, [])):
            continue
        for number in range(top + 1, min(bottom, limits.TABLE_ROWS) + 1):
            if (budget := budget - 1) < 0:
                raise ValueError("merged cells overlap")
            if cells := rows.get(number):
                cells += [""] * (left - len(cells))
                cells[left - 1] = rows[top][left - 1]
