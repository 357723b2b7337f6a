"""Each kind of figure from a set of inputs, by the same code that makes our own exhibits."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from rfexposure.assessment.advice.slips import Inputs
from rfexposure.assessment.judge import emitter_of
from rfexposure.audit.reading.units import Measure
from rfexposure.quantities import digits
from rfexposure.quantities.band import Band
from rfexposure.quantities.digits import figure
from rfexposure.quantities.units import FREE_SPACE_OHM
from rfexposure.rules.checks.far_field import REFLECTION_FACTORS, far_field_density
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Method, Outcome
from rfexposure.rules.registry import RULE_SETS

W_PER_M2 = 10
"""In one mW/cm²."""
_SYMBOLS = {Measure.DENSITY: "S", Measure.E: "E", Measure.H: "H"}


@dataclass(frozen=True)
class Ours:
    value: float
    """In the base unit of its measure."""
    working: Callable[[], str]
    """All but the result."""
    method: Method | None = None
    outcome: Outcome | None = None
    basis: str = ""
    """For a limit: its table and tier."""


Formula = Callable[[Inputs], Iterator[Ours]]


def emission_of(inputs: Inputs) -> Emission:
    return emitter_of(inputs.source, inputs.exposure, 0).emission


def available(inputs: Inputs) -> Iterator[Ours]:
    yield Ours(emission_of(inputs).available_mw, lambda: "P")


def eirp(inputs: Inputs) -> Iterator[Ours]:
    yield Ours(emission_of(inputs).eirp_mw, lambda: "EIRP")


def erp(inputs: Inputs) -> Iterator[Ours]:
    emission = emission_of(inputs)
    yield Ours(emission.erp_mw, lambda: f"ERP = EIRP − 2.15 dB = {_eirp(emission)} − 2.15 dB")


def any_power(inputs: Inputs) -> Iterator[Ours]:
    for formula in available, erp, eirp:
        yield from formula(inputs)


def density(inputs: Inputs) -> Iterator[Ours]:
    emission, factor = emission_of(inputs), REFLECTION_FACTORS[inputs.exposure.reflection]
    cm, times = emission.separation_cm, f"{factor} × " * (factor != 1)
    if cm > 0:
        yield Ours(
            W_PER_M2 * factor * far_field_density(emission.eirp_mw, cm),
            lambda: (
                f"S = {times}EIRP / (4π R²) = {times}{_eirp(emission)} / (4π × ({figure(cm)} cm)²)"
            ),
        )


def _eirp(emission: Emission) -> str:
    return digits.power(emission.eirp_mw)


def plane_wave(w_per_m2: float, measure: Measure) -> float:
    e, h = Outcome(0, "S", w_per_m2, 1, "W/m²").plane_wave
    return e if measure is Measure.E else h


def density_of(field: float, measure: Measure) -> float:
    return (field / plane_wave(1, measure)) ** 2


def field(measure: Measure, inputs: Inputs) -> Iterator[Ours]:
    law = f"E = √(S × {FREE_SPACE_OHM})" if measure is Measure.E else f"H = √(S / {FREE_SPACE_OHM})"
    for each in density(inputs):
        text = lambda each=each: f"{each.working()} = {figure(each.value)} W/m²; {law}"  # noqa: E731
        yield Ours(plane_wave(each.value, measure), text)


def exemptions(inputs: Inputs) -> Iterator[tuple[Method, Outcome]]:
    emission = emission_of(inputs)
    for name in inputs.rules:
        for method in RULE_SETS[name].methods:
            if method.kind == "exemption" and isinstance(found := method.run(emission), Outcome):
                yield method, found


def exclusion(inputs: Inputs) -> Iterator[Ours]:
    """The figure that is held against a bare number, unrounded and as its rule rounds it."""
    emission = emission_of(inputs)
    for method, outcome in exemptions(inputs):
        if outcome.rounded_value is not None:

            def working(method: Method = method, outcome: Outcome = outcome) -> str:
                given = digits.power(emission.available_mw), digits.frequency(outcome.frequency_mhz)
                return f"{method.clause}, for {given[0]} at {given[1]}: {outcome.symbol}"

            yield Ours(outcome.value, working, method, outcome)
            rounded = lambda working=working: f"{working()}, rounded as the rule says"  # noqa: E731
            yield Ours(outcome.rounded_value, rounded, method, outcome)
            for whole in {
                math.floor(emission.available_mw + 0.5),
                math.ceil(emission.available_mw),
            }:
                share = whole / emission.available_mw
                text = lambda working=working: f"{working()}, with P rounded"  # noqa: E731
                yield Ours(outcome.value * share, text, method, outcome)


def limit(measure: Measure, inputs: Inputs) -> Iterator[Ours]:
    if measure in _SYMBOLS:
        yield from _levels(measure, inputs)
        return
    unit = {Measure.POWER: "mW", Measure.NONE: ""}.get(measure)
    for method, outcome in exemptions(inputs):
        working = partial(_threshold_working, method, outcome, inputs)
        basis = f"{method.clause} {inputs.exposure.population} {inputs.exposure.body}"
        if outcome.unit == unit:
            yield Ours(outcome.limit, working, method, outcome, basis)
        elif unit and outcome.rounded_value is not None:
            as_power_mw = emission_of(inputs).available_mw / outcome.ratio
            yield Ours(as_power_mw, working, method, outcome, basis)


def _threshold_working(method: Method, outcome: Outcome, inputs: Inputs) -> str:
    if not outcome.unit:
        return f"{method.title}, {method.clause}: the numeric threshold"
    step = f", step {outcome.step}" if outcome.step else ""
    place = (
        digits.frequency(outcome.frequency_mhz),
        digits.distance(inputs.source.separation_cm or 0),
    )
    limb = {"limb": ", for a limb", "implant": ", for an implant"}.get(inputs.exposure.body, "")
    return (
        f"{method.title}, {method.clause}{step}, at {place[0]} and {place[1]}{limb}: the threshold"
    )


def _levels(measure: Measure, inputs: Inputs) -> Iterator[Ours]:
    tier, symbol = inputs.exposure.population, _SYMBOLS[measure]
    for levels in filter(None, dict.fromkeys(RULE_SETS[name].levels for name in inputs.rules)):
        scale = 1 / levels.density_unit.per_w_per_m2 if measure is Measure.DENSITY else 1
        for nerves in False, True:
            if found := levels.limits(symbol, tier, nerves).over(inputs.source.band):
                law = found.law.text().replace("{", "").replace("}", "")
                text = (
                    f"{found.table.citation}, {tier} exposure, {found.row.span} MHz, "
                    f"at {digits.frequency(found.frequency_mhz)}: {symbol}"
                    + f" = {law}"
                    * bool(found.law.exponent)
                )
                yield Ours(
                    found.value * scale, text.__str__, basis=f"{found.table.citation} {tier}"
                )


def safe_distance(w_per_m2: float | None, inputs: Inputs) -> Iterator[Ours]:
    """To the printed limit, or else to ours."""
    limits = [w_per_m2] if w_per_m2 else [each.value for each in _levels(Measure.DENSITY, inputs)]
    for at_1_cm in density(at(inputs, cm=1)):
        for most in limits:

            def working(most: float = most) -> str:
                numbers = f"{_eirp(emission_of(inputs))} / (4π × {figure(most / W_PER_M2)} mW/cm²)"
                return f"R = √(EIRP / (4π S)) = √({numbers})"

            yield Ours(math.sqrt(at_1_cm.value / most), working)


def at(inputs: Inputs, mhz: float | None = None, cm: float | None = None) -> Inputs:
    band = Band(mhz, mhz) if mhz else inputs.source.band
    source = replace(inputs.source, band=band, separation_cm=cm or inputs.source.separation_cm)
    return replace(inputs, source=source)
