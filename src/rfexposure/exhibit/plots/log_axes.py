"""Axes that are linear over logarithms, which draw several times faster than a log scale."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes

from rfexposure.exhibit.filters import plain_notation
from rfexposure.quantities.digits import figure

MARKERS = "osD^Pp"


def line_style(in_use: bool) -> dict[str, Any]:
    if in_use:
        return {"color": "black", "linewidth": 1.3}
    return {"color": "0.45", "linewidth": 0.8, "linestyle": (0, (4, 2))}


def marker_style(marker: str) -> dict[str, Any]:
    fill = "black" if marker == MARKERS[0] else "white"
    return {"marker": marker, "ms": 5, "mfc": fill, "mec": "black", "mew": 0.8, "linestyle": ""}


def log_grid(axes: Axes, size: tuple[float, float], names: Sequence[str] = ()) -> None:
    """Two lines and plain labels: Matplotlib's own ticks take most of the time of a plot.

    `names` stand at 0, 1, 2 in place of numbers along the bottom.
    """
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    axes.set_axis_off()
    path = []
    for x, label in list(enumerate(names)) or _ticks(left, right, int(size[0] / 36)):
        path += [(x, bottom), (x, top), (math.nan, math.nan)]
        axes.text(x, bottom - 11 * (top - bottom) / size[1], label, ha="center")
    for y, label in _ticks(bottom, top, int(size[1] / 14)):
        path += [(left, y), (right, y), (math.nan, math.nan)]
        axes.text(left - 3 * (right - left) / size[0], y, label, ha="right", va="center_baseline")
    axes.plot(*zip(*path, strict=True), color="0.85", linewidth=0.4, zorder=0.5)
    frame = [left, right, right, left, left], [bottom, bottom, top, top, bottom]
    axes.plot(*frame, color="black", linewidth=0.6, clip_on=False)


def _ticks(low: float, high: float, most: int) -> list[tuple[float, str]]:
    decades = range(math.floor(low), math.ceil(high) + 1)
    for multiples, stride in (((1, 2, 5), 1), ((1, 3), 1), *(((1,), n) for n in range(1, 20))):
        values = [m * 10.0**d for d in decades if d % stride == 0 for m in multiples]
        values = [value for value in values if low <= math.log10(value) <= high]
        if len(values) <= most:
            break
    labels = [
        f"{v:,g}" if 1e-3 <= v < 1e6 else plain_notation(figure(v)).removeprefix("1 × ")
        for v in values
    ]
    return list(zip(map(math.log10, values), labels, strict=True))
