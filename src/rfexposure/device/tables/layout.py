"""Where on a sheet the table is: its header, its rows, and the titles and notes around it."""

import re
from dataclasses import dataclass

from rfexposure.device.errors import file_error
from rfexposure.device.tables.columns import HEADINGS, UNUSED, WORDS, is_unit, read_heading
from rfexposure.device.tables.formats.sheets import TITLE_ROWS, Sheet
from rfexposure.quantities.quoting import quoted


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    header: int
    headings: list[str]
    body: dict[int, list[str]]
    skipped: tuple[str, ...]
    remarks: tuple[str, ...]
    """The whole text of the titles and notes."""


def cell_at(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def _is_number(cell: str) -> bool:
    return bool(re.match(r"[-+−–±<≤]? ?[.,]?\d", cell))


def find_layout(file: str, sheets: list[Sheet]) -> Layout:
    sheet, header = _find_table(file, sheets)
    skipped = [f"sheet {quoted(s.name)}" for s in sheets if s.name and s.rows and s is not sheet]
    headings = sheet.rows[header]
    numeric = [i for i, text in enumerate(headings) if read_heading(i, text).role not in WORDS]
    body: dict[int, list[str]] = {}
    remarks = []
    for number, cells in sheet.rows.items():
        filled = list(dict.fromkeys(filter(None, cells)))
        is_note = re.match(r"(?i)(note|remark)s?\b|\*", filled[0]) and len(filled) == 1
        if number < header and filled[1:] and all(_is_number(cell_at(cells, i)) for i in numeric):
            message = f"this row is above the header on row {header}; move it below, or delete it"
            raise file_error(file, message, number)
        if number < header or is_note or (number > header and cells == sheet.rows[header]):
            skipped.append(f"row {number} ({quoted(filled[0])})")
            remarks += filled if cells != sheet.rows[header] else []
        elif number > header and not body and _is_unit_row(cells, headings):
            headings = _with_units(headings, cells)
        elif number > header:
            body[number] = cells
    if not body:
        raise file_error(file, "no rows follow the header; add one for each channel", header)
    totals = [
        n for n, cells in body.items() if re.fullmatch(r"(?i)(total|sum|average):?", cells[0])
    ]
    if totals == [max(body)]:
        message = "this row looks like a total of those above; delete it, or name its mode"
        raise file_error(file, message, totals[0])
    return Layout(sheet, header, headings, body, tuple(skipped), tuple(remarks))


def _find_table(file: str, sheets: list[Sheet]) -> tuple[Sheet, int]:
    found = [(*best, sheet) for sheet in sheets if (best := _best_header(sheet))]
    if not found:
        raise file_error(file, f"no header row was found; use headings such as {HEADINGS}", 1)
    if found[1:] and sheets[0].name:
        names = ", ".join(quoted(sheet.name or "") for _, _, sheet in found)
        raise file_error(file, f"sheets {names} each hold a table; keep one to a workbook", 1)
    _, number, sheet = max(found, key=lambda entry: entry[0])
    return sheet, number


def _best_header(sheet: Sheet) -> tuple[int, int] | None:
    """How many headings are known, and the row: a title can look a little like a header."""
    best = None
    for number, cells in list(sheet.rows.items())[:TITLE_ROWS]:
        words = [cell for cell in dict.fromkeys(cells) if not _is_number(cell)]
        known = [role for cell in words if (role := read_heading(0, cell).role) != UNUSED]
        if best and any(map(_is_number, cells[1:])):
            break
        if len(known) > (best[0] if best else 1) and not set(known) <= set(WORDS):
            best = len(known), number
    return best


def _is_unit_row(cells: list[str], headings: list[str]) -> bool:
    fresh = [
        cell
        for i, cell in enumerate(cells)
        if cell and cell not in (cell_at(headings, i), "-", "–")
    ]
    return bool(fresh) and all(map(is_unit, fresh))


def _with_units(headings: list[str], units: list[str]) -> list[str]:
    joined, above = [], ""
    for index in range(max(len(headings), len(units))):
        heading, unit = cell_at(headings, index), cell_at(units, index)
        above = heading or above
        joined.append(f"{above} ({unit.strip('()[]')})" if is_unit(unit) else heading)
    return joined
