"""A table of limits by frequency, which gives the number, the curve and the printed table."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from rfexposure.quantities.band import Band
from rfexposure.quantities.digits import given
from rfexposure.quantities.units import FREE_SPACE_OHM, at_most
from rfexposure.rules.core.working import Cell, PrintedTable, Step


@dataclass(frozen=True)
class Law:
    """coefficient · f^exponent / divisor, with f in MHz. Digits are kept as the regulator's."""

    coefficient: str = "1"
    exponent: float = 0
    divisor: int = 1
    footnote: str = ""

    def __call__(self, frequency_mhz: float) -> float:
        return float(float(self.coefficient) * frequency_mhz**self.exponent / self.divisor)

    def text(self, f: str = "f") -> str:
        power = f if abs(self.exponent) == 1 else f"{f}^{{{abs(self.exponent):g}}}"
        if self.divisor != 1:
            return f"{power}/{self.divisor}"
        if self.exponent == 0:
            return self.coefficient
        return self.coefficient + ("/" if self.exponent < 0 else " × ") + power


@dataclass(frozen=True)
class PlaneWave(Law):
    """For a row with no S: the lower density, in W/m², of a plane wave at its E and at its H."""

    exponent: float = 1
    e: Law = Law()
    h: Law = Law()

    def __call__(self, frequency_mhz: float) -> float:
        e, h = self.e(frequency_mhz), self.h(frequency_mhz)
        return min(e**2 / FREE_SPACE_OHM, FREE_SPACE_OHM * h**2)

    def text(self, f: str = "f") -> str:
        e, h = ("E", " H") if f == "f" else (f"({self.e.text(f)})", f" × ({self.h.text(f)})")
        return f"min({e}^{{2}}/{FREE_SPACE_OHM}, {FREE_SPACE_OHM}{h}^{{2}})"


@dataclass(frozen=True)
class Row:
    low_mhz: float
    high_mhz: float
    laws: Mapping[str, Law]
    remarks: tuple[str, ...] = ()
    """Printed after the limits."""
    tier: str | None = None
    """None holds for both."""
    is_for_nerves: bool = False
    is_open_above: bool = False
    """The row stops just short of its upper frequency."""
    is_open_below: bool = False

    def meets(self, band: Band) -> bool:
        if self.is_open_below and band.high_mhz <= self.low_mhz:
            return False
        if self.is_open_above and band.low_mhz >= self.high_mhz:
            return False
        return band.low_mhz <= self.high_mhz and band.high_mhz >= self.low_mhz

    @property
    def span(self) -> str:
        if self.is_open_below:
            return f"{self.low_mhz:,g} < f ≤ {self.high_mhz:,g}"
        if self.is_open_above:
            return f"{self.low_mhz:,g} ≤ f < {self.high_mhz:,g}"
        return f"{self.low_mhz:,g}–{self.high_mhz:,g}"


@dataclass(frozen=True, eq=False)
class Table:
    citation: str
    title: str
    columns: Mapping[str, str]
    """The heading of each quantity that has limits."""
    rows: Sequence[Row]
    remark_heads: tuple[str, ...] = ()
    tiers: Mapping[str, str] | None = None
    """Subheadings, for a table that holds both tiers."""
    notes: tuple[str, ...] = ()

    @cached_property
    def _layout(self) -> list[Row | str]:
        lines: list[Row | str] = []
        for row in self.rows:
            if self.tiers and row.tier and self.tiers[row.tier] not in lines:
                lines.append(self.tiers[row.tier])
            lines.append(row)
        return lines

    @cached_property
    def printed(self) -> PrintedTable:
        def cells(row: Row) -> tuple[str, ...]:
            laws = (row.laws.get(quantity) for quantity in self.columns)
            return (
                row.span,
                *(law.text() + law.footnote if law else "–" for law in laws),
                *row.remarks,
            )

        rows = tuple((line,) if isinstance(line, str) else cells(line) for line in self._layout)
        head = ("Frequency (MHz)", *self.columns.values(), *self.remark_heads)
        return PrintedTable(self.citation, self.title, head, rows, self.notes)

    def cell(self, row: Row, quantity: str) -> Cell:
        return Cell(self.printed, self._layout.index(row), 1 + list(self.columns).index(quantity))


