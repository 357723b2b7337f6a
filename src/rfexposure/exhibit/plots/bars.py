"""Bar charts: the terms of a sum stacked against 1, and a family's margins."""

import math
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

from markupsafe import Markup

from rfexposure.assessment.results import Group
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.canvas import (
    ACCENT,
    ACCENT_LIGHT,
    TINT,
    WIDTH_PT,
    Canvas,
    Patch,
    Stroke,
    width_of,
)
from rfexposure.quantities.digits import apart

# Dark and light in turn, so that neighbours differ on a grey printer too.
_FILLS = (ACCENT, ACCENT_LIGHT, "#5b8ecb", "#fff", "#082a52", "#999", "#555", "#ddd")
_PATCHES = tuple(Patch(fill, Stroke(width=0.5)) for fill in _FILLS)
_MOST_GROUPS = 12
MOST_DEVICES = 30
_TOP_PT, _BOTTOM_PT, _MOST_NAME_PT = 2, 25, 170


class _Rows:
    """Named rows across a linear axis, which is tinted on the side of a limit that fails."""

    def __init__(
        self, names: Sequence[str], row_pt: float, span: tuple[float, float], right_pt: float
    ) -> None:
        self.names = [_shortened(name) for name in names]
        self.row_pt, self.span, self.bottom = row_pt, span, _TOP_PT + row_pt * len(names) + 2
        self.left, self.right = max(map(width_of, self.names)) + 8, WIDTH_PT - right_pt
        self.canvas = Canvas(WIDTH_PT, self.bottom + _BOTTOM_PT)

    def x(self, value: float) -> float:
        share = (min(value, self.span[1]) - self.span[0]) / (self.span[1] - self.span[0])
        return self.left + share * (self.right - self.left)

    def y(self, row: float) -> float:
        return _TOP_PT + 1 + self.row_pt * (row + 0.5)

    def axes(self, title: str, failing: tuple[float, float]) -> None:
        canvas, (low, high) = self.canvas, self.span
        canvas.box(self.x(failing[0]), _TOP_PT, self.x(failing[1]), self.bottom, Patch(TINT))
        decade = 10.0 ** math.floor(math.log10((high - low) / 8))
        step = next(m * decade for m in (1, 2, 5, 10) if (high - low) / (m * decade) <= 8)
        ticks = [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]
        canvas.lines(
            ([(self.x(t), _TOP_PT), (self.x(t), self.bottom)] for t in ticks), Stroke("#ccc", 0.35)
        )
        for tick in ticks:
            canvas.text(self.x(tick), self.bottom + 10, plain_notation(f"{tick:g}"), "middle")
        for row, name in enumerate(self.names):
            canvas.text(self.left - 4, self.y(row) + 3, name, "end")
        canvas.box(self.left, _TOP_PT, self.right, self.bottom, Patch("none", Stroke(width=0.6)))
        canvas.text((self.left + self.right) / 2, self.bottom + 21, title, "middle")

    def bar(self, row: float, thickness: float, start: float, end: float, style: Patch) -> None:
        top, bottom = self.y(row - thickness / 2), self.y(row + thickness / 2)
        self.canvas.box(self.x(start), top, self.x(end), bottom, style)

    def limit(self, value: float) -> None:
        self.canvas.lines([[(self.x(value), _TOP_PT), (self.x(value), self.bottom)]], Stroke())


def _shortened(name: str) -> str:
    """From the front, since the files of a family differ at the end."""
    while width_of(name) > _MOST_NAME_PT:
        name = f"…{name[2:]}"
    return name


def stacked_terms(groups: Sequence[Group], names: Sequence[str] = (), *, words: Any) -> Markup:
    """The highest sums, named as their tables are. Transmitters beyond the fills share one."""
    names = names or [words.group.format(number=index + 1) for index in range(len(groups))]
    highest = sorted(range(len(groups)), key=lambda index: -(groups[index].ratio or 1e99))
    shown = {index: groups[index] for index in sorted(highest[:_MOST_GROUPS])}
    members = list(dict.fromkeys(name for group in shown.values() for name in group.transmitters))
    if len(members) > len(_PATCHES):
        members = [*members[: len(_PATCHES) - 1], words.others]
    patches = dict(zip(members, _PATCHES, strict=False))
    bars = []
    for row, group in enumerate(shown.values()):
        ratios = [share.term.ratio if share.term else 0 for share in group.shares]
        terms = list(zip(group.transmitters, ratios, strict=True))
        start = 0.0
        for name, ratio in sorted(terms, key=lambda t: -t[1]) if group.is_by_spacing else terms:
            bars.append((row, start, start + ratio, patches.get(name, _PATCHES[-1])))
            start += 0 if group.is_by_spacing else ratio
    totals = [
        plain_notation(apart(g.ratio, 1)[0]) if g.ratio else words.incomplete
        for g in shown.values()
    ]
    end = 1.1 * min(max(1, *(bar[2] for bar in bars)), 1000)
    rows = _Rows([names[index] for index in shown], 14, (0, end), max(map(width_of, totals)) + 8)
    rows.axes(words.axes["ratio"], (1, end))
    for row, start, stop, style in bars:
        rows.bar(row, 0.65, start, stop, style)
    for row, total in enumerate(totals):
        rows.canvas.text(rows.right + 5, rows.y(row) + 3, total)
    rows.limit(1)
    rows.canvas.key(list(patches.items()))
    return rows.canvas.tag(groups[0].method.title)


def family_margins(margins: Sequence[tuple[str, Mapping[str, float | None]]], words: Any) -> Markup:
    """For each device, a bar for each regulator. A missing bar is a verdict with no number."""
    regulators = list(dict.fromkeys(name for _, by_regulator in margins for name in by_regulator))
    values = [db or 0 for _, by_regulator in margins for db in by_regulator.values()]
    room = 0.04 * max(1, max(0, *values) - min(0, *values))
    span = min(0, *values) - room, max(0, *values) + room
    rows = _Rows([name for name, _ in margins], max(15, 4.5 * len(regulators)), span, 8)
    rows.axes(words.axes["margin"], (span[0], 0))
    patches, thickness = dict(zip(regulators, cycle(_PATCHES))), 0.75 / len(regulators)
    for row, (_, by_regulator) in enumerate(margins):
        for index, regulator in enumerate(regulators):
            if db := by_regulator.get(regulator):
                rows.bar(
                    row - 0.375 + thickness * (index + 0.5), thickness, 0, db, patches[regulator]
                )
    rows.limit(0)
    rows.canvas.key(list(patches.items()))
    return rows.canvas.tag(words.axes["margin"])
