"""The steps and curves that explain the shared checks. Nothing here decides."""

from functools import cache

from rfexposure.quantities.digits import figure, given
from rfexposure.quantities.units import FREE_SPACE_OHM
from rfexposure.rules.checks import density_working
from rfexposure.rules.checks.measured_sar import SAR_LIMITS_W_PER_KG, SAR_SPAN_MHZ
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Outcome
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.core.tables import Reading
from rfexposure.rules.core.working import (
    Cell,
    Curve,
    Line,
    PrintedTable,
    Step,
    Working,
    greater_power,
)

_TIER_NAMES = ("General population / uncontrolled", "Occupational / controlled")


def power_density(emission: Emission, outcome: Outcome, levels: ReferenceLevels) -> Working:
    limit, most = outcome.tabled[0], f"{figure(outcome.limit)} {outcome.unit}"
    write = density_working.Writer(emission, outcome, in_si=levels.density_unit.per_w_per_m2 == 1)
    steps = write.dish_steps() if emission.radio.dish else write.far_field_steps()
    curve = levels.curve(limit, emission.exposure.population, outcome.value)
    return Working((limit.step("density_limit", "S_{lim}", most), *steps), (curve,), (limit.cell,))


def one_milliwatt(emission: Emission, outcome: Outcome, span_mhz: tuple[float, float]) -> Working:
    steps = [Step("threshold", "P_{lim}", "", f"{outcome.limit:g} mW")]
    if outcome.symbol == "P":
        steps.append(greater_power(emission.available_mw, "EIRP", emission.eirp_mw))
    return Working(tuple(steps), (_flat(outcome, "power", "threshold", span_mhz),))


def _flat(outcome: Outcome, quantity: str, name: str, span_mhz: tuple[float, float]) -> Curve:
    lines, place = (Line(name, lambda _: outcome.limit),), (outcome.frequency_mhz, outcome.value)
    return Curve("frequency", quantity, outcome.unit, span_mhz, lines, *place)


@cache
def _sar_table(citation: str) -> PrintedTable:
    tiers = zip(_TIER_NAMES, SAR_LIMITS_W_PER_KG.values(), strict=True)
    return PrintedTable(
        citation,
        "limits on localized SAR, 100 kHz to 6 GHz",
        ("Exposure", "Head and trunk, 1 g (W/kg)", "Limbs, 10 g (W/kg)"),
        tuple((name, *map(given, limits)) for name, limits in tiers),
    )


def measured_sar(
    emission: Emission, outcome: Outcome, citation: str, up_to_mhz: float = SAR_UP_TO_MHZ
) -> Working:
    tier, limb = emission.exposure.population, emission.is_limb
    is_10_g = limb or (emission.measured and emission.measured.sar_w_per_kg != outcome.value)
    cell = Cell(_sar_table(citation), list(SAR_LIMITS_W_PER_KG).index(tier), 1 + limb)
    return sar_working(outcome, 10 if is_10_g else 1, tier, up_to_mhz, cell)


def sar_working(outcome: Outcome, grams: int, tier: str, up_to_mhz: float, cell: Cell) -> Working:
    steps = (
        Step("reported_sar", f"SAR_{{{grams} g}}", "", f"{given(outcome.value)} W/kg"),
        Step("sar_limit", "SAR_{lim}", "", f"{given(outcome.limit)} W/kg"),
    )
    return Working(steps, (_flat(outcome, "SAR", tier, (SAR_SPAN_MHZ[0], up_to_mhz)),), (cell,))


def _plane_wave_step(reading: Reading, levels: ReferenceLevels) -> Step:
    ohms, field = given(FREE_SPACE_OHM / levels.density_unit.per_w_per_m2), given(reading.measured)
    symbols, numbers = f"S = E^{{2}} / {ohms}", f"({field} V/m)^{{2}} / {ohms}"
    if reading.quantity == "H":
        ohms = given(FREE_SPACE_OHM * levels.density_unit.per_w_per_m2)
        symbols, numbers = f"S = {ohms} H^{{2}}", f"{ohms} × ({field} A/m)^{{2}}"
    return Step("plane_wave", symbols, numbers, f"{figure(reading.value)} {levels.unit('S')}")


def measured_field(emission: Emission, outcome: Outcome, levels: ReferenceLevels) -> Working:
    readings, tier, steps = outcome.readings, emission.exposure.population, []
    for reading in readings:
        limit, quantity = reading.limit, reading.limit.quantity
        unit = levels.unit(quantity)
        most, value = f"{figure(limit.value)} {unit}", given(reading.value)
        name = "nerve_limit" if limit.row.is_for_nerves else "reference_level"
        steps.append(limit.step(name, f"{quantity}_{{lim}}", most))
        if quantity != reading.quantity:
            steps.append(_plane_wave_step(reading, levels))
            value = figure(reading.value)
        symbols, numbers = f"{quantity} / {quantity}_{{lim}}", f"{value} {unit} / {most}"
        steps.append(Step(f"measured_{reading.quantity}", symbols, numbers, figure(reading.ratio)))
    worst = {r.limit.quantity: r for r in sorted(readings, key=lambda reading: reading.ratio)}
    curves = tuple(levels.curve(r.limit, tier, r.value) for _, r in sorted(worst.items()))
    cells = tuple(reading.limit.cell for reading in readings)
    return Working(tuple(dict.fromkeys(steps)), curves, cells)
