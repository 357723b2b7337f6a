"""Formulas typeset by Matplotlib's mathtext, as outlines: WeasyPrint has no MathML.

Those of our own templates are stored, which spares a build the import of Matplotlib.
`make formulas` runs this module to store them again.
"""

import json
import re
from functools import cache, lru_cache

from markupsafe import Markup

from rfexposure.exhibit.pictures import svg_tag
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
    from matplotlib.font_manager import FontProperties
    from matplotlib.path import Path
    from matplotlib.textpath import text_to_path

    commands = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}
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
        drawn.append(commands[code] + " ".join(f"{x:.1f} {y:.1f}" for x, y in pairs))
    left, top = min(xs) - 5, min(ys) - 5
    return f"{left:.0f} {top:.0f} {max(xs) + 5 - left:.0f} {max(ys) + 5 - top:.0f}", "".join(drawn)


def in_templates() -> list[str]:
    text = "".join(file.read_text("utf-8") for file in BUILT_IN.rglob("*.html"))
    return sorted(set(map(json.loads, re.findall(r'formula\(("[^"]*")\)', text))))


if __name__ == "__main__":
    lines = (f"{json.dumps(tex)}: {json.dumps(typeset(tex))}" for tex in in_templates())
    _STORE.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
