"""A lab's own results in its table, against ours, with the slip that would explain a difference."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfexposure.assessment.advice.slips import GAIN_AS_FACTOR, Inputs, likely_slip
from rfexposure.assessment.judge import emitter_of, find
from rfexposure.assessment.load import compliance_cm
from rfexposure.assessment.power import at_full_power
from rfexposure.assessment.results import Emitter, Notice
from rfexposure.device.model.blocks import Exposure
from rfexposure.device.resolved import Device, Source
from rfexposure.quantities import parsers
from rfexposure.quantities.digits import decibels, figure
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import unit_key
from rfexposure.quantities.units import DIPOLE_GAIN_DBI, FREE_SPACE_OHM, power_db, power_ratio
from rfexposure.rules.checks.far_field import far_field_density
from rfexposure.rules.core.records import Outcome
from rfexposure.rules.registry import RULE_SETS
from rfexposure.tables.claims import LEFT_OUT, Claim
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import GAIN, POWER

_MOST_PER_COLUMN = 10
_DIPOLE = power_ratio(DIPOLE_GAIN_DBI)
_W_PER_M2 = {"mW/cm²": 10.0, "W/m²": 1.0}


def differing_results(device: Device, emitters: Sequence[Emitter]) -> Iterator[Notice]:
    sharing: dict[Claim, list[Emitter]] = {}
    for emitter in emitters:
        for claim in emitter.source.claims:
            if claim.kind not in (roles.DISTANCE, LEFT_OUT):
                sharing.setdefault(claim, []).append(emitter)
    counts: dict[tuple[str, str], int] = {}
    for claim, each in sharing.items():
        # A row's figure may be that of one of its chains or antennas, or of all chains.
        sources = [(s, e.emission) for e in each for s in (e.source, *e.source.chains)]
        # The lab may have worked from the table's powers, or from those after a back-off.
        sources[:0] = [(at_full_power(s), e) for s, e in sources if s.radio.back_off_db]
        rules, first = _rules_meant(claim, device), each[0].emission
        ours = [
            x
            for source, emission in sources
            if claim in source.claims
            for x in _figures(claim, source, emission.exposure, emission.separation_cm, rules)
        ]
        if not ours or any(map(claim.allows, ours)):
            continue
        column = claim.cell.file, claim.heading
        counts[column] = counts.get(column, 0) + 1
        if counts[column] <= _MOST_PER_COLUMN:
            slip = _slip(claim, each[0].source, first.exposure, first.separation_cm, rules)
            yield Notice(
                "table-result-differs",
                f"{claim.cell.place}: for {each[0].source.label}, {claim.cell.key} says "
                f"{claim.cell.text}, but we find {_as_typed(ours[0], claim)}."
                + (f" The likely slip: {slip}." if slip else ""),
            )
    for (_, heading), count in counts.items():
        if count > _MOST_PER_COLUMN:
            message = f"{count - _MOST_PER_COLUMN} more figures under {quoted(heading)} differ too."
            yield Notice("table-result-differs", message)


def _rules_meant(claim: Claim, device: Device) -> list[str]:
    """A heading may name its regulator, as in "IC limit"."""
    words = set(re.findall(r"\w+", claim.heading.upper()))
    named = [
        rules
        for rules in RULE_SETS.values()
        if words & {rules.regulator.name.upper(), rules.regulator.identifier_label}
    ]
    ids = [rules.id for rules in named]
    return [name for name in device.rules if name in ids] or ids or list(device.rules)


def _figures(
    claim: Claim, source: Source, exposure: Exposure, at_cm: float, rules: Sequence[str]
) -> list[float]:
    """Each value of ours that the cell could rightly hold, in its unit; the likeliest first."""
    if claim.kind == roles.SAFE_DISTANCE:
        least = list(compliance_cm(source, exposure, rules)) if claim.unit == "cm" else []
        # Labs also state the separation itself as safe.
        return least + [at_cm for cm in least if cm <= at_cm]
    emitter = emitter_of(replace(source, separation_cm=None), exposure, claim.at_cm or at_cm)
    power, emission, duty = emitter.power, emitter.emission, source.radio.duty_cycle
    if claim.kind == GAIN:
        return [power_ratio(gain) for gain in source.radio.gains_dbi]
    if claim.kind in (POWER, "eirp", "erp"):
        peaks = _powers_mw(claim, emitter) if claim.unit == "mW" else []
        return [mw * duty for mw in peaks] + ([] if claim.is_averaged else peaks)
    outcomes = [
        check.outcome
        for name in rules
        for check in sorted(
            find(RULE_SETS[name], emitter, ()).checks.values(),
            key=lambda c: c.method.kind != "density",
        )
        if check.method.kind != "ceiling"
    ]
    steps = [x for o in outcomes if o.rounded_value is not None for x in (o.value, o.rounded_value)]
    if claim.kind == roles.LIMIT:
        limits = [x for o in outcomes for x in _in_unit(o.limit, o, claim)]
        limits += _thresholds_mw(claim, outcomes, power.available_mw)
        # Labs call the figure that is held against 3.0 a threshold too.
        is_either = not claim.unit and re.search("(?i)threshold|calc", claim.heading)
        is_whole = claim.value in (3, 7.5)
        return limits if is_whole or not is_either else steps + limits
    if claim.kind == roles.RATIO:
        return [outcome.ratio for outcome in outcomes]
    cm = emission.separation_cm
    density = _W_PER_M2["mW/cm²"] * far_field_density(emission.eirp_mw, cm) if cm else 0
    if emission.is_beyond_thresholds:
        density = next((o.value * _W_PER_M2[o.unit] for o in outcomes if o.spread), density)
    densities = ([density] if claim.unit else [density / 10, density]) if density else []
    if claim.kind == roles.FIELD or claim.unit == "V/m":
        return [_v_per_m(density)] if density else []
    if claim.kind == roles.DENSITY:
        return densities + ([] if claim.unit else [outcome.ratio for outcome in outcomes])
    if emission.is_portable and not steps and not claim.unit:
        return []  # The figure of a route that is not among the device's rules.
    values = [x for o in outcomes for x in (*_in_unit(o.value, o, claim), o.ratio)]
    return steps + densities + values


def _powers_mw(claim: Claim, emitter: Emitter) -> list[float]:
    """Never the lab's own radiated figure, which would agree with itself."""
    power, radio = emitter.power, emitter.source.radio
    rise = power_ratio(radio.tune_up_db or 0)
    if claim.kind == POWER:
        return [
            power.max_available_mw,
            power.max_available_mw / rise,
            *filter(None, [radio.measured_power_mw]),
        ]
    eirps = (
        [power.calculated_mw * rise, *filter(None, [power.max_of_chains_mw])]
        if power.calculated_mw
        else []
    )
    if not eirps and power.radiated_mw:
        eirps = [power.max_eirp_mw, power.radiated_mw]
    return [mw / (_DIPOLE if claim.kind == "erp" else 1) for mw in eirps]


