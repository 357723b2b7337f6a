"""What-if: judge a device again with some of its transmitters changed."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from rfexposure.assessment.judge import Member, combine, find_all, groups_of, members_of
from rfexposure.assessment.results import Emitter, Finding, Ruling
from rfexposure.device.resolved import Device, Placed
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import RuleSet

Edit = Callable[[Emitter], Emission]
Edits = Mapping[Placed, Edit]
"""By position and transmitter, the change to each of its modes."""


class Trial:
    """Asks whether the transmitters in `scope`, and every sum that they are in, would pass.

    A search asks this many times, and few of 500 modes ever decide it. So `passes` looks only at
    the modes that have mattered so far, and `solve` confirms its answer on all of them.
    """

    def __init__(
        self,
        device: Device,
        rulings: Sequence[Ruling],
        members: Sequence[Mapping[Placed, Member]],
        modes: Mapping[Placed, Sequence[Emitter]],
        scope: Collection[Placed],
    ) -> None:
        self.scope, self.modes = scope, modes
        self.rulings = list(zip((ruling.rules for ruling in rulings), members, strict=True))
        self.groups = groups_of(device, set(scope))
        self.watched: dict[Placed, dict[int, Emitter]] = {}

    def watching(self, name: Placed) -> dict[int, Emitter]:
        """At first, one mode for each set of markets."""
        if name not in self.watched:
            first = {mode.source.radio.regulators: mode for mode in reversed(self.modes[name])}
            self.watched[name] = {id(mode): mode for mode in first.values()}
        return self.watched[name]

    def solve(
        self,
        search: Callable[[Callable[[float], bool]], float | None],
        edits: Callable[[float], Edits],
    ) -> float | None:
        """The answer of a search over one number, true for every mode."""
        while True:
            answer = search(lambda x: self.passes(edits(x)))
            if answer is None or self.passes(edits(answer), every_mode=True):
                return answer

    def passes(self, edits: Edits, every_mode: bool = False) -> bool:
        return next(self.failing(edits, every_mode), None) is None

    def failing(self, edits: Edits, every_mode: bool) -> Iterator[RuleSet]:
        pairs = [
            (emitter, replace(emitter, emission=edit(emitter)))
            for name, edit in edits.items()
            for emitter in (self.modes[name] if every_mode else self.watching(name).values())
        ]
        for rules, unchanged in self.rulings:
            changed = members_of(find_all(rules, (after for _, after in pairs)))
            members = {**unchanged, **changed}
            concerned = (members[name] for name in self.scope if name in members)
            if all(f.passed for member in concerned for f in member.findings) and all(
                group.passed
                for use, names in self.groups
                for group in combine(rules, use, names, members)
            ):
                continue
            before = {id(after): emitter for emitter, after in pairs} if every_mode else {}
            for name, member in changed.items() if every_mode else ():
                worst = [max(member.findings, key=_badness)]
                worst += [share.finding for s in rules.sums if (share := member.share(s))]
                for emitter in (before[id(finding.emitter)] for finding in worst):
                    self.watching(name)[id(emitter)] = emitter
            yield rules


def _badness(finding: Finding) -> tuple[bool, float]:
    margins = (check.outcome.margin_db for check in finding.deciding)
    return not finding.passed, -min(margins, default=float("-inf"))
