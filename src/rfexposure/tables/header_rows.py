"""Which rows of a grid are its header, and the one heading that they make for each column."""

import re
from collections import Counter

from rfexposure.documents.sheets import Rows
from rfexposure.tables.headings.columns import ASIDE, RESULTS, UNUSED, WORDS, read_column
from rfexposure.tables.headings.parts import is_unit

_BLANKS = ("", "-", "–", "--", "/")
_MOST_ROWS = 4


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
        if not _is_subheading(rows[number], headings):
            break
        numbers, headings = [*numbers, number], joined(headings, rows[number])
    for number in range(found - 1, found - _MOST_ROWS, -1):
        above = rows.get(number, [])
        is_title = (
            len(set(filter(None, above))) < 2
            and above[:1] != [""]
            and len(above) in (1, len(headings))
        )
        if not above or is_title or any(map(is_bare_number, above)):
            break
        if _meanings(both := joined(above, headings)) <= _meanings(headings):
            break
        numbers, headings = [number, *numbers], both
    return numbers, headings


def _meanings(headings: list[str]) -> int:
    columns = (read_column(0, heading) for heading in headings)
    return len({(c.role, c.unit, c.parts.chain, c.parts.variant) for c in columns if c.is_clear})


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
        if own and not top and stands_alone and not _refines(both, own):
            both = own
        headings.append(both)
    return headings


def _under(top: str, own: str) -> str:
    if is_unit(own):
        return f"{top} ({own.strip('()[]')})".strip()
    if is_bare_number(own):
        # "Power (dBm) by bandwidth (MHz)" over 20, 40 and 80.
        kind = re.search(r"(?i)\W*(?:by |per )?(bandwidth|bw|channel)\b(?: ?\(.hz\))?", top)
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
