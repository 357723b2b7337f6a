"""What a rule set is made of, and what its checks give back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Literal

from rfexposure.device.model.blocks import Identity
from rfexposure.quantities.band import Band
from rfexposure.quantities.parsers import RadiatedLimit
from rfexposure.quantities.units import FREE_SPACE_OHM, at_most, field_db, power_db
from rfexposure.rules.core.changes import DesignChange, Hint
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.spread import Spread
from rfexposure.rules.core.tables import Limit, Reading
from rfexposure.rules.core.working import Working

if TYPE_CHECKING:
    from rfexposure.rules.core.reference_levels import ReferenceLevels


@dataclass(frozen=True)
class Unconfirmed:
    """A value that has not been compared with the regulator's text."""

    id: str
    clause: str
    value: str


@dataclass(frozen=True)
class Choice:
    """Our reading where a rule is silent. The exhibit states it wherever it is used."""

    statement: str


@dataclass(frozen=True)
class Caution:
    """Something that a reviewer would ask about a check."""

    code: str
    message: str
    is_printed: bool = False
    """The exhibit states it too."""


Mark = Unconfirmed | Choice | Caution


def unused(measurement: str, reason: str) -> Caution:
    return Caution("measurement-unused", f"no pass rests on {measurement}, since {reason}", True)


@dataclass(frozen=True, slots=True)
class Outcome:
    """A value against its limit, at the worst frequency of the band."""

    frequency_mhz: float
    symbol: str
    value: float
    limit: float
    unit: str
    marks: tuple[Mark, ...] = ()
    is_amplitude: bool = False
    rounded_value: float | None = None
    """Where a rule prescribes rounding, the value that decides."""
    min_distance_cm: float | None = None
    max_gain_dbi: float | None = None
    shows_heating: bool = True
    heating_ratio: float | None = None
    """The part in a sum of heating ratios, where that is not simply `ratio`."""
    nerve_ratio: float | None = None
    is_measured: bool = False
    is_binding: bool = True
    """False for a measurement that can clear a transmitter but cannot put it over a limit."""
    gap: str | None = None
    """Why a measurement that is within its limit clears nothing. It still counts in a sum."""
    open_question: str | None = None
    """Why the transmitter needs an evaluation, whatever passes."""
    band: Band | None = None
    """For a value that belongs to no one frequency in it."""
    clause: str | None = None
    """Where the check rests on more than its method's clause."""
    step: str = ""
    """The part of its clause that decided, for a clause with several."""
    tabled: tuple[Limit, ...] = ()
    """The entries of a table that gave a calculated value its limit."""
    readings: tuple[Reading, ...] = ()
    """Every measured value, with each limit that it was held against."""
    spread: Callable[[], Spread] | None = field(default=None, compare=False, repr=False)
    """For a calculated density. A search never asks for it."""
    _explain: Callable[["Outcome"], Working] = field(init=False, compare=False, repr=False)

    def working(self) -> Working:
        """Made only for a page, by the `Method` that gave this outcome."""
        return self._explain(self)

    @property
    def frequencies(self) -> Band:
        return self.band or Band(self.frequency_mhz, self.frequency_mhz)

    @property
    def shows_nerves(self) -> bool:
        return self.nerve_ratio is not None and not self.gap

    @property
    def ratio(self) -> float:
        return self.value / self.limit

    @property
    def plane_wave(self) -> tuple[float, float]:
        """The E and H of a value in W/m²."""
        return (self.value * FREE_SPACE_OHM) ** 0.5, (self.value / FREE_SPACE_OHM) ** 0.5

    @property
    def passed(self) -> bool:
        return at_most(self.value if self.rounded_value is None else self.rounded_value, self.limit)

    @property
    def margin_db(self) -> float:
        """Never above zero for a failure, nor below it for a pass."""
        value = self.value
        if self.rounded_value and at_most(value, self.limit) != self.passed:
            value = self.rounded_value
        margin = (field_db if self.is_amplitude else power_db)(self.limit / value)
        return max(margin, 0.0) if self.passed else margin


@dataclass(frozen=True)
class Inapplicable:
    reason: str
    marks: tuple[Mark, ...] = ()


@dataclass(frozen=True)
class Method:
    """One route to a verdict."""

    id: str
    title: str
    clause: str
    kind: Literal["exemption", "density", "measurement", "ceiling"]
    """A ceiling clears nothing, and binds whatever else is relied on."""
    decide: Callable[[Emission], Outcome | Inapplicable] = field(compare=False, repr=False)
    """The conditions of the clause, its threshold and the comparison."""
    explain: Callable[[Emission, Outcome], Working] = field(compare=False, repr=False)
    """The steps, curves and table cells that show a reader how that was reached."""
    marks: tuple[Mark, ...] = ()
    needs_eirp: bool = True
    shows_fields: bool = False
    """A page gives the E and H of its density too."""
    radiated: Literal["EIRP", "ERP"] = "EIRP"
    """The radiated power that a page gives beside its value."""

    def run(self, emission: Emission) -> Outcome | Inapplicable:
        if self.needs_eirp and self.kind != "measurement" and not emission.eirp_mw:
            # A gain is asked for only where it would make the method apply.
            with_gain = self.decide(replace(emission, eirp_mw=emission.available_mw))
            is_wanted = isinstance(with_gain, Outcome)
            return Inapplicable("no antenna gain is given") if is_wanted else with_gain
        outcome = self.decide(emission)
        if isinstance(outcome, Outcome):
            # Nothing else holds it yet, and a copy would cost a search a tenth of its time.
            object.__setattr__(outcome, "_explain", partial(self.explain, emission))
        return outcome


