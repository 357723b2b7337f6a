"""What each column of a sheet of readings holds."""

import re
import unicodedata
from dataclasses import dataclass

from rfexposure.quantities.parsers import METRES, TESLAS
from rfexposure.quantities.spelling import unit_key

FIELDS = ("e_field", "h_field")
LAB_RESULT, UNIT, FREQUENCY, UNKNOWN = "the lab's own", "unit", "frequency", "unknown"
NOT_READ = (LAB_RESULT, FREQUENCY, UNKNOWN)

_FIELD_UNIT = r"(?i)(?<![a-z])(?:(?:db ?)?[kmuμ]?[va] ?/ ?m|[muμn]t|mg)(?![a-z])"
DISTANCE = r"(?i)(?<![\w.,/])\d+(?:[.,]\d+)? ?(?:[cm]?m|in(?:ch(?:es)?)?)(?![\w/])"
_OF_THE_LAB = r"(?i)limit|margin|verdict|ratio\b|pass|%|remark|note|^(?:no\.?|#|item|results?)$"
SIDES = (
    r"(?i)\b(?:(?:top|bottom|front|back|rear|left|right)(?: (?:side|edge|surface))?"
    r"|(?:side|position|pos\.?|point|edge) ?(?:[a-j]|\d{1,2}))\b(?![ -]?field)"
)
_NAMES = {
    "distance": r"distance|separation|spacing",
    FREQUENCY: r"\bfreq|\b[km]hz\b",
    "side": r"side|position|location|point|direction|orientation|surface|face|edge|azimuth",
    "load": r"load|battery|charg|mode|condition|configuration|client|state|status|level|power",
    UNIT: r"^(?:units?|field(?: type)?|quantity)$",
}


@dataclass(frozen=True)
class Heading:
    index: int
    text: str
    role: str
    """A key of a reading, `field` where only the cells or a title can say which, or one above."""
    unit: str = ""
    side: str = ""
    """Of a column that holds the readings of one side."""
    distance: str = ""

    @property
    def meaning(self) -> str:
        if self.role in NOT_READ:
            return "not used"
        return f"{self.role}, of the side {self.side}" if self.side else self.role

    @property
    def is_field(self) -> bool:
        return self.role in (*FIELDS, "field")


def field_unit(text: str) -> str:
    """The one unit of a field that a text names."""
    units = set(re.findall(_FIELD_UNIT, unicodedata.normalize("NFKC", text[:300])))
    return units.pop() if len(units) == 1 else ""


def field_of(unit: str) -> str:
    key = unit_key(unit).replace("μ", "u")
    return "h_field" if key in TESLAS or key.endswith("a/m") else "e_field"


def read_heading(index: int, text: str) -> Heading:
    plain = unicodedata.normalize("NFKC", text[:300]).replace("_", " ")
    if re.search(_OF_THE_LAB, re.sub(r"(?i)\d+ ?% ?(?=load|batt|charg)|\(%\)", "", plain)):
        return Heading(index, text, LAB_RESULT)
    unit, at = field_unit(plain), re.search(DISTANCE, plain)
    sides = re.findall(SIDES, plain) or re.findall(r"(?<![\w/(])[A-J]$", plain)
    named = re.search(r"(?i)\b([eh])[ -]?field|\b(e)lectric|\b(m)agnetic", plain)
    if unit and sides[:1] in (["E"], ["H"]) and not named and not plain.endswith(f") {sides[0]}"):
        sides = []
    if unit or named or sides:
        role = field_of(unit) if unit else "field"
        if named and not unit:
            role = "e_field" if named[0][0] in "eE" else "h_field"
        return Heading(index, text, role, unit, sides[-1] if sides else "", at[0] if at else "")
    role = next(
        (role for role, words in _NAMES.items() if re.search(f"(?i){words}", plain)), UNKNOWN
    )
    inside = re.findall(r"[(\[/,] ?([^()\[\]/,]+?) ?[)\]]?$", plain)
    is_length = role != "distance" or (inside and unit_key(inside[0]) in METRES)
    return Heading(
        index,
        text,
        role,
        inside[0] if inside and is_length and role in ("distance", "load") else "",
    )
