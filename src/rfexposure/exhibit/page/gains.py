"""The gains that were found for a grant, and those that were declared against a service's cap."""

from dataclasses import dataclass

from rfexposure.assessment.advice.products import over_cap_db
from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.gains import cap_of
from rfexposure.assessment.results import Emitter
from rfexposure.exhibit.page.declared import grouped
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


def capped(assessment: Assessment) -> tuple[Capped, ...]:
    rules, rows = assessment.device.rules, []
    stated = [e for e in assessment.judged if not e.allowance and e.power.max_eirp_mw]
    by_cap = grouped(stated, lambda emitter: cap_of(emitter.source, rules))
    for cap, emitter in ((cap, e) for cap, each in by_cap.items() if cap for e in _strongest(each)):
        radiated_mw = emitter.power.max_eirp_mw * cap.limit.power_mw / cap.limit.eirp_mw
        rows.append(Capped(emitter, cap, radiated_mw, not over_cap_db(emitter, cap)))
    order = {id(emitter): index for index, emitter in enumerate(stated)}
    return tuple(sorted(rows, key=lambda row: order[id(row.emitter)]))
