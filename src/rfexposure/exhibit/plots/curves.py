"""Limit curves with the device marked on them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import NDArray

from rfexposure.assessment.results import Check
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.canvas import WIDTH_PT, Canvas, plotting
from rfexposure.exhibit.plots.log_axes import MARKERS, line_style, log_grid, marker_style
from rfexposure.quantities.digits import apart, decibels_down, figure
from rfexposure.rules.core.working import Curve

Floats = NDArray[np.float64]

_MOST_DECADES_OFF = 3
_LEFT_PT, _TOP_PT, _BOTTOM_PT, _RIGHT_PT = 48, 5, 30, 10
_BAND = "0.8"


@dataclass(frozen=True)
class _Point:
    check: Check
    curve: Curve


def limit_curves(
    checks: Sequence[Check], words: Any, width_pt: float = WIDTH_PT, height_pt: float = 150
) -> Markup:
    """A panel for each curve of the first check, with the other checks that share that curve."""
    points = [_Point(check, curve) for check in checks for curve in check.outcome.working().curves]
    panels = [
        [other for other in points if _same_curve(first.curve, other.curve)][: len(MARKERS)]
        for first in points
        if first.check is checks[0]
    ]
    shown = list({id(p.check): p.check for panel in panels for p in panel}.values())[: len(MARKERS)]
    markers = {id(check): marker for check, marker in zip(shown, MARKERS, strict=False)}
    with plotting():
        key = _key(panels, shown, words)
        canvas = Canvas(width_pt, height_pt, list(key))
        panel_pt = width_pt / len(panels)
        for index, panel in enumerate(panels):
            size = panel_pt - _LEFT_PT - _RIGHT_PT, height_pt - _TOP_PT - _BOTTOM_PT
            left = index * panel_pt + _LEFT_PT
            axes = canvas.axes(left, _TOP_PT, *size)
            _draw(axes, [p for p in panel if id(p.check) in markers], markers, size)
            curve = panel[0].curve
            x_label = words.axes[curve.axis] + (
                f", {words.held_at} {curve.held_at}" if curve.held_at else ""
            )
            y_label = f"{words.quantities[curve.quantity]} ({curve.unit})"
            canvas.label_axes(left, _TOP_PT, size, x_label, y_label)
        canvas.key(list(key.values()), _LEFT_PT if width_pt > 300 else 4)
        return canvas.tag(checks[0].method.title)


def _same_curve(first: Curve, other: Curve) -> bool:
    """The same limit, as far as its description shows and at the other's own place."""
    if (first.axis, first.quantity, first.held_at) != (other.axis, other.quantity, other.held_at):
        return False
    ours, theirs = ([line.limit(other.position) for line in c.lines] for c in (first, other))
    return ours == theirs


def _key(panels: list[list[_Point]], shown: list[Check], words: Any) -> dict[str, Artist]:
    lines = sorted(panels[0][0].curve.lines, key=lambda line: not line.in_use)
    key: dict[str, Artist] = {
        words.lines[n.name]: Line2D([], [], **line_style(n.in_use)) for n in lines
    }
    bands = [
        p.check.emitter.source.band
        for panel in panels
        for p in panel
        if p.curve.axis == "frequency"
    ]
    if any(band.low_mhz < band.high_mhz for band in bands):
        key[words.band] = Patch(color=_BAND)
    for check, marker in zip(shown, MARKERS, strict=False):
        outcome = check.outcome
        value, limit = (
            plain_notation(f"{n} {outcome.unit}".strip())
            for n in apart(outcome.value, outcome.limit)
        )
        margin = plain_notation(decibels_down(outcome.margin_db))
        label = words.point.format(
            name=check.emitter.source.label, value=value, limit=limit, margin=margin
        )
        key[label] = Line2D([], [], **marker_style(marker))
    return key


def _positions(curve: Curve, marked: list[float]) -> Floats:
    low, high = min(curve.span[0], *marked), max(curve.span[1], *marked)
    either_side = [edge * side for edge in curve.breaks for side in (1 - 1e-9, 1 + 1e-9)]
    inner = [x for x in (*either_side, *marked) if low <= x <= high]
    return np.unique(np.concatenate([np.geomspace(low, high, 120), inner]))


