"""Distances that an exhibit states beside the separation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rfexposure.assessment.judge import rule_on
from rfexposure.assessment.results import Check, Emitter, Ruling
from rfexposure.assessment.search import first_passing
from rfexposure.device.resolved import Device, Sender, Together, Use
from rfexposure.quantities.parsers import MOST_DISTANCE_CM
from rfexposure.quantities.units import MOBILE_FROM_CM, at_most
from rfexposure.rules.checks.far_field import REFLECTION_FACTORS
from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ


@dataclass(frozen=True)
class Reach:
    """Where the calculated density falls to the limit."""

    distance_cm: float
    checks: tuple[Check, ...]
    """The transmitter that reaches farthest, or the members of the group that does."""
    is_for_device: bool
    """False where a measurement, another route or another separation keeps the rest out of it."""
    senders: Together = ()
    is_searched: bool = False
    """A dish is in the group, so that no formula gives it."""
    floor: tuple[str, float] | None = None
    """The reason for a greater distance that must be kept all the same, and that distance."""

    @property
    def to_keep_cm(self) -> float:
        return self.floor[1] if self.floor else self.distance_cm

    @property
    def names(self) -> str:
        return " + ".join(sender.label for sender in self.senders)

    @property
    def tier(self) -> str:
        return tier_of(self.checks[0])


def tier_of(density: Check) -> str:
    """That of its limit, which is the public's where a market has no other."""
    return density.outcome.tabled[0].row.tier or density.emitter.emission.exposure.population


def reach(ruling: Ruling, tier: str | None = None) -> Reach | None:
    """For one position. Without a tier, it is for the one in use, if a density is shown."""
    checks = [check for finding in ruling.findings if (check := finding.density)]
    shown = [c for f in ruling.findings for c in f.shown if c.method.kind == "density"]
    spreads = {id(check): check.outcome.spread() for check in checks if check.outcome.spread}
    if not (checks if tier else shown):
        return None
    in_use = tier_of(checks[0])
    if any((tier or in_use) not in spread.distances_cm for spread in spreads.values()):
        return None

    def alone_cm(check: Check) -> float:
        return spreads[id(check)].distances_cm[tier or in_use]

    def floor(counted: Sequence[Check], distance_cm: float) -> tuple[str, float] | None:
        floors = (
            f for c in counted for f in spreads[id(c)].floors_cm.get(tier or in_use, {}).items()
        )
        return max((f for f in floors if f[1] > distance_cm), key=lambda f: f[1], default=None)

    is_for_device = (
        len(checks) == len(ruling.findings)
        and not any(check.emitter.emission.measured for check in checks)
        and len({check.emitter.emission.separation_cm for check in checks}) == 1
    )
    if not is_for_device:
        worst = max(checks if tier else shown, key=alone_cm)
        return Reach(alone_cm(worst), (worst,), False, floor=floor([worst], alone_cm(worst)))
    modes: dict[str, list[Check]] = {}
    for check in sorted(checks, key=alone_cm):
        modes.setdefault(check.emitter.source.transmitter, []).append(check)

    def together(senders: Together) -> Reach:
        members = [[c for c in modes[s.transmitter] if s.has(c.emitter.source)] for s in senders]
        farthest = tuple(member[-1] for member in members)
        if not members[1:] or not any(c.emitter.source.radio.dish for m in members for c in m):
            # Each ratio falls as 1/R², so the distances of a group add in squares.
            return Reach(math.hypot(*map(alone_cm, farthest)), farthest, True, senders)

        def passes(cm: int) -> bool:
            terms = (max(spreads[id(c)].ratio_at(cm, tier or in_use) for c in m) for m in members)
            return at_most(sum(terms), 1)

        # A hundred times the greatest input, since the sum may be met only beyond that.
        found = first_passing(passes, range(1, 100 * MOST_DISTANCE_CM))
        return Reach(float(found or 100 * MOST_DISTANCE_CM), farthest, True, senders, True)

    sets = [*(group.senders for group in ruling.groups), *((Sender(name),) for name in modes)]
    farthest = max(map(together, sets), key=lambda each: each.distance_cm)
    return replace(farthest, floor=floor(checks, farthest.distance_cm))


@dataclass(frozen=True)
class Bystanders:
    """For the occupational tier: where the device meets the limits for everyone else."""

    distance_cm: float | None
    """None where no calculation can show it."""
    rulings: tuple[Ruling, ...]
    position: str | None = None
    """The one that shows it, in place of a calculation of ours."""


def bystanders(device: Device, emitters: Sequence[Emitter]) -> Bystanders | None:
    uses = tuple(
        use
        for use in device.uses
        if use.exposure.population == "occupational" and use.exposure.body != "implant"
    )
    if not uses:
        return None
    placed = {
        use.position: [e for e in emitters if e.source.position == use.position]
        for use in device.uses
    }
    at_work = [emitter for use in uses for emitter in placed[use.position]]
    standing_by = [
        use for use in device.uses if _stands_for(use, placed[use.position], uses, at_work)
    ]
    if standing_by:
        farthest = max(
            (emitter for use in standing_by for emitter in placed[use.position]),
            key=lambda emitter: emitter.emission.separation_cm,
        )
        return Bystanders(farthest.emission.separation_cm, (), farthest.source.position)

    def moved(emitter: Emitter, distance_cm: float) -> Emitter:
        emission = emitter.emission
        public = emission.exposure.model_copy(
            update={"population": "general", "body": "head-trunk"}
        )
        # What was measured on the user's body says nothing here, where a calculation holds. Any
        # other measurement stands as it is, since it cannot be scaled to another distance.
        is_replaced = emission.is_portable and emission.band.low_mhz > NERVES_UP_TO_MHZ
        emission = replace(emission, measured=None, nearer=None) if is_replaced else emission
        emission = replace(emission, exposure=public, separation_cm=distance_cm)
        return replace(emitter, emission=emission)

    def rulings(distance_cm: float) -> tuple[Ruling, ...]:
        return rule_on(replace(device, uses=uses), [moved(e, distance_cm) for e in at_work])

    least_cm = math.ceil(max(MOBILE_FROM_CM, *(e.emission.separation_cm for e in emitters)))
    found = first_passing(
        lambda cm: all(ruling.passed for ruling in rulings(cm)),
        range(least_cm, MOST_DISTANCE_CM + 1),
    )
    return Bystanders(None, ()) if found is None else Bystanders(float(found), rulings(found))


def _stands_for(
    use: Use, emitters: Sequence[Emitter], at_work: Sequence[Use], theirs: Sequence[Emitter]
) -> bool:
    """A position of the general public, with no less of anything than the workers have."""
    own = {emitter.source.name: emitter.emission for emitter in emitters}

    def is_summed(group: Together) -> bool:
        return any(
            len(mine) >= len(group) and all(any(m.covers(s) for m in mine) for s in group)
            for mine in use.groups
        )

    def covers(other: Emitter) -> bool:
        mine, emission = own.get(other.source.name), other.emission
        return bool(
            mine
            and not mine.is_portable
            and mine.radio.regulators == emission.radio.regulators
            and (mine.band, mine.radio.dish) == (emission.band, emission.radio.dish)
            and at_most(emission.eirp_mw, mine.eirp_mw)
            and at_most(emission.available_mw, mine.available_mw)
            and REFLECTION_FACTORS[emission.exposure.reflection]
            <= REFLECTION_FACTORS[mine.exposure.reflection]
        )

    return (
        use.exposure.population == "general"
        and all(map(covers, theirs))
        and all(is_summed(g) for other in at_work for g in other.groups)
    )
