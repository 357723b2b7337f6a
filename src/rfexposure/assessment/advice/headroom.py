"""How far each transmitter can go and still pass, and the least change that mends a failure."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from rfexposure.assessment import search
from rfexposure.assessment.advice import levers
from rfexposure.assessment.advice.trial import Edits, Standing, Trial
from rfexposure.assessment.judge import Member
from rfexposure.assessment.results import (
    Advice,
    Change,
    Emitter,
    Finding,
    Headroom,
    Kind,
    Ruling,
    are_many_markets,
    least_margin_db,
)
from rfexposure.device.resolved import Device, Placed, in_position
from rfexposure.quantities.digits import decibels
from rfexposure.quantities.units import power_ratio
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import RuleSet

_MOST_CANDIDATES = 12


Target = tuple[Placed, ...]
"""What moves as one: a transmitter in some or all of its positions."""


class Explorer:
    def __init__(
        self, device: Device, rulings: Sequence[Ruling], emitters: Sequence[Emitter]
    ) -> None:
        self.rulings = rulings
        self.placed: dict[Placed, list[Emitter]] = {}
        for emitter in emitters:
            self.placed.setdefault(emitter.source.placed, []).append(emitter)
        self.everywhere: dict[str, Target] = {}
        for placed in self.placed:
            self.everywhere[placed[1]] = (*self.everywhere.get(placed[1], ()), placed)
        self.names = list(self.everywhere)
        standing = Standing(device, rulings, self.placed)
        self.members, self.trial = standing.members, partial(Trial, standing)
        self.names_markets = are_many_markets([ruling.rules.regulator for ruling in rulings])

    def findings(self, target: Target, members: Sequence[Mapping[Placed, Member]]) -> list[Finding]:
        return [
            f
            for each in members
            for placed in target
            if placed in each
            for f in each[placed].findings
        ]

    def modes(self, target: Target) -> list[Emitter]:
        return [emitter for placed in target for emitter in self.placed[placed]]

    def binding(
        self, trial: Trial, kind: Kind, amounts: Mapping[Target, float]
    ) -> tuple[RuleSet, ...]:
        """The rule sets that fail one step beyond these amounts."""
        if not self.names_markets:
            return ()
        edits = {
            placed: levers.edit(
                kind, levers.one_step_on(kind, amount), only_outwards=len(amounts) > 1
            )
            for target, amount in amounts.items()
            for placed in target
        }
        return tuple(trial.failing(edits, every_mode=True))

    def limiting(self, target: Target) -> Emitter:
        """The mode that is nearest to having no check that clears it."""

        def room(finding: Finding) -> tuple[bool, float]:
            checks = (check for check in finding.checks.values() if check.method.kind != "ceiling")
            margins = (check.outcome.margin_db for check in checks)
            return finding.passed, max(margins, default=float("-inf"))

        return min(self.findings(target, self.members), key=room).emitter

    def headroom(self, name: str) -> Headroom:
        target = self.everywhere[name]
        positions = {
            placed[0]: self.room((placed,), ["distance"]) for placed in target if placed[0]
        }
        return replace(self.room(target, levers.KINDS), positions=positions)

    def room(self, target: Target, kinds: Sequence[Kind]) -> Headroom:
        trial, modes, named = self.trial(target), self.modes(target), self.limiting(target)
        limits, is_any_gain = {}, False
        for kind in kinds:
            if not levers.can_move(kind, modes):
                continue
            finder: Callable[[search.Passes], float | None]
            if kind == "distance":
                now_cm = max(mode.emission.separation_cm for mode in modes)
                finder = partial(_distance_either_way_cm, from_cm=now_cm)
            else:
                lowest_db, highest_db = levers.RANGES_DB[kind]
                finder = partial(search.most_db, lowest_db=lowest_db, highest_db=highest_db)
            amount = trial.solve(finder, partial(_one_edit, target, kind))
            # More power is more coil current, by a law that the file does not give.
            has_coil = kind == "power" and any(mode.source.radio.coil for mode in modes)
            if kind == "gain" and amount == levers.RANGES_DB[kind][1]:
                is_any_gain = True
            elif amount is not None and not (has_coil and amount > 0):
                bound_by = self.binding(trial, kind, {target: amount}) if kind == "power" else ()
                limits[kind] = replace(levers.change(kind, amount, named), bound_by=bound_by)
        is_mobile = not any(mode.emission.is_portable for mode in modes)
        return Headroom(target[0][1], self.margin_db(target), limits, is_any_gain, is_mobile, {})

    def margin_db(self, target: Target) -> float | None:
        """The least margin of the checks and sums that decide this transmitter."""
        return least_margin_db(
            replace(
                ruling,
                findings=tuple(self.findings(target, [members])),
                groups=tuple(
                    group
                    for group in ruling.groups
                    if target[0][1] in group.transmitters
                    and (group.position, target[0][1]) in target
                ),
            )
            for ruling, members in zip(self.rulings, self.members, strict=True)
        )

    def lowest_gain_dbi(self, name: str) -> float | None:
        """For a transmitter whose gain was assumed: less gain means more power behind it."""

        def edits(db: float) -> Edits:
            def hidden(emitter: Emitter) -> Emission:
                factor = power_ratio(db) if emitter.power.is_gain_assumed else 1
                return replace(
                    emitter.emission, available_mw=emitter.emission.available_mw * factor
                )

            return dict.fromkeys(self.everywhere[name], hidden)

        most = self.trial(self.everywhere[name]).solve(
            partial(search.most_db, lowest_db=-80, highest_db=150), edits
        )
        return None if most is None else -most

    def advice(self) -> Iterator[Advice]:
        failing = {
            f.emitter.source.placed for r in self.rulings for f in r.findings if not f.passed
        }
        groups = (group for ruling in self.rulings for group in ruling.groups if not group.passed)
        failing |= {(group.position, name) for group in groups for name in group.transmitters}
        for kind in levers.KINDS if failing else ():
            targets = [target for name in self.names for target in self.targets(kind, name)]
            movable = [
                target
                for target in targets
                if not failing.isdisjoint(target) and levers.can_move(kind, self.modes(target))
            ]
            if amounts := self.least_change(kind, movable):
                bound_by = self.binding(self.trial(list(self.placed)), kind, amounts)
                changes = {
                    target: replace(
                        levers.change(kind, x, self.limiting(target)), bound_by=bound_by
                    )
                    for target, x in amounts.items()
                }
                message = ", and ".join(self.sentence(c, t) for t, c in changes.items())
                if names := [rules.regulator.name for rules in bound_by]:
                    binds = "markets that bind" if names[1:] else "market that binds"
                    message += f". The {binds}: {', '.join(names)}"
                yield Advice(kind, f"{message[0].upper()}{message[1:]}.", (*changes.values(),))

    def targets(self, kind: Kind, name: str) -> list[Target]:
        """The positions that share a figure move together. Each has its own distance."""
        alike: dict[object, Target] = {}
        for placed in self.everywhere[name]:
            modes = self.modes((placed,))
            figures = tuple((m.source.mode, levers.change(kind, 0, m).value) for m in modes)
            key = placed if kind == "distance" else figures
            alike[key] = (*alike.get(key, ()), placed)
        return list(alike.values())

    def sentence(self, change: Change, target: Target) -> str:
        is_everywhere = target == self.everywhere[change.transmitter] and change.kind != "distance"
        where = None if is_everywhere else "; ".join(position or "" for position, _ in target)
        modes = {mode.source.mode for mode in self.modes(target)}
        return _sentence(change, in_position(change.transmitter, where), len(modes))

    def least_change(self, kind: Kind, targets: list[Target]) -> dict[Target, float]:
        """For one transmitter if that will do. Otherwise for all, each then eased back in turn."""
        trial = self.trial(list(self.placed))
        now = {target: self.present(kind, target) for target in targets}

        def solve(moving: list[Target], held: dict[Target, float]) -> float | None:
            def edits(amount: float) -> Edits:
                amounts = held | dict.fromkeys(moving, amount)
                return {
                    placed: levers.edit(kind, x, only_outwards=True)
                    for target, x in amounts.items()
                    for placed in target
                }

            finder: Callable[[search.Passes], float | None]
            if kind == "distance":
                finder = partial(search.distance_out_cm, from_cm=min(now[t] for t in moving))
            else:
                finder = partial(search.most_db, lowest_db=levers.RANGES_DB[kind][0], highest_db=0)
            return trial.solve(finder, edits)

        alone = {t: x for t in targets[:_MOST_CANDIDATES] if (x := solve([t], {})) is not None}
        if alone:
            target = min(alone, key=lambda target: abs(alone[target] - now[target]))
            return {target: alone[target]}
        together = solve(targets, {}) if targets else None
        if together is None:
            return {}
        amounts = dict.fromkeys(targets, together)
        for target in targets[:_MOST_CANDIDATES]:
            eased = solve([target], amounts)
            amounts[target] = amounts[target] if eased is None else eased
        sign = 1 if kind == "distance" else -1
        return {target: x for target, x in amounts.items() if sign * (x - now[target]) > 0}

    def present(self, kind: Kind, target: Target) -> float:
        distances = (mode.emission.separation_cm for mode in self.modes(target))
        return min(distances) if kind == "distance" else 0


def _one_edit(target: Target, kind: Kind, amount: float) -> Edits:
    return dict.fromkeys(target, levers.edit(kind, amount))


def _distance_either_way_cm(passes: search.Passes, from_cm: float) -> float | None:
    inwards = passes(from_cm)
    return (search.distance_in_cm if inwards else search.distance_out_cm)(passes, from_cm)


def _sentence(change: Change, subject: str, modes: int) -> str:
    amount = levers.amount_text(change)
    if change.kind == "distance":
        return f"keep {subject} at least {amount} from people"
    proviso = {"power": " including tune-up", "duty": " by design"}.get(change.kind, "")
    by = f"by {decibels(-(change.db or 0))} dB"
    if modes > 1:
        return (
            f"lower the {change.quantity} of {subject} {by} in every mode "
            f"({change.mode}: to {amount}{proviso})"
        )
    by = "" if change.kind == "duty" else f" {by},"
    return f"lower the {change.quantity} of {subject}{by} to {amount}{proviso}"
