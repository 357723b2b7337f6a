"""What-if: judge a device again with some of its transmitters changed."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from rfexposure.assessment.judge import Member, find_all, groups_of, members_of, sums_pass
from rfexposure.assessment.results import Emitter, Finding, Ruling
from rfexposure.device.resolved import Device, Placed, Sender, Use
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import RuleSet, Sum

Edit = Callable[[Emitter], Emission]
Edits = Mapping[Placed, Edit]
"""By position and transmitter, the change to each of its modes."""
Ratios = dict[Sender, float | None]


def strongest(modes: Sequence[Emitter], parts: Collection[Sender] = ()) -> list[Emitter]:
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
            tuple(part.has(mode.source) for part in parts),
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
        self.groups = groups_of(device)
        self.groups_with: dict[Placed, list[int]] = {}
        self.senders: dict[Placed, set[Sender]] = {}
        for index, (use, senders) in enumerate(self.groups):
            for sender in senders:
                self.groups_with.setdefault((use.position, sender.transmitter), []).append(index)
                self.senders.setdefault((use.position, sender.transmitter), set()).add(sender)
        self.modes = {n: strongest(each, self.senders.get(n, ())) for n, each in modes.items()}
        self._ratios: dict[tuple[int, int, int], Ratios] = {}

    def ratios(self, ruling: int, group: int, method: int) -> Ratios:
        """Of the members that a sum concerns. None is for one that gives no term."""
        if (key := (ruling, group, method)) not in self._ratios:
            sums, members = self.rules[ruling].sums, self.members[ruling]
            self._ratios[key] = _ratios(*self.groups[group], members, sums[method])
        return self._ratios[key]


def _ratios(
    use: Use, senders: Sequence[Sender], members: Mapping[Placed, Member], method: Sum
) -> Ratios:
    found = ((each, members.get((use.position, each.transmitter))) for each in senders)
    shares = ((each, member.share(method, each)) for each, member in found if member)
    return {each: share.term.ratio if share.term else None for each, share in shares if share}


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
            senders = self.standing.senders.get(name, ())
            shares = (member.share(method, sender) for method in rules.sums for sender in senders)
            worst += [share.finding for share in shares if share]
            watched |= {id(mode): mode for mode in (before[id(each.emitter)] for each in worst)}
        return member

    def sums_pass(self, ruling: int, group: int, changed: Mapping[Placed, Member]) -> bool:
        rules, use = self.standing.rules[ruling], self.standing.groups[group][0]

        def ratios(method: int) -> list[float | None]:
            now = self.standing.ratios(ruling, group, method)
            moved = [s for s in now if (use.position, s.transmitter) in changed]
            # Modes that are not watched yet add nothing until the answer is confirmed.
            own = dict.fromkeys(moved, 0.0) | _ratios(use, moved, changed, rules.sums[method])
            return list((now | own).values())

        return sums_pass(
            rules, map(ratios, range(len(rules.sums))), use.exposure.antenna_spacing_cm
        )


def _badness(finding: Finding) -> tuple[bool, float]:
    margins = (check.outcome.margin_db for check in finding.deciding)
    return not finding.passed, -min(margins, default=float("-inf"))
