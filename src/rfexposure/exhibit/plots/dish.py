"""The density along a dish's beam, with its regions marked."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from markupsafe import Markup

from rfexposure.assessment.distances import tier_of
from rfexposure.assessment.results import Check
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.canvas import ACCENT, MARKERS, WIDTH_PT, Canvas, Stroke
from rfexposure.exhibit.plots.panel import Panel
from rfexposure.quantities.digits import amount, distance
from rfexposure.rules.core.spread import Regions

_BEAM = Stroke(ACCENT, 1.8)


def dish_curve(
    check: Check,
    beam: Regions,
    limits: Mapping[str, float],
    separations_cm: Sequence[tuple[str | None, float]],
    words: Any,
) -> Markup:
    unit, in_use = check.outcome.unit, tier_of(check)
    near_cm, far_cm = beam.near_field_extent_cm, beam.far_field_distance_cm
    places = list(zip(separations_cm, MARKERS, strict=False))
    marked = [cm for (_, cm), _ in places]
    farthest_cm = max(*marked, *map(beam.distance_cm, limits.values()))
    corners = [
        min(near_cm / 6, min(marked) / 2),
        near_cm,
        far_cm * (1 - 1e-9),
        far_cm,
        max(5 * far_cm, 2 * farthest_cm),
    ]

    def place(cm: float) -> tuple[float, float]:
        return math.log10(cm / 100), math.log10(beam.on_axis(cm))

    along = list(map(place, corners))
    xs = along[0][0], along[-1][0]
    lines = {tier: [(x, math.log10(limit)) for x in xs] for tier, limit in limits.items()}
    strokes = {t: Stroke() if t == in_use else Stroke("#555", 0.8, "4 2") for t in limits}
    levels = [y for line in (along, *lines.values()) for _, y in line]
    canvas = Canvas(WIDTH_PT, 160)
    panel = Panel(canvas, xs, (min(levels) - 0.2, max(levels) + 0.5), top=10)
    panel.tint_above(lines[in_use])
    panel.axes(words.axes["beam"], f"{words.quantities['S']} ({unit})")
    for x, _ in along[1:4:2]:
        panel.line([(x, y) for y in panel.ys], Stroke("#555", 0.7))
    near, far = (panel.at(x, 0)[0] for x, _ in along[1:4:2])
    middle, room = (near + far) / 2, max(26, (far - near) / 2 + 8)
    canvas.text(middle - room, 10, words.regions["near_field"], "end")
    canvas.text(middle, 10, words.regions["transition"], "middle")
    canvas.text(middle + room, 10, words.regions["far_field"])
    key: list[Any] = [(words.on_axis, _BEAM)]
    for tier, line in lines.items():
        panel.line(line, strokes[tier])
        key.append(
            (plain_notation(f"{words.lines[tier]}: {amount(limits[tier], unit)}"), strokes[tier])
        )
    panel.line(along, _BEAM)
    for (name, cm), marker in places:
        panel.point(*place(cm), marker)
        value = plain_notation(amount(beam.on_axis(cm), unit))
        key.append(
            (
                words.place.format(
                    name=name or words.separation, distance=distance(cm), value=value
                ),
                marker,
            )
        )
    panel.note_above(words.above, lines[in_use])
    canvas.key(key)
    return canvas.tag(words.on_axis)
