"""All that sets one of these markets off from the others."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from rfexposure.quantities.band import Band
from rfexposure.rules.core.records import Mark, Regulator, Unconfirmed
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.core.tables import Table


@dataclass(frozen=True)
class Tier:
    source: str
    """Of its levels and its SAR limits."""
    sar_up_to_mhz: float
    limits_peak: bool = False
    heating_in_sums: ReferenceLevels | None = None
    """Up to 10 MHz, where the table's levels are not those of heating alone."""


@dataclass(frozen=True)
class Exclusion:
    table: Table
    """In mW, with a column for each tier, and for its limbs where they have their own."""
    marks: Mapping[str, tuple[Mark, ...]]
    """By tier."""
    is_for_portables: bool = False


@dataclass(frozen=True)
class Market:
    regulator: Regulator
    title: str
    method_source: str
    """Of the calculation and the sums."""
    levels: ReferenceLevels
    tiers: Mapping[str, Tier]
    exclusion: Exclusion | None = None
    unconfirmed: tuple[Unconfirmed, ...] = ()
    """Besides those of the exclusion."""
    averaging_s: Callable[[Band], float] | None = None
    density_above_mhz: float = math.inf
    """Above this, a measured density needs no E and H beside it."""
    confirmed: tuple[str, ...] = ()


def column(tier: str, is_limb: bool) -> str:
    return f"{tier} limb" if is_limb else tier
