"""The gains that were found for a grant, and those that were declared against a service's cap."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rfexposure.assessment.advice.products import over_cap_db
from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.gains import cap_of
from rfexposure.assessment.results import Emitter
from rfexposure.exhibit.page.declared import grouped
from rfexposure.exhibit.page.rows import Row, Shortlist
from rfexposure.quantities.digits import frequency
from rfexposure.rules.core.records import Cap


@dataclass(frozen=True)
class Capped:
    emitter: Emitter
    cap: Cap
    radiated_mw: float
    """The greatest ERP or EIRP, as the cap is, without the duty cycle."""
    is_within: bool


def _strongest(emitters: list[Emitter]) -> list[Emitter]:
    """Each mode once, whatever its positions."""
    alike = grouped(emitters, lambda emitter: emitter.source.name).values()
    return [max(each, key=lambda emitter: emitter.power.max_eirp_mw) for each in alike]


def allowed(assessment: Assessment) -> tuple[Emitter, ...]:
    return tuple(_strongest([emitter for emitter in assessment.judged if emitter.allowance]))


def _lowness(emitter: Emitter) -> float:
    return -emitter.allowance.gain_dbi if emitter.allowance else 0


def _loss(emitter: Emitter) -> float:
    return emitter.source.radio.loss_db


def allowed_rows(emitters: Sequence[Emitter], shortlist: Shortlist) -> tuple[Row[Emitter], ...]:
    return shortlist.of(emitters, lambda emitter: emitter, _lowness)


def by_band(judged: Sequence[Emitter], shortlist: Shortlist) -> Iterator[Emitter]:
    """For a notice that cannot list every mode: for each band, what holds for all modes in it.

    A transmitter of which some modes have a gain of their own keeps its list.
    """
    for modes in grouped(judged, lambda emitter: emitter.source.transmitter).values():
        if not (shortlist.is_short and all(mode.allowance for mode in modes)):
            yield from _strongest([mode for mode in modes if mode.allowance])
            continue
        for name, own in grouped(modes, lambda mode: shortlist.band(mode.source)).items():
            bands = [mode.source.band for mode in own]
            span = min(band.low_mhz for band in bands), max(band.high_mhz for band in bands)
            is_named = all(band.name == name for band in bands)
            others = (mode for mode in modes if not (is_named and mode.source.band.name))
            there = own + [mode for mode in others if mode.source.band.meets(*span)]
            lowest, loss_db = max(there, key=_lowness), max(map(_loss, there))
            radio = lowest.source.radio.model_copy(update={"loss_db": loss_db})
            mode = name if is_named else frequency(*span)
            yield replace(lowest, source=replace(lowest.source, mode=mode, radio=radio))


def capped_rows(rows: Sequence[Capped], shortlist: Shortlist) -> tuple[Row[Capped], ...]:
    return shortlist.of(
        rows,
        lambda row: row.emitter,
        lambda row: row.radiated_mw,
        lambda row: not row.is_within,
        apart=lambda row: row.cap,
    )


def capped(assessment: Assessment) -> tuple[Capped, ...]:
    rules, rows = assessment.device.rules, []
    stated = [e for e in assessment.judged if not e.allowance and e.power.max_eirp_mw]
    by_cap = grouped(stated, lambda emitter: cap_of(emitter.source, rules))
    for cap, emitter in ((cap, e) for cap, each in by_cap.items() if cap for e in _strongest(each)):
        radiated_mw = emitter.power.max_eirp_mw * cap.limit.power_mw / cap.limit.eirp_mw
        rows.append(Capped(emitter, cap, radiated_mw, not over_cap_db(emitter, cap)))
    order = {id(emitter): index for index, emitter in enumerate(stated)}
    return tuple(sorted(rows, key=lambda row: order[id(row.emitter)]))
