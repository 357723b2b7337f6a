"""The text of a Word paragraph as it shows with every tracked change accepted."""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum
from typing import Any

from rfexposure.documents.reports.symbols import as_shown, as_typed
from rfexposure.documents.runs import SMALLEST_POINTS, Run

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_SIGNS = {f"{W}tab": "\t", f"{W}ptab": "\t", f"{W}cr": "\n", f"{W}noBreakHyphen": "-"}
_DRAWINGS = (f"{W}drawing", f"{W}pict", f"{W}object")
_STYLE_DEPTH = 20
Format = dict[str, str]
"""The value of each property of a run, by its name."""


class Mark(Enum):
    PAGE_BREAK = "typed"
    PAGE_START = "where Word last began a page"
    PICTURE = "picture"
    EMBEDDED = "another program's file"


Piece = Run | Mark | Any
"""The third kind is the element that holds a text box's content."""


def value(parent: Any, path: str, attribute: str = "val") -> str | None:
    """The value of the element at a path such as "tcPr/vMerge": "" if it has none."""
    found = parent.find("/".join(W + name for name in path.split("/")))
    return None if found is None else str(found.get(W + attribute, ""))


def is_on(setting: str | None) -> bool:
    return setting not in (None, "0", "false", "off")


def number(setting: str | None, default: float = 0) -> float:
    try:
        return max(min(int(float(setting or "")), 100_000), -100_000)
    except (ValueError, OverflowError):
        return default


def is_shaded(parent: Any, path: str) -> bool:
    return (value(parent, path, "fill") or "auto").upper() not in ("AUTO", "FFFFFF")


class Styles:
    def __init__(self, styles: Any) -> None:
        self._styles = {each.get(f"{W}styleId"): each for each in styles.iter(f"{W}style")}
        self._formats: dict[str | None, Format] = {None: {}}

    def format(self, name: str | None) -> Format:
        if name not in self._formats:
            found: Format = {}
            style = self._styles.get(name)
            for _ in range(_STYLE_DEPTH):
                if style is None:
                    break
                found = _format(style) | found
                if is_shaded(style, "pPr/shd") or style.find(f".//{W}tcPr/{W}shd") is not None:
                    found["shd"] = "1"
                style = self._styles.get(value(style, "basedOn") or "")
            self._formats[name] = found
        return self._formats[name]


def _format(holder: Any) -> Format:
    found = {}
    for each in holder.iterfind(f"{W}rPr/{W}*"):
        name = each.tag.removeprefix(W)
        if name == "shd":
            found[name] = str(int(is_shaded(holder, "rPr/shd")))
        elif name != "rFonts" or each.get(f"{W}ascii"):
            found[name] = each.get(W + ("ascii" if name == "rFonts" else "val"), "")
    return found


def pieces_of(paragraph: Any, styles: Styles, has_ground: bool) -> Iterator[Piece]:
    """`has_ground` says that the paragraph lies on a colour, where white text shows."""
    shared = styles.format(value(paragraph, "pPr/pStyle"))
    has_ground = has_ground or is_shaded(paragraph, "pPr/shd") or is_on(shared.get("shd"))

    def inside(parent: Any, look: Run, font: str) -> Iterator[Piece]:
        for each in parent:
            tag = each.tag
            if tag in (f"{W}t", f"{W}delText", f"{_M}t"):
                yield replace(look, text=as_typed(each.text or "", font))
            elif tag == f"{W}r":
                own = shared | styles.format(value(each, "rPr/rStyle")) | _format(each)
                yield from inside(each, _look(own, look, has_ground), own.get("rFonts", ""))
            elif tag in (f"{W}del", f"{W}moveFrom"):
                yield from inside(each, replace(look, is_struck=True), font)
            elif isinstance(tag, str) and tag.startswith(_M):
                opening, closing = _math_signs(each)
                raised, lowered = tag in (f"{_M}sup", f"{_M}deg"), tag == f"{_M}sub"
                level = (
                    replace(look, is_raised=raised, is_lowered=lowered)
                    if raised or lowered
                    else look
                )
                yield replace(look, text=opening)
                yield from inside(each, level, font)
                yield replace(look, text=closing)
            elif tag in _DRAWINGS:
                yield from () if look.is_struck or look.is_hidden else _drawn(each)
            elif len(each) == 0:
                yield from _sign(each, look)
            elif tag not in (f"{W}pPr", f"{W}rPr", f"{W}sdtPr", f"{W}rt", _FALLBACK):
                yield from inside(each, look, font)

    return inside(paragraph, Run(""), "")


def _look(own: Format, outer: Run, has_ground: bool) -> Run:
    """Sizes are in half points. Word nudges text by a point or so to align it."""
    has_ground = has_ground or is_on(own.get("shd")) or own.get("highlight", "none") != "none"
    is_white = own.get("color", "").upper() == "FFFFFF" and not has_ground
    is_tiny = number(own.get("sz"), 20) < 2 * SMALLEST_POINTS
    lift = number(own.get("position"))
    return Run(
        "",
        is_raised=outer.is_raised or own.get("vertAlign") == "superscript" or lift >= 4,
        is_lowered=outer.is_lowered or own.get("vertAlign") == "subscript",
        is_struck=outer.is_struck or is_on(own.get("strike")) or is_on(own.get("dstrike")),
        is_hidden=is_on(own.get("vanish")) or is_white or is_tiny,
    )


def _sign(element: Any, look: Run) -> Iterator[Piece]:
    tag = element.tag
    if tag == f"{W}lastRenderedPageBreak":
        yield Mark.PAGE_START
    elif tag == f"{W}br":
        yield replace(look, text="\n")
        if element.get(f"{W}type") == "page" and not (look.is_struck or look.is_hidden):
            yield Mark.PAGE_BREAK
    elif tag == f"{W}sym":
        code = 0xF000 | int(element.get(f"{W}char", "20"), 16) & 0xFF
        yield replace(look, text=as_shown(chr(code), element.get(f"{W}font", "")))
    elif tag in _SIGNS:
        yield replace(look, text=_SIGNS[tag])


def _math_signs(element: Any) -> tuple[str, str]:
    """What stands before and after a part of an equation, when it is written on one line."""
    name = element.tag.removeprefix(_M)
    if name == "e" and element.getparent().tag == f"{_M}rad":
        return "√(", ")"
    return {"num": ("(", ")/"), "den": ("(", ")"), "d": ("(", ")")}.get(name, ("", ""))


def _drawn(drawing: Any) -> Iterator[Piece]:
    """A text box inside another is found when the outer one is read."""
    box = f"{W}txbxContent"
    outer = next(drawing.iterancestors(box), None)
    boxes = [each for each in drawing.iter(box) if next(each.iterancestors(box), None) is outer]
    programs = [each.get("ProgID", "") for each in drawing.iter("{*}OLEObject")]
    if any(program.startswith(("Excel", "Word", "Acro")) for program in programs):
        yield Mark.EMBEDDED
    yield from boxes or [Mark.PICTURE]
