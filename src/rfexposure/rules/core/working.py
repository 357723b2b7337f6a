"""How a result was reached, for a reviewer to redo. In text, `_{…}` lowers and `^{…}` raises."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from rfexposure.quantities.digits import figure, given


@dataclass(frozen=True)
class Step:
    name: str
    """The templates hold the words for each name."""
    symbols: str
    numbers: str
    result: str


@dataclass(frozen=True)
class PrintedTable:
    citation: str
    title: str
    head: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    """A row of one cell is a subheading."""
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Cell:
    table: PrintedTable
    row: int
    column: int


@dataclass(frozen=True)
class Line:
    name: str
    limit: Callable[[float], float | None]
    """The function that gave the check its limit."""
    in_use: bool = True


@dataclass(frozen=True)
class Curve:
    """A limit against frequency in MHz or distance in mm, and the device's place on it."""

    axis: Literal["frequency", "distance"]
    quantity: str
    unit: str
    span: tuple[float, float]
    lines: tuple[Line, ...]
    position: float
    value: float
    held_at: str = ""
    """The distance or frequency at which the curve is drawn."""
    breaks: tuple[float, ...] = ()


@dataclass(frozen=True)
class Working:
    steps: tuple[Step, ...]
    curves: tuple[Curve, ...]
    cells: tuple[Cell, ...] = ()


def greater_power(available_mw: float, radiated: str, radiated_mw: float) -> Step:
    return Step(
        "greater_power",
        f"P = max(P_{{avail}}, {radiated})",
        f"max({figure(available_mw)}, {figure(radiated_mw)})",
        f"{figure(max(available_mw, radiated_mw))} mW",
    )


def scaled_limit(name: str, symbol: str, base_mw: float, factor: float) -> Step:
    numbers = f"{given(factor)} × {figure(base_mw)}"
    return Step(name, f"{given(factor)} × {symbol}", numbers, f"{figure(factor * base_mw)} mW")
