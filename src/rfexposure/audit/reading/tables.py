"""The values in a table of results, with a case for each row, or each column if it is turned."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from rfexposure.audit.reading import labels
from rfexposure.audit.reading.arithmetic import ending_in
from rfexposure.audit.reading.quantities import Quantity, quantities_in
from rfexposure.audit.reading.text_tables import Grid
from rfexposure.audit.reading.units import (
    FACTOR,
    UNIT,
    Measure,
    Unit,
    unit_in,
    unit_named,
    without_units,
)
from rfexposure.audit.reading.values import EXPOSURES, POWERS, SOURCES, Case, Kind, Table, Value

_LAW = re.compile(r"\d ?/ ?\(?[fF]\b|\b[fF] ?/ ?\d|\d ?[×*x]? ?[fR] ?(?:\^|0\.\d)")
_OF_LIMITS = re.compile(r"(?i)averag\w* time|reference period|exposure tier")
_NAMES = (
    r"(?i)chan|\bch\b|mode|band|\bno\b|^#|item|rate|type|tech|test|^ant\w*\.?$|port|radio|modul|^$"
)
_CELL_WORDS = (
    r"(?i)conducted|E?I?RP|assumed|rounded|\bat\b|peak|max|min|typ|note|pass|num\w*|[^a-z]"
)


@dataclass(frozen=True, eq=False)
class Column:
    heading: str
    unit: Unit | None
    beside: tuple[Quantity, ...]


def is_quoted(grid: Grid) -> bool:
    """A regulator's table of limits, whose numbers are neither inputs nor results."""
    cells = [cell for row in grid.rows for cell in row]
    if any("=" in cell and len(cell) < 60 for cell in cells[: -len(grid.rows[-1])]):
        return False
    if sum(bool(_LAW.search(cell)) and len(cell) < 25 for cell in cells) > 1:
        return True
    top = [cell for row in grid.rows[:3] for cell in row]
    by_distance = max(
        (len({c for c in row if re.search(r"\d ?mm\W*$", c)}) for row in grid.rows[:3]), default=0
    )
    is_by_distance = by_distance > 3 or any(
        row[1:5] == ["5", "10", "15", "20"] for row in grid.rows
    )
    has_power = any(re.search(r"dBm|dBi", cell) for cell in top)
    return not has_power and (is_by_distance or any(map(_OF_LIMITS.search, top)))


def tables_in(grid: Grid, position: int) -> list[Table]:
    """None where it is a list of labels and values, or of steps, which read as prose."""
    width = max(map(len, grid.rows), default=0)
    steps = sum(any("=" in cell for cell in dict.fromkeys(row[:-1])) for row in grid.rows[1:])
    if width < 2 or steps > len(grid.rows) / 4:
        return []
    rows = [_filled(row, grid.rows, width) for row in grid.rows]
    if _units_in([row[0] for row in rows]) > max(1, *map(_units_in, rows[:3])) or any(
        _lists_quantities([row[at] for row in rows]) for at in range(1, width)
    ):
        return _turned(rows, grid, position)
    return list(_upright(rows, [[place] * width for place in grid.places], grid, position))


def _units_in(cells: list[str]) -> int:
    return sum(not _numbers(cell) and unit_in(cell) is not None for cell in set(cells))


def _has_results(row: list[str]) -> bool:
    """Such a row is no heading, though its table may have lost its own at the top of a page."""
    units = [q.unit.measure for cell in row for q in _numbers(cell) if q.unit]
    return sum(unit in (Measure.POWER, Measure.DENSITY) for unit in units) > 1


def _lists_quantities(cells: list[str]) -> bool:
    """It is a column of units, or one whose cells are quantities of several kinds."""
    bare = {c for c in cells if re.fullmatch(rf"(?:[A-Za-z]\w* )?[(\[]?{UNIT}[)\]]?", c)}
    measures = {q.unit.measure for cell in cells for q in _numbers(cell)[:1] if q.unit}
    inputs = measures & {Measure.GAIN, Measure.FREQUENCY, Measure.LENGTH}
    return len(bare) > 2 or (bool(inputs) and len(measures) > 1)


def _filled(row: list[str], rows: list[list[str]], width: int) -> list[str]:
    """Under a merged name, a copy leaves the cell out and the rest of the row moves left."""
    row = row + [""] * (width - len(row))
    full = next((r for r in rows[1:] if len(r) == width and r[-1] and any(map(_numbers, r))), None)
    spare = len(row) - len(re.sub(r"0*$", "", "".join("01"[bool(cell)] for cell in row)))
    if full and spare and _numbers(row[0]) and not _numbers(full[0]):
        shift = min(spare, next(at for at, cell in enumerate(full) if _numbers(cell)))
        return [""] * shift + row[:-shift]
    return row


