"""Fields as they were read on each side, against the levels that bind them."""

import math
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any, Protocol

from markupsafe import Markup

from rfexposure.device.model.radio import Reading
from rfexposure.exhibit.plots.canvas import MARKERS, WIDTH_PT, Canvas, Marker, Stroke
from rfexposure.exhibit.plots.panel import Panel

_MOST_SIDES = 8
_UNITS = {"E": "V/m", "H": "A/m"}
_DASHES = {"limit": "", "heating": "", "half": "5 2", "nerves": "1.2 1.8"}
_GREYS = ("#000", "#888", "#444", "#b5b5b5")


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
    greys = dict(zip(dict.fromkeys(level.regulator for level in levels), cycle(_GREYS)))
    lines = [(each, Stroke(greys[each.regulator], 1.3, _DASHES[each.kind])) for each in levels]
    canvas = Canvas(WIDTH_PT, 160)
    for index, quantity in enumerate(quantities):
        _draw(canvas, (index, len(quantities)), readings, quantity, markers, lines, words)
    key: list[Any] = [(load or words.reading, marker) for load, marker in markers.items()]
    named = [(words.levels[each.kind].format(regulator=each.regulator), s) for each, s in lines]
    canvas.key([*(key or [(words.reading, MARKERS[0])]), *named])
    return canvas.tag(words.reading)


def _draw(
    canvas: Canvas,
    place: tuple[int, int],
    readings: Sequence[Reading],
    quantity: str,
    markers: Mapping[str | None, Marker],
    levels: Sequence[tuple[Level, Stroke]],
    words: Any,
) -> None:
    points = [(each, math.log10(value)) for each in readings if (value := each.field(quantity))]
    highest_first = (each.side for each, _ in sorted(points, key=lambda point: -point[1]))
    kept = list(dict.fromkeys(highest_first))[:_MOST_SIDES]
    sides = [side for side in dict.fromkeys(each.side for each, _ in points) if side in kept]
    lines = [
        (e, math.log10(e.fields[quantity]), style) for e, style in levels if quantity in e.fields
    ]
    xs, ys = (-0.5, len(sides) - 0.5), [y for _, y in points] + [y for _, y, _ in lines]
    panel = Panel(canvas, xs, (min(ys) - 0.3, max(ys) + 0.3), *place)
    if limits := [y for each, y, _ in lines if each.kind != "half"]:
        panel.tint_above([(x, min(limits)) for x in xs])
    letters = max(3, int((panel.right - panel.left) / len(sides) / 4.6))
    panel.axes(
        words.axes["side"],
        f"{words.quantities[quantity]} ({_UNITS[quantity]})",
        _shortened(sides, letters),
    )
    for _, y, style in lines:
        panel.line([(x, y) for x in xs], style)
    loads = list(markers)
    for reading, y in (point for point in points if point[0].side in sides):
        order = loads.index(reading.load) - (len(loads) - 1) / 2 if loads else 0
        x = sides.index(reading.side) + order * min(0.22, 0.7 / max(len(loads), 1))
        panel.point(x, y, markers.get(reading.load, MARKERS[0]))


def _shortened(sides: Sequence[str], letters: int) -> list[str]:
    """Of "Position A" and "Position B", the last words will do."""
    if all(len(side) <= letters for side in sides):
        return list(sides)
    last = [side.split()[-1] for side in sides]
    names = last if len({side.split()[0] for side in sides}) == 1 else sides
    return [name if len(name) <= letters else f"{name[: letters - 1]}…" for name in names]
