"""The one gain that the chains of a radio come to, as KDB 662911 has it."""

from typing import Literal

from rfexposure.device.model.radio import Radio
from rfexposure.quantities.units import field_ratio, power_db, power_ratio

CDD_FREE_CHAINS, CDD_MOST_DB = 4, 3

Array = Literal["beamforming", "cdd", "streams"]


def array_of(radio: Radio) -> Array | None:
    """Which rule adds to the highest chain's gain. With none, the chains' gains are combined."""
    if radio.gains_dbi and radio.beamforming_db is not None:
        return "beamforming"
    if not radio.gains_dbi[1:]:
        return None
    return "cdd" if radio.mimo == "cdd" else "streams" if radio.streams else None


def array_gain_db(radio: Radio, chains: int) -> float | None:
    """What is added to the highest chain's gain, if the file asks for that."""
    if radio.beamforming_db is not None:
        return radio.beamforming_db
    spread_db = power_db(max(1, chains / (radio.streams or 1)))
    if radio.mimo == "cdd":
        return min(CDD_MOST_DB, spread_db / 2) if chains > CDD_FREE_CHAINS else 0
    return spread_db if radio.streams else None


def directional_gain_dbi(radio: Radio) -> float | None:
    """For the total conducted power of all chains."""
    if not (gains := radio.gains_dbi):
        return None
    if (added_db := array_gain_db(radio, len(gains))) is not None:
        return max(gains) + added_db
    if not gains[1:]:
        return float(gains[0])
    if radio.mimo == "correlated":
        return power_db(sum(map(field_ratio, gains)) ** 2 / len(gains))
    return power_db(sum(map(power_ratio, gains)) / len(gains))
