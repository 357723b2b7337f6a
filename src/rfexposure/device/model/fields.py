"""The types of the device file's values: how each is read from text, and its JSON Schema."""

import datetime
import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Annotated, Any, Literal, TypeVar, get_args

from pydantic import BeforeValidator, PlainValidator, WithJsonSchema

from rfexposure.quantities import data_sheet, dates, duty, parsers
from rfexposure.quantities.band import Band
from rfexposure.quantities.quoting import quoted, suggestion
from rfexposure.quantities.spelling import word

T = TypeVar("T")

_YES = ("true", "yes", "on", "y")
_NO = ("false", "no", "off", "n")
ALL_TOGETHER = (*_YES, "all")
NONE_TOGETHER = (*_NO, "none")
# As in "General Population/Uncontrolled Exposure".
_TIERS = {
    "general": "general|public|uncontrolled",
    "occupational": "occupational|controlled|workers?",
}
_TIER_WORDS = "population|exposures?|environment|use|limits?"
_SYNONYMS = {
    "head": "headtrunk",
    "trunk": "headtrunk",
    "limbs": "limb",
    "extremity": "limb",
    "usletter": "letter",
}


def _from_text(parse: Callable[[str], T]) -> Callable[[object], T]:
    cached = lru_cache(maxsize=1024)(parse)

    def read(value: object) -> T:
        if not isinstance(value, str):
            raise ValueError("one value is needed here; put 'quotes' round text with : [ or {")
        return cached(value)

    return read


def _reader(parse: Callable[[str], object]) -> PlainValidator:
    return PlainValidator(_from_text(parse))


def _combined(
    parse: Callable[[str], float], combine: Callable[[Iterable[float]], float], unit: str
) -> PlainValidator:
    """One value, or a list of those that add or multiply."""
    one = _from_text(parse)

    def read(value: object) -> float:
        if isinstance(value, list) and value:
            return one(f"{combine(map(one, value))!r} {unit}")
        return one(value)

    return PlainValidator(read)


def _schema(*examples: str, also: str = "") -> WithJsonSchema:
    schema: dict[str, Any] = {"type": ["string", also] if also else "string"}
    return WithJsonSchema(schema | ({"examples": list(examples)} if examples else {}))


def choose(typed: str, known: Iterable[str]) -> str:
    """The known word that this one spells, in any case and with spaces or hyphens."""
    words = {word(choice): choice for choice in known}
    key = _SYNONYMS.get(word(typed), word(typed))
    for tier, names in _TIERS.items():
        if re.fullmatch(f"(?:{names})(?:{names}|{_TIER_WORDS})*", re.sub(r"[(),]", "", key)):
            key = tier
    if key not in words:
        raise ValueError(f"{quoted(typed)} is not known; {suggestion(typed, words.values())}")
    return words[key]


def choice(literal: Any) -> BeforeValidator:
    return BeforeValidator(lambda typed: choose(str(typed), get_args(literal)))


def flag(text: str) -> bool:
    if text.lower() not in _YES + _NO:
        raise ValueError(f"{quoted(text)} is neither true nor false; type one of them")
    return text.lower() in _YES