def _turned(rows: list[list[str]], grid: Grid, position: int) -> list[Table]:
    columns = [list(column) for column in zip(*rows, strict=True)]
    with_numbers = [column for column in columns if sum(bool(_numbers(c)) for c in column) > 1]
    if len({tuple(column) for column in with_numbers}) < 2:
        return []
    words = [
        column
        for column in columns[: columns.index(with_numbers[0]) + 3]
        if column not in with_numbers
    ]
    heads = [_heading(cells) for cells in zip(*words, strict=True)]
    if not heads:
        return []
    lines = [heads, *with_numbers]
    return list(_upright(lines, [grid.places] * len(lines), Grid([], []), position))


def _upright(
    rows: list[list[str]], places: list[list[int]], grid: Grid, position: int
) -> Iterator[Table]:
    counts = [sum(bool(_numbers(cell)) for cell in row) for row in rows]
    heads: list[list[str]] = []
    columns: list[Column] = []
    table, section = Table(), ""
    for at, row in enumerate(rows):
        texts = [cell for cell in dict.fromkeys(row) if cell]
        is_body = counts[at] >= (1 if columns else max(1, max(counts) / 2)) and bool(heads)
        if len(texts) < 2 and not is_body and (columns or not heads or row[0]):
            section = "".join(texts)
        elif not is_body and not _has_results(row) and (not columns or _units_in(row) > 1):
            if columns:
                yield from _finished(table)
                table, heads, columns = Table(), [], []
            heads.append(row)
        elif is_body and len(texts) > 1:
            columns = columns or _columns(heads)
            case = Case([], section, table)
            for index, (cell, column) in enumerate(zip(row, columns, strict=True)):
                if (
                    not index
                    or cell != row[index - 1]
                    or column.heading != columns[index - 1].heading
                ):
                    if is_working(cell, column):
                        continue
                    found = _values(cell, column, case, places[at][index], position)
                    for value in found:
                        if index and is_working(row[index - 1], columns[index - 1]):
                            worked = ending_in(row[index - 1])
                            value.worked = worked and replace(worked, unit=value.unit)
                        value.is_vague |= (at, index) in grid.merged and value.kind in _RESULTS
                    case.values += found
            table.rows.append(case)
    yield from _finished(table)


def is_working(cell: str, column: Column) -> bool:
    """A column of arithmetic, whose results are in the next."""
    is_named = re.search(r"(?i)numbers|calculation|formula|working|equation", column.heading)
    return bool(is_named and ending_in(cell))


_RESULTS = (*EXPOSURES, Kind.RATIO, Kind.SAFE_DISTANCE, Kind.LIMIT, Kind.EIRP, Kind.ERP)


def _heading(cells: tuple[str, ...]) -> str:
    return " ".join(f"({c})" if re.fullmatch(UNIT, c) else c for c in dict.fromkeys(cells) if c)


def _columns(heads: list[list[str]]) -> list[Column]:
    """Over a bare unit, a blank stands for the heading to its left."""
    texts = [_heading(cells) for cells in zip(*heads, strict=True)]
    words = [re.sub(r"[\W_]", "", without_units(text)) for text in texts]
    for at in range(1, len(texts)):
        if texts[at] and not words[at] and words[at - 1]:
            texts[at] = f"{without_units(texts[at - 1]).strip()} {texts[at]}"
    return [
        Column(text, unit_in(text), tuple(q for q in quantities_in(text) if q.unit))
        for text in texts
    ]


@lru_cache(maxsize=4096)
def _numbers(cell: str) -> list[Quantity]:
    """None for a name that holds a number, such as 802.11b or Band 2."""
    if not re.match(r"[<>≤≥(~*]? ?[-+±]? ?\.?\d", cell) or len(cell) > 80:
        return []
    found = list(quantities_in(cell))
    edges = [0, *(edge for q in found for edge in (q.start, q.end)), len(cell)]
    rest = " ".join(cell[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))
    return [] if re.sub(_CELL_WORDS, "", rest) or not found or found[0].start > 2 else found


