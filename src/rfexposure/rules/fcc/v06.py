"""KDB 447498 D01 v06: the SAR test exclusion of 4.3.1, and the estimated SAR of 4.3.2."""

from dataclasses import replace

from rfexposure.quantities.digits import figure, given
from rfexposure.rules.checks.far_field import PLANE_WAVE
from rfexposure.rules.checks.measured_field import H_ALONE, unless_belied
from rfexposure.rules.checks.measured_sar import SAR_LIMITS_W_PER_KG
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import (
    Choice,
    Inapplicable,
    Method,
    Outcome,
    Outcomes,
    RuleSet,
    Sum,
    Term,
    Unconfirmed,
)
from rfexposure.rules.core.terms import estimated_term, greatest, measured_or
from rfexposure.rules.fcc import v06_steps
from rfexposure.rules.fcc.limits import LEVELS, MPE, REGULATOR, WIFI_6E_IS_MEASURED
from rfexposure.rules.fcc.measured import FIELD_IN_SUM, MEASURED, UNCONFIRMED, evaluation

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


def _sum_term(emission: Emission, outcomes: Outcomes) -> Term | None:
    """What was measured, or else the calculated density or the estimated SAR."""
    estimate = estimated_term(outcomes, MPE.id)
    if _EXCLUSION in outcomes and outcomes[_EXCLUSION].passed:
        estimate = greatest(_estimate(emission, step) for step in v06_steps.outcomes(emission))
    return measured_or(outcomes, estimate)


def _not_for_implants(method: Method) -> Method:
    def run(emission: Emission) -> Outcome | Inapplicable:
        outcome = method.run(emission)
        exceeds = (
            method.kind == "measurement" and isinstance(outcome, Outcome) and not outcome.passed
        )
        if emission.is_implant and not exceeds:
            return Inapplicable("an implant comes under 47 CFR 1.1307(b)(3)")
        return outcome

    return replace(method, run=run)


def _evaluation(emission: Emission) -> str:
    return (
        "the rules of 47 CFR 1.1307(b)(3), as an implant [type fcc under rules]"
        if emission.is_implant
        else evaluation(emission)
    )


_KDB = "KDB 447498 D01 v06"
_METHODS = (
    *MEASURED,
    unless_belied(
        Method(_EXCLUSION, "SAR test exclusion", f"{_KDB}, 4.3.1", "exemption", sar_exclusion),
        LEVELS,
    ),
    MPE,
)

FCC_V06 = RuleSet(
    id="fcc-v06",
    regulator=REGULATOR,
    title=f"47 CFR 1.1310, 2.1091 and 2.1093, with {_KDB}",
    methods=tuple(map(_not_for_implants, _METHODS)),
    sums=(Sum("fcc-v06-sum", "Sum of SAR and MPE ratios", f"{_KDB}, 4.3.2 and 7.2", _sum_term),),
    evaluation=_evaluation,
    unconfirmed=(ESTIMATE, *UNCONFIRMED),
    choices=(BELOW_100_MHZ, PLANE_WAVE, H_ALONE, WIFI_6E_IS_MEASURED, FIELD_IN_SUM),
)
