"""What becomes of a figure that no way fits: it differs only when every doubt is ruled out."""

import math
from collections import Counter
from dataclasses import dataclass, replace
from functools import partial

from rfexposure.audit.checking import causes, worked
from rfexposure.audit.checking.choices import OF_DISTANCE, Sureness
from rfexposure.audit.checking.context import Context
from rfexposure.audit.checking.fitting import Check, first_look, fits
from rfexposure.audit.checking.trying import Way
from rfexposure.audit.checking.ways import is_threshold, ways_to
from rfexposure.audit.reading import labels
from rfexposure.audit.reading.units import Measure
from rfexposure.audit.reading.values import POWERS, Kind, Value

_ALWAYS_RESULTS = (Kind.DENSITY, Kind.EXCLUSION, Kind.RATIO, Kind.SUM)
_MOST_EXAMINED = 300
_FEW_FIT = "few rows of its column fit, so an input may be hidden"
_REPEATS = {
    Kind.COMPARED: POWERS,
    Kind.RESULT: (Kind.EXCLUSION, Kind.SUM, Kind.RATIO),
    Kind.RATIO: (Kind.RATIO, Kind.SUM),
    Kind.DENSITY: (Kind.DENSITY, Kind.LIMIT),
    Kind.LIMIT: (Kind.DENSITY, Kind.LIMIT),
    Kind.POWER: (),
    Kind.GAIN: (),
}
Index = dict[object, list[Check]]


@dataclass(frozen=True)
class Evidence:
    """What the rest of a column shows."""

    manner: object
    """How most of its rows that agree were calculated. None unless they outweigh the misfits."""
    misfits: int


def judged(context: Context) -> list[Check]:
    checks = [check for case in context.cases for check in first_look(case, context)]
    columns: Index = {}
    agreeing: Index = {}
    for check in checks:
        columns.setdefault(_column_of(check), []).append(check)
        if check.status == "agrees":
            agreeing.setdefault(_printed_as(check.figure), []).append(check)
    room = _MOST_EXAMINED
    for column in columns.values():
        _keep_to_one_distance(column)
        _keep_to_one_power(column)
        misfits = [
            check
            for check in column
            if check.status != "agrees"
            and not _is_repeat(check, agreeing.get(_printed_as(check.figure), []))
            and _may_differ(check)
        ]
        for check in misfits[room:]:
            check.give_up("too many figures before it did not fit")
        _decide(misfits[:room], len(misfits), column, checks)
        room = max(0, room - len(misfits))
    _outvote_twins(checks)
    return [check for check in checks if _is_figure(check)]


def _outvote_twins(checks: list[Check]) -> None:
    """A power differs where its inputs and its own conversion agree on another value."""
    by_figure = {check.figure: check for check in checks}
    for check in checks:
        first = check.figure.twin and by_figure.get(check.figure.twin)
        if not (first and check.case.table and check.way and first.status == "unchecked"):
            continue
        is_doubted = first.figure.is_vague or first.figure.label == check.figure.label
        if is_doubted or first.figure in check.way.used or fits(check.figure, check.ways[0], True):
            continue
        if way := next((w for w in first.ways if _gives(w, check.figure.value)), None):
            first.status, first.way = (
                "differs",
                replace(way, note=f"as is {check.figure} beside it"),
            )


def _column_of(check: Check) -> object:
    is_total = check.case.table and labels.is_total(check.case.name)
    return check if is_total or not check.figure.column else check.figure.column


def _printed_as(figure: Value) -> object:
    return figure.unit, f"{figure.number:.2g}"


def _may_differ(check: Check) -> bool:
    is_clear = check.choices.sureness > Sureness.UNSURE or check.figure.worked or check.figure.twin
    return bool(check.ways and is_clear and not check.reason)


def _keep_to_one_distance(column: list[Check]) -> None:
    """Of two distances in the text, a table is taken to use the one that most of its rows fit."""

    def borrowed(check: Check) -> Value | None:
        used = check.choices.borrowed & set(check.way.used if check.way else ())
        return next((value for value in used if value.kind is Kind.DISTANCE), None)

    counts = Counter(value.value for value in map(borrowed, column) if value)
    for check in column if len(counts) > 1 and column[0].figure.kind is not Kind.LIMIT else ():
        if (value := borrowed(check)) and value.value != counts.most_common(1)[0][0]:
            check.give_up(f"it fits {value}, but most rows fit another distance")


