"""A document that a device file names as its table.

A Word file records its cells, so its tables are read as a workbook's sheets are. In a PDF they must
be found among lines and characters, and no exhibit should change when the finder is improved.
"""

import os
from collections.abc import Iterator
from dataclasses import replace

from rfexposure.documents.grids import Grids
from rfexposure.documents.reports.model import Table
from rfexposure.documents.reports.opening import is_pdf, open_document
from rfexposure.documents.sheets import Preview, Sheet, filled_rows, preview
from rfexposure.inputs.errors import Remark, file_error

_COPY_FIRST = (
    "a device file cannot take its table straight from a PDF; run 'rfexposure new device.yaml "
    "--from' with this file, which copies its tables into CSV files, and name one of those here"
)


def read_document_tables(file: str, data: bytes, remarks: list[Remark]) -> Iterator[Preview]:
    if is_pdf(data):
        raise file_error(file, _COPY_FIRST)
    with open_document(file, data) as document:
        contents = document.read(page.number for page in document.pages)
    for each in contents.unread:
        message = f"{os.path.basename(file)}, page {each.page}: {each.reason}."
        remarks.append(Remark("sheet-unused", message))
    Grids(file).count_sheets(len(contents.tables))
    for number, table in enumerate(contents.tables, 1):
        yield _preview(file, number, table)


def _preview(file: str, number: int, table: Table) -> Preview:
    """The line above a table may name its chain, so it joins the table's name."""
    name = " ".join([f"table {number}", *(f"({line[:60]})" for line in table.above[-1:])])

    def rows() -> Iterator[tuple[int, list[str]]]:
        return ((row, list(cells)) for row, cells in table.sheet.rows.items())

    def whole() -> Sheet:
        return replace(table.sheet, name=name, rows=filled_rows(file, rows()))

    return preview(name, rows(), whole)
