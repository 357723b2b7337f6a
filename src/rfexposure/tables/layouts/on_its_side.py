"""A table whose quantities run down the side, turned so that its rows are modes."""

import re
from collections.abc import Callable

from rfexposure.documents.sheets import Rows, column_letter, is_figure
from rfexposure.quantities.quoting import quoted
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.guess import read_column
from rfexposure.tables.headings.parts import is_unit
from rfexposure.tables.layouts.header_rows import cell_at, is_number
from rfexposure.tables.layouts.layout import Layout


def best_side(rows: Rows, is_named: Callable[[str], bool]) -> tuple[int, int] | None:
    """For quantities down the side: how many kinds there are, and in which column."""

    def kinds(index: int) -> int:
        found = set()
        for cells in rows.values():
            name, values = cell_at(cells, index), cells[index + 1 :]
            if name and not is_number(name) and (first := next(filter(is_number, values), "")):
                unit = next(filter(None, map(_unit_in, values)), "")
                role = read_column(0, f"{name} ({unit})" if unit else name, first).role
                found.add(name if is_named(name) else role)
        return len(found - {*roles.WORDS, roles.UNCLEAR})

    count, index = max((kinds(index), -index) for index in range(3))
    return (count, -index) if count > 1 else None


def turn(layout: Layout, side: int, is_named: Callable[[str], bool]) -> Rows:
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
            and (title in ("unit", "units") or any(map(_unit_in, cells)))
            and "symbol" not in title
        ):
            headings[:] = [
                f"{h} ({u})" if u else h
                for h, u in zip(headings, map(_unit_in, cells), strict=True)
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
        is_bare = not any(is_unit(word) for word in re.findall(r"\(([^()]*)\)", headings[0]))
        has_figures = any(is_figure(cells[0]) for cells in list(turned.values())[1:])
        is_doubtful = has_figures and read_column(0, headings[0]).role == roles.UNCLEAR
        if is_bare and not is_doubtful and not is_named(headings[0]):
            headings[0] = "Mode"
    return turned


def _unit_in(cell: str) -> str:
    """Alone, or after its quantity's symbol, as in "Pout [W]"."""
    found = re.fullmatch(r"(?:[^\W\d]\w{0,5} ?)?[(\[]([^()\[\]]+)[)\]]", cell)
    unit = found[1] if found else cell
    return unit if is_unit(unit) else ""
