"""The four things that a designer can change: power, gain, duty cycle and distance."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from rfexposure.assessment.advice.trial import Edit
from rfexposure.assessment.results import Change, Emitter, Kind
from rfexposure.quantities.digits import decibels, distance, given
from rfexposure.quantities.units import MOBILE_FROM_CM, power_db, power_ratio
from rfexposure.rules.core.emission import Emission

KINDS: tuple[Kind, ...] = ("power", "gain", "duty", "distance")
# How far a search looks, in dB: beyond these the answer is no advice, or no input.
RANGES_DB = {"power": (-150, 450), "gain": (-60, 450), "duty": (-50, 90)}


def can_move(kind: Kind, modes: Sequence[Emitter]) -> bool:
    """A measurement holds only as it was made, and a radiated figure or a dish has one gain."""
    if any(mode.source.radio.measured for mode in modes):
        return False
    if kind == "distance":
        return not any(mode.emission.is_implant for mode in modes)
    return kind != "gain" or all(
        mode.emission.eirp_mw and not mode.power.has_radiated_figure and not mode.source.radio.dish
        for mode in modes
    )


@lru_cache(maxsize=256)
def edit(kind: Kind, amount: float, only_outwards: bool = False) -> Edit:
    """`amount` is in dB, or for a distance in cm. A trial knows an edit again by its identity."""

    def apply(emitter: Emitter) -> Emission:
        emission = emitter.emission
        if kind == "distance":
            least_cm = emission.separation_cm if only_outwards else 0
            return replace(emission, separation_cm=max(amount, least_cm))
        factor = power_ratio(amount)
        if kind == "duty":
            factor = min(factor, 1 / emission.duty_cycle)
        return replace(
            emission,
            available_mw=emission.available_mw * (1 if kind == "gain" else factor),
            eirp_mw=emission.eirp_mw * factor,
            duty_cycle=emission.duty_cycle * (factor if kind == "duty" else 1),
        )

    return apply


def one_step_on(kind: Kind, amount: float) -> float:
    """Towards more exposure, by the step of a search."""
    if kind != "distance":
        return amount + 0.01
    return max(0, amount - (1 if amount > MOBILE_FROM_CM else 0.1))


def _down(value: float, decimals: int) -> float:
    scale = math.pow(10, decimals)
    return math.floor(value * scale + 1e-9) / scale


def change(kind: Kind, amount: float, named: Emitter) -> Change:
    """The edit as the value that one mode would then have, rounded to the safe side."""
    power, source = named.power, named.source
    if kind == "distance":
        return Change(
            kind, source.transmitter, None, None, amount, "cm", "separation", source.position
        )
    if kind == "power":
        value, unit = _down(power_db(power.max_declared_mw) + amount, 2), "dBm"
        quantity = "conducted power" if source.radio.conducted_mw else "EIRP"
        quantity += " before back-off" * bool(source.radio.back_off_db)
    elif kind == "gain":
        value, unit = _down((power.gain_dbi or 0) + amount, 2), "dBi"
        quantity = "directional gain" if power.has_array else "antenna gain"
    else:
        percent = min(100, 100 * source.radio.duty_cycle * power_ratio(amount))
        value, unit = _down(percent, 2 - math.floor(math.log10(percent))), "%"
        quantity = "duty cycle"
    return Change(
        kind, source.transmitter, source.mode, amount, value, unit, quantity, source.position
    )


def amount_text(change: Change) -> str:
    if change.kind == "distance":
        return distance(change.value)
    return (
        f"{given(change.value) if change.kind == 'duty' else decibels(change.value)} {change.unit}"
    )
