"""Distances that an exhibit states beside the separation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rfexposure.assessment.judge import rule_on
from rfexposure.assessment.results import Check, Emitter, Ruling
from rfexposure.assessment.search import first_passing
from rfexposure.device.resolved import Device
from rfexposure.quantities.parsers import MOST_DISTANCE_CM
from rfexposure.quantities.units import MOBILE_FROM_CM
from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ


@dataclass(frozen=True)
class Reach:
    """Where the calculated density falls to the limit."""

    distance_cm: float
    checks: tuple[Check, ...]
    """The transmitter that reaches farthest, or the members of the group that does."""
    is_for_device: bool
    """False where a measurement, another route or another separation keeps the rest out of it."""


def reach(ruling: Ruling) -> Reach | None:
    """None unless a calculated density decides something."""
    deciding = [check for finding in ruling.findings for check in finding.deciding]
    if not (densities := [check for check in deciding if check.method.kind == "density"]):
        return None
    method = densities[0].method.id
    checks = [finding.checks[method] for finding in ruling.findings if method in finding.checks]
    is_for_device = (
        len(checks) == len(ruling.findings)
        and not any(check.emitter.emission.measured for check in checks)
        and len({check.emitter.emission.separation_cm for check in checks}) == 1
    )
    if not is_for_device:
        worst = max(densities, key=_alone_cm)
        return Reach(_alone_cm(worst), (worst,), False)
    farthest = {c.emitter.source.transmitter: c for c in sorted(checks, key=_alone_cm)}
    sets = [(check,) for check in farthest.values()]
    groups = [tuple(farthest[name] for name in group.transmitters) for group in ruling.groups]
    # Each ratio falls as 1/R², so the distances of a group add in squares.
    reaches = (Reach(math.hypot(*map(_alone_cm, each)), each, True) for each in (*groups, *sets))
    return max(reaches, key=lambda each: each.distance_cm)


def _alone_cm(check: Check) -> float:
    return check.outcome.min_distance_cm or 0


@dataclass(frozen=True)
class Bystanders:
    """For the occupational tier: where the device meets the limits for everyone else."""

    distance_cm: float | None
    """None where no calculation can show it."""
    rulings: tuple[Ruling, ...]


def bystanders(device: Device, emitters: Sequence[Emitter]) -> Bystanders | None:
    if device.exposure.population != "occupational" or device.exposure.body == "implant":
        return None
    public = device.exposure.model_copy(update={"population": "general", "body": "head-trunk"})

    def moved(emitter: Emitter, distance_cm: float) -> Emitter:
        emission = emitter.emission
        # What was measured on the user's body says nothing here, where a calculation holds. Any
        # other measurement stands as it is, since it cannot be scaled to another distance.
        is_replaced = emission.is_portable and emission.band.low_mhz > NERVES_UP_TO_MHZ
        measured = None if is_replaced else emission.measured
        emission = replace(emission, exposure=public, separation_cm=distance_cm, measured=measured)
        return replace(emitter, emission=emission)

    def rulings(distance_cm: float) -> tuple[Ruling, ...]:
        return rule_on(device, [moved(emitter, distance_cm) for emitter in emitters])

    least_cm = math.ceil(max(MOBILE_FROM_CM, *(e.emission.separation_cm for e in emitters)))
    found = first_passing(
        lambda cm: all(ruling.passed for ruling in rulings(cm)),
        range(least_cm, MOST_DISTANCE_CM + 1),
    )
    return Bystanders(None, ()) if found is None else Bystanders(float(found), rulings(found))
