"""A figure as SVG, in points from its top left corner, with a key beneath it.

It is written directly. A plotting library takes longer to import than a whole exhibit takes to
print, and its SVG has several times the elements for WeasyPrint to draw.
"""

import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

from markupsafe import Markup

from rfexposure.exhibit.fonts import text_width
from rfexposure.exhibit.pictures import svg_tag

Point = tuple[float, float]

WIDTH_PT = 490.0
TEXT_PT = 9
# On a grey printer the accent is nearly black, and the tint is lighter than any line.
ACCENT, ACCENT_LIGHT, TINT = "#0a4f9e", "#b9d1ee", "#f8e3e0"
_LINE_PT, _SAMPLE_PT = 11.5, 18
# The page's own faces in a PDF, their originals for Word, and the nearest in a browser.
_FAMILIES = "'Exhibit Serif','Exhibit Symbols',STIXGeneral,'Times New Roman',serif"
_SHAPES = {
    "square": ((-1, -1), (1, -1), (1, 1), (-1, 1)),
    "diamond": ((0, -1.35), (1.35, 0), (0, 1.35), (-1.35, 0)),
    "up": ((0, -1.35), (1.3, 1), (-1.3, 1)),
    "down": ((0, 1.35), (1.3, -1), (-1.3, -1)),
    "right": ((1.35, 0), (-1, 1.3), (-1, -1.3)),
}


@dataclass(frozen=True)
class Stroke:
    colour: str = "#000"
    width: float = 1.5
    dashes: str = ""


@dataclass(frozen=True)
class Marker:
    shape: str
    fill: str = "#fff"


@dataclass(frozen=True)
class Patch:
    fill: str
    edge: Stroke | None = None


MARKERS = (Marker("circle", ACCENT), *map(Marker, _SHAPES))
Key = Sequence[tuple[str, Stroke | Marker | Patch]]


def width_of(text: str) -> float:
    return TEXT_PT * text_width(text)


def _path(lines: Iterable[Sequence[Point]]) -> str:
    return "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in line) for line in lines if line)


def _stroke(style: Stroke) -> str:
    dashes = f' stroke-dasharray="{style.dashes}"' if style.dashes else ""
    return f' stroke="{style.colour}" stroke-width="{style.width:g}"{dashes}'


class Canvas:
    def __init__(self, width_pt: float, height_pt: float) -> None:
        self.width_pt, self.height_pt = width_pt, height_pt
        self._elements: list[str] = []

    def lines(self, lines: Iterable[Sequence[Point]], style: Stroke) -> None:
        if path := _path(lines):
            self._elements.append(f'<path d="{path}" fill="none"{_stroke(style)}/>')

    def area(self, corners: Sequence[Point], style: Patch) -> None:
        edge = _stroke(style.edge) if style.edge else ""
        self._elements.append(f'<path d="{_path([corners])}Z" fill="{style.fill}"{edge}/>')

    def box(self, left: float, top: float, right: float, bottom: float, style: Patch) -> None:
        self.area([(left, top), (right, top), (right, bottom), (left, bottom)], style)

    def marker(self, x: float, y: float, style: Marker) -> None:
        edge = Stroke(ACCENT, 1)
        if style.shape == "circle":
            circle = f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.2" fill="{style.fill}"'
            self._elements.append(f"{circle}{_stroke(edge)}/>")
        else:
            corners = [(x + 2.6 * dx, y + 2.6 * dy) for dx, dy in _SHAPES[style.shape]]
            self.area(corners, Patch(style.fill, edge))

    def text(self, x: float, y: float, text: str, anchor: str = "start", extra: str = "") -> None:
        """`y` is the baseline."""
        content = escape(re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text), quote=False)
        if raised := re.search("⁻[⁰¹²³⁴-⁹]+", text):
            # The text face has ¹²³ but no other raised digit, and only a start anchors two faces.
            x -= width_of(text) * {"start": 0, "middle": 0.5, "end": 1}[anchor]
            span = "<tspan font-family=\"'Exhibit Symbols','DejaVu Sans',serif\">\\g<0></tspan>"
            content, anchor = re.sub(raised.re, span, content), "start"
        extra += f' text-anchor="{anchor}"' if anchor != "start" else ""
        self._elements.append(f'<text x="{x:.1f}" y="{y:.1f}"{extra}>{content}</text>')

    def upright_text(self, x: float, y: float, text: str) -> None:
        self.text(0, 0, text, "middle", f' transform="translate({x:.1f} {y:.1f}) rotate(-90)"')

    def key(self, entries: Key) -> None:
        """Beneath what is drawn, in as few rows as will hold it."""
        x, y, room = 0.0, self.height_pt + TEXT_PT, self.width_pt - _SAMPLE_PT - 6
        for label, style in entries:
            width = width_of(label)
            if x and x + width > room:
                x, y = 0, y + _LINE_PT
            middle = y - 3
            if isinstance(style, Stroke):
                self.lines([[(x + 1, middle), (x + _SAMPLE_PT - 1, middle)]], style)
            elif isinstance(style, Marker):
                self.marker(x + _SAMPLE_PT - 6, middle, style)
            else:
                self.box(x + 5, middle - 3.5, x + _SAMPLE_PT - 1, middle + 3.5, style)
            letters = len(label) if width <= room else int(0.9 * len(label) * room / width)
            for number, line in enumerate(textwrap.wrap(label, max(letters, 1))):
                y += _LINE_PT * bool(number)
                self.text(x + _SAMPLE_PT + 2, y, line)
            x += width + _SAMPLE_PT + 12
        self.height_pt = y + 3

    def tag(self, alt: str) -> Markup:
        width, height = f"{self.width_pt:g}", f"{self.height_pt:g}"
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
            f'viewBox="0 0 {width} {height}" font-family="{_FAMILIES}" font-size="{TEXT_PT}">'
            f"{''.join(self._elements)}</svg>"
        )
        return svg_tag(svg, self.width_pt, alt, "plot")
