"""Cellular bands by name. A name means the uplink (3GPP TS 36.101 and 38.101)."""

import re
from functools import lru_cache

from rfexposure.quantities.band import Band
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import tidy

_UPLINKS_MHZ = {
    1: (1920, 1980),
    2: (1850, 1910),
    3: (1710, 1785),
    4: (1710, 1755),
    5: (824, 849),
    7: (2500, 2570),
    8: (880, 915),
    12: (699, 716),
    13: (777, 787),
    14: (788, 798),
    17: (704, 716),
    20: (832, 862),
    25: (1850, 1915),
    26: (814, 849),
    28: (703, 748),
    30: (2305, 2315),
    38: (2570, 2620),
    40: (2300, 2400),
    41: (2496, 2690),
    48: (3550, 3700),
    66: (1710, 1780),
    71: (663, 698),
    77: (3300, 4200),
    78: (3300, 3800),
    85: (698, 716),
}
_TDD = (38, 40, 41, 48, 77, 78)
_BY_MEGAHERTZ = {850: 5, 900: 8, 1800: 3, 1900: 2}
_ROMAN = {"I": 1, "II": 2, "III": 3, "IV": 4, "V": 5, "VII": 7, "VIII": 8, "XII": 12, "XIII": 13}
_ROMAN |= {"XIV": 14, "XX": 20, "XXV": 25, "XXVI": 26}
_NAME = re.compile(
    r"(?i)(?:(?:[2-5]G|[FT]DD)[ _-]?)*"
    r"(?:(?P<GSM>E?-?GSM|E?GPRS|EDGE|PCS|DCS)|(?P<WCDMA>W-?CDMA|UMTS|HS[DU]?PA\+?)|(?P<NR>NR)"
    r"|(?P<LTE>(?:LTE[ -]?)?(?:Cat[ .-]?(?:M1|M(?= )|NB[12])|NB-?IoT|eMTC)|LTE-M|LTE|E-?UTRA))?"
    r"[ _-]?(?:[FT]DD[ _-]?)?(?P<word>Band|B)?[ _-]?(?P<n>n)?(?P<number>[0-9]{1,4}|[IVX]{1,6})"
)
# Wi-Fi labs number the U-NII bands 1 to 8 in the same way.
_LAST_U_NII = 8


def cellular_band(text: str) -> Band | None:
    """None for text that is not such a name, and ValueError for a band that is not built in."""
    match = _NAME.fullmatch(tidy(text))
    if not match or not any(match.groups()[:-1]):
        return None
    typed = match["number"].upper()
    number = int(typed) if typed.isdecimal() else _ROMAN.get(typed)
    if match["GSM"] or (match["WCDMA"] and number in _BY_MEGAHERTZ):
        number = _BY_MEGAHERTZ.get(number or 0)
    if number not in _UPLINKS_MHZ:
        known = ", ".join(map(str, _BY_MEGAHERTZ if match["GSM"] else _UPLINKS_MHZ))
        raise ValueError(
            f"{quoted(text)} is not a band that is built in ({known}); type the edges of its "
            "uplink, like 824-849 MHz, and its cap under radiated_limit"
        )
    system = next((name for name in ("GSM", "WCDMA", "LTE") if match[name]), "Band")
    name = f"n{number}" if match["NR"] or match["n"] else f"{system} {typed}"
    low, high = _UPLINKS_MHZ[number]
    return Band(float(low), float(high), name, (number,))


def _leading_band(words: list[str]) -> tuple[Band | None, int]:
    """The band that some words start with, and how many words name it."""
    for count in range(min(len(words), 5), 0, -1):
        try:
            if band := cellular_band(" ".join(words[:count])):
                return band, count
        except ValueError:
            break
    return None, 0


def bands_named_in(text: str) -> list[Band]:
    """Those that a mode's name starts with, as "LTE Band 12 QPSK" and "LTE B2/B25" do."""
    return list(_bands_named_in(text))


@lru_cache(maxsize=256)  # Each of a transmitter's modes asks about that transmitter's name.
def _bands_named_in(text: str) -> list[Band]:
    found: list[Band] = []
    system = ""
    for part in re.split(r"(?i) ?(?:[/&+,]|\band\b) ?", text[:100]):
        words = re.split(r"[\s;:()]+", part)
        band, count = _leading_band(words)
        if system and not band and re.fullmatch(r"\d+|[IVX]+", part):
            band, count = _leading_band([system, part])
        if not band:
            break
        found.append(band)
        system = re.sub(r" ?[0-9IVX]+$", "", band.name or "")
        if words[count:] not in ([], [""]):
            break
    return found or list(filter(None, _leading_band(re.split(r"[\s,;:()/]+", text[:100]))[:1]))


def band_named_in(text: str) -> Band | None:
    """None for a name of several, which no one band stands for."""
    bands = bands_named_in(text)
    return bands[0] if len(bands) == 1 else None


def uplinks_holding(band: Band) -> tuple[int, ...]:
    return tuple(number for number, edges in _UPLINKS_MHZ.items() if band.within(*edges))


def is_uplink_of_fdd(band: Band) -> bool:
    """From edge to edge, since the uplinks of bands 7 and 30 lie inside TDD bands."""
    edges = band.low_mhz, band.high_mhz
    return any(edges == each for number, each in _UPLINKS_MHZ.items() if number not in _TDD)


def may_be_u_nii(band: Band) -> bool:
    return (band.name or "").startswith("Band") and max(band.numbers) <= _LAST_U_NII
