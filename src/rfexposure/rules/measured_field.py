"""Measured E, H and S against a regulator's reference levels."""

from dataclasses import dataclass

from rfexposure.digits import figure, given
from rfexposure.rules.emission import NERVES_UP_TO_MHZ, Emission
from rfexposure.rules.records import Caution, Choice, Inapplicable, Mark, Outcome
from rfexposure.rules.reference_levels import ReferenceLevels
from rfexposure.rules.tables import Limit
from rfexposure.rules.working import Step, Working
from rfexposure.units import at_most

H_ALONE = Choice("Inside λ/2π the magnetic field is evaluated; no electric field was measured.")
_HEATING_FROM_MHZ = 0.1
_FREE_SPACE_OHM = 377


@dataclass(frozen=True)
class _Reading:
    """One measured value against one limit."""

    value: float
    limit: Limit
    covers_band: bool

    @property
    def ratio(self) -> float:
        return self.value / self.limit.value

    @property
    def power_ratio(self) -> float:
        return self.ratio if self.limit.quantity == "S" else self.ratio**2

    @property
    def passed(self) -> bool:
        return at_most(self.value, self.limit.value)


def measured_field(
    emission: Emission, levels: ReferenceLevels, needs_e: bool, nerves_clear_portable: bool
) -> Outcome | Inapplicable:
    """`needs_e`: inside λ/2π the regulator wants E as well as H.

    `nerves_clear_portable`: under 100 kHz, the nerve stimulation row clears a portable device.
    """
    values = _values(emission, levels)
    if not values:
        return Inapplicable("no field was measured")
    heating, nerves = (_readings(emission, levels, values, nerves) for nerves in (False, True))
    limited = {reading.limit.quantity for reading in heating + nerves}
    unlimited = {quantity: value for quantity, value in values.items() if quantity not in limited}
    marks: list[Mark] = [
        Caution(
            "measurement-unused", f"{quantity} has no limit at this frequency; it clears nothing"
        )
        for quantity in unlimited
    ]
    heating_binds = not emission.answers_to_sar and not emission.is_implant
    if not heating_binds:
        if not all(reading.passed for reading in heating):
            message = (
                "a measured field is above the reference level; only SAR decides when portable"
            )
            marks.append(Caution("field-above-reference-level", message))
        heating = []
    readings = heating + nerves
    if not readings:
        reason = "what was measured has no limit at this frequency"
        return Inapplicable(
            reason if heating_binds else "a portable device answers to SAR", (*marks,)
        )
    if all(reading.passed for reading in readings):
        if gap := _gap(emission, levels, values, unlimited, needs_e):
            return Inapplicable(gap, (*marks, Caution("measurement-unused", gap)))
        if emission.is_near_field and "E" not in values:
            marks += [H_ALONE, Caution("e-field-missing", "inside λ/2π, measure e_field as well")]
    # Under 100 kHz there is no heating limit, and the nerve stimulation row is all there is.
    is_below_heating = emission.band.high_mhz < _HEATING_FROM_MHZ
    if is_below_heating and (heating_binds or (nerves_clear_portable and not emission.is_implant)):
        heating = nerves
    shows_heating = any(reading.covers_band for reading in heating)
    worst = max(readings, key=lambda reading: reading.power_ratio)
    return Outcome(
        worst.limit.frequency_mhz,
        worst.limit.quantity,
        worst.value,
        worst.limit.value,
        levels.unit(worst.limit.quantity),
        lambda: _working(readings, levels, emission.exposure.population),
        marks=(*marks, *(mark for reading in readings for mark in levels.marks(reading.limit))),
        is_amplitude=worst.limit.quantity != "S",
        shows_heating=shows_heating,
        heating_ratio=max(r.power_ratio for r in heating) if shows_heating else None,
        nerve_ratio=max((reading.ratio for reading in nerves), default=None),
    )


def _values(emission: Emission, levels: ReferenceLevels) -> dict[str, float]:
    if (measured := emission.measured) is None:
        return {}
    density = (measured.density_w_per_m2 or 0) * levels.density_unit.per_w_per_m2
    values = {"E": measured.e_v_per_m, "H": measured.h_a_per_m, "S": density}
    return {quantity: value for quantity, value in values.items() if value}


def _readings(
    emission: Emission, levels: ReferenceLevels, values: dict[str, float], nerves: bool
) -> list[_Reading]:
    readings = []
    band = emission.band
    for quantity, value in values.items():
        limits, other = (
            levels.limits(quantity, emission.exposure.population, n) for n in (nerves, not nerves)
        )
        if limit := limits.lowest(band):
            # A band across 100 kHz has the nerve stimulation row below and a heating row above.
            reaches_down = limits.span[0] <= _HEATING_FROM_MHZ and other.lowest(band) is not None
            covers = limits.covers(band) or (reaches_down and band.high_mhz <= NERVES_UP_TO_MHZ)
            readings.append(_Reading(value, limit, covers))
    return readings


def _gap(
    emission: Emission,
    levels: ReferenceLevels,
    values: dict[str, float],
    unlimited: dict[str, float],
    needs_e: bool,
) -> str | None:
    """Why readings that all pass still show nothing."""
    required = ("EH" if needs_e else "H") if emission.is_near_field else ""
    if missing := [quantity for quantity in required if quantity not in values]:
        return f"inside λ/2π, {' and '.join(missing)} must be measured too"
    density = levels.limits("S", emission.exposure.population).lowest(emission.band)
    for quantity, value in unlimited.items():
        watts = value**2 * (_FREE_SPACE_OHM if quantity == "H" else 1 / _FREE_SPACE_OHM)
        if density and not at_most(watts * levels.density_unit.per_w_per_m2, density.value):
            return f"as a plane wave, the measured {quantity} is above the density limit"
    return None


def _working(readings: list[_Reading], levels: ReferenceLevels, tier: str) -> Working:
    steps = []
    for reading in readings:
        limit, quantity = reading.limit, reading.limit.quantity
        unit = levels.unit(quantity)
        most = f"{figure(limit.value)} {unit}"
        name = "nerve_limit" if limit.row.is_for_nerves else "reference_level"
        steps += [
            limit.step(name, f"{quantity}_{{lim}}", most),
            Step(
                f"measured_{quantity}",
                f"{quantity} / {quantity}_{{lim}}",
                f"{given(reading.value)} {unit} / {most}",
                figure(reading.ratio),
            ),
        ]
    worst = {r.limit.quantity: r for r in sorted(readings, key=lambda reading: reading.ratio)}
    curves = tuple(levels.curve(r.limit, tier, r.value) for _, r in sorted(worst.items()))
    return Working(tuple(steps), curves, tuple(reading.limit.cell for reading in readings))
