"""The runs of a cell's text in an .xlsx workbook, from the cell's font and from their own."""

from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from rfexposure.documents.runs import SMALLEST_POINTS, Run

_WHITE = "FFFFFF"
# The first colour of a theme is the paper's, and the default palette holds white twice.
_ALSO_WHITE = (("theme", "0"), ("indexed", "1"), ("indexed", "9"))


class CellFont:
    def __init__(self, cell: Any) -> None:
        """`cell` is openpyxl's."""
        font, fill = cell.font, cell.fill
        pattern = getattr(fill, "patternType", "gradient")
        self._paper = _of_style(fill.fgColor) if pattern == "solid" else "" if pattern else _WHITE
        self._own = font.vertAlign, bool(font.strike), font.sz, _of_style(font.color)

    def run(self, text: str) -> Run:
        return self._run(text, *self._own)

    def runs(self, text: Element) -> Iterator[Run]:
        """Of a shared or an inline string. The phonetic guide to Japanese text is left out."""
        space = text.tag.rpartition("}")[0] + "}"
        for part in text:
            if part.tag == f"{space}t":
                yield self.run(_plain(part.text))
            elif part.tag == f"{space}r":
                own, font = _plain(part.findtext(f"{space}t")), part.find(f"{space}rPr")
                yield self.run(own) if font is None else self._run(own, *_of_run(font))

    def _run(
        self, text: str, level: str | None, is_struck: bool, points: float | None, colour: str
    ) -> Run:
        is_tiny = points is not None and points < SMALLEST_POINTS
        is_hidden = is_tiny or bool(colour and colour == self._paper)
        return Run(text, level == "superscript", level == "subscript", is_struck, is_hidden)


def _plain(text: str | None) -> str:
    return (text or "").replace("x005F_", "")


def _of_run(font: Element) -> tuple[str | None, bool, float | None, str]:
    found = {each.tag.rpartition("}")[2]: each.attrib for each in font}
    is_struck = "strike" in found and found["strike"].get("val") not in ("0", "false")
    size, colour = found.get("sz", {}).get("val"), found.get("color", {})
    kind = next((kind for kind in ("rgb", "theme", "indexed") if kind in colour), "")
    return (
        found.get("vertAlign", {}).get("val"),
        is_struck,
        float(size) if size else None,
        _colour(kind, colour[kind], float(colour.get("tint", 0))) if kind else "",
    )


def _of_style(colour: Any) -> str:
    return _colour(colour.type, str(colour.value), colour.tint) if colour else ""


def _colour(kind: str, value: str, tint: float) -> str:
    """A name that is only good for telling whether two colours are the same."""
    name = _WHITE if (kind, value) in _ALSO_WHITE else f"{kind} {value}"
    return (value[-6:].upper() if kind == "rgb" else name) + (f" {tint}" if tint else "")