def tidy_name(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def checked_name(text: str) -> str:
    if not text.strip():
        raise ValueError("this is empty; fill it in")
    if len(text) > 200:
        raise ValueError("this is over the limit of 200 characters; shorten it")
    return tidy_name(text)


def _whole(text: str) -> int:
    if not re.fullmatch("[1-9][0-9]{0,5}", text):
        raise ValueError(f"{quoted(text)} is not a whole number from 1; type it like 12")
    return int(text)


def _count(text: str) -> int:
    """Of chains: 2, 2x2, 2T2R or 2 Tx. The first number counts those that transmit."""
    found = re.fullmatch(
        r"(?i)([1-9][0-9]?)(?:[.,]0+| ?[x×] ?[0-9]+| ?tx?(?: ?[0-9]+ ?rx?)?)?(?: mimo)?", text
    )
    if not found and word(text) != "siso":
        raise ValueError(f"{quoted(text)} is not a number of chains from 1 to 99; type it like 2")
    return int(found[1]) if found else 1


def _section(text: str) -> str:
    if not re.fullmatch(r"(?:[0-9]{1,3}|[A-Z])(?:\.[0-9]{1,3}){0,4}\.?", text):
        raise ValueError(f"{quoted(text)} is not a heading number; type it like 8 or 7.3")
    return text.rstrip(".")


def _separation(text: str) -> float | str:
    return "auto" if is_auto(text) else parsers.least_distance_cm(text)


def _listed(value: object) -> object:
    return [value] if isinstance(value, str) else value


def _comma_listed(value: object) -> object:
    return [part.strip() for part in value.split(",")] if isinstance(value, str) else value


def _chains(value: object) -> object:
    if value == []:
        raise ValueError("the list is empty; type one value for each chain")
    return _listed(value)


def is_auto(text: str) -> bool:
    return word(text) == "auto"


def _gains(value: object) -> object:
    """`auto` stands for no gain until one has been found."""
    return [] if isinstance(value, str) and is_auto(value) else _chains(value)


_ONE_OR_MORE = WithJsonSchema({"type": ["string", "array"], "items": {"type": "string"}})

Text = Annotated[str, _reader(lambda t: unicodedata.normalize("NFC", t)), _schema(also="number")]
Name = Annotated[str, _reader(checked_name), _schema(also="number")]
FileName = Annotated[str, _reader(str), _schema()]
Names = Annotated[tuple[Name, ...], BeforeValidator(_comma_listed), _ONE_OR_MORE]
FileNames = Annotated[tuple[FileName, ...], BeforeValidator(_listed), _ONE_OR_MORE]
Columns = Annotated[
    dict[str, Text],
    WithJsonSchema({"type": "object", "additionalProperties": {"type": ["string", "null"]}}),
]
TextsByKey = Annotated[dict[str, Any], WithJsonSchema({"type": "object"})]
Flag = Annotated[bool, _reader(flag), WithJsonSchema({"type": "boolean"})]
Whole = Annotated[int, _reader(_whole), WithJsonSchema({"type": "integer", "minimum": 1})]
Count = Annotated[int, _reader(_count), _schema("2", also="integer")]
Section = Annotated[str, _reader(_section), _schema("8", "7.3", also="number")]
Date = Annotated[datetime.date, _reader(dates.date), _schema("2025-03-31")]

Power = Annotated[float, _reader(parsers.power_mw), _schema("8 dBm", "8 ± 1 dBm", "100 mW")]
Eirp = Annotated[float, _reader(data_sheet.eirp_mw), _schema("8 dBm", "-41.3 dBm/MHz")]
BackOff = Annotated[float, _reader(data_sheet.back_off_db), _schema("6 dB")]
ArrayGain = Annotated[float, _reader(data_sheet.beamforming_gain_db), _schema("3 dB")]
Powers = Annotated[tuple[Power, ...], BeforeValidator(_chains), _ONE_OR_MORE]
Frequency = Annotated[Band, _reader(parsers.band), _schema("13.56 MHz")]
BandEdges = Annotated[Band, _reader(parsers.band_edges), _schema("2402-2480 MHz", "LTE 12")]
FieldStrength = Annotated[
    parsers.FieldReading, _reader(parsers.field_reading), _schema("55.9 dBµV/m @ 3 m")
]
Gain = Annotated[float, _reader(parsers.gain_dbi)]
Gains = Annotated[tuple[Gain, ...], BeforeValidator(_gains), _ONE_OR_MORE]
Loss = Annotated[float, _combined(parsers.loss_db, sum, "dB"), _ONE_OR_MORE]
TuneUp = Annotated[float, _reader(parsers.tune_up_db), _schema("1 dB", "20 %")]
Duty = Annotated[
    float,
    _combined(duty.duty_cycle, math.prod, ""),
    WithJsonSchema(
        {
            "type": ["string", "number", "array"],
            "examples": ["25 %", "GSM 2 slots", "1/8", "LTE TDD 0"],
        }
    ),
]
Length = Annotated[float, _reader(parsers.length_cm), _schema("40 mm")]
Distance = Annotated[float, _reader(parsers.least_distance_cm), _schema("5 mm")]
Separation = Annotated[float | Literal["auto"], _reader(_separation), _schema("20 cm", "auto")]
Sar = Annotated[float, _reader(parsers.sar_w_per_kg), _schema("0.8 W/kg")]
EField = Annotated[float, _reader(parsers.e_field_v_per_m), _schema("12.5 V/m")]
HField = Annotated[float, _reader(parsers.h_field_a_per_m), _schema("0.25 A/m")]
Density = Annotated[float, _reader(parsers.density_w_per_m2), _schema("0.2 mW/cm²")]
Current = Annotated[float, _reader(parsers.current_a), _schema("0.5 A")]
Efficiency = Annotated[float, _reader(parsers.efficiency), _schema("65 %", also="number")]
RadiatedLimit = Annotated[
    parsers.RadiatedLimit, _reader(parsers.radiated_limit), _schema("3 W ERP", "2 W EIRP")
]
