"""What a table's own arithmetic shows of the columns whose headings were not understood."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product

from rfexposure.documents.sheets import is_figure
from rfexposure.quantities import parsers
from rfexposure.quantities.spelling import split, tidy, unit_key
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.chain_labels import Chain
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.headings.guess import mentions
from rfexposure.tables.meanings.cells import Cells

_ROWS = 200
_MOST_COLUMNS = 8
Findings = dict[Column, Column]


def explain(cells: Cells) -> None:
    """It only settles what would be refused, and never gives less power than a known column."""
    for _ in range(_MOST_COLUMNS):
        if not any(column.role == roles.UNCLEAR or _lacks_unit(column) for column in cells.columns):
            return
        sums = _Sums(cells)
        ways = sums.repeats(), sums.chains(), sums.steps(), sums.radiated()
        if not (found := next((each for way in ways for each in way), None)):
            return
        cells.columns = [found.get(column, column) for column in cells.columns]


def _lacks_unit(column: Column) -> bool:
    return column.role in roles.POWERS and not column.unit and not column.meaning.is_named


def _figures(cells: Cells, column: Column) -> list[tuple[float, float]] | None:
    """Each row's number, and half of its last digit."""
    found = []
    for row in list(cells.body)[:_ROWS]:
        try:
            number, rest = split(tidy(cells.text(row, column)), "")
        except ValueError:
            return None
        if (rest and not is_figure(f"1 {rest}")) or abs(number) > 1e12:
            return None
        if rest and (_lacks_unit(column) or unit_key(rest) != unit_key(column.unit or rest)):
            return None
        found.append((float(number), 0.5 * 10.0 ** min(int(number.as_tuple().exponent), -1)))
    return found


def _linear(db: float) -> float:
    return math.pow(10, min(db, 300) / 10)


class _Sums:
    def __init__(self, cells: Cells) -> None:
        wanted = (c for c in cells.columns if c.role not in (*roles.WORDS, *roles.RESULTS))
        self.of = {column: found for column in wanted if (found := _figures(cells, column))}
        self.open = [c for c in self.of if c.role == roles.UNCLEAR][:_MOST_COLUMNS]

    def having(self, *wanted: str, unit: Sequence[str] = ("dbm",)) -> list[Column]:
        found = (c for c in self.of if c.role in wanted and unit_key(c.unit) in unit)
        return [column for column in found if not column.is_averaged][:_MOST_COLUMNS]

    def gives(self, result: Column, sum_of: Callable[..., float], *terms: Column) -> bool:
        """In every row, within the rounding of what is printed."""
        for at, (stated, digit) in enumerate(self.of[result]):
            row = [self.of[term][at] for term in terms]
            ends = [sum_of(*(value + sign * half for value, half in row)) for sign in (-1, 1)]
            if not min(ends) - digit - 1e-9 <= stated <= max(ends) + digit + 1e-9:
                return False
        return True

    def adds_up(self, result: Column, *terms: Column) -> bool:
        return self.gives(result, lambda *db: sum(db), *terms)

    def repeats(self) -> Iterator[Findings]:
        """A column that is 10^(x/10) of another is the same power or gain."""
        known = [c for c in self.of if c.role in (*roles.POWERS, "antenna_gain")][:_MOST_COLUMNS]
        scales = {"mW": _linear, "W": lambda db: _linear(db - 30)}
        for column, other in product([*self.open, *filter(_lacks_unit, known)], known):
            if column is other or not other.unit or not any(v for v, _ in self.of[column]):
                continue
            in_db = unit_key(other.unit).startswith("db")
            for unit, scale in scales.items():
                pair = (column, other) if in_db else (other, column)
                is_fitting = unit_key(pair[0].unit) in ("", unit.lower(), *parsers.FACTORS)
                is_level = unit_key(pair[1].unit) in ("", "dbm", "dbi")
                if is_fitting and is_level and self.gives(pair[0], scale, pair[1]):
                    if _lacks_unit(column):
                        yield {column: column.taken_as(column.role, unit if in_db else "dBm")}
                    elif not mentions(column, "factor", "carriers", "amplifier", "multiplier"):
                        yield {column: column.taken_as(roles.ASIDE)}

    def chains(self) -> Iterator[Findings]:
        """Powers that add up to a known one are its chains."""
        parts = self.having(roles.UNCLEAR)
        for total in self.having(*roles.POWERS) if parts[1:] else ():
            if self.gives(total, lambda *db: 10 * math.log10(sum(map(_linear, db)) or 1), *parts):
                meanings = (
                    replace(c.meaning, role=total.role, chain=Chain((n, ""), f"chain {n}"))
                    for n, c in enumerate(parts, 1)
                )
                yield {c: replace(c, meaning=m) for c, m in zip(parts, meanings, strict=True)}

    def steps(self) -> Iterator[Findings]:
        """A reading and its corrections lead up to the power: only that counts."""
        levels = self.having(roles.MEASURED, roles.UNCLEAR)
        factors = self.having(roles.UNCLEAR, "cable_loss", unit=("db",))[:4]
        ways = [way for n in range(len(factors), 0, -1) for way in combinations(factors, n)]
        for way, first, last in product(ways, levels, levels):
            is_open = any(c.role == roles.UNCLEAR for c in (first, last, *way))
            is_free = not any(c.meaning.is_named for c in (first, *way))
            is_rise = all(
                b >= a for (a, _), (b, _) in zip(self.of[first], self.of[last], strict=True)
            )
            is_onward = first.index < last.index and (
                last.is_clear or not self.is_fixed(last, first)
            )
            if is_open and is_free and is_rise and is_onward and self.adds_up(last, first, *way):
                found = {column: column.taken_as(roles.ASIDE) for column in (first, *way)}
                yield found | {last: last.taken_as(roles.MEASURED)}

    def is_fixed(self, column: Column, beside: Column) -> bool:
        """As a limit is, to which a power and its margin add up."""
        return len(set(self.of[column])) == 1 and len(set(self.of[beside])) > 1

    def radiated(self) -> Iterator[Findings]:
        """Where power and gain add up to the EIRP, two of them show what the third is."""
        powers, eirps = self.having(*roles.CONDUCTED), self.having("eirp")
        gains = self.having("antenna_gain", unit=("dbi",))
        for column in self.open:
            if unit_key(column.unit) in ("dbm", ""):
                if any(self.adds_up(column, *pair) for pair in product(powers, gains)):
                    yield {column: column.taken_as("eirp", "dBm")}
                if not powers and any(self.adds_up(e, column, g) for e in eirps for g in gains):
                    yield {column: column.taken_as(roles.MEASURED, "dBm")}
            is_gain = unit_key(column.unit) == "dbi" and not gains
            if is_gain and any(self.adds_up(e, p, column) for e in eirps for p in powers):
                yield {column: column.taken_as("antenna_gain")}
