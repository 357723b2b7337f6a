"""A reported SAR against the limit, which is the same for the FCC and ISED."""

from dataclasses import replace

from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Inapplicable, Outcome, unused

SAR_SPAN_MHZ = (0.1, SAR_UP_TO_MHZ)
# Head and trunk over 1 g, then limbs over 10 g.
SAR_LIMITS_W_PER_KG = {"general": (1.6, 4.0), "occupational": (8.0, 20.0)}
OUT_OF_SPAN = "SAR limits hold only from 100 kHz to 6 GHz"


def measured_sar(emission: Emission, up_to_mhz: float = SAR_UP_TO_MHZ) -> Outcome | Inapplicable:
    """It binds where the band reaches into the span of the limit, and clears a band within it."""
    sar = emission.measured.sar_w_per_kg if emission.measured else None
    if sar is None:
        return Inapplicable("no SAR was measured")
    span = SAR_SPAN_MHZ[0], up_to_mhz
    if not emission.band.meets(*span):
        return Inapplicable(OUT_OF_SPAN, (unused("the measured SAR", OUT_OF_SPAN),))
    tier, frequency = emission.exposure.population, emission.band.low_mhz
    limit = SAR_LIMITS_W_PER_KG[tier][emission.is_limb]
    outcome = Outcome(
        frequency, "SAR", sar, limit, "W/kg", heating_ratio=sar / limit, is_measured=True
    )
    return outcome if emission.band.within(*span) else clearing_nothing(outcome, OUT_OF_SPAN)


def clearing_nothing(outcome: Outcome, gap: str) -> Outcome:
    if not outcome.passed:
        return outcome
    caution = unused("the measured SAR", gap)
    return replace(outcome, marks=(*outcome.marks, caution), shows_heating=False, gap=gap)
