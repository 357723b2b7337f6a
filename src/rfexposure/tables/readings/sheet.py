"""A file of readings, as the list that could have been typed under `measured`."""

import os
import re
from collections.abc import Iterator

from rfexposure.documents.opening import open_sheets
from rfexposure.documents.sheets import Preview
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem, Remark, file_error
from rfexposure.inputs.tree import Node
from rfexposure.quantities.quoting import quoted
from rfexposure.tables.layouts.continuation import some, unread_rows
from rfexposure.tables.layouts.header_rows import cell_at
from rfexposure.tables.power_table import TableReading
from rfexposure.tables.readings.blocks import Block, Notes, blocks_of, has_value
from rfexposure.tables.readings.headings import LAB_RESULT, NOT_READ, UNKNOWN
from rfexposure.tables.readings.rows import RowReader
from rfexposure.tables.remarks import not_as_shown

_HEAD_THEM = "head the columns Side, Load, Distance (cm), E-field (V/m) and H-field (A/m)"


def read_readings(file: str, data: bytes) -> tuple[list[Node], TableReading]:
    remarks: list[Remark] = []
    previews = open_sheets(file, data, remarks)
    chosen = _chosen(previews)
    if not chosen:
        raise file_error(file, f"no readings were found; {_HEAD_THEM}", 1)
    unused = [p for p in previews if p.name and (p.rows or p.is_long) and p not in chosen]
    others = [f"sheet {quoted(each.name or '')}" for each in unused]
    columns: dict[tuple[str, str], None] = {}
    readers: list[RowReader] = []
    last = None
    for sheet in (each.read() for each in chosen):
        blocks, notes = blocks_of(sheet.rows, last)
        reader = RowReader(file, sheet, notes, remarks, names_sheet=len(chosen) > 1)
        if last and blocks[0].headings == last.headings:
            reader.carry_on(readers[-1])
            blocks[0].unit = blocks[0].unit or last.unit
        if blocks[0].is_carried:
            name = quoted(sheet.name or "")
            reader.tell("table-continued", f"{name} was read under the headings before it")
        reader.problems += _lost(reader, blocks, notes)
        for block in (block for block in blocks if block.body):
            reader.problems += _check_headings(reader, block)
            reader.read(block)
            columns |= {(each.text, each.meaning): None for each in block.headings if each.text}
            reader.used += [(block.line, each.index) for each in block.headings if each.is_field]
        remarks += not_as_shown(file, sheet, reader.used, names_sheet=len(chosen) > 1)
        readers.append(reader)
        last = blocks[-1]
        if sum(len(each.readings) for each in readers) > limits.READINGS:
            raise file_error(file, limits.TOO_MANY_READINGS)
    if others:
        readers[0].tell("sheet-unused", f"no readings were found on {some(others)}")
    remarks += unread_rows(os.path.basename(file), [row for r in readers for row in r.unread])
    if problems := [problem for reader in readers for problem in reader.problems]:
        raise InputError(problems[: limits.PROBLEMS])
    readings = [reading for reader in readers for reading in reader.readings]
    rows, skipped = sum(r.rows for r in readers), [s for r in readers for s in r.skipped]
    understood = tuple(columns), (*skipped, *others), tuple(dict.fromkeys(remarks))
    return readings, TableReading(file, rows, *understood)


def _chosen(previews: list[Preview]) -> list[Preview]:
    """The previews of a text file are ways to split it, and those of a workbook its sheets."""
    found, last = [], None
    for each in previews:
        blocks = blocks_of(each.rows, last)[0]
        if blocks:
            found.append((sum(len(block.headings) for block in blocks if block.body), each))
            last = blocks[-1] if each.name else None
    if not any(score for score, _ in found):
        return []
    return [each for _, each in found if each.name] or [max(found, key=lambda pair: pair[0])[1]]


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
