"""The frozen records that serve the terminal, the JSON, the figures and the templates."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, get_args

from rfexposure.assessment.power import PowerChain
from rfexposure.device.resolved import Source, Together, in_position
from rfexposure.quantities.units import field_db, power_db
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import (
    Cap,
    Inapplicable,
    Mark,
    Method,
    Outcome,
    Regulator,
    RuleSet,
    Sum,
    Term,
)

Verdict = Literal["exempt", "compliant", "evaluation-required", "exceeds-limit"]
Kind = Literal["power", "gain", "duty", "distance"]
BEST_FIRST: tuple[Verdict, ...] = get_args(Verdict)


def worst_of(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=BEST_FIRST.index, default="exempt")


def passes(verdict: str) -> bool:
    return verdict in BEST_FIRST[:2]


@dataclass(frozen=True)
class Allowance:
    """What bounds a gain that was to be found. Each gain is that of one chain."""

    by_exposure_dbi: float | None
    """None where exposure sets no bound, or where no gain passes."""
    set_by: str
    """The regulator, and its route or sum, that a higher gain would fail."""
    cap: Cap | None
    by_cap_dbi: float | None
    gain_dbi: float
    bound_by: Literal["exposure", "service"] | None
    """None where no gain passes."""

    @property
    def is_bound_elsewhere(self) -> bool:
        """By a rule set that this exhibit leaves out."""
        bounds = (self.by_exposure_dbi, self.by_cap_dbi)
        return self.bound_by is not None and self.gain_dbi not in bounds


@dataclass(frozen=True, slots=True)
class Emitter:
    """A source with its powers worked out and its separation settled."""

    source: Source
    power: PowerChain
    emission: Emission
    allowance: Allowance | None = None


@dataclass(frozen=True, slots=True)
class Check:
    """A method that applies to an emitter, and what it gave."""

    emitter: Emitter
    method: Method
    outcome: Outcome

    @property
    def marks(self) -> tuple[Mark, ...]:
        return self.method.marks + self.outcome.marks


@dataclass(frozen=True, slots=True)
class Finding:
    """What one rule set makes of one emitter alone."""

    emitter: Emitter
    verdict: Verdict
    checks: Mapping[str, Check]
    inapplicable: Mapping[str, Inapplicable]
    deciding: tuple[Check, ...]
    """For a pass, the checks relied on. Otherwise those that fail it or come nearest."""
    lacks_heating: bool
    lacks_nerves: bool

    @property
    def density(self) -> Check | None:
        return next((c for c in self.checks.values() if c.method.kind == "density"), None)

    @property
    def shown(self) -> tuple[Check, ...]:
        """For a pass, also what may bind more tightly than the checks that are relied on.

        That is the density beside an exemption, with a dish, reflection or a gain to find; and a
        ceiling with less margin.
        """
        if not self.passed:
            return self.deciding
        shown, density = self.deciding, self.density
        is_wanted = self.emitter.emission.is_beyond_thresholds or self.emitter.source.is_gain_auto
        is_exempt = all(check.method.kind == "exemption" for check in shown)
        if is_wanted and is_exempt and density and density.outcome.passed:
            shown += (density,)
        for check in (check for check in self.checks.values() if check.method.kind == "ceiling"):
            if all(check.outcome.margin_db < other.outcome.margin_db for other in shown):
                shown += (check,)
        return shown

    def reason_against(self, method: str) -> str | None:
        """Why a method can clear nothing here, if that is so."""
        if method in self.inapplicable:
            return self.inapplicable[method].reason
        return self.checks[method].outcome.gap

    @property
    def is_unshown(self) -> bool:
        """Something that must be shown has no check at all."""
        outcomes = [check.outcome for check in self.checks.values()]
        return not any(outcome.shows_heating for outcome in outcomes) or (
            self.lacks_nerves and not any(outcome.shows_nerves for outcome in outcomes)
        )

    @property
    def passed(self) -> bool:
        return passes(self.verdict)


@dataclass(frozen=True, slots=True)
class Share:
    """A transmitter in a sum, in its worst mode. No term is never a term of zero."""

    finding: Finding
    term: Term | None

    @property
    def check(self) -> Check | None:
        return self.finding.checks[self.term.method] if self.term else None


@dataclass(frozen=True)
class Group:
    senders: Together
    method: Sum
    shares: tuple[Share, ...]
    ratio: float | None
    verdict: Verdict

    @property
    def transmitters(self) -> tuple[str, ...]:
        """One stands twice if two sets of its modes do."""
        return tuple(sender.transmitter for sender in self.senders)

    @property
    def names(self) -> str:
        return " + ".join(sender.label for sender in self.senders)

    @property
    def passed(self) -> bool:
        return passes(self.verdict)

    @property
    def margin_db(self) -> float | None:
        if self.ratio is None:
            return None
        margin = -(field_db if self.method.is_for_nerves else power_db)(self.ratio)
        return max(margin, 0.0) if self.passed else margin

    @property
    def position(self) -> str | None:
        return self.shares[0].finding.emitter.source.position

    @property
    def spacing_cm(self) -> float | None:
        return self.shares[0].finding.emitter.emission.exposure.antenna_spacing_cm

    @property
    def label(self) -> str:
        return in_position(self.names, self.position)

    @property
    def is_by_spacing(self) -> bool:
        """Antennas far enough apart are judged one by one, so the ratio is not a sum."""
        total = sum(share.term.ratio for share in self.shares if share.term)
        return self.method.is_shortcut and self.ratio != total

    @property
    def marks(self) -> Iterator[Mark]:
        yield from self.method.marks
        for share in self.shares:
            if share.term and share.check:
                yield from share.term.marks + share.check.marks


@dataclass(frozen=True)
class Ruling:
    """What one rule set makes of the whole device."""

    rules: RuleSet
    findings: tuple[Finding, ...]
    groups: tuple[Group, ...]

    @property
    def verdict(self) -> Verdict:
        return worst_of(part.verdict for part in self.findings + self.groups)

    @property
    def passed(self) -> bool:
        return passes(self.verdict)

    @property
    def margin_db(self) -> float | None:
        """The least margin of all. None where the verdict comes from something with no number."""
        margins = [check.outcome.margin_db for f in self.findings for check in f.shown]
        margins += [group.margin_db for group in self.groups if group.margin_db is not None]
        least = min(margins, default=None)
        return least if least is not None and (least >= 0) == self.passed else None

    def disabled(self, emitters: Iterable[Emitter]) -> list[str]:
        """The modes that are not sold in its market."""
        sources = (emitter.source for emitter in emitters)
        return list({s.label: 0 for s in sources if not s.is_sold_under(self.rules.regulator.id)})

    def at(self, position: str | None) -> "Ruling":
        findings = (f for f in self.findings if f.emitter.source.position == position)
        groups = (group for group in self.groups if group.position == position)
        return replace(self, findings=tuple(findings), groups=tuple(groups))


def least_margin_db(rulings: Iterable[Ruling]) -> float | None:
    margins = [ruling.margin_db for ruling in rulings if ruling.findings]
    return None if None in margins else min((margin or 0 for margin in margins), default=None)


def _badness(rulings: Sequence[Ruling]) -> tuple[int, float]:
    """A worse failure first, and then less margin."""
    verdict, margin_db = worst_of(ruling.verdict for ruling in rulings), least_margin_db(rulings)
    if passes(verdict):
        return 0, -math.inf if margin_db is None else -margin_db
    return BEST_FIRST.index(verdict), math.inf if margin_db is None else -margin_db


def worst_position(positions: Iterable[str | None], rulings: Sequence[Ruling]) -> str | None:
    return max(positions, key=lambda position: _badness([each.at(position) for each in rulings]))


def worst_rulings(rulings: Sequence[Ruling]) -> list[Ruling]:
    """Markets with the same levels tie."""
    worst = max(_badness([ruling]) for ruling in rulings)
    return [ruling for ruling in rulings if _badness([ruling]) == worst]


def are_many_markets(regulators: Sequence[Regulator]) -> bool:
    """More than those that certify, which are always filed side by side."""
    return len(regulators) > 1 and not all(regulator.identifier for regulator in regulators)


@dataclass(frozen=True)
class Change:
    """One kind of figure of one transmitter, moved as far as it must or may go.

    All its modes move by `db`, or to the same distance; `value` is that of the mode named.
    """

    kind: Kind
    transmitter: str
    mode: str | None
    db: float | None
    value: float
    unit: str
    quantity: str
    position: str | None
    bound_by: tuple[RuleSet, ...] = ()
    """Among many markets, those that one step more would fail."""


@dataclass(frozen=True)
class Headroom:
    transmitter: str
    margin_db: float | None
    limits: Mapping[Kind, Change]
    """A kind is left out where no value passes, or where a measurement pins it."""
    is_any_gain: bool
    """It passes by routes that do not look at the gain, so there is no greatest one."""
    is_mobile: bool
    """As it stands. A least distance under 20 cm would make it another kind of device."""
    positions: "Mapping[str, Headroom]"
    """The margin and the distance in each position. Those above hold for all of them."""


@dataclass(frozen=True)
class Advice:
    """One way to a pass, by itself; or an evaluation that is needed."""

    kind: Kind | Literal["evaluation"]
    message: str
    changes: tuple[Change, ...] = ()

    @property
    def statement(self) -> str:
        """For an exhibit, whose reader has no use for the hints on what to type."""
        return re.sub(r" \[type [^]]*\]", "", self.message)


@dataclass(frozen=True)
class Notice:
    code: str
    message: str
    is_printed: bool = False
    """The exhibit states it too."""
