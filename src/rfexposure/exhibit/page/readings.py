"""Fields that were read side by side, with every level that they are held against."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from rfexposure.assessment.advice.products import checklists
from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.results import Emitter, Ruling
from rfexposure.device.model.radio import Reading
from rfexposure.exhibit.page.declared import Transmitters, named
from rfexposure.rules.core.records import Checklist


@dataclass(frozen=True)
class Level:
    regulator: str
    kind: str
    """`limit`, `heating`, `nerves` or `half`."""
    fields: Mapping[str, float]


@dataclass(frozen=True)
class Survey:
    names: tuple[str, ...]
    readings: tuple[Reading, ...]
    highest: Mapping[str, float]
    """For E and H, where each was read: of the readings that count."""
    levels: tuple[Level, ...]
    has_nearer: bool
    """Some readings are only printed, since their fields were read at the separation too."""


def conditions(assessment: Assessment) -> tuple[tuple[str, Checklist], ...]:
    return tuple(
        (findings[0].emitter.source.transmitter, checklist)
        for ruling in assessment.rulings
        for findings, checklist in checklists(assessment.device, ruling)
    )


def surveys(assessment: Assessment, transmitters: Transmitters) -> tuple[Survey, ...]:
    def readings_of(emitter: Emitter) -> tuple[Reading, ...]:
        return emitter.source.radio.measured.readings if emitter.source.radio.measured else ()

    found = []
    for name, modes in transmitters.items():
        for readings, names in named({name: modes}, readings_of).items():
            if not readings:
                continue
            own = [mode for mode in modes if readings_of(mode) == readings]
            counted = [r for m in own if m.emission.measured for r in m.emission.measured.readings]
            fields = {q: [value for r in counted if (value := r.field(q))] for q in "EH"}
            levels = [level for r in assessment.rulings for level in _levels(assessment, r, own)]
            highest = {quantity: max(values) for quantity, values in fields.items() if values}
            has_nearer = any(mode.emission.nearer for mode in own)
            found.append(Survey(names, readings, highest, tuple(levels), has_nearer))
    return tuple(found)


def _levels(assessment: Assessment, ruling: Ruling, modes: Sequence[Emitter]) -> Iterator[Level]:
    regulator, own = ruling.rules.regulator.name, set(map(id, modes))
    lowest: dict[str, dict[str, float]] = {}
    checks = (c for f in ruling.findings if id(f.emitter) in own for c in f.checks.values())
    for each in (
        each for check in checks for each in check.outcome.readings if each.quantity != "S"
    ):
        kind = "heating" if ruling.rules.nerve_evaluation else "limit"
        fields = lowest.setdefault("nerves" if each.limit.row.is_for_nerves else kind, {})
        # Where the limit is on S, this is the field of that plane wave.
        level = each.measured / math.sqrt(each.power_ratio)
        fields[each.quantity] = min(level, fields.get(each.quantity, level))
    yield from (Level(regulator, kind, fields) for kind, fields in lowest.items())
    for findings, checklist in checklists(assessment.device, ruling):
        if any(id(finding.emitter) in own for finding in findings):
            yield Level(regulator, "half", checklist.field_bounds)
