"""Far-field power density (OET Bulletin 65) against a regulator's limit."""

import math

from rfexposure.quantities.units import power_db
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Choice, Inapplicable, Outcome
from rfexposure.rules.core.reference_levels import ReferenceLevels

PLANE_WAVE = Choice(
    "The separation is inside λ/2π, so the calculated power density is a plane-wave estimate."
)


def power_density(emission: Emission, levels: ReferenceLevels) -> Outcome | Inapplicable:
    tier = emission.exposure.population
    limits = levels.limits("S", tier)
    limit = limits.over(emission.band)
    if limit is None:
        low, high = limits.span
        return Inapplicable(f"there is a density limit only from {low:,g} to {high:,g} MHz")
    unit = levels.density_unit
    # In mW and cm the formula gives mW/cm², and 1 mW/cm² is 10 W/m².
    scale = 10 * unit.per_w_per_m2
    distance_cm = emission.separation_cm
    density = scale * emission.eirp_mw / (4 * math.pi * distance_cm**2)
    min_distance_cm = distance_cm * math.sqrt(density / limit.value)
    max_gain_dbi = None
    if emission.feed_loss_db is not None:
        most_eirp_mw = emission.eirp_mw * limit.value / density
        max_gain_dbi = power_db(most_eirp_mw / emission.available_mw) + emission.feed_loss_db

    return Outcome(
        limit.frequency_mhz,
        "S",
        density,
        limit.value,
        unit.name,
        marks=levels.marks(limit) + ((PLANE_WAVE,) if emission.is_near_field else ()),
        min_distance_cm=min_distance_cm,
        max_gain_dbi=max_gain_dbi,
        tabled=(limit,),
    )