@dataclass(frozen=True, slots=True)
class Term:
    """One transmitter's part in a sum."""

    method: str
    ratio: float
    numbers: Callable[[], str] = field(compare=False, repr=False)
    marks: tuple[Mark, ...] = ()


Outcomes = Mapping[str, Outcome]
"""By method, the checks that apply to one mode."""


def plain_total(ratios: Sequence[float], _spacing_cm: float | None) -> tuple[float, bool]:
    return sum(ratios), at_most(sum(ratios), 1)


@dataclass(frozen=True)
class Sum:
    """One test of transmitters that run together."""

    id: str
    title: str
    clause: str
    term: Callable[[Emission, Outcomes], Term | None] = field(compare=False, repr=False)
    total: Callable[[Sequence[float], float | None], tuple[float, bool]] = plain_total
    is_shortcut: bool = False
    """If it passes, no other sum is needed. If it does not, it is left out."""
    is_for_nerves: bool = False
    from_mhz: float = 0
    """A transmitter that is wholly below this has no part in it."""
    marks: tuple[Mark, ...] = ()


@dataclass(frozen=True)
class Cap:
    """The most that a radio service lets a transmitter radiate, whatever its duty cycle."""

    limit: RadiatedLimit
    clause: str = ""
    """Empty for one that the applicant declared."""
    marks: tuple[Mark, ...] = ()


@dataclass(frozen=True)
class Condition:
    text: str
    holds: bool
    finding: str


@dataclass(frozen=True)
class Checklist:
    """Conditions that bear on how a product is filed, and not on its verdict."""

    citation: str
    title: str
    conditions: tuple[Condition, ...]
    if_all_hold: str
    caution: Caution | None
    """For one that is within the limits, but misses a condition."""
    field_bounds: Mapping[str, float]
    """By quantity, what a condition holds the measured fields under."""


@dataclass(frozen=True)
class Regulator:
    id: str
    """The name of its folder of templates too."""
    name: str
    rank: int
    """Its place in an exhibit."""
    identifier: str = ""
    """The key under `device` that holds its identifier, if it issues one."""
    identifier_label: str = ""
    identifier_pattern: str = ""
    identifier_form: str = ""
    paper: str = ""
    """Where the market has a size of its own."""
    bars_occupational: Callable[[Band], str | None] = field(
        default=lambda _: None, compare=False, repr=False
    )
    """Why a transmitter in a band may not claim the occupational tier, if that is so."""
    change_class: Callable[[DesignChange], Hint] | None = field(default=None, compare=False)
    """None for a market that knows no classes, where an assessment stands or is renewed."""
    class_names: Mapping[str, str] = field(default_factory=dict, compare=False)
    """For the classes whose ids are not their names."""
    cited_as: str = field(default="", compare=False)
    """A pattern for the words by which a lab's document names this market or its rules."""
    standards: str = field(default="", compare=False)
    """A pattern for the numbers of its radio and exposure standards, as on a report's cover."""
    outdated_as: str = field(default="", compare=False)
    """A pattern for the editions of its rules that are not built in."""

    def identifier_of(self, identity: Identity) -> str | None:
        return getattr(identity, self.identifier) if self.identifier else None

    def lacks_identifier(self, identity: Identity) -> bool:
        return bool(self.identifier) and self.identifier_of(identity) is None


@dataclass(frozen=True)
class RuleSet:
    id: str
    regulator: Regulator
    title: str
    methods: tuple[Method, ...]
    """In the order in which they are tried."""
    sums: tuple[Sum, ...]
    evaluation: Callable[[Emission], str] = field(compare=False, repr=False)
    """What to measure when no calculation clears a transmitter."""
    unconfirmed: tuple[Unconfirmed, ...]
    choices: tuple[Choice, ...]
    averaging_s: Callable[[Band], float] | None = field(default=None, compare=False, repr=False)
    """The shortest time over which exposure in a band is averaged, if ever under 6 minutes."""
    nerve_evaluation: str | None = None
    """Where nerve stimulation must be shown as well as heating: why, and how."""
    needs_gain: Callable[[Band, float], bool] = field(default=lambda *_: True, compare=False)
    """By band and separation in cm."""
    levels: "ReferenceLevels | None" = field(default=None, compare=False, repr=False)
    cited_as: str = ""
    """A pattern for the words that tell it from its regulator's other rule sets."""
    interpolates: bool = False
    """It reads `interpolate_distance`."""
    superseded: str | None = None
    no_term_reasons: Mapping[str, str] = field(default_factory=dict, compare=False)
    """By method, for one that clears a transmitter alone but has no place in a sum."""
    service_cap: Callable[[Band], Cap | None] = field(default=lambda _: None, compare=False)
    charger_checklist: (
        Callable[[Sequence[Emission], Sequence[Sequence[Emission]]], Checklist] | None
    ) = field(default=None, compare=False)
    """For all the modes of a charger, and those of each that runs together with it."""
    confirmed: tuple[str, ...] = ()
    """The ids of values that were once unconfirmed, which a file may still list."""
    alternative: str | None = None
    """Another rule set of the regulator, to try before asking for an evaluation."""

    def __post_init__(self) -> None:
        if all(each.is_shortcut or each.is_for_nerves for each in self.sums):
            raise ValueError(f"{self.id} has no sum, so it would pass any group of transmitters")
