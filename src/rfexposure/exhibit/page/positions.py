"""The ways of use, each with its conditions and its verdicts."""

from collections.abc import Sequence
from dataclasses import dataclass

from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.results import Ruling, worst_position
from rfexposure.device.model.blocks import Exposure
from rfexposure.device.resolved import Together
from rfexposure.exhibit.page import declared
from rfexposure.exhibit.page.declared import Separation, grouped
from rfexposure.exhibit.page.radios.combinations import Combinations, combinations_of


@dataclass(frozen=True)
class Position:
    name: str | None
    exposure: Exposure
    separations: tuple[Separation, ...]
    transmitters: tuple[str, ...]
    off: tuple[str, ...]
    """The modes of those transmitters that only other positions have."""
    groups: tuple[Together, ...]
    alone: tuple[str, ...]
    """The transmitters that are in no group."""
    combinations: Combinations | None
    rulings: tuple[Ruling, ...]
    is_worst: bool


def positions_of(assessment: Assessment) -> tuple[Position, ...]:
    uses, rulings = assessment.device.uses, assessment.rulings
    worst = worst_position((use.position for use in uses), rulings)
    emitters = grouped(assessment.judged, lambda emitter: emitter.source.position)
    everywhere = {e.source.name: e.source for e in assessment.judged if e.source.mode}
    found = []
    for use in (use for use in uses if use.position in emitters):
        transmitters = grouped(emitters[use.position], lambda emitter: emitter.source.transmitter)
        here = [emitter.source for emitter in emitters[use.position]]
        sold = (tuple(s for s in group if any(map(s.has, here))) for group in use.groups)
        groups = tuple(group for group in sold if group[1:])
        summed = {sender.transmitter for group in groups for sender in group}
        absent = everywhere.keys() - {source.name for source in here}
        # A transmitter with no modes here stands for all of them.
        parted = {source.transmitter for source in here if source.mode}
        found.append(
            Position(
                use.position,
                use.exposure,
                declared.separations(transmitters),
                tuple(transmitters),
                tuple(n for n, s in everywhere.items() if n in absent and s.transmitter in parted),
                groups,
                tuple(name for name in transmitters if name not in summed),
                combinations_of(groups, here),
                tuple(ruling.at(use.position) for ruling in rulings),
                use.position == worst,
            )
        )
    return tuple(found)


def least_claim(exposures: Sequence[Exposure]) -> Exposure:
    """One exposure for a template that knows no positions. It claims no more than any of them."""
    update: dict[str, object] = {}
    for key, lesser in ("population", "occupational"), ("body", "limb"):
        if any(getattr(exposure, key) == lesser for exposure in exposures):
            update[key] = lesser
    if len({exposure.basis for exposure in exposures}) > 1:
        update["basis"] = None
    return exposures[0].model_copy(update=update)
