"""The runs of a cell's text in an OpenDocument file, from the styles of the cell and its spans."""

import re
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from rfexposure.documents.runs import SMALLEST_POINTS, Run

_URN = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
TABLE, OFFICE, _STYLE, _TEXT = (_URN % name for name in ("table", "office", "style", "text"))
_PARAGRAPHS = (f"{_TEXT}p", f"{_TEXT}h")
_GAPS = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
_NOT_IN_LINE = (f"{OFFICE}annotation", f"{_TEXT}note", f"{_TEXT}ruby-text", f"{_TEXT}hidden-text")
_MOST_PARENTS = 20
_PROPERTIES = {"text-position", "text-line-through-style", "text-line-through-type", "font-size"}
_PROPERTIES |= {"display", "color", "background-color", "use-window-font-color"}
Format = dict[str, str]


class Styles:
    def __init__(self, roots: Iterable[Element]) -> None:
        self._named = {
            (style.get(f"{_STYLE}family"), style.get(f"{_STYLE}name")): style
            for root in roots
            for style in root.iter(f"{_STYLE}style")
        }
        self._known: dict[tuple[str, str | None], Format] = {}

    def of(self, family: str, name: str | None) -> Format:
        """What a style and its parents set."""
        if (key := (family, name)) not in self._known:
            found: Format = {}
            for _ in range(_MOST_PARENTS):
                if name is None or (style := self._named.get((family, name))) is None:
                    break
                found, name = _own(style) | found, style.get(f"{_STYLE}parent-style-name")
            self._known[key] = found
        return self._known[key]

    def runs(self, cell: Element, style: str | None) -> Iterator[Run]:
        for index, paragraph in enumerate(paragraphs_of(cell)):
            if index:
                yield Run(" ")
            yield from self._runs(paragraph, self.of("table-cell", style))

    def _runs(self, element: Element, outer: Format) -> Iterator[Run]:
        own = outer
        if name := element.get(f"{_TEXT}style-name"):
            own = outer | self.of("paragraph" if element.tag in _PARAGRAPHS else "text", name)
        yield _run(" " if element.tag in _GAPS else element.text or "", own)
        for child in element:
            if child.tag not in _NOT_IN_LINE:
                yield from self._runs(child, own)
            yield _run(child.tail or "", own)


def paragraphs_of(cell: Element) -> list[Element]:
    """A comment on the cell has paragraphs too, but inside an element of its own."""
    return [child for child in cell if child.tag in _PARAGRAPHS]


def _own(style: Element) -> Format:
    pairs = ((key.rpartition("}")[2], value) for part in style for key, value in part.items())
    own = {key: value.lower() for key, value in pairs if key in _PROPERTIES}
    # LibreOffice ends a strike with either of the two, and a colour by asking for the window's.
    lines = [own[key] for key in own if key.startswith("text-line-through")]
    own |= {"strike": "" if "none" in lines else "yes"} if lines else {}
    own |= {"color": ""} if own.get("use-window-font-color") == "true" else {}
    return {key: value for key, value in own.items() if value != "transparent"}


def _run(text: str, own: Format) -> Run:
    if not text or not own:
        return Run(text)
    position = own.get("text-position", "")
    size = re.fullmatch(r"(\d*\.?\d+)(?:pt|%)", own.get("font-size", ""))
    return Run(
        text,
        is_raised=bool(re.match(r"super|\+?[0.]*[1-9]", position)),
        is_lowered=bool(re.match(r"sub|-[0.]*[1-9]", position)),
        is_struck=bool(own.get("strike")),
        is_hidden=own.get("display") == "none"
        or bool(size and float(size[1]) < SMALLEST_POINTS)
        or own.get("color") == own.get("background-color", "#ffffff"),
    )
