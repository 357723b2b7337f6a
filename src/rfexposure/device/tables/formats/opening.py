"""The sheets of a CSV file or a workbook."""

import csv
import io
import warnings
from collections.abc import Iterator

from rfexposure.device.errors import InputError, file_error
from rfexposure.device.files import decode
from rfexposure.device.tables.formats.sheets import Sheet, filled_rows


def read_sheets(file: str, data: bytes) -> list[Sheet]:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise file_error(file, "this is an old or locked workbook; save it as .xlsx or .csv")
    if not data.startswith(b"PK\x03\x04"):
        text = decode(data, file)
        return [Sheet(None, filled_rows(file, _split(file, text, mark))) for mark in _marks(text)]
    from rfexposure.device.tables.formats.workbook import read_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            return list(read_workbook(file, data))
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
