"""The ways of use, each with its conditions and its verdicts."""

from dataclasses import dataclass

from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.results import Ruling, worst_position
from rfexposure.device.model.blocks import Exposure
from rfexposure.device.resolved import Device
from rfexposure.exhibit.page import declared
from rfexposure.exhibit.page.declared import Separation, grouped


@dataclass(frozen=True)
class Position:
    name: str | None
    exposure: Exposure
    separations: tuple[Separation, ...]
    transmitters: tuple[str, ...]
    groups: tuple[tuple[str, ...], ...]
    alone: tuple[str, ...]
    """The transmitters that are in no group."""
    rulings: tuple[Ruling, ...]
    is_worst: bool


def positions_of(assessment: Assessment) -> tuple[Position, ...]:
    uses, rulings = assessment.device.uses, assessment.rulings
    worst = worst_position((use.position for use in uses), rulings)
    emitters = grouped(assessment.judged, lambda emitter: emitter.source.position)
    found = []
    for use in (use for use in uses if use.position in emitters):
        transmitters = grouped(emitters[use.position], lambda emitter: emitter.source.transmitter)
        groups = tuple(
            g for names in use.groups if (g := tuple(n for n in names if n in transmitters))[1:]
        )
        found.append(
            Position(
                use.position,
                use.exposure,
                declared.separations(transmitters),
                tuple(transmitters),
                groups,
                tuple(name for name in transmitters if not any(name in g for g in groups)),
                tuple(ruling.at(use.position) for ruling in rulings),
                use.position == worst,
            )
        )
    return tuple(found)


def least_claim(device: Device) -> Exposure:
    """One exposure for a template that knows no positions. It claims no more than any of them."""
    exposures = [use.exposure for use in device.uses]
    update: dict[str, object] = {}
    for key, lesser in ("population", "occupational"), ("body", "limb"):
        if any(getattr(exposure, key) == lesser for exposure in exposures):
            update[key] = lesser
    if len({exposure.basis for exposure in exposures}) > 1:
        update["basis"] = None
    return exposures[0].model_copy(update=update)
