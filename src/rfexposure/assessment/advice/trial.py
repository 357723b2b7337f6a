"""What-if: judge a device again with some of its transmitters changed."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from rfexposure.assessment.judge import Member, find_all, groups_of, members_of, sums_pass
from rfexposure.assessment.results import Emitter, Finding, Ruling
from rfexposure.device.resolved import Device, Placed
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import RuleSet

Edit = Callable[[Emitter], Emission]
Edits = Mapping[Placed, Edit]
"""By position and transmitter, the change to each of its modes."""


def strongest(modes: Sequence[Emitter]) -> list[Emitter]:
    """Without those that another mode outdoes in both powers and equals in all else."""
    alike: dict[object, list[Emitter]] = {}
    for mode in sorted(modes, key=lambda m: (-m.emission.available_mw, -m.emission.eirp_mw)):
        e, radio = mode.emission, mode.source.radio
        rest = (
            e.band,
            e.duty_cycle,
            e.separation_cm,
            e.feed_loss_db,
            e.measured,
            radio.coil,
            radio.dish,
        )
        kept = alike.setdefault(
            (*rest, radio.loss_db, radio.regulators, mode.power.is_gain_assumed, not e.eirp_mw), []
        )
        if not kept or e.eirp_mw > kept[-1].emission.eirp_mw:
            kept.append(mode)
    return [mode for kept in alike.values() for mode in kept]


class Standing:
    """What every trial of one device starts from."""

    def __init__(
        self, device: Device, rulings: Sequence[Ruling], modes: Mapping[Placed, Sequence[Emitter]]
    ) -> None:
        self.rules = [ruling.rules for ruling in rulings]
        self.members = [members_of(ruling.findings) for ruling in rulings]
        self.failing = [
            {name for name, each in members.items() if not each.passed} for members in self.members
        ]
        self.modes = {name: strongest(each) for name, each in modes.items()}
        self.groups = groups_of(device)
        self.groups_with: dict[Placed, list[int]] = {}
        for index, (use, names) in enumerate(self.groups):
            for name in names:
                self.groups_with.setdefault((use.position, name), []).append(index)
        self._ratios: dict[tuple[int, int, int], dict[Placed, float | None]] = {}

    def ratios(self, ruling: int, group: int, method: int) -> dict[Placed, float | None]:
        """Of the members that a sum concerns. None is for one that gives no term."""
        if (key := (ruling, group, method)) not in self._ratios:
            use, names = self.groups[group]
            placed = ((use.position, name) for name in names)
            members = {
                name: self.members[ruling][name] for name in placed if name in self.members[ruling]
            }
            self._ratios[key] = _ratios(members, self.rules[ruling], method)
        return self._ratios[key]


def _ratios(
    members: Mapping[Placed, Member], rules: RuleSet, method: int
) -> dict[Placed, float | None]:
    shares = ((name, member.share(rules.sums[method])) for name, member in members.items())
    return {name: share.term.ratio if share.term else None for name, share in shares if share}


class Trial:
    """Asks whether the transmitters in `scope`, and every sum that they are in, would pass.

    A search asks this many times, and few of 500 modes ever decide it. So `passes` looks only at
    the modes that have mattered so far, and `solve` confirms its answer on all of them.
    """

    def __init__(self, standing: Standing, scope: Collection[Placed]) -> None:
        self.standing = standing
        self.groups = sorted({i for name in scope for i in standing.groups_with.get(name, ())})
        self.failing_now = [failing.intersection(scope) for failing in standing.failing]
        self.watched: dict[Placed, dict[int, Emitter]] = {}
        self._judged: dict[tuple[int, Placed], tuple[Edit, int, Member | None]] = {}

    def watching(self, name: Placed) -> dict[int, Emitter]:
        """At first, the strongest mode for each set of markets."""
        if name not in self.watched:
            first = {m.source.radio.regulators: m for m in reversed(self.standing.modes[name])}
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
        for index, rules in enumerate(self.standing.rules):
            judged = (
                (name, self.judge(index, name, edit, every_mode)) for name, edit in edits.items()
            )
            changed = {name: member for name, member in judged if member}
            is_alone_well = self.failing_now[index] <= changed.keys() and all(
                m.passed for m in changed.values()
            )
            if not (is_alone_well and all(self.sums_pass(index, g, changed) for g in self.groups)):
                yield rules

    def judge(self, ruling: int, name: Placed, edit: Edit, every_mode: bool) -> Member | None:
        """The last result stands while one transmitter is held and another is searched."""
        rules, watched = self.standing.rules[ruling], self.watching(name)
        modes = self.standing.modes[name] if every_mode else list(watched.values())
        last = self._judged.get((ruling, name))
        if last and last[:2] == (edit, len(modes)):
            return last[2]
        after = [Emitter(mode.source, mode.power, edit(mode)) for mode in modes]
        findings = list(find_all(rules, after))
        member = Member(findings) if findings else None
        self._judged[ruling, name] = edit, len(modes), member
        if member and every_mode:
            before = dict(zip(map(id, after), modes, strict=True))
            worst = [max(findings, key=_badness)]
            is_summed = name in self.standing.groups_with
            worst += [share.finding for s in rules.sums if is_summed and (share := member.share(s))]
            watched |= {id(mode): mode for mode in (before[id(each.emitter)] for each in worst)}
        return member

    def sums_pass(self, ruling: int, group: int, changed: Mapping[Placed, Member]) -> bool:
        rules, use = self.standing.rules[ruling], self.standing.groups[group][0]

        def ratios(method: int) -> list[float | None]:
            now = self.standing.ratios(ruling, group, method)
            own = {name: member for name, member in changed.items() if name in now}
            return list((now | _ratios(own, rules, method)).values())

        return sums_pass(
            rules, map(ratios, range(len(rules.sums))), use.exposure.antenna_spacing_cm
        )


def _badness(finding: Finding) -> tuple[bool, float]:
    margins = (check.outcome.margin_db for check in finding.deciding)
    return not finding.passed, -min(margins, default=float("-inf"))
