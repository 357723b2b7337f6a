"""The first look at each printed value: does any right way of calculating it give it?"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rfexposure.audit.checking import worked
from rfexposure.audit.checking.choices import Choices, Sureness
from rfexposure.audit.checking.context import Context
from rfexposure.audit.checking.trying import Way
from rfexposure.audit.checking.ways import limits, ways_to
from rfexposure.audit.reading import labels
from rfexposure.audit.reading.units import Measure
from rfexposure.audit.reading.values import EXPOSURES, POWERS, Case, Kind, Value
from rfexposure.audit.results import Status

_ROUNDED = (*POWERS, *EXPOSURES, Kind.READING, Kind.GAIN, Kind.DUTY, Kind.LIMIT)
_FEW_WAYS = 16
_ROUND_LIMITS = (0.2, 1, 2, 5, 10, 50, 61, 100)


@dataclass(eq=False)
class Check:
    choices: Choices
    ways: list[Way] = field(default_factory=list)
    """Those that were tried: all of them, unless one fitted."""
    status: Status = "unchecked"
    way: Way | None = None
    slip: str | None = None
    reason: str = ""
    """Why it is unchecked."""

    @property
    def figure(self) -> Value:
        return self.choices.figure

    @property
    def case(self) -> Case:
        return self.choices.case

    def agree(self, way: Way) -> None:
        self.status, self.way, self.slip, self.reason = "agrees", way, None, ""

    def give_up(self, reason: str) -> None:
        self.status, self.way, self.slip, self.reason = "unchecked", None, None, reason


def fits(figure: Value, way: Way, with_whole_db: bool = False) -> bool:
    """A whole number of dB is nearly always exact, and its rounding would hide a tune-up."""
    slack = way.leeway
    for value in (v for v in way.used if v.kind in _ROUNDED and v.value > 0):
        is_in_db = bool(value.unit.db_per_decade)
        may_be_rounded = (with_whole_db and value.number) if is_in_db else value.number > 1
        if value.half < 0.5 or (may_be_rounded and (is_in_db or value.kind in POWERS)):
            slack += min(value.span[1] / value.value - 1, 0.5)
    if way.inputs and figure.kind in (Kind.FIELD, Kind.SAFE_DISTANCE):
        slack /= 2  # These go with the root of the power.
    # Labs also cut digits off, or round up to be safe.
    is_cut = abs(figure.unit.from_base(way.value) - figure.number) < 2 * figure.half < 1
    return figure.allows(way.value, slack) or (is_cut and not figure.is_coarse)


def first_look(case: Case, context: Context) -> Iterator[Check]:
    for value in case.values:
        if value.kind is Kind.DISTANCE and _may_be_calculated(value, case):
            value.kind = Kind.SAFE_DISTANCE
        is_quoted = value.is_bound and value.kind is not Kind.LIMIT
        if (is_quoted or value.top is not None) and not value.worked:
            continue
        check = Check(Choices(value, case, context))
        _try_all(check)
        if check.status == "agrees" or value.twin:
            used = check.way.used if check.way else ()
            context.derived[value] = {v.kind for v in used}.union(
                *(context.derived.get(v, ()) for v in used)
            )
        elif check.ways:
            context.expected[value] = list(dict.fromkeys(way.value for way in check.ways))[
                :_FEW_WAYS
            ]
        yield check


def _try_all(check: Check) -> None:
    for way in _all_ways(check.choices):
        check.ways.append(way)
        if not fits(check.figure, way):
            continue
        if not _may_be_chance(check, way):
            check.agree(way)
            return
        if not check.figure.worked:
            check.reason = "so many inputs could be meant that a fit would show little"


def _may_be_chance(check: Check, way: Way) -> bool:
    """After many tries, or from inputs that are in doubt, only a close fit counts."""
    figure = check.figure
    if figure.worked and way.inputs:
        # A line's own arithmetic gives way only to the few, clear inputs of its passage.
        is_few = len({f"{each.value:.2g}" for each in check.ways}) <= _FEW_WAYS / 2
        return not is_few or check.choices.sureness < Sureness.SURE
    if not way.inputs or figure.kind is Kind.LIMIT:
        return False
    is_loose = not check.case.table and check.choices.sureness is Sureness.UNSURE
    if not is_loose and len({f"{each.value:.2g}" for each in check.ways}) <= _FEW_WAYS:
        return False
    is_close = figure.span[0] * 0.997 <= way.value <= figure.span[1] * 1.003
    return figure.is_coarse or not is_close


def _may_be_calculated(value: Value, case: Case) -> bool:
    """Nobody chooses a separation of 7.3 cm."""
    is_odd = value.half < 0.5 and value.value % 5 != 0 and value.unit.name != "mm"
    has_limit = is_odd and any(v.unit.measure is Measure.DENSITY for v in case.of(Kind.LIMIT))
    return bool(value.worked) or (has_limit and not case.of(*EXPOSURES))


def _all_ways(choices: Choices) -> Iterator[Way]:
    figure, case = choices.figure, choices.case
    if figure.twin and figure.worked:
        yield next(ways_to(choices))
    yield from worked.by_arithmetic(figure, case)
    if worked.is_sum(figure, case) and not figure.worked:
        sums = list(worked.by_adding(figure, case, choices.context))
        yield from (way for way, _ in sums)
        if any(is_only for _, is_only in sums):
            return
        choices.lower(Sureness.UNSURE, "the terms of the sum could not be told")
    if figure.kind is Kind.FIELD and not figure.twin:
        is_named = case.table or figure.says(r"field|\b[EH]\b")
        if not is_named:
            return
        if not case.table or figure.says("measur") or case.of(Kind.READING):
            choices.lower(Sureness.UNSURE, "it may have been measured")
    if figure.kind is Kind.DENSITY and figure.says("measured|probe") and not figure.twin:
        choices.lower(Sureness.UNSURE, "it may have been measured")
    yield from ways_to(choices)
    if figure.kind in (Kind.DENSITY, Kind.FIELD) and not (
        case.table or figure.twin or figure.worked
    ):
        # Prose often gives a limit without the word.
        if not figure.says(labels.NAMES_DENSITY) or figure.number in _ROUND_LIMITS:
            choices.lower(Sureness.UNSURE, "it may be a limit")
        printed = [v for v in case.of(Kind.LIMIT) if v.unit == figure.unit and v.says(labels.LIMIT)]
        if any(figure.allows(v.value) and figure.half < v.half for v in printed) and not any(
            figure.number == v.number for v in printed
        ):
            return  # Its passage prints that limit, so this is a result that lies near it.
        for way in limits(
            Choices(figure, case, choices.context, is_wide=True), figure.unit.measure
        ):
            if abs(way.value - figure.value) < 0.02 * way.value:
                figure.kind = Kind.LIMIT
                yield way
