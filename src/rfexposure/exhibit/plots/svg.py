"""Matplotlib's SVG, made to look the same in a PDF, a browser and Word, and quick to print.

Text in the page's own font stays text, which can be searched, and takes that font along for a
browser. Other text becomes outlines, so that it is as wide as Matplotlib measured it.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

from matplotlib.font_manager import FontProperties

from rfexposure.exhibit.fonts import figure_font_css, missing_glyphs
from rfexposure.exhibit.plots import lettering
from rfexposure.exhibit.plots.lettering import SYMBOL_FAMILY, TEXT_FAMILY
from rfexposure.exhibit.plots.style import Style

_SVG, _LINK = "http://www.w3.org/2000/svg", "{http://www.w3.org/1999/xlink}href"
_PAGE_FAMILIES = "'Exhibit Serif','Exhibit Symbols','Exhibit Signs',STIXGeneral,serif"
# The text face has ¹²³ but no other raised digit, so an exponent is set in the symbol face.
_EXPONENT = re.compile("(⁻[⁰¹²³⁴-⁹]+|[¹²³]*[⁰⁴-⁹][⁰¹²³⁴-⁹]*)")
_FACE = ("font-family", "font-style", "font-variant", "font-weight", "font-stretch")
_FEW_LETTERS = 20


def for_page(drawn: str) -> str:
    """One flat list of shapes: WeasyPrint spends as long on a group or a clip as on a line."""
    source = fromstring(drawn[drawn.index("<svg") :].replace(f' xmlns="{_SVG}"', "", 1))
    root = Element("svg", {"xmlns": _SVG, **source.attrib, "stroke-linejoin": "round"})
    root.set("font-family", _PAGE_FAMILIES)
    markers = {f"#{path.get('id')}": path for path in source.iterfind(".//defs/path")}
    for shape in _shapes(source, markers, ""):
        last = root[-1] if len(root) else root
        if shape.get("fill") == "none" and shape.attrib | {"d": ""} == last.attrib | {"d": ""}:
            last.attrib["d"] += shape.attrib["d"]
        else:
            root.append(shape)
    texts = ["".join(text.itertext()) for text in root.iter("text")]
    raised = "".join(span.text or "" for span in root.iterfind(".//tspan[@font-family]"))
    SubElement(root, "style").text = figure_font_css("".join(texts), raised)
    return tostring(root, encoding="unicode")


def _shapes(parent: Element, markers: dict[str, Element], role: str) -> Iterator[Element]:
    """`role` is an artist's `gid`, which stays as a class. Matplotlib's own ids end in a number."""
    for child in parent:
        if child.tag == "g":
            name = child.get("id", "")
            yield from _shapes(child, markers, name if name.isalpha() else role)
        elif child.tag == "text":
            yield _text(child.text or "", _attributes(child))
        elif child.tag in ("path", "use"):
            marker = markers.get(child.get(_LINK, ""))
            own = ({} if marker is None else _attributes(marker)) | _attributes(child)
            if marker is not None:
                own["transform"] = f"translate({_short(own.pop('x'))} {_short(own.pop('y'))})"
            if path := _short(" ".join(own.pop("d", "").split())):
                yield Element("path", own | ({"class": role} if role else {}), d=path)


def _short(numbers: str) -> str:
    return re.sub(r"(\.\d\d)\d+", r"\1", numbers)


def _attributes(element: Element) -> dict[str, str]:
    pairs = (each.partition(": ") for each in element.get("style", "").split("; ") if each)
    own = {k: v for k, v in element.items() if k not in ("style", "id", "clip-path", _LINK)}
    return own | {key: value for key, _, value in pairs}


def _text(text: str, given: dict[str, str]) -> Element:
    face = {key: given.pop(key) for key in _FACE if key in given}
    families = [name.strip("'\"") for name in face["font-family"].split(", ")]
    size = float(given["font-size"].removesuffix("px"))
    font = FontProperties(
        family=families,
        style=face.get("font-style", "normal"),  # type: ignore[arg-type]
        weight=int(face.get("font-weight", 400)),
        stretch=face.get("font-stretch", "normal"),
        size=size,
    )
    # WeasyPrint makes a group of each text that is anchored elsewhere than at its start.
    share = {"middle": 0.5, "end": 1}.get(given.pop("text-anchor", ""), 0)
    x = float(given.get("x", 0)) - (share and share * lettering.width_pt(text, font))
    given |= {"x": f"{x:.2f}", "y": _short(given.get("y", "0")), "font-size": f"{size:g}"}
    if re.fullmatch(r"(rotate\(-?0 .*)?", given.get("transform", "")):
        given.pop("transform", None)
    is_ours = len(face) == 1 and families in ([TEXT_FAMILY], [TEXT_FAMILY, SYMBOL_FAMILY])
    if (not is_ours or lettering.needs_shaping(text)) and not _missing(text, families):
        return _outlined([(text, font)], given | {"font-family": face["font-family"]})
    element = start = Element("text", given)
    first, *rest = _EXPONENT.split(text)
    # Matplotlib and browsers kern, but WeasyPrint does not, and over a long name that adds up.
    if len(first) > _FEW_LETTERS:
        start = SubElement(element, "tspan") if rest else element
        start.set("textLength", f"{lettering.width_pt(first, font):.1f}")
    start.text = first
    for exponent, after in zip(rest[::2], rest[1::2], strict=True):
        span = SubElement(element, "tspan", {"font-family": "'Exhibit Symbols','DejaVu Sans'"})
        span.text, span.tail = exponent, after
    return element


def _missing(text: str, families: list[str]) -> str:
    for family in families if not text.isascii() else ():
        text = lettering.lacking(family, text)
    return "" if text.isascii() else text


def _outlined(runs: list[tuple[str, FontProperties]], given: dict[str, str]) -> Element:
    x, y, scale = float(given.pop("x")), given.pop("y"), float(given.pop("font-size")) / 100
    group = Element("g", given | {"role": "img", "aria-label": "".join(text for text, _ in runs)})
    for text, font in runs:
        if path := lettering.outline(text, font):
            SubElement(group, "path", transform=f"translate({x:.2f} {y}) scale({scale:g})", d=path)
        if runs[1:]:  # The bars make the spaces at its ends count.
            x += lettering.width_pt(f"|{text}|", font) - lettering.width_pt("||", font)
    return group


@lru_cache(maxsize=32)
def standing_alone(svg: str) -> str:
    """A page's figure with all its text as outlines, since Word takes no font from an SVG."""
    root = fromstring(svg.replace(f' xmlns="{_SVG}"', "", 1))
    del root.attrib["font-family"]
    root[:] = [shape for shape in root if shape.tag != "style"]
    with Style().applied():
        for index, shape in enumerate(root):
            if shape.tag == "text":
                text, size = "".join(shape.itertext()), float(shape.attrib["font-size"])
                families = list(lettering.covering(text, [TEXT_FAMILY, SYMBOL_FAMILY]))
                if missing := _missing(text, families):
                    raise missing_glyphs(missing)
                fonts = [FontProperties(family=f, size=size) for f in (families, [SYMBOL_FAMILY])]
                runs = [(run, fonts[n % 2]) for n, run in enumerate(_EXPONENT.split(text))]
                shape.attrib.pop("textLength", None)
                root[index] = _outlined(runs, dict(shape.attrib))
    root.set("xmlns", _SVG)
    return tostring(root, encoding="unicode")
