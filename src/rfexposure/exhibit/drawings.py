"""An SVG made plain for WeasyPrint and for Word, which draw less than a browser does.

draw.io writes its colours with `light-dark()` and `var()`, and its labels as HTML.
"""

import re
import textwrap
from collections.abc import Iterator
from xml.etree.ElementTree import Element

_SVG, _HTML = "{http://www.w3.org/2000/svg}", "{http://www.w3.org/1999/xhtml}"
_FUNCTION = re.compile(r"(light-dark|var)\(((?:[^()]|\([^()]*\))*)\)")
_BREAKS = {f"{_HTML}{tag}" for tag in ("br", "div", "p", "li", "tr", "h1", "h2", "h3")}
_ANCHORS = {"flex-start": ("start", 0), "center": ("middle", 0.5), "flex-end": ("end", 1)}
_LETTER_EM, _LINE_EM = 0.5, 1.2
_NOT_DRAWN = (
    "its labels are HTML, which only a browser draws; export it as a PNG, or with its text as "
    "plain SVG text"
)


def make_plain(root: Element) -> None:
    """ValueError says what cannot be drawn."""
    for element in root.iter():
        for key, value in element.items():
            element.set(key, _in_daylight(value))
        if element.tag == f"{_SVG}style":
            element.text = _in_daylight(
                re.sub(r"@supports[^{]*\{[^{}]*\{[^{}]*\}\s*\}", "", element.text or "")
            )
    for parent in list(root.iter()):
        for index, child in enumerate(parent):
            if child.tag == f"{_SVG}foreignObject" and parent.tag != f"{_SVG}switch":
                parent[index] = _label(child, [])
        if parent.tag == f"{_SVG}switch":
            _choose(parent)


def _in_daylight(text: str) -> str:
    """The first colour of a `light-dark()`, and the fallback of a `var()`."""

    def plain(call: re.Match[str]) -> str:
        first, *rest = re.split(r",(?![^()]*\))", call[2], maxsplit=1)
        return first.strip() if call[1] == "light-dark" else rest[0].strip() if rest else call[0]

    while len(text) < 100_000 and (plainer := _FUNCTION.sub(plain, text)) != text:
        text = plainer
    return text


def _choose(switch: Element) -> None:
    first, *others = list(switch) or [switch]
    if first.tag == f"{_SVG}foreignObject":
        switch.tag, switch[:] = f"{_SVG}g", [_label(first, others)]
    elif not len(first) and "Extensibility" in first.get("requiredFeatures", ""):
        switch.tag, switch[:] = f"{_SVG}g", []  # The notice that a viewer cannot draw the labels.


def _lines(element: Element) -> Iterator[str]:
    edge = "\n" if element.tag in _BREAKS else ""
    yield edge + re.sub(r"\s+", " ", element.text or "")
    for child in element:
        yield from _lines(child)
        yield re.sub(r"\s+", " ", child.tail or "")
    yield edge


def _label(foreign: Element, fallbacks: list[Element]) -> Element:
    """draw.io's own text for other viewers is cut short, so the label is set afresh."""
    group = Element(f"{_SVG}g", {k: v for k, v in foreign.items() if k == "transform"})
    lines = [line.strip() for line in "".join(_lines(foreign)).split("\n") if line.strip()]
    boxes = [
        dict(re.findall(r"([\w-]+): *([^;]*)", e.get("style", "")))
        for e in foreign.iter(f"{_HTML}div")
    ]
    if not lines:
        return group
    if not boxes or not {"padding-top", "margin-left"} <= boxes[0].keys():
        if not fallbacks:
            raise ValueError(_NOT_DRAWN)
        return fallbacks[0]
    box, style = boxes[0], {key: value for each in boxes[:3] for key, value in each.items()}

    def pixels(key: str, of: dict[str, str] = box) -> float:
        number = re.match(r"-?[0-9]+(?:\.[0-9]+)?", of.get(key, ""))
        return float(number[0]) if number else 0

    size, width = pixels("font-size", style) or 12, pixels("width")
    if style.get("white-space") != "nowrap" and width > size:
        letters = int(width / (size * _LETTER_EM))
        lines = [
            part for line in lines for part in textwrap.wrap(line, letters, break_long_words=False)
        ]
    (anchor, across), (_, down) = (
        _ANCHORS.get(box.get(key, "").removeprefix("unsafe "), _ANCHORS["center"])
        for key in ("justify-content", "align-items")
    )
    x, top = (
        pixels("margin-left") + across * width,
        pixels("padding-top") - down * len(lines) * size * _LINE_EM,
    )
    background = style.get("background-color", "transparent")
    if background not in ("transparent", "none"):
        wide, high = max(map(len, lines)) * size * _LETTER_EM, len(lines) * size * _LINE_EM
        place = {"x": x - across * wide, "y": top, "width": wide, "height": high}
        group.append(
            Element(f"{_SVG}rect", {k: f"{v:g}" for k, v in place.items()}, fill=background)
        )
    is_bold = style.get("font-weight") == "bold" or foreign.find(f".//{_HTML}b") is not None
    for number, line in enumerate(lines):
        text = Element(f"{_SVG}text", x=f"{x:g}", y=f"{top + (number * _LINE_EM + 0.95) * size:g}")
        text.attrib |= {
            "text-anchor": anchor,
            "font-size": f"{size:g}",
            "font-family": f"{style.get('font-family', 'Helvetica')}, Arial, sans-serif",
            "font-weight": "bold" if is_bold else "normal",
            "fill": style.get("color", "#000"),
        }
        text.text = line
        group.append(text)
    return group
