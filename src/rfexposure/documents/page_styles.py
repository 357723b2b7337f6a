"""How a browser shows an element of a web page, as far as that bears on what its text means."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

import cssselect2
import tinycss2
from tinycss2.color3 import parse_color

from rfexposure.documents.runs import SMALLEST_POINTS, Run

Declared = dict[str, str]
_STRUCK, _GONE = {"text-decoration": "line-through"}, {"display": "none"}
_OF_TAGS: dict[str, Declared] = {
    "sup": {"vertical-align": "super"},
    "sub": {"vertical-align": "sub"},
    "small": {"font-size": "83%"},
    **dict.fromkeys(("s", "strike", "del"), _STRUCK),
}
# Word styles these itself, with rules that it leaves out of a part of a page.
_OF_CLASSES: dict[str, Declared] = {
    "msodel": _STRUCK,
    "msocomanchor": _GONE,
    **dict.fromkeys(("msofootnotereference", "msoendnotereference"), _OF_TAGS["sup"]),
}
_SAME_AS = {"text-decoration-line": "text-decoration", "background": "background-color"}
_PROPERTIES = {"display", "visibility", "opacity", "mso-hide", "font-size", "font", "color"}
_PROPERTIES |= {"vertical-align", "position", "top", "bottom", "font-variant-position"}
# A piece of a line with one of these may stand anywhere, or nowhere.
_MOVING = {"float", "transform", "translate", "clip", "clip-path", "text-indent", "overflow"}
_IN_A_LINE = ("span", "small", "font", "a", "b", "i", "em", "strong", "u", "abbr", "cite", "label")
_PROPERTIES |= {*_MOVING, *_SAME_AS, *_SAME_AS.values()}
_POINTS = {"pt": 1, "px": 0.75, "in": 72, "cm": 28.35, "mm": 2.835, "pc": 12, "rem": 12, "": 0.75}
_LENGTH = re.compile(r"(?<![\w./])([-+]?\d*\.?\d+)(%|[a-z]*)")
_TABLE_PARTS = ("table", "thead", "tbody", "tfoot", "tr", "td", "th")
_UNMOVED = ("none", "auto", "visible", "initial", "0", "0px", "0pt", "0cm", "0in")
_GROUPS = ("media", "supports", "layer", "container")
_WHITE = (1.0, 1.0, 1.0, 1.0)


@dataclass(frozen=True)
class Shown:
    """The state of an element, which passes to what is inside it."""

    level: float = 0
    """Above the line if positive."""
    is_struck: bool = False
    is_gone: bool = False
    """It takes no room on the page."""
    is_clear: bool = False
    is_invisible: bool = False
    points: float = 12
    colour: Any = None
    paper: Any = _WHITE

    def run(self, text: str) -> Run:
        is_unseen = self.colour is not None and (self.colour == self.paper or not self.colour[3])
        is_hidden = self.is_gone or self.is_clear or self.is_invisible or is_unseen
        is_tiny = self.points < SMALLEST_POINTS
        return Run(text, self.level > 0, self.level < 0, self.is_struck, is_hidden or is_tiny)


class PageStyles:
    def __init__(self, style_sheets: Iterable[str]) -> None:
        self._matcher, self._has_rules = cssselect2.Matcher(), False
        self._inline, self._inside = cache(_declarations), cache(_inside)
        for sheet in style_sheets:
            for rule in _rules(tinycss2.parse_stylesheet(sheet, True, True)):
                if declared := _declarations(rule.content):
                    with suppress(cssselect2.SelectorError):  # A browser drops that rule too.
                        for selector in cssselect2.compile_selector_list(rule.prelude):
                            self._matcher.add_selector(selector, declared)
                            self._has_rules = True

    def shown(self, element: Any, outer: Shown) -> Shown:
        """`element` is wrapped by cssselect2."""
        tag, get = element.local_name, element.etree_element.get
        own = _OF_TAGS.get(tag, {}) | (_GONE if get("hidden") is not None else {})
        for name in get("class", "").lower().split():
            own |= _OF_CLASSES.get(name, {})
        for name, key in ("color", "color"), ("bgcolor", "background-color"):
            own |= {key: get(name)} if get(name) else {}
        matches = self._matcher.match(element) if self._has_rules else ()
        found = [each for _, _, pseudo, rule in matches if not pseudo for each in rule]
        found += self._inline(get("style", ""))
        own |= {name: value for _, name, value in sorted(found, key=lambda each: each[0])}
        if tag in _TABLE_PARTS and own.get("vertical-align") not in ("super", "sub"):
            own.pop("vertical-align", None)  # There it places the text in the cell.
        if tag in _IN_A_LINE and _is_moved(own):
            own |= _OF_TAGS["sup"]
        return self._inside(outer, tuple(own.items())) if own else outer


def _rules(rules: Iterable[Any]) -> Iterator[Any]:
    for rule in rules:
        if rule.type == "qualified-rule":
            yield rule
        elif rule.type == "at-rule" and rule.lower_at_keyword in _GROUPS and rule.content:
            # What holds in a window of some size may have held in the user's.
            condition = tinycss2.serialize(rule.prelude).strip().lower()
            if not re.fullmatch(r"(?:only )?print(?: and [^,]*)?", condition):
                yield from _rules(tinycss2.parse_rule_list(rule.content, True, True))


def _is_moved(own: Declared) -> bool:
    """Off its line, so that it is no more a part of a number than a raised mark is."""
    is_placed = own.get("position") in ("absolute", "fixed")
    return is_placed or any(own.get(name, "none") not in _UNMOVED for name in _MOVING)


def _declarations(css: Any) -> list[tuple[bool, str, str]]:
    """Whether each is important, its name and its value."""
    return [
        (
            each.important,
            _SAME_AS.get(each.lower_name, each.lower_name),
            tinycss2.serialize(each.value).strip().lower(),
        )
        for each in tinycss2.parse_blocks_contents(css, True, True)
        if each.type == "declaration" and each.lower_name in _PROPERTIES
    ]


def _inside(outer: Shown, declared: tuple[tuple[str, str], ...]) -> Shown:
    own = dict(declared)
    # In the shorthand, a bare number other than 0 is the weight.
    in_font = re.sub(r"\b[1-9]00 ", "", own.get("font", ""))
    points = _points(own.get("font-size", in_font), outer.points)
    visibility, paper = own.get("visibility", "inherit"), own.get("background-color", "none")
    is_bare = paper in ("none", "transparent", "inherit", "initial")
    colour = parse_color(own.get("color", ""))
    return Shown(
        _level(own) or outer.level,
        outer.is_struck or "line-through" in own.get("text-decoration", ""),
        outer.is_gone or own.get("display") == "none" or own.get("mso-hide") in ("all", "screen"),
        outer.is_clear or _points(own.get("opacity", ""), 1) == 0,
        outer.is_invisible if visibility == "inherit" else visibility != "visible",
        outer.points if points is None else points,
        colour if isinstance(colour, tuple) else None if "color" in own else outer.colour,
        outer.paper if is_bare else parse_color(paper),
    )


def _level(own: Declared) -> float:
    align = own.get("vertical-align") or own.get("font-variant-position", "")
    if align in ("super", "sub"):
        return 1 if align == "super" else -1
    if align in ("top", "text-top") and "font-size" in own:
        return 1
    # Word raises text by moving it.
    up, down = (_points(own.get(side, ""), 12) or 0 for side in ("bottom", "top"))
    return _points(align, 12) or (up - down if own.get("position") == "relative" else 0)


def _points(length: str, outer: float) -> float | None:
    if not (found := _LENGTH.search(length)):
        return None
    return float(found[1]) * (_POINTS | {"%": outer / 100}).get(found[2], outer)
