"""Calculated power density (OET Bulletin 65) against a regulator's limit."""

import math

from rfexposure.device.model.radio import Dish
from rfexposure.quantities.band import Band
from rfexposure.quantities.units import power_db
from rfexposure.rules.checks.cautions import NEAR_FIELD_ESTIMATE, is_loop_underestimated
from rfexposure.rules.checks.dish import GREATER_EFFICIENCY, regions
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Choice, Inapplicable, Mark, Outcome
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.core.spread import Regions, Spread
from rfexposure.rules.core.tables import Limit, edges_and

PLANE_WAVE = Choice(
    "The separation is inside λ/2π, so the calculated power density is a plane-wave estimate."
)
DENSITY_CHOICES = (PLANE_WAVE, GREATER_EFFICIENCY)
# The field rises by 1.6 over the ground, and doubles at a perfect reflector.
REFLECTION_FACTORS = {None: 1, "ground": 2.56, "full": 4}


def far_field_density(eirp_mw: float, distance_cm: float) -> float:
    """In mW/cm², in free space."""
    return eirp_mw / (4 * math.pi * distance_cm**2)


def power_density(emission: Emission, levels: ReferenceLevels) -> Outcome | Inapplicable:
    limits = levels.limits("S", emission.exposure.population)
    limit = limits.over(emission.band)
    if limit is None:
        low, high = limits.span
        return Inapplicable(f"there is a density limit only from {low:,g} to {high:,g} MHz")
    marks = levels.marks(limit) + ((PLANE_WAVE,) if emission.is_near_field else ())
    marks += (NEAR_FIELD_ESTIMATE,) if is_loop_underestimated(emission) else ()
    if dish := emission.radio.dish:
        return _of_dish(emission, dish, levels, marks)
    distance_cm = emission.separation_cm
    density = far_field_density(_scale(emission, levels) * emission.eirp_mw, distance_cm)
    min_distance_cm = distance_cm * math.sqrt(density / limit.value)
    max_gain_dbi = None
    if emission.feed_loss_db is not None:
        most_eirp_mw = emission.eirp_mw * limit.value / density
        max_gain_dbi = power_db(most_eirp_mw / emission.available_mw) + emission.feed_loss_db

    def spread() -> Spread:
        tiers = levels.density_limits(emission.band)
        distances = {t: distance_cm * math.sqrt(density / each.value) for t, each in tiers.items()}
        return Spread(tiers, distances, lambda cm, tier: (distances[tier] / cm) ** 2)

    return Outcome(
        limit.frequency_mhz,
        "S",
        density,
        limit.value,
        levels.density_unit.name,
        marks=marks,
        min_distance_cm=min_distance_cm,
        max_gain_dbi=max_gain_dbi,
        tabled=(limit,),
        spread=spread,
    )


def _scale(emission: Emission, levels: ReferenceLevels) -> float:
    """In mW and cm the formulas give mW/cm², and 1 mW/cm² is 10 W/m²."""
    return 10 * levels.density_unit.per_w_per_m2 * REFLECTION_FACTORS[emission.exposure.reflection]


def _of_dish(
    emission: Emission, dish: Dish, levels: ReferenceLevels, marks: tuple[Mark, ...]
) -> Outcome:
    """The greatest density at or beyond the separation, at the worst frequency."""

    def across_band(tier: str) -> list[tuple[Limit, Regions]]:
        limits = levels.limits("S", tier)
        return [
            (limit, regions(emission, dish, f, _scale(emission, levels)))
            for f in dict.fromkeys(edges_and(emission.band, limits.breaks))
            if (limit := limits.lowest(Band(f, f)))
        ]

    def ratio(pair: tuple[Limit, Regions], distance_cm: float) -> float:
        return pair[1].greatest_beyond(distance_cm) / pair[0].value

    def reach_cm(pairs: list[tuple[Limit, Regions]]) -> float:
        return max(beam.distance_cm(limit.value) for limit, beam in pairs)

    pairs = across_band(emission.exposure.population)
    # In the far field the edges tie but for the last bits, and the lower has the denser near field.
    limit, beam = max(pairs, key=lambda pair: float(f"{ratio(pair, emission.separation_cm):.13g}"))

    def spread() -> Spread:
        tiers = levels.density_limits(emission.band)
        by_tier = {tier: across_band(tier) for tier in tiers}
        here = levels.density_limits(Band(limit.frequency_mhz, limit.frequency_mhz))
        return Spread(
            {tier: here[tier] for tier in tiers},
            {tier: reach_cm(each) for tier, each in by_tier.items()},
            lambda cm, tier: max(ratio(pair, cm) for pair in by_tier[tier]),
            beam,
        )

    return Outcome(
        limit.frequency_mhz,
        "S",
        beam.greatest_beyond(emission.separation_cm),
        limit.value,
        levels.density_unit.name,
        marks=marks + ((GREATER_EFFICIENCY,) if dish.efficiency else ()),
        min_distance_cm=reach_cm(pairs),
        tabled=(limit,),
        spread=spread,
    )
