"""Fields as they were read on each side, against the levels that bind them."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any, Protocol

from markupsafe import Markup
from matplotlib.artist import Artist

from rfexposure.device.model.radio import Reading
from rfexposure.exhibit.plots.lettering import named, width_pt, wrapped
from rfexposure.exhibit.plots.panel import Panel, level
from rfexposure.exhibit.plots.sheet import (
    MOST_MARKERS,
    WIDTH_PT,
    Look,
    Sheet,
    grown,
    marker_look,
    sample,
    tick_font,
)
from rfexposure.exhibit.plots.style import RC, paler, size_pt

_MOST_SIDES = 8
_UNITS = {"E": "V/m", "H": "A/m"}
_DASHES = {"limit": "-", "heating": "-", "half": (0, (4, 1.5)), "nerves": (0, (1, 1.4))}
_STRENGTHS = (1, 0.47, 0.73, 0.3)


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
    markers = {load: marker_look(n) for n, load in enumerate(loads) if len(loads) <= MOST_MARKERS}
    strengths = dict(zip(dict.fromkeys(each.regulator for each in levels), cycle(_STRENGTHS)))
    lines = [(each, _look(strengths[each.regulator], each.kind)) for each in levels]
    sides = {quantity: _sides(readings, quantity) for quantity in quantities}
    names = [r.side for r in readings if any(r.side in each for each in sides.values())]
    room_pt = WIDTH_PT / len(quantities) - 6 * size_pt("ytick.labelsize")
    labels, notes = _labels(list(dict.fromkeys(names)), room_pt / max(map(len, sides.values())))
    key: list[tuple[str, Artist]] = [
        (named(load or words.reading), sample(look))
        for load, look in (markers or {None: marker_look(0)}).items()
    ]
    key += [(words.levels[e.kind].format(regulator=e.regulator), sample(s)) for e, s in lines]
    key += [(note, sample({"linestyle": "none", "marker": ""})) for note in notes]
    sheet = Sheet(WIDTH_PT, grown(160), key)
    for index, quantity in enumerate(quantities):
        shown = {side: labels[side] for side in sides[quantity]}
        _draw(sheet, (index, len(quantities)), readings, quantity, shown, markers, lines, words)
    return sheet.tag(words.reading)


def _look(strength: float, kind: str) -> Look:
    colour, width = paler(RC["lines.color"], strength), 0.87 * RC["lines.linewidth"]
    return {"color": colour, "linewidth": width, "linestyle": _DASHES[kind]}


def _sides(readings: Sequence[Reading], quantity: str) -> list[str]:
    read = [each for each in readings if each.field(quantity)]
    highest_first = sorted(read, key=lambda each: -(each.field(quantity) or 0))
    kept = list(dict.fromkeys(each.side for each in highest_first))[:_MOST_SIDES]
    return [side for side in dict.fromkeys(each.side for each in read) if side in kept]


def _labels(sides: Sequence[str], room_pt: float) -> tuple[dict[str, str], list[str]]:
    """Each side's label, and notes for the legend where names are so long that numbers stand in."""
    names = [named(side) for side in sides]
    font, choices = tick_font("x", "".join(names)), [names]
    # Of "Position A" and "Position B", the last words will do.
    if len({name.rpartition(" ")[0] for name in names}) == 1:
        choices.append([name.rpartition(" ")[2] for name in names])
    for lines in 1, 2:
        for choice in choices:
            if all(width_pt(w, font) <= room_pt - 2 for name in choice for w in name.split()):
                labels = [wrapped(name, font, room_pt - 2) for name in choice]
                if all(label.count("\n") < lines for label in labels):
                    return dict(zip(sides, labels, strict=True)), []
    numbers = {side: str(number) for number, side in enumerate(sides, 1)}
    return numbers, [f"{number}: {name}" for number, name in enumerate(names, 1)]


def _draw(
    sheet: Sheet,
    place: tuple[int, int],
    readings: Sequence[Reading],
    quantity: str,
    labels: Mapping[str, str],
    markers: Mapping[str | None, Look],
    levels: Sequence[tuple[Level, Look]],
    words: Any,
) -> None:
    points = [(each, value) for each in readings if (value := each.field(quantity))]
    lines = [(e, e.fields[quantity], look) for e, look in levels if quantity in e.fields]
    sides, loads = list(labels), list(markers)
    xs, ys = (-0.5, len(sides) - 0.5), [y for _, y in points] + [y for _, y, _ in lines]
    room = max(2, (max(ys) / min(ys)) ** 0.06)
    titles = words.axes["side"], f"{words.quantities[quantity]} ({_UNITS[quantity]})"
    panel = Panel(sheet, xs, (min(ys) / room, max(ys) * room), titles, [*labels.values()], place)
    if limits := [y for each, y, _ in lines if each.kind != "half"]:
        panel.tint_above(level(xs, min(limits)))
    for _, y, look in lines:
        panel.line(level(xs, y), look)
    for side, load, y in dict.fromkeys((r.side, r.load, y) for r, y in points if r.side in sides):
        order = loads.index(load) - (len(loads) - 1) / 2 if loads else 0
        x = sides.index(side) + order * min(0.22, 0.7 / max(len(loads), 1))
        panel.point(x, y, markers.get(load) or marker_look(0))
