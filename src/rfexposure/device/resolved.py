"""A device with everything resolved: bases merged, tables read, modes spelled out."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from rfexposure.device.errors import Remark
from rfexposure.device.images import Image
from rfexposure.device.model.blocks import Exposure, Identity, Radio, Report
from rfexposure.device.tables.claims import Claim
from rfexposure.device.tables.power_table import TableReading
from rfexposure.quantities.band import Band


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
    compliance_cm: "Callable[[Source, Exposure, Sequence[str]], Iterable[float]]" = lambda *_: ()
    """Where a source's calculated density falls to the limit of each of some rule sets."""


@dataclass(frozen=True)
class Source:
    """One transmitter in one mode."""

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
    claims: tuple[Claim, ...] = field(default=(), compare=False)

    @property
    def label(self) -> str:
        return f"{self.transmitter}, {self.mode}" if self.mode else self.transmitter


@dataclass(frozen=True)
class Device:
    file: str
    identity: Identity
    exposure: Exposure
    rules: tuple[str, ...]
    prefer: tuple[str, ...]
    confirmed: tuple[str, ...]
    sources: tuple[Source, ...] = field(repr=False)
    groups: tuple[tuple[str, ...], ...]
    """Each set of two or more transmitters that run together."""
    report: Report = field(repr=False)
    images: Mapping[str, Image] = field(repr=False, hash=False)
    """By the name that stands for each file in `report`."""
    tables: tuple[TableReading, ...] = field(repr=False)
    remarks: tuple[Remark, ...] = field(repr=False)
    own_keys: tuple[str, ...] = field(repr=False)
    """Those under `device` and `report` that the file states itself, and not a shared base."""
    inputs_json: str = field(repr=False)
    """The resolved inputs as they were typed."""
    fingerprint: str
    """A hash of the values, whatever their spelling or place on disk."""
