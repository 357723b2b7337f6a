"""Which rows of a grid are its header, and the one heading that they make for each column."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from itertools import takewhile, zip_longest

from rfexposure.documents.sheets import Rows, is_figure
from rfexposure.tables.headings.columns import (
    ASIDE,
    CHANNEL,
    LIMIT,
    RESULTS,
    UNCLEAR,
    UNUSED,
    WORDS,
)
from rfexposure.tables.headings.guess import read_column
from rfexposure.tables.headings.parts import is_unit, read_heading

_BLANKS = ("", "-", "–", "--", "/")
_MOST_ROWS = 4


@dataclass(frozen=True)
class Header:
    rows: list[int]
    row: int
    """The one that an error names."""
    headings: list[str]
    known: int
    """How many headings are known or named. With none, it was told only by where it stands."""


def is_alone(cells: list[str]) -> bool:
    """A title, a note or a section's name, which may be merged across the table."""
    return len(set(cells) - {""}) < 2


def find_header(rows: Rows, is_named: Callable[[str], bool] = lambda _: False) -> Header | None:
    """By its words, or else as the rows of words that stand over the first figures."""
    found, run = [], _over_the_figures(rows)
    if best := best_header(rows):
        numbers, headings = header_block(rows, best[1])
        found.append(Header(numbers, best[1], headings, best[0]))
    for start, top in enumerate(run):
        numbers, headings = header_block({n: c for n, c in rows.items() if n >= top}, top)
        stacked = reduce(_stacked, (rows[number] for number in run[start:]))
        found += Header(numbers, top, headings, 0), Header(run[start:], top, stacked, 0)
    if best:
        # A row that is left off may be the one that says Limit.
        found = [each for each in found if set(each.rows) >= set(found[0].rows)]
    else:
        found = [each for each in found if each.rows[-1] >= run[-1]]

    def merit(header: Header) -> tuple[int, int]:
        roles = [read_column(0, heading).role for heading in header.headings]
        understood = sum(role not in (UNCLEAR, UNUSED, ASIDE) for role in roles)
        is_better = best and roles.count(UNCLEAR) < unclear
        return sum(map(is_named, header.headings)), understood if is_better else 0

    if not found:
        return None
    unclear = sum(read_column(0, heading).role == UNCLEAR for heading in found[0].headings)
    header = max(found, key=merit)
    known = max(found[0].known, known_headings(header.headings))
    named = sum(is_named(cell) for number in header.rows for cell in rows[number])
    return Header(header.rows, header.row, header.headings, known + max(named, merit(header)[0]))


def _over_the_figures(rows: Rows) -> list[int]:
    numbers = [number for number, cells in rows.items() if not is_alone(cells) or not cells[0]]
    for at, number in enumerate(numbers):
        if any(map(is_figure, rows[number])):
            above = reversed(numbers[max(at - _MOST_ROWS, 0) : at])
            run = list(takewhile(lambda n: not _is_preamble(rows[n], rows[number]), above))  # noqa: B023
            if any(not is_alone(rows[n]) for n in run):
                return run[::-1]
    return []


def _is_preamble(cells: list[str], figures: list[str]) -> bool:
    """Such as "Date: | 1 March" over a wider table."""
    return any(map(is_figure, cells)) or (cells[0].endswith(":") and len(cells) < len(figures))


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """Headings that are centred over several lines, where none spans its neighbours."""
    pairs = zip_longest(upper, lower, fillvalue="")
    return [top if own in (*_BLANKS, top) else _under(top, own) for top, own in pairs]


