"""A range of frequencies, or one."""

from dataclasses import dataclass, field

from rfexposure.quantities.digits import frequency_range

_SAME_BAND = 1.1
_WIFI_MHZ = {"2.4 GHz": (2400, 2496), "5 GHz": (4900, 5925), "6 GHz": (5925, 7125)}
WIFI_BANDS = tuple(_WIFI_MHZ)


@dataclass(frozen=True)
class Band:
    low_mhz: float
    high_mhz: float
    name: str | None = field(default=None, compare=False)
    numbers: tuple[int, ...] = field(default=(), compare=False)
    """Those of the cellular band whose uplink this is, or of several that one mode serves."""

    def within(self, low_mhz: float, high_mhz: float) -> bool:
        return low_mhz <= self.low_mhz and self.high_mhz <= high_mhz

    def meets(self, low_mhz: float, high_mhz: float) -> bool:
        return self.low_mhz <= high_mhz and low_mhz <= self.high_mhz

    def is_near(self, other: "Band") -> bool:
        """Channels this close are taken to be of one band."""
        return self.meets(other.low_mhz / _SAME_BAND, other.high_mhz * _SAME_BAND)

    @property
    def wifi_band(self) -> str | None:
        """By its lower edge. LTE 41 begins at 2,496 MHz, and Japan's 5 GHz band at 4,900."""
        found = (name for name, (low, high) in _WIFI_MHZ.items() if low <= self.low_mhz < high)
        return None if self.name else next(found, None)

    @property
    def wifi_bands(self) -> tuple[str, ...]:
        """Those that it reaches into, if it lies in Wi-Fi bands from edge to edge."""
        if not self.wifi_band or not (self.within(2400, 2500) or self.within(4900, 7125)):
            return ()
        is_both = self.low_mhz < _WIFI_MHZ["6 GHz"][0] < self.high_mhz
        return ("5 GHz", "6 GHz") if is_both else (self.wifi_band,)

    def __str__(self) -> str:
        return frequency_range(self.low_mhz, self.high_mhz)
