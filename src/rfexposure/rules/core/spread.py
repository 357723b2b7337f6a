"""How a calculated density falls with distance. Densities are in the unit of their check."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from rfexposure.rules.core.tables import Limit


@dataclass(frozen=True)
class Regions:
    """A dish's densities, by OET Bulletin 65."""

    surface: float
    feed: float | None
    to_ground: float
    near_field: float
    far_field: float
    """Where the far field begins."""
    near_field_extent_cm: float
    far_field_distance_cm: float
    efficiency: float
    feed_mw: float

    def on_axis(self, distance_cm: float) -> float:
        if distance_cm >= self.far_field_distance_cm:
            return self.far_field * (self.far_field_distance_cm / distance_cm) ** 2
        return (
            self.near_field
            * self.near_field_extent_cm
            / max(distance_cm, self.near_field_extent_cm)
        )

    def greatest_beyond(self, distance_cm: float) -> float:
        """The density can step up where the far field begins."""
        beyond_cm = max(distance_cm, self.far_field_distance_cm)
        return max(self.on_axis(distance_cm), self.on_axis(beyond_cm))

    def distance_cm(self, limit: float) -> float:
        """From outside in, where the density first passes a limit; 0 if it never does."""
        if self.far_field > limit:
            return self.far_field_distance_cm * float((self.far_field / limit) ** 0.5)
        if self.near_field <= limit:
            return 0.0
        return min(self.near_field * self.near_field_extent_cm / limit, self.far_field_distance_cm)


@dataclass(frozen=True)
class Spread:
    limits: Mapping[str, Limit]
    distances_cm: Mapping[str, float]
    """By tier, as the limits are: where the density falls to that limit."""
    ratio_at: Callable[[float, str], float]
    """The greatest density at or beyond a distance in cm, over the limit of a tier."""
    regions: Regions | None = None
    floors_cm: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """By tier and by reason, other distances that must be kept as well."""

    def to_keep_cm(self, tier: str) -> float | None:
        bare = self.distances_cm.get(tier)
        return None if bare is None else max([bare, *self.floors_cm.get(tier, {}).values()])
