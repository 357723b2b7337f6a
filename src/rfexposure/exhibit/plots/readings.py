"""Fields as they were read on each side, against the levels that bind them."""

import math
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any, Protocol

from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from rfexposure.device.model.blocks import Reading
from rfexposure.exhibit.plots.canvas import WIDTH_PT, Canvas, plotting
from rfexposure.exhibit.plots.log_axes import MARKERS, log_grid, marker_style

_HEIGHT_PT, _LEFT_PT, _TOP_PT = 160, 48, 5
_MOST_SIDES = 8
_UNITS = {"E": "V/m", "H": "A/m"}
_DASHES = {"limit": "-", "heating": "-", "half": (0, (5, 2)), "nerves": (0, (1, 1.5))}


class Level(Protocol):
    @property
    def regulator(self) -> str: ...
    @property
    def kind(self) -> str: ...
    @property
    def fields(self) -> Mapping[str, float]: ...


def readings_chart(readings: Sequence[Reading], levels: Sequence[Level], words: Any) -> Markup:
    """A panel for each field. Where not all sides fit, it has those with the highest fields."""
    quantities = [q for q in _UNITS if any(reading.field(q) for reading in readings)]
    loads = list(dict.fromkeys(reading.load for reading in readings))
    markers = dict(zip(loads, MARKERS, strict=False)) if len(loads) <= len(MARKERS) else {}
    names = [load or words.reading for load in markers] or [words.reading]
    key: list[tuple[str, Artist]] = [
        (name, Line2D([], [], **marker_style(marker)))
        for name, marker in zip(names, MARKERS, strict=False)
    ]
    greys = dict(
        zip(dict.fromkeys(level.regulator for level in levels), cycle(("0", "0.55", "0.3", "0.72")))
    )
    styles: list[Any] = [
        {"color": greys[each.regulator], "lw": 1.2, "ls": _DASHES[each.kind]} for each in levels
    ]
    for level, style in zip(levels, styles, strict=True):
        key.append(
            (words.levels[level.kind].format(regulator=level.regulator), Line2D([], [], **style))
        )
    with plotting():
        canvas = Canvas(WIDTH_PT, _HEIGHT_PT, [name for name, _ in key])
        panel_pt = WIDTH_PT / len(quantities)
        size = panel_pt - _LEFT_PT - 10, _HEIGHT_PT - _TOP_PT - 30
        for index, quantity in enumerate(quantities):
            left = index * panel_pt + _LEFT_PT
            lines = [
                (math.log10(each.fields[quantity]), style)
                for each, style in zip(levels, styles, strict=True)
                if quantity in each.fields
            ]
            _draw(canvas.axes(left, _TOP_PT, *size), size, readings, quantity, markers, lines)
            y_label = f"{words.quantities[quantity]} ({_UNITS[quantity]})"
            canvas.label_axes(left, _TOP_PT, size, words.axes["side"], y_label)
        canvas.key([handle for _, handle in key], _LEFT_PT)
        return canvas.tag(words.reading)


def _draw(
    axes: Axes,
    size: tuple[float, float],
    readings: Sequence[Reading],
    quantity: str,
    markers: Mapping[str | None, str],
    lines: Sequence[tuple[float, Any]],
) -> None:
    points = [(each, math.log10(value)) for each in readings if (value := each.field(quantity))]
    highest_first = (each.side for each, _ in sorted(points, key=lambda point: -point[1]))
    kept = list(dict.fromkeys(highest_first))[:_MOST_SIDES]
    sides = [side for side in dict.fromkeys(each.side for each, _ in points) if side in kept]
    ys = [y for _, y in points] + [y for y, _ in lines]
    axes.set(xlim=(-0.5, len(sides) - 0.5), ylim=(min(ys) - 0.3, max(ys) + 0.3))
    letters = max(3, int(size[0] / len(sides) / 4.4))
    log_grid(axes, size, _shortened(sides, letters))
    for y, style in lines:
        axes.plot([-0.5, len(sides) - 0.5], [y, y], **style)
    loads = list(markers) or [None]
    for number, load in enumerate(loads):
        shift = (number - (len(loads) - 1) / 2) * min(0.2, 0.7 / len(loads))
        own = [(r, y) for r, y in points if r.side in sides and (r.load == load or not markers)]
        xs = [sides.index(reading.side) + shift for reading, _ in own]
        axes.plot(xs, [y for _, y in own], **marker_style(markers.get(load, MARKERS[0])))


def _shortened(sides: Sequence[str], letters: int) -> list[str]:
    """Of "Position A" and "Position B", the last words will do."""
    if all(len(side) <= letters for side in sides):
        return list(sides)
    last = [side.split()[-1] for side in sides]
    names = last if len({side.split()[0] for side in sides}) == 1 else sides
    return [name if len(name) <= letters else f"{name[: letters - 1]}…" for name in names]