def _keep_to_one_power(column: list[Check]) -> None:
    """A row that fits only its peak power, where most fit their average, is not confirmed."""
    if column[0].figure.kind not in (Kind.DENSITY, Kind.EXCLUSION):
        return
    used = [(c, v) for c in column if c.way for v in c.way.used if v.kind is Kind.POWER]
    usual, rows = next(iter(Counter(v.column for _, v in used).most_common(1)), (None, 0))
    for check, power in used if usual and rows > len(column) / 2 else ():
        meant = next((v for v in check.case.values if v.column == usual), power)
        if meant is power or not any(v.says("peak") for v in (meant, power)):
            continue
        if not any(meant in w.used and fits(check.figure, w) for w in ways_to(check.choices)):
            check.give_up(f"it fits {power}, but most rows use the column that has {meant}")


def _is_repeat(check: Check, alike: list[Check]) -> bool:
    """A summary or a conclusion gives a figure again, without its inputs."""
    figure, case = check.figure, check.case
    if figure.worked or figure.twin or figure.is_coarse:
        return False
    is_alone = case.table or case.of(figure.kind) == [figure]
    has_inputs = check.ways and check.choices.sureness is Sureness.SURE and is_alone
    for other in alike:
        first = other.figure
        is_same = abs(first.number - figure.number) <= max(first.half, figure.half)
        is_sibling = case.table and other.case.table is case.table
        is_candidate = first.kind in _REPEATS.get(figure.kind, (figure.kind,)) and not is_sibling
        is_candidate &= figure.kind is not Kind.LIMIT or check.choices.shares_tier(
            first, other.case
        )
        if other.way and is_same and is_candidate and (first.worked or not has_inputs):
            check.agree(replace(other.way, note="as where this figure is worked out"))
            return True
    return False


def _manner(way: Way, check: Check) -> object:
    """Which columns and which stated values a way uses, and under which rule."""
    used = (v.column or (v if v in check.choices.borrowed else v.kind) for v in way.used)
    return (
        frozenset(used),
        way.ours.basis,
        check.case.unknown if way.inputs and not way.ours.basis else (),
    )


def _unlikeliness(check: Check, manners: Counter[object], way: Way) -> tuple[float, ...]:
    """The way of the other rows comes first, and then the threshold that was last named."""
    figure, method, text = check.figure, way.ours.method, check.choices.context.text
    names = (method.title, method.clause) if method and figure.kind is Kind.LIMIT else ()
    named_at = max((text.rfind(name, 0, figure.position) for name in names), default=-1)
    distance = abs(math.log(max(figure.value, 1e-30) / way.value)) if names else 0
    return -manners[_manner(way, check)], -named_at, distance


def _decide(misfits: list[Check], count: int, column: list[Check], checks: list[Check]) -> None:
    if not misfits:
        return
    manners = Counter(_manner(check.way, check) for check in column if check.way)
    for check in misfits:
        check.ways.sort(key=partial(_unlikeliness, check, manners))
        usual_ways = [way for way in check.ways if manners[_manner(way, check)]]
        found = causes.slip_of(check.figure, usual_ways or check.ways)
        check.slip, check.way = found or (None, None)
    excuses = {check: _excuse(check) for check in misfits}
    count -= sum(map(bool, excuses.values()))
    usual, rows = next(iter(manners.most_common(1)), (None, 0))
    evidence = Evidence(usual if rows >= count else None, count)
    slips = Counter(check.slip for check in misfits if not excuses[check])
    for check in misfits:
        is_borne_out = _manner(check.ways[0], check) == evidence.manner
        if not is_borne_out and slips[check.slip] <= count / 2:
            check.slip = check.way = None  # A slip that explains only a few of many rows is chance.
        loose = next((way for way in check.ways if fits(check.figure, way, True)), None)
        if loose and not check.slip:
            check.agree(replace(loose, note="within the rounding of its inputs"))
        elif reason := excuses[check] or _doubt(check, is_borne_out, evidence, checks):
            check.give_up(reason)
        else:
            check.status, check.way = "differs", check.way or check.ways[0]
            others = (c.way or c.ways[0] for c in column if c is not check and c.ways)
            is_vague = not check.slip or check.slip == causes.PAST_ITS_RANGE
            if is_vague and any(check.figure.allows(way.value) for way in others):
                check.slip = causes.ANOTHER_ROW


