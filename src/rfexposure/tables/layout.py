"""Where in a file the table is, which way up, and the titles and notes around it."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from rfexposure.documents.sheets import Preview, Rows, Sheet, column_letter
from rfexposure.inputs.errors import Remark, file_error
from rfexposure.quantities.quoting import quoted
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
    lines: Sequence[int] = ()
    """For a table on its side, the sheet's row that each column came from."""
    header: int = 0
    headings: list[str] = field(default_factory=list)
    body: Rows = field(default_factory=dict)
    skipped: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """The whole text of the titles and notes."""

    def origin(self, row: int, index: int) -> tuple[int, int]:
        """The row number and column index on the sheet."""
        return (
            (self.lines[min(index, len(self.lines) - 1)], row - 1) if self.lines else (row, index)
        )

    def name_of(self, row: int) -> str:
        return f"column {column_letter(row - 1)}" if self.lines else f"row {row}"

    def skip(self, name: str, cells: list[str]) -> None:
        filled = list(dict.fromkeys(filter(None, cells)))
        self.skipped.append(f"{name} ({quoted(filled[0])})")
        self.notes += filled


def find_layout(file: str, previews: list[Preview], remarks: list[Remark]) -> Layout:
    chosen = _chosen(file, previews, remarks)
    layout = Layout(chosen.read())
    layout.skipped += [
        f"sheet {quoted(p.name)}" for p in previews if p.name and p.rows and p is not chosen
    ]
    across, down = best_header(chosen.rows), _best_side(chosen.rows)
    if down and (not across or down[0] > across[0]):
        rows, found = _turned(layout, down[1]), down[1] + 1
    else:
        rows, found = layout.sheet.rows, across[1] if across else 0
    numbers, layout.headings = header_block(rows, found)
    layout.header = found
    _read_body(file, layout, rows, numbers)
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


def _names_chains(layout: Layout) -> bool:
    return read_column(0, layout.headings[0]).role in (roles.CHAIN, roles.TEXT)


def _score(rows: Rows) -> int:
    return max((best[0] for best in (best_header(rows), _best_side(rows)) if best), default=0)


def _chosen(file: str, previews: list[Preview], remarks: list[Remark]) -> Preview:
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
        return max(found, key=lambda each: _score(each.rows))
    tables = [each for each in found if not _is_trace(each)] or found
    if tables[1:]:
        names = ", ".join(quoted(each.name or "") for each in tables)
        raise file_error(file, f"{names} each hold a table; keep one to a file", 1)
    for each in (each for each in found if each not in tables and roles.MEASURED in _roles(each)):
        sheet = f"{os.path.basename(file)}: sheet {quoted(each.name or '')}"
        message = f"{sheet} was taken for an analyser's trace, and was not read."
        remarks.append(Remark("sheet-unused", message))
    return tables[0]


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


def _read_body(file: str, layout: Layout, rows: Rows, header: list[int]) -> None:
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
        elif text and (re.match(_NOTE, text) or (number > last and len(text.split()) > 3)):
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
