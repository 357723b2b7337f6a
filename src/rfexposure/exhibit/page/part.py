"""One regulator's share of an exhibit: its routes, limits, workings, results and sums."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.results import (
    Check,
    Emitter,
    Finding,
    Group,
    Ruling,
    Verdict,
    worst_rulings,
)
from rfexposure.device.resolved import in_position
from rfexposure.exhibit.page import densities
from rfexposure.exhibit.page.conditions import Conditions, conditions_of
from rfexposure.exhibit.page.declared import briefly, grouped
from rfexposure.exhibit.page.densities import DishTable, Reaches, TierRow
from rfexposure.exhibit.page.rows import Row, Shortlist
from rfexposure.quantities.digits import against
from rfexposure.rules.core.records import Method, Regulator, RuleSet, Sum
from rfexposure.rules.core.working import PrintedTable, Step


@dataclass(frozen=True)
class Route:
    method: Method | Sum
    state: str
    """`relied`, `term`, `shown`, `met`, `spare`, `failed` or `inapplicable`."""
    reasons: tuple[str, ...] = ()

    @property
    def is_relied_on(self) -> bool:
        return self.state in ("relied", "term")


@dataclass(frozen=True)
class MarkedTable:
    table: PrintedTable
    used: frozenset[tuple[int, int]]

    @property
    def rows(self) -> list[int]:
        return sorted({row for row, _ in self.used})

    def heading_of(self, row: int) -> str | None:
        """Such as its tier, in a table that holds both."""
        return next((cells[0] for cells in self.table.rows[row::-1] if len(cells) == 1), None)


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
    rows: tuple[Row[Check], ...]
    """Those of the checks that its table prints."""
    worst: Check
    plotted: tuple[Check, ...]
    """The worst mode of each transmitter in each position, worst first."""
    compliance_cm: float | None


@dataclass(frozen=True)
class Part:
    """One regulator's share of the exhibit."""

    rules: RuleSet
    regulator: Regulator
    identifier: str | None
    verdict: Verdict
    passed: bool
    margin_db: float | None
    is_worst: bool
    judged: frozenset[str]
    disabled: tuple[str, ...]
    """The names of the modes that are sold there, and of those that are not."""
    conditions: Conditions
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
    reaches: Reaches
    tier_rows: tuple[tuple[str, TierRow], ...]
    """Both tiers' distances, where a reviewer expects them."""
    dishes: tuple[DishTable, ...]
    for_bystanders: tuple[Check, ...]
    """At their distance, the worst check of each transmitter."""
    groups_for_bystanders: tuple[Group, ...]
    same_as: Regulator | None = None
    """An earlier part with the same figures, which need not be printed twice."""


def _margin(check: Check) -> float:
    return check.outcome.margin_db


def _sum(group: Group) -> float:
    return group.ratio or float("inf")


def _worst_of_each(checks: Iterable[Check]) -> list[Check]:
    by_transmitter = grouped(checks, lambda check: check.emitter.source.placed)
    return [min(each, key=_margin) for each in by_transmitter.values()]


def parts_of(assessment: Assessment, shortlist: Shortlist | None = None) -> list[Part]:
    shortlist = shortlist or Shortlist(assessment)
    return [_part(ruling, assessment, shortlist) for ruling in assessment.rulings]


