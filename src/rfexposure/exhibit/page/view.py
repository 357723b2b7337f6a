"""What the templates are given: the assessment, arranged as the pages show it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.distances import Bystanders, Reach, reach
from rfexposure.assessment.power import ADDED_CHAINS, ASSUMED_GAIN
from rfexposure.assessment.power_steps import power_steps
from rfexposure.assessment.results import Advice, Check, Emitter, Finding, Group, Ruling, Verdict
from rfexposure.device.model.blocks import Exposure, Identity, Report
from rfexposure.exhibit.page import declared
from rfexposure.exhibit.page.declared import Measurement, Separation, grouped
from rfexposure.quantities.digits import apart
from rfexposure.rules.core.records import Choice, Method, Regulator, RuleSet, Sum
from rfexposure.rules.core.working import PrintedTable, Step


@dataclass(frozen=True)
class Route:
    method: Method | Sum
    state: str
    """`relied`, `term`, `spare`, `failed` or `inapplicable`."""
    reasons: tuple[str, ...] = ()

    @property
    def is_relied_on(self) -> bool:
        return self.state in ("relied", "term")


@dataclass(frozen=True)
class MarkedTable:
    table: PrintedTable
    used: frozenset[tuple[int, int]]


@dataclass(frozen=True)
class Worked:
    emitter: Emitter
    steps: tuple[Step, ...]
    check: Check | None = None


@dataclass(frozen=True)
class Results:
    """The checks that one route decides, all in one unit."""

    method: Method
    checks: tuple[Check, ...]
    worst: Check
    plotted: tuple[Check, ...]
    """The worst mode of each transmitter, worst first."""
    compliance_cm: float | None


@dataclass(frozen=True)
class Part:
    """One regulator's share of the exhibit."""

    rules: RuleSet
    regulator: Regulator
    identifier: str | None
    verdict: Verdict
    passed: bool
    routes: tuple[Route, ...]
    tables: tuple[MarkedTable, ...]
    workings: tuple[tuple[Method, tuple[Worked, ...]], ...]
    results: tuple[Results, ...]
    unshown: tuple[Finding, ...]
    """Modes for which something that must be shown has no check at all."""
    failing: tuple[str, ...]
    """The transmitters and groups that do not pass."""
    groups: tuple[Group, ...]
    sums: tuple[tuple[Sum, tuple[Group, ...]], ...]
    worst_groups: tuple[Group, ...]
    """One for each kind of sum."""
    reach: Reach | None
    for_bystanders: tuple[Check, ...]
    """At their distance, the worst check of each transmitter."""
    groups_for_bystanders: tuple[Group, ...]


@dataclass(frozen=True)
class Exhibit:
    device: Identity
    exposure: Exposure
    report: Report
    fingerprint: str
    verdict: Verdict
    passed: bool
    is_draft: bool
    parts: tuple[Part, ...]
    emitters: tuple[Emitter, ...]
    transmitters: dict[str, list[Emitter]]
    categories: list[str]
    has_several_antennas: bool
    separations_cm: tuple[float, ...]
    is_auto: bool
    separations: tuple[Separation, ...]
    bystanders: Bystanders | None
    antennas: str | None
    losses: dict[str, list[str]]
    duty_factors: dict[str, list[str]]
    measurements: tuple[Measurement, ...]
    groups: tuple[tuple[str, ...], ...]
    alone: tuple[str, ...]
    """The transmitters that are in no group."""
    powers: tuple[Worked, ...]
    assumptions: tuple[str, ...]
    advice: tuple[Advice, ...]


def exhibit_of(assessment: Assessment) -> Exhibit:
    device, emitters = assessment.device, assessment.emitters
    parts = tuple(_part(ruling, assessment) for ruling in assessment.rulings)
    worked = {id(w.emitter) for part in parts for _, each in part.workings for w in each}
    transmitters = grouped(emitters, lambda emitter: emitter.source.transmitter)
    for modes in transmitters.values():
        if not any(id(mode) in worked for mode in modes):
            worked.add(id(max(modes, key=lambda mode: mode.emission.eirp_mw)))
    distant = "fixed" if device.exposure.category == "fixed" else "mobile"
    radios = [emitter.source.radio for emitter in emitters]
    return Exhibit(
        device=device.identity,
        exposure=device.exposure,
        report=device.report,
        fingerprint=device.fingerprint,
        verdict=assessment.verdict,
        passed=assessment.passed,
        is_draft=any(part.regulator.lacks_identifier(device.identity) for part in parts),
        parts=parts,
        emitters=emitters,
        transmitters=transmitters,
        categories=sorted({"portable" if e.emission.is_portable else distant for e in emitters}),
        has_several_antennas=any(radio.gains_dbi[1:] for radio in radios),
        separations_cm=tuple(sorted({e.emission.separation_cm for e in emitters})),
        is_auto=any(source.separation_cm is None for source in device.sources),
        separations=declared.separations(transmitters),
        bystanders=assessment.bystanders,
        antennas=declared.antennas(emitters),
        losses=declared.made_up_of(device.inputs_json, "cable_loss", " + "),
        duty_factors=declared.made_up_of(device.inputs_json, "duty_cycle", " × "),
        measurements=declared.measurements(transmitters),
        groups=device.groups,
        alone=tuple(name for name in transmitters if not any(name in g for g in device.groups)),
        powers=tuple(Worked(e, tuple(power_steps(e.power))) for e in emitters if id(e) in worked),
        assumptions=_assumptions(assessment),
        advice=assessment.advice,
    )


def _margin(check: Check) -> float:
    return check.outcome.margin_db