def cell_at(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def is_number(cell: str) -> bool:
    return bool(re.match(r"[-+−–±<≤]? ?[.,]?\d", cell))


def is_bare_number(cell: str) -> bool:
    return is_number(cell) and not re.search(r"[^\W\d_eE]", cell)


def _is_value(cell: str) -> bool:
    return is_bare_number(cell) or (is_number(cell) and is_unit(re.sub(r".*\d", "", cell[:100])))


def known_headings(cells: list[str]) -> int:
    """0 unless two or more are known, and one of those is an input."""
    words = [cell for cell in dict.fromkeys(cells) if cell and not _is_value(cell)]
    known = [role for cell in words if (role := read_column(0, cell).role) not in (UNUSED, ASIDE)]
    return len(known) if known[1:] and not set(known) <= {*WORDS, *RESULTS} else 0


def best_header(rows: Rows) -> tuple[int, int] | None:
    """How many headings are known, and the row: a title can look a little like a header."""
    best = None
    for number, cells in rows.items():
        if best and any(map(is_number, cells[1:])):
            break
        if (known := known_headings(cells)) > (best[0] if best else 0):
            best = known, number
    return best


def header_block(rows: Rows, found: int) -> tuple[list[int], list[str]]:
    """The rows above and below the one that was found which belong with it."""
    numbers, headings = [found], rows[found]
    for number in [n for n in rows if n > found][:-1][:_MOST_ROWS]:
        cells = _as_channels(rows[number], rows[found])
        if cells is rows[number] and not _is_subheading(cells, headings):
            break
        numbers, headings = [*numbers, number], joined(headings, cells)
    for number in range(found - 1, found - _MOST_ROWS, -1):
        above = rows.get(number, [])
        is_title = (
            len(set(filter(None, above))) < 2
            and above[:1] != [""]
            and len(above) in (1, len(headings))
        )
        if not above or is_title or above[0].endswith(":") or any(map(is_bare_number, above)):
            break
        both = joined(above, headings)
        if _meanings(both) <= _meanings(headings) and not _belongs(above, rows[numbers[0]]):
            break
        numbers, headings = [number, *numbers], both
    return numbers, headings


def _as_channels(cells: list[str], top: list[str]) -> list[str]:
    """A row "Channel, 128, 190" or "Frequency (MHz), 824.2, 836.6" under one spanning heading."""
    first = next((index for index, cell in enumerate(cells) if is_bare_number(cell)), 0)
    label, figures = read_column(0, cells[first - 1]), cells[first:]
    is_spanned = cell_at(top, first) and cell_at(top, first + 1) in ("", top[first])
    if not (first and figures[1:] and is_spanned and all(map(is_bare_number, figures))):
        return cells
    if label.role == CHANNEL:
        return [*[""] * first, *(f"ch {figure}" for figure in figures)]
    is_frequency = label.role == "frequency" and label.unit
    return [*[""] * first, *(f"{f} {label.unit}" for f in figures)] if is_frequency else cells


def _belongs(above: list[str], cells: list[str]) -> bool:
    """It shares a merged cell with the header, or says that some columns hold limits."""
    is_merged = any(top and top == own for top, own in zip(above, cells, strict=False))
    return is_merged or any(LIMIT in read_heading(top).words for top in above[1:] if len(top) < 30)


def _meanings(headings: list[str]) -> int:
    columns = (read_column(0, heading) for heading in headings)
    found = (column.meaning for column in columns if column.is_clear)
    return len({(m.role, m.unit, m.chain, m.variant, m.condition) for m in found})


def _is_subheading(cells: list[str], headings: list[str]) -> bool:
    fresh = {
        i: cell for i, cell in enumerate(cells) if cell not in (*_BLANKS, cell_at(headings, i))
    }
    if not fresh or all(map(is_unit, fresh.values())):
        return bool(fresh)
    if not any(map(is_number, fresh.values())):
        return len(set(fresh.values())) > 1 or min(fresh) > 0
    # Numbers head columns only under a heading that spans them, as bandwidths do.
    spanned = {
        index
        for i in range(1, max(len(headings), len(cells)))
        if cell_at(headings, i) in ("", cell_at(headings, i - 1)) and i in fresh and i - 1 in fresh
        for index in (i - 1, i)
    }
    return 0 not in fresh and all(i in spanned for i, cell in fresh.items() if is_number(cell))


def joined(upper: list[str], lower: list[str]) -> list[str]:
    """A merged heading is saved to CSV as its text and then empty cells."""
    headings, spanning, counts = [], "", Counter(lower)
    for index in range(max(len(upper), len(lower))):
        top, own = cell_at(upper, index), cell_at(lower, index)
        own, spanning = "" if own in (*_BLANKS, top) else own, top or spanning
        both = _under(spanning, own) if own else top
        stands_alone = read_column(0, own).is_clear and not is_unit(own) and counts[own] == 1
        # "Mode 2" is under the same heading as "Mode 1".
        left = re.sub(r"\d+|\b[A-H]\b", "", cell_at(lower, index - 1)) if index else ""
        stands_alone = stands_alone and left != re.sub(r"\d+|\b[A-H]\b", "", own)
        if own and not top and stands_alone and not _refines(both, own):
            both = own
        headings.append(both)
    return headings


def _under(top: str, own: str) -> str:
    if is_unit(own):
        return f"{top} ({own.strip('()[]')})".strip()
    if is_bare_number(own):
        # "Power (dBm) by bandwidth (MHz)" over 20, 40 and 80.
        kind = re.search(r"(?i)\W*(?:by |per )?(bandwidth|bw|channel|mcs)\b(?: ?\(.hz\))?", top)
        if rate := re.search(r"(?i)\W*(?:data )?rate(?: ?\(?([km]bps)\)?)?", top):
            return f"{top.replace(rate[0], ' ').strip()} {own} {rate[1] or 'Mbps'}"
        if kind:
            return f"{top.replace(kind[0], ' ').strip()} {kind[1]} {own}"
    return f"{top} {own}".strip()


def _refines(both: str, own: str) -> bool:
    """Under EIRP, "Average (dBm)" is one, but "Limit" is the next heading."""
    whole, alone = read_column(0, both), read_column(0, own)
    return (
        whole.is_clear
        and alone.role not in (*WORDS, *RESULTS)
        and whole.role not in (*WORDS, *RESULTS)
    )