def _draw(
    axes: Axes, points: list[_Point], markers: dict[int, str], size: tuple[float, float]
) -> None:
    curve = points[0].curve
    positions = _positions(curve, [point.curve.position for point in points])
    xs = np.log10(positions)
    traces = [np.log10(line.over(positions)) for line in curve.lines]
    for line, ys in zip(curve.lines, traces, strict=True):
        axes.plot(xs, ys, **line_style(line.in_use))
    low, high = float(np.nanmin(traces)), float(np.nanmax(traces))
    levels = [math.log10(point.curve.value) for point in points]
    near = [y for y in levels if low - _MOST_DECADES_OFF <= y <= high + _MOST_DECADES_OFF]
    pad = 0.12 * max(1, max([high, *near]) - min([low, *near]))
    bottom = min([low, *near]) - pad - (1.2 if min(levels) < min([low, *near]) else 0)
    top = max([high, *near]) + pad + (1.2 if max(levels) > max([high, *near]) else 0)
    margin = 0.02 * (xs[-1] - xs[0])
    axes.set(xlim=(xs[0] - margin, xs[-1] + margin), ylim=(bottom, top))
    log_grid(axes, size)
    to_pt = np.array(size) / (xs[-1] - xs[0] + 2 * margin, top - bottom)
    origin = np.array((xs[0] - margin, bottom))
    taken = [_dense(np.column_stack((xs, ys))) for ys in traces]
    in_use = next(line for line in curve.lines if line.in_use)
    for point, level in zip(points, levels, strict=True):
        x, band = math.log10(point.curve.position), point.check.emitter.source.band
        if curve.axis == "frequency" and band.low_mhz < band.high_mhz:
            axes.axvspan(
                math.log10(band.low_mhz), math.log10(band.high_mhz), color=_BAND, lw=1.5, zorder=0
            )
        inset = 15 / to_pt[1]
        y = level if level in near else min(max(level, bottom + inset), top - inset)
        limit = math.log10(in_use.limit(point.curve.position) or point.curve.value)
        axes.plot([x, x], [y, limit], color="black", linewidth=0.6, linestyle=(0, (1, 1.5)))
        tip = y
        if y != level:
            tip = y + math.copysign(11 / to_pt[1], level - y)
            arrow = "v" if level < y else "^"
            axes.plot([x, x], [y, tip], color="black", lw=0.8, marker=arrow, ms=4, markevery=[1])
        axes.plot(
            [x], [y], zorder=3 + (point is points[0]), **marker_style(markers[id(point.check)])
        )
        taken.append(_dense(np.array([(x, tip), (x, y), (x, limit)])))
        if point is points[0]:
            place = np.array((x, y))
    label = plain_notation(f"{figure(curve.value)} {curve.unit}")
    width = 4.6 * len(label)
    obstacles = (np.concatenate(taken) - origin) * to_pt
    if (spot := free_spot((place - origin) * to_pt, width, obstacles, size)) is not None:
        x, y = (spot - (width / 2, 0)) / to_pt + origin
        axes.text(x, y, label, va="center")


def _dense(path: Floats) -> Floats:
    """Points all along a path, close enough together that no label fits between them."""
    shares = np.linspace(0, 1, 25)[:, None, None]
    points: Floats = (path[:-1] * (1 - shares) + path[1:] * shares).reshape(-1, 2)
    return points


def free_spot(
    beside: Floats, width: float, obstacles: Floats, size: tuple[float, float]
) -> Floats | None:
    """The centre for a label that covers nothing. The key has its value too, so it can go."""
    half = np.array((width / 2 + 3, 7.5))
    for rise in (0, -9, 9, -16, 16):
        for side in (1, -1):
            centre: Floats = beside + np.array((side * (half[0] + 3), rise))
            is_inside = np.all(centre - half > 0) and np.all(centre + half < size)
            if is_inside and not np.any(np.all(np.abs(obstacles - centre) < half, axis=1)):
                return centre
    return None
