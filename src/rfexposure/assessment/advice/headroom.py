"""How far each transmitter can go and still pass, and the least change that mends a failure."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from rfexposure.assessment import search
from rfexposure.assessment.advice import levers
from rfexposure.assessment.advice.trial import Edits, Trial
from rfexposure.assessment.judge import members_of
from rfexposure.assessment.results import Advice, Change, Emitter, Finding, Headroom, Kind, Ruling
from rfexposure.device.resolved import Device
from rfexposure.quantities.digits import decibels
from rfexposure.quantities.units import power_ratio
from rfexposure.rules.core.emission import Emission

_MOST_CANDIDATES = 12


class Explorer:
    def __init__(self, device: Device, rulings: Sequence[Ruling]) -> None:
        self.rulings = rulings
        self.members = [members_of(ruling.findings) for ruling in rulings]
        self.names = list(self.members[0])
        self.trial = partial(Trial, device, rulings, self.members)

    def findings(self, name: str) -> list[Finding]:
        return [finding for members in self.members for finding in members[name].findings]

    def modes(self, name: str) -> list[Emitter]:
        return [finding.emitter for finding in self.members[0][name].findings]

    def limiting(self, name: str) -> Emitter:
        """The mode that is nearest to having no check that clears it."""

        def room(finding: Finding) -> tuple[bool, float]:
            margins = (check.outcome.margin_db for check in finding.checks.values())
            return finding.passed, max(margins, default=float("-inf"))

        return min(self.findings(name), key=room).emitter

    def headroom(self, name: str) -> Headroom:
        trial, modes, named = self.trial([name]), self.modes(name), self.limiting(name)
        limits, is_any_gain = {}, False
        for kind in levers.KINDS:
            if not levers.can_move(kind, modes):
                continue
            finder: Callable[[search.Passes], float | None]
            if kind == "distance":
                now_cm = max(mode.emission.separation_cm for mode in modes)
                finder = partial(_distance_either_way_cm, from_cm=now_cm)
            else:
                lowest_db, highest_db = levers.RANGES_DB[kind]
                finder = partial(search.most_db, lowest_db=lowest_db, highest_db=highest_db)
            amount = trial.solve(finder, partial(_one_edit, name, kind))
            # More power is more coil current, by a law that the file does not give.
            has_coil = kind == "power" and any(mode.source.radio.coil for mode in modes)
            if kind == "gain" and amount == levers.RANGES_DB[kind][1]:
                is_any_gain = True
            elif amount is not None and not (has_coil and amount > 0):
                limits[kind] = levers.change(kind, amount, named)
        return Headroom(name, self.margin_db(name), limits, is_any_gain)

    def margin_db(self, name: str) -> float | None:
        """The least margin of the checks and sums that decide this transmitter."""
        parts = [
            replace(
                ruling,
                findings=tuple(members[name].findings),
                groups=tuple(group for group in ruling.groups if name in group.transmitters),
            )
            for ruling, members in zip(self.rulings, self.members, strict=True)
        ]
        margins = [part.margin_db for part in parts]
        return None if None in margins else min(margin or 0 for margin in margins)

    def lowest_gain_dbi(self, name: str) -> float | None:
        """For a transmitter whose gain was assumed: less gain means more power behind it."""

        def edits(db: float) -> Edits:
            def hidden(emitter: Emitter) -> Emission:
                factor = power_ratio(db) if emitter.power.is_gain_assumed else 1
                return replace(
                    emitter.emission, available_mw=emitter.emission.available_mw * factor
                )

            return {name: hidden}

        most = self.trial([name]).solve(
            partial(search.most_db, lowest_db=-80, highest_db=150), edits
        )
        return None if most is None else -most

    def advice(self) -> Iterator[Advice]:
        failing = {
            f.emitter.source.transmitter for r in self.rulings for f in r.findings if not f.passed
        }
        failing |= {
            name for r in self.rulings for g in r.groups if not g.passed for name in g.transmitters
        }
        for kind in levers.KINDS if failing else ():
            movable = [
                n for n in self.names if n in failing and levers.can_move(kind, self.modes(n))
            ]
            if amounts := self.least_change(kind, movable):
                changes = tuple(
                    levers.change(kind, x, self.limiting(n)) for n, x in amounts.items()
                )
                message = ", and ".join(
                    _sentence(c, len(self.modes(c.transmitter))) for c in changes
                )
                yield Advice(kind, f"{message[0].upper()}{message[1:]}.", changes)

    def least_change(self, kind: Kind, names: list[str]) -> dict[str, float]:
        """For one transmitter if that will do. Otherwise for all, each then eased back in turn."""
        trial = self.trial(self.names)
        now = {name: self.present(kind, name) for name in names}

        def solve(moving: list[str], held: dict[str, float]) -> float | None:
            def edits(amount: float) -> Edits:
                amounts = held | dict.fromkeys(moving, amount)
                return {
                    name: levers.edit(kind, x, only_outwards=True) for name, x in amounts.items()
                }

            finder: Callable[[search.Passes], float | None]
            if kind == "distance":
                finder = partial(search.distance_out_cm, from_cm=min(now[n] for n in moving))
            else:
                finder = partial(search.most_db, lowest_db=levers.RANGES_DB[kind][0], highest_db=0)
            return trial.solve(finder, edits)

        alone = {
            name: x for name in names[:_MOST_CANDIDATES] if (x := solve([name], {})) is not None
        }
        if alone:
            name = min(alone, key=lambda name: abs(alone[name] - now[name]))
            return {name: alone[name]}
        together = solve(names, {}) if names else None
        if together is None:
            return {}
        amounts = dict.fromkeys(names, together)
        for name in names[:_MOST_CANDIDATES]:
            eased = solve([name], amounts)
            amounts[name] = amounts[name] if eased is None else eased
        sign = 1 if kind == "distance" else -1
        return {name: x for name, x in amounts.items() if sign * (x - now[name]) > 0}

    def present(self, kind: Kind, name: str) -> float:
        distances = (mode.emission.separation_cm for mode in self.modes(name))
        return min(distances) if kind == "distance" else 0


def _one_edit(name: str, kind: Kind, amount: float) -> Edits:
    return {name: levers.edit(kind, amount)}


def _distance_either_way_cm(passes: search.Passes, from_cm: float) -> float | None:
    inwards = passes(from_cm)
    return (search.distance_in_cm if inwards else search.distance_out_cm)(passes, from_cm)


def _sentence(change: Change, modes: int) -> str:
    amount = levers.amount_text(change)
    if change.kind == "distance":
        return f"keep {change.transmitter} at least {amount} from people"
    proviso = {"power": " including tune-up", "duty": " by design"}.get(change.kind, "")
    by = f"by {decibels(-(change.db or 0))} dB"
    if modes > 1:
        return (
            f"lower the {change.quantity} of {change.transmitter} {by} in every mode "
            f"({change.mode}: to {amount}{proviso})"
        )
    by = "" if change.kind == "duty" else f" {by},"
    return f"lower the {change.quantity} of {change.transmitter}{by} to {amount}{proviso}"
