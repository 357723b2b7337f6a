"""A reported SAR against the limit, which is the same for the FCC and ISED."""

from dataclasses import replace
from functools import cache

from rfexposure.quantities.digits import given
from rfexposure.rules.core.emission import SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Inapplicable, Outcome, unused
from rfexposure.rules.core.working import Cell, Curve, Line, PrintedTable, Step, Working

SAR_SPAN_MHZ = (0.1, SAR_UP_TO_MHZ)
# Head and trunk over 1 g, then limbs over 10 g.
SAR_LIMITS_W_PER_KG = {"general": (1.6, 4.0), "occupational": (8.0, 20.0)}
OUT_OF_SPAN = "SAR limits hold only from 100 kHz to 6 GHz"
_TIER_NAMES = ("General population / uncontrolled", "Occupational / controlled")


@cache
def _printed(citation: str) -> PrintedTable:
    tiers = zip(_TIER_NAMES, SAR_LIMITS_W_PER_KG.values(), strict=True)
    return PrintedTable(
        citation,
        "limits on localized SAR, 100 kHz to 6 GHz",
        ("Exposure", "Head and trunk, 1 g (W/kg)", "Limbs, 10 g (W/kg)"),
        tuple((name, *map(given, limits)) for name, limits in tiers),
    )


def measured_sar(
    emission: Emission, citation: str, up_to_mhz: float = SAR_UP_TO_MHZ
) -> Outcome | Inapplicable:
    """It binds where the band reaches into the span of the limit, and clears a band within it."""
    sar = emission.measured.sar_w_per_kg if emission.measured else None
    if sar is None:
        return Inapplicable("no SAR was measured")
    span = SAR_SPAN_MHZ[0], up_to_mhz
    if not emission.band.meets(*span):
        return Inapplicable(OUT_OF_SPAN, (unused("the measured SAR", OUT_OF_SPAN),))
    tier, frequency = emission.exposure.population, emission.band.low_mhz
    limit = SAR_LIMITS_W_PER_KG[tier][emission.is_limb]

    def working() -> Working:
        symbol = "SAR_{10 g}" if emission.is_limb else "SAR_{1 g}"
        steps = (
            Step("reported_sar", symbol, "", f"{given(sar)} W/kg"),
            Step("sar_limit", "SAR_{lim}", "", f"{given(limit)} W/kg"),
        )
        line = Line(tier, lambda _: limit)
        curve = Curve("frequency", "SAR", "W/kg", span, (line,), frequency, sar)
        row = list(SAR_LIMITS_W_PER_KG).index(tier)
        return Working(steps, (curve,), (Cell(_printed(citation), row, 1 + emission.is_limb),))

    outcome = Outcome(
        frequency, "SAR", sar, limit, "W/kg", working, heating_ratio=sar / limit, is_measured=True
    )
    return outcome if emission.band.within(*span) else clearing_nothing(outcome, OUT_OF_SPAN)


def clearing_nothing(outcome: Outcome, gap: str) -> Outcome:
    if not outcome.passed:
        return outcome
    caution = unused("the measured SAR", gap)
    return replace(outcome, marks=(*outcome.marks, caution), shows_heating=False, gap=gap)
