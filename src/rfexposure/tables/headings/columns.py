"""What a column of a power table holds, from the words and the unit of its heading together."""

import re
import unicodedata
from dataclasses import dataclass, replace

from rfexposure.quantities import parsers
from rfexposure.quantities.duty import RATES, SECONDS
from rfexposure.quantities.spelling import unit_key
from rfexposure.tables.headings.chain_labels import Chain
from rfexposure.tables.headings.parts import (
    GAIN_UNITS,
    POWER_UNITS,
    Heading,
    is_unit,
    read_heading,
)

LABEL, CHANNEL, TEXT, CHAIN, RADIO = "mode name", "channel", "antenna", "chain", "radio"
MEASURED, TARGET, MAXIMUM, SETTING = "measured power", "target power", "declared maximum", "setting"
LOW, HIGH = "lower band edge", "upper band edge"
PULSE, PULSE_RATE, DUTY_DB = "pulse width", "pulse rate", "duty cycle in dB"
DISTANCE, FIELD_DISTANCE = "distance", "measuring distance"
# The lab's own results, which are compared with ours.
DENSITY, LIMIT, RATIO, FIGURE, SAFE_DISTANCE = (
    "density",
    "limit",
    "ratio",
    "result",
    "safe distance",
)
UNCLEAR, UNUSED, ASIDE = "unclear", "not used", "not needed"

CONDUCTED = (MEASURED, TARGET, MAXIMUM, SETTING)
RADIATED = ("eirp", "erp", "field_strength")
POWERS = (*CONDUCTED, "eirp", "erp")
RESULTS = (DENSITY, LIMIT, RATIO, FIGURE, SAFE_DISTANCE)
NAMES = (LABEL, CHANNEL, TEXT, CHAIN, RADIO)
WORDS = (*NAMES, UNUSED, ASIDE)
HEADINGS = (
    "Mode, Channel, Frequency (MHz), Conducted power (dBm), Max tune-up power (dBm), "
    "Tune-up tolerance (dB), EIRP (dBm), Antenna gain (dBi), Duty cycle (%), Separation (mm)"
)

_POWER = {"power", "output", "input", "conducted", "average", "peak", "max", "total", "measured"}
_POWER |= {"burst", "transmitter", "antenna", "chain", "per", "time", "frame", "mimo", "carrier"}
_POWER |= {"available", "into", "terminal", "terminals", "result", "test", "channel", "calculated"}
_POWER |= {"reading"}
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
_LABEL |= {"section"}
_DISTANCE = {"distance", "separation", "min", "test", "exposure", "evaluation", "antenna", "user"}
_DISTANCE |= {"body", "human", "from", "low", "between", "person", "result", "target"}
_DUTY = {"duty", "cycle", "factor", "factors", "ratio", "max", "transmitter", "division"}
_NOT_NEEDED = {"psd", "margin", "verdict", "note", "estimated", "receiver", "wavelength"}
_BESIDE_THE_POWER = {"uncertainty", "evm", "papr", "par", "ripple", "flatness", "snr", "isolation"}
_MAY_CHANGE_POWER = {"power", "factor", "correction", "offset", "attenuation", "attenuator"}
_MAY_CHANGE_POWER |= {"amplifier", "multiplier", "backoff", "beamforming", "carriers"}
_MAY_CHANGE_POWER |= {"elements", "sectors"}


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    role: str
    """One of the names above, or the transmitter key that the column gives."""
    parts: Heading

    @property
    def unit(self) -> str:
        """From the heading, for the cells that have none."""
        return self.parts.unit

    @property
    def chain(self) -> Chain | None:
        chain = self.parts.chain
        return chain if chain and not chain.is_total else None

    def says(self, *words: str) -> bool:
        return not self.parts.words.isdisjoint(words)

    @property
    def is_total(self) -> bool:
        return self.says("total", "mimo") or bool(self.parts.chain and not self.chain)

    @property
    def is_per_chain(self) -> bool:
        return self.says("per") and self.says("antenna", "chain", "transmitter")

    @property
    def is_averaged(self) -> bool:
        """It holds the duty cycle already."""
        return self.says("time", "frame")

    @property
    def is_clear(self) -> bool:
        return self.role not in (UNCLEAR, UNUSED)


