"""The route relied on and the verdict, for each emitter alone and for those that run together."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import cast

from rfexposure.assessment.power import power_chain
from rfexposure.assessment.results import (
    Check,
    Emitter,
    Finding,
    Group,
    Ruling,
    Share,
    Verdict,
    passes,
)
from rfexposure.device.model.blocks import Exposure
from rfexposure.device.resolved import Device, Placed, Sender, Source, Together, Use
from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Outcome, RuleSet, Sum
from rfexposure.rules.registry import RULE_SETS


def emitter_of(source: Source, exposure: Exposure, auto_cm: float) -> Emitter:
    radio = source.radio
    power = power_chain(source)
    emission = Emission(
        band=source.band,
        available_mw=power.available_mw,
        eirp_mw=power.eirp_mw,
        duty_cycle=radio.duty_cycle,
        separation_cm=auto_cm if source.separation_cm is None else source.separation_cm,
        exposure=exposure,
        feed_loss_db=radio.loss_db if radio.conducted_mw else None,
        measured=source.counted or radio.measured,
        radio=radio,
        nearer=source.nearer,
        is_sar_judged_nearer=bool(source.is_sar_judged_nearer),
    )
    return Emitter(source, power, emission)


def find(rules: RuleSet, emitter: Emitter, prefer: Sequence[str]) -> Finding:
    emission = emitter.emission
    checks, inapplicable = {}, {}
    for method in rules.methods:
        outcome = method.run(emission)
        if isinstance(outcome, Outcome):
            cited = replace(method, clause=outcome.clause) if outcome.clause else method
            checks[method.id] = Check(emitter, cited, outcome)
        else:
            inapplicable[method.id] = outcome
    in_order = [checks[method] for method in dict.fromkeys((*prefer, *checks)) if method in checks]
    needed = [[check for check in in_order if check.outcome.shows_heating]]
    if rules.nerve_evaluation and emission.band.low_mhz <= NERVES_UP_TO_MHZ:
        needed.append([check for check in in_order if check.outcome.shows_nerves])
    cleared = [next((c for c in candidates if c.outcome.passed), None) for candidates in needed]
    deciding = _exceeding(in_order, emission)
    verdict: Verdict = "exceeds-limit"
    if not deciding:
        nearest = (min(each, key=_shortfall, default=None) for each in needed)
        chosen = (passing or near for passing, near in zip(cleared, nearest, strict=True))
        deciding = _with_measurements([check for check in chosen if check], in_order)
        is_open = not all(cleared) or any(check.outcome.open_question for check in in_order)
        verdict = "evaluation-required" if is_open else _resting_on(deciding)
    lacks_nerves = not all(cleared[1:])
    return Finding(
        emitter, verdict, checks, inapplicable, (*deciding,), not cleared[0], lacks_nerves
    )


def find_all(
    rules: RuleSet, emitters: Iterable[Emitter], prefer: Sequence[str] = ()
) -> Iterator[Finding]:
    """For those that are sold in its market."""
    return (find(rules, e, prefer) for e in emitters if e.source.is_sold_under(rules.regulator.id))


def rules_for(source: Source, names: Iterable[str]) -> list[RuleSet]:
    return [RULE_SETS[n] for n in names if source.is_sold_under(RULE_SETS[n].regulator.id)]


def _shortfall(check: Check) -> float:
    return -check.outcome.margin_db


def _with_measurements(chosen: list[Check], checks: list[Check]) -> list[Check]:
    """Every measurement that binds is shown too. `prefer` hides one only behind less margin."""
    is_estimated = not any(check.outcome.is_measured for check in chosen)
    least = min((check.outcome.margin_db for check in chosen), default=0)
    measured = [
        check
        for check in checks
        if check.outcome.is_measured and check.outcome.is_binding and not check.outcome.gap
        if not is_estimated or check.outcome.margin_db < least
    ]
    return list({check.method.id: check for check in chosen + measured}.values())


def _exceeding(checks: list[Check], emission: Emission) -> list[Check]:
    """Results above a limit that binds, which no exemption makes up for."""
    measured = [check for check in checks if check.outcome.is_measured and check.outcome.is_binding]
    if emission.is_portable or any(check.outcome.shows_heating for check in measured):
        binding = measured
    else:
        binding = measured + [check for check in checks if check.method.kind == "density"]
    ceilings = [check for check in checks if check.method.kind == "ceiling"]
    return [check for check in binding + ceilings if not check.outcome.passed]


def _resting_on(checks: Iterable[Check | None]) -> Verdict:
    is_exempt = all(check and check.method.kind == "exemption" for check in checks)
    return "exempt" if is_exempt else "compliant"


class Member:
    """All the findings of one transmitter, and its worst mode in each sum."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        self.findings = findings
        self.passed = all(finding.passed for finding in findings)
        self._shares: dict[tuple[str, Sender], Share | None] = {}

    def share(self, method: Sum, sender: Sender) -> Share | None:
        """None if the sum does not concern these modes."""
        if (key := (method.id, sender)) not in self._shares:
            self._shares[key] = max(self.candidates(method, sender), key=_weight, default=None)
        return self._shares[key]

    def candidates(self, method: Sum, sender: Sender) -> Iterator[Share]:
        for finding in (each for each in self.findings if sender.has(each.emitter.source)):
            emission = finding.emitter.emission
            is_too_high = method.is_for_nerves and emission.band.low_mhz > NERVES_UP_TO_MHZ
            if not is_too_high and emission.band.high_mhz >= method.from_mhz:
                outcomes = {name: check.outcome for name, check in finding.checks.items()}
                yield Share(finding, method.term(emission, outcomes))

    def known_ratio(self, method: Sum, sender: Sender) -> float:
        """Its worst from 20 cm on that is measured or a density, and so no mere threshold's."""

        def ratio(share: Share) -> float:
            if share.term and share.check and share.check.outcome.is_measured:
                return share.term.ratio
            density = None if method.is_for_nerves else share.finding.density
            return density.outcome.ratio if density else 0

        shares = self.candidates(method, sender)
        mobile = (each for each in shares if not each.finding.emitter.emission.is_portable)
        return max(map(ratio, mobile), default=0)


