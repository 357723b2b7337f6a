"""Nerve stimulation at or below 10 MHz: the coil exemption of RSS-102 Issue 6, 6.2, and the sum."""

import math

from rfexposure.quantities.digits import figure, given
from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Inapplicable, Outcome, Outcomes, Term, Unconfirmed
from rfexposure.rules.core.terms import greatest
from rfexposure.rules.core.working import Curve, Line, Step, Working

COIL_FORMULA = Unconfirmed(
    "ised-6-coil-exemption", "RSS-102 Issue 6, 6.2", "the ampere-turn formula and its range"
)
UNSQUARED = Unconfirmed(
    "ised-ns-sum", "RSS-102, nerve stimulation", "ratios of several sources add unsquared"
)
_SPAN_MM = (0.15, 50.0)
_LARGEST_COIL_CM = 10
_UNIT = "ampere-turns"


def most_ampere_turns(distance_mm: float) -> float:
    return 24 / (7.827 / math.pow(distance_mm + 0.2786, 0.1557) - 3.953)


def coil_exemption(emission: Emission) -> Outcome | Inapplicable:
    if emission.band.high_mhz > NERVES_UP_TO_MHZ:
        return Inapplicable("above 10 MHz")
    if (coil := emission.coil) is None:
        return Inapplicable("no coil is described")
    if coil.size_cm > _LARGEST_COIL_CM:
        return Inapplicable("the coil is larger than 100 mm")
    coil_mm = round(coil.distance_cm * 10, 9)
    x = min(coil_mm, emission.separation_mm)
    if emission.is_implant or not _SPAN_MM[0] <= x <= _SPAN_MM[1]:
        return Inapplicable("the coil is not 0.15 to 50 mm from tissue")
    value, limit = coil.turns * coil.current_a, most_ampere_turns(x)

    def working() -> Working:
        both = f"min({given(coil_mm)}, {given(emission.separation_mm)})"
        steps = (
            Step("coil_size", "≤ 100 mm", "", f"{given(coil.size_cm * 10)} mm"),
            Step("coil_distance", "x = min(x_{coil}, d)", both, f"{given(x)} mm"),
            Step(
                "threshold",
                "24 / (7.827 / (x + 0.2786)^{0.1557} − 3.953)",
                f"24 / (7.827 / ({given(x)} + 0.2786)^{{0.1557}} − 3.953)",
                f"{figure(limit)} {_UNIT}",
            ),
            Step(
                "ampere_turns",
                "n I",
                f"{coil.turns} × {given(coil.current_a)} A",
                f"{figure(value)} {_UNIT}",
            ),
        )
        line = Line("threshold", most_ampere_turns)
        return Working(steps, (Curve("distance", "coil", _UNIT, _SPAN_MM, (line,), x, value),))

    return Outcome(
        emission.band.low_mhz,
        "n I",
        value,
        limit,
        _UNIT,
        working,
        (COIL_FORMULA,),
        is_amplitude=True,
        shows_heating=False,
        nerve_ratio=value / limit,
    )


def nerve_term(_: Emission, outcomes: Outcomes) -> Term | None:
    """The measured ratio where both fields were read. One field alone can only raise the coil's."""
    counted = {method: o for method, o in outcomes.items() if o.nerve_ratio is not None}
    if not any(outcome.shows_nerves for outcome in counted.values()):
        return None
    measured = {method: o for method, o in counted.items() if o.is_measured and o.shows_nerves}
    return greatest(
        _term(method, o.nerve_ratio or 0) for method, o in (measured or counted).items()
    )


def _term(method: str, ratio: float) -> Term:
    return Term(method, ratio, lambda: figure(ratio))