def read_column(index: int, heading: str, first_cell: str = "") -> Column:
    parts = read_heading(heading)
    cell = unicodedata.normalize("NFKC", first_cell[:200])
    after_number = re.match(r"[\W\d]*\d ?([^\s\d(±+]+)", cell)
    in_cell = after_number[1] if after_number else ""
    is_label = parts.words and parts.words <= _LABEL - {"band"}
    role = LABEL if is_label else _role(parts, unit_key(parts.unit or in_cell * is_unit(in_cell)))
    if role in (UNCLEAR, DUTY_DB, "frequency") and not parts.unit and _input(parts, ""):
        role = _role(parts, "")  # The cell is at fault, and is refused where it is read.
    if role == "frequency" and not parts.unit and "frequency" not in parts.words:
        role = CHANNEL if "channel" in parts.words else role
    has_level = re.search(r"[0-9].*(?:±|\+/?-|~|\bto\b)|[0-9] ?[-–] ?[0-9]", cell)
    is_tolerance = parts.words - {"tuneup", "range"} == {"tolerance"}
    if role == "tune_up" and has_level and not cell.startswith(("+", "±")):
        # "8 ± 1" repeats the power, whatever the heading says.
        if "±" in cell or "+" in cell or unit_key(parts.unit) != "db":
            role, parts = MAXIMUM, replace(parts, unit="dBm")
    elif role == MAXIMUM and is_tolerance and cell and not has_level:
        # Under "Tolerance (dBm)" labs write 8 ± 1, and also just the 1.
        role = "tune_up" if cell.startswith(("±", "+/-", "+-")) else UNCLEAR
        parts = replace(parts, unit="dB")
    return Column(index, heading, role, parts)


def _role(parts: Heading, unit: str) -> str:
    words = parts.words
    is_per_hertz = "dbm" in words and any(word.endswith("hz") for word in (*words, unit))
    if is_per_hertz or words & _NOT_NEEDED:
        return ASIDE
    if not unit and words == {"safe"}:
        return ASIDE
    if "greater" in words and unit in POWER_UNITS:
        return FIGURE
    return _result(parts, unit) or _input(parts, unit) or _name(parts, unit)


def _result(parts: Heading, unit: str) -> str | None:
    words, is_length = parts.words, unit in parsers.METRES
    if unit in parsers.DENSITIES and words >= {"safe", "distance"}:
        return ASIDE
    is_level = unit in POWER_UNITS or unit in parsers.DENSITIES
    if (is_length or words & {"distance", "separation"}) and not is_level:
        return SAFE_DISTANCE if words & {"safe", "calculated", "limit", "density"} else None
    if ("ratio" in words and not words & {"duty", "gain"}) or (
        unit == "%" and words & {"limit", "density"}
    ):
        return RATIO
    if "limit" in words and "tuneup" not in words:
        # A cap on power or gain belongs to the radio service, and is no exposure limit.
        is_cap = words & {"eirp", "erp", "conducted", "output", "gain"} and "exempt" not in words
        return ASIDE if is_cap or unit.startswith("db") else LIMIT
    if unit in parsers.DENSITIES or ("density" in words and not unit):
        return UNUSED if "measured" in words else DENSITY
    if unit in ("w/kg", "mw/g"):
        return UNUSED
    if (
        not unit
        and words & {"sar", "result", "calculated", "exempt"}
        and not words & _MAY_CHANGE_POWER
    ):
        return UNUSED if words & {"measured", "reported"} else FIGURE
    return None


