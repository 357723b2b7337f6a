"""The steps and curves that explain these routes. Nothing here decides."""

from dataclasses import replace
from functools import cache

from rfexposure.quantities.band import Band
from rfexposure.quantities.digits import figure, frequency, given
from rfexposure.quantities.units import FREE_SPACE_OHM
from rfexposure.rules.checks import working as shared
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Outcome
from rfexposure.rules.core.working import (
    Cell,
    Curve,
    Line,
    PrintedTable,
    Step,
    Working,
    greater_power,
)
from rfexposure.rules.icnirp import routes
from rfexposure.rules.icnirp.market import Exclusion, Market

_TIER_NAMES = {"general": "General public", "occupational": "Workers"}


@cache
def _sar_table(citation: str, tier: str, up_to_mhz: float) -> PrintedTable:
    return PrintedTable(
        citation,
        f"limits on localized SAR over 10 g, 100 kHz to {up_to_mhz / 1000:g} GHz",
        ("Exposure", "Head and trunk (W/kg)", "Limbs (W/kg)"),
        ((_TIER_NAMES[tier], *map(given, routes.SAR_LIMITS_W_PER_KG[tier])),),
    )


def sar(emission: Emission, outcome: Outcome, market: Market) -> Working:
    name = emission.exposure.population
    tier, grams = market.tiers[name], 1 if routes.is_one_gram(emission) else 10
    cell = Cell(_sar_table(tier.source, name, tier.sar_up_to_mhz), 0, 1 + emission.is_limb)
    return shared.sar_working(outcome, grams, name, tier.sar_up_to_mhz, cell)


def low_power(emission: Emission, outcome: Outcome, exclusion: Exclusion) -> Working:
    level, levels = outcome.tabled[0], routes.exclusion_levels(emission, exclusion)
    steps = (
        level.step("exclusion_level", "P_{max}", f"{given(level.value)} mW"),
        greater_power(emission.available_mw, "EIRP", emission.eirp_mw),
    )
    lines, place = (Line("exclusion", levels.at),), (outcome.frequency_mhz, outcome.value)
    curve = Curve("frequency", "power", "mW", levels.span, lines, *place, breaks=levels.breaks)
    return Working(steps, (curve,), (level.cell,))


def field(emission: Emission, outcome: Outcome, market: Market) -> Working:
    density, f = figure(outcome.value), outcome.frequency_mhz
    steps = []
    for quantity, value, sign in zip("EH", outcome.plane_wave, "×/", strict=True):
        unit = market.levels.unit(quantity)
        level = market.levels.limits(quantity, emission.exposure.population).lowest(Band(f, f))
        beside = f" (level {figure(level.value)})" if level else ""
        symbols, numbers = (f"√({s} {sign} {FREE_SPACE_OHM})" for s in ("S", density))
        steps.append(
            Step(
                f"as_{quantity}",
                f"{quantity} = {symbols}",
                numbers,
                f"{figure(value)} {unit}{beside}",
            )
        )
    least = f"{figure(routes.quarter_wave_cm(emission))} cm"
    steps.append(Step("near_field", "λ / 4", f"at {frequency(emission.band.low_mhz)}", least))
    bare = shared.power_density(emission, outcome, market.levels)
    return replace(bare, steps=(*bare.steps, *steps))


def peak(emission: Emission, outcome: Outcome, market: Market) -> Working:
    level, duty = outcome.tabled[0], emission.duty_cycle
    most = f"{figure(outcome.limit)} {outcome.unit}"
    steps = (
        Step(
            "density_limit",
            f"{routes.PEAK_FACTOR} × S_{{lim}}",
            f"{routes.PEAK_FACTOR} × {figure(level.value)}",
            most,
        ),
        Step(
            "peak_density",
            "S_{peak} = S / D",
            f"{figure(outcome.value * duty)} / {given(duty)}",
            f"{figure(outcome.value)} {outcome.unit}",
        ),
    )
    levels = market.levels.limits("S", emission.exposure.population)
    line = Line("peak", lambda f: routes.PEAK_FACTOR * (levels.at(f) or 0) or None)
    place = outcome.frequency_mhz, outcome.value
    curve = Curve(
        "frequency", "S_peak", outcome.unit, levels.span, (line,), *place, breaks=levels.breaks
    )
    return Working(steps, (curve,), (level.cell,))
