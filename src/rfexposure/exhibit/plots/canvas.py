"""What every plot shares: a fixed style, a key below the axes, and reproducible SVG."""

import io
import re
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
from markupsafe import Markup
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from rfexposure.exhibit.pictures import svg_tag

WIDTH_PT = 490.0
_LINE_PT = 11.5
_STYLE: Any = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "font.size": 8.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "rfexposure",
    "text.parse_math": False,  # A $ in a user's name is a dollar sign.
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
    "grid.color": "0.85",
    "grid.linewidth": 0.4,
}
# The page's own faces in a PDF, Matplotlib's for Word, and the nearest in a browser.
_FAMILIES = "font-family:'Exhibit Serif','Exhibit Symbols',STIXGeneral,'Times New Roman',serif"


class Canvas:
    """A figure laid out in points from its top left corner, with room for a key at the bottom."""

    def __init__(self, width_pt: float, height_pt: float, key_labels: Sequence[str]) -> None:
        wide = sum(1 + (ord(character) > 0x2E7F) for label in key_labels for character in label)
        columns = int(width_pt / 4.6 * max(1, sum(map(len, key_labels))) / max(1, wide)) - 6
        self.labels = ["\n".join(textwrap.wrap(label, columns)) for label in key_labels]
        self.is_one_row = sum(len(label) + 9 for label in key_labels) < columns - 12
        key_pt = (
            _LINE_PT
            if self.is_one_row
            else sum(_LINE_PT * (1 + label.count("\n")) for label in self.labels)
        )
        self.width_pt, self.key_top_pt, self.height_pt = width_pt, height_pt, height_pt + key_pt + 2
        self.figure = Figure(figsize=(width_pt / 72, self.height_pt / 72), dpi=72, frameon=False)

    def axes(self, left: float, top: float, width: float, height: float) -> Axes:
        bottom = 1 - (top + height) / self.height_pt
        box = left / self.width_pt, bottom, width / self.width_pt, height / self.height_pt
        return self.figure.add_axes(box, frameon=True, facecolor="none")

    def text(self, x: float, y: float, text: str, **style: Any) -> None:
        self.figure.text(x / self.width_pt, 1 - y / self.height_pt, text, **style)

    def label_axes(
        self, left: float, top: float, size: tuple[float, float], x: str, y: str
    ) -> None:
        self.text(left + size[0] / 2, self.key_top_pt - 7, x, ha="center")
        self.text(left - 39, top + size[1] / 2, y, rotation=90, rotation_mode="anchor", ha="center")

    def key(self, handles: Sequence[Artist], left: float) -> None:
        anchor = left / self.width_pt, 1 - self.key_top_pt / self.height_pt
        spacing: dict[str, Any] = {"borderpad": 0, "borderaxespad": 0, "labelspacing": 0.3}
        spacing["ncols"] = len(handles) if self.is_one_row else 1
        self.figure.legend(
            handles, self.labels, loc="upper left", bbox_to_anchor=anchor, frameon=False, **spacing
        )

    def tag(self, alt: str) -> Markup:
        output = io.StringIO()
        metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        FigureCanvasSVG(self.figure).print_svg(output, metadata=metadata)  # type: ignore[no-untyped-call]
        svg = output.getvalue()
        svg = re.sub(r"font-family: 'STIXGeneral', 'DejaVu Sans'(?=[^<>]*>)", _FAMILIES, svg)
        svg = re.sub(r"<text (?![^>]*text-anchor: (?:middle|end))[^>]*>[^<]*", _even_exponents, svg)
        return svg_tag(svg[svg.index("<svg") :], self.width_pt, alt, "plot")


def _even_exponents(text: re.Match[str]) -> str:
    """The text face has ¹²³ but no other raised digit, so a whole exponent takes the other face."""
    span = "<tspan style=\"font-family:'Exhibit Symbols','DejaVu Sans',serif\">\\g<0></tspan>"
    return re.sub("⁻[⁰¹²³⁴-⁹]+", span, text[0])


@contextmanager
def plotting() -> Iterator[None]:
    """Our style, whatever the user's matplotlibrc says."""
    with matplotlib.rc_context(), warnings.catch_warnings():
        # Text is only measured here. The page's engine draws it, from system fonts if need be.
        warnings.filterwarnings("ignore", r"Glyph \d+|Matplotlib currently does not support")
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        yield
