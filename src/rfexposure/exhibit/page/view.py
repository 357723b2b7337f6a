"""What the templates are given: the assessment, arranged as the pages show it."""

from dataclasses import dataclass, replace

from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.distances import Bystanders
from rfexposure.assessment.power import ADDED_CHAINS, ASSUMED_GAIN
from rfexposure.assessment.power_steps import power_steps
from rfexposure.assessment.results import Advice, Check, Emitter, Verdict, are_many_markets
from rfexposure.device.model.blocks import Exposure, Identity
from rfexposure.device.model.report import Report
from rfexposure.device.resolved import in_position
from rfexposure.exhibit.page import declared, densities, gains, markets, readings
from rfexposure.exhibit.page.declared import Measurement, Separation, grouped
from rfexposure.exhibit.page.part import MarkedTable, Part, Worked, once_each, part_of
from rfexposure.exhibit.page.positions import Position, least_claim, positions_of
from rfexposure.rules.checks.far_field import REFLECTION_FACTORS
from rfexposure.rules.core.records import Checklist, Choice, Mark


@dataclass(frozen=True)
class Exhibit:
    device: Identity
    exposure: Exposure
    report: Report
    fingerprint: str
    verdict: Verdict
    passed: bool
    is_draft: bool
    has_examples: bool
    parts: tuple[Part, ...]
    has_markets: bool
    overlaid: tuple[tuple[str, tuple[Check, ...]], ...]
    tables: tuple[MarkedTable, ...]
    uses: tuple[Position, ...]
    """The positions, or one with no name."""
    positions: tuple[Position, ...]
    tiers: list[str]
    reflections: dict[str, float]
    emitters: tuple[Emitter, ...]
    declared: tuple[Emitter, ...]
    """Each mode once, unless its positions change it."""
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
    surveys: tuple[readings.Survey, ...]
    checklists: tuple[tuple[str, Checklist], ...]
    closed_regions: dict[str, list[str]]
    allowed: tuple[Emitter, ...]
    capped: tuple[gains.Capped, ...]
    groups: tuple[tuple[str, ...], ...]
    powers: tuple[Worked, ...]
    assumptions: tuple[str, ...]
    advice: tuple[Advice, ...]


def exhibit_of(assessment: Assessment) -> Exhibit:
    device, emitters = assessment.device, assessment.judged
    parts = markets.with_twins([part_of(ruling, assessment) for ruling in assessment.rulings])
    parts = markets.worked_once(parts)
    has_markets = are_many_markets([part.regulator for part in parts])
    transmitters = grouped(emitters, lambda emitter: emitter.source.transmitter)
    uses, as_declared = positions_of(assessment), declared.once_each(emitters)
    exposures = [use.exposure for use in uses]
    allowed, capped = gains.allowed(assessment), gains.capped(assessment)
    caps = [row.cap for row in capped] + [e.allowance.cap for e in allowed if e.allowance]
    return Exhibit(
        device=device.identity,
        exposure=least_claim(device),
        report=device.report,
        fingerprint=device.fingerprint,
        verdict=assessment.verdict,
        passed=assessment.passed,
        is_draft=device.has_examples
        or any(part.regulator.lacks_identifier(device.identity) for part in parts),
        has_examples=device.has_examples,
        parts=parts,
        has_markets=has_markets,
        overlaid=markets.overlaid(assessment.rulings) if has_markets else (),
        tables=markets.tables_of(parts),
        uses=uses,
        positions=uses if uses[0].name else (),
        tiers=sorted({exposure.population for exposure in exposures}),
        reflections={
            e.reflection: REFLECTION_FACTORS[e.reflection] for e in exposures if e.reflection
        },
        emitters=emitters,
        declared=tuple({id(each): each for each in as_declared.values()}.values()),
        transmitters=transmitters,
        categories=sorted(set(map(_category, emitters))),
        has_several_antennas=any(emitter.source.radio.gains_dbi[1:] for emitter in emitters),
        separations_cm=tuple(sorted({e.emission.separation_cm for e in emitters})),
        is_auto=any(source.separation_cm is None for source in device.sources),
        separations=tuple(
            replace(each, names=tuple(in_position(name, use.name) for name in each.names))
            for use in uses
            for each in use.separations
        ),
        bystanders=assessment.bystanders,
        antennas=declared.antennas(emitters),
        losses=declared.made_up_of(device.inputs_json, "cable_loss", " + "),
        duty_factors=declared.made_up_of(device.inputs_json, "duty_cycle", " × "),
        measurements=declared.measurements(transmitters),
        surveys=readings.surveys(assessment, transmitters),
        checklists=readings.conditions(assessment),
        closed_regions=densities.closed_regions(assessment.rulings),
        allowed=allowed,
        capped=capped,
        groups=tuple(dict.fromkeys(group for use in uses for group in use.groups)),
        powers=_powers(parts, transmitters, as_declared),
        assumptions=_assumptions(assessment, [mark for cap in caps if cap for mark in cap.marks]),
        advice=assessment.advice,
    )


def _category(emitter: Emitter) -> str:
    if emitter.emission.is_portable:
        return "portable"
    return "fixed" if emitter.emission.exposure.category == "fixed" else "mobile"


def _powers(
    parts: tuple[Part, ...], transmitters: declared.Transmitters, as_declared: dict[int, Emitter]
) -> tuple[Worked, ...]:
    """Those that are worked for a route come first, and then the strongest of each transmitter."""
    worked = [w.emitter for part in parts for _, each in part.workings for w in each]
    worked += [max(modes, key=lambda m: m.emission.eirp_mw) for modes in transmitters.values()]
    emitters = {id(each): each for each in (as_declared[id(emitter)] for emitter in worked)}
    return once_each(Worked(each, tuple(power_steps(each.power))) for each in emitters.values())


def _assumptions(assessment: Assessment, of_caps: list[Mark]) -> tuple[str, ...]:
    rulings = assessment.rulings
    marks = [m for r in rulings for f in r.findings for check in f.shown for m in check.marks]
    failing = [finding for ruling in rulings for finding in ruling.findings if not finding.passed]
    marks += [m for f in failing for reason in f.inapplicable.values() for m in reason.marks]
    marks += [mark for ruling in rulings for group in ruling.groups for mark in group.marks]
    if any(emitter.power.is_gain_assumed for emitter in assessment.judged):
        marks.insert(0, ASSUMED_GAIN)
    if any(emitter.source.chains for emitter in assessment.judged):
        marks.insert(0, ADDED_CHAINS)
    statements = [mark.statement for mark in marks + of_caps if isinstance(mark, Choice)]
    return tuple(
        dict.fromkeys(statements + [w.message for w in assessment.warnings if w.is_printed])
    )
