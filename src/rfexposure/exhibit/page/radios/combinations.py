"""Which modes run together and which never do, where a group has only some modes of a radio."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from rfexposure.device.groups import outside
from rfexposure.device.resolved import Sender, Source, Together

_MOST_MEMBERS = 30


@dataclass(frozen=True)
class Combinations:
    alone: tuple[str, ...]
    """The modes in no group, of transmitters that have others in one."""
    never: tuple[str, ...]
    """Pairs of members that no group joins."""


def combinations_of(groups: Sequence[Together], sources: Sequence[Source]) -> Combinations | None:
    members = list(dict.fromkeys(sender for group in groups for sender in group))
    if not any(member.modes for member in members):
        return None
    alone = (
        Sender(name, part).label
        for name in dict.fromkeys(member.transmitter for member in members)
        for part in outside(members, [each for each in sources if each.transmitter == name])
    )
    pairs = combinations(members if len(members) <= _MOST_MEMBERS else (), 2)
    never = (
        f"{a.label} with {b.label}"
        for a, b in pairs
        if not _meet(a, b) and not any(_joins(group, a, b) for group in groups)
    )
    return Combinations(tuple(alone), tuple(never))


def _meet(a: Sender, b: Sender) -> bool:
    return a.transmitter == b.transmitter and not (
        a.modes and b.modes and a.modes.isdisjoint(b.modes)
    )


def _joins(group: Together, a: Sender, b: Sender) -> bool:
    return any(x != y and _meet(y, b) for x in group if _meet(x, a) for y in group)
