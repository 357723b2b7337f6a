"""Sort a table's columns of conducted power into the one that counts and those beside it."""

import contextlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from rfexposure.quantities import parsers
from rfexposure.quantities.duty import duty_cycle
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.rounding import Parse, Span, overlap, span
from rfexposure.quantities.spelling import split, tidy
from rfexposure.quantities.units import power_ratio
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.meanings.cells import Cells

# A twentieth of a dB, which is what rounding to one decimal can hide.
ROUNDED = 1.012
_FACTORS: dict[str, Parse] = {
    "tune_up": lambda text: power_ratio(parsers.tune_up_db(text)),
    "duty_cycle": duty_cycle,
    "cable_loss": lambda text: power_ratio(-parsers.loss_db(text)),
}


@dataclass
class Powers:
    """Each list holds columns that say the same, of which the highest counts."""

    declared: list[Column] = field(default_factory=list)
    is_maximum: bool = False
    measured: list[Column] = field(default_factory=list)
    target: list[Column] = field(default_factory=list)
    """Beside a maximum, where it is only checked."""
    results: list[Column] = field(default_factory=list)
    """Those that the lab worked out from the others."""


def maximum_mw(text: str) -> float:
    tolerance = parsers.split_tolerance(text)[1] or "0 dB"
    return parsers.power_mw(text) * power_ratio(parsers.tune_up_db(tolerance))


def declared_span(cells: Cells, row: int, column: Column) -> Span | None:
    """None for a cell that cannot be read: that is reported where it is used."""
    with contextlib.suppress(ValueError):
        text = cells.quantity(row, column)
        if parsers.split_tolerance(text)[1] or "(" in text:
            return maximum_mw(text), maximum_mw(text)
        if re.search("(?i)db", text):
            # A whole number of dBm is meant exactly, and not as anything within half a dB.
            return parsers.power_mw(text), parsers.power_mw(text)
        return span(tidy(text), parsers.power_mw)
    return None


def agree(cells: Cells, first: Column, second: Column, parse: Parse) -> bool:
    """Whether two columns hold one quantity in two units."""
    try:
        pairs = [[tidy(cells.quantity(row, c)) for c in (first, second)] for row in cells.body]
        return first.unit != second.unit and all(
            overlap(*(span(t, parse) for t in p)) for p in pairs
        )
    except ValueError:
        return False


def share_of_db(text: str) -> float:
    return power_ratio(-abs(float(split(tidy(text), "-9.03 dB")[0])))


def leads_down_to(cells: Cells, burst: Column, factor: Column, averaged: Column) -> bool:
    """Whether in every row a factor in dB turns the one power into the other."""
    try:
        ratios = [
            maximum_mw(cells.quantity(row, burst))
            * share_of_db(cells.quantity(row, factor))
            / maximum_mw(cells.quantity(row, averaged))
            for row in cells.body
        ]
    except ValueError:
        return False
    return all(1 / ROUNDED <= ratio <= ROUNDED for ratio in ratios)


class _Sorter:
    def __init__(
        self, cells: Cells, columns: Sequence[Column], single: Mapping[str, Column]
    ) -> None:
        self.cells, self.single = cells, single
        compared = columns if columns[1:] else ()
        self.spans = {c: {r: declared_span(cells, r, c) for r in cells.body} for c in compared}

    def rows(self, first: Column, second: Column) -> list[tuple[int, Span, Span]]:
        pairs = ((row, ours, self.spans[second][row]) for row, ours in self.spans[first].items())
        return [(row, ours, theirs) for row, ours, theirs in pairs if ours and theirs]

    def differing_row(self, first: Column, second: Column, *factors: str) -> int | None:
        """`factors` are the roles of columns that lead from the first to the second."""
        for row, ours, theirs in self.rows(first, second):
            scale = self.factor(row, factors)
            middles = sorted((scale * (ours[0] + ours[1]), theirs[0] + theirs[1]))
            is_rounded = overlap((scale * ours[0], scale * ours[1]), theirs)
            if middles[1] > ROUNDED * middles[0] and not is_rounded:
                return row
        return None

    def factor(self, row: int, factors: Sequence[str]) -> float:
        scale = 1.0
        for role in (role for role in factors if role in self.single):
            with contextlib.suppress(ValueError):
                text = self.cells.quantity(row, self.single[role])
                scale *= _FACTORS[role](text)
        return scale

    def follows(self, column: Column, others: Sequence[Column]) -> bool:
        """It repeats another column, perhaps with the tolerance, the duty cycle or the loss."""
        ways = [way for count in range(4) for way in combinations(_FACTORS, count)]
        return any(
            self.rows(other, column) and self.differing_row(other, column, *way) is None
            for other in others
            for way in ways
        )

    def exceeds_declared(self, column: Column, target: Column) -> bool:
        """A maximum beside a typical power, and no measurement within the tolerance."""
        rows = self.rows(column, target)
        return "tune_up" not in self.single and all(ours[0] > it[1] for _, ours, it in rows)

    def is_never_below(self, column: Column, other: Column) -> bool:
        return all(ours[1] >= theirs[0] for _, ours, theirs in self.rows(column, other))


