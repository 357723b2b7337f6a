"""The limits of several markets in one figure, with the device marked."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.lines import Line2D

from rfexposure.assessment.results import Check
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.canvas import WIDTH_PT, Canvas, plotting
from rfexposure.exhibit.plots.log_axes import MARKERS, log_grid, marker_style
from rfexposure.quantities.digits import figure
from rfexposure.rules.core.working import Curve

_HEIGHT_PT, _LEFT_PT, _TOP_PT = 175, 48, 5
_SIZE = WIDTH_PT - _LEFT_PT - 10, _HEIGHT_PT - _TOP_PT - 30
_MOST_DECADES_OFF = 3
# Wide and light first, so that lines which coincide all stay in sight.
_STYLES: tuple[Any, ...] = (
    {"color": "0.72", "lw": 3.2},
    {"color": "black", "lw": 1.1},
    {"color": "black", "lw": 1.5, "ls": (0, (4, 2))},
    {"color": "0.3", "lw": 2.2, "ls": (0, (0.8, 1.4))},
    {"color": "0.45", "lw": 1.1, "ls": (0, (7, 2, 1, 2))},
    {"color": "0.45", "lw": 0.7},
)


def _curve(check: Check) -> Curve:
    curves = (c for c in check.outcome.working().curves if c.axis == "frequency")
    return next(curve for curve in curves if curve.unit == check.outcome.unit)


def _scale(curve: Curve) -> int:
    return 10 if curve.unit == "mW/cm²" else 1


def _limit(curve: Curve) -> Callable[[float], float]:
    line = next(line for line in curve.lines if line.in_use)
    low, high = curve.span
    return lambda f: _scale(curve) * (line.limit(f) or math.nan) if low <= f <= high else math.nan


def market_curves(markets: Sequence[tuple[str, Sequence[Check]]], words: Any) -> Markup:
    """Each market's line is that of its worst check, and the points are those held against it."""
    worst = {name: _curve(checks[0]) for name, checks in markets}
    points: dict[tuple[str, str], tuple[float, float]] = {}
    for name, checks in markets:
        for check, curve in ((check, _curve(check)) for check in checks):
            if _limit(worst[name])(curve.position) == _limit(curve)(curve.position):
                value = _scale(curve) * curve.value
                points.setdefault(
                    (check.emitter.source.label, figure(value)), (curve.position, value)
                )
    shown = list(points.items())[: len(MARKERS)]
    low = max(min(f for _, (f, _) in shown) / 10, min(c.span[0] for c in worst.values()))
    high = min(max(f for _, (f, _) in shown) * 10, max(c.span[1] for c in worst.values()))
    breaks = [f * side for c in worst.values() for f in c.breaks for side in (1 - 1e-9, 1 + 1e-9)]
    fs = np.unique([*np.geomspace(low, high, 80), *(f for f in breaks if low <= f <= high)])
    traces: dict[tuple[str, ...], tuple[list[str], Any]] = {}
    for name, curve in worst.items():
        ys = np.log10([_limit(curve)(float(f)) for f in fs])
        traces.setdefault(tuple(f"{y:.6f}" for y in ys), ([], ys))[0].append(name)
    first = next(iter(worst.values()))
    unit = "W/m²" if first.quantity == "S" else first.unit
    key: dict[str, Artist] = {}
    for (names, _), style in zip(traces.values(), _STYLES, strict=False):
        key[", ".join(names)] = Line2D([], [], **style)
    for ((label, text), _), marker in zip(shown, MARKERS, strict=False):
        key[f"{label}: {plain_notation(text)} {unit}"] = Line2D([], [], **marker_style(marker))
    bottom, top = (
        float(each([ys for _, ys in traces.values()])) for each in (np.nanmin, np.nanmax)
    )
    levels = [math.log10(value) for _, (_, value) in shown]
    pinned = [min(max(y, bottom - _MOST_DECADES_OFF), top + _MOST_DECADES_OFF) for y in levels]
    with plotting():
        canvas = Canvas(WIDTH_PT, _HEIGHT_PT, list(key))
        axes = canvas.axes(_LEFT_PT, _TOP_PT, *_SIZE)
        xs = np.log10(fs)
        axes.set(
            xlim=(xs[0] - 0.02, xs[-1] + 0.02),
            ylim=(min(bottom, *pinned) - 0.4, max(top, *pinned) + 0.3),
        )
        log_grid(axes, _SIZE)
        for (_, ys), style in zip(traces.values(), _STYLES, strict=False):
            axes.plot(xs, ys, **style)
        for (_, (f, _)), y, level, marker in zip(shown, pinned, levels, MARKERS, strict=False):
            x = math.log10(f)
            if y != level:
                tip, arrow = y + math.copysign(0.25, level - y), "v" if level < y else "^"
                axes.plot(
                    [x, x], [y, tip], color="black", lw=0.8, marker=arrow, ms=4, markevery=[1]
                )
            axes.plot([x], [y], **marker_style(marker))
        quantity = words.quantities["power" if unit == "mW" else first.quantity]
        canvas.label_axes(_LEFT_PT, _TOP_PT, _SIZE, words.axes["frequency"], f"{quantity} ({unit})")
        canvas.key(list(key.values()), _LEFT_PT)
        return canvas.tag(words.markets)