def _worst_of_each(checks: Iterable[Check]) -> list[Check]:
    by_transmitter = grouped(checks, lambda check: check.emitter.source.transmitter)
    return [min(each, key=_margin) for each in by_transmitter.values()]


def _part(ruling: Ruling, assessment: Assessment) -> Part:
    rules, identity, far = ruling.rules, assessment.device.identity, reach(ruling)
    is_one_of_many = len({emitter.source.transmitter for emitter in assessment.emitters}) > 1
    others = [
        r
        for r in (assessment.bystanders.rulings if assessment.bystanders else ())
        if r.rules is rules
    ]
    deciding = [check for finding in ruling.findings for check in finding.deciding]
    terms = [share.check for group in ruling.groups for share in group.shares if share.check]
    cells = [cell for check in deciding + terms for cell in check.outcome.working().cells]
    workings = []
    for method in rules.methods:
        own = grouped((c for c in deciding if c.method.id == method.id), lambda c: c.method)
        checks = [check for each in own.values() for check in _worst_of_each(each)]
        checks += [check for check in terms if check.method.id == method.id]
        unique = {id(check): check for check in checks}.values()
        for cited, each in grouped(unique, lambda check: check.method).items():
            workings.append(
                (cited, tuple(Worked(c.emitter, _steps(c, is_one_of_many), c) for c in each))
            )
    by_route = grouped(deciding, lambda c: (c.method, c.outcome.symbol, c.outcome.unit))
    sums = grouped(ruling.groups, lambda group: group.method)
    failing = [f.emitter.source.transmitter for f in ruling.findings if not f.passed]
    failing += [" + ".join(group.transmitters) for group in ruling.groups if not group.passed]
    return Part(
        rules=rules,
        regulator=rules.regulator,
        identifier=rules.regulator.identifier_of(identity),
        verdict=ruling.verdict,
        passed=ruling.passed,
        routes=(
            *(_route(method, ruling, deciding, terms) for method in rules.methods),
            *(_sum_route(method, groups) for method, groups in sums.items()),
        ),
        tables=tuple(
            MarkedTable(table, frozenset((cell.row, cell.column) for cell in used))
            for table, used in grouped(cells, lambda cell: cell.table).items()
        ),
        workings=tuple(workings),
        results=tuple(_results(checks, far) for checks in by_route.values()),
        unshown=tuple(finding for finding in ruling.findings if finding.is_unshown),
        failing=tuple(dict.fromkeys(failing)),
        groups=ruling.groups,
        sums=tuple((method, tuple(groups)) for method, groups in sums.items()),
        worst_groups=tuple(
            max(groups, key=lambda g: g.ratio or float("inf")) for groups in sums.values()
        ),
        reach=far,
        for_bystanders=tuple(
            _worst_of_each(c for r in others for f in r.findings for c in f.deciding)
        ),
        groups_for_bystanders=tuple(group for other in others for group in other.groups),
    )


def _steps(check: Check, is_one_of_many: bool) -> tuple[Step, ...]:
    outcome = check.outcome
    value, limit = apart(outcome.value, outcome.limit)
    if outcome.rounded_value is not None:
        value, limit = f"{outcome.rounded_value:.1f}", f"{outcome.limit:.1f}"
    sign = "≤" if outcome.passed else ">"
    numbers = f"{value} {sign} {limit} {outcome.unit}"
    steps = (
        replace(step, name="distance_alone")
        if is_one_of_many and step.name == "compliance_distance"
        else step
        for step in outcome.working().steps
    )
    return *steps, Step("comparison", outcome.symbol, numbers, "")


def _results(checks: list[Check], far: Reach | None) -> Results:
    plotted, method = sorted(_worst_of_each(checks), key=_margin), checks[0].method
    distance_cm = (
        far.distance_cm if far and far.is_for_device and method.kind == "density" else None
    )
    return Results(method, (*checks,), plotted[0], (*plotted,), distance_cm)


def _route(method: Method, ruling: Ruling, deciding: list[Check], terms: list[Check]) -> Route:
    checks = [f.checks[method.id] for f in ruling.findings if not f.reason_against(method.id)]
    cited = max((check.method for check in checks), key=lambda m: len(m.clause), default=method)
    for state, used in ("relied", deciding), ("term", terms):
        if any(check.method.id == method.id and check.outcome.passed for check in used):
            return Route(cited, state)
    if not checks:
        reasons = dict.fromkeys(f.reason_against(method.id) or "" for f in ruling.findings)
        return Route(method, "inapplicable", tuple(reasons))
    return Route(cited, "spare" if any(c.outcome.passed for c in checks) else "failed")


def _sum_route(method: Sum, groups: list[Group]) -> Route:
    passed = all(group.passed for group in groups)
    return Route(method, "relied" if passed else "failed")


def _assumptions(assessment: Assessment) -> tuple[str, ...]:
    rulings = assessment.rulings
    marks = [m for r in rulings for f in r.findings for check in f.deciding for m in check.marks]
    failing = [finding for ruling in rulings for finding in ruling.findings if not finding.passed]
    marks += [m for f in failing for reason in f.inapplicable.values() for m in reason.marks]
    marks += [mark for ruling in rulings for group in ruling.groups for mark in group.marks]
    if any(emitter.power.is_gain_assumed for emitter in assessment.emitters):
        marks.insert(0, ASSUMED_GAIN)
    if any(emitter.source.chains for emitter in assessment.emitters):
        marks.insert(0, ADDED_CHAINS)
    statements = [mark.statement for mark in marks if isinstance(mark, Choice)]
    return tuple(
        dict.fromkeys(statements + [w.message for w in assessment.warnings if w.is_printed])
    )
