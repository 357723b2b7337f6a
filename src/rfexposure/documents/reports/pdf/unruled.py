"""Tables with only level rules, or none. Their columns are told from rows of figures."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, pairwise

from rfexposure.documents.reports.grids import Cell, Grid
from rfexposure.documents.reports.pdf.marks import Box
from rfexposure.documents.reports.pdf.ruled import Found
from rfexposure.documents.reports.pdf.text import TextLine, cell_from

_FIGURE = re.compile(r"[<>≤≥]? ?[-−–+±]?\d[-−–+±~/×\d.,eE ⁰¹²³⁴-⁹⁻]*(?:[A-Za-z%µ/²]{1,6})?\*?")
_DECIMAL = re.compile(r"[-−–+]?\d+[.,]\d+")
_WORKED = re.compile(r"[-−–+]?\d[\d.,]*(?: \S{1,7})? [-−+×/=≤<] \d")
_UNIT = re.compile(r"[(\[]\S{1,8}[)\]]")
_ROW_PITCH = 3.2
"""The most, in ems, from one line of a table to the next."""
_HEADING_LINES = 6
Span = tuple[float, float]


@dataclass
class _Row:
    line: TextLine
    parts: list[TextLine]
    figures: int
    """How many parts after the first are figures."""

    @property
    def has_figures(self) -> bool:
        return self.figures > 0


def unruled_tables(lines: list[TextLine], rules: list[Box], page: int) -> Iterator[Found]:
    """`lines` follow one another down the page, with no other table between them."""
    rows = [_row(line) for line in lines]
    level = [rule for rule in rules if rule.right - rule.left > 20]
    start = free = 0
    while start < len(rows):
        if not rows[start].has_figures:
            start += 1
            continue
        end, columns = _body(rows, start)
        first = _heading_start(rows, start, free, columns)
        if _is_table(rows[first:start], rows[start:end], len(columns), is_at_top=start == 0):
            while end < len(rows) and _is_last_line(rows[end - 1], rows[end], columns, level):
                end += 1
            yield _found(rows[first:start], rows[start:end], columns, level, page)
            free = end
        start = end


def _row(line: TextLine) -> _Row:
    parts = [part for part in line.parts() if part.text]
    figures = sum(bool(_FIGURE.fullmatch(p.text) or _WORKED.match(p.text)) for p in parts[1:])
    has_label = len(parts) < 4 and any(part.text.endswith((":", "=")) for part in parts)
    return _Row(line, parts, 0 if has_label else figures)


def _is_table(head: list[_Row], body: list[_Row], width: int, is_at_top: bool) -> bool:
    """Not a list of contents, or a plot's labels. One row at a page's top may end a table."""
    counts = [row.figures for row in body if row.has_figures]
    if max((len(row.parts) for row in head), default=0) < max(2, width / 2):
        return width > 2 and max(counts) > 1 and (len(counts) > 1 or is_at_top)
    has_unit = any(_UNIT.search(row.line.text) for row in head)
    has_decimals = any(_DECIMAL.match(part.text) for row in body for part in row.parts[1:])
    return (has_unit or has_decimals or max(counts) > 1) and len(counts) + width > 3


def _is_near(above: _Row, below: _Row) -> bool:
    return below.line.base - above.line.base < _ROW_PITCH * min(above.line.size, below.line.size)


def _under(part: TextLine, columns: list[Span]) -> list[int]:
    return [
        at for at, (left, right) in enumerate(columns) if part.left < right and part.right > left
    ]


def _body(rows: list[_Row], start: int) -> tuple[int, list[Span]]:
    """Where the rows of figures end, and their columns. A few other lines may lie among them."""
    columns = [(part.left, part.right) for part in rows[start].parts]
    end = start + 1
    for at in range(start + 1, len(rows)):
        row = rows[at]
        if not _is_near(rows[at - 1], row) or at - end > 2:
            break
        hits = [_under(part, columns) for part in row.parts]
        if not row.has_figures:
            if len(row.parts) >= max(len(columns) - 1, 2) and not _has_blanks(row):
                break  # The heading of another table.
            continue
        if any(len(hit) > 1 for hit in hits) or len({*chain(*hits)}) < len(hits) / 2:
            break
        for part, hit in zip(row.parts, hits, strict=True):
            if hit:
                left, right = columns[hit[0]]
                columns[hit[0]] = (min(left, part.left), max(right, part.right))
        new = [
            (part.left, part.right) for part, hit in zip(row.parts, hits, strict=True) if not hit
        ]
        columns = sorted(columns + new)
        end = at + 1
    return end, columns


def _has_blanks(row: _Row) -> bool:
    return any(re.fullmatch(r"(?i)[-−–—/]+|n/?a", part.text) for part in row.parts)


def _heading_start(rows: list[_Row], start: int, free: int, columns: list[Span]) -> int:
    """A lone line at the left is a title, unless it lies between the heading and the figures."""
    first, following = start, rows[start : start + 2][-1]
    row_pitch = (following.line.base - rows[start].line.base) / following.line.size
    widest = max(2.2, 1.1 * row_pitch) if following.has_figures else 2.2
    for at in range(start - 1, max(free, start - _HEADING_LINES) - 1, -1):
        row = rows[at]
        if row.figures >= len(row.parts) / 2 or not _is_near(row, rows[at + 1]):
            break
        pitch = (rows[at + 1].line.base - row.line.base) / row.line.size
        if len(row.parts) > 1 and (first == start or pitch < widest):
            first = at
        elif first < start:
            is_inside = (
                row.line.left > columns[0][1] and len(_under(row.line, columns)) < len(columns) - 1
            )
            if not (pitch < 0.9 or (is_inside and pitch < 1.9)):
                break
            first = at
        elif at < start - 2:
            break
    return first


def _is_ruled_between(above: _Row, below: _Row, rules: list[Box]) -> bool:
    return any(
        above.line.base < rule.top < below.line.base - below.line.size / 2
        and rule.left < below.line.right
        and rule.right > below.line.left
        for rule in rules
    )


def _is_last_line(above: _Row, row: _Row, columns: list[Span], rules: list[Box]) -> bool:
    """Whether it is the end of a cell that wraps in the last row, above the closing rule."""
    line = row.line
    is_closed = any(0 < rule.top - line.base < line.size for rule in rules)
    is_narrow = all(len(_under(part, columns)) == 1 for part in row.parts)
    is_close = line.base - above.line.base < (1.5 if is_closed else 0.9) * line.size
    return (
        is_narrow and is_close and not row.has_figures and not _is_ruled_between(above, row, rules)
    )


def _found(
    head: list[_Row], body: list[_Row], columns: list[Span], rules: list[Box], page: int
) -> Found:
    cut = max((at + 1 for at, row in enumerate(head) if _is_heading(row, columns)), default=0)
    head, body = head[:cut], head[cut:] + body
    columns = _with_empty_columns(head, columns)
    cells = [_cells(group, columns, rules) for group in _heading_rows(head, rules)]
    cells += [_cells(group, columns, []) for group in _grouped(body, rules)]
    middles = [(left + right) / 2 for left, right in columns]
    lines = [row.line for row in head + body]
    box = Box(columns[0][0], lines[0].base - lines[0].size, columns[-1][1], lines[-1].base)
    glyphs = [glyph for line in lines for glyph in line.glyphs]
    return Found(Grid(cells, [page] * len(cells), middles, is_ruled=False), box, glyphs)


def _heading_rows(head: list[_Row], rules: list[Box]) -> list[list[_Row]]:
    """The lines of a heading make one row, unless a rule across the table parts them."""
    groups = [head[:1]] if head else []
    for above, row in pairwise(head):
        across = [r for r in rules if r.left <= row.line.left and r.right >= row.line.right]
        if len(above.parts) > 1 and _is_ruled_between(above, row, across):
            groups.append([])
        groups[-1].append(row)
    return groups


def _is_heading(row: _Row, columns: list[Span]) -> bool:
    return len(row.parts) > 1 or (row.line.left > columns[0][1] and row.line.text.startswith("("))


def _with_empty_columns(head: list[_Row], columns: list[Span]) -> list[Span]:
    """The fullest line of the heading shows any column that has no figures beneath it."""
    parts = max((row.parts for row in head), key=len, default=[])
    spare = len(parts) - len(columns)
    loose = sorted(
        (part for part in parts if not _under(part, columns)),
        key=lambda part: -_nearest(part, columns)[0],
    )
    return sorted(columns + [(part.left, part.right) for part in loose[: max(spare, 0)]])


def _nearest(part: TextLine, columns: list[Span]) -> tuple[float, int]:
    return min(
        (max(left - part.right, part.left - right), at) for at, (left, right) in enumerate(columns)
    )


def _grouped(body: list[_Row], rules: list[Box]) -> list[list[_Row]]:
    """A cell that wraps stays in its row: between the same rules, or closer than rows are."""
    ruled = [_is_ruled_between(above, row, rules) for above, row in pairwise(body)]
    has_row_rules = sum(ruled) >= max(sum(row.has_figures for row in body) - 1, 1)
    steps = [row.line.base - above.line.base for above, row in pairwise(body)]
    groups = [[body[0]]]
    for row, is_ruled, step in zip(body[1:], ruled, steps, strict=True):
        is_second = row.has_figures and any(other.has_figures for other in groups[-1])
        is_close = has_row_rules or step < min(0.85 * max(steps), 1.35 * row.line.size)
        if is_ruled or is_second or not is_close:
            groups.append([])
        groups[-1].append(row)
    return groups


def _cells(group: list[_Row], columns: list[Span], rules: list[Box]) -> list[Cell]:
    """A line that stands alone names the rows beneath it, and is merged across the table."""
    if all(len(row.parts) < 2 for row in group):
        return [cell_from([row.line for row in group])] * len(columns)
    held: list[list[TextLine]] = [[] for _ in columns]
    for row in group:
        for part in (piece for whole in row.parts for piece in _pieces(whole, columns)):
            for at in (
                _underlined(part, columns, rules)
                or _under(part, columns)
                or [_nearest(part, columns)[1]]
            ):
                held[at].append(part)
    for before, own in pairwise(held):
        # A unit under a heading that spans two columns stands under only one of them.
        if before and own and before[0] is own[0]:
            units = [[p for p in each if _UNIT.fullmatch(p.text)] for each in (before, own)]
            if not all(units):
                (own if units[0] else before).extend(units[0] or units[1])
    return [cell_from(parts) for parts in held]


def _pieces(part: TextLine, columns: list[Span]) -> list[TextLine]:
    """Headings may stand closer together than the figures beneath them."""
    return part.parts(0.4) if len(_under(part, columns)) > 1 else [part]


def _underlined(part: TextLine, columns: list[Span], rules: list[Box]) -> list[int]:
    """A short rule beneath a heading shows which columns it stands over."""
    for rule in rules:
        if (
            0 < rule.top - part.base < part.size
            and rule.left <= part.left < part.right <= rule.right
        ):
            over = [at for at, (a, b) in enumerate(columns) if rule.left < (a + b) / 2 < rule.right]
            is_centred = abs(part.left + part.right - rule.left - rule.right) < 2 * part.size
            return over if is_centred and len(over) < len(columns) else []
    return []
