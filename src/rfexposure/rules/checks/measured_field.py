"""Measured E, H and S against a regulator's reference levels."""

from dataclasses import replace
from typing import Literal

from rfexposure.quantities.band import Band
from rfexposure.quantities.digits import apart
from rfexposure.quantities.units import FREE_SPACE_OHM
from rfexposure.rules.checks.cautions import may_hide_a_coil
from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ, SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import (
    Caution,
    Choice,
    Inapplicable,
    Mark,
    Method,
    Outcome,
    unused,
)
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.core.tables import Reading

H_ALONE = Choice("Inside λ/2π the magnetic field is evaluated; no electric field was measured.")
DENSITY_ALONE = Choice(
    "Inside λ/2π, at these frequencies, a measured power density is taken without the electric and "
    "magnetic fields."
)
HEATING_FROM_MHZ = 0.1

Heating = Literal["decides", "clears", "fails", "silent"]
"""What the heating rows can do to a transmitter: clear and fail it, one of those, or neither."""


def heating_role(emission: Emission) -> Heating:
    """Up to 6 GHz a portable transmitter answers to SAR."""
    if emission.is_implant:
        return "silent"
    if not emission.answers_to_sar:
        return "decides"
    return "fails" if emission.band.high_mhz > SAR_UP_TO_MHZ else "silent"


def measured_field(
    emission: Emission,
    levels: ReferenceLevels,
    role: Heating,
    required: str,
    density_above_mhz: float = SAR_UP_TO_MHZ,
) -> Outcome | Inapplicable:
    """`required` names the fields that must be among the readings inside λ/2π.

    Above `density_above_mhz`, a measured density will do without them.
    """
    values = _values(emission, levels)
    if not values:
        return Inapplicable("no field was measured")
    heating, nerves = (readings_of(emission, levels, nerves) for nerves in (False, True))
    marks: list[Mark] = [
        unused(f"the measured {quantity}", "it has no limit at this frequency")
        for quantity in values
        if quantity not in {reading.quantity for reading in heating + nerves}
    ]
    nearer = _nearer_over_limit(emission, levels)
    marks += [_nearer_caution(reading, levels) for reading in nearer[:1]]
    binding = heating + nerves if role in ("decides", "fails") else nerves
    if role in ("clears", "silent"):
        marks += _above_levels(heating, levels)
    if role == "silent" and heating and not nerves:
        reason = "a portable device answers to SAR"
        return Inapplicable(reason, (*(marks or [unused("the measured fields", reason)]),))
    heating = [] if role == "silent" else heating
    if not (readings := heating + nerves):
        return Inapplicable("what was measured has no limit at this frequency", (*marks,))
    gap = None
    if all(reading.passed for reading in readings):
        missing = [q for q in required if q not in values and emission.is_near_field]
        if role == "fails":
            gap = "a portable device answers to SAR up to 6 GHz"
        elif missing and "S" in values and emission.band.low_mhz > density_above_mhz:
            marks.append(DENSITY_ALONE)
        elif missing:
            gap = f"inside λ/2π, {' and '.join(missing)} must be measured too"
        elif emission.is_near_field and required and "E" not in values:
            marks += [H_ALONE, Caution("e-field-missing", "inside λ/2π, measure e_field as well")]
        marks += [unused("the measured fields", gap)] if gap else []
    # Under 100 kHz there is no heating limit, and the nerve stimulation row is all there is.
    if emission.band.high_mhz < HEATING_FROM_MHZ and role != "silent":
        heating = nerves
    exceeded = [reading for reading in binding if not reading.passed]
    worst = max(exceeded or readings, key=lambda reading: reading.power_ratio)
    return Outcome(
        worst.limit.frequency_mhz,
        worst.limit.quantity,
        worst.value,
        worst.limit.value,
        levels.unit(worst.limit.quantity),
        marks=(*marks, *(mark for reading in readings for mark in levels.marks(reading.limit))),
        is_amplitude=worst.limit.quantity != "S",
        shows_heating=not gap and any(reading.covers_band for reading in heating),
        heating_ratio=max((reading.power_ratio for reading in heating), default=None),
        nerve_ratio=max((reading.ratio for reading in nerves), default=None),
        is_measured=True,
        is_binding=worst.passed or bool(exceeded),
        gap=gap,
        open_question=_in_contact(emission, nearer),
        readings=tuple(readings),
    )


