"""What a column of a power table holds, from its heading and its unit."""

import re
import unicodedata
from dataclasses import dataclass

from rfexposure.quantities import parsers
from rfexposure.quantities.spelling import unit_key

LABEL, CHANNEL, TEXT, CHAIN = "mode name", "channel", "antenna", "chain"
MEASURED, TARGET, MAXIMUM = "measured power", "target power", "declared maximum"
UNCLEAR, UNUSED = "unclear", "not used"
POWER_ROLES = (MEASURED, TARGET, MAXIMUM, "eirp", "erp", "field_strength")
WORDS = (LABEL, CHANNEL, TEXT, CHAIN, UNUSED)
HEADINGS = (
    "Mode, Channel, Frequency (MHz), Conducted power (dBm), Max tune-up power (dBm), "
    "Tune-up tolerance (dB), EIRP (dBm), Antenna gain (dBi), Duty cycle (%), Separation (mm)"
)

_POWER_UNITS = {*parsers.WATTS, *parsers.POWER_LEVELS}
_UNITS = {*_POWER_UNITS, *parsers.HERTZ, *parsers.GAINS, "db", "%", "mm", "cm", "m", "in"}
_NOISE = {"rf", "tx", "the", "of", "incl", "including", "with", "level", "value", "no", "number"}
_POWER_WORDS = {"power", "pwr", "output", "conducted", "average", "avg", "av", "rms", "peak", "pk"}
_POWER_WORDS |= {"max", "maximum", "total", "measured", "transmit", "burst"}
_LABEL_WORDS = {"mode", "modulation", "technology", "rate", "band", "name", "protocol"}
_CHAIN_WORDS = {"chain", "port", "path", "core"}
_GAIN_WORDS = {"gain", "antenna", "ant", "max", "maximum", "peak", "directional"}


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    role: str
    """One of the names above, or the transmitter key that the column gives."""
    unit: str
    """From the heading, for the cells that have none."""


def is_unit(text: str) -> bool:
    key = unit_key(unicodedata.normalize("NFKC", text))
    return key in _UNITS or bool(re.fullmatch(r"(?:db)?[uμm]?v/m(?:(?:@|at)[0-9.,]+c?m)?", key))


def read_heading(index: int, heading: str, first_cell: str = "") -> Column:
    name, unit = _name_and_unit(unicodedata.normalize("NFKC", heading[:200]))
    cell = unicodedata.normalize("NFKC", first_cell[:200])
    in_cell = re.sub(r".*[0-9] ?", "", cell) if re.match(r"\W*[0-9]", cell) else ""
    name = re.sub(r"tune[\W_]*up", "tuneup", name.lower().replace(".", ""))
    words = set(re.findall(r"[^\W_]+", name)) - _NOISE
    is_label = words and words <= _LABEL_WORDS - {"band"}
    role = (
        LABEL if is_label else _role(words, unit_key(unit or (in_cell if is_unit(in_cell) else "")))
    )
    # Under "Tolerance (dBm)" labs write 8 ± 1, and also just the 1.
    is_bare = "tolerance" in words and not re.search(r"[0-9].*(?:±|\+/?-)", cell)
    if role == MAXIMUM and is_bare and not words & {"power", "max", "maximum"}:
        role = UNCLEAR
    if role in (TEXT, CHAIN) and re.search(r"(?:no|number|#) of|^#", name):
        role = UNUSED  # A count, not a name.
    return Column(index, heading, role, unit)


def _name_and_unit(heading: str) -> tuple[str, str]:
    for gap in re.finditer(r"(?: in)?[\s(\[_/,]+", heading):
        unit = re.sub(r"[()\[\]]", "", heading[gap.end() :]).strip()
        if is_unit(unit):
            return heading[: gap.start()], unit
    return heading, ""


def _role(words: set[str], unit: str) -> str:
    is_power = unit in _POWER_UNITS
    if words & {"limit", "limits", "margin", "threshold", "result", "verdict", "setting"}:
        # A "tune-up limit" is a declared maximum, and "Result (dBm)" is some power or other.
        if "tuneup" not in words:
            return UNCLEAR if is_power and "result" in words else UNUSED
        words = words - {"limit"}
    if "tuneup" in words or "tolerance" in words:
        rest = words - _POWER_WORDS - {"tuneup", "tolerance", "range", "declared"}
        if rest or "measured" in words:
            return UNCLEAR
        return MAXIMUM if is_power or (not unit and "power" in words) else "tune_up"
    for key in ("eirp", "erp"):
        if key in words:
            return key if words - _POWER_WORDS == {key} else UNCLEAR
    if words & {"target", "nominal", "rated", "declared"}:
        rest = words - _POWER_WORDS - {"target", "nominal", "rated", "declared"}
        return UNCLEAR if rest else TARGET
    if words and words <= _POWER_WORDS and (is_power or words & {"power", "pwr", "conducted"}):
        return MEASURED
    if words >= {"field", "strength"}:
        return "field_strength"
    if "gain" in words or unit in parsers.GAINS:
        if words & {"numeric", "linear"}:
            return UNUSED
        return "antenna_gain" if words <= _GAIN_WORDS else UNCLEAR
    if "duty" in words:
        return "duty_cycle" if words <= {"duty", "cycle", "max", "maximum"} else UNCLEAR
    if "loss" in words:
        return "cable_loss" if words <= {"loss", "cable", "feeder"} else UNCLEAR
    if words & {"separation", "distance"}:
        # A bare "Distance" may be where the field was measured, 3 m away.
        is_plain = "separation" in words and words <= {"separation", "distance", "min", "minimum"}
        return "separation" if is_plain else UNCLEAR
    if is_power or "power" in words:
        return UNCLEAR
    if words & {"bandwidth", "bw", "width"}:
        return LABEL
    if words & {"frequency", "freq", "f"} or unit in parsers.HERTZ:
        return "band" if "band" in words else "frequency"
    if words & {"channel", "ch", "chan"}:
        return CHANNEL
    if words & _LABEL_WORDS:
        return LABEL
    if words & _CHAIN_WORDS and words <= _CHAIN_WORDS | {"antenna", "ant", "id", "index"}:
        return CHAIN
    return TEXT if words and words <= {"antenna", "ant", "type"} and words != {"type"} else UNUSED
