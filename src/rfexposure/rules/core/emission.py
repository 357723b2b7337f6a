"""All that a check may know about one transmitter in one mode."""

from dataclasses import dataclass

from rfexposure.device.model.blocks import Exposure
from rfexposure.device.model.radio import Coil, Measured, Radio
from rfexposure.quantities.band import Band
from rfexposure.quantities.units import DIPOLE_GAIN_DBI, MOBILE_FROM_CM, near_field_cm, power_ratio

SAR_UP_TO_MHZ = 6000.0
NERVES_UP_TO_MHZ = 10.0


@dataclass(frozen=True, slots=True)
class Emission:
    """Powers are maximum and time-averaged."""

    band: Band
    available_mw: float
    eirp_mw: float
    """0 where no gain was given. Only the methods that do not need it are then run."""
    duty_cycle: float
    separation_cm: float
    exposure: Exposure
    feed_loss_db: float | None
    """The cable loss, or None without a conducted power to work a greatest gain from."""
    measured: Measured | None
    radio: Radio
    """As it was declared. A search moves the figures above, and not those in here."""
    nearer: Measured | None = None
    """The readings that do not count, since their fields were read at the separation too."""
    is_sar_judged_nearer: bool = False
    """Another position judges its SAR at the place where that was measured."""

    @property
    def coil(self) -> Coil | None:
        return self.radio.coil

    @property
    def is_beyond_thresholds(self) -> bool:
        """An exemption's threshold knows nothing of a dish or of reflection."""
        return bool(self.radio.dish or self.exposure.reflection)

    @property
    def erp_mw(self) -> float:
        return self.eirp_mw / power_ratio(DIPOLE_GAIN_DBI)

    @property
    def separation_mm(self) -> float:
        return round(self.separation_cm * 10, 9)

    @property
    def is_implant(self) -> bool:
        return self.exposure.body == "implant"

    @property
    def is_portable(self) -> bool:
        return self.separation_cm < MOBILE_FROM_CM or self.is_implant

    @property
    def is_worked_back(self) -> bool:
        """The available power comes from a radiated figure."""
        return self.feed_loss_db is None

    @property
    def is_limb(self) -> bool:
        return self.exposure.body == "limb"

    @property
    def answers_to_sar(self) -> bool:
        return self.is_portable and self.band.low_mhz <= SAR_UP_TO_MHZ

    @property
    def is_near_field(self) -> bool:
        return self.separation_cm < near_field_cm(self.band.low_mhz)
