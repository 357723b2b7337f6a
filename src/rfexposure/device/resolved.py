"""A device with everything resolved: bases merged, tables read, modes spelled out."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from rfexposure.device.images import Image
from rfexposure.device.model.blocks import Exposure, Identity
from rfexposure.device.model.radio import Measured, Radio
from rfexposure.device.model.report import Report
from rfexposure.inputs.errors import Problem, Remark
from rfexposure.inputs.tree import Node
from rfexposure.quantities.band import Band
from rfexposure.quantities.named_duty import NamedDuty
from rfexposure.tables.claims import Claim
from rfexposure.tables.power_table import TableReading


@dataclass(frozen=True)
class Vocabulary:
    """The words that `rules`, `prefer` and `confirmed` may hold, supplied by the rules stage."""

    regulators: Mapping[str, str]
    """The regulator of each rule set."""
    defaults: Mapping[str, str]
    """The rule set that each identifier key calls for."""
    methods: tuple[str, ...]
    confirmable: tuple[str, ...]
    averaging_s: Mapping[str, Callable[[Band], float]]
    """For the rule sets that can average over less than 6 minutes."""
    needs_gain: Mapping[str, Callable[[Band, float], bool]]
    papers: Mapping[str, str]
    """For the rule sets whose market has a paper of its own."""
    compliance_cm: "Callable[[Source, Exposure, Sequence[str]], Iterable[float]]" = lambda *_: ()
    """Where a source's calculated density falls to the limit of each of some rule sets."""


Placed = tuple[str | None, str]
"""The names of a position and of a transmitter in it."""


def in_position(name: str, position: str | None) -> str:
    return f"{name} ({position})" if position else name


@dataclass(frozen=True, slots=True)
class Origin:
    file: str
    """Relative to the folder of the device file."""
    line: int
    cell: str | None = None

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


@dataclass(frozen=True)
class Posting:
    """One typed value, or one column of a table, and what became of it."""

    origin: Origin
    subject: str
    key: str
    text: str
    outcome: str


@dataclass(frozen=True)
class Source:
    """One transmitter in one mode, in one position."""

    transmitter: str
    mode: str | None
    band: Band
    separation_cm: float | None
    """None until `separation: auto` is solved."""
    radio: Radio
    chains: "tuple[Source, ...]" = ()
    """The rows of a table that were added to make this one. Each is named for its chain."""
    measured_at_cm: float | None = None
    """Where a measurement was made nearer than the separation."""
    is_radiated_declared: bool | None = None
    """Beside a measured power, the radiated figure has a tolerance of its own."""
    is_radiated_tabled: bool | None = None
    """Beside a tolerance, the radiated figure is a table's, and may hold that already."""
    is_gain_directional: bool | None = None
    """The one gain is that of all its chains together."""
    is_gain_auto: bool | None = None
    """Until the gain is found, each chain's stands as 0 dBi."""
    position: str | None = None
    period_duty: float | None = None
    """The on-time over the period, where the worst window has more and is the duty cycle."""
    is_averaged: bool | None = None
    """Its powers were given as time averages, and were divided by the duty cycle."""
    counted: Measured | None = None
    nearer: Measured | None = None
    """Where some fields were read both at the separation and nearer: the former, and the latter."""
    is_sar_judged_nearer: bool | None = None
    """It inherits a SAR that another position judges at the place where it was measured."""
    duty_names: tuple[NamedDuty, ...] = ()
    """The factors of its duty cycle that were given by name."""
    eirp_mw_per_mhz: float | None = None
    """The spectral density that its EIRP was worked out from."""
    origins: Mapping[str, Origin] = field(default_factory=dict, compare=False, repr=False)
    claims: tuple[Claim, ...] = field(default=(), compare=False)
    auto_gain_line: Node | None = field(default=None, compare=False)

    def is_sold_under(self, regulator: str) -> bool:
        return not self.radio.regulators or regulator in self.radio.regulators

    @property
    def placed(self) -> Placed:
        return self.position, self.transmitter

    @property
    def name(self) -> str:
        return f"{self.transmitter}, {self.mode}" if self.mode else self.transmitter

    @property
    def label(self) -> str:
        return in_position(self.name, self.position)


@dataclass(frozen=True)
class Sender:
    """A member of a group: a transmitter, or some of its modes."""

    transmitter: str
    part: str = ""
    """What those modes are called together."""
    modes: frozenset[str | None] | None = None

    def has(self, source: Source) -> bool:
        is_in = self.modes is None or source.mode in self.modes
        return is_in and source.transmitter == self.transmitter

    def covers(self, other: "Sender") -> bool:
        is_in = self.modes is None or (other.modes is not None and other.modes <= self.modes)
        return is_in and other.transmitter == self.transmitter

    @property
    def label(self) -> str:
        return f"{self.transmitter} {self.part}".strip()


Together = tuple[Sender, ...]


@dataclass(frozen=True)
class Use:
    """The device in one position. A file that lists none has one use, with no name."""

    position: str | None
    exposure: Exposure
    sources: tuple[Source, ...] = field(repr=False)
    groups: tuple[Together, ...]
    """Each set of two or more members that run together."""


@dataclass(frozen=True)
class Doubt:
    """What a file leaves open. The kinder reading stands only if the other changes no outcome."""

    warnings: tuple[Remark, ...]
    errors: tuple[Problem, ...]
    uses: tuple[Use, ...]
    """By the other reading."""


@dataclass(frozen=True)
class Device:
    file: str
    identity: Identity
    rules: tuple[str, ...]
    prefer: tuple[str, ...]
    confirmed: tuple[str, ...]
    uses: tuple[Use, ...] = field(repr=False)
    report: Report = field(repr=False)
    images: Mapping[str, Image] = field(repr=False, hash=False)
    """By the name that stands for each file in `report`."""
    tables: tuple[TableReading, ...] = field(repr=False)
    remarks: tuple[Remark, ...] = field(repr=False)
    doubts: tuple[Doubt, ...] = field(repr=False)
    postings: tuple[Posting, ...] = field(repr=False, compare=False)
    has_examples: bool
    """Some of its values are still those of a starter."""
    own_keys: tuple[str, ...] = field(repr=False)
    """Those under `device` and `report` that the file states itself, and not a shared base."""
    inputs_json: str = field(repr=False)
    """The resolved inputs as they were typed."""
    fingerprint: str
    """A hash of the values, whatever their spelling or place on disk."""

    @property
    def sources(self) -> list[Source]:
        return [source for use in self.uses for source in use.sources]
