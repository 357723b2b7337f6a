"""Exemption from SAR evaluation: RSS-102 Issue 5, 2.5.1, and Issue 6, 6.3."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from rfexposure.rules.checks.one_milliwatt import one_milliwatt
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Choice, Inapplicable, Mark, Outcome, Unconfirmed
from rfexposure.rules.core.tables import edges_and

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

DISTANCES_MM = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50)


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
        columns = columns_at(distance_mm, interpolate)
        points = [(DISTANCES_MM[c], self.in_column(frequency_mhz, c)) for c in columns]
        return _on_line(distance_mm, points)


def columns_at(distance_mm: float, interpolate: bool) -> list[int]:
    column = max(bisect_right(DISTANCES_MM, distance_mm) - 1, 0)
    is_between = DISTANCES_MM[column] < distance_mm < DISTANCES_MM[-1]
    return [column, column + 1] if interpolate and is_between else [column]


def _on_line(x: float, points: list[tuple[int, float]] | list[tuple[int, int]]) -> float:
    (x1, y1), (x2, y2) = points[0], points[-1]
    return float(y1) if x1 == x2 else y1 + (y2 - y1) * (x - x1) / (x2 - x1)


def interpolates(emission: Emission, table: SarTable) -> bool:
    return emission.exposure.interpolate_distance and table.between_columns is not None


def factor_of(emission: Emission) -> float:
    if emission.exposure.population == "occupational":
        return 5
    return 2.5 if emission.is_limb else 1


def sar_exemption(emission: Emission, table: SarTable) -> Outcome | Inapplicable:
    if not emission.is_portable:
        return Inapplicable("for portable devices only")
    if emission.band.high_mhz > SAR_UP_TO_MHZ:
        return Inapplicable("above 6 GHz")
    if emission.is_implant:
        return one_milliwatt(emission, with_eirp=True, marks=(IMPLANT,))
    d, interpolate = emission.separation_mm, interpolates(emission, table)
    candidates = edges_and(emission.band, table.frequencies)
    f = min(candidates, key=lambda f: table.limit_mw(f, d, interpolate))
    limit_mw = factor_of(emission) * table.limit_mw(f, d, interpolate)
    power_mw = max(emission.available_mw, emission.eirp_mw)
    return Outcome(f, "P", power_mw, limit_mw, "mW", _marks(emission, table, f, candidates))


def _marks(
    emission: Emission, table: SarTable, f: float, candidates: list[float]
) -> tuple[Mark, ...]:
    columns = columns_at(emission.separation_mm, interpolates(emission, table))
    # Every row that the band touches had a say in which frequency is the worst.
    touched = {row for candidate in candidates for row in table.rows(candidate)}
    marks = [m for row in touched for c in columns for m in table.cell_marks(row, DISTANCES_MM[c])]
    if table.between_columns and columns[1:]:
        marks.append(table.between_columns)
    if f > table.frequencies[-1]:
        marks.append(ABOVE_LAST_ROW)
    if emission.exposure.population == "occupational":
        marks += [CONTROLLED, CONTROLLED_LIMB] if emission.is_limb else [CONTROLLED]
    return tuple(marks)
