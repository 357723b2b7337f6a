"""Duty cycles by name: GSM and DECT time slots, and LTE TDD configurations."""

import re
from dataclasses import dataclass

from rfexposure.quantities.band import Band
from rfexposure.quantities.cellular import is_uplink_of_fdd
from rfexposure.quantities.quoting import quoted

GSM, DECT, LTE_TDD = "GSM", "DECT", "LTE TDD"
_SLOTS_IN_A_FRAME = {GSM: 8, DECT: 24}
# By uplink-downlink configuration (3GPP TS 36.211).
_LTE_TDD_PERCENT = (63.33, 43.33, 23.33, 31.67, 21.67, 11.67, 53.33)
_BANDS_MHZ = {
    GSM: ((824, 849), (873, 915), (1710, 1785), (1850, 1910)),
    DECT: ((1786, 1792), (1880, 1930)),
    LTE_TDD: ((1880, 1920), (2010, 2025), (2300, 2400), (2483.5, 2690), (3300, 3800)),
}
_WORDS = {
    GSM: r"(?i:E?-?GSM|E?GPRS)|EDGE|(?<![0-9.,])2G",
    DECT: r"(?i:DECT)",
    LTE_TDD: r"(?i:LTE|E-?UTRA)|(?<![0-9.,])4G",
    "another": (
        r"(?i:(?:W|TD-?S)?-?CDMA|UMTS|UTRA(?<!E-UTRA)|HS[DU]?PA|RMC|EV-?DO|1xRTT|NB-?IoT|eMTC|"
        r"(?:LTE-|Cat[ .-]?)(?:M|NB)|EN-?DC|RedCap|(?:CP|DFT-?s)-OFDM|WiMAX|Wi-?Fi|WLAN|Bluetooth|"
        r"LoRa(?:WAN)?|Sigfox|Zigbee|Z-?Wave|RFID|TETRA|Iridium|Satellite)|"
        r"BT|BLE|NR|NSA|FR[12]|DMR|P25|802\.1[15][.0-9a-z]*|n(?=[0-9])|(?<![0-9.,])[35]G"
    ),
}
LONG_SLOT = r"(?i)(?<![a-z])(?:double|long)(?:[ -]?slots?|(?!\W*[a-z]))|\bP(?:64|80)\b"
"""DECT has slots that take the time of two."""
WELL_ABOVE = 1.122
"""Half a dB. A lab's own average that is this much above ours is no matter of rounding."""
SLOTS = r"(?i:([0-9]{1,3}) ?(?:(?:tx|uplink|ul|up) ?)?(?:time ?)?slots?)"
_SLOTTED = re.compile(rf"(?i)(E?-?GSM|E?GPRS|EDGE|DECT)[ ,:(]*{SLOTS}\)?")
_TDD = re.compile(
    r"(?i)(?:LTE[ -]?TDD|TDD?[ -]LTE)[ ,:]*(?:UL[/-]DL )?(?:config(?:uration|\.)? ?)?#?([0-9]{1,3})"
)


@dataclass(frozen=True)
class NamedDuty:
    technology: str
    number: int
    """Of slots, or of the configuration."""

    @property
    def frame(self) -> int | None:
        """How many slots a frame has."""
        return _SLOTS_IN_A_FRAME.get(self.technology)

    @property
    def share(self) -> float:
        return self.number / self.frame if self.frame else _LTE_TDD_PERCENT[self.number] / 100

    @property
    def is_inherent(self) -> bool:
        """The network chooses a TDD configuration, so only the busiest needs no basis."""
        return bool(self.frame) or self.number == 0

    def suits(self, band: Band) -> bool:
        if band.name:
            named = technologies_in(band.name)
            if self.technology == DECT or named - {self.technology}:
                return False
        if self.technology == LTE_TDD and is_uplink_of_fdd(band):
            return False
        return any(band.within(*edges) for edges in _BANDS_MHZ[self.technology])


def is_slotted(band: Band) -> bool:
    """Whether it is within a band of GSM or DECT."""
    return any(band.within(*edges) for each in _SLOTS_IN_A_FRAME for edges in _BANDS_MHZ[each])


def technologies_in(name: str) -> set[str]:
    """Those that the name of a mode or a band speaks of."""
    words = _WORDS.items()
    return {each for each, word in words if re.search(f"(?<![A-Za-z])(?:{word})(?![A-Za-z])", name)}


def named_duty(text: str) -> NamedDuty | None:
    """For tidied text. None if it is no name, and ValueError if it is a wrong one."""
    if found := _SLOTTED.fullmatch(text):
        duty = NamedDuty(DECT if found[1].upper() == DECT else GSM, int(found[2]))
        if not 0 < duty.share <= 1:
            raise ValueError(
                f"a {duty.technology} frame has {duty.frame} slots; type from 1 to {duty.frame}"
            )
        return duty
    if found := _TDD.fullmatch(text):
        if int(found[1]) >= len(_LTE_TDD_PERCENT):
            raise ValueError("the configurations are 0 to 6; type LTE TDD 0 for the busiest")
        return NamedDuty(LTE_TDD, int(found[1]))
    if re.fullmatch(SLOTS, text):
        raise ValueError(
            f"the length of a slot depends on the technology; type GSM {text} or DECT {text}, or "
            "in a table name it in the heading, like GSM slots; if it is neither, set that column "
            "to ignore under 'columns'"
        )
    if re.match(r"[A-Za-z]", text):
        raise ValueError(
            f"{quoted(text)} is not a number or a known name; type it like 25 %, 1/4, "
            "GSM 2 slots, DECT 1 slot or LTE TDD 0"
        )
    return None
