"""The tables of a file, and which of them are read."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from rfexposure.documents.sheets import TITLE_ROWS, Preview, Rows, Sheet, is_figure, preview
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Remark, file_error
from rfexposure.quantities.quoting import quoted
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.guess import read_column
from rfexposure.tables.headings.titles import POWERS, subject_of
from rfexposure.tables.layouts.body import read_body
from rfexposure.tables.layouts.continuation import SHEET_ROWS, Table, has_figures, some
from rfexposure.tables.layouts.header_rows import (
    Header,
    best_header,
    find_header,
    header_block,
    is_alone,
    known_headings,
)
from rfexposure.tables.layouts.layout import Layout
from rfexposure.tables.layouts.on_its_side import best_side, turn
from rfexposure.tables.meanings.cells import Cells
from rfexposure.tables.meanings.named import Named
from rfexposure.tables.meanings.subject import levels, other_test, take_title

_OF_A_TRACE = {"frequency", roles.MEASURED, roles.UNCLEAR, roles.LIMIT, roles.UNUSED, roles.ASIDE}
_NO_HEADER = (
    "no header row was found; part the cells by commas, tabs or two spaces, under headings such "
    f"as {roles.HEADINGS}"
)


@dataclass
class Choice:
    read: list[Cells] = field(default_factory=list)
    left_out: list[Cells] = field(default_factory=list)
    """The other tables, as far as they can be made out."""
    skipped: list[str] = field(default_factory=list)


def choose(file: str, previews: list[Preview], named: Named, remarks: list[Remark]) -> Choice:
    sheets = best_splits(previews, named)
    wanted = _wanted(sheets, named) if named.sheets else sheets
    found = list(tables_in(file, wanted, named))
    if not found:
        for each in previews:
            each.read()  # A limit that the file is past says more than that it has no header.
        raise file_error(file, _NO_HEADER, 1)
    powers = [cells for cells in found if levels(cells) and not other_test(cells)]
    is_each_wanted = named.sheets and len(found) <= len(wanted)
    choice = Choice(found if is_each_wanted or not found[1:] else powers or _only(file, found))
    for cells in choice.read:
        _refuse_strange(cells)
    choice.left_out = [cells for cells in found if cells not in choice.read]
    used = {sheet.name for c in choice.read for sheet in (c.layout.sheet, *c.layout.more)}
    for cells in (each for each in choice.left_out if each.layout.sheet.name in used):
        place = f"the table under {cells.layout.name_of(cells.layout.header)}"
        choice.read[0].layout.unread.append(place)
        choice.skipped.append(place)
    for each in (s for s in sheets if s.name not in used and (s.rows or s.is_long)):
        choice.skipped.append(f"sheet {quoted(each.name or '')}")
        if not any(each is other for other in wanted):
            choice.left_out += _left_out(file, choice.read[0], each, named)
        elif has_figures(each):
            remarks.append(_unused(os.path.basename(file), each))
    return choice


def best_splits(previews: list[Preview], named: Named) -> list[Preview]:
    """Every sheet of a workbook, or the best way to split a text."""
    if not previews or previews[0].name:
        return previews

    def merit(each: Preview) -> tuple[int, int]:
        header, side = _header(each.rows, named), best_side(each.rows, named.has)
        widths = [len(cells) for cells in each.rows.values()]
        fitting = widths.count(len(header.headings) or max(widths)) if header else -1
        known = max(header.known if header else 0, side[0] if side else 0)
        return known, 0 if known > 1 else fitting

    return [max(previews, key=merit)]


def _wanted(sheets: list[Preview], named: Named) -> list[Preview]:
    by_name = {str(number): number - 1 for number in range(1, len(sheets) + 1)}
    by_name |= {each.name.strip().casefold(): at for at, each in enumerate(sheets) if each.name}
    known = ", ".join(quoted(each.name) for each in sheets[:20] if each.name)
    message = f"there is no such sheet; type one of {known}, or its number"
    message = message if known else "this file has no sheets; delete the line"
    chosen = set()
    for node in named.sheets:
        typed = node.text.strip().casefold()
        for name in [typed] if typed in by_name else map(str.strip, typed.split(",")):
            if name not in by_name:
                raise InputError([node.problem(message)])
            chosen.add(by_name[name])
    return [sheets[at] for at in sorted(chosen)]


def _header(rows: Rows, named: Named) -> Header | None:
    header = find_header(rows, named.has)
    first = next((cells for cells in rows.values() if not is_alone(cells)), [])
    if named.has_places and not header and any(map(is_figure, first)):
        return Header([0], 0, [], 1)
    return header


def tables_in(
    file: str, sheets: Sequence[Preview], named: Named, above: Sequence[str] = ()
) -> Iterator[Cells]:
    """Each table, with the sheets that continue it. Traces and strange sheets are a last resort."""
    waiting = [_Top(each, named) for each in sheets]
    has_known = any(each.is_known and not each.is_trace for each in waiting)

    def starts_one(top: _Top) -> bool:
        if top.is_known:
            return not (top.is_trace and has_known and not named.sheets)
        is_wanted = named.sheets or top.is_titled or not has_known
        return bool(is_wanted and top.header)

    for _ in range(limits.SHEETS + 1):
        if (at := next((at for at, top in enumerate(waiting) if starts_one(top)), None)) is None:
            return
        first = waiting.pop(at)
        try:
            cells = Cells(file, _laid_out(file, first, waiting, at, named), named)
        except InputError:
            if first.is_known or not has_known:
                raise
            continue
        take_title(cells, above)
        has_power = any(column.role in roles.POWERS for column in cells.columns)
        if first.is_known or has_power or not has_known or named.sheets:
            yield cells
    raise file_error(file, f"it is over the limit of {limits.SHEETS} tables; keep fewer")


class _Top:
    """What the top of a sheet shows."""

    def __init__(self, sheet: Preview, named: Named) -> None:
        self.sheet, self.header = sheet, _header(sheet.rows, named)
        self.side = best_side(sheet.rows, named.has)
        self.is_known = bool((self.header and self.header.known) or self.side)
        self.is_trace = _is_trace(sheet)
        lines = (cells[0] for cells in sheet.rows.values() if is_alone(cells))
        self.is_titled = not self.is_known and any(subject_of(line) in POWERS for line in lines)


def _laid_out(file: str, first: _Top, waiting: list[_Top], at: int, named: Named) -> Layout:
    """It takes its continuations from `waiting`, and puts there any table that stands below it."""
    layout, header, side = Layout(first.sheet.read()), first.header, first.side
    if side and (not header or side[0] > header.known):
        rows, layout.header = turn(layout, side[1], named.has), side[1] + 1
        layout.header_rows, layout.headings = header_block(rows, layout.header)
        read_body(file, layout, rows, set())
        return layout
    assert header
    layout.header, layout.header_rows, layout.headings = header.row, header.rows, header.headings
    layout.is_headed = bool(header.known)
    rows, titles = {**({} if header.row else {0: []}), **layout.sheet.rows}, set[int]()
    if below := _next_table(rows, header):
        waiting.insert(at, _Top(whole(replace(layout.sheet, rows=below)), named))
        rows = {number: cells for number, cells in rows.items() if number not in below}
    width = max(map(len, rows.values()))
    columns = [read_column(i, h) for i, h in enumerate([*header.headings, *[""] * width][:width])]
    given = {index: name.role for index, name in named.of_columns(layout, columns).items()}
    table = Table(rows, header.rows, header.headings or [""] * width, given)
    for place, each in enumerate([] if below else list(waiting)):
        is_later = place >= at
        if (is_later or not each.is_known) and table.is_continued_by(each.sheet, each.header):
            layout.more.append(sheet := each.sheet.read())
            titles |= table.join(rows, sheet.rows, len(layout.more) * SHEET_ROWS)
            waiting.remove(each)
            if len(rows) > limits.MODES + TITLE_ROWS * (1 + len(layout.more)):
                raise file_error(file, limits.TOO_MANY_MODES)
        elif is_later and each.is_known and not each.is_trace:
            break  # What follows another table continues that one.
    read_body(file, layout, rows, titles)
    return layout


def whole(sheet: Sheet) -> Preview:
    return preview(sheet.name, ((n, list(cells)) for n, cells in sheet.rows.items()), lambda: sheet)


def _next_table(rows: Rows, header: Header) -> Rows:
    """The rows from the titles of another header on."""
    repeats = [rows[number] for number in header.rows]
    start, has_rows = 0, False
    for number, cells in ((n, c) for n, c in rows.items() if n > header.rows[-1]):
        if any(map(is_figure, cells)):
            start, has_rows = 0, True
            continue
        start = start or number
        if has_rows and cells not in repeats and known_headings(cells):
            below = {n: each for n, each in rows.items() if n >= start}
            is_table = any(is_figure(cell) for each in below.values() for cell in each)
            return below if is_table else {}
        start = start if is_alone(cells) else 0
    return {}


def _is_trace(sheet: Preview) -> bool:
    header = best_header(sheet.rows) if sheet.is_long else None
    found = {read_column(0, cell).role for cell in sheet.rows[header[1]]} if header else {""}
    return found <= _OF_A_TRACE


def _only(file: str, found: list[Cells]) -> list[Cells]:
    headed = [cells for cells in found if cells.layout.is_headed] or found[:1]
    if headed[1:]:
        names = some([quoted(cells.layout.sheet.name or "") for cells in headed])
        message = (
            f"{names} each hold a table, and none of output power; add a line like sheets: [1]"
        )
        raise file_error(file, message)
    return headed


def _refuse_strange(cells: Cells) -> None:
    if why := other_test(cells):
        message = f"by {why}, this is no output power, but a limit or the level of another test"
        raise cells.refusal(dict.fromkeys(levels(cells), message))
    if not cells.layout.is_headed and not levels(cells):
        strange = [c for c in cells.columns if not c.is_clear and cells.holds_figures(c)]
        if not strange:
            raise file_error(cells.file, _NO_HEADER, 1)
        message = "this heading is not known, and no column was found to hold a power"
        raise cells.refusal(dict.fromkeys(strange, message))


def _left_out(file: str, first: Cells, sheet: Preview, named: Named) -> list[Cells]:
    """A sheet that `sheets` leaves out: a table of its own, or more rows of the first."""
    with suppress(InputError):
        if _Top(sheet, named).is_known:
            return list(tables_in(file, [sheet], named))
        both = list(tables_in(file, [whole(first.layout.sheet), sheet], named))
        for cells in (each for each in both if each.layout.more):
            cells.body = {row: each for row, each in cells.body.items() if row > SHEET_ROWS}
            return [cells]
    return []


def _unused(name: str, sheet: Preview) -> Remark:
    why = "was taken for an analyser's trace" if _is_trace(sheet) else "holds figures"
    message = (
        f"{name}: sheet {quoted(sheet.name or '')} {why}, and was not read. If it holds powers, "
        "list it with the others under 'sheets'."
    )
    return Remark("sheet-unused", message)