@dataclass(frozen=True, slots=True)
class Limit:
    value: float
    frequency_mhz: float
    table: Table
    row: Row
    quantity: str

    @property
    def cell(self) -> Cell:
        return self.table.cell(self.row, self.quantity)

    @property
    def law(self) -> Law:
        return self.row.laws[self.quantity]

    @property
    def numbers(self) -> str:
        return self.law.text(given(self.frequency_mhz))

    def step(self, name: str, symbol: str, result: str, unit: str = "") -> Step:
        """`unit` is the table's, where the result has another."""
        numbers = f"{self.numbers} {unit}" if self.law.exponent else f"row {self.row.span} MHz"
        return Step(name, f"{symbol} = {self.law.text()} {unit}".strip(), numbers.strip(), result)


@dataclass(frozen=True)
class Reading:
    """One measured value against one limit."""

    quantity: str
    measured: float
    value: float
    """As the limit's quantity: a field counts as its plane wave where a row has only S."""
    limit: Limit
    covers_band: bool

    @property
    def ratio(self) -> float:
        return self.value / self.limit.value

    @property
    def power_ratio(self) -> float:
        return self.ratio if self.limit.quantity == "S" else self.ratio**2

    @property
    def passed(self) -> bool:
        return at_most(self.value, self.limit.value)


class Limits:
    """The rows of some tables that bind one quantity in one tier."""

    def __init__(
        self,
        tables: Iterable[Table],
        quantity: str,
        tier: str = "general",
        nerves: bool = False,
        alone: bool = False,
    ) -> None:
        """`alone` keeps only the rows that limit nothing else."""
        self.quantity = quantity
        self.rows = [
            (table, row)
            for table in tables
            for row in table.rows
            if quantity in row.laws and row.tier in (tier, None) and row.is_for_nerves == nerves
            if not alone or len(row.laws) == 1
        ]
        self.breaks = tuple(
            sorted({f for _, row in self.rows for f in (row.low_mhz, row.high_mhz)})
        )

    @property
    def span(self) -> tuple[float, float]:
        return self.breaks[0], self.breaks[-1]

    def covers(self, band: Band) -> bool:
        return bool(self.rows) and band.within(*self.span)

    def lowest(self, band: Band) -> Limit | None:
        """Each row is monotonic, so the lowest limit is at a band edge or beside a break."""
        lowest = None
        for table, row in self.rows:
            if row.meets(band):
                for f in max(band.low_mhz, row.low_mhz), min(band.high_mhz, row.high_mhz):
                    value = row.laws[self.quantity](f)
                    if lowest is None or value < lowest.value:
                        lowest = Limit(value, f, table, row, self.quantity)
        return lowest

    def over(self, band: Band) -> Limit | None:
        """The lowest limit, if the whole band has one."""
        return self.lowest(band) if self.covers(band) else None

    def at(self, frequency_mhz: float) -> float | None:
        limit = self.lowest(Band(frequency_mhz, frequency_mhz))
        return limit.value if limit else None


def field_row(
    low_mhz: float, high_mhz: float, tier: str | None, minutes: str, **laws: Law | str
) -> Row:
    """A row of E, H and S limits. An instantaneous one is for nerve stimulation."""
    typed = {key.upper(): Law(law) if isinstance(law, str) else law for key, law in laws.items()}
    return Row(low_mhz, high_mhz, typed, (minutes,), tier, minutes.startswith("instantaneous"))


def edges_and(band: Band, inner_mhz: Iterable[float]) -> list[float]:
    """Where a limit that is monotonic between these frequencies can be at its lowest."""
    return [
        band.low_mhz,
        *(f for f in inner_mhz if band.low_mhz < f < band.high_mhz),
        band.high_mhz,
    ]