def _in_unit(value: float, outcome: Outcome, claim: Claim) -> list[float]:
    if outcome.unit in _W_PER_M2:
        w_per_m2 = value * _W_PER_M2[outcome.unit]
        field = _v_per_m(w_per_m2)
        return {"W/m²": [w_per_m2], "V/m": [field], "": [value, field]}.get(claim.unit, [])
    return [value] if claim.unit in ("", outcome.unit) else []


def _v_per_m(w_per_m2: float) -> float:
    """Of a plane wave."""
    return math.sqrt(FREE_SPACE_OHM * w_per_m2)


def _thresholds_mw(claim: Claim, outcomes: Sequence[Outcome], power_mw: float) -> list[float]:
    """A limit on a figure that grows with the power can be printed as a power."""
    if claim.unit != "mW":
        return []
    return [power_mw / o.ratio for o in outcomes if o.rounded_value is not None]


def _slip(
    claim: Claim, source: Source, exposure: Exposure, at_cm: float, rules: Sequence[str]
) -> str | None:
    if claim.kind == GAIN and any(map(claim.allows, source.radio.gains_dbi)):
        return GAIN_AS_FACTOR
    return likely_slip(
        claim,
        Inputs(source, exposure, tuple(rules)),
        lambda each: _figures(claim, each.source, each.exposure, at_cm, each.rules),
        depends_on_rules=claim.kind in (roles.LIMIT, roles.FIGURE, roles.SAFE_DISTANCE),
    )


def _as_typed(ours: float, claim: Claim) -> str:
    key = unit_key(claim.typed_unit)
    if key in parsers.POWER_LEVELS:
        return f"{decibels(power_db(ours) - parsers.POWER_LEVELS[key])} {claim.typed_unit}"
    scales = {**parsers.WATTS, **parsers.DENSITIES, **parsers.METRES}
    shown = ours * 100 if key == "%" else ours / float(scales.get(key, 1))
    return f"{figure(shown)} {claim.typed_unit}".strip()
