"""Formulas typeset by Matplotlib's mathtext, as outlines: WeasyPrint has no MathML.

Those of our own templates are stored, which spares a build setting up the mathtext parser.
`make formulas` runs this module to store them again.
"""

import json
import re
from functools import cache, lru_cache

import numpy as np
from markupsafe import Markup
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path

from rfexposure.exhibit.pictures import svg_tag
from rfexposure.exhibit.plots.lettering import TEXT_FAMILY, path_data, text_path
from rfexposure.exhibit.plots.style import Style
from rfexposure.exhibit.template_files import BUILT_IN

_STORE = BUILT_IN / "formulas.json"
_POINTS_PER_UNIT = 10.5 / 100


@lru_cache(maxsize=256)
def formula(tex: str) -> Markup:
    box, path = stored().get(tex) or typeset(tex)
    _, _, width, height = box.split()
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="{box}"><path d="{path}"/></svg>'
    )
    return svg_tag(svg, int(width) * _POINTS_PER_UNIT, tex, "formula")


@cache
def stored() -> dict[str, tuple[str, str]]:
    return {tex: (box, path) for tex, (box, path) in json.loads(_STORE.read_bytes()).items()}


def typeset(tex: str) -> tuple[str, str]:
    """Its view box and its outline, at 100 units to the em."""
    with Style().applied():
        font = FontProperties(family=TEXT_FAMILY, math_fontfamily="stix")
        path = text_path(f"${tex}$", font, is_math=True)
    points = np.asarray(path.vertices)[np.asarray(path.codes) != Path.CLOSEPOLY] * (1, -1)
    (left, top), (right, bottom) = points.min(axis=0) - 5, points.max(axis=0) + 5
    return f"{left:.0f} {top:.0f} {right - left:.0f} {bottom - top:.0f}", path_data(path)


def in_templates() -> list[str]:
    text = "".join(file.read_text("utf-8") for file in BUILT_IN.rglob("*.html"))
    return sorted(set(map(json.loads, re.findall(r'formula\(("[^"]*")\)', text))))


if __name__ == "__main__":
    lines = (f"{json.dumps(tex)}: {json.dumps(typeset(tex))}" for tex in in_templates())
    _STORE.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
