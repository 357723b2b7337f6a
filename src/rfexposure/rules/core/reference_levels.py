"""One regulator's limits on E, H and S, and the checks' shared view of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import get_args

from rfexposure.device.model.blocks import Population
from rfexposure.quantities.band import Band
from rfexposure.rules.core.records import Mark
from rfexposure.rules.core.tables import Limit, Limits, Table
from rfexposure.rules.core.working import Curve, Line

_TIERS = get_args(Population)


@dataclass(frozen=True)
class DensityUnit:
    name: str
    per_w_per_m2: float


class ReferenceLevels:
    def __init__(
        self,
        tables: Sequence[Table],
        density_unit: DensityUnit,
        marks: Callable[[Limit], tuple[Mark, ...]] = lambda _: (),
    ) -> None:
        self.density_unit = density_unit
        self.marks = marks
        self._limits = {
            (quantity, tier, nerves): Limits(tables, quantity, tier, nerves)
            for quantity in "EHS"
            for tier in _TIERS
            for nerves in (False, True)
        }
        self.density_alone = {tier: Limits(tables, "S", tier, alone=True) for tier in _TIERS}

    def limits(self, quantity: str, tier: str, nerves: bool = False) -> Limits:
        return self._limits[quantity, tier, nerves]

    def density_limits(self, band: Band) -> dict[str, Limit]:
        """For each tier that has one all over the band."""
        return {tier: limit for tier in _TIERS if (limit := self.limits("S", tier).over(band))}

    def unit(self, quantity: str) -> str:
        return {"E": "V/m", "H": "A/m", "S": self.density_unit.name}[quantity]

    def curve(self, limit: Limit, tier: str, value: float) -> Curve:
        """Both tiers against frequency."""
        by_tier = {t: self.limits(limit.quantity, t, limit.row.is_for_nerves) for t in _TIERS}
        return Curve(
            axis="frequency",
            quantity=limit.quantity + ("_nerve" if limit.row.is_for_nerves else ""),
            unit=self.unit(limit.quantity),
            span=by_tier[tier].span,
            lines=tuple(
                Line(t, limits.at, t == tier) for t, limits in by_tier.items() if limits.rows
            ),
            position=limit.frequency_mhz,
            value=value,
            breaks=tuple(f for limits in by_tier.values() for f in limits.breaks),
        )
