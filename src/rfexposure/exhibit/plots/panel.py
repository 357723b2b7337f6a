"""Logarithmic axes on a canvas, and labels that keep clear of what is drawn on them."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, pairwise

from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.canvas import (
    ACCENT,
    TINT,
    Canvas,
    Marker,
    Patch,
    Point,
    Stroke,
    width_of,
)
from rfexposure.quantities.digits import figure

Span = tuple[float, float]
"""In decades, as every position on a panel is."""
Trace = Sequence[tuple[float, float | None]]
"""With None where a line has a gap."""

_LEFT_PT, _TOP_PT, _BOTTOM_PT, _RIGHT_PT = 44, 4, 25, 4
_MOST_DECADES_OFF = 3


def number(value: float) -> str:
    plain = 1e-3 <= value < 1e6
    return f"{value:,g}" if plain else plain_notation(figure(value)).removeprefix("1 × ")


def hertz(megahertz: float) -> str:
    scale, unit = (
        (1e3, "kHz") if megahertz < 1 else (1, "MHz") if megahertz < 1e3 else (1e-3, "GHz")
    )
    return f"{megahertz * scale:g} {unit}"


def trace(limit: Callable[[float], float | None], span: Span, breaks: Iterable[float]) -> Trace:
    """A limit as a line. Over logarithms most are straight, so only the corners are kept."""
    xs = {span[0] + (span[1] - span[0]) * step / 60 for step in range(1, 60)}
    xs |= {math.log10(edge) + side for edge in breaks for side in (-1e-9, 1e-9)}
    xs = {x for x in xs if span[0] < x < span[1]} | {span[0] + 1e-12, span[1] - 1e-12}
    points = [(x, math.log10(y) if (y := limit(10**x)) else None) for x in sorted(xs)]
    kept = points[:1]
    for (x, y), (next_x, next_y) in pairwise(points[1:]):
        last_x, last_y = kept[-1]
        if y is not None and last_y is not None and next_y is not None:
            between = last_y + (next_y - last_y) * (x - last_x) / (next_x - last_x)
            if abs(between - y) < 1e-6:
                continue
        kept.append((x, y))
    return [*kept, points[-1]]


def span_of(limits: Iterable[float | None], levels: Sequence[float]) -> Span:
    """Room for the limits, and for those levels that would not flatten them."""
    ys = [y for y in limits if y is not None]
    near = [y for y in levels if min(ys) - _MOST_DECADES_OFF <= y <= max(ys) + _MOST_DECADES_OFF]
    low, high = min(ys + near), max(ys + near)
    height = max(1, high - low)
    below, above = (0.45 * height * is_off for is_off in (min(levels) < low, max(levels) > high))
    return low - 0.14 * height - below, high + 0.22 * height + above


def _ticks(span: Span, most: int) -> list[float]:
    decades = range(math.floor(span[0]), math.ceil(span[1]) + 1)
    for multiples, stride in (((1, 2, 5), 1), ((1, 3), 1), *(((1,), n) for n in range(1, 20))):
        values = [m * 10.0**d for d in decades if d % stride == 0 for m in multiples]
        values = [value for value in values if span[0] <= math.log10(value) <= span[1]]
        if len(values) <= most:
            break
    return values


class Panel:
    def __init__(
        self, canvas: Canvas, xs: Span, ys: Span, index: int = 0, count: int = 1, top: float = 0
    ) -> None:
        """It takes one of so many equal shares of the canvas's width."""
        self.canvas, self.xs, self.ys = canvas, xs, ys
        share = canvas.width_pt / count
        self.left, self.right = index * share + _LEFT_PT, (index + 1) * share - _RIGHT_PT
        self.top, self.bottom = top + _TOP_PT, canvas.height_pt - _BOTTOM_PT
        self._taken: list[Point] = []

    def at(self, x: float, y: float) -> Point:
        across = (x - self.xs[0]) / (self.xs[1] - self.xs[0])
        up = (y - self.ys[0]) / (self.ys[1] - self.ys[0])
        return self.left + across * (self.right - self.left), self.bottom - up * (
            self.bottom - self.top
        )

    def _runs(self, line: Trace) -> list[list[Point]]:
        runs = groupby(line, lambda point: point[1] is not None)
        return [[self.at(x, y) for x, y in run if y is not None] for is_on, run in runs if is_on]

    def tint_above(self, line: Trace) -> None:
        for run in self._runs(line):
            self.canvas.area([*run, (run[-1][0], self.top), (run[0][0], self.top)], Patch(TINT))

    def shade(self, low: float, high: float, style: Patch) -> None:
        """Wide enough to be seen."""
        left, right = self.at(low, 0)[0], self.at(high, 0)[0]
        more = max(0, 1.2 - (right - left) / 2)
        self.canvas.box(left - more, self.top, right + more, self.bottom, style)
        self._taken += [(left, self.top + 8), (right, self.top + 8)]

    def axes(
        self, x_title: str, y_title: str, x_labels: Callable[[float], str] | Sequence[str] = number
    ) -> None:
        """Names in place of `x_labels` stand at 0, 1, 2."""
        canvas, grid = self.canvas, []
        ticks: Iterable[tuple[float, str]]
        if callable(x_labels):
            most = int((self.right - self.left) / (28 if x_labels is number else 42))
            ticks = ((math.log10(value), x_labels(value)) for value in _ticks(self.xs, most))
        else:
            ticks = enumerate(x_labels)
        for decades, label in ticks:
            x = self.at(decades, 0)[0]
            grid.append([(x, self.top), (x, self.bottom)])
            canvas.text(
                min(x, self.right + 3 - width_of(label) / 2), self.bottom + 10, label, "middle"
            )
        for value in _ticks(self.ys, int((self.bottom - self.top) / 17)):
            y = self.at(0, math.log10(value))[1]
            grid.append([(self.left, y), (self.right, y)])
            canvas.text(self.left - 3, y + 3, number(value), "end")
        canvas.lines(grid, Stroke("#ccc", 0.35))
        canvas.box(self.left, self.top, self.right, self.bottom, Patch("none", Stroke(width=0.6)))
        canvas.text((self.left + self.right) / 2, self.bottom + 21, x_title, "middle")
        canvas.upright_text(self.left - _LEFT_PT + 8, (self.top + self.bottom) / 2, y_title)

    def line(self, line: Trace, style: Stroke) -> None:
        self._draw(self._runs(line), style)

    def _draw(self, runs: Sequence[Sequence[Point]], style: Stroke) -> None:
        self.canvas.lines(runs, style)
        for start, end in (pair for run in runs for pair in pairwise(run)):
            steps = int(math.dist(start, end) / 4) + 1
            shares = (step / steps for step in range(steps + 1))
            self._taken += [
                (start[0] + (end[0] - start[0]) * s, start[1] + (end[1] - start[1]) * s)
                for s in shares
            ]

    def point(self, x: float, y: float, style: Marker, limit: float | None = None) -> Point:
        """One that is off the scale is pinned to the edge, with an arrow."""
        across, down = self.at(x, y)
        if not self.ys[0] <= y <= self.ys[1]:
            sign = 1 if y < self.ys[0] else -1
            tip = (self.bottom if sign > 0 else self.top) - 2 * sign
            down, barb = tip - 13 * sign, tip - 4 * sign
            head = [(across - 2.5, barb), (across, tip), (across + 2.5, barb)]
            self._draw([[(across, down), (across, tip)], head], Stroke(ACCENT, 1))
        if limit is not None:
            self._draw([[(across, down), self.at(x, limit)]], Stroke(ACCENT, 0.8, "1.5 1.5"))
        self.canvas.marker(across, down, style)
        self._taken += [(across + dx, down + dy) for dx in (-3, 3) for dy in (-3, 3)]
        return across, down

    def label(self, texts: Iterable[str], beside: Point) -> None:
        """The first text that fits where it covers nothing. The key says the same, so none may."""
        for text in texts:
            half = width_of(text) / 2
            spots = (
                (beside[0] + side * (half + 8), beside[1] + rise)
                for rise in (0, 8, -8, 15, -15)
                for side in (1, -1)
            )
            if self._place(text, spots, f' fill="{ACCENT}"'):
                return

    def note_above(self, text: str, line: Trace) -> None:
        """In the tint, in a top corner or between them."""
        half, (run, *_) = width_of(text) / 2, sorted(self._runs(line), key=len, reverse=True)
        first, last = run[0][0] + half + 5, run[-1][0] - half - 5
        shares = (1, 0, 0.5, 0.75, 0.25) if first < last else ()
        self._place(
            text, ((first + (last - first) * s, self.top + 8) for s in shares), ' fill="#8a2a20"'
        )

    def _place(self, text: str, centres: Iterable[Point], extra: str) -> bool:
        half = width_of(text) / 2 + 2
        for x, y in centres:
            is_inside = (
                self.left < x - half
                and x + half < self.right
                and self.top + 6 < y < self.bottom - 6
            )
            if is_inside and not any(
                abs(px - x) < half and abs(py - y) < 6.5 for px, py in self._taken
            ):
                self.canvas.text(x - half + 2, y + 3, text, extra=extra)
                self._taken += [
                    (x - half + step, y + dy)
                    for step in range(0, int(2 * half), 4)
                    for dy in (-4, 4)
                ]
                return True
        return False
