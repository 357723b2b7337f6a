"""KDB 680106 D01 v04: when a wireless charger needs no inquiry to the FCC."""

import math
from collections.abc import Sequence

from rfexposure.device.model.radio import Charger, Measured
from rfexposure.quantities.digits import figure, frequency, given, power
from rfexposure.quantities.spelling import word
from rfexposure.quantities.units import MOBILE_FROM_CM, at_most, power_ratio, under
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Caution, Checklist, Condition
from rfexposure.rules.fcc.limits import LEVELS

CITATION = "KDB 680106 D01 v04"
_BELOW_MHZ, _MOST_MW, _SIDES = 1, 15_000, 5
_HALF_LIMITS = {"E": 307.0, "H": 0.815}


def checklist(modes: Sequence[Emission], partners: Sequence[Sequence[Emission]]) -> Checklist:
    chargers = [mode.radio.charger or Charger.model_construct() for mode in modes]
    bounds = {quantity: _half_limit(quantity, modes) for quantity in _HALF_LIMITS}
    fields = _fields(modes, partners, bounds)
    conditions = (
        _frequency(modes),
        _element_power(modes, chargers),
        _contact(chargers),
        _mobile(modes),
        fields,
        _all_loaded(chargers, bool(partners), fields.holds),
    )
    missed = [f"{n} ({each.finding})" for n, each in enumerate(conditions, 1) if not each.holds]
    message = (
        f"an inquiry to the FCC is needed, since {CITATION} is not shown to hold in "
        f"condition{'s' * (len(missed) > 1)} {', '.join(missed)}"
    )
    return Checklist(
        CITATION,
        "conditions under which a wireless charger needs no inquiry to the FCC",
        conditions,
        "All six conditions hold, so no inquiry to the FCC is needed.",
        Caution("charger-inquiry", message, is_printed=True) if missed else None,
        bounds,
    )


def _frequency(modes: Sequence[Emission]) -> Condition:
    low, high = min(m.band.low_mhz for m in modes), max(m.band.high_mhz for m in modes)
    return Condition("It works below 1 MHz", high < _BELOW_MHZ, frequency(low, high))


def _element_power(modes: Sequence[Emission], chargers: Sequence[Charger]) -> Condition:
    """No element is taken to have less than its share of the total, nor to lack its tune-up."""
    text, powers_mw = "Each transmitting element takes at most 15 W", []
    for radio, charger in zip((mode.radio for mode in modes), chargers, strict=True):
        total_mw, count = radio.conducted_mw or 0, charger.elements
        each_mw = (
            max(charger.element_mw, total_mw / count)
            if charger.element_mw and count
            else charger.element_mw or total_mw
        )
        powers_mw.append(each_mw * power_ratio(radio.tune_up_db or 0))
    finding = f"up to {power(max(powers_mw))} in one element, with tune-up"
    return Condition(text, at_most(max(powers_mw), _MOST_MW), finding)


def _contact(chargers: Sequence[Charger]) -> Condition:
    said = {charger.contact for charger in chargers}
    finding = "it does not" if False in said else "not declared" if None in said else "as declared"
    return Condition("The client touches the charger", said == {True}, finding)


def _mobile(modes: Sequence[Emission]) -> Condition:
    is_portable = any(mode.is_portable for mode in modes)
    finding = "it is used within 20 cm" if is_portable else "it is used from 20 cm"
    return Condition("Only mobile exposure applies", not is_portable, finding)


def _half_limit(quantity: str, modes: Sequence[Emission]) -> float:
    """Where the band has a lower limit than that of 100 kHz to 1.34 MHz, half of that one."""
    tables = (LEVELS.limits(quantity, "general", nerves) for nerves in (False, True))
    limits = (each.lowest(mode.band) for each in tables for mode in modes)
    return min([_HALF_LIMITS[quantity], *(limit.value / 2 for limit in limits if limit)])


def _sides_read(measured: Measured) -> int:
    near = [r for r in measured.readings if at_most(r.distance_cm or 0, MOBILE_FROM_CM)]
    with_e, with_h = ({word(r.side) for r in near if r.field(quantity)} for quantity in "EH")
    return len(with_e & with_h)


def _for_condition_5(mode: Emission) -> Measured:
    """Beyond 20 cm, the readings at the separation cannot stand in for the nearer ones."""
    is_farther = mode.separation_cm > MOBILE_FROM_CM
    return (mode.radio.measured if is_farther else mode.measured) or Measured.model_construct()


def _highest(modes: Sequence[Emission], quantity: str) -> float:
    return max(_for_condition_5(mode).highest(quantity) or 0 for mode in modes)


def _fields(
    modes: Sequence[Emission], partners: Sequence[Sequence[Emission]], bounds: dict[str, float]
) -> Condition:
    """The fields of chargers that run together add in squares."""
    text = (
        f"On five sides, at 20 cm or nearer, E and H are under half the limit: "
        f"{given(bounds['E'])} V/m and {given(bounds['H'])} A/m"
    )
    highest = {q: math.hypot(*(_highest(each, q) for each in (modes, *partners))) for q in bounds}
    sides = min(_sides_read(_for_condition_5(mode)) for mode in modes)
    levels = " and ".join(f"{figure(x)} {LEVELS.unit(q)}" for q, x in highest.items() if x)
    levels += " from all coils together" * bool(partners)
    holds = sides >= _SIDES and all(under(highest[q], bound) for q, bound in bounds.items())
    count = f"{sides or 'no'} side{'s' * (sides > 1)}"
    return Condition(text, holds, f"up to {levels}, with both fields read on {count} within 20 cm")


def _all_loaded(chargers: Sequence[Charger], has_partner: bool, fields_hold: bool) -> Condition:
    text = "With several coils, condition 5 was shown with all at full load"
    several = [charger for charger in chargers if has_partner or charger.elements != 1]
    if not several:
        return Condition(text, True, "there is one coil")
    if all(charger.all_loaded for charger in several):
        return Condition(
            text,
            fields_hold,
            "all were at full load" + ", but condition 5 does not hold" * (not fields_hold),
        )
    if any(charger.all_loaded is False for charger in several):
        return Condition(text, False, "not all were at full load")
    is_counted = has_partner or all(charger.elements for charger in several)
    return Condition(
        text, False, "not declared" if is_counted else "the number of coils is not declared"
    )
