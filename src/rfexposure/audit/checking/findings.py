"""Faults of reasoning, which no single figure shows."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from rfexposure.audit.checking import formulas
from rfexposure.audit.checking.choices import Choices
from rfexposure.audit.checking.context import Context, distinct, named_in
from rfexposure.audit.checking.fitting import Check, first_look
from rfexposure.audit.checking.ways import Way, limits, ways_to
from rfexposure.audit.reading import labels
from rfexposure.audit.reading.units import Measure
from rfexposure.audit.reading.values import EXPOSURES, POWERS, Case, Kind, Table, Value
from rfexposure.audit.results import Finding
from rfexposure.quantities import digits
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.units import power_db
from rfexposure.rules.core.records import Choice, Method, Outcome
from rfexposure.rules.registry import RULE_SETS

_PASSES = r"(?i)\bpass|\bcompli(?:es|ant|ed)|\bcomply|\bmeets?\b|\bexempt\b|\byes\b|not required"
_FAILS = r"(?i)\bfail|not (?:compl|exempt|met|pass)|\bexceeds\b|\bno\b|\bN/?A\b"
_CLEARLY = 1.03
_ROWS_TRIED = 5


def put_headings_right(context: Context) -> Iterator[Finding]:
    """Where two columns fit only each other's heading, they are read so from here on."""
    for table in dict.fromkeys(case.table for case in context.cases if case.table):
        values = table.rows[0].values
        for left, right in pairwise(values):
            if _may_be_swapped(left, right) and _fits_only_swapped(table, left, right, context):
                for row in table.rows:
                    row.values = _swapped(row, left, right)
                message = (
                    f"The headings {quoted(left.label)} and {quoted(right.label)} are swapped: "
                    "each column holds what the other's heading names."
                )
                yield Finding("headings-swapped", left.place, message)
                break


def _may_be_swapped(left: Value, right: Value) -> bool:
    is_pair = {left.kind, right.kind} in [{Kind.LIMIT, kind} for kind in EXPOSURES]
    return left.unit.measure is right.unit.measure and (is_pair or right.twin is left)


def _fits_only_swapped(table: Table, left: Value, right: Value, context: Context) -> bool:
    def fitting(values: list[Value], row: Case) -> list[bool]:
        checks = first_look(replace(row, values=values), context)
        columns = (right.column,) if right.twin else (left.column, right.column)
        return [c.status == "agrees" for c in checks if c.figure.column in columns]

    rows = table.rows[:_ROWS_TRIED]
    if any(any(fitting(row.values, row)) for row in rows):
        return False
    after = [fit for row in rows for fit in fitting(_swapped(row, left, right), row)]
    return len(after) > 1 and all(after)


def _swapped(row: Case, left: Value, right: Value) -> list[Value]:
    pair = [v for v in row.values if v.column in (left.column, right.column)]
    if len(pair) != 2:
        return row.values
    first, second = (
        replace(old, number=new.number, half=new.half) for old, new in (pair, pair[::-1])
    )
    second.twin = first if second.twin else None
    return [{pair[0]: first, pair[1]: second}.get(value, value) for value in row.values]


def findings_in(checks: list[Check], context: Context) -> Iterator[Finding]:
    by_case: dict[Case, list[Check]] = {}
    for check in checks:
        by_case.setdefault(check.case, []).append(check)
    wrong = {check.figure for check in checks if check.status == "differs"}
    for case, own in by_case.items():
        yield from _verdict(case, own, wrong, context)
        yield from _lower_power(case, own, context)


def _verdict(
    case: Case, checks: list[Check], wrong: set[Value], context: Context
) -> Iterator[Finding]:
    """Only for one result beside one limit, and by the kindest of our readings."""
    has_word = re.search(_PASSES, case.name) or re.search(_FAILS, case.name)
    words = case.name if has_word else context.text
    if not re.search(_PASSES, words) or re.search(_FAILS if has_word else r"(?i)\bfail", words):
        return
    known = [c for c in checks if c.status != "unchecked" and not c.figure.twin]
    for check in known:
        figure, measure = check.figure, check.figure.unit.measure
        if figure.kind not in (Kind.DENSITY, Kind.FIELD, Kind.EXCLUSION, Kind.SUM, Kind.RATIO):
            continue
        held = [
            c for c in known if c.figure.kind is Kind.LIMIT and c.figure.unit.measure is measure
        ]
        is_share = figure.kind in (Kind.SUM, Kind.RATIO)
        if is_share and not (
            figure.says(r"ratio|MPE|TER\b") or (figure.worked and figure.worked.has("/"))
        ):
            continue
        if figure.kind is Kind.EXCLUSION and not held and check.status == "differs":
            most = max(way.value for way in limits(replace(check.choices), Measure.NONE))
        elif held or is_share:
            most = 1 if is_share else max(max(_right_values(c, wrong)) for c in held)
        else:
            continue
        is_moved = wrong & set(case.values)
        ours = min(_right_values(check, wrong))
        printed_most = 1 if is_share or not held else max(c.figure.value for c in held)
        seems_fine = figure.value <= printed_most or not held
        if ours > most * _CLEARLY and (has_word or (is_moved and seems_fine)):
            said = (digits.figure(figure.unit.from_base(each)) for each in (ours, most))
            message = "The exhibit says that this passes, but we find {} against a limit of {}."
            with_units = (f"{each} {figure.unit.name}".strip() for each in said)
            yield Finding("verdict-differs", figure.place, message.format(*with_units))
            return


