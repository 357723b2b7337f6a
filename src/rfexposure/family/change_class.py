"""The likely class of a design change: a hint for the TCB, who decides."""

from collections.abc import Iterator

from rfexposure.assessment.as_json import Json
from rfexposure.assessment.results import passes
from rfexposure.digits import decibels
from rfexposure.units import power_db

Hint = tuple[str, str]

# Less than this is a respelling, such as 20 dBm for 100.0 mW.
_SAME_DB = 0.005
# Channels this close to a new one are taken to be of its band.
_SAME_BAND = 1.1
_PAPERWORK = (
    "report.",
    "confirmed",
    "prefer",
    "rules",
    "duty_basis",
    "exposure.basis",
    "measured.report",
)
_ISED_CLASSES = (
    ("c4pc", "a module in a host", "device.hmn device.contains"),
    (
        "c2pc",
        "hardware or its placing",
        "antenna antenna_gain mimo cable_loss coil separation exposure measured",
    ),
    (
        "c3pc",
        "what firmware usually sets (if the hardware changed too, it is C2PC)",
        "device.fvin conducted_power measured_power eirp erp field_strength tune_up duty_cycle "
        "band frequency simultaneous mode transmitter",
    ),
    ("c1pc", "the model", "device.model device.hvin device.pmn device.name"),
)


def change_class(old: Json, new: Json, inputs: list[Json], ruling: Json) -> Json | None:
    judge = {"fcc": _fcc, "ised": _ised}.get(ruling["regulator"])
    if judge is None or ruling["new"] is None:
        return None
    keys = [change["key"] for change in inputs if not change["key"].startswith(_PAPERWORK)]
    if not passes(ruling["new"]["verdict"]):
        hint = (
            "not-permissive",
            "the new design does not pass, and no permissive change covers that",
        )
    elif ruling["old"] is None:
        hint = "new-application", "the earlier design was not assessed for this regulator"
    elif not keys or old["fingerprint"] == new["fingerprint"]:
        hint = "none", "nothing about the product changed"
    else:
        hint = judge(old, new, keys, ruling)
    return {"class": hint[0], "reason": hint[1]}


def _fcc(old: Json, new: Json, keys: list[str], ruling: Json) -> Hint:
    reasons = [*_new_identity(old, new, "fcc_id", "FCC ID"), *_beyond_grant(old, new)]
    if reasons:
        return "new-application", f"{reasons[0]} (47 CFR 2.1043)"
    if worse := next(_worsened(old, new, ruling), None):
        return "class-ii", f"{worse}, but the device still complies (47 CFR 2.1043)"
    return "class-i", "nothing that this statement reports is worse (47 CFR 2.1043)"


def _ised(old: Json, new: Json, keys: list[str], ruling: Json) -> Hint:
    if reason := next(_new_identity(old, new, "ic", "IC number"), None):
        return "new-application", f"{reason} (RSP-100)"
    beyond = next(_beyond_grant(old, new), None)
    caveat = f". Ask whether it needs a new certification, since {beyond}" if beyond else ""
    for name, subject, triggers in _ISED_CLASSES:
        if changed := [k for k in keys if {k, k.partition(".")[0]} & set(triggers.split())]:
            return name, f"the change of {changed[0]} concerns {subject} (RSP-100){caveat}"
    return "none", "neither the model, the hardware nor the firmware changed"


def _names(side: Json) -> list[str]:
    return list(dict.fromkeys(source["transmitter"] for source in side["sources"]))


def _new_identity(old: Json, new: Json, key: str, label: str) -> Iterator[str]:
    was, now = (side["inputs"]["device"].get(key) for side in (old, new))
    if was and was != now:
        yield f"the {label} changed"
    if len(_names(new)) > len(_names(old)):
        yield (
            f"{next(name for name in _names(new) if name not in _names(old))} is a new transmitter"
        )


def _counterparts(old: Json, new: Json) -> Iterator[tuple[Json, list[Json]]]:
    """Each new source, with the old ones in its band. A renamed transmitter meets them all."""
    names = _names(old)
    for source in new["sources"]:
        name, (low, high) = source["transmitter"], source["band_mhz"]
        yield (
            source,
            [
                other
                for other in old["sources"]
                if (other["transmitter"] == name or name not in names)
                and other["band_mhz"][0] <= high * _SAME_BAND
                and other["band_mhz"][1] >= low / _SAME_BAND
            ],
        )


def _rated_mw(source: Json) -> float:
    return float(source["available_mw"] / source["duty_cycle"])


def _beyond_grant(old: Json, new: Json) -> Iterator[str]:
    for source, others in _counterparts(old, new):
        name, (low, high) = source["transmitter"], source["band_mhz"]
        edges = [edge for other in others for edge in other["band_mhz"]]
        if not edges or low < min(edges) or high > max(edges):
            yield f"{name} reaches new frequencies"
        elif (rise := power_db(_rated_mw(source) / max(map(_rated_mw, others)))) > _SAME_DB:
            yield f"the rated power of {name} is {decibels(rise)} dB higher"


def _worsened(old: Json, new: Json, ruling: Json) -> Iterator[str]:
    for source, others in _counterparts(old, new):
        name = source["transmitter"]
        same_mode = [other for other in others if other["mode"] == source["mode"]] or others
        if source["separation_cm"] < min(other["separation_cm"] for other in same_mode):
            yield f"{name} is closer to people"
        if (rise := power_db(source["eirp_mw"] / max(o["eirp_mw"] for o in same_mode))) > _SAME_DB:
            yield f"the EIRP of {name} is {decibels(rise)} dB higher"
    is_renamed = not set(_names(new)) <= set(_names(old))
    for result in ruling["results"]:
        was, now = result["old"], result["new"]
        if now and not was and not is_renamed:
            yield f"{result['subject']} now run together"
        elif was and now and was["methods"] == now["methods"] and _has_less_margin(was, now):
            yield f"the margin of {result['subject']} is smaller"


def _has_less_margin(was: Json, now: Json) -> bool:
    """For one route only: less power can move a device to a simpler route with less margin."""
    return bool((was["margin_db"] or 0) - (now["margin_db"] or 0) > _SAME_DB)
