"""Limits sampled with NumPy on logarithmic axes, and labels that keep clear of what is drawn."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.path import Path
from matplotlib.ticker import LogLocator
from matplotlib.transforms import Bbox, IdentityTransform
from numpy.typing import NDArray

from rfexposure.exhibit.filters import plain_notation
from rfexposure.exhibit.plots.lettering import LINE_EM, font_for, height_pt, width_pt
from rfexposure.exhibit.plots.sheet import (
    EDGE_PT,
    Look,
    Scale,
    Sheet,
    Ticks,
    fitted_title,
    tick_font,
    tint_look,
)
from rfexposure.exhibit.plots.style import RC, colours, paler, size_pt
from rfexposure.quantities.digits import figure

Span = tuple[float, float]
Point = tuple[float, float]
Trace = NDArray[np.float64]
"""Rows of x and y. The y is NaN where a line has a gap."""

_SAMPLES = 61
_MOST_DECADES_OFF = 3
_LEAST_LEFT_PT, _MARGIN_PT = 40, 4


def number(value: float) -> str:
    plain = 1e-3 <= value < 1e6
    return f"{value:,g}" if plain else plain_notation(figure(value)).removeprefix("1 × ")


def hertz(megahertz: float) -> str:
    scale, unit = (
        (1e3, "kHz") if megahertz < 1 else (1, "MHz") if megahertz < 1e3 else (1e-3, "GHz")
    )
    return f"{megahertz * scale:g} {unit}"


def trace(limit: Callable[[float], float | None], span: Span, breaks: Iterable[float]) -> Trace:
    """A limit as a line. Over logarithms most are straight, so only the corners are kept."""
    low, high = span[0] * (1 + 1e-12), span[1] * (1 - 1e-12)
    sides = np.outer(list(breaks), (1 - 1e-9, 1 + 1e-9)).ravel()
    xs = np.union1d(np.geomspace(low, high, _SAMPLES), sides[(low < sides) & (sides < high)])
    line = np.column_stack((xs, [limit(x) or np.nan for x in xs.tolist()]))
    across, up = np.diff(np.log10(line), axis=0).T
    with np.errstate(divide="ignore", invalid="ignore"):
        is_straight = np.abs(np.diff(up / across)) < 1e-4
    kept: Trace = line[np.concatenate(([True], ~is_straight, [True]))]
    return kept


def level(span: Span, y: float) -> Trace:
    return np.array([(span[0], y), (span[1], y)])


def span_of(limits: Iterable[Trace], values: Sequence[float]) -> Span:
    """Room for the limits, and for those values that would not flatten them."""
    ys, levels = np.log10(np.concatenate(list(limits))[:, 1]), np.log10(values)
    low, high = np.nanmin(ys), np.nanmax(ys)
    near = levels[(low - _MOST_DECADES_OFF <= levels) & (levels <= high + _MOST_DECADES_OFF)]
    low, high = near.min(initial=low), near.max(initial=high)
    height = max(1, high - low)
    below, above = (0.45 * height * off for off in (levels.min() < low, levels.max() > high))
    return 10 ** float(low - 0.17 * height - below), 10 ** float(high + 0.24 * height + above)


def _tick_choices(span: Span) -> Iterator[list[float]]:
    """From the closest to the widest."""
    decades = math.ceil(math.log10(span[1] / span[0]))
    locators = [LogLocator(subs=subs, numticks=999) for subs in ((1, 2, 5), (1, 3), (1,))]
    for locator in locators + [LogLocator(10.0**n, numticks=999) for n in range(2, decades + 2)]:
        values = np.asarray(locator.tick_values(*span))
        yield values[(span[0] * (1 - 1e-9) <= values) & (values <= span[1] * (1 + 1e-9))].tolist()


def _ticks(axis: str, span: Span, length_pt: float, write: Callable[[float], str]) -> Ticks:
    """As many as leave a gap between their labels."""
    per_decade, size = length_pt / math.log10(span[1] / span[0]), size_pt(f"{axis}tick.labelsize")
    font = tick_font(axis, "0⁻")

    def are_apart(one: float, other: float) -> bool:
        gap = per_decade * math.log10(other / one)
        if axis == "y" or gap < size:
            return gap >= 1.7 * size
        return gap >= (width_pt(write(one), font) + width_pt(write(other), font)) / 2 + 0.7 * size

    fitting = (v for v in _tick_choices(span) if all(are_apart(*pair) for pair in pairwise(v)))
    return [(value, write(value)) for value in next(fitting, [])]


class Panel:
    def __init__(
        self,
        sheet: Sheet,
        xs: Span,
        ys: Span,
        titles: tuple[str, str],
        x_labels: Callable[[float], str] | Sequence[str] = number,
        place: tuple[int, int] = (0, 1),
        top_pt: float = 0,
    ) -> None:
        """It takes one of so many shares of the width. Names for `x_labels` stand at 0, 1, 2."""
        share = sheet.width_pt / place[1]
        left, right = place[0] * share, (place[0] + 1) * share - _MARGIN_PT
        top = sheet.top - max(top_pt, size_pt("ytick.labelsize") / 2)
        title = fitted_title(titles[0], share - _LEAST_LEFT_PT)
        ticks: Ticks = [(0, "0")] if callable(x_labels) else list(enumerate(x_labels))
        bottom = sheet.bottom + Scale("x", title, ticks).depth_pt
        up = Scale(
            "y",
            fitted_title(titles[1], sheet.top - sheet.bottom),
            _ticks("y", ys, top - bottom, number),
        )
        left += max(_LEAST_LEFT_PT, up.depth_pt + 2 * bool(place[0]))
        if callable(x_labels):
            ticks = _ticks("x", xs, 0.95 * (right - left), x_labels)
            for value, label in ticks[-1:]:
                beyond = (right - left) * math.log(xs[1] / value) / math.log(xs[1] / xs[0])
                half = width_pt(label, tick_font("x", label)) / 2
                right -= max(0, half + EDGE_PT - _MARGIN_PT - beyond)
        self.sheet, self.ys, self.box = sheet, ys, Bbox.from_extents(left, bottom, right, top)
        self.axes = sheet.axes(
            self.box,
            Scale("x", title, ticks),
            up,
            xscale="log" if callable(x_labels) else "linear",
            yscale="log",
        )
        self.axes.set_xlim(xs)
        self.axes.set_ylim(ys)
        self._lines: list[Path] = []
        self._boxes: list[Bbox] = []
        self._bands: list[Bbox] = []

    def at(self, x: float, y: float) -> Point:
        """In points."""
        across, up = self.axes.transData.transform((x, y))
        return float(across), float(up)

    def tint_above(self, line: Trace) -> None:
        for run in _runs(line):
            corners = [*run, (run[-1, 0], self.ys[1]), (run[0, 0], self.ys[1])]
            self.axes.add_artist(Polygon(corners, **tint_look()))

    def shade(self, low: float, high: float, look: Look) -> None:
        """Wide enough to be seen."""
        left, right = (self.at(x, self.ys[0])[0] for x in (low, high))
        more = max(0, 1.2 - (right - left) / 2)
        band = Bbox.from_extents(left - more, self.box.y0, right + more, self.box.y1)
        corners = band.corners()[[0, 1, 3, 2]]
        self.axes.add_artist(Polygon(corners, transform=IdentityTransform(), zorder=0.2, **look))
        self._bands.append(band)

    def line(self, line: Trace, look: Look) -> None:
        self.axes.add_artist(Line2D(*line.T, gid="line", **look))
        self._lines += [Path(self.axes.transData.transform(run)) for run in _runs(line)]

    def _guide(self, corners: Sequence[Point], **look: Any) -> None:
        xs, ys = zip(*corners, strict=True)
        look |= {"color": colours()[0], "marker": "", "transform": IdentityTransform()}
        self.axes.add_artist(Line2D(xs, ys, gid="guide", **look))
        self._lines.append(Path(corners))

    def point(self, x: float, y: float, look: Look, limit: float | None = None) -> Point:
        """One that is off the scale is pinned to the edge, with an arrow."""
        across, up = self.at(x, y)
        if not self.ys[0] <= y <= self.ys[1]:
            sign = 1 if y < self.ys[0] else -1
            tip = (self.box.y0 if sign > 0 else self.box.y1) + 2 * sign
            up, barb = tip + 13 * sign, tip + 4 * sign
            head = [(across - 2.5, barb), (across, tip), (across + 2.5, barb)]
            self._guide([(across, up), (across, tip), *head], linewidth=1, linestyle="-")
        if limit is not None:
            self._guide([(across, up), self.at(x, limit)], linewidth=0.8, linestyle=(0, (2, 2)))
        points = IdentityTransform()
        self.axes.add_artist(Line2D([across], [up], transform=points, zorder=3, gid="mark", **look))
        self._boxes.append(Bbox([(across, up)] * 2).padded(look["markersize"] / 2))
        return across, up

    def label(self, texts: Iterable[str], beside: Point) -> None:
        """The first of the texts that fits beside a marker without covering anything.

        There may be room for none of them. The legend has the same figures.
        """
        gap, step = RC["lines.markersize"] / 2 + 5, size_pt("font.size") / 2
        for text, clearance in product(texts, (2, 0)):
            half = width_pt(text, font_for(text)) / 2
            spots = (
                (beside[0] + side * (half + gap), beside[1] + rise * step)
                for rise in (0, -0.5, 0.5, -1, 1, -1.5, 1.5, -2, 2, -2.5, 2.5, -3, 3)
                for side in (1, -1)
            )
            if self._place(text, spots, colours()[0], clearance):
                return

    def note_above(self, text: str, line: Trace) -> None:
        """In the tint, in a top corner or between them."""
        run, font = max(_runs(line), key=len), font_for(text)
        half, y = width_pt(text, font) / 2, self.box.y1 - height_pt(text, font) / 2 - 3
        first, last = self.at(*run[0])[0] + half + 5, self.at(*run[-1])[0] - half - 5
        spots = ((first + (last - first) * share, y) for share in (1, 0, 0.5, 0.75, 0.25))
        above = (s for s in spots if y > np.interp(s[0], *self.axes.transData.transform(run).T))
        if first < last:
            self._place(text, above, paler(RC["patch.facecolor"], 1), 0, self._bands)

    def _place(
        self,
        text: str,
        centres: Iterable[Point],
        colour: str,
        clearance: float,
        others: Sequence[Bbox] = (),
    ) -> bool:
        font = font_for(text)
        half, rise = width_pt(text, font) / 2, height_pt(text, font) / 2 + 0.5
        for x, y in centres:
            box = Bbox.from_extents(x - half - 2, y - rise, x + half + 3, y + rise)
            stroked = box.padded(RC["lines.linewidth"] / 2 + clearance)
            if (
                all(self.box.contains(*corner) for corner in box.get_points())
                and not box.count_overlaps([*self._boxes, *others])
                and not any(line.intersects_bbox(stroked, filled=False) for line in self._lines)
            ):
                self.sheet.text(x - half, y, text, color=colour, linespacing=LINE_EM)
                self._boxes.append(box)
                return True
        return False


def _runs(line: Trace) -> list[Trace]:
    """The stretches between its gaps."""
    pieces = np.split(line, np.flatnonzero(np.isnan(line[:, 1])))
    return [run for piece in pieces if len(run := piece[~np.isnan(piece[:, 1])])]
