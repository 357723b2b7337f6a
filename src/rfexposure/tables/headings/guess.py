"""A guess at what a column means, from the words and the unit of its heading together."""

import re
import unicodedata
from dataclasses import replace

from rfexposure.quantities import parsers
from rfexposure.quantities.duty import RATES, SECONDS
from rfexposure.quantities.spelling import unit_key
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import Column, Meaning
from rfexposure.tables.headings.parts import (
    GAIN_UNITS,
    POWER_UNITS,
    Heading,
    is_one_condition,
    is_unit,
    read_heading,
)

_POWER = {"power", "output", "input", "conducted", "average", "peak", "max", "total", "measured"}
_POWER |= {"burst", "transmitter", "antenna", "chain", "per", "time", "frame", "mimo", "carrier"}
_POWER |= {"available", "into", "terminal", "terminals", "result", "test", "channel", "calculated"}
_POWER |= {"reading", "final", "corrected", "modulated", "detector"}
_RADIATED = _POWER - {"conducted"} | {"eirp", "erp", "tuneup", "tolerance", "target"}
_RADIATED |= {"radiated", "exposure", "net", "equivalent", "isotropic", "isotropically"}
_GAIN = {"gain", "antenna", "max", "peak", "directional", "net", "isotropic", "total"}
_GAIN |= {"transmitter", "per", "chain", "target", "power", "numeric"}
_LABEL = {
    "mode",
    "rate",
    "band",
    "name",
    "bandwidth",
    "parameter",
    "configuration",
    "slot",
    "slots",
}
_LABEL |= {"section", "packet", "rb", "mcs"}
_DISTANCE = {"distance", "separation", "min", "test", "exposure", "evaluation", "antenna", "user"}
_DISTANCE |= {"body", "human", "from", "low", "between", "person", "result", "target"}
_DISTANCE |= {"use", "area", "interest", "point"}
_DUTY = {"duty", "cycle", "factor", "factors", "ratio", "max", "transmitter", "division"}
_NOT_NEEDED = {"psd", "margin", "verdict", "note", "estimated", "receiver", "wavelength"}
_BESIDE_THE_POWER = {"uncertainty", "evm", "papr", "par", "ripple", "flatness", "snr", "isolation"}
_MAY_CHANGE_POWER = {"power", "factor", "correction", "offset", "attenuation", "attenuator"}
_MAY_CHANGE_POWER |= {"amplifier", "multiplier", "backoff", "beamforming", "carriers"}
_MAY_CHANGE_POWER |= {"elements", "sectors"}


def read_column(index: int, heading: str, first_cell: str = "") -> Column:
    parts = read_heading(heading)
    cell = unicodedata.normalize("NFKC", first_cell[:200])
    after_number = re.match(r"[\W\d]*\d ?([^\s\d(±+]+)", cell)
    in_cell = after_number[1] if after_number else ""
    is_label = parts.words and parts.words <= _LABEL - {"band"}
    is_label = is_label or "rb" in parts.words  # "RB offset" places a signal, and corrects nothing.
    is_label = is_label and unit_key(parts.unit) not in POWER_UNITS
    role = (
        roles.LABEL
        if is_label
        else _role(parts, unit_key(parts.unit or in_cell * is_unit(in_cell)))
    )
    if role in (roles.UNCLEAR, roles.DUTY_DB, "frequency") and not parts.unit and _input(parts, ""):
        role = _role(parts, "")  # The cell is at fault, and is refused where it is read.
    if role == "frequency" and not parts.unit and "frequency" not in parts.words:
        role = roles.CHANNEL if "channel" in parts.words else role
    has_level = re.search(r"[0-9].*(?:±|\+/?-|~|\bto\b)|[0-9] ?[-–] ?[0-9]", cell)
    is_tolerance = parts.words - {"tuneup", "range"} == {"tolerance"}
    if role == "tune_up" and has_level and not cell.startswith(("+", "±")):
        # "8 ± 1" repeats the power, whatever the heading says.
        if "±" in cell or "+" in cell or unit_key(parts.unit) != "db":
            role, parts = roles.MAXIMUM, replace(parts, unit="dBm")
    elif role == roles.MAXIMUM and is_tolerance and cell and not has_level:
        # Under "Tolerance (dBm)" labs write 8 ± 1, and also just the 1.
        role = "tune_up" if cell.startswith(("±", "+/-", "+-")) else roles.UNCLEAR
        parts = replace(parts, unit="dB")
    marks = parts.unit, parts.second_unit, parts.at, parts.variant, parts.condition, parts.chain
    return Column(index, heading, Meaning(role, *marks, _traits(heading, parts.words)))


