"""Nerve stimulation at or below 10 MHz: the coil exemption of RSS-102 Issue 6, 6.2."""

import math

from rfexposure.device.model.radio import Coil
from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Inapplicable, Outcome, Unconfirmed

COIL_FORMULA = Unconfirmed(
    "ised-6-coil-exemption", "RSS-102 Issue 6, 6.2", "the ampere-turn formula and its range"
)
UNSQUARED = Unconfirmed(
    "ised-ns-sum", "RSS-102, nerve stimulation", "ratios of several sources add unsquared"
)
SPAN_MM = (0.15, 50.0)
_LARGEST_COIL_CM = 10


def most_ampere_turns(distance_mm: float) -> float:
    return 24 / (7.827 / math.pow(distance_mm + 0.2786, 0.1557) - 3.953)


def to_tissue_mm(coil: Coil, emission: Emission) -> float:
    return min(round(coil.distance_cm * 10, 9), emission.separation_mm)


def coil_exemption(emission: Emission) -> Outcome | Inapplicable:
    if emission.band.high_mhz > NERVES_UP_TO_MHZ:
        return Inapplicable("above 10 MHz")
    if (coil := emission.coil) is None:
        return Inapplicable("no coil is described")
    if coil.size_cm > _LARGEST_COIL_CM:
        return Inapplicable("the coil is larger than 100 mm")
    x = to_tissue_mm(coil, emission)
    if emission.is_implant or not SPAN_MM[0] <= x <= SPAN_MM[1]:
        return Inapplicable("the coil is not 0.15 to 50 mm from tissue")
    value, limit = coil.turns * coil.current_a, most_ampere_turns(x)
    return Outcome(
        emission.band.low_mhz,
        "n I",
        value,
        limit,
        "ampere-turns",
        (COIL_FORMULA,),
        is_amplitude=True,
        shows_heating=False,
        nerve_ratio=value / limit,
    )
