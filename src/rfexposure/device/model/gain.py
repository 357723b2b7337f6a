"""The one gain that the chains of a radio come to."""

from rfexposure.device.model.radio import Radio
from rfexposure.quantities.units import field_ratio, power_db, power_ratio


def directional_gain_dbi(radio: Radio) -> float | None:
    """KDB 662911, for the total conducted power of all chains."""
    gains = radio.gains_dbi
    if len(gains) < 2:
        return gains[0] if gains else None
    if radio.mimo == "correlated":
        return power_db(sum(map(field_ratio, gains)) ** 2 / len(gains))
    return power_db(sum(map(power_ratio, gains)) / len(gains))