def words_of(column: Column) -> frozenset[str]:
    return read_heading(column.heading).words


def mentions(column: Column, *words: str) -> bool:
    return not words_of(column).isdisjoint(words)


def _traits(heading: str, words: frozenset[str]) -> frozenset[str]:
    implied = {
        "total": "mimo" in words,
        "per chain": "per" in words and words & {"antenna", "chain", "transmitter"},
        "time-averaged": words & {"time", "frame"},
        "includes tolerance": re.search(r"(?i)max|limit|incl|with|\+", heading),
        "with tune-up": words & {"tuneup", "tolerance"},
    }
    return words & roles.TRAITS | {trait for trait, is_so in implied.items() if is_so}


def _role(parts: Heading, unit: str) -> str:
    words = parts.words
    is_per_hertz = "dbm" in words and any(word.endswith("hz") for word in (*words, unit))
    if is_per_hertz or words & _NOT_NEEDED:
        return roles.ASIDE
    if parts.condition and not unit and words <= {"test"}:
        return roles.UNUSED if is_one_condition(parts.condition) else roles.CONDITION
    if words in ({"power", "drift"}, {"power", "supply"}, {"power", "class"}):
        return roles.UNCLEAR if unit in POWER_UNITS else roles.UNUSED
    if not unit and words == {"safe"}:
        return roles.ASIDE
    if "greater" in words and unit in POWER_UNITS:
        return roles.FIGURE
    return _result(parts, unit) or _input(parts, unit) or _name(parts, unit)


def _result(parts: Heading, unit: str) -> str | None:
    words, is_length = parts.words, unit in parsers.METRES
    if unit in parsers.DENSITIES and words >= {"safe", "distance"}:
        return roles.ASIDE
    is_level = unit in POWER_UNITS or unit in parsers.DENSITIES
    if (is_length or words & {"distance", "separation"}) and not is_level:
        return roles.SAFE_DISTANCE if words & {"safe", "calculated", "limit", "density"} else None
    if ("ratio" in words and not words & {"duty", "gain"}) or (
        unit == "%" and words & {"limit", "density"}
    ):
        return roles.RATIO
    if "limit" in words and "tuneup" not in words:
        # A cap on power or gain belongs to the radio service, and is no exposure limit.
        is_cap = words & {"eirp", "erp", "conducted", "output", "gain"} and "exempt" not in words
        return roles.ASIDE if is_cap or unit.startswith("db") else roles.LIMIT
    if unit in parsers.DENSITIES or ("density" in words and not unit):
        return roles.UNUSED if "measured" in words else roles.DENSITY
    if unit in ("w/kg", "mw/g"):
        return roles.UNUSED
    if (
        not unit
        and words & {"sar", "result", "calculated", "exempt"}
        and not words & _MAY_CHANGE_POWER
    ):
        return roles.UNUSED if words & {"measured", "reported"} else roles.FIGURE
    return None


