"""Bar charts: the terms of a sum stacked against 1, and a family's margins."""

from collections.abc import Mapping, Sequence
from typing import Any

from markupsafe import Markup
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox

from rfexposure.assessment.results import Group
from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.lettering import (
    LINE_EM,
    font_for,
    height_pt,
    named,
    width_pt,
    wrapped,
)
from rfexposure.exhibit.plots.sheet import (
    WIDTH_PT,
    Look,
    Scale,
    Sheet,
    fitted_title,
    grown,
    limit_look,
    tick_font,
    tint_look,
)
from rfexposure.exhibit.plots.style import RC, colours, paler, size_pt
from rfexposure.quantities.digits import apart

_MOST_GROUPS, _MOST_FILLS = 12, 8
MOST_DEVICES = 30
_TOP_PT, _MOST_NAME_PT, _MOST_ROWS_PT = 2, 190, 560


def _looks(count: int) -> list[Look]:
    """Where a style has too few colours, they come round again in a paler shade."""
    fills = colours()
    return [
        {
            "facecolor": paler(fills[n % len(fills)], 0.55 ** (n // len(fills))),
            "edgecolor": RC["patch.edgecolor"],
        }
        for n in range(count)
    ]


class _Rows:
    """Named rows across a linear axis, which is tinted on the side of a limit that fails."""

    def __init__(
        self,
        names: Sequence[str],
        row_pt: float,
        title: str,
        span: tuple[float, float],
        looks: Mapping[str, Look],
        totals: Sequence[str] = (),
    ) -> None:
        lines = max(1, int(_MOST_ROWS_PT / len(names) / (1.3 * size_pt("ytick.labelsize"))))
        up = Scale("y", "", [(row, _fitted(name, lines)) for row, name in enumerate(names)])
        row_pt = max(grown(row_pt), *(height_pt(name, up.font) + 3 for _, name in up.ticks))
        beside = max((width_pt(total, font_for(total)) for total in totals), default=0)
        left, right = up.depth_pt + 3, WIDTH_PT - max(beside + 8, 2 * size_pt("xtick.labelsize"))
        most = min(8, max(2, int((right - left) / (4 * size_pt("xtick.labelsize")))))
        values = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(*span)
        ticks = [(v, plain_notation(f"{v + 0:g}")) for v in values if span[0] <= v <= span[1]]
        across = Scale("x", fitted_title(title, right - left), ticks)
        key = [(named(name), Patch(**look)) for name, look in looks.items()]
        self.sheet = Sheet(WIDTH_PT, _TOP_PT + row_pt * len(names) + 2 + across.depth_pt, key)
        top = self.sheet.top - _TOP_PT
        box = Bbox.from_extents(left, self.sheet.bottom + across.depth_pt, right, top)
        self.axes, self.span = self.sheet.axes(box, across, up), span
        self.axes.set_xlim(span)
        self.axes.set_ylim(len(names) - 0.5 + 1 / row_pt, -0.5 - 1 / row_pt)
        self.axes.yaxis.grid(False)
        self.axes.set_axisbelow(True)
        for label in self.axes.get_yticklabels():
            label.set(verticalalignment="center", linespacing=LINE_EM)
        for row, total in enumerate(totals):
            self.sheet.text(right + 5, top - 1 - row_pt * (row + 0.5), total)

    def bar(self, row: float, thickness: float, start: float, end: float, look: Look) -> None:
        start, end = (min(each, self.span[1]) for each in (start, end))
        corner = start, row - thickness / 2
        self.axes.add_artist(Rectangle(corner, end - start, thickness, gid="bar", **look))

    def limit(self, value: float, failing_end: float) -> None:
        whole = self.axes.get_xaxis_transform()
        tint = Rectangle((value, 0), failing_end - value, 1, transform=whole, **tint_look())
        self.axes.add_artist(tint)
        self.axes.add_artist(
            Line2D([value] * 2, [0, 1], transform=whole, gid="line", **limit_look())
        )


def _fitted(name: str, most_lines: int) -> str:
    """One too long for its row loses its start, since the files of a family differ at the end."""
    name = named(name)
    font = tick_font("y", f"{name}…")
    while (lines := wrapped(name, font, _MOST_NAME_PT)).count("\n") >= most_lines:
        name = f"…{name[2 + len(name) // 20 :]}"
    return lines


def stacked_terms(groups: Sequence[Group], names: Sequence[str] = (), *, words: Any) -> Markup:
    """The highest sums, named as their tables are. Transmitters beyond the fills share one."""
    names = names or [words.group.format(number=index + 1) for index in range(len(groups))]
    highest = sorted(range(len(groups)), key=lambda index: -(groups[index].ratio or 1e99))
    shown = {index: groups[index] for index in sorted(highest[:_MOST_GROUPS])}
    members = list(dict.fromkeys(s.label for group in shown.values() for s in group.senders))
    if len(members) > _MOST_FILLS:
        members = [*members[: _MOST_FILLS - 1], words.others]
    looks = dict(zip(members, _looks(len(members)), strict=True))
    bars = []
    for row, group in enumerate(shown.values()):
        ratios = [share.term.ratio if share.term else 0 for share in group.shares]
        terms = list(zip((each.label for each in group.senders), ratios, strict=True))
        start = 0.0
        for name, ratio in sorted(terms, key=lambda t: -t[1]) if group.is_by_spacing else terms:
            bars.append((row, start, start + ratio, looks.get(name, looks[members[-1]])))
            start += 0 if group.is_by_spacing else ratio
    totals = [
        plain_notation(apart(g.ratio, 1)[0]) if g.ratio else words.incomplete
        for g in shown.values()
    ]
    end = 1.1 * min(max(1, *(bar[2] for bar in bars)), 1000)
    rows = _Rows([names[i] for i in shown], 14, words.axes["ratio"], (0, end), looks, totals)
    for row, start, stop, look in bars:
        rows.bar(row, 0.65, start, stop, look)
    rows.limit(1, end)
    return rows.sheet.tag(groups[0].method.title)


def family_margins(margins: Sequence[tuple[str, Mapping[str, float | None]]], words: Any) -> Markup:
    """For each device, a bar for each regulator. A missing bar is a verdict with no number."""
    regulators = list(dict.fromkeys(name for _, by_regulator in margins for name in by_regulator))
    values = [db or 0 for _, by_regulator in margins for db in by_regulator.values()]
    room = 0.04 * max(1, max(0, *values) - min(0, *values))
    span = min(0, *values) - room, max(0, *values) + room
    looks = dict(zip(regulators, _looks(len(regulators)), strict=True))
    row_pt, thickness = max(15, 4.5 * len(regulators)), 0.75 / len(regulators)
    rows = _Rows([name for name, _ in margins], row_pt, words.axes["margin"], span, looks)
    for row, (_, by_regulator) in enumerate(margins):
        for index, regulator in enumerate(regulators):
            if db := by_regulator.get(regulator):
                rows.bar(
                    row - 0.375 + thickness * (index + 0.5), thickness, 0, db, looks[regulator]
                )
    rows.limit(0, span[0])
    return rows.sheet.tag(words.axes["margin"])
