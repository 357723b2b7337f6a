"""Where in a file the table is, which way up, and the titles and notes around it."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from rfexposure.documents.sheets import TITLE_ROWS, Preview, Rows, Sheet, column_letter, is_figure
from rfexposure.inputs import limits
from rfexposure.inputs.errors import Remark, file_error
from rfexposure.quantities.quoting import quoted
from rfexposure.tables.continuation import (
    SHEET_ROWS,
    Table,
    has_figures,
    holds_figures,
    some,
    unread_rows,
)
from rfexposure.tables.header_rows import best_header, cell_at, header_block, is_number
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import read_column
from rfexposure.tables.headings.parts import is_unit

SECTION = "Section"
_NOTE = r"(?i)(note|remark|conclusion|where)s?\b|\*"
_OF_A_TRACE = {"frequency", roles.MEASURED, roles.UNCLEAR, roles.LIMIT, roles.UNUSED, roles.ASIDE}


@dataclass
class Layout:
    """Rows are modes and columns are quantities, even where the sheet has them the other way."""

    sheet: Sheet
    """The one with the header."""
    more: list[Sheet] = field(default_factory=list)
    """Those that continue the table. Their rows are numbered on from multiples of SHEET_ROWS."""
    lines: Sequence[int] = ()
    """For a table on its side, the sheet's row that each column came from."""
    header: int = 0
    header_rows: Sequence[int] = ()
    headings: list[str] = field(default_factory=list)
    body: Rows = field(default_factory=dict)
    skipped: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """The whole text of the titles and notes."""
    unread: list[str] = field(default_factory=list)
    """Those of the skipped rows that hold figures."""

    def sheet_of(self, row: int) -> Sheet:
        return [self.sheet, *self.more][row // SHEET_ROWS]

    def origin(self, row: int, index: int) -> tuple[int, int]:
        """The row number and column index on the sheet."""
        if self.lines:
            return self.lines[min(index, len(self.lines) - 1)], row - 1
        return row % SHEET_ROWS, index

    def prefix(self, row: int) -> str:
        return f"sheet {quoted(self.sheet_of(row).name or '')}, " if row > SHEET_ROWS else ""

    def name_of(self, row: int) -> str:
        if self.lines:
            return f"column {column_letter(row - 1)}"
        return f"{self.prefix(row)}row {row % SHEET_ROWS}"

    def skip(self, name: str, cells: list[str]) -> None:
        filled = list(dict.fromkeys(filter(None, cells)))
        self.skipped.append(f"{name} ({quoted(filled[0])})")
        self.notes += filled
        self.unread += self.skipped[-1:] if holds_figures(cells) else []


def find_layout(file: str, previews: list[Preview], remarks: list[Remark]) -> Layout:
    chosen, later = _chosen(file, previews)
    layout = Layout(chosen.read())
    across, down = best_header(chosen.rows), _best_side(chosen.rows)
    if down and (not across or down[0] > across[0]):
        rows, found = _turned(layout, down[1]), down[1] + 1
    else:
        rows, found = layout.sheet.rows, across[1] if across else 0
    numbers, layout.headings = header_block(rows, found)
    layout.header, layout.header_rows = found, numbers
    table, rows, titles = Table(rows, numbers, layout.headings), dict(rows), set[int]()
    others = [p for p in previews if p.name and p is not chosen and (p.rows or p.is_long)]
    for each in list(others):
        is_headed = any(each is other for other in later)
        if not layout.lines and table.is_continued_by(each, is_headed):
            layout.more.append(sheet := each.read())
            titles |= table.join(rows, sheet.rows, len(layout.more) * SHEET_ROWS)
            others.remove(each)
            if len(rows) > limits.MODES + TITLE_ROWS * (1 + len(layout.more)):
                raise file_error(file, limits.TOO_MANY_MODES)
        elif is_headed:
            names = f"{quoted(chosen.name or '')}, {quoted(each.name or '')}"
            raise file_error(file, f"{names} each hold a table; keep one to a file")
    layout.skipped[:0] = [f"sheet {quoted(each.name or '')}" for each in others]
    _read_body(file, layout, rows, numbers, titles)
    remarks += _remarks(os.path.basename(file), layout, others)
    if not layout.body:
        raise file_error(
            file, "no rows follow the header; add one for each channel", layout.origin(found, 0)[0]
        )
    totals = [n for n, c in layout.body.items() if re.fullmatch(r"(?i)(total|sum|average):?", c[0])]
    if totals == [max(layout.body)] and not _names_chains(layout):
        name = layout.name_of(totals[0])
        message = f"{name} looks like a total of those before it; delete it, or name its mode"
        raise file_error(file, message, layout.origin(totals[0], 0)[0])
    return layout


def _remarks(name: str, layout: Layout, others: list[Preview]) -> Iterator[Remark]:
    if layout.more:
        sheets = some([quoted(sheet.name or "") for sheet in layout.more])
        message = (
            f"{name}: the rows of {sheets} were read as more rows of the table in "
            f"{quoted(layout.sheet.name or '')}. If they are another radio's, give it its own file."
        )
        yield Remark("table-continued", message)
    for each in (each for each in others if has_figures(each)):
        why = "was taken for an analyser's trace" if _is_trace(each) else "holds figures"
        message = f"{name}: sheet {quoted(each.name or '')} {why}, and was not read."
        hint = " If they are powers, give them the table's headings." * (not _is_trace(each))
        yield Remark("sheet-unused", message + hint)
    yield from unread_rows(name, layout.unread)


def _names_chains(layout: Layout) -> bool:
    return read_column(0, layout.headings[0]).role in (roles.CHAIN, roles.TEXT)


def _score(rows: Rows) -> int:
    return max((best[0] for best in (best_header(rows), _best_side(rows)) if best), default=0)


def _chosen(file: str, previews: list[Preview]) -> tuple[Preview, list[Preview]]:
    """The first sheet that has a header, and the later ones that have one."""
    found = [each for each in previews if _score(each.rows)]
    if not found:
        for each in previews:
            each.read()  # A limit that the file is past says more than that it has no header.
        message = (
            "no header row was found; part the cells by commas, tabs or two spaces, under headings "
            f"such as {roles.HEADINGS}"
        )
        raise file_error(file, message, 1)
    if not found[0].name:
        return max(found, key=lambda each: _score(each.rows)), []
    tables = [each for each in found if not _is_trace(each)] or found
    return tables[0], tables[1:]


def _roles(preview: Preview) -> set[str]:
    header = best_header(preview.rows)
    return {read_column(0, cell).role for cell in preview.rows[header[1]]} if header else {""}


def _is_trace(preview: Preview) -> bool:
    return preview.is_long and _roles(preview) <= _OF_A_TRACE


def _best_side(rows: Rows) -> tuple[int, int] | None:
    """For quantities down the side: how many kinds there are, and in which column."""

    def kinds(index: int) -> int:
        found = set()
        for cells in rows.values():
            name, values = cell_at(cells, index), cells[index + 1 :]
            if name and not is_number(name) and (first := next(filter(is_number, values), "")):
                unit = next(filter(is_unit, values), "")
                found.add(read_column(0, f"{name} ({unit})" if unit else name, first).role)
        return len(found - {*roles.WORDS, roles.UNCLEAR})

    count, index = max((kinds(index), -index) for index in range(3))
    return (count, -index) if count > 1 else None


def _turned(layout: Layout, side: int) -> Rows:
    """Each column as a row, with any column of units straight after the headings."""
    kept = {}
    for number, cells in layout.sheet.rows.items():
        if len(set(filter(None, cells))) > 1 or (
            any(cells[side + 1 :]) and not cell_at(cells, side)
        ):
            kept[number] = cells
        elif read_column(0, cell_at(cells, side)).unit and kept:
            kept[number] = cells  # A quantity with no values is an error, and not a title.
        else:
            layout.skip(f"row {number}", cells)
    layout.lines = list(kept)
    width = max(map(len, kept.values()))
    turned = {i + 1: [cell_at(cells, i) for cells in kept.values()] for i in range(side, width)}
    headings = turned[side + 1]
    for index in range(side):
        # The first column may only number the rows.
        cells = [cell_at(cells, index) for cells in kept.values()]
        figures = list(filter(is_figure, cells))
        if figures[1:] and figures != [str(n + 1) for n in range(len(figures))]:
            layout.unread.append(f"column {column_letter(index)} ({quoted(figures[0])})")
    for key, cells in list(turned.items())[1:]:
        title = cells[0].casefold()
        if (
            not any(map(is_number, cells[1:] or cells))
            and (title in ("unit", "units") or any(map(is_unit, cells)))
            and "symbol" not in title
        ):
            headings[:] = [
                f"{h} ({u.strip('()[]')})" if is_unit(u) else h
                for h, u in zip(headings, cells, strict=True)
            ]
            del turned[key]
        elif not any(cells) or re.fullmatch(
            r"(symbol|formula|equation|note|remark|comment)s?", title
        ):
            layout.skipped += [f"{layout.name_of(key)} ({quoted(cells[0])})"] if any(cells) else []
            layout.unread += layout.skipped[-1:] if sum(map(is_figure, cells)) > 1 else []
            del turned[key]
    if not read_column(0, headings[0]).is_clear or read_column(0, headings[0]).role == roles.ASIDE:
        # The row of band names, whatever stands in its corner.
        is_named = not any(is_unit(word) for word in re.findall(r"\(([^()]*)\)", headings[0]))
        headings[0] = (
            "Mode"
            if is_named and read_column(0, headings[0]).role != roles.UNCLEAR
            else headings[0]
        )
    return turned


def _may_be_section(text: str) -> bool:
    return 0 < len(text.split()) <= 3 and not re.search(r"(?i)\bcont|\bpage\b", text)


def _read_body(file: str, layout: Layout, rows: Rows, header: list[int], titles: set[int]) -> None:
    """`titles` are the rows before the first and after the last figures of each sheet."""
    inputs = [
        i for i, text in enumerate(layout.headings) if read_column(i, text).role not in roles.WORDS
    ]
    repeats = [rows[number] for number in header]
    last = max((n for n, cells in rows.items() if len(set(cells) - {""}) > 1), default=0)
    after = [number for number in rows if number > header[-1]]
    alone = {n: texts.pop() for n, cells in rows.items() if len(texts := set(cells) - {""}) == 1}
    # A line of its own names the rows below it, if the first rows have one too.
    first = next((n for n in (*after[:1], header[0] - 1) if n in alone and n < last), None)
    if (
        first is not None
        and first < header[0]
        and not any(rows[n] in repeats and n - 1 in alone for n in after)
    ):
        first = None
    sections: dict[int, str] = {}
    section = alone[first] if first is not None else ""
    for number, cells in rows.items():
        text, name = alone.get(number, ""), layout.name_of(number)
        if number in header or (number > header[-1] and cells in repeats):
            layout.skipped += (
                [] if number in header else [f"{name} ({quoted(next(filter(None, cells)))})"]
            )
        elif number < header[0]:
            if not text and inputs and all(is_number(cell_at(cells, i)) for i in inputs):
                message = f"this row is above the header on row {layout.header}; move or delete it"
                raise file_error(file, message, number)
            layout.skip(name, cells)
        elif (text and (re.match(_NOTE, text) or (number > last and len(text.split()) > 3))) or (
            number in titles and not (section and _may_be_section(text))
        ):
            layout.skip(name, cells)
        elif text and section and number < last and not re.fullmatch(r"[-+\d.,\s]+", text):
            section = text
        else:
            layout.body[number], sections[number] = list(cells), section
    if section:
        width = max(len(layout.headings), *map(len, layout.body.values()), 0)
        layout.headings = [*layout.headings, *[""] * (width - len(layout.headings)), SECTION]
        for number, cells in layout.body.items():
            cells += [*[""] * (width - len(cells)), sections[number]]
