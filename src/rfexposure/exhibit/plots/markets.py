"""The limits of several markets in one figure, with the device marked."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from markupsafe import Markup

from rfexposure.assessment.results import Check
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.lettering import named
from rfexposure.exhibit.plots.panel import Panel, Trace, hertz, span_of, trace
from rfexposure.exhibit.plots.sheet import (
    MOST_MARKERS,
    WIDTH_PT,
    Look,
    Sheet,
    grown,
    marker_look,
    sample,
)
from rfexposure.exhibit.plots.style import RC, paler
from rfexposure.quantities.digits import amount
from rfexposure.rules.core.working import Curve
from rfexposure.rules.registry import REGULATORS

Limit = Callable[[float], float | None]
# The strength, width and dashes of each line, against the style's. Wide and light comes first, so
# that lines which coincide all stay in sight.
_LINES = (
    (0.33, 2.3, "-"),
    (1, 0.75, "-"),
    (1, 1.15, (0, (3, 1.8))),
    (0.73, 1.6, (0, (0.6, 1.25))),
    (0.6, 0.75, (0, (7, 2, 1, 2))),
    (0.6, 0.45, "-"),
)


def _looks() -> list[Look]:
    colour, width = RC["lines.color"], RC["lines.linewidth"]
    return [
        {"color": paler(colour, strength), "linewidth": share * width, "linestyle": dashes}
        for strength, share, dashes in _LINES
    ]


def _curve(check: Check) -> Curve:
    curves = (c for c in check.outcome.working().curves if c.axis == "frequency")
    return next(curve for curve in curves if curve.unit == check.outcome.unit)


def _scale(curve: Curve) -> int:
    return 10 if curve.unit == "mW/cm²" else 1


def _limit(curve: Curve) -> Limit:
    line = next(line for line in curve.lines if line.in_use)
    low, high = curve.span
    return lambda f: _scale(curve) * (line.limit(f) or 0) or None if low <= f <= high else None


def _points(
    markets: Sequence[tuple[str, Sequence[Check]]], limits: Mapping[str, Limit], unit: str
) -> dict[str, tuple[float, float]]:
    """The worst few by label, which names the markets of a mode that is not sold in them all."""
    found: dict[str, tuple[float, float]] = {}
    every = (check for _, checks in markets for check in checks)
    judged = {id(check): name for name, checks in markets for check in checks}
    for check in sorted(every, key=lambda each: -each.outcome.ratio):
        curve, source = _curve(check), check.emitter.source
        if limits[judged[id(check)]](curve.position) == _limit(curve)(curve.position):
            value = _scale(curve) * curve.value
            sold = [
                r.name
                for r in REGULATORS.values()
                if r.name in limits and source.is_sold_under(r.id)
            ]
            where = f" ({', '.join(sold)} only)" if len(sold) < len(limits) else ""
            label = f"{named(source.label)}{where}: {plain_notation(amount(value, unit))}"
            found.setdefault(label, (curve.position, value))
    return dict(list(found.items())[:MOST_MARKERS])


def market_curves(markets: Sequence[tuple[str, Sequence[Check]]], words: Any) -> Markup:
    """Each market's line is that of its worst check, and the points are those held against it."""
    worst = {name: _curve(checks[0]) for name, checks in markets}
    limits = {name: _limit(curve) for name, curve in worst.items()}
    first = next(iter(worst.values()))
    unit = "W/m²" if first.quantity == "S" else first.unit
    points = _points(markets, limits, unit)
    across, values = zip(*points.values(), strict=True)
    xs = min(across) / 10, min(max(across) * 10, 300_000)
    breaks = [f for curve in worst.values() for f in (*curve.breaks, *curve.span)]
    traces: dict[object, tuple[list[str], Trace]] = {}
    for name, limit in limits.items():
        line = trace(limit, xs, breaks)
        likeness = np.log10(line).round(5).tobytes()
        traces.setdefault(likeness, ([], line))[0].append(name)
    lowest = trace(
        lambda f: min(filter(None, (each(f) for each in limits.values())), default=None), xs, breaks
    )
    lines = list(zip(traces.values(), _looks(), strict=False))
    key = [(", ".join(names), sample(look)) for (names, _), look in lines]
    key += [(label, sample(marker_look(index))) for index, label in enumerate(points)]
    sheet, ys = Sheet(WIDTH_PT, grown(165), key), span_of((t for _, t in traces.values()), values)
    quantity = words.quantities["power" if unit == "mW" else first.quantity]
    titles = words.axes["frequency"].removesuffix(" (MHz)"), f"{quantity} ({unit})"
    panel = Panel(sheet, (xs[0], xs[1] * 1.05), ys, titles, hertz)
    panel.tint_above(lowest)
    for (_, line), look in lines:
        panel.line(line, look)
    for index, (x, y) in enumerate(points.values()):
        panel.point(x, y, marker_look(index))
    return sheet.tag(words.markets)
