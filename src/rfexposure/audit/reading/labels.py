"""What a quantity is: its unit narrows that to a few kinds, and its label chooses among them."""

import re
from functools import lru_cache

from rfexposure.audit.reading.units import FACTOR, NO_UNIT, Measure, Unit, unit_named, without_units
from rfexposure.audit.reading.values import Kind

LIMIT = (
    r"limit|thresh|\bP_? ?th\b|\b(?:S|P|E|H|EIRP|ERP)_?(?:lim|th)\b|exclusion level|reference level"
    r"|exemption level|\blevel$|allow|permi(?:tted|ssible (?!exposure))|requirement$|\bspec\b"
)
THRESHOLD = r"exempt|exclu|thresh|P_? ?th\b"
TUNED = r"tun(?:e|ing)|turn.?up|toleran|declared|rated|upper"
AVERAGED = r"averag|\bav[eg]\b|duty|\bDCF?\b|source.based|frame"
TOTAL = r"\bsum\b|total|(?-i:Σ)|∑|simultaneous|combined|\bTER\b|co-?locat|aggregate"
NAMES_POWER = r"power|output|\bE?I?RP|\bP(?:[a-z]{1,5}|\d)?\b|emission|conducted|\btx\b|tune"
NAMES_DENSITY = r"densit|\bS(?:\d|eq)?\b|\bP_?[dD]\b|\bMPE\b|result|calculat|exposure|value"
_GAIN = r"gain|anti.?log|\bant(?:enna)?\b|^\W*G[a-z]?\b|\bG[at]?\W*$"
_SAFE = (
    r"safe|complian|MPE dist|solv(?:ed|ing)|calculated|required|limit|\b[Rrd]_?(?:min|safe)\b"
    r"|keep.?out|boundary"
)
_DISTANCE = r"dist|separat|\b[Rrd]\b|\bat\W*$|@\W*$|\bleast|spacing|radius|range|\bkept|away"
_NOT_DISTANCE = r"diamet|length|height|width|λ|size|aperture|dimension|near.field|far.field|wavel"
_MARGIN_DB = Unit("dB", Measure.DECIBELS, 1, 10)
_LAST_POWER = re.compile(
    r"(?i)(?P<EIRP>\bEIRP|isotropic\w* radiated|\bP ?[×*x]? ?G\b)|(?P<ERP>\bERP|effective radiated)"
    r"|(?P<POWER>conducted|(?<!RP )available|\bPavail"
    r"|(?<!RP )(?:to|into|at) (?:the )?antenna|at the port)"
)


@lru_cache(maxsize=4096)
def meaning(label: str, unit: Unit | None) -> tuple[Kind, Unit]:
    """The unit comes back too, since a label can put a loose one right: a gain in dB."""
    words = " ".join(without_units(label).split()).rstrip(" :=")

    def says(pattern: str) -> bool:
        return bool(re.search(pattern, words, re.IGNORECASE))

    unit = unit or NO_UNIT
    if (
        unit.measure is Measure.DECIBELS
        and says("gain")
        and not says("beamf|array|amplif|PA |loss")
    ):
        unit = unit_named("dBi")
    elif unit.measure is Measure.NONE and says(r"gain|^\W*G\W*$|anti.?log") and not says("margin"):
        unit = FACTOR
    is_limit = says(LIMIT) and not says(r"margin|(?:/|\bof|\bto) ?(?:the )?(?:MPE )?limit\W*$")
    match unit.measure:
        case Measure.POWER:
            kind = Kind.LIMIT if is_limit else _of_power(words)
        case Measure.GAIN:
            kind = Kind.MOST_GAIN if is_limit or says("margin") else Kind.GAIN
            kind = kind if unit.name or says(f"{_GAIN}|^$") else Kind.OTHER
        case Measure.DENSITY:
            kind = Kind.LIMIT if is_limit else Kind.OTHER if says("margin") else Kind.DENSITY
        case Measure.E if unit.db_per_decade or unit.scale < 1:
            kind = Kind.OTHER if says("limit|margin") else Kind.READING
        case Measure.E | Measure.H:
            kind = Kind.LIMIT if is_limit else Kind.FIELD
        case Measure.LENGTH:
            is_other = says(_NOT_DISTANCE) and not says("separation")
            is_safe = says(_SAFE) and not says(
                r"(?:\bat|@|\bfor|than|least)(?: an?| the)?(?: \w+){0,2}(?: of)?\W*$"
            )
            kind = Kind.OTHER if is_other else Kind.SAFE_DISTANCE if is_safe else Kind.DISTANCE
        case Measure.FREQUENCY:
            kind = Kind.OTHER if says(r"width|\bBW\b|spacing|[RV]BW|deviation") else Kind.FREQUENCY
        case Measure.OTHER:
            kind = Kind.OTHER
        case _:
            table = _BY_WORDS[unit.measure]
            kind = next((kind for pattern, kind in table if says(pattern)), Kind.OTHER)
    return kind, _MARGIN_DB if kind is Kind.MARGIN else unit


