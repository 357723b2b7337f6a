"""What a page shows of calculated densities: their distances, and a dish's regions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import get_args

from rfexposure.assessment.distances import Reach, reach
from rfexposure.assessment.results import Check, Ruling
from rfexposure.device.model.blocks import Population
from rfexposure.exhibit.page.declared import grouped, once_if_alike
from rfexposure.exhibit.page.rows import Shortlist
from rfexposure.quantities.band import Band
from rfexposure.quantities.units import at_most
from rfexposure.rules.core.spread import Regions, Spread

Reaches = tuple[tuple[str | None, Reach], ...]
"""By position."""
_TIERS = get_args(Population)


def _positions(ruling: Ruling) -> list[str | None]:
    return list(dict.fromkeys(finding.emitter.source.position for finding in ruling.findings))


def _spreads(ruling: Ruling) -> list[tuple[Check, Spread]]:
    checks = (finding.density for finding in ruling.findings)
    return [(check, check.outcome.spread()) for check in checks if check and check.outcome.spread]


def reaches(ruling: Ruling) -> Reaches:
    return tuple((name, far) for name in _positions(ruling) if (far := reach(ruling.at(name))))


@dataclass(frozen=True)
class TierRow:
    """Of one mode, or with no band of a group."""

    band: Band | None
    eirp_mw: float | None
    limits: tuple[float | None, ...]
    distances_cm: tuple[float | None, ...]
    unit: str


def tier_rows(ruling: Ruling) -> tuple[tuple[str, TierRow], ...]:
    emissions = [finding.emitter.emission for finding in ruling.findings]
    if not any(
        e.is_beyond_thresholds or e.exposure.population == "occupational" for e in emissions
    ):
        return ()
    rows = [row for name in _positions(ruling) for row in _tier_rows(ruling.at(name), name)]
    return tuple(once_if_alike(rows))


def _tier_rows(ruling: Ruling, position: str | None) -> Iterator[tuple[str, str | None, TierRow]]:
    spreads = _spreads(ruling)
    for modes in grouped(spreads, lambda pair: pair[0].emitter.source.transmitter).values():
        farthest = (max(modes, key=lambda pair: pair[1].to_keep_cm(tier) or 0) for tier in _TIERS)
        for check, spread in {id(pair): pair for pair in farthest}.values():
            emitter, limits = check.emitter, spread.limits
            row = TierRow(
                emitter.source.band,
                emitter.emission.eirp_mw,
                tuple(limits[tier].value if tier in limits else None for tier in _TIERS),
                tuple(_settled(spread.to_keep_cm(tier)) for tier in _TIERS),
                check.outcome.unit,
            )
            yield emitter.source.name, position, row
    together = [reach(ruling, tier) for tier in _TIERS]
    if groups := [each for each in together if each and each.checks[1:]]:
        names = groups[0].names
        distances = tuple(_settled(each.to_keep_cm) if each else None for each in together)
        yield (
            names,
            position,
            TierRow(None, None, (None, None), distances, spreads[0][0].outcome.unit),
        )


def _settled(distance_cm: float | None) -> float | None:
    """Without the last bits, in which one distance differs from position to position."""
    return distance_cm and float(f"{distance_cm:.12g}")


@dataclass(frozen=True)
class Region:
    name: str
    density: float | None
    within: tuple[bool | None, ...]
    """For each tier. None where it has no limit."""


@dataclass(frozen=True)
class DishTable:
    check: Check
    regions: Regions
    limits: Mapping[str, float]
    rows: tuple[Region, ...]
    separations_cm: tuple[tuple[str | None, float], ...]
    """By position."""

    @property
    def likeness(self) -> tuple[str, ...]:
        """One curve serves the regulators whose limits are the same, in whatever unit."""
        shares = (f"{limit / self.regions.near_field:.9g}" for limit in self.limits.values())
        return self.check.emitter.source.name, *shares


def dishes(ruling: Ruling, shortlist: Shortlist) -> tuple[DishTable, ...]:
    """For each dish and band, the worst mode."""

    def key(pair: tuple[Check, Spread]) -> object:
        source, exposure = pair[0].emitter.source, pair[0].emitter.emission.exposure
        band = shortlist.band(source) or source.band
        return source.transmitter, source.radio.dish, band, exposure.reflection

    tables = []
    for alike in grouped((pair for pair in _spreads(ruling) if pair[1].regions), key).values():
        beams = [(check, spread, spread.regions) for check, spread in alike if spread.regions]
        check, spread, beam = max(
            beams, key=lambda each: (each[2].near_field, each[0].outcome.ratio)
        )
        limits = {tier: limit.value for tier, limit in spread.limits.items()}
        rows = tuple(
            Region(name, density, tuple(_within(density, limits.get(tier)) for tier in _TIERS))
            for name, density in _densities(beam, check.outcome.value).items()
        )
        same = (c.emitter for c, _ in alike if c.emitter.source.mode == check.emitter.source.mode)
        places = tuple((e.source.position, e.emission.separation_cm) for e in same)
        tables.append(DishTable(check, beam, limits, rows, places))
    return tuple(tables)


def _densities(beam: Regions, judged: float) -> dict[str, float | None]:
    return {
        "feed": beam.feed,
        "surface": beam.surface,
        "to_ground": beam.to_ground,
        "near_field": beam.near_field,
        "transition": beam.near_field,
        "far_field": beam.far_field,
        "judged": judged,
    }


def _within(density: float | None, limit: float | None) -> bool | None:
    return None if limit is None else density is not None and at_most(density, limit)


def closed_regions(rulings: tuple[Ruling, ...]) -> dict[str, list[str]]:
    """For each dish, the parts of it that are not shown to be within the public's limit."""
    closed: dict[str, dict[str, None]] = {}
    for check, spread in (pair for ruling in rulings for pair in _spreads(ruling)):
        if beam := spread.regions:
            limit = min(limit.value for limit in spread.limits.values())
            at_dish = {"feed": beam.feed, "surface": beam.surface, "to_ground": beam.to_ground}
            names = closed.setdefault(check.emitter.source.transmitter, {})
            names |= {
                name: None for name, density in at_dish.items() if not _within(density, limit)
            }
    return {transmitter: list(names) for transmitter, names in closed.items() if names}
