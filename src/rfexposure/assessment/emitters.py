"""Each source as an emitter, once every `auto` in it has been found."""

from dataclasses import replace

from rfexposure.assessment.gains import allowances, with_gain
from rfexposure.assessment.judge import emitter_of, rule_on
from rfexposure.assessment.results import Emitter
from rfexposure.assessment.search import first_passing
from rfexposure.device.resolved import Device, Use
from rfexposure.quantities.parsers import MOST_DISTANCE_CM
from rfexposure.quantities.units import MOBILE_FROM_CM


def emitters_of(device: Device) -> tuple[Emitter, ...]:
    found, emitters = allowances(device), []
    for use in device.uses:
        auto_cm = _auto_separation_cm(replace(device, uses=(use,)), use)
        for source in use.sources:
            allowance = (
                found.get((source.transmitter, source.mode)) if source.is_gain_auto else None
            )
            gain_dbi = allowance.gain_dbi if allowance else None
            settled = with_gain(source, gain_dbi) if source.is_gain_auto else source
            emitter = emitter_of(settled, use.exposure, auto_cm)
            emitters.append(replace(emitter, allowance=allowance) if allowance else emitter)
    return tuple(emitters)


def _auto_separation_cm(device: Device, use: Use) -> float:
    """The least whole centimetre from 20 up at which everything passes.

    Where there is none, the least beyond which more distance mends nothing.
    """
    if all(source.separation_cm is not None for source in use.sources):
        return MOBILE_FROM_CM

    def failures(distance_cm: float) -> int:
        rulings = rule_on(device, [emitter_of(s, use.exposure, distance_cm) for s in use.sources])
        parts = [part for ruling in rulings for part in ruling.findings + ruling.groups]
        return sum((not part.passed) + (part.verdict == "exceeds-limit") for part in parts)

    fewest = failures(MOST_DISTANCE_CM)
    low = high = int(MOBILE_FROM_CM)
    while failures(high) > fewest:
        low, high = high + 1, min(2 * high, MOST_DISTANCE_CM)
    return float(first_passing(lambda cm: failures(cm) <= fewest, range(low, high + 1)) or high)
