"""What every regulator would ask about an input, whatever route is relied on."""

from rfexposure.quantities.units import at_most
from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import Caution

OCCUPATIONAL = Caution(
    "occupational-tier",
    "The occupational tier is only for people who know of their exposure and can control it; a "
    "consumer device may not claim it",
)
DUTY_WITHOUT_BASIS = Caution(
    "duty-basis-missing",
    "a duty cycle under 100 % must be inherent in the source; say why in duty_basis",
)
COIL_POWER_UNKNOWN = Caution(
    "coil-power-unknown",
    "at or below 10 MHz a field reading says nothing of the power into a coil; a wireless charger "
    "must give that as conducted_power",
)
NEAR_FIELD_ESTIMATE = Caution(
    "near-field-estimate",
    "the separation is inside λ/2π, where the field of a loop that is fed with over 100 mW can be "
    "far higher than the calculated one; measure H, and type it under measured: h_field",
)
_SMALL_LOOP_MW = 100


def is_loop_underestimated(emission: Emission) -> bool:
    is_strong = not at_most(emission.available_mw / emission.duty_cycle, _SMALL_LOOP_MW)
    if not is_strong or emission.is_worked_back or not emission.is_near_field:
        return False
    return not (emission.measured and emission.measured.highest("H"))


def may_hide_a_coil(emission: Emission) -> bool:
    return emission.is_worked_back and emission.band.low_mhz <= NERVES_UP_TO_MHZ
