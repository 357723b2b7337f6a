"""The density along a dish's beam, with its regions marked."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from markupsafe import Markup

from rfexposure.assessment.distances import tier_of
from rfexposure.assessment.results import Check
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.lettering import font_for, named, width_pt
from rfexposure.exhibit.plots.panel import Panel, level, trace
from rfexposure.exhibit.plots.sheet import (
    EDGE_PT,
    MOST_MARKERS,
    WIDTH_PT,
    Sheet,
    grown,
    limit_look,
    marker_look,
    sample,
)
from rfexposure.exhibit.plots.style import RC, colours, size_pt
from rfexposure.quantities.digits import amount, distance
from rfexposure.rules.core.spread import Regions


def dish_curve(
    check: Check,
    beam: Regions,
    limits: Mapping[str, float],
    separations_cm: Sequence[tuple[str | None, float]],
    words: Any,
) -> Markup:
    unit, in_use = check.outcome.unit, tier_of(check)
    near_cm, far_cm = beam.near_field_extent_cm, beam.far_field_distance_cm
    places = separations_cm[:MOST_MARKERS]
    marked = [cm for _, cm in places]
    farthest_cm = max(*marked, *map(beam.distance_cm, limits.values()))
    xs = min(near_cm / 6, min(marked) / 2) / 100, max(5 * far_cm, 2 * farthest_cm) / 100
    edges = near_cm / 100, far_cm / 100
    along = trace(lambda metres: beam.on_axis(100 * metres), xs, edges)
    levels = [*along[:, 1], *limits.values()]
    beam_look = limit_look() | {"color": colours()[0], "linewidth": 1.2 * RC["lines.linewidth"]}
    key = [(words.on_axis, sample(beam_look))]
    for tier, limit in limits.items():
        label = plain_notation(f"{words.lines[tier]}: {amount(limit, unit)}")
        key.append((label, sample(limit_look(tier == in_use))))
    for index, (name, cm) in enumerate(places):
        value = plain_notation(amount(beam.on_axis(cm), unit))
        label = words.place.format(
            name=named(name or words.separation), distance=distance(cm), value=value
        )
        key.append((label, sample(marker_look(index))))
    sheet, ys = Sheet(WIDTH_PT, grown(160), key), (min(levels) / 1.6, max(levels) * 3.2)
    titles = words.axes["beam"], f"{words.quantities['S']} ({unit})"
    panel = Panel(sheet, xs, ys, titles, top_pt=1.5 * size_pt("font.size"))
    panel.tint_above(level(xs, limits[in_use]))
    for x in edges:
        look = limit_look(False) | {"linestyle": "-"}
        panel.line(np.array([(x, y) for y in ys]), look)
    _name_regions(
        panel, edges, [words.regions[n] for n in ("near_field", "transition", "far_field")]
    )
    for tier, limit in limits.items():
        panel.line(level(xs, limit), limit_look(tier == in_use))
    panel.line(along, beam_look)
    for index, cm in enumerate(marked):
        panel.point(cm / 100, beam.on_axis(cm), marker_look(index))
    panel.note_above(words.above, level(xs, limits[in_use]))
    return sheet.tag(words.on_axis)


def _name_regions(panel: Panel, edges: Sequence[float], names: Sequence[str]) -> None:
    """Above the axes: the transition between its edges, and the other two on either side of it."""
    near, far = (panel.at(x, panel.ys[0])[0] for x in edges)
    before, between, after = (width_pt(name, font_for(name)) for name in names)
    room = max(between, far - near) / 2 + 8
    last = panel.sheet.width_pt - 2 * EDGE_PT - after - room
    middle = min(max((near + far) / 2, EDGE_PT + before + room), last)
    starts = middle - room - before, middle - between / 2, middle + room
    for x, name in zip(starts, names, strict=True):
        panel.sheet.text(x, (panel.box.y1 + panel.sheet.top) / 2, name)
