"""KDB 447498 D01 v06: the SAR test exclusion of 4.3.1, and the estimated SAR of 4.3.2."""

from dataclasses import replace

from rfexposure.quantities.band import Band
from rfexposure.quantities.digits import figure, given
from rfexposure.quantities.units import MOBILE_FROM_CM
from rfexposure.rules.checks.measured_sar import SAR_LIMITS_W_PER_KG
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import (
    Choice,
    Inapplicable,
    Method,
    Outcome,
    Outcomes,
    Term,
    Unconfirmed,
)
from rfexposure.rules.core.terms import estimated_term, greatest, measured_or
from rfexposure.rules.fcc import measured, v06_steps

ESTIMATE = Unconfirmed(
    "fcc-v06-estimated-sar",
    "KDB 447498 D01 v06, 4.3.2",
    "estimated SAR is the step a figure / 7.5 (limb: 18.75), or 0.4 W/kg (1.0) beyond 50 mm",
)
BELOW_100_MHZ = Choice(
    "Below 100 MHz and within 50 mm, SAR is estimated as 0.4 W/kg (1.0 W/kg for a limb) times the "
    "power over its exclusion threshold."
)
# Head and trunk, then limbs.
_DIVISORS = (7.5, 18.75)
_AT_THRESHOLD_W_PER_KG = (0.4, 1.0)
_EXCLUSION = "fcc-v06-sar"


def sar_exclusion(emission: Emission) -> Outcome | Inapplicable:
    """4.3.1. A band that spans two steps must pass each."""
    if not emission.is_portable:
        return Inapplicable("for portable devices only")
    if emission.band.high_mhz > SAR_UP_TO_MHZ:
        return Inapplicable("above 6 GHz")
    outcomes = v06_steps.outcomes(emission)
    worst = max(outcomes, key=lambda outcome: (not outcome.passed, outcome.ratio))
    return replace(worst, marks=tuple(mark for outcome in outcomes for mark in outcome.marks))


def needs_gain(band: Band, separation_cm: float) -> bool:
    """The exclusion reads only the power into the antenna."""
    return separation_cm >= MOBILE_FROM_CM or band.high_mhz > SAR_UP_TO_MHZ


def _estimate(emission: Emission, step: Outcome) -> Term:
    limit = SAR_LIMITS_W_PER_KG["general"][emission.is_limb]
    flat = _AT_THRESHOLD_W_PER_KG[emission.is_limb]
    if emission.separation_mm > v06_steps.NEAR_MM:
        return Term(_EXCLUSION, flat / limit, lambda: f"{flat} / {limit} W/kg", (ESTIMATE,))
    if step.rounded_value is not None:
        divisor = _DIVISORS[emission.is_limb]
        return Term(
            _EXCLUSION,
            step.value / divisor / limit,
            lambda: f"({figure(step.value)} / {given(divisor)}) / {limit} W/kg",
            (ESTIMATE,),
        )
    return Term(
        _EXCLUSION,
        flat * step.ratio / limit,
        lambda: f"({flat} × {figure(step.value)} / {figure(step.limit)}) / {limit} W/kg",
        (ESTIMATE, BELOW_100_MHZ),
    )


def sum_term(emission: Emission, outcomes: Outcomes) -> Term | None:
    """What was measured, or else the calculated density or the estimated SAR."""
    estimate = estimated_term(outcomes, "fcc-mpe")
    if _EXCLUSION in outcomes and outcomes[_EXCLUSION].passed:
        estimate = greatest(_estimate(emission, step) for step in v06_steps.outcomes(emission))
    return measured_or(outcomes, estimate)


def not_for_implants(method: Method) -> Method:
    def decide(emission: Emission) -> Outcome | Inapplicable:
        outcome = method.decide(emission)
        exceeds = (
            method.kind == "measurement" and isinstance(outcome, Outcome) and not outcome.passed
        )
        if emission.is_implant and not exceeds:
            return Inapplicable("an implant comes under 47 CFR 1.1307(b)(3)")
        return outcome

    return replace(method, decide=decide)


def evaluation(emission: Emission) -> str:
    return (
        "the rules of 47 CFR 1.1307(b)(3), as an implant [type fcc under rules]"
        if emission.is_implant
        else measured.evaluation(emission)
    )
