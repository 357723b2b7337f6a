"""What the lines above a table say that it is about."""

import re
from collections.abc import Sequence

from rfexposure.tables.headings.chain_labels import chain_in
from rfexposure.tables.headings.parts import read_heading
from rfexposure.tables.headings.radios import technology_in

CONDUCTED, EIRP, ERP, OTHER, LIMITS = "Conducted power", "EIRP", "ERP", "other", "limits"
MIXED = "mixed"
"""Power and another test together, so only a table's own headings say which it holds."""
POWERS = (CONDUCTED, EIRP, ERP)
# The other tests of a radio report that give levels in dBm.
OTHER_TESTS = (
    r"(?i)spectr\w* ?density|\bp?psd\b|dbm ?/ ?\d* ?[km]?hz|spur[io]|unwanted|harmonic"
    r"|out.?of.?band|\boob\b|blocking|adaptivity|interferer|wanted|dbc\b"
)
# In a report these are other tests too, but a table of powers may mention them.
LIKELY_OTHER = OTHER_TESTS + (
    r"|band.?edges?\b(?! ?\(.hz)|interfer|sensitivity|adjacent|emission mask|peak.to.av"
    r"|uncertaint|calibrat|dipole validation|system (?:check|verif)"
)
_SUBJECTS = {
    OTHER: LIKELY_OTHER,
    EIRP: r"(?i)\be\.? ?i\.? ?r\.? ?p\b|isotropic\w* ?radiated ?power",
    ERP: r"(?i)\be\.? ?r\.? ?p\b|effective ?radiated ?power",
    CONDUCTED: r"(?i)(?:output|conducted|transmit\w*|tx|rf|peak|average|carrier) ?power(?! ?dens)"
    r"|power ?(?:output|measurement|table|level|\(dbm)",
}
_LONGEST = 12
_NOTE = re.compile(
    r"(?i)^\W*(?:notes?|remarks?)\b|^\*|(?:power|e\.?i?\.?r\.?p)[^,;]*=.*[a-z)] ?[-+]"
    r"|^(?:\S+ ){0,3}(?:limit|uncertainty)\b.*\d ?(?:db|m?w)"
)


def subject_of(line: str) -> str:
    """One of the names above, or none. A sentence has none: it may mention anything."""
    if len(line) > 150 or len(line.split()) > _LONGEST:
        return ""
    found = next((name for name, words in _SUBJECTS.items() if re.search(words, line)), "")
    parts = re.split(r"(?i)\band\b|[&,]|/(?! ?\d* ?[km]?hz)", line) if found == OTHER else []
    if parts[1:] and any(subject_of(part) in POWERS for part in parts) and _is_joined(line):
        return MIXED
    is_limits = re.search(r"(?i)\b(?:limits?|thresholds?)\b", line) and not re.search(
        "(?i)tune", line
    )
    return LIMITS if is_limits and found != OTHER else found


def _is_joined(line: str) -> bool:
    """Not as in "Spurious emissions, relative to the carrier power"."""
    return not re.search(r"(?i)relative|spur[io]|unwanted|harmonic", line)


def is_note(line: str) -> bool:
    """A remark, a formula or the value of a limit, which starts no new subject."""
    line = line[:200]
    return bool(_NOTE.search(line)) and not re.match(rf"(?i)(?:{OTHER_TESTS[4:]})", line)


def title_subject(line: str) -> str:
    return "" if is_note(line) else subject_of(line)


def radiated_in(lines: Sequence[str]) -> str:
    """EIRP or ERP, if a line from the nearest title on speaks of one, other than in a formula."""
    for line in reversed(lines):
        for kind in (EIRP, ERP):
            if re.search(_SUBJECTS[kind], line[:200]) and not re.search(r"(?i)=|limit", line):
                return kind
        if re.search(r"(?i)radiated (?:\w+ )?power(?!.*(?:=|limit))", line[:200]):
            return EIRP
        if title_subject(line) not in ("", LIMITS):
            break
    return ""


def is_of_fundamental(lines: Sequence[str]) -> bool:
    """Every emission is given as a field strength, and only the fundamental's is the power."""
    for distance, line in enumerate(reversed(lines)):
        if "fundamental" in line.lower() and (distance < 2 or len(line.split()) <= _LONGEST):
            return True
        if distance and title_subject(line) == OTHER:
            break
    return False


def is_surely_other(line: str) -> bool:
    """It names another test, or limits on power. Limits on exposure may head a calculation."""
    is_limits = re.fullmatch(r"(?i)[\W\d]*(?:test )?limits?\W*", line) or (
        subject_of(line) == LIMITS and any(re.search(_SUBJECTS[each], line) for each in POWERS)
    )
    return bool(is_limits or re.search(OTHER_TESTS, line))


def nearest_subject(lines: Sequence[str]) -> tuple[str, str]:
    """And its line. Limits count only just above a table: every test has a clause on them."""
    for distance, line in enumerate(reversed(lines)):
        subject = title_subject(line)
        if subject and (subject != LIMITS or not distance):
            return subject, line
    noted = ((subject_of(line), line) for line in reversed(lines))
    return next((each for each in noted if each[0] in POWERS and "=" not in each[1]), ("", ""))


def names_its_rows(line: str) -> bool:
    """A short title or a sheet's name that gives their radio, mode or chain."""
    if len(line) > 60 or len(line.split()) > 6 or re.search(r"(?i)\bcont|^ch\b|:.*\d ?mhz", line):
        return False
    variant = read_heading(line).variant
    is_mode = variant and (len(line.split()) < 4 or not variant.lower().endswith("hz"))
    return bool(technology_in(line) or is_mode or chain_in(line)[0])
