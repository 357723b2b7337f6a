"""The values in one cell of a table, and what its neighbours in the row make of them."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from rfexposure.audit.reading import labels
from rfexposure.audit.reading.markup import with_duty_in_percent
from rfexposure.audit.reading.quantities import Quantity, quantities_in
from rfexposure.audit.reading.units import FACTOR, Measure, Unit, unit_named, without_units
from rfexposure.audit.reading.values import EXPOSURES, POWERS, Case, Kind, Table, Value

_NAMES = r"(?i)chan|\bch\b|mode|band|\bno\b|^#|item|rate|type|tech|test|^ant\w*\.?$|port|radio|^$"
_INPUTS = r"(?i)duty|gain|loss|factor|toleran|tun(?:e|ing)|distance|power"
_WORDS = r"(?i)conducted|E?I?RP|assumed|rounded|\bat\b|peak|max|min|typ|note|pass|num\w*|[^a-z]"
_ASKS_PASS = r"(?i)exempt|exclu|compl|pass|meet|\bmet\b|within|verdict|^result$"
_ASKS_NEED = r"(?i)required|needed|necessary|exceed"
_ASKS_FAILURE = rf"{_ASKS_NEED}|SAR|test|evaluat|result|conclu"
_BESIDE = {Measure.LENGTH: Kind.DISTANCE, Measure.FREQUENCY: Kind.FREQUENCY}
_NUMERIC_THRESHOLDS = (3, 7.5)
_TEST_RANGES_CM = (100, 300, 1000, 3000)


@dataclass(frozen=True, eq=False)
class Column:
    heading: str
    unit: Unit | None
    beside: tuple[Quantity, ...]


@lru_cache(maxsize=4096)
def numbers_in(cell: str) -> tuple[Quantity, ...]:
    """None for a name that holds a number, such as 802.11b or Band 2."""
    if not re.match(r"[<>≤≥(~*]? ?[-+±]? ?\.?\d", cell) or len(cell) > 80:
        return ()
    found = tuple(quantities_in(cell))
    edges = [0, *(edge for q in found for edge in (q.start, q.end)), len(cell)]
    rest = " ".join(cell[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))
    return () if re.sub(_WORDS, "", rest) or not found or found[0].start > 2 else found


def values_in(cell: str, column: Column, row: Case, place: int) -> list[Value]:
    """What is not a value goes to the row's name, or is noted there as not understood."""
    if re.search("(?i)duty", column.heading):
        cell = with_duty_in_percent(f"duty {cell}").removeprefix("duty ")
    if not numbers_in(cell):
        row.name += f" {cell}"
        if row.passes is not False and (passes := _answer(cell, column.heading)) is not None:
            row.passes = passes
        row.is_garbled |= bool(re.search(r"\d", cell) and re.search(_INPUTS, column.heading))
        return _frequencies_in_name(cell, place)
    values: list[Value] = []
    for quantity in numbers_in(cell):
        value = _value(quantity, cell, column, place)
        value.column = column, len(values)
        if values and values[0].kind is value.kind and values[0].unit != value.unit:
            value.twin = values[0]
        elif values and values[0].kind is value.kind and "rounded" not in cell:
            value.is_vague = values[0].is_vague = True
        values.append(value)
    if values[0].kind is Kind.OTHER and re.search(_NAMES, column.heading):
        row.name += f" {cell}"
    elif values[0].kind is Kind.OTHER and values[0].unit.measure in (Measure.NONE, Measure.SHARE):
        row.unknown += (cell,)
    return values


def _answer(cell: str, heading: str) -> bool | None:
    """Yes is a pass under "Exempt", and the reverse under "SAR required"."""
    if not (word := re.match(r"(?i)\W*(?:(yes)|no)\b", cell)):
        return None
    is_yes = bool(word[1])
    asks_pass, asks_failure = (re.search(each, heading) for each in (_ASKS_PASS, _ASKS_FAILURE))
    if asks_pass:
        return is_yes and not re.search(_ASKS_NEED, heading)
    if asks_failure:
        return not is_yes and bool(re.search(_ASKS_NEED, heading))
    return None


def _frequencies_in_name(cell: str, place: int) -> list[Value]:
    """2441 MHz is a channel's frequency, but 850 MHz and 2.4 GHz only name a band."""
    values = []
    for each in quantities_in(cell):
        if each.unit and each.unit.measure is Measure.FREQUENCY:
            value = Value(Kind.FREQUENCY, each.number, each.half, each.unit, "", place, 0, each.top)
            value.is_vague = each.top is None and round(value.value, 6) % 50 == 0
            values += [value] if value.value > 200 else []
    return values