def _input(parts: Heading, unit: str) -> str | None:
    words, is_power = parts.words, unit in POWER_UNITS

    def only(role: str, *allowed: set[str]) -> str:
        return role if not words.difference(*allowed) else UNCLEAR

    if "per" in words and not words & {"antenna", "chain", "transmitter"} and is_power:
        return UNCLEAR
    if "input" in words and "antenna" not in words and (is_power or "power" in words):
        return UNCLEAR  # It may be what goes into an amplifier.
    if "prf" in words or ("pulse" in words and (unit in RATES or "rate" in words)):
        return PULSE_RATE
    if "pulse" in words and (unit in SECONDS or words & {"width", "length"}):
        return PULSE
    if unit in parsers.HERTZ:
        return _frequency(words)
    if "gain" in words or unit in parsers.GAINS or (unit in GAIN_UNITS and "antenna" in words):
        return UNCLEAR if is_power else only("antenna_gain", _GAIN)
    for key in ("eirp", "erp"):
        if key in words:
            return only(key, _RADIATED) if is_power or not unit else UNCLEAR
    if (
        words & {"target"}
        and (is_power or "power" in words or not unit)
        and "tolerance" not in words
    ):
        return only(TARGET, _POWER, {"target", "tuneup"})
    if words & {"tuneup", "tolerance"}:
        role = MAXIMUM if is_power or (not unit and "power" in words) else "tune_up"
        return only(
            role, _POWER - {"measured"}, {"tuneup", "tolerance", "range", "target", "limit"}
        )
    if "setting" in words:
        return only(SETTING, _POWER, {"setting"}) if is_power else ASIDE
    is_plain = (words or parts.chain or parts.variant) and words <= _POWER and words != {"result"}
    if is_plain and (is_power or words & {"power", "conducted"}):
        return MEASURED if is_power or not unit else UNCLEAR
    if words >= {"field", "strength"} or re.match(r"db[uμm]?v/m", unit):
        return only(
            "field_strength",
            _POWER,
            {"field", "strength", "e", "electric", "emission", "radiated", "fundamental"},
        )
    if unit == "db" and words & {"duty", "division"} and words - {"correction"} <= _DUTY:
        return DUTY_DB
    if "duty" in words:
        is_share = unit in ("", "%", *parsers.FACTORS)
        return only("duty_cycle", _DUTY) if is_share else UNCLEAR
    if "loss" in words:
        return only(
            "cable_loss", {"loss", "cable", "transmitter", "total", "antenna", "min", "net"}
        )
    if words & {"distance", "separation"}:
        if "measured" in words:
            return only(FIELD_DISTANCE, {"distance", "measured"})
        return only("separation" if "separation" in words else DISTANCE, _DISTANCE)
    if (
        "count" in words
        and words <= {"count", "antenna", "chain", "transmitter", "mimo", "outputs"}
    ) or words in ({"mimo"}, {"ntx"}, {"nant"}):
        return "chains"
    if is_power or (unit == "db" and not words & _BESIDE_THE_POWER) or words & _MAY_CHANGE_POWER:
        return UNCLEAR
    return _frequency(words) if "frequency" in words else None


def _frequency(words: frozenset[str]) -> str:
    if words & {"bandwidth", "width", "rbw", "vbw", "spacing", "scs", "separation"}:
        return LABEL
    if words & {"tolerance", "deviation", "offset", "error", "drift", "stability"}:
        return UNUSED
    if words & {"low", "min"} and not words & {"high", "max"}:
        return LOW
    if words & {"high", "max"} and not words & {"low", "min"}:
        return HIGH
    return "band" if "band" in words else "frequency"


def _name(parts: Heading, unit: str) -> str:
    words = parts.words
    if words & {"radio", "transmitter"} and words <= {"radio", "transmitter", "type", "name"}:
        return RADIO
    if words & {"bandwidth", "width"}:
        return LABEL
    if "channel" in words:
        return CHANNEL
    if words & {*_LABEL, "radio"} or words == {"net"}:
        return LABEL
    if "chain" in words and words <= {"chain", "antenna", "id", "index"}:
        return CHAIN
    if "antenna" in words and words <= {"antenna", "type", "model", "description"}:
        return TEXT
    return (
        ASIDE
        if words <= {"item", "index"} and not (unit or parts.variant or parts.chain)
        else UNUSED
    )
