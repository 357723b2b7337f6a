"""The steps and curves that explain the exemptions of RSS-102. Nothing here decides."""

from functools import cache

from rfexposure.quantities.digits import figure, given
from rfexposure.rules.checks.working import one_milliwatt
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Outcome
from rfexposure.rules.core.tables import Limits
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
from rfexposure.rules.ised.nerve_stimulation import SPAN_MM, most_ampere_turns, to_tissue_mm
from rfexposure.rules.ised.sar_exemption import (
    DISTANCES_MM,
    SarTable,
    columns_at,
    factor_of,
    interpolates,
)


def sar_exemption(emission: Emission, outcome: Outcome, table: SarTable) -> Working:
    span = min(emission.band.low_mhz / 2, 100), SAR_UP_TO_MHZ
    if emission.is_implant:
        return one_milliwatt(emission, outcome, span)
    f, power, d = outcome.frequency_mhz, outcome.value, emission.separation_mm
    interpolate, factor = interpolates(emission, table), factor_of(emission)
    columns = columns_at(d, interpolate)
    steps = _interpolation_steps(table, f, d, columns)
    if factor != 1:
        is_controlled = emission.exposure.population == "occupational"
        name = "controlled_factor" if is_controlled else "limb_factor"
        steps.append(scaled_limit(name, "P_{lim}", table.limit_mw(f, d, interpolate), factor))
    steps.append(greater_power(emission.available_mw, "EIRP", emission.eirp_mw))
    by_f = Line("threshold", lambda f: factor * table.limit_mw(f, d, interpolate))
    by_d = Line("threshold", lambda d: factor * table.limit_mw(f, d, interpolate))
    at_d, at_f, mm = f"{given(d)} mm", f"{given(f)} MHz", max(d, DISTANCES_MM[0])
    curves = (
        Curve("frequency", "power", "mW", span, (by_f,), f, power, at_d, (*table.frequencies,)),
        Curve("distance", "power", "mW", (4, 200), (by_d,), mm, power, at_f, DISTANCES_MM),
    )
    rows = map(table.frequencies.index, table.rows(f))
    cells = tuple(Cell(_printed(table), row, 1 + column) for row in rows for column in columns)
    return Working(tuple(steps), curves, cells)


@cache
def _printed(table: SarTable) -> PrintedTable:
    first, *inner, last = DISTANCES_MM
    head = ("Frequency (MHz)", f"≤ {first} mm", *(f"{d} mm" for d in inner), f"≥ {last} mm")
    rows = tuple(
        (f"≤ {f}" if f == table.frequencies[0] else str(f), *map(str, limits))
        for f, limits in table.limits_mw.items()
    )
    return PrintedTable(table.citation, "exemption limits for SAR evaluation, in mW", head, rows)


def _interpolation_steps(table: SarTable, f: float, d: float, columns: list[int]) -> list[Step]:
    steps = []
    rows = table.rows(f)
    for column in columns:
        mm = DISTANCES_MM[column]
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
        (d1, near), (d2, far) = ((DISTANCES_MM[c], figure(table.in_column(f, c))) for c in columns)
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


def eirp_exemption(emission: Emission, outcome: Outcome, limits: Limits) -> Working:
    (limit,), place = outcome.tabled, (outcome.frequency_mhz, outcome.value)
    line = Line("threshold", lambda f: 1000 * (limits.at(f) or 0) or None)
    span = min(1, emission.band.low_mhz), limits.span[1]
    curve = Curve("frequency", "EIRP", "mW", span, (line,), *place, breaks=limits.breaks)
    step = limit.step("threshold", "EIRP_{lim}", f"{figure(outcome.limit)} mW", "W")
    return Working((step,), (curve,), (limit.cell,))


def coil_exemption(emission: Emission, outcome: Outcome) -> Working:
    coil, unit = emission.coil, outcome.unit
    assert coil is not None
    x = to_tissue_mm(coil, emission)
    both = f"min({given(coil.distance_cm * 10)}, {given(emission.separation_mm)})"
    steps = (
        Step("coil_size", "≤ 100 mm", "", f"{given(coil.size_cm * 10)} mm"),
        Step("coil_distance", "x = min(x_{coil}, d)", both, f"{given(x)} mm"),
        Step(
            "threshold",
            "24 / (7.827 / (x + 0.2786)^{0.1557} − 3.953)",
            f"24 / (7.827 / ({given(x)} + 0.2786)^{{0.1557}} − 3.953)",
            f"{figure(outcome.limit)} {unit}",
        ),
        Step(
            "ampere_turns",
            "n I",
            f"{coil.turns} × {given(coil.current_a)} A",
            f"{figure(outcome.value)} {unit}",
        ),
    )
    line = Line("threshold", most_ampere_turns)
    return Working(steps, (Curve("distance", "coil", unit, SPAN_MM, (line,), x, outcome.value),))
