"""Whether each figure agrees, differs or cannot be told. To differ takes the most."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from rfexposure.audit.checking import causes, worked
from rfexposure.audit.checking.choices import Choices, Sureness
from rfexposure.audit.checking.context import Context
from rfexposure.audit.checking.ways import Way, limits, simple, ways_to
from rfexposure.audit.reading import labels
from rfexposure.audit.reading.units import Measure
from rfexposure.audit.reading.values import EXPOSURES, POWERS, Case, Kind, Value
from rfexposure.audit.results import Status

_ALWAYS_RESULTS = (Kind.DENSITY, Kind.EXCLUSION, Kind.RATIO, Kind.SUM)
_EXACT = (
    Kind.DISTANCE,
    Kind.RANGE,
    Kind.FREQUENCY,
    Kind.CHAINS,
    Kind.TUNE_UP,
    Kind.LOSS,
    Kind.OFFSET,
)
_MOST_ACCUSED = 200
_NO_INPUTS = "its inputs could not be told"


@dataclass(eq=False)
class Check:
    choices: Choices
    ways: list[Way] = field(default_factory=list)
    """Those that were tried: all of them, unless one fitted."""
    status: Status = "unchecked"
    way: Way | None = None
    slip: str | None = None
    reason: str = ""

    @property
    def figure(self) -> Value:
        return self.choices.figure

    @property
    def case(self) -> Case:
        return self.choices.case

    def agree(self, way: Way) -> None:
        self.status, self.way, self.slip = "agrees", way, None


def fits(figure: Value, way: Way, with_whole_db: bool = False) -> bool:
    """A whole number of dB is nearly always exact, and its rounding would hide a tune-up."""
    slack = way.leeway
    for value in way.used:
        is_whole = value.half >= 0.5 and (value.unit.db_per_decade or value.kind not in POWERS)
        if value.kind not in _EXACT and value.value > 0 and (not is_whole or with_whole_db):
            is_exact = is_whole and (not value.unit.db_per_decade or not value.number)
            slack += 0 if is_exact else min(value.span[1] / value.value - 1, 0.5)
    if figure.allows(way.value, slack):
        return True
    # Labs also cut digits off, or round up to be safe.
    off = abs(figure.unit.from_base(way.value) - figure.number)
    return not figure.is_coarse and figure.half < 0.5 and off < 2 * figure.half


def judged(context: Context) -> list[Check]:
    derived: set[Value] = set()
    checks = [check for case in context.cases for check in first_look(case, context, derived)]
    columns: dict[object, list[Check]] = {}
    for check in checks:
        columns.setdefault(check.figure.column or check, []).append(check)
    agreeing = [check for check in checks if check.status == "agrees"]
    budget = _MOST_ACCUSED
    for column in columns.values():
        _keep_to_one_distance(column)
        misfits = [check for check in column if check.status != "agrees" and not check.reason]
        open_ = [check for check in misfits if not _is_repeat(check, agreeing) and check.ways]
        if len(open_) > budget:
            for check in open_[budget:]:
                check.reason = "too many figures before it did not fit"
        open_ = open_[:budget]
        budget -= sum(check.choices.sureness > Sureness.UNSURE for check in open_)
        _decide(open_, column, checks)
    return [check for check in checks if _is_figure(check)]


def first_look(case: Case, context: Context, derived: set[Value]) -> Iterator[Check]:
    for value in case.values:
        if value.kind is Kind.DISTANCE and _may_be_calculated(value, case):
            value.kind = Kind.SAFE_DISTANCE
        is_quoted = value.is_bound and value.kind is not Kind.LIMIT
        if (is_quoted or value.top is not None) and not value.worked:
            continue
        check = Check(Choices(value, case, context, derived))
        for way in _all_ways(check.choices):
            check.ways.append(way)
            if fits(value, way):
                check.agree(way)
                break
        if check.status == "agrees" or value.twin:
            derived.add(value)
        yield check


def _may_be_calculated(value: Value, case: Case) -> bool:
    """Nobody chooses a separation of 7.3 cm."""
    is_odd = value.half < 0.5 and value.value % 5 != 0 and value.unit.name != "mm"
    has_limit = any(v.unit.measure is Measure.DENSITY for v in case.of(Kind.LIMIT))
    return bool(value.worked) or (is_odd and has_limit and not case.of(*EXPOSURES))


def _all_ways(choices: Choices) -> Iterator[Way]:
    figure, case = choices.figure, choices.case
    yield from worked.by_arithmetic(figure)
    if worked.is_sum(figure, case) and not figure.worked:
        sums = list(worked.by_adding(figure, case, choices.context.cases))
        if not any(is_only for _, is_only in sums):
            choices.lower(Sureness.UNSURE, "the terms of the sum could not be told")
        yield from (way for way, _ in sums)
    yield from ways_to(choices)
    if figure.kind in (Kind.DENSITY, Kind.FIELD) and not case.table and not figure.twin:
        # Prose often gives a limit without the word.
        aside = Choices(figure, case, choices.context, choices.derived)
        for way in limits(aside, figure.unit.measure):
            if abs(way.value - figure.value) < 0.03 * way.value:
                figure.kind = Kind.LIMIT
                yield way
        is_named = figure.kind is Kind.FIELD or figure.says(labels.NAMES_DENSITY)
        if not is_named or figure.number in (0.2, 1, 2, 5, 10, 50, 61, 100):
            choices.lower(Sureness.UNSURE, "it may be a limit")
    if figure.kind is Kind.FIELD and (
        not case.table or figure.says("measur") or case.of(Kind.READING)
    ):
        choices.lower(Sureness.UNSURE, "it may have been measured")


def _keep_to_one_distance(column: list[Check]) -> None:
    """Of two distances in the text, a table is taken to use the one that most of its rows fit."""

    def borrowed(check: Check) -> Value | None:
        used = check.way.used if check.way and check.status == "agrees" else ()
        return next(
            (v for v in used if v.kind is Kind.DISTANCE and v in check.choices.borrowed), None
        )

    counts = Counter(value.value for value in map(borrowed, column) if value)
    for check in column if len(counts) > 1 and column[0].figure.kind is not Kind.LIMIT else ():
        if (value := borrowed(check)) and value.value != counts.most_common(1)[0][0]:
            check.status, check.way = "unchecked", None
            check.reason = f"it fits {value}, but most rows fit another distance"


def _is_repeat(check: Check, agreeing: list[Check]) -> bool:
    """A summary or a conclusion gives a figure again, without its inputs."""
    figure, case = check.figure, check.case
    is_alone = not any(v is not figure for v in case.of(figure.kind))
    has_inputs = check.ways and check.choices.sureness is Sureness.SURE and (case.table or is_alone)
    if figure.worked or figure.twin or figure.kind is Kind.POWER or figure.kind is Kind.GAIN:
        return False
    kinds = {Kind.COMPARED: POWERS, Kind.RESULT: (Kind.EXCLUSION, Kind.SUM, Kind.RATIO)}
    kinds[Kind.RATIO] = (Kind.RATIO, Kind.SUM)
    for other in agreeing:
        first = other.figure
        is_alike = (
            first.kind in kinds.get(figure.kind, (figure.kind,)) and first.unit == figure.unit
        )
        if not is_alike or abs(first.number - figure.number) > max(first.half, figure.half):
            continue
        is_sibling = case.table and other.case.table is case.table
        if (
            other.way
            and not is_sibling
            and not figure.is_coarse
            and (first.worked or not has_inputs)
        ):
            check.agree(simple(other.way.value, "it repeats a figure that agrees", first))
            return True
    return False


def _decide(misfits: list[Check], column: list[Check], checks: list[Check]) -> None:
    agreeing = [check for check in column if check.status == "agrees"]
    is_borne_out = bool(agreeing) and len(agreeing) >= len(misfits)
    favoured = Counter(v for check in agreeing if check.way for v in check.way.used)
    for check in misfits:
        choices = check.choices
        is_clear = choices.sureness > Sureness.UNSURE or check.figure.worked or check.figure.twin
        check.ways.sort(
            key=lambda way: -sum(favoured[v] for v in way.used if v in choices.borrowed)
        )
        if is_clear and (found := causes.slip_of(check.figure, check.ways)):
            check.slip, check.way = found
    slips = Counter(check.slip for check in misfits)
    for check in misfits:
        # Among many rows, a slip that explains only a few is chance.
        if not is_borne_out and slips[check.slip] <= len(misfits) / 2:
            check.slip = check.way = None
        loose = next(
            (way for way in check.ways if fits(check.figure, way, with_whole_db=True)), None
        )
        if loose and not check.slip and not is_borne_out:
            check.agree(loose)
        elif reason := _doubt(check, is_borne_out, len(misfits), checks):
            check.reason, check.slip, check.way = reason, None, None
        elif loose and not check.slip:
            check.agree(loose)
        else:
            check.status, check.way = "differs", check.way or check.ways[0]
            if not check.slip or "formula" in check.slip:
                others = (c.way or c.ways[0] for c in column if c is not check and c.ways)
                if any(check.figure.allows(way.value) for way in others):
                    check.slip = causes.ANOTHER_ROW


def _doubt(check: Check, is_borne_out: bool, misfits: int, checks: list[Check]) -> str | None:
    figure, choices, ways = check.figure, check.choices, check.ways
    if figure.worked:
        return _doubt_of_arithmetic(check, checks)
    if figure.twin:
        return causes.excuse(choices, ways[:1], check.slip)
    if choices.sureness < (Sureness.IF_OTHERS_FIT if is_borne_out else Sureness.SURE):
        return choices.doubt
    if figure.kind is Kind.SAFE_DISTANCE and figure.value > min(way.value for way in ways):
        if figure.value % 5 == 0 or not (is_borne_out or check.slip):
            return "it is more than the least distance, and may be one that was chosen"
    if reason := causes.excuse(choices, ways, check.slip):
        return reason
    is_own = bool(check.case.table) and not choices.borrowed
    if not (is_own and (is_borne_out or check.slip)) or choices.context.stated(
        Kind.LOSS, Kind.DUTY
    ):
        wide = Choices(figure, check.case, choices.context, choices.derived, is_wide=True)
        for way in ways_to(wide):
            others = [v for v in way.used if v not in check.case.values and v.kind in POWERS]
            if fits(figure, way) and not (others and (is_borne_out or check.slip)):
                return "it fits inputs from elsewhere in the document"
    if is_borne_out or check.slip:
        return None
    if misfits > 1:
        return "no row of its column fits, so an input may be hidden"
    if not check.case.table and len(check.case.of(figure.kind)) > 1:
        if any(not figure.allows(v.value) for v in check.case.of(figure.kind)):
            return "its passage has more than one such figure"
    return causes.hidden_input(choices, ways[0])


def _doubt_of_arithmetic(check: Check, checks: list[Check]) -> str | None:
    figure, first = check.figure, check.ways[0]
    if figure.twin and any(c.figure is figure.twin and c.status == "agrees" for c in checks):
        check.slip, check.way = causes.slip_of(figure, check.ways) or (None, None)
        return causes.excuse(check.choices, [first], check.slip)
    if worked.is_miscopied(figure):
        return "a part of its formula may be lost in this copy"
    check.way = first
    check.slip = next(iter(causes.slip_of(figure, [first]) or ()), None) or _slip_if_sure(check)
    if figure.unit.name and "power of ten" in (check.slip or ""):
        # The numbers of a line may be in other units than its result.
        is_confirmed = any(
            other is not figure
            and other.unit.measure is figure.unit.measure
            and other.allows(first.value)
            for other in (c.figure for c in checks)
        ) or any(way.inputs and abs(way.value / first.value - 1) < 0.02 for way in check.ways)
        with_units = (
            {t.unit.measure for t in figure.worked.operands if t.unit} if figure.worked else set()
        )
        if not (is_confirmed or len(with_units) > 1):
            return "its numbers may be in other units than its result"
    return causes.excuse(check.choices, [first], check.slip)


def _slip_if_sure(check: Check) -> str | None:
    first = check.ways[0].value
    same = [w for w in check.ways if w.inputs and first and abs(w.value / first - 1) < 0.01]
    return next(iter(causes.slip_of(check.figure, same) or ()), None)


def _is_figure(check: Check) -> bool:
    """An input that nothing else gives is not one."""
    figure = check.figure
    if check.status != "unchecked" or figure.worked or figure.twin:
        return True
    check.reason = check.reason or check.choices.doubt or _NO_INPUTS
    if figure.kind is Kind.LIMIT:
        is_exposure = figure.unit.measure in (Measure.DENSITY, Measure.E, Measure.H)
        return not figure.is_bound and (is_exposure or figure.says("exempt|exclu|thresh|P_? ?th"))
    if figure.kind in (Kind.EIRP, Kind.ERP, Kind.FIELD, Kind.RESULT, Kind.COMPARED):
        return bool(check.ways) and check.choices.sureness > Sureness.UNSURE
    if figure.kind is Kind.SAFE_DISTANCE:
        return figure.value % 5 != 0 and bool(check.ways) and labels.names_distance(figure.label)
    return figure.kind in _ALWAYS_RESULTS
