"""Whether a report's table that gave no power is surely of something else.

It goes by the printed cells alone, so that it holds for a table whose layout was not understood.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from rfexposure.tables.headings import titles

_UNIT = r"(?:(?i:db ?[mw]|watts?)|(?<![A-Za-z])[mkµμu]?W|дБм|Вт)(?![A-Za-z]| ?/)"
_FIELD_UNIT = r"(?i:v ?/ ?m)"
_FIGURE = re.compile(r"[<>≤≥]? ?[-−–+]? ?\d+(?:[.,]\d+)?(?![\w.]*[a-z]\d)")
_NO_LEVEL = r"(?i)limit|margin|uncertain|threshold"
_OF_ANOTHER = f"{titles.OTHER_TESTS}|density"
_NO_POWER = r"(?i)hz|freq|chan|temp|volt|clause|section|%|\(.*\)|^\W*$"
_SENTENCE = r"(?i)\b(?:is|are|was|were|see|refer|shall)\b"
_FAINT = r"[<≤]? ?[-−–] ?(?:[2-9]\d|1\d\d)"
_SAYS_POWER = r"(?i)(?:output|conducted|transmit\w*|total) ?power|e\.?i?\.?r\.?p"


def may_hide_power(rows: Iterable[Sequence[str]], above: Sequence[str]) -> bool:
    rows = list(rows)
    own = [row[0] for row in rows if len(set(row) - {""}) == 1]
    lines = [*above, *own]
    subject, title = titles.nearest_subject(lines)
    levels = list(_levels(rows, lines, subject))
    levels = [(heading, cell) for heading, cell in levels if not re.search(_OF_ANOTHER, heading)]
    if subject not in titles.POWERS and all(re.match(_FAINT, cell) for _, cell in levels):
        return False
    # Beside a column of another test, a column of power is not that test's.
    cells = (cell[:200] for row in rows[:4] if len(set(row)) > 1 for cell in row)
    is_beside = any(re.search(_OF_ANOTHER, cell) for cell in cells)
    if any(re.search("(?i)power" if is_beside else _SAYS_POWER, head) for head, _ in levels):
        return True
    is_other = subject == titles.OTHER and re.search(titles.OTHER_TESTS, title)
    return bool(levels) and (not is_other or bool(re.search(_SENTENCE, title)))


def _levels(
    rows: Sequence[Sequence[str]], lines: Sequence[str], subject: str
) -> Iterator[tuple[str, str]]:
    """Each figure that may be a power, after the words above it and before it."""
    unit = f"{_UNIT}|{_FIELD_UNIT}" if titles.is_of_fundamental(lines) else _UNIT
    is_titled = subject in (*titles.POWERS, titles.MIXED)
    headings: dict[int, str] = {}
    is_body = False
    for row in (row for row in rows if len(set(row) - {""}) > 1):
        figures = {at: cell[:100] for at, cell in enumerate(row) if _FIGURE.match(cell[:100])}
        if not figures:
            headings = {} if is_body and re.search(unit, " ".join(row)) else headings
            headings |= {at: f"{headings.get(at, '')} {cell}"[-200:] for at, cell in enumerate(row)}
        is_body = bool(figures)
        label = " ".join(cell for at, cell in enumerate(row[:3]) if at not in figures)[:200]
        for at, cell in figures.items():
            heading = headings.get(at, "")
            is_bare = is_titled and re.fullmatch(r"[-−–+]?\d+[.,]\d+", cell)
            has_unit = re.search(unit, f"{heading} {cell}") or re.search(rf"\((?:{unit})\)", label)
            is_level = has_unit or (is_bare and not re.search(_NO_POWER, heading))
            if is_level and not re.search(_NO_LEVEL, heading) and not re.match(_NO_LEVEL, label):
                yield f"{label} {heading}", cell