def _part(ruling: Ruling, assessment: Assessment, shortlist: Shortlist) -> Part:
    rules, identity = ruling.rules, assessment.device.identity
    far, dishes = densities.reaches(ruling), densities.dishes(ruling, shortlist)
    is_one_of_many = len({emitter.source.transmitter for emitter in assessment.judged}) > 1
    others = [
        r
        for r in (assessment.bystanders.rulings if assessment.bystanders else ())
        if r.rules is rules
    ]
    deciding = [check for finding in ruling.findings for check in finding.deciding]
    shown = [check for finding in ruling.findings for check in finding.shown]
    terms = [share.check for group in ruling.groups for share in group.shares if share.check]
    beside = terms + [dish.check for dish in dishes]
    cells = [cell for check in shown + beside for cell in check.outcome.working().cells]
    workings = []
    for method in rules.methods:
        own = sorted((c for c in shown if c.method.id == method.id), key=_margin)
        checks = _worst_of_each(own) + [check for check in beside if check.method.id == method.id]
        for cited, each in grouped(checks, lambda check: check.method).items():
            cases = (Worked(c.emitter, _steps(c, is_one_of_many), c) for c in each)
            workings.append((cited, once_each(cases)))
    needed = {id(case.emitter) for _, cases in workings for case in cases}
    needed |= {id(share.finding.emitter) for group in ruling.groups for share in group.shares}
    by_route = grouped(shown, lambda c: (c.method, c.outcome.symbol, c.outcome.unit))
    sums = grouped(ruling.groups, lambda group: group.method)
    sources = (finding.emitter.source for finding in ruling.findings if not finding.passed)
    failing = [in_position(source.transmitter, source.position) for source in sources]
    failing += [group.label for group in ruling.groups if not group.passed]
    there = (check for other in others for f in other.findings for check in f.deciding)
    at_distance = grouped(there, lambda check: check.emitter.source.transmitter)
    sums_there = grouped((g for r in others for g in r.groups), lambda g: (g.method, g.senders))
    sold = (finding.emitter.source.label for finding in ruling.findings)
    return Part(
        rules=rules,
        regulator=rules.regulator,
        identifier=rules.regulator.identifier_of(identity),
        verdict=ruling.verdict,
        passed=ruling.passed,
        margin_db=ruling.margin_db,
        is_worst=any(ruling is each for each in worst_rulings(assessment.rulings)),
        judged=frozenset(finding.emitter.source.name for finding in ruling.findings),
        disabled=briefly(ruling.disabled(assessment.emitters), sold),
        conditions=conditions_of(assessment, shortlist, ruling),
        routes=(
            *(_route(method, ruling, deciding, terms) for method in rules.methods),
            *(_sum_route(method, groups) for method, groups in sums.items()),
        ),
        tables=tuple(
            MarkedTable(table, frozenset((cell.row, cell.column) for cell in used))
            for table, used in grouped(cells, lambda cell: cell.table).items()
        ),
        workings=tuple(workings),
        results=tuple(_results(each, far, shortlist, needed) for each in by_route.values()),
        unshown=tuple(finding for finding in ruling.findings if finding.is_unshown),
        failing=tuple(dict.fromkeys(failing)),
        groups=ruling.groups,
        sums=tuple((method, tuple(groups)) for method, groups in sums.items()),
        worst_groups=tuple(max(groups, key=_sum) for groups in sums.values()),
        reaches=far,
        tier_rows=densities.tier_rows(ruling),
        dishes=dishes,
        for_bystanders=tuple(min(each, key=_margin) for each in at_distance.values()),
        groups_for_bystanders=tuple(max(each, key=_sum) for each in sums_there.values()),
    )


def once_each(cases: Iterable[Worked]) -> tuple[Worked, ...]:
    """The first, and each later one that has a step which none before it has.

    A check is worked through to its comparison; a power only as far as its last new step.
    """
    seen: set[str] = set()
    kept = []
    for case in cases:
        if new := [number for number, step in enumerate(case.steps) if step.name not in seen]:
            seen.update(step.name for step in case.steps)
            kept.append(case if case.check else replace(case, steps=case.steps[: new[-1] + 1]))
    return tuple(kept)


def _steps(check: Check, is_one_of_many: bool) -> tuple[Step, ...]:
    outcome = check.outcome
    value, limit = against(outcome.value, outcome.limit, outcome.unit)
    value = value.removesuffix(limit[limit.rfind(" ") :]) if outcome.unit else value
    if outcome.rounded_value is not None:
        value, limit = f"{outcome.rounded_value:.1f}", f"{outcome.limit:.1f}"
    sign = "≤" if outcome.passed else ">"
    numbers = f"{value} {sign} {limit}"
    steps = (
        replace(step, name="distance_alone")
        if is_one_of_many and step.name == "compliance_distance"
        else step
        for step in outcome.working().steps
    )
    return *steps, Step("comparison", outcome.symbol, numbers, "")


def _results(checks: list[Check], far: Reaches, shortlist: Shortlist, needed: set[int]) -> Results:
    plotted, method = sorted(_worst_of_each(checks), key=_margin), checks[0].method
    is_known = method.kind == "density" and far and all(each.is_for_device for _, each in far)
    distance_cm = max(each.to_keep_cm for _, each in far) if is_known else None
    rows = shortlist.of(
        checks,
        lambda check: check.emitter,
        lambda check: -_margin(check),
        lambda check: not check.outcome.passed,
        needed,
    )
    return Results(method, (*checks,), rows, plotted[0], (*plotted,), distance_cm)


def _route(method: Method, ruling: Ruling, deciding: list[Check], terms: list[Check]) -> Route:
    checks = [f.checks[method.id] for f in ruling.findings if not f.reason_against(method.id)]
    cited = max((check.method for check in checks), key=lambda m: len(m.clause), default=method)
    for state, used in ("relied", deciding), ("term", terms):
        if any(check.method.id == method.id and check.outcome.passed for check in used):
            return Route(cited, state)
    if not checks:
        reasons = dict.fromkeys(f.reason_against(method.id) or "" for f in ruling.findings)
        return Route(method, "inapplicable", tuple(reasons))
    if any(c.method.id == method.id for f in ruling.findings if f.passed for c in f.shown):
        return Route(cited, "shown")
    if method.kind == "ceiling":
        return Route(cited, "met" if all(check.outcome.passed for check in checks) else "failed")
    return Route(cited, "spare" if any(c.outcome.passed for c in checks) else "failed")


def _sum_route(method: Sum, groups: list[Group]) -> Route:
    passed = all(group.passed for group in groups)
    return Route(method, "relied" if passed else "failed")
