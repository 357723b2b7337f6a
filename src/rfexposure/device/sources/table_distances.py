"""A table's column of distances that is not headed Separation.

It may be the safe distance that the lab worked out, so it never moves the separation outward.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from rfexposure.device.model.blocks import Exposure
from rfexposure.device.resolved import Vocabulary
from rfexposure.device.sources.entries import Entry
from rfexposure.inputs.errors import InputError, Remark
from rfexposure.quantities.digits import distance, figure_up
from rfexposure.tables.claims import UNDER_5_MM, Claim
from rfexposure.tables.headings.columns import DISTANCE

_HEAD_IT = "head the column Separation if that is what it is, or else Safe distance"


def repeated(entries: Iterable[Entry]) -> set[Claim]:
    """The distances that are the separation, in one position at least."""
    return {
        claim
        for entry in entries
        if (stated := entry.source.separation_cm) is not None
        for claim in entry.source.claims
        if claim.kind == DISTANCE and _repeats(claim, stated)
    }


def settle_distances(
    entries: Sequence[Entry],
    settled: set[Claim],
    exposure: Exposure,
    rules: Sequence[str],
    vocabulary: Vocabulary,
    remarks: list[Remark],
) -> Iterator[Entry]:
    ours: dict[Claim, list[float]] = {}
    for entry in entries:
        for claim in _open_claims(entry, settled):
            for source in (entry.source, *entry.source.chains):
                ours.setdefault(claim, []).extend(vocabulary.compliance_cm(source, exposure, rules))
    told = set()
    for entry in entries:
        claims = [
            claim
            for claim in _open_claims(entry, settled)
            if not any(map(claim.allows, ours[claim]))
        ]
        for claim in sorted(claims, key=lambda claim: -claim.value):
            nearer = _nearer(entry, claim, ours[claim])
            if (entry.source.transmitter, claim.heading) not in told:
                told.add((entry.source.transmitter, claim.heading))
                message = (
                    f"{claim.cell.place}: {entry.source.label} was judged at the table's "
                    f"{distance(claim.value)}, which is nearer than the separation; {_HEAD_IT}."
                )
                remarks.append(Remark("table-distance-used", message))
            entry = nearer
        yield entry


def _open_claims(entry: Entry, settled: set[Claim]) -> list[Claim]:
    stated = entry.source.separation_cm
    distances = (claim for claim in entry.source.claims if claim.kind == DISTANCE)
    if entry.source.position:
        return [claim for claim in distances if claim not in settled]
    return [claim for claim in distances if stated is None or not _repeats(claim, stated)]


def _repeats(claim: Claim, separation_cm: float) -> bool:
    """7.87 in and 8 in are both 20 cm."""
    if claim.value < separation_cm:
        return separation_cm - claim.value <= 0.001 * separation_cm
    is_rounded_up = claim.span[0] <= separation_cm and claim.value <= 1.02 * separation_cm
    return is_rounded_up or bool(re.match(UNDER_5_MM, claim.cell.text))


def _nearer(entry: Entry, claim: Claim, compliance_cm: list[float]) -> Entry:
    stated = entry.source.separation_cm
    if stated is None or claim.value > stated:
        ours = "".join(
            f" nor our compliance distance of {figure_up(cm)} cm" for cm in compliance_cm[:1]
        )
        separation = f"the separation of {distance(stated)}" if stated is not None else "auto"
        message = f"this is neither {separation}{ours or ' nor a result of ours'}; {_HEAD_IT}"
        raise InputError([claim.cell.problem(message)])
    if entry.source.radio.measured:
        message = f"this is nearer than the {distance(stated)} of the measurement; {_HEAD_IT}"
        raise InputError([claim.cell.problem(message)])
    source = replace(entry.source, separation_cm=claim.value)
    return replace(entry, source=source, typed=entry.typed | {"separation": claim.cell.text})
