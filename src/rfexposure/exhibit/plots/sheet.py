"""A Matplotlib figure of a given width, with its legend beneath and its margins measured.

Everything is placed once, in points. A layout engine would draw the figure twice.
"""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedFormatter, FixedLocator, NullLocator
from matplotlib.transforms import Bbox, IdentityTransform

from rfexposure.exhibit.pictures import svg_tag
from rfexposure.exhibit.plots.lettering import (
    LINE_EM,
    extent,
    font_for,
    height_pt,
    width_pt,
    wrapped,
)
from rfexposure.exhibit.plots.style import RC, colours, paler, size_pt
from rfexposure.exhibit.plots.svg import for_page

Look = dict[str, Any]
"""The keywords of a line or a patch."""
Key = Sequence[tuple[str, Artist]]
Ticks = Sequence[tuple[float, str]]

WIDTH_PT = 490.0
MOST_MARKERS = 6
EDGE_PT = 1.5
_USUAL_TEXT_PT, _LEAST_AXES_PT = 9, 12
# An exponent is set in a face that is a little wider than the one that was measured.
_SLACK = 1.02
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))


def limit_look(is_in_use: bool = True) -> Look:
    colour, width = RC["lines.color"], RC["lines.linewidth"]
    if is_in_use:
        return {"color": colour, "linewidth": width, "linestyle": "-"}
    return {"color": paler(colour, 0.67), "linewidth": 0.55 * width, "linestyle": "--"}


def marker_look(number: int) -> Look:
    """The first is filled, and the rest differ in shape, so that they need no colour."""
    accent = colours()[0]
    return {
        "marker": "osD^v>"[number],
        "markersize": RC["lines.markersize"] * (1, 0.82, 0.78, 1, 1, 1)[number],
        "markeredgecolor": accent,
        "markerfacecolor": paler(accent, 0) if number else accent,
        "linestyle": "none",
    }


def tint_look() -> Look:
    tint = paler(RC["patch.facecolor"], 0.125)
    return {"facecolor": tint, "edgecolor": "none", "zorder": 0.1, "gid": "tint"}


def sample(look: Look) -> Line2D:
    """For the legend."""
    return Line2D([], [], **look)


@dataclass(frozen=True)
class Scale:
    """What stands along one axis."""

    name: str
    """x or y."""
    title: str
    ticks: Ticks

    @property
    def font(self) -> FontProperties:
        return tick_font(self.name, "".join(label for _, label in self.ticks))

    @property
    def labels_pt(self) -> float:
        """From the axis to the far side of its tick labels."""
        font, measure = self.font, height_pt if self.name == "x" else width_pt
        return tick_gap_pt(self.name) + max((measure(t, font) for _, t in self.ticks), default=0)

    @property
    def depth_pt(self) -> float:
        title_pt = RC["axes.labelpad"] + height_pt(self.title, title_font(self.title))
        return float(self.labels_pt + title_pt * bool(self.title) + EDGE_PT)


def tick_font(axis: str, text: str) -> FontProperties:
    return font_for(text, f"{axis}tick.labelsize")


def title_font(text: str) -> FontProperties:
    return font_for(text, "axes.labelsize", "axes.labelweight")


def fitted_title(text: str, room_pt: float) -> str:
    return wrapped(text, title_font(text), room_pt / _SLACK - 2 * EDGE_PT)


def tick_gap_pt(axis: str) -> float:
    outside = {"in": 0, "inout": 0.5, "out": 1}[RC[f"{axis}tick.direction"]]
    return float(RC[f"{axis}tick.major.pad"] + outside * RC[f"{axis}tick.major.size"])


def grown(height_pt: float) -> float:
    """A height that suits our own type, for a style whose type is larger."""
    return height_pt * max(1, size_pt("ytick.labelsize") / _USUAL_TEXT_PT)


class _Renderer(RendererSVG):
    """Matplotlib's own, but a text that an earlier figure had is not measured again."""

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: object
    ) -> tuple[float, float, float]:
        return extent(s, prop)


