"""What a column of a power table means.

The guesser and the `columns` key both make a `Meaning`, and rows are read from nothing else.
"""

from dataclasses import dataclass, replace

from rfexposure.tables.headings.chain_labels import Chain

LABEL, CHANNEL, TEXT, CHAIN, RADIO = "mode name", "channel", "antenna", "chain", "radio"
MEASURED, TARGET, MAXIMUM, SETTING = "measured power", "target power", "declared maximum", "setting"
LOW, HIGH = "lower band edge", "upper band edge"
PULSE, PULSE_RATE, DUTY_DB = "pulse width", "pulse rate", "duty cycle in dB"
DISTANCE, FIELD_DISTANCE = "distance", "measuring distance"
# The lab's own results, which are compared with ours.
DENSITY, LIMIT, RATIO, FIGURE, SAFE_DISTANCE = (
    "density",
    "limit",
    "ratio",
    "result",
    "safe distance",
)
UNCLEAR, UNUSED, ASIDE, IGNORED = "unclear", "not used", "not needed", "ignored"
POWER, GAIN = "power", "gain"
"""What a result is, if it is a conducted power or a gain as a factor."""
CONDITION, FIELD = "test condition", "calculated field"

CONDUCTED = (MEASURED, TARGET, MAXIMUM, SETTING)
RADIATED = ("eirp", "erp", "field_strength")
POWERS = (*CONDUCTED, "eirp", "erp")
RESULTS = (DENSITY, LIMIT, RATIO, FIGURE, SAFE_DISTANCE, FIELD)
NAMES = (LABEL, CHANNEL, TEXT, CHAIN, RADIO, CONDITION)
WORDS = (*NAMES, UNUSED, ASIDE, IGNORED)
NOT_READ = (UNUSED, ASIDE, IGNORED, *RESULTS)
HEADINGS = (
    "Mode, Channel, Frequency (MHz), Conducted power (dBm), Max tune-up power (dBm), "
    "Tune-up tolerance (dB), EIRP (dBm), Antenna gain (dBi), Duty cycle (%), Separation (mm)"
)

TRAITS = frozenset(
    {"total", "per chain", "time-averaged", "max", "measured", "peak", "average", "with tune-up"}
    | {"directional", "net", "antenna", "channel", "bandwidth", "includes tolerance"}
)


@dataclass(frozen=True)
class Meaning:
    role: str
    """One of the names above, or the transmitter key that the column gives."""
    unit: str = ""
    """For the cells that have none."""
    second_unit: str = ""
    """For cells that give one value twice, under "dBm (mW)"."""
    at: str = ""
    """A distance, as in "@ 20 cm"."""
    variant: str = ""
    """The bandwidth, modulation or channel that it is for. Each makes a mode of every row."""
    condition: str = ""
    """The temperature or voltage that it is for. Of several, the highest counts."""
    chain: Chain | None = None
    traits: frozenset[str] = frozenset()
    """Among TRAITS."""
    result_of: str = ""
    """For a result that is a power or a gain: which one of ours it is compared with."""
    is_named: bool = False
    """The user said so, and no guess may change it."""


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    meaning: Meaning

    @property
    def role(self) -> str:
        return self.meaning.role

    @property
    def unit(self) -> str:
        return self.meaning.unit

    @property
    def chain(self) -> Chain | None:
        chain = self.meaning.chain
        return chain if chain and not chain.is_total else None

    def says(self, *traits: str) -> bool:
        return not self.meaning.traits.isdisjoint(traits)

    @property
    def is_total(self) -> bool:
        return self.says("total") or bool(self.meaning.chain and not self.chain)

    @property
    def is_per_chain(self) -> bool:
        return self.says("per chain")

    @property
    def is_averaged(self) -> bool:
        """It holds the duty cycle already."""
        return self.says("time-averaged")

    @property
    def is_clear(self) -> bool:
        return self.role not in (UNCLEAR, UNUSED)

    def taken_as(self, role: str, unit: str = "") -> "Column":
        """A better guess. What the user has named stays as it is."""
        if self.meaning.is_named:
            return self
        return replace(self, meaning=replace(self.meaning, role=role, unit=unit or self.unit))
