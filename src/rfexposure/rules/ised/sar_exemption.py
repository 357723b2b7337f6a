"""Exemption from SAR evaluation: RSS-102 Issue 5, 2.5.1, and Issue 6, 6.3."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from rfexposure.quantities.digits import figure, given
from rfexposure.rules.checks.one_milliwatt import one_milliwatt
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Choice, Inapplicable, Mark, Outcome, Unconfirmed
from rfexposure.rules.core.tables import edges_and
from rfexposure.rules.core.working import (
    Cell,
    Curve,
    Line,
    PrintedTable,
    Step,
    Working,
    greater_power,
    scaled_limit,
)

CONTROLLED = Unconfirmed(
    "ised-controlled-factor",
    "RSS-102 Issue 5, 2.5.1; Issue 6, 6.3",
    "the SAR exemption limits are 5 times higher for controlled use",
)
IMPLANT = Unconfirmed(
    "ised-implant-limit",
    "RSS-102 Issue 5, 2.5.1; Issue 6, 6.3",
    "the SAR exemption limit for an implant is 1 mW",
)
ABOVE_LAST_ROW = Choice(
    "From 5,800 to 6,000 MHz the SAR exemption limit continues the slope from 3,500 to 5,800 MHz."
)
CONTROLLED_LIMB = Choice(
    "For a limb in controlled use, the SAR exemption limit is multiplied by 5 and not by both "
    "factors."
)

_DISTANCES_MM = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50)
_LIMB_FACTOR, _CONTROLLED_FACTOR = 2.5, 5


@dataclass(frozen=True, eq=False)
class SarTable:
    citation: str
    limits_mw: Mapping[int, tuple[int, ...]]
    """By frequency in MHz, one limit for each distance."""
    cell_marks: Callable[[int, int], tuple[Mark, ...]] = lambda _mhz, _mm: ()
    between_columns: Unconfirmed | None = None
    """Set where the edition allows interpolation in distance."""

    @cached_property
    def frequencies(self) -> list[int]:
        return list(self.limits_mw)

    @cached_property
    def printed(self) -> PrintedTable:
        first, *inner, last = _DISTANCES_MM
        head = ("Frequency (MHz)", f"≤ {first} mm", *(f"{d} mm" for d in inner), f"≥ {last} mm")
        rows = tuple(
            (f"≤ {f}" if f == self.frequencies[0] else str(f), *map(str, limits))
            for f, limits in self.limits_mw.items()
        )
        return PrintedTable(self.citation, "exemption limits for SAR evaluation, in mW", head, rows)

    def rows(self, frequency_mhz: float) -> list[int]:
        """The one row that holds at a frequency, or the two to draw a line through."""
        if frequency_mhz <= self.frequencies[0]:
            return self.frequencies[:1]
        above = min(bisect_left(self.frequencies, frequency_mhz), len(self.frequencies) - 1)
        is_on_row = self.frequencies[above] == frequency_mhz
        return self.frequencies[above if is_on_row else above - 1 : above + 1]

    def in_column(self, frequency_mhz: float, column: int) -> float:
        points = [(f, self.limits_mw[f][column]) for f in self.rows(frequency_mhz)]
        return _on_line(frequency_mhz, points)

    def limit_mw(self, frequency_mhz: float, distance_mm: float, interpolate: bool) -> float:
        columns = _columns(distance_mm, interpolate)
        points = [(_DISTANCES_MM[c], self.in_column(frequency_mhz, c)) for c in columns]
        return _on_line(distance_mm, points)


def _columns(distance_mm: float, interpolate: bool) -> list[int]:
    column = max(bisect_right(_DISTANCES_MM, distance_mm) - 1, 0)
    is_between = _DISTANCES_MM[column] < distance_mm < _DISTANCES_MM[-1]
    return [column, column + 1] if interpolate and is_between else [column]


def _on_line(x: float, points: list[tuple[int, float]] | list[tuple[int, int]]) -> float:
    (x1, y1), (x2, y2) = points[0], points[-1]
    return float(y1) if x1 == x2 else y1 + (y2 - y1) * (x - x1) / (x2 - x1)


def sar_exemption(emission: Emission, table: SarTable) -> Outcome | Inapplicable:
    if not emission.is_portable:
        return Inapplicable("for portable devices only")
    if emission.band.high_mhz > SAR_UP_TO_MHZ:
        return Inapplicable("above 6 GHz")
    span = min(emission.band.low_mhz / 2, 100), SAR_UP_TO_MHZ
    if emission.is_implant:
        return one_milliwatt(emission, span, with_eirp=True, marks=(IMPLANT,))
    d, power = emission.separation_mm, max(emission.available_mw, emission.eirp_mw)
    interpolate = emission.exposure.interpolate_distance and table.between_columns is not None
    columns = _columns(d, interpolate)
    candidates = edges_and(emission.band, table.frequencies)
    f = min(candidates, key=lambda f: table.limit_mw(f, d, interpolate))
    tabled = table.limit_mw(f, d, interpolate)
    is_controlled = emission.exposure.population == "occupational"
    factor = _CONTROLLED_FACTOR if is_controlled else _LIMB_FACTOR if emission.is_limb else 1

    def working() -> Working:
        steps = _interpolation_steps(table, f, d, columns)
        if factor != 1:
            name = "controlled_factor" if is_controlled else "limb_factor"
            steps.append(scaled_limit(name, "P_{lim}", tabled, factor))
        steps.append(greater_power(emission.available_mw, "EIRP", emission.eirp_mw))
        by_f = Line("threshold", lambda f: factor * table.limit_mw(f, d, interpolate))
        by_d = Line("threshold", lambda d: factor * table.limit_mw(f, d, interpolate))
        at_d, at_f, mm = f"{given(d)} mm", f"{given(f)} MHz", max(d, _DISTANCES_MM[0])
        curves = (
            Curve("frequency", "power", "mW", span, (by_f,), f, power, at_d, (*table.frequencies,)),
            Curve("distance", "power", "mW", (4, 200), (by_d,), mm, power, at_f, _DISTANCES_MM),
        )
        rows = map(table.frequencies.index, table.rows(f))
        cells = tuple(Cell(table.printed, row, 1 + column) for row in rows for column in columns)
        return Working(tuple(steps), curves, cells)

    # Every row that the band touches had a say in which frequency is the worst.
    touched = {row for candidate in candidates for row in table.rows(candidate)}
    marks = [m for row in touched for c in columns for m in table.cell_marks(row, _DISTANCES_MM[c])]
    if table.between_columns and columns[1:]:
        marks.append(table.between_columns)
    if f > table.frequencies[-1]:
        marks.append(ABOVE_LAST_ROW)
    if is_controlled:
        marks += [CONTROLLED, CONTROLLED_LIMB] if emission.is_limb else [CONTROLLED]
    return Outcome(f, "P", power, factor * tabled, "mW", working, tuple(marks))


def _interpolation_steps(table: SarTable, f: float, d: float, columns: list[int]) -> list[Step]:
    steps = []
    rows = table.rows(f)
    for column in columns:
        mm = _DISTANCES_MM[column]
        symbol = f"P_{{{mm} mm}}" if columns[1:] else "P_{lim}"
        result = f"{figure(table.in_column(f, column))} mW"
        if rows[1:]:
            (f1, f2), (p1, p2) = rows, (table.limits_mw[row][column] for row in rows)
            symbols = (
                f"{symbol} = P_{{1}} + (P_{{2}} − P_{{1}}) (f − f_{{1}}) / (f_{{2}} − f_{{1}})"
            )
            numbers = f"{p1} + ({p2} − {p1}) × ({given(f)} − {f1}) / ({f2} − {f1})"
            steps.append(Step("interpolated_in_frequency", symbols, numbers, result))
        else:
            steps.append(Step("tabled_limit", symbol, f"{rows[0]} MHz row, {mm} mm column", result))
    if columns[1:]:
        (d1, near), (d2, far) = ((_DISTANCES_MM[c], figure(table.in_column(f, c))) for c in columns)
        low, high = f"P_{{{d1} mm}}", f"P_{{{d2} mm}}"
        steps.append(
            Step(
                "interpolated_in_distance",
                f"P_{{lim}} = {low} + ({high} − {low}) (d − {d1}) / {d2 - d1}",
                f"{near} + ({far} − {near}) × ({given(d)} − {d1}) / {d2 - d1}",
                f"{figure(table.limit_mw(f, d, interpolate=True))} mW",
            )
        )
    return steps