class Sheet:
    def __init__(self, width_pt: float, height_pt: float, key: Key) -> None:
        """The legend adds to the height. What is above it reaches from `bottom` to `top`."""
        self.width_pt, size = width_pt, size_pt("legend.fontsize")
        rows = list(_in_rows(key, width_pt))
        around = size * (2 * RC["legend.borderpad"] + RC["legend.labelspacing"])
        heights = [
            around + size * (1 + LINE_EM * max(label.count("\n") for label, _ in row))
            for row in rows
        ]
        self.bottom = sum(heights) + 1
        self.top = self.bottom + height_pt
        self.figure = Figure((width_pt / 72, self.top / 72), dpi=72)
        # A legend for each row, since the columns of one would all be as wide as a long name.
        for number, row in enumerate(rows):
            labels, handles = zip(*row, strict=True)
            legend = self.figure.legend(
                handles,
                labels,
                prop=font_for("".join(labels), "legend.fontsize"),
                ncols=len(row),
                loc="upper left",
                bbox_to_anchor=(1, self.bottom - 1 - sum(heights[:number])),
                bbox_transform=IdentityTransform(),
                borderaxespad=0,
                numpoints=1,
            )
            legend.set_gid("legend")
            for text in legend.get_texts():
                text.set_linespacing(LINE_EM)

    def axes(self, box: Bbox, across: Scale, up: Scale, **settings: Any) -> Axes:
        """`box` is in points, and has the scales' depths free to its left and beneath it."""
        if min(box.width, box.height) < _LEAST_AXES_PT or min(box.x0, box.y0) < 0:
            raise ValueError("no room is left for the axes")
        place = box.transformed(self.figure.transFigure.inverted())
        axes = self.figure.add_axes(place.bounds, **settings)
        for axis, scale in (axes.xaxis, across), (axes.yaxis, up):
            axis.set_major_locator(FixedLocator([value for value, _ in scale.ticks]))
            axis.set_major_formatter(FixedFormatter([label for _, label in scale.ticks]))
            axis.set_minor_locator(NullLocator())
            axis.set_tick_params(labelfontfamily=scale.font.get_family())
            font = title_font(scale.title)
            axis.set_label_text(scale.title, fontproperties=font, linespacing=LINE_EM)
            half = _SLACK * width_pt(scale.title, font) / 2 + EDGE_PT
            away = scale.labels_pt + RC["axes.labelpad"]
            if scale is across:
                x, y = min((box.x0 + box.x1) / 2, box.x1 - half), box.y0 - away
            else:
                x, y = box.x0 - away, min((box.y0 + box.y1) / 2, self.top - half)
            axis.set_label_coords(x, y, IdentityTransform())
        return axes

    def text(self, x: float, y: float, text: str, **look: Any) -> None:
        """From its left end and its middle, in points."""
        font, points = font_for(text), IdentityTransform()
        self.figure.text(x, y, text, fontproperties=font, va="center", transform=points, **look)

    def tag(self, alt: str) -> Markup:
        drawn = io.StringIO()
        size = self.width_pt, round(self.top, 2)
        renderer: Any = _Renderer(*size, drawn, metadata=_NO_METADATA)  # type: ignore[no-untyped-call]
        self.figure.draw(renderer)
        renderer.finalize()
        return svg_tag(for_page(drawn.getvalue()), self.width_pt, alt, "plot")


def _in_rows(key: Key, width: float) -> Iterator[Key]:
    size = size_pt("legend.fontsize")
    handle = size * (RC["legend.handlelength"] + RC["legend.handletextpad"])
    room = (width - 2 * EDGE_PT - 2 * size * RC["legend.borderpad"]) / _SLACK
    if room - handle < 10 * size:
        raise ValueError("no room is left for the legend")
    row: list[tuple[str, Artist]] = []
    x = 0.0
    for label, artist in key:
        font = font_for(label, "legend.fontsize")
        label = wrapped(label, font, room - handle)
        needed = handle + width_pt(label, font)
        if row and x + needed > room:
            yield row
            row, x = [], 0
        row.append((label, artist))
        x += needed + size * RC["legend.columnspacing"]
    if row:
        yield row