def _value(quantity: Quantity, cell: str, column: Column, place: int) -> Value:
    word = re.match(r"(?i) ?\(?(conducted|E?I?RP)", cell[quantity.end :])
    label = f"{column.heading} {word[1]}" if word else column.heading
    kind, unit = _meaning(label, quantity, quantity.unit or column.unit)
    plus = quantity.plus_db if unit.db_per_decade else None
    value = Value(kind, quantity.number, quantity.half, unit, label, place, 0)
    value.top = quantity.number + plus if plus else quantity.top
    value.is_bound, value.is_vague = cell[0] in "<>≤≥", quantity.is_vague
    value.beside = [
        Value(_BESIDE[q.unit.measure], q.number, q.half, q.unit, label, place, 0, q.top)
        for q in column.beside
        if q.unit and q.unit.measure in _BESIDE
    ]
    return value


def _meaning(label: str, quantity: Quantity, unit: Unit | None) -> tuple[Kind, Unit]:
    number, measure = quantity.number, unit and unit.measure
    is_frequency = measure is Measure.FREQUENCY or (not unit and re.search(r"(?i)\bfreq", label))
    if is_frequency and not quantity.unit:
        # Labs put 2.402 under MHz and 2402 under GHz.
        if 2.4 <= number <= 2.5 or 5.1 <= number <= 5.9:
            unit = unit_named("GHz")
        elif number > 300 and (not unit or unit.scale > 1):
            unit = unit_named("MHz")
    elif measure in (Measure.POWER, Measure.DECIBELS):
        is_allowance = re.search("(?i)toleran", label) and not re.search("(?i)power|max", label)
        if quantity.is_tolerance or (is_allowance and 0 <= number <= 3 and not quantity.plus_db):
            return Kind.TUNE_UP, unit_named("dB")
        if measure is Measure.DECIBELS and quantity.plus_db:
            unit = unit_named("dBm")
    elif not unit and number > 1 and re.search("(?i)duty cycle", label):
        unit = unit_named("%")
    return labels.meaning(label, unit)


def settle(table: Table) -> None:
    """What a column is can depend on its neighbours."""
    limits = (value for row in table.rows for value in row.of(Kind.LIMIT))
    is_exclusion = any(not v.unit.name and v.number in _NUMERIC_THRESHOLDS for v in limits)
    for row in table.rows:
        if any(each.column for each in row.of(Kind.FREQUENCY)):
            row.values = [v for v in row.values if v.kind is not Kind.FREQUENCY or v.column]
        for left, right in pairwise(row.values):
            right.twin = left if _are_twins(left, right) else right.twin
        for value in row.of(Kind.DISTANCE) if row.of(Kind.READING) else ():
            value.kind = Kind.RANGE if value.value in _TEST_RANGES_CM else value.kind
        _settle_bare_limits(row)
        is_sum = any(not v.unit.name and v.number == 1 for v in row.of(Kind.LIMIT))
        for result in row.of(Kind.RESULT) if is_exclusion and not is_sum else ():
            result.kind = Kind.EXCLUSION


def _are_twins(left: Value, right: Value) -> bool:
    is_alike = left.unit.measure is right.unit.measure and left.kind in (right.kind, Kind.READING)
    if not is_alike or left.unit == right.unit or left.twin:
        return False
    first, second = (
        re.sub(r"[\W_]|max\w*|^ant\w*", "", without_units(v.label).lower()) for v in (left, right)
    )
    return first == second or (left.kind is Kind.GAIN and right.unit == FACTOR)


def _settle_bare_limits(row: Case) -> None:
    """One takes the unit of the result beside it. Labs also call that result a threshold."""
    units = {v.unit for v in row.of(*EXPOSURES, Kind.COMPARED) if v.unit.name}
    for limit in (each for each in row.of(Kind.LIMIT) if not each.unit.name):
        is_odd = limit.number not in (1, *_NUMERIC_THRESHOLDS)
        if len(units) == 1 and not row.of(Kind.RATIO, Kind.SUM):
            (limit.unit,) = units
        elif is_odd and limit.says("thresh|calc|10?.?g") and row.of(*POWERS):
            limit.kind = Kind.RESULT
