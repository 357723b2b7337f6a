"""Formulas typeset by Matplotlib's mathtext, as outlines: WeasyPrint has no MathML."""

from functools import lru_cache

from markupsafe import Markup
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from rfexposure.exhibit.pictures import svg_tag

_SIZE_PT = 10.5
_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


@lru_cache(maxsize=256)
def formula(tex: str) -> Markup:
    font = FontProperties(family="STIXGeneral", math_fontfamily="stix")
    vertices, codes = text_to_path.get_text_path(font, f"${tex}$", ismath=True)
    path = Path(vertices, codes)
    drawn, xs, ys = [], [], []
    for points, code in path.iter_segments(simplify=False, curves=True):
        if code == Path.CLOSEPOLY:
            drawn.append("Z")
            continue
        xs += list(points[0::2])
        ys += list(-points[1::2])
        pairs = zip(points[0::2], -points[1::2], strict=True)
        drawn.append(_COMMANDS[code] + " ".join(f"{x:.1f} {y:.1f}" for x, y in pairs))
    left, top = min(xs) - 5, min(ys) - 5
    width, height = max(xs) + 5 - left, max(ys) + 5 - top
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="{left:.0f} {top:.0f} {width:.0f} {height:.0f}">'
        f'<path d="{"".join(drawn)}"/></svg>'
    )
    return svg_tag(svg, width * _SIZE_PT / text_to_path.FONT_SCALE, tex, "formula")