def _input(parts: Heading, unit: str) -> str | None:
    words, is_power = parts.words, unit in POWER_UNITS

    def only(role: str, *allowed: set[str]) -> str:
        return role if not words.difference(*allowed) else roles.UNCLEAR

    if "per" in words and not words & {"antenna", "chain", "transmitter"} and is_power:
        return roles.UNCLEAR
    if "input" in words and "antenna" not in words and (is_power or "power" in words):
        return roles.UNCLEAR  # It may be what goes into an amplifier.
    if "prf" in words or ("pulse" in words and (unit in RATES or "rate" in words)):
        return roles.PULSE_RATE
    if "pulse" in words and (unit in SECONDS or words & {"width", "length"}):
        return roles.PULSE
    if unit in parsers.HERTZ:
        return _frequency(words)
    if "gain" in words or unit in parsers.GAINS or (unit in GAIN_UNITS and "antenna" in words):
        return roles.UNCLEAR if is_power else only("antenna_gain", _GAIN)
    for key in ("eirp", "erp"):
        if key in words:
            return only(key, _RADIATED) if is_power or not unit else roles.UNCLEAR
    if (
        words & {"target"}
        and (is_power or "power" in words or not unit)
        and "tolerance" not in words
    ):
        return only(roles.TARGET, _POWER, {"target", "tuneup"})
    if words & {"tuneup", "tolerance"}:
        role = roles.MAXIMUM if is_power or (not unit and "power" in words) else "tune_up"
        return only(
            role, _POWER - {"measured"}, {"tuneup", "tolerance", "range", "target", "limit"}
        )
    if "setting" in words:
        return only(roles.SETTING, _POWER, {"setting"}) if is_power else roles.ASIDE
    is_marked = words or parts.chain or parts.variant or parts.condition
    is_plain = is_marked and words <= _POWER and words != {"result"}
    if is_plain and (is_power or words & {"power", "conducted"}):
        return roles.MEASURED if is_power or not unit else roles.UNCLEAR
    if words >= {"field", "strength"} or re.match(r"db[uμm]?v/m", unit):
        return only(
            "field_strength",
            _POWER,
            {"field", "strength", "e", "electric", "emission", "radiated", "fundamental"},
        )
    if unit == "db" and words & {"duty", "division"} and words - {"correction"} <= _DUTY:
        return roles.DUTY_DB
    if "duty" in words:
        is_share = unit in ("", "%", *parsers.FACTORS)
        return only("duty_cycle", _DUTY) if is_share else roles.UNCLEAR
    if "loss" in words:
        return only(
            "cable_loss", {"loss", "cable", "transmitter", "total", "antenna", "min", "net"}
        )
    if words & {"distance", "separation"}:
        if "measured" in words:
            return only(roles.FIELD_DISTANCE, {"distance", "measured"})
        return only("separation" if "separation" in words else roles.DISTANCE, _DISTANCE)
    if (
        "count" in words
        and words <= {"count", "antenna", "chain", "transmitter", "mimo", "outputs"}
    ) or words in ({"mimo"}, {"ntx"}, {"nant"}):
        return "chains"
    if is_power or (unit == "db" and not words & _BESIDE_THE_POWER) or words & _MAY_CHANGE_POWER:
        return roles.UNCLEAR
    return _frequency(words) if "frequency" in words else None


def _frequency(words: frozenset[str]) -> str:
    if words & {"bandwidth", "width", "rbw", "vbw", "spacing", "scs", "separation"}:
        return roles.LABEL
    if words & {"tolerance", "deviation", "offset", "error", "drift", "stability"}:
        return roles.UNUSED
    if words & {"low", "min"} and not words & {"high", "max"}:
        return roles.LOW
    if words & {"high", "max"} and not words & {"low", "min"}:
        return roles.HIGH
    return "band" if "band" in words else "frequency"


def _name(parts: Heading, unit: str) -> str:
    words = parts.words
    if words & {"radio", "transmitter"} and words <= {"radio", "transmitter", "type", "name"}:
        return roles.RADIO
    if words & {"bandwidth", "width"}:
        return roles.LABEL
    if "channel" in words:
        return roles.CHANNEL
    if words & {*_LABEL, "radio"} or words == {"net"}:
        return roles.LABEL
    if "chain" in words and words <= {"chain", "antenna", "id", "index"}:
        return roles.CHAIN
    if "antenna" in words and words <= {"antenna", "type", "model", "description"}:
        return roles.TEXT
    return (
        roles.ASIDE
        if words <= {"item", "index"} and not (unit or parts.variant or parts.chain)
        else roles.UNUSED
    )
