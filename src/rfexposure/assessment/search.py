"""Searches for the edge between passing and failing. Every answer was seen to pass."""

import math
from collections.abc import Callable

from rfexposure.quantities.parsers import MOST_DISTANCE_CM
from rfexposure.quantities.units import MOBILE_FROM_CM

Passes = Callable[[float], bool]

_MOBILE_MM = int(MOBILE_FROM_CM * 10)
# More distance is better within each stretch, in mm. Across their ends the rules change, and a
# device can pass at 19 cm and fail at 20.
_STRETCHES = (range(51), range(51, _MOBILE_MM), range(_MOBILE_MM, MOST_DISTANCE_CM * 10 + 1, 10))


def first_passing(passes: Callable[[int], bool], steps: range) -> int | None:
    """The first step that passes, where all later ones pass too."""
    if not steps or not passes(steps[-1]):
        return None
    failing, passing = -1, len(steps) - 1
    while passing - failing > 1:
        middle = (failing + passing) // 2
        if passes(steps[middle]):
            passing = middle
        else:
            failing = middle
    return steps[passing]


def most_db(passes: Passes, lowest_db: float, highest_db: float) -> float | None:
    """The greatest change that passes, in hundredths of a dB."""
    steps = range(math.ceil(highest_db * 100), math.floor(lowest_db * 100) - 1, -1)
    hundredths = first_passing(lambda step: passes(step / 100), steps)
    return None if hundredths is None else hundredths / 100


def distance_out_cm(passes: Passes, from_cm: float) -> float | None:
    """The least distance from here on that passes: whole mm, or whole cm from 20 cm."""
    for stretch in _STRETCHES:
        skipped = max(0, math.ceil((from_cm * 10 - stretch.start) / stretch.step))
        found = first_passing(lambda mm: passes(mm / 10), stretch[skipped:])
        if found is not None:
            return found / 10
    return None


def distance_in_cm(passes: Passes, from_cm: float) -> float | None:
    """How far a distance that passes can shrink before the first failure."""
    least = from_cm if passes(from_cm) else None
    for stretch in reversed(_STRETCHES):
        steps = range(stretch.start, min(stretch.stop, math.floor(from_cm * 10) + 1), stretch.step)
        if not steps:
            continue
        found = first_passing(lambda mm: passes(mm / 10), steps)
        if found is not None:
            least = found / 10
        if found != steps.start:
            break
    return least
