"""The cap of a transmitter's radio service, and `antenna_gain: auto`."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfexposure.assessment.judge import (
    Member,
    combine,
    emitter_of,
    find,
    find_all,
    members_of,
    rules_for,
)
from rfexposure.assessment.power import power_chain
from rfexposure.assessment.results import Allowance, Finding
from rfexposure.assessment.search import most_db
from rfexposure.device.resolved import Device, Source, Together, Use, in_position
from rfexposure.inputs.errors import Problem
from rfexposure.quantities.parsers import LEAST_GAIN_DBI, MOST_GAIN_DBI
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.units import MOBILE_FROM_CM, power_db
from rfexposure.rules.core.records import Cap, RuleSet
from rfexposure.rules.registry import RULE_SETS

Uses = Sequence[tuple[Use, Source]]
"""One mode, in each position that has it."""


def cap_of(source: Source, rules: Sequence[str]) -> Cap | None:
    """The one that the file gives, or else the lowest that a rule set has for the band."""
    if limit := source.radio.radiated_limit:
        return Cap(limit)
    caps = [cap for each in rules_for(source, rules) if (cap := each.service_cap(source.band))]
    lowest = min(caps, key=lambda cap: cap.limit.eirp_mw, default=None)
    return lowest and replace(lowest, marks=tuple({m: 0 for cap in caps for m in cap.marks}))


def with_gain(source: Source, gain_dbi: float | None) -> Source:
    """None is for a mode that no rule set judges, and that so has no gain."""
    gains = () if gain_dbi is None else (gain_dbi,) * len(source.radio.gains_dbi)
    radio = source.radio.model_copy(update={"gains_dbi": gains})
    return replace(source, radio=radio, chains=tuple(with_gain(c, gain_dbi) for c in source.chains))


def allowances(device: Device) -> dict[tuple[str, str | None], Allowance]:
    solver = _Solver(device)
    return {name: solver.allowance(uses) for name, uses in solver.modes.items()}


def unbounded(device: Device) -> Iterator[Problem]:
    solver = _Solver(device)
    for uses in solver.modes.values():
        source = uses[0][1]
        if (
            source.auto_gain_line
            and not solver.by_cap(uses)
            and not solver.obstacle(uses, MOST_GAIN_DBI)
        ):
            yield source.auto_gain_line.problem(
                f"nothing bounds the gain of {quoted(source.name)}, since it passes at any; type "
                "the gain, or the service's cap, like radiated_limit: 3 W ERP"
            )


class _Solver:
    def __init__(self, device: Device) -> None:
        self.device = device
        self.modes: dict[tuple[str, str | None], list[tuple[Use, Source]]] = {}
        sources = [(use, source) for use in device.uses for source in use.sources]
        for use, source in (
            pair for pair in sources if pair[1].is_gain_auto and rules_for(pair[1], device.rules)
        ):
            self.modes.setdefault((source.transmitter, source.mode), []).append((use, source))
        stated = [
            emitter_of(source, use.exposure, MOBILE_FROM_CM)
            for use, source in (sources if self.modes else ())
            if not source.is_gain_auto
        ]
        self.others = {name: members_of(find_all(RULE_SETS[name], stated)) for name in device.rules}
        self._whole: dict[object, Member] = {}

    def allowance(self, uses: Uses) -> Allowance:
        most = most_db(lambda dbi: not self.obstacle(uses, dbi), LEAST_GAIN_DBI, MOST_GAIN_DBI)
        by_cap, cap = self.by_cap(uses) or (None, None)
        if most is None:
            return Allowance(None, "", cap, by_cap, min(by_cap or 0, 0.0), None)
        set_by = self.obstacle(uses, most + 0.01)
        by_exposure = most if set_by else None
        if by_cap is not None and by_cap <= most:
            return Allowance(by_exposure, set_by, cap, by_cap, by_cap, "service")
        return Allowance(by_exposure, set_by, cap, by_cap, most, "exposure")

    def by_cap(self, uses: Uses) -> tuple[float, Cap] | None:
        """A duty cycle eases exposure, but never the cap."""
        gains = [
            (power_db(cap.limit.eirp_mw / power_chain(source).max_eirp_mw), cap)
            for _, source in uses
            if (cap := cap_of(source, self.device.rules))
        ]
        if not gains:
            return None
        gain_dbi, cap = min(gains, key=lambda pair: pair[0])
        return min(math.floor(gain_dbi * 100 + 1e-7) / 100, MOST_GAIN_DBI), cap

    def obstacle(self, uses: Uses, gain_dbi: float) -> str:
        """What fails at this gain, in words. Empty if nothing does."""
        for use, source in uses:
            emitter = emitter_of(with_gain(source, gain_dbi), use.exposure, MOBILE_FROM_CM)
            for rules in rules_for(source, self.device.rules):
                finding = find(rules, emitter, ())
                failing = [check.method.title for check in finding.deciding] or ["no route"]
                titles = failing[:1] * (not finding.passed) + [
                    group.method.title
                    for senders in use.groups
                    if any(sender.has(source) for sender in senders)
                    for member in [self.member(rules, use, senders, finding, gain_dbi)]
                    for group in combine(
                        rules, use, senders, self.others[rules.id] | {source.placed: member}
                    )
                    if not group.passed
                ]
                if titles:
                    return in_position(f"{rules.regulator.name}: {titles[0]}", use.position)
        return ""

    def member(
        self, rules: RuleSet, use: Use, senders: Together, finding: Finding, gain_dbi: float
    ) -> Member:
        """Modes of one transmitter that are summed with each other share one gain."""
        name = finding.emitter.source.transmitter
        if sum(sender.transmitter == name for sender in senders) < 2:
            return Member([finding])
        if (key := (rules.id, use.position, name, gain_dbi)) not in self._whole:
            modes = (source for source in use.sources if source.transmitter == name)
            sources = (with_gain(s, gain_dbi) if s.is_gain_auto else s for s in modes)
            emitters = (emitter_of(source, use.exposure, MOBILE_FROM_CM) for source in sources)
            self._whole[key] = Member(list(find_all(rules, emitters)))
        return self._whole[key]
