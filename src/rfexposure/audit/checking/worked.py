"""Figures that follow by arithmetic alone: the result of a worked line, and a sum."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, groupby

from rfexposure.audit.checking.context import Context
from rfexposure.audit.checking.formulas import Ours
from rfexposure.audit.checking.trying import Way
from rfexposure.audit.reading import labels
from rfexposure.audit.reading.units import NO_UNIT, Measure
from rfexposure.audit.reading.values import Case, Kind, Value
from rfexposure.quantities.digits import figure as four_digits

_MOST_TERMS = 12
_FEW_TERMS = 6
_SIGN_LOST = "with a root, a π or an exponent that this copy does not show"
_ONE_AT_A_TIME = (
    r"(?:\bnot|n't|cannot|never|\bno)\b[^.]{0,60}(?:simultaneous|together|same time|at once)"
    r"|one at a time|only one"
)
_TIMES = r"(?<!\w)(?:[x×*] ?[2-9]|[2-9] ?[x×*])(?! ?\d|\w)"
_SEVERAL = r"\b(?:two|three|four|[2-4]) (?:identical|of the same)"
_DECADES = {"mW/cm²": (-4, -1, 3), "W/m²": (-3, 1, 4), "cm": (-1, 2), "mm": (1, 3)}


def by_arithmetic(figure: Value, case: Case) -> Iterator[Way]:
    """The first is the line as it is written. The others are as it may well be meant."""
    worked = figure.worked
    if not worked or not worked.unit:
        return
    unit, operands, rounding = worked.unit, worked.operands, worked.rounding()

    def way(to_base: float, rounded: float) -> Way:
        leeway = abs(rounded / to_base - 1) if to_base else 0
        return Way(Ours(to_base, worked.text.__str__), (), leeway=leeway)

    units = [unit]
    last = worked.tokens[-1].unit
    if last and last.measure is unit.measure and not last.db_per_decade:
        units.insert(0, last)  # As in 0.0131 × 915^0.6834 W = 1384 mW.
    bare = {token.number for token in operands if token.half < 0.5 and not token.unit}
    quoted = (v.unit for v in case.values if v.number in bare and not v.unit.db_per_decade)
    for each in (*(t.unit for t in operands), *quoted):
        if each and each.measure is unit.measure and each not in units:
            units.append(each)
    numbers = [worked.value, *worked.as_meant()]
    numbers += worked.with_whole_operand() if figure.kind is Kind.EXCLUSION else ()
    for number in numbers:
        yield from (way(each.to_base(number), each.to_base(number + rounding)) for each in units)
    for base in worked.in_like_units() if unit.name and any(t.unit for t in operands) else ():
        share = abs(rounding / worked.value) if worked.value else 0
        yield way(base, base * (1 + min(share, 0.05)))
    if unit.measure is Measure.SHARE:
        yield way(worked.value, worked.value + rounding)
    if unit.measure in (Measure.POWER, Measure.GAIN) and not worked.has("×", "/", "^"):
        yield way(10 ** min(30, worked.value / 10), 10 ** min(30, (worked.value + rounding) / 10))
    if not (worked.has("+", "-") and not worked.has("×", "^", "√", "log")):
        for number in worked.with_a_sign_lost():
            yield replace(way(unit.to_base(number), 0), leeway=0, note=_SIGN_LOST)


def may_change_unit(figure: Value, ours: float) -> bool:
    """Whether the line is right if its bare numbers are in other units, as W for mW."""
    assert figure.worked
    if len({token.unit.measure for token in figure.worked.operands if token.unit}) > 1:
        return False
    decades = _DECADES.get(
        figure.unit.name, (-9, -6, -3, -2, 2, 3, 6, 9) if figure.unit.name else (2,)
    )
    return any(figure.allows(ours * 10.0**each) for each in decades)


def is_sum(figure: Value, case: Case) -> bool:
    if figure.kind is Kind.SUM:
        return True
    is_total = figure.says(labels.TOTAL) or (
        case.table is not None and bool(labels.is_total(case.name))
    )
    return is_total and figure.kind in (Kind.RATIO, Kind.DENSITY, Kind.RESULT)


def by_adding(figure: Value, case: Case, context: Context) -> Iterator[tuple[Way, bool]]:
    """Each with whether it is the only sum that the layout allows."""
    kinds = (Kind.DENSITY,) if figure.kind is Kind.DENSITY else (Kind.RATIO, Kind.RESULT)
    before = case.values[: case.values.index(figure)]
    beside = [v for v in before if v.kind in kinds and not v.twin and not is_sum(v, Case([]))]
    if case.table and 1 < len(beside) <= _MOST_TERMS:
        is_only = len({v.unit for v in beside}) == 1 and not _may_repeat_a_term(case, [], context)
        yield from ((way, is_only) for way in _added(beside, context))
        if context.says(_ONE_AT_A_TIME) and len(beside) <= _FEW_TERMS:
            for some in (c for n in range(2, len(beside)) for c in combinations(beside, n)):
                yield from ((way, is_only) for way in _added(list(some), context))
        return
    cases, at = context.cases, context.order.get(case, 0)
    earlier = [v for each in cases[max(0, at - 3) : at] if not each.table for v in each.of(*kinds)]
    stated = [v for v in (*earlier, *beside) if not v.twin][-_FEW_TERMS:] if not case.table else []
    for count in range(len(stated), 1, -1):
        for chosen in combinations(stated, count):
            yield from ((way, False) for way in _added(list(chosen), context))
    table = next((c.table for c in reversed(cases[max(0, at - 4) : at + 1]) if c.table), None)
    rows = [row for row in table.rows if not labels.is_total(row.name)] if table else []
    if len(case.values) < 3 or not case.table:
        rows = [row for row in rows if row is not case]
    for terms in _columns_of_terms(rows, kinds):
        worst = [max(g, key=lambda t: t[1].value) for _, g in groupby(terms, lambda t: t[0])]
        is_column = len(terms) == len(rows) <= _FEW_TERMS and terms[0][1].column == figure.column
        is_beneath = is_column and table is not None and case is table.rows[-1]
        is_beneath = is_beneath and not _may_repeat_a_term(case, rows, context)
        groups = [terms, worst]
        if len(worst) <= _FEW_TERMS:
            groups += [list(c) for n in range(2, len(worst)) for c in combinations(worst, n)]
        for group in (each for each in groups if 1 < len(each) <= _MOST_TERMS):
            yield from ((way, is_beneath) for way in _added([term for _, term in group], context))


def _may_repeat_a_term(total: Case, rows: list[Case], context: Context) -> bool:
    """A device may hold several of one radio."""
    names = (row.name for row in (total, *rows))
    return any(re.search(_TIMES, name) for name in names) or context.says(_SEVERAL)


def _columns_of_terms(
    rows: list[Case], kinds: tuple[Kind, ...]
) -> Iterator[list[tuple[str, Value]]]:
    """Each term with the first word of its row, which is taken to name its radio."""
    columns: dict[object, list[tuple[str, Value]]] = {}
    for number, row in enumerate(rows):
        radio = next(iter(row.name.split()), "") if len(rows) > _FEW_TERMS else str(number)
        terms = [v for v in row.of(*kinds) if not v.twin]
        limits = [v for v in row.of(Kind.LIMIT) if v.value > 0]
        for value in () if terms or Kind.DENSITY in kinds else row.of(Kind.DENSITY)[:1]:
            alike = [v for v in limits if v.unit.measure is value.unit.measure]
            terms += [_ratio(value, limit) for limit in alike[:1]]
        for term in terms:
            columns.setdefault(term.column, []).append((radio, term))
    yield from columns.values()


def _ratio(value: Value, limit: Value) -> Value:
    ratio, half = value.value / limit.value, (value.span[1] - value.value) / limit.value
    return Value(Kind.RATIO, ratio, half, NO_UNIT, "", value.place, value.position)


def _added(terms: list[Value], context: Context) -> Iterator[Way]:
    """As they are printed, and with ours in place of any that does not fit."""
    rounding = sum(term.span[1] - term.value for term in terms)
    printed = tuple(term.value for term in terms)
    for values in dict.fromkeys(
        [printed, tuple(context.expected.get(t, [t.value])[0] for t in terms)]
    ):
        text = " + ".join(four_digits(terms[0].unit.from_base(value)) for value in values)
        total = sum(values)
        yield Way(Ours(total, text.__str__), (), leeway=rounding / total if total > 0 else 0)
    if rounding < sum(printed) and all(Kind.FIELD in context.derived.get(t, ()) for t in terms):
        squares = " + ".join(f"{four_digits(value)}²" for value in printed)
        total = sum(value**2 for value in printed)
        yield Way(Ours(total, squares.__str__), (), leeway=2 * rounding / sum(printed))