def _values(cell: str, column: Column, case: Case, place: int, position: int) -> list[Value]:
    quantities = _numbers(cell)
    if not quantities:
        case.name += f" {cell}"
        named = (q for q in quantities_in(cell) if q.unit and q.unit.measure is Measure.FREQUENCY)
        return [
            Value(
                Kind.FREQUENCY, q.number, q.half, q.unit, "", place, position, q.top, is_vague=True
            )
            for q in named
            if q.unit and q.unit.to_base(q.number) > 200
        ]
    values: list[Value] = []
    for quantity in quantities:
        word = re.match(r"(?i) ?\(?(conducted|E?I?RP)", cell[quantity.end :])
        label = f"{column.heading} {word[1]}" if word else column.heading
        kind, unit = _meaning(label, quantity, column)
        plus = quantity.plus_db if unit.db_per_decade else None
        value = Value(kind, quantity.number, quantity.half, unit, label, place, position)
        value.top = quantity.number + plus if plus else quantity.top
        value.is_bound, value.is_vague = cell[0] in "<>≤≥", quantity.is_vague
        value.column = column, len(values)
        value.beside = [
            Value(_BESIDE[q.unit.measure], q.number, q.half, q.unit, label, place, position, q.top)
            for q in column.beside
            if q.unit and q.unit.measure in _BESIDE
        ]
        if values and values[0].kind is kind:
            if values[0].unit != unit:
                value.twin = values[0]
            elif "rounded" not in cell:
                value.is_vague = values[0].is_vague = True
        values.append(value)
    if values[0].kind is Kind.OTHER and values[0].unit.measure is not Measure.OTHER:
        if re.search(_NAMES, column.heading):
            case.name += f" {cell}"
        elif case.table:
            case.table.has_unknown = True
    return values


_BESIDE = {Measure.LENGTH: Kind.DISTANCE, Measure.FREQUENCY: Kind.FREQUENCY}


def _meaning(label: str, quantity: Quantity, column: Column) -> tuple[Kind, Unit]:
    unit, number = quantity.unit or column.unit, quantity.number
    if re.search(r"(?i)\bfreq|^f$", label) and (not unit or unit.measure is Measure.FREQUENCY):
        # Labs put 2.402 under MHz and 2402 under GHz.
        is_ghz = 2.4 <= number <= 2.5 or 5.1 <= number <= 5.9
        unit = (
            unit_named("GHz")
            if is_ghz
            else unit_named("MHz")
            if number > 300 and not quantity.unit and (not unit or unit.scale > 1)
            else unit
        )
    if unit and unit.measure in (Measure.POWER, Measure.DECIBELS):
        is_allowance = re.search("(?i)toleran", label) and not re.search("(?i)power|max", label)
        if quantity.is_tolerance or (is_allowance and 0 <= number <= 3 and not quantity.plus_db):
            return Kind.TUNE_UP, unit_named("dB")
        if unit.measure is Measure.DECIBELS and quantity.plus_db:
            unit = unit_named("dBm")
    return labels.meaning(label, unit)


def _finished(table: Table) -> Iterator[Table]:
    for row in table.rows:
        _settle(row)
    kinds = {value.kind for row in table.rows for value in row.values}
    if kinds & {*SOURCES, *EXPOSURES, Kind.RATIO, Kind.SUM, Kind.GAIN, Kind.SAFE_DISTANCE}:
        yield table


def _settle(row: Case) -> None:
    """What a column is can depend on its neighbours."""
    if any(not each.is_vague for each in row.of(Kind.FREQUENCY)):
        row.values = [v for v in row.values if v.kind is not Kind.FREQUENCY or v.column]
    for left, right in pairwise(row.values):
        is_alike = left.unit.measure is right.unit.measure and left.kind in (
            right.kind,
            Kind.READING,
        )
        stems = {
            re.sub(r"[\W_]|max\w*|^ant\w*", "", without_units(v.label).lower())
            for v in (left, right)
        }
        is_same = len(stems) == 1 or (left.kind is Kind.GAIN and right.unit == FACTOR)
        if is_alike and is_same and left.unit != right.unit and not left.twin:
            right.twin = left
    if row.of(Kind.READING):
        for value in row.of(Kind.DISTANCE):
            value.kind = Kind.RANGE if value.value in (100, 300, 1000, 3000) else value.kind
    results = [v for v in row.of(*EXPOSURES, Kind.COMPARED) if v.unit.name]
    limits = row.of(Kind.LIMIT)
    for limit in (each for each in limits if not each.unit.name):
        if len({each.unit for each in results}) == 1 and not row.of(Kind.RATIO, Kind.SUM):
            limit.unit = results[0].unit
        elif (
            limit.number not in (1, 3, 7.5) and limit.says("thresh|calc|10?.?g") and row.of(*POWERS)
        ):
            limit.kind = Kind.RESULT
    for result in row.of(Kind.RESULT):
        if any(
            not each.unit.name and each.number in (3, 7.5) for each in limits if each is not result
        ):
            result.kind = Kind.EXCLUSION
