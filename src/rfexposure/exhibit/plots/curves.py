"""Limit curves with the device marked on them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from rfexposure.assessment.results import Check
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.canvas import (
    ACCENT_LIGHT,
    MARKERS,
    WIDTH_PT,
    Canvas,
    Key,
    Marker,
    Patch,
    Stroke,
)
from rfexposure.exhibit.plots.panel import Panel, hertz, number, span_of, trace
from rfexposure.quantities.digits import against, amount, decibels_down, unit_for
from rfexposure.rules.core.working import Curve, Line

_STROKES = {True: Stroke(), False: Stroke("#555", 0.8, "4 2")}
_BAND = Patch(ACCENT_LIGHT)


@dataclass(frozen=True)
class _Point:
    check: Check
    curve: Curve


def limit_curves(
    checks: Sequence[Check], words: Any, width_pt: float = WIDTH_PT, height_pt: float = 145
) -> Markup:
    """A panel for each curve of the first check, with the other checks that share that curve.

    A lone curve has a twin for the checks of the other tier, whose failing side is elsewhere.
    """
    points = [_Point(check, curve) for check in checks for curve in check.outcome.working().curves]
    firsts = [point for point in points if point.check is checks[0]]
    if len(firsts) == 1:
        firsts += [p for p in points if _in_use(p.curve).name != _in_use(firsts[0].curve).name][:1]
    panels = [
        [other for other in points if _same_curve(first.curve, other.curve)][: len(MARKERS)]
        for first in firsts
    ]
    in_turn = (*firsts, *(point for panel in panels for point in panel))
    shown = list({id(point.check): point.check for point in in_turn}.values())[: len(MARKERS)]
    markers = {id(check): marker for check, marker in zip(shown, MARKERS, strict=False)}
    canvas, solid = Canvas(width_pt, height_pt), _in_use(firsts[0].curve).name
    for index, panel in enumerate(panels):
        marked = [point for point in panel if id(point.check) in markers]
        _draw(canvas, (index, len(panels)), marked, markers, solid, words)
    canvas.key(_key(panels, shown, words))
    return canvas.tag(checks[0].method.title)


def _in_use(curve: Curve) -> Line:
    return next(line for line in curve.lines if line.in_use)


def _same_curve(first: Curve, other: Curve) -> bool:
    """The same limit, as far as its description shows and at the other's own place."""
    if (first.axis, first.quantity, first.held_at) != (other.axis, other.quantity, other.held_at):
        return False
    ours, theirs = (
        [(line.in_use, line.limit(other.position)) for line in c.lines] for c in (first, other)
    )
    return ours == theirs


def _has_band(point: _Point) -> bool:
    band = point.check.emitter.source.band
    return point.curve.axis == "frequency" and band.low_mhz < band.high_mhz


def _key(panels: list[list[_Point]], shown: list[Check], words: Any) -> Key:
    lines = sorted(panels[0][0].curve.lines, key=lambda line: not line.in_use)
    key: list[Any] = [(words.lines[line.name], _STROKES[line.in_use]) for line in lines]
    if any(_has_band(point) for panel in panels for point in panel):
        key.append((words.band, _BAND))
    for check, marker in zip(shown, MARKERS, strict=False):
        outcome = check.outcome
        value, limit = map(plain_notation, against(outcome.value, outcome.limit, outcome.unit))
        margin, name = plain_notation(decibels_down(outcome.margin_db)), check.emitter.source.label
        key.append((words.point.format(name=name, value=value, limit=limit, margin=margin), marker))
    return key


def _draw(
    canvas: Canvas,
    place: tuple[int, int],
    points: list[_Point],
    markers: Mapping[int, Marker],
    solid: str,
    words: Any,
) -> None:
    first, curve = points[0], points[0].curve
    scale, unit = unit_for(curve.unit, curve.value, first.check.outcome.limit)
    shift = math.log10(scale)
    marked = [point.curve.position for point in points]
    xs = math.log10(min(curve.span[0], *marked)), math.log10(max(curve.span[1], *marked))
    traces = {
        line: [
            (x, y if y is None else y + shift)
            for x, y in trace(line.limit, xs, (*curve.breaks, *marked))
        ]
        for line in curve.lines
    }
    in_use = _in_use(curve)
    levels = [math.log10(point.curve.value) + shift for point in points]
    ys = span_of((y for each in traces.values() for _, y in each), levels)
    room = 0.012 * (xs[1] - xs[0]) * place[1]
    panel = Panel(canvas, (xs[0] - room, xs[1] + room), ys, *place)
    panel.tint_above(traces[in_use])
    for band in {point.check.emitter.source.band: 0 for point in points if _has_band(point)}:
        panel.shade(
            max(math.log10(band.low_mhz), xs[0]), min(math.log10(band.high_mhz), xs[1]), _BAND
        )
    held = f", {words.held_at} {curve.held_at}" if curve.held_at else ""
    y_title = f"{words.quantities[curve.quantity]} ({unit})"
    panel.axes(
        words.axes[curve.axis].removesuffix(" (MHz)") + held,
        y_title,
        hertz if curve.axis == "frequency" else number,
    )
    for line, each in traces.items():
        panel.line(each, _STROKES[line.name == solid])
    for point, level in reversed(list(zip(points, levels, strict=True))):
        own = _in_use(point.curve).limit(point.curve.position)
        limit = math.log10(own) + shift if own else None
        spot = panel.point(math.log10(point.curve.position), level, markers[id(point.check)], limit)
    value, outcome = plain_notation(amount(curve.value, curve.unit)), first.check.outcome
    margin = words.margin.format(
        value=value, margin=plain_notation(decibels_down(outcome.margin_db))
    )
    panel.label([margin, value] if curve.value == outcome.value else [value], spot)
    panel.note_above(words.above, traces[in_use])
