"""Bar charts: the terms of a sum stacked against 1, and a family's margins."""

import textwrap
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from rfexposure.assessment.results import Group
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.canvas import WIDTH_PT, Canvas, plotting
from rfexposure.quantities.digits import apart

_GREYS = ("0.3", "0.85", "0.55", "1", "0.1", "0.7", "0.42", "0.93")
_MOST_GROUPS = 8
MOST_DEVICES = 30
_ROW_PT = 17


def _rows(canvas: Canvas, names: Sequence[str], left: float, right: float, x_label: str) -> Axes:
    width, height = canvas.width_pt - left - right, canvas.key_top_pt - 34
    axes = canvas.axes(left, 4, width, height)
    axes.set_yticks(range(len(names)), names)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.grid(axis="x")
    canvas.text(left + width / 2, canvas.key_top_pt - 7, x_label, ha="center")
    return axes


def stacked_terms(groups: Sequence[Group], words: Any) -> Markup:
    """The highest sums, numbered as their tables are. Transmitters beyond the greys share one."""
    numbered = sorted(enumerate(groups, 1), key=lambda pair: -(pair[1].ratio or 1e99))
    shown = sorted(numbered[:_MOST_GROUPS], key=lambda pair: pair[0])
    names = list(dict.fromkeys(name for _, group in shown for name in group.transmitters))
    if len(names) > len(_GREYS):
        names = [*names[: len(_GREYS) - 1], words.others]
    greys = dict(zip(names, _GREYS, strict=False))
    with plotting():
        canvas = Canvas(WIDTH_PT, 44 + _ROW_PT * len(shown), names)
        labels = [words.group.format(number=number) for number, _ in shown]
        axes = _rows(canvas, labels, 48, 80, words.axes["ratio"])
        ends = []
        for row, (_, group) in enumerate(shown):
            ratios = [share.term.ratio if share.term else 0 for share in group.shares]
            terms = list(zip(group.transmitters, ratios, strict=True))
            if group.is_by_spacing:
                terms.sort(key=lambda term: -term[1])
            start = 0.0
            for name, ratio in terms:
                colour = greys.get(name, _GREYS[-1])
                axes.barh(row, ratio, 0.6, start, color=colour, edgecolor="black", linewidth=0.5)
                ends.append(start + ratio)
                start += 0 if group.is_by_spacing else ratio
            total = plain_notation(apart(group.ratio, 1)[0]) if group.ratio else words.incomplete
            axes.text(1.015, row, total, va="center", transform=axes.get_yaxis_transform())
        axes.axvline(1, color="black", linewidth=1.3)
        axes.set_xlim(0, 1.08 * min(max(1, *ends), 1000))
        canvas.key([Patch(fc=grey, ec="black", lw=0.5) for grey in greys.values()], 48)
        return canvas.tag(groups[0].method.title)


def family_margins(margins: Sequence[tuple[str, Mapping[str, float | None]]], words: Any) -> Markup:
    """For each device, a bar for each regulator. A missing bar is a verdict with no number."""
    regulators = list(dict.fromkeys(name for _, by_regulator in margins for name in by_regulator))
    names = [textwrap.fill(name, 30, max_lines=2, placeholder="…") for name, _ in margins]
    with plotting():
        canvas = Canvas(WIDTH_PT, 44 + max(19, 4.5 * len(regulators)) * len(margins), regulators)
        axes = _rows(canvas, names, 150, 10, words.axes["margin"])
        thickness = 0.7 / len(regulators)
        handles = []
        for index, (regulator, grey) in enumerate(zip(regulators, cycle(_GREYS))):
            values = [by_regulator.get(regulator) or 0 for _, by_regulator in margins]
            rows = [row - 0.35 + thickness * (index + 0.5) for row in range(len(margins))]
            axes.barh(rows, values, thickness, color=grey, edgecolor="black", linewidth=0.5)
            handles.append(Patch(fc=grey, ec="black", lw=0.5))
        axes.axvline(0, color="black", linewidth=1.3)
        canvas.key(handles, 150)
        return canvas.tag(words.axes["margin"])
