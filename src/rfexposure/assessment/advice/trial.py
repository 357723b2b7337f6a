"""What-if: judge a device again with some of its transmitters changed."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

from rfexposure.assessment.judge import Member, combine, find, groups_of, members_of
from rfexposure.assessment.results import Emitter, Finding, Ruling
from rfexposure.device.resolved import Device, Placed
from rfexposure.rules.core.emission import Emission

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
        scope: Collection[Placed],
    ) -> None:
        self.scope = scope
        self.rulings = list(zip((ruling.rules for ruling in rulings), members, strict=True))
        self.groups = groups_of(device, set(scope))
        self.modes = {name: [f.emitter for f in m.findings] for name, m in members[0].items()}
        self.watched = {name: {id(modes[0]): modes[0]} for name, modes in self.modes.items()}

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
        before = {
            name: self.modes[name] if every_mode else list(self.watched[name].values())
            for name in edits
        }
        after = {
            name: [replace(emitter, emission=edits[name](emitter)) for emitter in emitters]
            for name, emitters in before.items()
        }
        for rules, unchanged in self.rulings:
            findings = (find(rules, e, ()) for emitters in after.values() for e in emitters)
            changed = members_of(findings)
            members = {**unchanged, **changed}
            if all(f.passed for name in self.scope for f in members[name].findings) and all(
                group.passed
                for use, names in self.groups
                for group in combine(rules, use, names, members)
            ):
                continue
            if every_mode:
                for name, member in changed.items():
                    worst = [max(member.findings, key=_badness)]
                    worst += [share.finding for s in rules.sums if (share := member.share(s))]
                    for emitter, finding in zip(before[name], member.findings, strict=True):
                        if any(finding is each for each in worst):
                            self.watched[name][id(emitter)] = emitter
            return False
        return True


def _badness(finding: Finding) -> tuple[bool, float]:
    margins = (check.outcome.margin_db for check in finding.deciding)
    return not finding.passed, -min(margins, default=float("-inf"))
