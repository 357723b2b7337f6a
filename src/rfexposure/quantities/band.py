"""A range of frequencies, or one."""

from dataclasses import dataclass, field

from rfexposure.quantities.digits import frequency_range


@dataclass(frozen=True)
class Band:
    low_mhz: float
    high_mhz: float
    name: str | None = field(default=None, compare=False)
    number: int | None = field(default=None, compare=False)
    """Those of a cellular band, whose uplink this is."""

    def within(self, low_mhz: float, high_mhz: float) -> bool:
        return low_mhz <= self.low_mhz and self.high_mhz <= high_mhz

    def meets(self, low_mhz: float, high_mhz: float) -> bool:
        return self.low_mhz <= high_mhz and low_mhz <= self.high_mhz

    def __str__(self) -> str:
        return frequency_range(self.low_mhz, self.high_mhz)