def _weight(share: Share) -> float:
    return share.term.ratio if share.term else float("inf")


def members_of(findings: Iterable[Finding]) -> dict[Placed, Member]:
    by_name: dict[Placed, list[Finding]] = {}
    for finding in findings:
        by_name.setdefault(finding.emitter.source.placed, []).append(finding)
    return {name: Member(its_findings) for name, its_findings in by_name.items()}


def combine(
    rules: RuleSet, use: Use, senders: Together, everywhere: Mapping[Placed, Member]
) -> Iterator[Group]:
    """The sums for one set of transmitters that run together."""
    members = {s: m for s in senders if (m := everywhere.get((use.position, s.transmitter)))}
    spacing_cm = use.exposure.antenna_spacing_cm
    for method in rules.sums:
        shares = {s: share for s, each in members.items() if (share := each.share(method, s))}
        if len(shares) < 2:
            continue
        ratios = [share.term.ratio for share in shares.values() if share.term]
        ratio: float | None = None
        verdict: Verdict = "evaluation-required"
        if len(ratios) == len(shares):
            ratio, passed = method.total(ratios, spacing_cm)
            if passed:
                verdict = _resting_on(share.check for share in shares.values())
        # The mobile members are over the limit whatever else runs beside them.
        if not passes(verdict) and not method.is_shortcut:
            known = [members[sender].known_ratio(method, sender) for sender in shares]
            verdict = verdict if method.total(known, spacing_cm)[1] else "exceeds-limit"
        group = Group(tuple(shares), method, tuple(shares.values()), ratio, verdict)
        if group.passed or not method.is_shortcut:
            yield group
        if group.passed and method.is_shortcut:
            return


def sums_pass(
    rules: RuleSet, terms: Iterable[Sequence[float | None]], spacing_cm: float | None
) -> bool:
    """What `combine` would come to, from the bare terms of each sum. A search asks only this."""
    for method, each in zip(rules.sums, terms, strict=True):
        if len(each) > 1:
            passed = None not in each and method.total(cast("list[float]", each), spacing_cm)[1]
            if passed == method.is_shortcut:
                return passed
    return True


def groups_of(device: Device, among: Container[Placed] | None = None) -> list[tuple[Use, Together]]:
    """Every set of transmitters that run together, or those with a member among some."""
    return [
        (use, senders)
        for use in device.uses
        for senders in use.groups
        if among is None or any((use.position, each.transmitter) in among for each in senders)
    ]


def rule_on(device: Device, emitters: Sequence[Emitter]) -> tuple[Ruling, ...]:
    rulings = []
    for rules in (RULE_SETS[name] for name in device.rules):
        findings = tuple(find_all(rules, emitters, device.prefer))
        members = members_of(findings)
        groups = (g for use, each in groups_of(device) for g in combine(rules, use, each, members))
        rulings.append(Ruling(rules, findings, tuple(groups)))
    return tuple(rulings)
