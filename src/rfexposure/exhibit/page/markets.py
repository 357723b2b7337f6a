"""An exhibit for many markets: what they have in common, and their limits in one figure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfexposure.assessment.results import Check, Ruling
from rfexposure.exhibit.page.declared import grouped
from rfexposure.exhibit.page.part import MarkedTable, Part, Worked
from rfexposure.rules.core.records import Method

_OF_A_DISH = (
    "wavelength",
    "aperture",
    "efficiency",
    "greater_efficiency",
    "near_extent",
    "far_start",
)


def _figures(part: Part) -> object:
    checks = (check for results in part.results for check in results.checks)
    return (
        [(c.method.title, id(c.emitter), c.outcome.value, c.outcome.limit) for c in checks],
        [
            (g.method.title, g.label, [s.term and s.term.ratio for s in g.shares])
            for g in part.groups
        ],
        [finding.emitter.source.label for finding in part.unshown],
        [(dish.likeness, dish.check.outcome.unit) for dish in part.dishes],
        part.tier_rows,
    )


def with_twins(parts: Sequence[Part]) -> tuple[Part, ...]:
    """Only a market that certifies nothing leans on another's figures."""
    figures = list(map(_figures, parts))
    twins = (parts[figures.index(each)] for each in figures)
    return tuple(
        part
        if twin is part or part.regulator.identifier or twin.regulator.identifier
        else replace(part, same_as=twin.regulator)
        for part, twin in zip(parts, twins, strict=True)
    )


def worked_once(parts: Sequence[Part]) -> tuple[Part, ...]:
    """A later market leaves out a working whose every formula, and a dish whose size, is worked."""
    formulas: set[tuple[str, str]] = set()
    dishes: set[int] = set()

    def new(case: Worked, title: str) -> Iterator[Worked]:
        own = {(title, step.symbols) for step in case.steps}
        if not own <= formulas:
            formulas.update(own)
            is_known = id(case.emitter) in dishes
            if any(step.name in _OF_A_DISH for step in case.steps):
                dishes.add(id(case.emitter))
            yield replace(
                case, steps=tuple(s for s in case.steps if not (is_known and s.name in _OF_A_DISH))
            )

    def workings(part: Part) -> Iterator[tuple[Method, tuple[Worked, ...]]]:
        for method, cases in part.workings:
            if kept := tuple(each for case in cases for each in new(case, method.title)):
                yield method, kept

    return tuple(replace(part, workings=tuple(workings(part))) for part in parts)


def tables_of(parts: Sequence[Part]) -> tuple[MarkedTable, ...]:
    """Rule sets that share levels share one table, which cites the source of each."""
    marked = (each for part in parts for each in part.tables)
    tables = []
    for alike in grouped(marked, lambda each: replace(each.table, citation="")).values():
        citation = "; ".join(dict.fromkeys(each.table.citation for each in alike))
        used = frozenset(cell for each in alike for cell in each.used)
        tables.append(MarkedTable(replace(alike[0].table, citation=citation), used))
    return tuple(tables)


def overlaid(rulings: Sequence[Ruling]) -> tuple[tuple[str, tuple[Check, ...]], ...]:
    """By market, checks of the one kind that most markets have: a density, if that will do."""
    kinds: dict[str, dict[str, list[Check]]] = {}
    for ruling in rulings:
        densities = [check for finding in ruling.findings if (check := finding.density)]
        others = [
            c
            for f in ruling.findings
            for c in f.deciding
            if c.method.kind in ("exemption", "measurement")
        ]
        for check in densities + others:
            kind = "density" if check.outcome.spread else check.outcome.unit
            if kind in ("density", "mW", "W/kg", "V/m", "A/m"):
                kinds.setdefault(kind, {}).setdefault(ruling.rules.regulator.name, []).append(check)
    best = max(kinds, key=lambda kind: (len(kinds[kind]), kind == "density"), default=None)
    if best is None or len(kinds[best]) < 2:
        return ()

    def worst_of_each(checks: list[Check]) -> tuple[Check, ...]:
        modes = grouped(checks, lambda check: check.emitter.source.transmitter).values()
        worst = (max(each, key=lambda check: check.outcome.ratio) for each in modes)
        return tuple(sorted(worst, key=lambda check: -check.outcome.ratio))

    return tuple((name, worst_of_each(checks)) for name, checks in kinds[best].items())