def _excuse(check: Check) -> str | None:
    is_by_itself = check.figure.worked or check.figure.twin
    return causes.excuse(check.choices, check.ways[:1] if is_by_itself else check.ways)


def _doubt(check: Check, is_borne_out: bool, evidence: Evidence, checks: list[Check]) -> str | None:
    figure, choices, case = check.figure, check.choices, check.case
    is_shown = is_borne_out or bool(check.slip)
    if figure.worked and figure.twin not in choices.context.derived:
        return _doubt_of_arithmetic(check, checks)
    if figure.twin:
        # Under a label of its own, a conversion may hold more than the label says.
        is_apart = figure.label != figure.twin.label or figure.place != figure.twin.place
        if is_shown or not is_apart:
            return None
        return _FEW_FIT if evidence.misfits > 1 else causes.hidden_input(choices, check.ways[0])
    is_vouched = is_borne_out or (
        bool(check.slip)
        and choices.doubts <= OF_DISTANCE
        and not causes.fits_a_distance(figure, check.ways)
    )
    if choices.sureness < (Sureness.IF_OTHERS_FIT if is_vouched else Sureness.SURE):
        return choices.doubt
    is_farther = figure.kind is Kind.SAFE_DISTANCE and figure.value > check.ways[0].value
    if is_farther and (figure.value % 5 == 0 or not is_shown):
        return "it is more than the least distance, and may be one that was chosen"
    if not is_shown and evidence.misfits > 1:
        return _FEW_FIT
    if _fits_elsewhere(check, is_shown):
        return "it fits inputs from elsewhere in the document"
    if is_shown:
        return None
    alike = (value for value in case.of(figure.kind) if not value.says(labels.TOTAL))
    if not case.table and not all(figure.allows(value.value) for value in alike):
        return "its passage has more than one such figure"
    return causes.hidden_input(choices, check.ways[0])


def _fits_elsewhere(check: Check, is_shown: bool) -> bool:
    """Where a slip or the other rows show its own power to be the one meant, no other counts."""
    own = set(check.case.values)
    for way in ways_to(replace(check.choices, is_wide=True, keeps_its_power=is_shown)):
        if fits(check.figure, way) and (set(way.used) - own or not is_shown):
            return True
    return False


def _doubt_of_arithmetic(check: Check, checks: list[Check]) -> str | None:
    figure, written = check.figure, next(way for way in check.ways if not way.used)
    if figure.worked and not figure.worked.is_whole:
        return "a part of its formula may be lost in this copy"
    same = [way for way in check.ways if way.inputs and _gives(way, written.value)]
    explained = causes.slip_of(figure, [written]) or causes.slip_of(figure, same)
    check.slip, check.way = explained[0] if explained else None, written
    is_printed_too = any(
        other.figure is not figure
        and other.figure.unit.measure is figure.unit.measure
        and _gives(written, other.figure.value)
        for other in checks
    )
    if worked.may_change_unit(figure, written.value) and not (same or is_printed_too):
        return "its numbers may be in other units than its result"
    return None


def _gives(way: Way, value: float) -> bool:
    return abs(way.value - value) < 0.01 * abs(value)


def _is_figure(check: Check) -> bool:
    """An input that nothing else gives is not one."""
    figure = check.figure
    if check.status != "unchecked":
        return True
    check.reason = check.reason or check.choices.doubt or "its inputs could not be told"
    if figure.worked or figure.twin:
        return True
    if figure.kind is Kind.LIMIT:
        is_exposure = figure.unit.measure in (Measure.DENSITY, Measure.E, Measure.H)
        return not figure.is_bound and (is_exposure or is_threshold(check.choices))
    if figure.kind in (*POWERS[1:], Kind.FIELD, Kind.RESULT, Kind.MARGIN):
        return bool(check.ways) and check.choices.sureness > Sureness.UNSURE
    if figure.kind is Kind.SAFE_DISTANCE:
        return figure.value % 5 != 0 and bool(check.ways) and labels.names_distance(figure.label)
    return figure.kind in _ALWAYS_RESULTS