def _nearer_over_limit(emission: Emission, levels: ReferenceLevels) -> list[Reading]:
    """Those against stimulation first, and then the worst."""
    if not emission.nearer:
        return []
    there = replace(emission, measured=emission.nearer)
    over = (
        r for nerves in (True, False) for r in readings_of(there, levels, nerves) if not r.passed
    )
    return sorted(over, key=lambda each: (not each.limit.row.is_for_nerves, -each.power_ratio))


def _nearer_caution(reading: Reading, levels: ReferenceLevels) -> Caution:
    message = (
        f"nearer than the separation, {_above(reading, levels)}; the readings at the separation "
        "are the ones that are judged"
    )
    return Caution("nearer-reading-over-limit", message, is_printed=True)


def _in_contact(emission: Emission, nearer: list[Reading]) -> str | None:
    """Stimulation is instantaneous, so putting a client down on the charger is enough for it."""
    charger = emission.radio.charger
    if charger and charger.contact and any(each.limit.row.is_for_nerves for each in nearer):
        return "the client touches it, and a nearer reading is above the limit on stimulation"
    return None


def unless_belied(method: Method, levels: ReferenceLevels) -> Method:
    """Up to 10 MHz a field read far away says nothing of the power into a coil."""

    def decide(emission: Emission) -> Outcome | Inapplicable:
        outcome = method.decide(emission)
        if isinstance(outcome, Inapplicable) or not may_hide_a_coil(emission):
            return outcome
        if all(reading.passed for reading in readings_of(emission, levels, nerves=False)):
            return outcome
        return Inapplicable(
            "the power is worked back from a radiated figure, and a measured field is above a "
            "heating limit"
        )

    return replace(method, decide=decide)


def _values(emission: Emission, levels: ReferenceLevels) -> dict[str, float]:
    if (measured := emission.measured) is None:
        return {}
    density = (measured.density_w_per_m2 or 0) * levels.density_unit.per_w_per_m2
    values = {"E": measured.highest("E"), "H": measured.highest("H"), "S": density}
    return {quantity: value for quantity, value in values.items() if value}


def readings_of(emission: Emission, levels: ReferenceLevels, nerves: bool) -> list[Reading]:
    readings = []
    band, tier = emission.band, emission.exposure.population
    for quantity, value in _values(emission, levels).items():
        limits, other = (levels.limits(quantity, tier, n) for n in (nerves, not nerves))
        if limit := limits.lowest(band):
            # A band across 100 kHz has the nerve stimulation row below and a heating row above.
            below = Band(band.low_mhz, HEATING_FROM_MHZ)
            reaches_down = limits.span[0] <= HEATING_FROM_MHZ and other.covers(below)
            covers = limits.covers(band) or (reaches_down and band.high_mhz <= NERVES_UP_TO_MHZ)
            readings.append(Reading(quantity, value, value, limit, covers))
        if quantity != "S" and not nerves and (limit := levels.density_alone[tier].lowest(band)):
            w_per_m2 = value**2 * (FREE_SPACE_OHM if quantity == "H" else 1 / FREE_SPACE_OHM)
            density = w_per_m2 * levels.density_unit.per_w_per_m2
            covers = levels.limits("S", tier).covers(band)
            readings.append(Reading(quantity, value, density, limit, covers))
    return readings


def _above_levels(heating: list[Reading], levels: ReferenceLevels) -> list[Caution]:
    worst = max(heating, key=lambda reading: reading.power_ratio, default=None)
    if worst is None or worst.passed:
        return []
    message = f"{_above(worst, levels)}, which does not bind a portable transmitter; SAR does"
    return [Caution("field-above-reference-level", message, is_printed=True)]


def _above(reading: Reading, levels: ReferenceLevels) -> str:
    value, limit = apart(reading.value, reading.limit.value)
    unit = levels.unit(reading.limit.quantity)
    as_what = "" if reading.quantity == reading.limit.quantity else " as a plane wave"
    return (
        f"the measured {reading.quantity}, {value} {unit}{as_what}, is above the reference level "
        f"of {limit} {unit}"
    )