def sort_powers(cells: Cells, columns: Sequence[Column], single: Mapping[str, Column]) -> Powers:
    every = [column for column in columns if column.role in roles.CONDUCTED]
    powers = Powers()
    if inputs := [c for c in every if not c.is_averaged and c.role != roles.SETTING]:
        powers.results = [c for c in every if c.is_averaged]
    else:
        inputs = [c for c in every if not c.is_averaged] or every
    if any(c.is_total for c in inputs) and any(c.is_per_chain for c in inputs):
        # The kind that the highest rank of power is given in.
        rank = max(inputs, key=lambda c: (roles.CONDUCTED.index(c.role), c.is_per_chain))
        powers.results += [c for c in inputs if c.is_total and rank.is_per_chain]
        inputs = [
            c
            for c in inputs
            if c.is_per_chain == rank.is_per_chain or not (c.is_total or c.is_per_chain)
        ]
    sorter = _Sorter(cells, inputs, single)
    groups = {
        role: _groups(sorter, [c for c in inputs if c.role == role]) for role in roles.CONDUCTED
    }
    for role in roles.CONDUCTED:
        _settle(sorter, groups, role)
    measured, target, maximum, setting = (next(iter(groups[role]), []) for role in roles.CONDUCTED)
    is_ceiling = measured and measured[0].says("max") and not measured[0].says("measured")
    if is_ceiling and target and not maximum and sorter.exceeds_declared(measured[0], target[0]):
        measured, maximum = [], measured
    if measured and measured[0].meaning.is_named and not (maximum or target):
        powers.measured, measured = measured, []
    powers.declared, powers.is_maximum = maximum or target or measured or setting, bool(maximum)
    if maximum or target:
        is_alike = measured and measured[0].is_per_chain == powers.declared[0].is_per_chain
        powers.measured = measured if is_alike or (measured and measured[0].chain) else []
        powers.target = target if maximum else []
    is_named = any(column.says("includes tolerance") for column in maximum)
    has_tolerance = any(
        "±" in tidy(cells.text(row, c)[:100]) for c in maximum for row in list(cells.body)[:1]
    )
    is_open = maximum and "tune_up" in single and not (is_named or target or has_tolerance)
    if is_open and not (
        measured and sorter.differing_row(measured[0], maximum[0], "tune_up") is None
    ):
        message = (
            "ambiguous: the tune-up power may or may not hold this tolerance; head that column "
            "Max tune-up power (dBm) or Target power (dBm)"
        )
        raise cells.refusal({single["tune_up"]: message})
    return powers


def _groups(sorter: _Sorter, columns: Sequence[Column]) -> list[list[Column]]:
    """Labs print one power twice, as in dBm and mW, and once for each test condition."""
    groups: list[list[Column]] = []
    for column in columns:
        twins = (g for g in groups if g[0].heading != column.heading)
        alike = (
            g
            for g in twins
            if (g[0].meaning.condition and column.meaning.condition)
            or sorter.differing_row(g[0], column) is None
        )
        if group := next(alike, None):
            group.append(column)
        else:
            groups.append([column])
    return groups


def _settle(sorter: _Sorter, groups: dict[str, list[list[Column]]], role: str) -> None:
    """Leave one group in a role, or refuse. What is dropped is lower, or follows from the rest."""
    own = groups[role]
    others = [g[0] for other, each in groups.items() if other != role for g in each]
    for group in own[:0:-1]:
        if sorter.follows(group[0], others) or (
            own[0][0].heading != group[0].heading and sorter.follows(group[0], own[0][:1])
        ):
            own.remove(group)
    if len(own) == 2:
        for high, low in own, own[::-1]:
            is_higher = sorter.is_never_below(high[0], low[0])
            if is_higher and high[0].says("peak") and low[0].says("average"):
                # A declared maximum is an average. With none, the peak is the safer reading.
                own[:] = [low if others and role == roles.MEASURED else high]
                break
            if is_higher and high[0].says("max") and not low[0].says("max"):
                own[:] = [high]
                if role == roles.MEASURED and not others:
                    groups[roles.TARGET], own[:] = [high], [low]
                break
    if own[1:]:
        first, second, cells = own[0][0], own[1][0], sorter.cells
        row = sorter.differing_row(first, second)
        both = " and ".join(cells.text(row, column) for column in (first, second) if row)
        values = f" ({cells.layout.name_of(row)}: {both})" if row else ""
        message = f"ambiguous: {quoted(first.heading)} gives this too{values}; keep one of them"
        raise cells.refusal({second: message})
