"""The titles that still hold for a table, though an earlier table stands between."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from rfexposure.documents.reports.grids import NEARBY_LINES
from rfexposure.documents.reports.model import Table
from rfexposure.documents.sheets import is_figure
from rfexposure.tables.headings import titles
from rfexposure.tables.headings.chain_labels import chain_in

_SUBJECT, _CHAIN, _MODE = "subject", "chain", "mode"
_OF_A_READING = r"(?i)(?:peak|average|horizontal|vertical)(?: \w+)?\W*"
_OF_EMISSIONS = r"(?i)emission|above|below"


def with_titles(tables: Iterable[Table]) -> Iterator[tuple[Table, tuple[str, ...]]]:
    """Each table and the lines above it, led by the titles that it shares with the one before."""
    last: Table | None = None
    above: tuple[str, ...] = ()
    for table in tables:
        is_next = (
            last is not None
            and table.page <= max(last.row_pages.values()) + 1
            and len(table.above) < NEARBY_LINES
        )
        shared = _shared(above, table, _headings(last) == _headings(table)) if last else []
        last, above = table, (*(shared if is_next else ()), *table.above)
        yield table, above


def _shared(before: Sequence[str], table: Table, is_alike: bool) -> list[str]:
    """As in an outline, a title ends the last one of its kind and all that came under that."""
    own = {kind for line in table.above for kind in _kinds(line)}
    if _SUBJECT in own:
        return []
    subject, title = titles.nearest_subject(before)
    if titles.is_of_fundamental(before):
        title = next(line for line in reversed(before) if "fundamental" in line.lower())
        goes_on = is_alike and not re.search(_OF_EMISSIONS, " ".join(table.above))
    elif subject in titles.POWERS:
        cells = " ".join(_headings(table))
        goes_on = is_alike or "power" in cells.lower()
    else:
        # Any strange line may start the section on power.
        is_plain = all(titles.is_note(line) or _kinds(line) for line in table.above)
        says_power = any("power" in line.lower() for line in table.above)
        goes_on = is_alike and is_plain and subject != titles.LIMITS and not says_power
    latest = {kind: line for line in before for kind in _kinds(line) - {_SUBJECT}}
    names = [line for line in dict.fromkeys(before) if line in latest.values()]
    outer = list(takewhile(lambda line: own.isdisjoint(_kinds(line)), names))
    is_same_mode = is_alike and not own and re.fullmatch(_OF_A_READING, " ".join(table.above))
    return [title] * bool(title and goes_on) + (outer if outer != names or is_same_mode else [])


def _kinds(line: str) -> set[str]:
    kinds = {_SUBJECT} if titles.title_subject(line) not in ("", titles.LIMITS) else set()
    if titles.names_its_rows(line):
        chain, rest = chain_in(line)
        kinds |= {_CHAIN} if chain else set()
        kinds |= {_MODE} if not chain or titles.names_its_rows(rest) else set()
    return kinds


def _headings(table: Table) -> list[str]:
    rows = takewhile(lambda row: not any(map(is_figure, row)), table.sheet.rows.values())
    return [cell for row in rows if len(set(row)) > 1 for cell in row]