def names_distance(label: str) -> bool:
    return bool(re.search(_DISTANCE, label, re.IGNORECASE))


def _of_power(words: str) -> Kind:
    if re.search(r"(?i)margin|densit|ERP ?20|PSD|spurious|sensitiv|supply|consum|adapter", words):
        return Kind.OTHER
    # In `EIRP = P + G` the name before the equals sign is the one that counts.
    name = words.partition("=")[0]
    found = list(_LAST_POWER.finditer(name)) or list(_LAST_POWER.finditer(words))[:1]
    if re.search(
        r"(?i)compared|greater|\bor\b.*RP|RP.*\bor\b|RP ?/ ?E?I?RP|^(?:value|result)", name
    ):
        return Kind.COMPARED
    if len({match.lastgroup for match in found}) > 1 and re.search(r"(?i)/|\bor\b", name):
        return Kind.COMPARED
    if found:
        return Kind[found[-1].lastgroup or ""]
    return Kind.COMPARED if re.search("(?i)radiated (?:output )?power", name) else Kind.POWER


_RATIO = (
    r"\bratio|fraction|percent|(?:/|\bof|\bto) ?(?:the )?(?:\w+ )?(?:limit|P_?th)|\bterm\b|share"
)
_BY_WORDS = {
    Measure.DECIBELS: (
        ("margin", Kind.MARGIN),
        (r"loss|atten|cable|^L$", Kind.LOSS),
        (r"tun(?:e|ing)|toleran|^T$", Kind.TUNE_UP),
        ("", Kind.OFFSET),
    ),
    Measure.SHARE: (
        (r"duty|\bDCF?\b|^D$|on.time|PTT|push.to.talk", Kind.DUTY),
        ("margin|humid|uncert|effic", Kind.OTHER),
        (TOTAL, Kind.SUM),
        (f"{_RATIO}|(?:MPE|limit|result)\\W*$", Kind.RATIO),
    ),
    Measure.NONE: (
        (r"duty|\bDCF\b", Kind.DUTY),
        (
            r"(?:number|no\.?|#) of (?:tx |transmit\w* )?(?:ant|chain|port)|^N_?(?:ant|tx)",
            Kind.CHAINS,
        ),
        (r"^(?!.*(?:limit\W*$|antenna|channel)).*(?:" + TOTAL + ")", Kind.SUM),
        (_RATIO, Kind.RATIO),
        (r"calc\w* (?:\w+ )?thresh|exclusion (?:value|result|calc)|√", Kind.EXCLUSION),
        (f"{LIMIT}|\\b10?.?g\\b", Kind.LIMIT),
        (r"result|calc|value|answer|exclusion|densit|\bMPE\b", Kind.RESULT),
    ),
}


def is_total(name: str) -> bool:
    return bool(re.search(TOTAL, name, re.IGNORECASE))
