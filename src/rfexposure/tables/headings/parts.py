"""A heading taken apart into its words, its unit, and what sets it off from its neighbours."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from rfexposure.quantities import parsers
from rfexposure.quantities.duty import SECONDS
from rfexposure.quantities.spelling import unit_key
from rfexposure.tables.headings.chain_labels import Chain, chain_in
from rfexposure.tables.headings.glossary import KNOWN, NOISE, SYNONYMS, in_english, respelt

POWER_UNITS = {*parsers.WATTS, *parsers.POWER_LEVELS}
GAIN_UNITS = {*parsers.GAINS, *parsers.FACTORS}
_UNITS = {*POWER_UNITS, *GAIN_UNITS, *parsers.HERTZ, *parsers.METRES, *parsers.DENSITIES, *SECONDS}
_UNITS |= {"db", "%", "w/kg", "mw/g", "pps"}
_FIELD_UNIT = r"(?:db)?[uμm]?[va]/m"
# As words, these are more often not units.
_ALSO_WORDS = ("in", "min", "s", "h", "ratio", "num", "sec", "second")
_AT = r"(?i)(?:@|\bat\b|\b[rd] ?=)\s*(?:[rd] ?= ?)?(\d[\d.,]* ?[cm]?m)\b|\((\d[\d.,]* ?[cm]?m)\)"
_VARIANT = (
    r"(?i)(?<![\w./])(?:(?:(?:bw|bandwidth) ?[=:]? ?)?\d[\d.,]* ?[kmg]hz(?: (?:bw|bandwidth))?"
    r"|(?:bw|bandwidth|ch\.?|channel|mcs) ?\d[\d.]*|(?:v?ht|he|eht) ?\d+"
    r"|(?:802\.11 ?|11)[a-z]{1,2}(?:[ _-]?\(?h?(?:[248]0|160)(?:m(?:hz)?)?\)?)?"
    r"|\d[\d.]* ?[km]bps|(?:(?:π|pi) ?/ ?4[ -]?)?(?:d?[bq]|8-?d?|o-?q)psk|g?fsk|gmsk|\d+[ -]?qam"
    r"|(?:[123]-?)?dh[135]|(?:b?le|phy)[ _]?[12]m|sf ?\d{1,2}|cck|dsss|ofdma?"
    r"|(?:low|mid(?:dle)?|high)(?:est)? ch(?:annel|\.)?%s)(?!\w)"
)
# Beside a unit of power, these name a channel. Elsewhere they may be the edges of a band.
_CHANNEL = r"|(?:low|mid|middle|high)(?:est)? freq(?:uency|\.)?|low|mid|middle|high|\d{3,6}"
_CHANNEL += r"|(?:gsm|pcs|dcs) ?\d{3,4}|(?:(?:lte|wcdma|nr) ?)?band ?(?:\d{1,2}|[ivx]{1,4})"
_IN_POWER = r"(?i)(?<![a-z/])(?:dbm|dbw|m?w)(?![a-z/])"
_CONDITION = (
    r"(?i)(?<![\w/.])(?:[nlh]t ?/? ?[nlh]v|[nlh]v ?/? ?[nlh]t"
    r"|[tv][ _]?(?:no[rm]\w*|min|max|low|high)"
    r"|(?:(?:low|high|nominal|min|max|room|supply)\.? )?(?:temp(?:erature)?|volt(?:age)?)\.?"
    r"|normal|extreme|ambient|conditions?|(?:\(?[-+−]?\d[\d.]*\)? ?)?(?:° ?c|v ?[ad]c)"
    r"|\(?[-+−]?\d[\d.]*\)? ?v|\( ?v ?\))(?![\w/])"
)
# Footnote marks, and remarks in brackets that say where a value is from.
_ASIDES = (
    r"(?<!m)[⁰¹²³⁴-⁹]+|\*+|(?i:\(?note ?\d\)?)|(?i:(?<=\)|n|r)(?<!chain)#\d\b)"
    r"|(?i:\((?:depend|see |refer|(?:declared|provided|supplied) by)[^()]*\))"
)
_SHORTHAND = (
    (r"(?<=\w)['’]s\b", ""),
    (r"\btx ?/ ?rx\b", "tx"),
    (r"\bdb m\b", "dBm"),
    (r"\bcorr['’]d\b", "corrected"),
    (r"\b(exclusion|exemption) level", r"\1 limit"),
    (r"\b(?:equivalent|effective) isotropic(?:ally)? radiated power", "eirp"),
    (r"\b(?:equivalent|effective) radiated power", "erp"),
    (
        r"(?:(?<=power)|(?<=[mw]\))) ?/ ?(?=(?:ant(?:enna)?|chain|port)\b(?! ?\w\b))",
        " per ",
    ),
    (r"(?<=dbm|.mw) ?/ ?(ant(?:enna)?|chain|port)\)", r") per \1"),
    (r"\btx ?(?=[0-8]\b(?!.*slot))", "chain "),
    (r"(?<![a-z])(?:pct|percent)\b", " (%)"),
    (r"\bdeclared(?=.*tune)|(?<=up) declared", ""),
    (r"\bdg\b", "directional gain"),
    (r"\bp ?[×x*·]? ?g\b", "eirp"),
    (r"\b([pg])_?(?:t|tx)\b", r"\1"),
    (r"\b([pg])_?(max|avg|ant|cond|peak)\b", r"\1 \2"),
    (
        r"\b(?:w/o|without|excl\S*|before) (?:(?:tune\W*up ?)?tolerance|tune\W*up)",
        "target",
    ),
    (r"\bw/ ?(?=t)", "with "),
    (r"(?<=gain) log\b(?! ?\()", " (dBi)"),
    (r"/ ?(?:\w+ )?limit\W*$", " ratio"),
    (r"\bmax ?\(\w+ ?, ?\w+\)|\b(?:greater|higher|larger) of\b", " greater "),
    (r"λ ?/ ?\(?2 ?π\)?|lambda", "wavelength"),
)


@dataclass(frozen=True)
class Heading:
    words: frozenset[str]
    """In one spelling each, and without those that add nothing."""
    unit: str
    second_unit: str
    """For cells that give one value twice, under "dBm (mW)"."""
    at: str
    """A distance, as in "@ 20 cm"."""
    variant: str
    """A bandwidth, modulation or channel."""
    chain: Chain | None
    condition: str
    """A temperature or a supply voltage."""


def plain_unit(text: str) -> str:
    return re.sub(r"\^2", "2", in_english(unicodedata.normalize("NFKC", text))).strip()


def is_unit(text: str) -> bool:
    key = unit_key(plain_unit(text))
    return key in _UNITS or bool(re.fullmatch(rf"{_FIELD_UNIT}(?:(?:@|at)[0-9.,]+c?m)?", key))


@lru_cache(maxsize=4096)
def read_heading(heading: str) -> Heading:
    text = re.sub(_ASIDES, " ", heading[:200])
    text = plain_unit(text).translate(str.maketrans("[{【〔]}】〕", "(((())))"))
    text = re.sub(r"(?i)\be\.? ?(i\.? ?)?r\.? ?p\b\.?", lambda m: "eirp" if m[1] else "erp", text)
    # S is the symbol of power density, and s the second.
    text = re.sub(r"\(([SH])\)", r" \1 ", text)
    for pattern, in_full in _SHORTHAND:
        text = re.sub(pattern, in_full, text, flags=re.IGNORECASE)
    text = re.sub(r"(?i)db\((\w+(?:/m)?)\)", r"dB\1", text)
    at = next((match[1] or match[2] for match in re.finditer(_AT, text)), "")
    text = re.sub(_AT, " ", text)
    condition, text = " ".join(re.findall(_CONDITION, text)), re.sub(_CONDITION, " ", text)
    variants = _VARIANT % (_CHANNEL if re.search(_IN_POWER, text) else "")
    variant = " ".join(re.findall(variants, text))
    chain, text = chain_in(re.sub(variants, " ", text))
    units, text = _units(text)
    text = re.sub(r"(?i)(?:\bno\b\.?|number|#|qty|quantity) ?of|^# ?(?=\w)", " count ", text)
    text = re.sub(r"(?i)tun(?:e|ed|ing)[\W_]*up|turn[\W_]*up", " tuneup ", text)
    words = _words(re.findall(r"[^\W_]+|±", re.sub(r"\.(?![A-Z][a-z])", "", text).lower()))
    if not units and words[1:] and is_unit(words[-1]) and words[-1] not in _ALSO_WORDS:
        units = [words.pop()]
    folded = frozenset(SYNONYMS.get(word, word) for word in words) - NOISE
    first, second, *_ = *units, "", ""
    return Heading(folded, first, second, at, variant, chain, condition)


def _units(text: str) -> tuple[list[str], str]:
    """Those in brackets, or else those that stand as words; and the rest of the text."""
    units: list[str] = []

    def take(match: re.Match[str]) -> str:
        found = match[0].strip("()").removeprefix("in ").strip(" ,")
        halves = found.split("/")
        is_word = not match[0].startswith("(") and found.lower() in _ALSO_WORDS
        if is_unit(found) and not is_word:
            units.append(found)
        elif len(halves) == 2 and all(unit_key(half.strip()) in POWER_UNITS for half in halves):
            units.extend(half.strip() for half in halves)
        else:
            return match[0]
        return " "

    token = r"(?:[^\W\d_]+ ?/ ?\d*)?[^\W\d_]+2?|%"
    text = re.sub(r"\([^()]*\)", take, text)
    # A slash may lead up to a unit, as in Power/dBm. After a unit it makes another, as in dBm/MHz.
    text = re.sub(
        r"([^\W\d_]{3,})/",
        lambda m: m[0] if is_unit(m[1]) or is_unit(m[0] + "m") else f"{m[1]} ",
        text,
    )
    return units, re.sub(token, take, text)


def is_one_condition(text: str) -> bool:
    """ "Normal" or "-20 °C" heads powers, but "Temperature (°C)" heads temperatures."""
    kinds = r"(?i)temp(?:erature)?|volt(?:age)?|conditions?|supply|° ?c|\bv(?: ?[ad]c)?\b|\W"
    return bool(re.sub(kinds, "", text))


def without_variants(text: str) -> str:
    return re.sub(_VARIANT % "", " ", text)


def _words(runs: list[str]) -> list[str]:
    """A narrow cell breaks a word in two, and a PDF's text may have no spaces."""
    words: list[str] = []
    for run in runs:
        if words and words[-1] + run in KNOWN and not {words[-1], run} <= KNOWN:
            words[-1] += run
        else:
            words += _split(run)
    return list(map(respelt, words))


def _split(run: str) -> list[str]:
    """Words that were run together, if all of them are known."""
    best: dict[int, list[str]] = {0: []}
    for end in range(1, len(run) + 1):
        for start in (start for start in range(max(end - 14, 0), end) if start in best):
            word = run[start:end]
            is_known = (word in KNOWN and len(word) > 1) or (
                end == len(run) > end - start > 1 and is_unit(word)
            )
            if is_known and (end not in best or len(best[start]) + 1 < len(best[end])):
                best[end] = [*best[start], word]
    return best.get(len(run), [run])
