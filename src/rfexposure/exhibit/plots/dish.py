"""The density along a dish's beam, with its regions marked."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.lines import Line2D

from rfexposure.assessment.results import Check
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.canvas import WIDTH_PT, Canvas, plotting
from rfexposure.exhibit.plots.log_axes import MARKERS, log_grid, marker_style
from rfexposure.quantities.digits import distance, figure
from rfexposure.rules.core.spread import Regions

_HEIGHT_PT, _LEFT_PT, _TOP_PT = 165, 48, 16
_SIZE = WIDTH_PT - _LEFT_PT - 10, _HEIGHT_PT - _TOP_PT - 30
_DASHES = {"general": (0, (5, 2)), "occupational": (0, (1, 1.5))}


def dish_curve(
    check: Check,
    beam: Regions,
    limits: Mapping[str, float],
    separations_cm: Sequence[tuple[str | None, float]],
    words: Any,
) -> Markup:
    unit = check.outcome.unit
    near_cm, far_cm = beam.near_field_extent_cm, beam.far_field_distance_cm
    places = list(separations_cm)[: len(MARKERS)]
    marked = [cm for _, cm in places] + [beam.distance_cm(limit) for limit in limits.values()]
    start_cm, end_cm = (
        min(near_cm / 6, *(cm / 2 for _, cm in places)),
        max(5 * far_cm, 2 * max(marked)),
    )
    corners = [start_cm, near_cm, far_cm * (1 - 1e-9), far_cm, end_cm]
    xs, ys = np.log10(corners) - 2, np.log10([beam.on_axis(cm) for cm in corners])
    levels = [*ys, *map(math.log10, limits.values())]
    key: dict[str, Artist] = {words.on_axis: Line2D([], [], color="black", lw=1.3)}
    lines: dict[str, Any] = {
        tier: {"color": "0.3", "lw": 0.9, "ls": _DASHES[tier]} for tier in limits
    }
    for tier, limit in limits.items():
        key[plain_notation(f"{words.lines[tier]}: {figure(limit)} {unit}")] = Line2D(
            [], [], **lines[tier]
        )
    for (name, cm), marker in zip(places, MARKERS, strict=False):
        density = plain_notation(f"{figure(beam.on_axis(cm))} {unit}")
        label = words.place.format(
            name=name or words.separation, distance=distance(cm), value=density
        )
        key[label] = Line2D([], [], **marker_style(marker))
    with plotting():
        canvas = Canvas(WIDTH_PT, _HEIGHT_PT, list(key))
        axes = canvas.axes(_LEFT_PT, _TOP_PT, *_SIZE)
        axes.set(xlim=(xs[0], xs[-1]), ylim=(min(levels) - 0.2, max(levels) + 0.3))
        log_grid(axes, _SIZE)
        axes.axvspan(xs[1], xs[3], color="0.9", lw=0, zorder=0)
        axes.plot(xs, ys, color="black", lw=1.3)
        for tier, limit in limits.items():
            axes.plot(xs[[0, -1]], [math.log10(limit)] * 2, **lines[tier])
        for (_, cm), marker in zip(places, MARKERS, strict=False):
            axes.plot([math.log10(cm) - 2], [math.log10(beam.on_axis(cm))], **marker_style(marker))
        edges = _LEFT_PT + _SIZE[0] * (xs - xs[0]) / (xs[-1] - xs[0])
        middle = (edges[1] + edges[3]) / 2
        room = max(26, (edges[3] - edges[1]) / 2 + 8)
        for x, align, name in (
            (middle - room, "right", "near_field"),
            (middle, "center", "transition"),
            (middle + room, "left", "far_field"),
        ):
            canvas.text(x, _TOP_PT - 5, words.regions[name], ha=align)
        canvas.label_axes(
            _LEFT_PT, _TOP_PT, _SIZE, words.axes["beam"], f"{words.quantities['S']} ({unit})"
        )
        canvas.key(list(key.values()), _LEFT_PT)
        return canvas.tag(words.on_axis)
