"""Limit curves with the device marked on them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.patches import Patch

from rfexposure.assessment.results import Check
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.lettering import named
from rfexposure.exhibit.plots.panel import Panel, hertz, number, span_of, trace
from rfexposure.exhibit.plots.sheet import (
    MOST_MARKERS,
    WIDTH_PT,
    Key,
    Look,
    Sheet,
    grown,
    limit_look,
    marker_look,
    sample,
)
from rfexposure.exhibit.plots.style import colours, paler
from rfexposure.quantities.digits import against, amount, decibels_down, unit_for
from rfexposure.rules.core.working import Curve, Line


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
        [other for other in points if _same_curve(first.curve, other.curve)][:MOST_MARKERS]
        for first in firsts
    ]
    in_turn = (*firsts, *(point for panel in panels for point in panel))
    shown = list({id(point.check): point.check for point in in_turn}.values())[:MOST_MARKERS]
    markers = {id(check): marker_look(index) for index, check in enumerate(shown)}
    sheet = Sheet(width_pt, grown(height_pt), _key(panels, shown, words))
    solid = _in_use(firsts[0].curve).name
    for index, panel in enumerate(panels):
        marked = [point for point in panel if id(point.check) in markers]
        _draw(sheet, (index, len(panels)), marked, markers, solid, words)
    return sheet.tag(checks[0].method.title)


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


def _band_look() -> Look:
    return {"facecolor": paler(colours()[0], 0.28), "edgecolor": "none"}


def _key(panels: list[list[_Point]], shown: list[Check], words: Any) -> Key:
    lines = sorted(panels[0][0].curve.lines, key=lambda line: not line.in_use)
    key: list[tuple[str, Artist]] = [
        (words.lines[line.name], sample(limit_look(line.in_use))) for line in lines
    ]
    if any(_has_band(point) for panel in panels for point in panel):
        key.append((words.band, Patch(**_band_look())))
    for index, check in enumerate(shown):
        outcome = check.outcome
        value, limit = map(plain_notation, against(outcome.value, outcome.limit, outcome.unit))
        margin, name = plain_notation(decibels_down(outcome.margin_db)), check.emitter.source.label
        label = words.point.format(name=named(name), value=value, limit=limit, margin=margin)
        key.append((label, sample(marker_look(index))))
    return key


def _draw(
    sheet: Sheet,
    place: tuple[int, int],
    points: list[_Point],
    markers: Mapping[int, Look],
    solid: str,
    words: Any,
) -> None:
    first, curve = points[0], points[0].curve
    scale, unit = unit_for(curve.unit, curve.value, first.check.outcome.limit)
    marked = [point.curve.position for point in points]
    low, high = min(curve.span[0], *marked), max(curve.span[1], *marked)
    traces = {
        line: trace(line.limit, (low, high), (*curve.breaks, *marked)) * (1, scale)
        for line in curve.lines
    }
    in_use = _in_use(curve)
    ys = span_of(traces.values(), [point.curve.value * scale for point in points])
    room = (high / low) ** (0.012 * place[1])
    held = f", {words.held_at} {curve.held_at}" if curve.held_at else ""
    titles = (
        words.axes[curve.axis].removesuffix(" (MHz)") + held,
        f"{words.quantities[curve.quantity]} ({unit})",
    )
    x_labels = hertz if curve.axis == "frequency" else number
    panel = Panel(sheet, (low / room, high * room), ys, titles, x_labels, place)
    panel.tint_above(traces[in_use])
    for band in {point.check.emitter.source.band: 0 for point in points if _has_band(point)}:
        panel.shade(max(band.low_mhz, low), min(band.high_mhz, high), _band_look())
    for line, each in traces.items():
        panel.line(each, limit_look(line.name == solid))
    for point in reversed(points):
        x, y = point.curve.position, point.curve.value * scale
        own = _in_use(point.curve).limit(x)
        spot = panel.point(x, y, markers[id(point.check)], own * scale if own else None)
    value, outcome = plain_notation(amount(curve.value, curve.unit)), first.check.outcome
    margin = words.margin.format(
        value=value, margin=plain_notation(decibels_down(outcome.margin_db))
    )
    longest_first = [margin, margin.replace(", ", ",\n"), value]
    panel.label(longest_first if curve.value == outcome.value else [value], spot)
    panel.note_above(words.above, traces[in_use])
