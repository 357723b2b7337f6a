"""The limits of several markets in one figure, with the device marked."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from markupsafe import Markup

from rfexposure.assessment.results import Check
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.canvas import MARKERS, WIDTH_PT, Canvas, Stroke
from rfexposure.exhibit.plots.panel import Panel, Trace, hertz, span_of, trace
from rfexposure.quantities.digits import amount
from rfexposure.rules.core.working import Curve

Limit = Callable[[float], float | None]
# Wide and light first, so that lines which coincide all stay in sight.
_STROKES = (
    Stroke("#aaa", 3.4),
    Stroke("#000", 1.1),
    Stroke("#000", 1.7, "5 3"),
    Stroke("#444", 2.4, "1.5 3"),
    Stroke("#666", 1.1, "8 2 1 2"),
    Stroke("#666", 0.7),
)


def _curve(check: Check) -> Curve:
    curves = (c for c in check.outcome.working().curves if c.axis == "frequency")
    return next(curve for curve in curves if curve.unit == check.outcome.unit)


def _scale(curve: Curve) -> int:
    return 10 if curve.unit == "mW/cm²" else 1


def _limit(curve: Curve) -> Limit:
    line = next(line for line in curve.lines if line.in_use)
    low, high = curve.span
    return lambda f: _scale(curve) * (line.limit(f) or 0) or None if low <= f <= high else None


def market_curves(markets: Sequence[tuple[str, Sequence[Check]]], words: Any) -> Markup:
    """Each market's line is that of its worst check, and the points are those held against it."""
    worst = {name: _curve(checks[0]) for name, checks in markets}
    limits = {name: _limit(curve) for name, curve in worst.items()}
    first = next(iter(worst.values()))
    unit = "W/m²" if first.quantity == "S" else first.unit
    points: dict[str, tuple[float, float]] = {}
    for name, checks in markets:
        for check, curve in ((check, _curve(check)) for check in checks):
            if limits[name](curve.position) == _limit(curve)(curve.position):
                value = _scale(curve) * curve.value
                label = f"{check.emitter.source.label}: {plain_notation(amount(value, unit))}"
                points.setdefault(label, (math.log10(curve.position), math.log10(value)))
    shown = list(zip(points.items(), MARKERS, strict=False))
    across = [x for (_, (x, _)), _ in shown]
    xs = min(across) - 1, min(max(across) + 1, math.log10(300_000))
    breaks = [f for curve in worst.values() for f in (*curve.breaks, *curve.span)]
    traces: dict[object, tuple[list[str], Trace]] = {}
    for name, limit in limits.items():
        line = trace(limit, xs, breaks)
        likeness = tuple((round(x, 5), y and round(y, 5)) for x, y in line)
        traces.setdefault(likeness, ([], line))[0].append(name)
    lowest = trace(
        lambda f: min(filter(None, (each(f) for each in limits.values())), default=None), xs, breaks
    )
    ys = span_of(
        (y for _, line in traces.values() for _, y in line), [y for (_, (_, y)), _ in shown]
    )
    canvas = Canvas(WIDTH_PT, 165)
    panel = Panel(canvas, (xs[0], xs[1] + 0.02), ys)
    panel.tint_above(lowest)
    quantity = words.quantities["power" if unit == "mW" else first.quantity]
    panel.axes(words.axes["frequency"].removesuffix(" (MHz)"), f"{quantity} ({unit})", hertz)
    key: list[Any] = []
    for (names, line), style in zip(traces.values(), _STROKES, strict=False):
        panel.line(line, style)
        key.append((", ".join(names), style))
    for (label, place), marker in shown:
        panel.point(*place, marker)
        key.append((label, marker))
    canvas.key(key)
    return canvas.tag(words.markets)
