"""A file of readings, as the list that could have been typed under `measured`."""

import re
from collections.abc import Iterator

from rfexposure.documents.opening import open_sheets
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem, Remark, file_error
from rfexposure.inputs.tree import Node
from rfexposure.quantities.quoting import quoted
from rfexposure.tables.header_rows import cell_at
from rfexposure.tables.power_table import TableReading
from rfexposure.tables.readings.blocks import Block, Notes, blocks_of, has_value
from rfexposure.tables.readings.headings import LAB_RESULT, NOT_READ, UNKNOWN
from rfexposure.tables.readings.rows import RowReader
from rfexposure.tables.remarks import hidden_content, some

_HEAD_THEM = "head the columns Side, Load, Distance (cm), E-field (V/m) and H-field (A/m)"


def read_readings(file: str, data: bytes) -> tuple[list[Node], TableReading]:
    remarks: list[Remark] = []
    previews = open_sheets(file, data, remarks)
    scores = [sum(len(b.headings) for b in blocks_of(each.rows)[0]) for each in previews]
    if not any(scores):
        raise file_error(file, f"no readings were found; {_HEAD_THEM}", 1)
    # The previews of a text file are ways to split it, and those of a workbook its sheets.
    chosen = [each for each, score in zip(previews, scores, strict=True) if score and each.name]
    others = [f"sheet {quoted(p.name)}" for p in previews if p.name and p.rows and p not in chosen]
    columns: dict[tuple[str, str], None] = {}
    readers = []
    for sheet in (each.read() for each in chosen or [previews[scores.index(max(scores))]]):
        blocks, notes = blocks_of(sheet.rows)
        reader = RowReader(file, sheet, notes, remarks, names_sheet=len(chosen) > 1)
        reader.problems += _lost(reader, blocks, notes)
        for block in blocks:
            reader.problems += _check_headings(reader, block)
            reader.read(block)
            columns |= {(each.text, each.meaning): None for each in block.headings if each.text}
        remarks += hidden_content(file, sheet, reader.used)
        readers.append(reader)
    if others:
        readers[0].tell("sheet-unused", f"no readings were found on {some(others)}")
    if problems := [problem for reader in readers for problem in reader.problems]:
        raise InputError(problems[: limits.PROBLEMS])
    readings = [reading for reader in readers for reading in reader.readings]
    if len(readings) > limits.READINGS:
        raise file_error(file, limits.TOO_MANY_READINGS)
    rows, skipped = sum(r.rows for r in readers), [s for r in readers for s in r.skipped]
    understood = tuple(columns), (*skipped, *others), tuple(dict.fromkeys(remarks))
    return readings, TableReading(file, rows, *understood)


def _lost(reader: RowReader, blocks: list[Block], notes: Notes) -> Iterator[Problem]:
    """What may be a reading, but would be passed over."""
    # Every cell of a row of uncalculated formulas may be empty, so that it seems to be a note.
    for (row, index), look in reader.sheet.looks.items():
        block = next((block for block in reversed(blocks) if block.line <= row), None)
        for heading in block.headings[index : index + 1] if block and look.refusal else ():
            if heading.role not in NOT_READ:
                yield reader.place(row, heading).problem(look.refusal)
    for line, text in notes:
        if re.search(r"(?i)\d ?(?:[va]/m|[uµμ]t)", text) and not re.search("(?i)limit", text):
            message = "this line may hold a reading; put it in the table's columns, or delete it"
            yield Problem(reader.file, line, None, message)
    for row, cells in reader.sheet.rows.items():
        if row < blocks[0].line and sum(has_value([cell]) for cell in cells) > 1:
            yield Problem(reader.file, row, None, f"this row is under no headings; {_HEAD_THEM}")


def _check_headings(reader: RowReader, block: Block) -> Iterator[Problem]:
    unused, distances = [], 0
    for heading in block.headings:
        cells = [cell_at(row, heading.index) for row in block.body.values()]
        place = reader.place(block.line, heading)
        distances += heading.role == "distance"
        if heading.role == UNKNOWN and has_value(cells):
            yield place.problem(f"these numbers may be readings; {_HEAD_THEM}, or delete them")
        elif heading.role in NOT_READ and heading.role != LAB_RESULT and any(cells):
            unused.append(quoted(heading.text))
        elif heading.role == "distance" and distances > 1:
            yield place.problem("two columns give a distance; keep the one to the probe")
    if unused:
        reader.tell("column-unused", f"nothing was taken from {some(unused)}")
