"""The results JSON, format 1. Keys may be added here; none is ever renamed or removed."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any, get_args

from rfexposure.assessment.results import (
    Advice,
    Change,
    Emitter,
    Finding,
    Group,
    Headroom,
    Ruling,
    Share,
)
from rfexposure.device.model.blocks import Population
from rfexposure.device.resolved import Device, Origin
from rfexposure.inputs.errors import Problem
from rfexposure.rules.core.records import Method
from rfexposure.rules.core.spread import Spread

FORMAT = 1
Json = dict[str, Any]

_HEADROOM_KEYS = {
    "power": "max_power_dbm",
    "gain": "max_gain_dbi",
    "duty": "max_duty_percent",
    "distance": "min_separation_cm",
}


def dumps(content: Json) -> str:
    """ASCII only, so that any console, pipe or editor takes it whole."""
    return json.dumps({"format": FORMAT, **content}, indent=1, allow_nan=False) + "\n"


def document(devices: Iterable[Json], problems: Iterable[Problem] = ()) -> str:
    return dumps({"devices": list(devices), "errors": [asdict(problem) for problem in problems]})


def inputs(device: Device) -> Any:
    return json.loads(device.inputs_json)


def _names(emitter: Emitter) -> Json:
    source = emitter.source
    return {"transmitter": source.transmitter, "mode": source.mode, "position": source.position}


def source(emitter: Emitter) -> Json:
    emission, power = emitter.emission, emitter.power
    return _names(emitter) | {
        "available_mw": emission.available_mw,
        "eirp_mw": emission.eirp_mw or None,
        "erp_mw": emission.erp_mw or None,
        "separation_cm": emission.separation_cm,
        "band_mhz": [emission.band.low_mhz, emission.band.high_mhz],
        "gain_dbi": power.gain_dbi,
        "duty_cycle": power.radio.duty_cycle,
        **({"gain_bound_by": emitter.allowance.bound_by} if emitter.allowance else {}),
        "origins": {key: _origin(each) for key, each in emitter.source.origins.items()},
    }


def _origin(origin: Origin) -> Json:
    return {"file": origin.file, "line": origin.line} | (
        {"cell": origin.cell} if origin.cell else {}
    )


def ruling(ruling: Ruling) -> Json:
    return {
        "rules": ruling.rules.id,
        "verdict": ruling.verdict,
        "margin_db": ruling.margin_db,
        "checks": [_check(f, method) for f in ruling.findings for method in ruling.rules.methods],
        "groups": [_group(group) for group in ruling.groups],
    }


def _check(finding: Finding, method: Method) -> Json:
    entry = _names(finding.emitter) | {"method": method.id}
    if reason := finding.reason_against(method.id):
        return entry | {"applicable": False, "reason": reason, "relied_on": False}
    check = finding.checks[method.id]
    outcome = check.outcome
    is_deciding = any(check is each for each in finding.deciding)
    entry |= {
        "applicable": True,
        "frequency_mhz": outcome.frequency_mhz,
        "value": outcome.value,
        "limit": outcome.limit,
        "unit": outcome.unit.replace("²", "2"),
        "ratio": outcome.ratio,
        "margin_db": outcome.margin_db,
        "passed": outcome.passed,
        "relied_on": is_deciding and outcome.passed,
        "deciding": is_deciding,
    }
    extras = {
        "rounded_value": outcome.rounded_value,
        "min_distance_cm": outcome.min_distance_cm,
        "max_gain_dbi": outcome.max_gain_dbi,
    }
    entry |= {key: value for key, value in extras.items() if value is not None}
    return entry | (_spread(outcome.spread()) if outcome.spread else {})


def _spread(spread: Spread) -> Json:
    tiers = get_args(Population)
    entry: Json = {f"min_distance_{tier}_cm": spread.distances_cm.get(tier) for tier in tiers}
    if dish := spread.regions:
        entry |= {
            "surface": dish.surface,
            "near_field": dish.near_field,
            "far_field": dish.far_field,
            "to_ground": dish.to_ground,
            "feed": dish.feed,
            "near_field_extent_m": dish.near_field_extent_cm / 100,
            "far_field_distance_m": dish.far_field_distance_cm / 100,
        }
    return entry


def _group(group: Group) -> Json:
    modes = [each.modes and sorted(each.modes, key=str) for each in group.senders]
    return {
        "transmitters": list(group.transmitters),
        **({"modes": modes} if any(modes) else {}),
        "position": group.position,
        "method": group.method.id,
        "ratio": group.ratio,
        "margin_db": group.margin_db,
        "passed": group.passed,
        "terms": [_term(share) for share in group.shares],
    }


def _term(share: Share) -> Json:
    method, ratio = (share.term.method, share.term.ratio) if share.term else (None, None)
    source = share.finding.emitter.source
    return {
        "transmitter": source.transmitter,
        "mode": source.mode,
        "method": method,
        "ratio": ratio,
    }


def headroom(headroom: Headroom) -> Json:
    values = {str(kind): change.value for kind, change in headroom.limits.items()}
    positions = [
        {
            "position": name,
            "margin_db": own.margin_db,
            "min_separation_cm": next((change.value for change in own.limits.values()), None),
        }
        for name, own in headroom.positions.items()
    ]
    return {
        "transmitter": headroom.transmitter,
        "mode": next((change.mode for change in headroom.limits.values()), None),
        "margin_db": headroom.margin_db,
        **{key: values.get(kind) for kind, key in _HEADROOM_KEYS.items()},
        **_bound_by(headroom.limits.get("power")),
        **({"positions": positions} if positions else {}),
    }


def advice(advice: Advice) -> Json:
    changes = [
        {
            "transmitter": c.transmitter,
            "mode": c.mode,
            "change_db": c.db,
            "value": c.value,
            "unit": c.unit,
            **({"position": c.position} if c.position else {}),
        }
        for c in advice.changes
    ]
    entry = {"kind": advice.kind, "message": advice.message, "changes": changes}
    return entry | _bound_by(next(iter(advice.changes), None))


def _bound_by(change: Change | None) -> Json:
    return (
        {"bound_by": [rules.id for rules in change.bound_by]} if change and change.bound_by else {}
    )
