"""The sheets of a table's file, whose kind is told by its content and not by its name."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from rfexposure.documents.code_pages import decode_page, decode_table
from rfexposure.documents.delimited import read_delimited
from rfexposure.documents.reports.opening import is_document
from rfexposure.documents.sheets import Preview, Sheet
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Remark, file_error


def open_sheets(file: str, data: bytes, remarks: list[Remark]) -> list[Preview]:
    with _reading(file):
        found = list(_previews(file, data, remarks))
    return [replace(each, read=partial(_whole, file, each)) for each in found]


def _previews(file: str, data: bytes, remarks: list[Remark]) -> Iterator[Preview]:
    """Each reader is imported only for its own kind of file."""
    if is_document(file, data):
        from rfexposure.documents.reports.as_sheets import read_document_tables

        return read_document_tables(file, data, remarks)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        from rfexposure.documents.workbooks.xls import read_xls

        return read_xls(file, data)
    if data.startswith(b"PK\x03\x04"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            most = limits.UNPACKED_BYTES // limits.MEGABYTE
            message = f"unpacked, it is over the limit of {most} MB; keep only the table"
            raise file_error(file, message)
        if "content.xml" in archive.namelist():
            from rfexposure.documents.workbooks.ods import read_ods

            return read_ods(file, archive, remarks)
        from rfexposure.documents.workbooks.xlsx import read_xlsx

        return read_xlsx(file, data, archive)
    text = decode_page(data, file) or decode_table(data, file, remarks)
    if text.lstrip().startswith("<") and re.search(r"(?i)<table[\s>]", text):
        from rfexposure.documents.web_page import read_web_page

        return read_web_page(file, text, remarks)
    return read_delimited(file, text)


def _whole(file: str, sheet: Preview) -> Sheet:
    with _reading(file):
        return sheet.read()


@contextmanager
def _reading(file: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception:  # A damaged file can fail anywhere in zipfile, an XML parser or a reader.
        message = "this is not a readable workbook; save it as .xlsx or .csv, with no password"
        raise file_error(file, message, 1) from None