def _right_values(check: Check, wrong: set[Value]) -> list[float]:
    """What the figure could be without any input that itself differs."""
    assert check.way
    if check.status == "agrees" and not wrong & set(check.way.used):
        outcome = check.way.ours.outcome
        is_rounded = (
            outcome and outcome.rounded_value is not None and check.figure.kind is Kind.EXCLUSION
        )
        return [check.way.value, *([outcome.rounded_value or 0] if outcome and is_rounded else [])]
    if check.figure.worked or check.figure.kind in (Kind.SUM, Kind.LIMIT):
        return [check.way.value]
    ways = [way for way in ways_to(replace(check.choices)) if not wrong & set(way.used)]
    return [way.value for way in ways] or [check.figure.value]


def _lower_power(case: Case, checks: list[Check], context: Context) -> Iterator[Finding]:
    for compared, way, method in _comparisons(case, checks, context):
        stand_in = Value(
            Kind.DENSITY, 1, 0, compared.unit, "", compared.place, compared.position + 500
        )
        choices = Choices(stand_in, case, context)
        powers = [v for v in choices.own(*POWERS) if not v.says(labels.AVERAGED)]
        duty = min([v.value for v in context.stated(Kind.DUTY)] or [1])
        duty = duty if compared.says(labels.AVERAGED) or case.of(Kind.DUTY) else 1
        if len(context.stated(Kind.DUTY)) > 1 and not case.of(Kind.DUTY):
            continue
        duty = next((v.value for v in case.of(Kind.DUTY)), duty)
        outcome = _with_both_powers(way, method, powers, choices.given(Kind.GAIN), duty)
        if outcome and outcome.value > max(compared.span[1], compared.highest * 1.05):
            message = (
                f"{method.clause} holds the greater of the available and the radiated power "
                f"against its threshold. The exhibit compares {compared}, but the greater is "
                f"{digits.power(outcome.value)}."
            )
            yield Finding("lower-power-compared", compared.place, message)
            return


def _comparisons(
    case: Case, checks: list[Check], context: Context
) -> Iterator[tuple[Value, Way, Method]]:
    """The highest power that can have been held against a threshold, with that threshold's way."""
    powers = [v for v in case.of(*POWERS) if not v.is_bound]
    thresholds = [
        c for c in checks if c.figure.kind is Kind.LIMIT and c.figure.unit.measure is Measure.POWER
    ]
    is_one_radio = case.table or len(distinct(v for v in powers if v.kind is Kind.POWER)) == 1
    for check in thresholds if is_one_radio else ():
        alike = (
            [check.figure.held]
            if check.figure.held
            else [v for v in powers if v.unit == check.figure.unit]
        )
        is_only = check.figure.held or len(thresholds) == 1
        fitting = {
            way.ours.method and way.ours.method.id
            for way in limits(replace(check.choices), Measure.POWER)
            if check.figure.allows(way.value)
        }
        if alike and check.way and check.way.ours.method and len(fitting) == 1 and is_only:
            yield max(alike, key=lambda v: v.highest), check.way, check.way.ours.method
    for value in (
        () if case.table else (v for v in powers if v.says(labels.AVERAGED) and not v.twin)
    ):
        yield from _said_to_be_for_a_market(value, powers, case, context)


def _said_to_be_for_a_market(
    value: Value, powers: list[Value], case: Case, context: Context
) -> Iterator[tuple[Value, Way, Method]]:
    """As in "For the FCC the power is 16 mW, and 3.5 mW with the duty cycle"."""
    before = powers[: powers.index(value) + 1][-2:]
    regulators = [r for each in before for r in named_in(each.label)]
    if len(regulators) != 1 or sum(regulators[0] in named_in(v.label) for v in powers) > 1:
        return
    rules = RULE_SETS[context.editions(regulators[0], value)[0]]
    for way in limits(
        Choices(replace(value, label=before[0].label), case, context, is_wide=True), Measure.POWER
    ):
        method = way.ours.method
        if method in rules.methods and method and method.clause.split()[-1] in context.text:
            yield value, way, method


def _with_both_powers(
    way: Way, method: Method, powers: list[Value], gains: list[Value], duty: float
) -> Outcome | None:
    """By the lowest of each that is printed, and only where the rule asks for the greater."""
    least = {
        kind: min((v.highest for v in powers if v.kind is kind), default=None) for kind in POWERS
    }
    if not way.inputs or not least[Kind.POWER] or least[Kind.COMPARED]:
        return None
    keys: dict[str, object] = {
        "conducted_mw": least[Kind.POWER],
        "duty_cycle": duty,
        "gains_dbi": (),
    }
    if least[Kind.EIRP] or least[Kind.ERP]:
        keys |= {"eirp_mw": least[Kind.EIRP], "erp_mw": least[Kind.ERP]}
    elif gains:
        keys["gains_dbi"] = (power_db(min(gain.value for gain in gains)),)
    source = replace(way.inputs.source, radio=way.inputs.source.radio.model_copy(update=keys))
    outcome = method.run(formulas.emission_of(replace(way.inputs, source=source)))
    is_greater = isinstance(outcome, Outcome) and outcome.symbol == "P"
    if (
        isinstance(outcome, Outcome)
        and is_greater
        and not any(isinstance(m, Choice) for m in outcome.marks)
    ):
        return outcome
    return None
