"""What a reviewer asks of a wireless charger, and of a transmitter whose service has a cap."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfexposure.assessment.gains import cap_of
from rfexposure.assessment.results import Emitter, Finding, Ruling
from rfexposure.device.resolved import Device, Source
from rfexposure.quantities.cellular import uplinks_holding
from rfexposure.quantities.digits import decibels, power
from rfexposure.quantities.units import power_db
from rfexposure.rules.core.records import Cap, Caution, Checklist

# A cap is stated in watts and met in dBm, as 23.98 dBm for 250 mW.
_ROUNDING_DB = 0.005


def checklists(device: Device, ruling: Ruling) -> Iterator[tuple[list[Finding], Checklist]]:
    """For each charger, its findings in every mode and position, and the rule set's conditions."""
    chargers: dict[str, list[Finding]] = {}
    for finding in (f for f in ruling.findings if f.emitter.source.radio.charger):
        chargers.setdefault(finding.emitter.source.transmitter, []).append(finding)
    groups = [{s.transmitter for s in g} & set(chargers) for use in device.uses for g in use.groups]
    for name, findings in chargers.items():
        if make := ruling.rules.charger_checklist:
            partners = {other for group in groups if name in group for other in group} - {name}
            own, *others = (
                [f.emitter.emission for f in chargers[n]] for n in (name, *sorted(partners))
            )
            yield findings, make(own, others)


def inquiries(device: Device, ruling: Ruling) -> Iterator[tuple[str, Caution]]:
    for findings, checklist in checklists(device, ruling):
        name = findings[0].emitter.source.transmitter
        sums_pass = all(group.passed for group in ruling.groups if name in group.transmitters)
        if checklist.caution and sums_pass and all(finding.passed for finding in findings):
            yield name, checklist.caution


def over_cap_db(emitter: Emitter, cap: Cap) -> float:
    """0 for one that is within it."""
    over_db = power_db(emitter.power.max_eirp_mw / cap.limit.eirp_mw)
    return over_db if over_db > _ROUNDING_DB else 0


def _cap_left_out(source: Source, device: Device) -> Cap | None:
    if source.band.name:
        return None
    band = replace(source.band, numbers=uplinks_holding(source.band))
    return cap_of(replace(source, band=band), device.rules)


def gain_cautions(device: Device, emitters: Sequence[Emitter]) -> Iterator[tuple[str, Caution]]:
    worst: dict[tuple[str, Cap, str | None], tuple[float, Emitter]] = {}
    for emitter in emitters:
        source = emitter.source
        if emitter.allowance and not emitter.allowance.bound_by:
            message = "no antenna gain passes everything, so the one shown is only a stand-in"
            yield source.transmitter, Caution("auto-gain-fails", message, is_printed=True)
        elif emitter.allowance and not emitter.allowance.cap:
            if cap := _cap_left_out(source, device):
                message = (
                    f"it lies in a band whose service has a cap ({cap.clause}), but does not name "
                    "that band, so the gain found ignores the cap; type the band by name, like "
                    "band: LTE 12, or the cap under radiated_limit"
                )
                yield source.name, Caution("cap-not-applied", message)
        elif (cap := cap_of(source, device.rules)) and emitter.power.max_eirp_mw:
            key = source.transmitter, cap, source.band.name
            if (over_db := over_cap_db(emitter, cap)) > worst.get(key, (0,))[0]:
                worst[key] = over_db, emitter
        elif source.radio.radiated_limit:
            message = "radiated_limit was not used, since no antenna gain is given"
            yield source.transmitter, Caution("setting-unused", message)
    for (_, cap, _), (over_db, emitter) in worst.items():
        message = (
            f"the {cap.limit.kind} is {decibels(over_db)} dB above the service's cap of "
            f"{power(cap.limit.power_mw)}{f' ({cap.clause})' if cap.clause else ''}; the verdict "
            "on exposure does not cover that"
        )
        yield emitter.source.label, Caution("over-service-cap", message, is_printed=True)
