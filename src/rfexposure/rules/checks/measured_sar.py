"""A reported SAR against a regulator's limit."""

from collections.abc import Mapping
from dataclasses import replace

from rfexposure.quantities.digits import given
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Inapplicable, Outcome, unused

SarLimits = Mapping[str, tuple[float, float]]
"""By tier: head and trunk, then limbs."""

SAR_SPAN_MHZ = (0.1, SAR_UP_TO_MHZ)
# Of the FCC and ISED, for the head and trunk over 1 g and for limbs over 10 g.
SAR_LIMITS_W_PER_KG = {"general": (1.6, 4.0), "occupational": (8.0, 20.0)}


def measured_sar(emission: Emission, up_to_mhz: float = SAR_UP_TO_MHZ) -> Outcome | Inapplicable:
    """Over 1 g, or 10 g for a limb. A 1 g figure is never lower than the 10 g one."""
    measured = emission.measured
    given = (measured.sar_w_per_kg, measured.sar_10g_w_per_kg) if measured else (None,)
    sar = max(filter(None, given), default=None)
    outcome = against(emission, sar, SAR_LIMITS_W_PER_KG, up_to_mhz, "6 GHz")
    if isinstance(outcome, Outcome) and not (given[0] or emission.is_limb or outcome.gap):
        return clearing_nothing(outcome, "the head and trunk need a SAR over 1 g")
    return outcome


def against(
    emission: Emission, sar: float | None, limits: SarLimits, up_to_mhz: float, top: str
) -> Outcome | Inapplicable:
    """It binds where the band reaches into the span of the limit, and clears a band within it."""
    if sar is None:
        return Inapplicable("no SAR was measured")
    span, out_of_span = (SAR_SPAN_MHZ[0], up_to_mhz), f"SAR limits hold only from 100 kHz to {top}"
    if not emission.band.meets(*span):
        return Inapplicable(out_of_span, (unused("the measured SAR", out_of_span),))
    tier, frequency = emission.exposure.population, emission.band.low_mhz
    limit = limits[tier][emission.is_limb]
    outcome = Outcome(
        frequency,
        "SAR",
        sar,
        limit,
        "W/kg",
        heating_ratio=sar / limit,
        is_measured=True,
        band=emission.band,
    )
    if emission.is_sar_judged_nearer and not outcome.passed:
        reason = "it was measured nearer, and is judged in the position that is as near"
        return Inapplicable(reason, (unused(f"the SAR of {given(sar)} W/kg here", reason),))
    return outcome if emission.band.within(*span) else clearing_nothing(outcome, out_of_span)


def clearing_nothing(outcome: Outcome, gap: str) -> Outcome:
    if not outcome.passed:
        return outcome
    caution = unused("the measured SAR", gap)
    return replace(outcome, marks=(*outcome.marks, caution), shows_heating=False, gap=gap)
