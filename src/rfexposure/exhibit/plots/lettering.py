"""Text in a figure: the fonts that have its characters, its lines, and its outlines."""

import re
import unicodedata
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from matplotlib.font_manager import FontProperties, findSystemFonts, fontManager, get_font
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from rfexposure.exhibit.plots.style import RC, installed

TEXT_FAMILY, SYMBOL_FAMILY = "STIXGeneral", "DejaVu Sans"
LINE_EM = 1.2
_MOST_LETTERS = 200
_LEFT_TO_RIGHT = "\u200e"
_UNPRINTABLE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


def named(name: str) -> str:
    """A user's name for a label. One of more than a few lines loses its middle."""
    name = " ".join(filter(None, _UNPRINTABLE.sub(" ", name).split(" ")))
    if len(name) > _MOST_LETTERS:
        name = f"{name[: _MOST_LETTERS // 2]}…{name[-_MOST_LETTERS // 2 :]}"
    # Without the mark, the figures that follow an Arabic name would be drawn before it.
    return name + _LEFT_TO_RIGHT * _is_right_to_left(name)


def _is_right_to_left(text: str) -> bool:
    return not text.isascii() and any(unicodedata.bidirectional(c) in ("R", "AL") for c in text)


def needs_shaping(text: str) -> bool:
    """Whether it would be wrong if it were drawn letter by letter, as WeasyPrint draws an SVG."""
    is_joined = (unicodedata.category(c) in ("Mn", "Mc", "Me", "Cf") for c in text)
    return not text.isascii() and (_is_right_to_left(text) or any(is_joined))


def font_for(text: str, size: str = "font.size", weight: str = "font.weight") -> FontProperties:
    """In the style's font, and others for what that lacks. `size` and `weight` name settings."""
    chosen = tuple(filter(None, map(installed, RC["font.family"])))
    families = _families(chosen, frozenset(text) - {"\n"})
    return FontProperties(family=list(families), size=RC[size], weight=RC[weight])


@lru_cache(maxsize=1024)
def _families(files: tuple[str, ...], characters: frozenset[str]) -> tuple[str, ...]:
    families = [*(get_font(file).family_name for file in files), TEXT_FAMILY, SYMBOL_FAMILY]
    return covering("".join(sorted(characters)), families)


def covering(text: str, families: list[str]) -> tuple[str, ...]:
    """The first of these families, and whichever others, or of this machine's, the text needs."""
    used, missing = families[:1], lacking(families[0], text)
    for family in families[1:]:
        if missing and (left := lacking(family, missing)) != missing:
            used, missing = [*used, family], left
    while missing:
        if found := _system_family(missing[0]):
            used, missing = [*used, found], missing[0] + lacking(found, missing[1:])
        missing = missing[1:]
    return tuple(used)


def lacking(family: str, text: str) -> str:
    font = get_font(file) if (file := installed(family)) else None
    return "".join(
        c for c in text if c.isprintable() and not (font and font.get_char_index(ord(c)))
    )


@lru_cache(maxsize=1024)
def _system_family(character: str) -> str | None:
    return next((name for name in _system_families() if not lacking(name, character)), None)


@cache
def _system_families() -> list[str]:
    """Serif faces first. Matplotlib's list lacks what was installed since it first ran."""
    for file in sorted(set(findSystemFonts()) - {font.fname for font in fontManager.ttflist}):
        with suppress(Exception):  # FreeType cannot outline every font, such as coloured emoji.
            fontManager.addfont(file)
    names = {font.name for font in fontManager.ttflist if not re.search("Last ?Resort", font.name)}
    return sorted(names, key=lambda name: ("Serif" not in name, "Noto" not in name, name))


def width_pt(text: str, font: FontProperties) -> float:
    return max(extent(line, font)[0] if line else 0 for line in text.split("\n"))


def extent(line: str, font: FontProperties) -> tuple[float, float, float]:
    """Width, height and descent by Matplotlib, which remembers them for only one figure."""
    return _extent(line, font.copy())


@lru_cache(maxsize=4096)
def _extent(line: str, font: FontProperties) -> tuple[float, float, float]:
    return text_to_path.get_text_width_height_descent(line, font, False)


def height_pt(text: str, font: FontProperties) -> float:
    return float(font.get_size_in_points()) * (1 + LINE_EM * text.count("\n"))


def wrapped(text: str, font: FontProperties, room_pt: float) -> str:
    """Matplotlib's own wrapping breaks only at spaces, which Chinese and part numbers lack."""
    if width_pt(text, font) <= room_pt:
        return text
    lines = [""]
    for word in re.findall(r" *[^ ]+", text):
        for piece in [word] if width_pt(word, font) <= room_pt else word:
            is_mark = unicodedata.category(piece[0]).startswith("M")
            if lines[-1] and not is_mark and width_pt(lines[-1] + piece, font) > room_pt:
                lines.append("")
            lines[-1] = (lines[-1] + piece).lstrip(" ")
    return "\n".join(filter(None, lines))


@lru_cache(maxsize=256)
def outline(text: str, font: FontProperties) -> str:
    """SVG path data, at 100 units to the em, from the start of the baseline."""
    text = _LEFT_TO_RIGHT * _is_right_to_left(text) + text
    return path_data(text_path(text, font)) if text.strip() else ""


def text_path(text: str, font: FontProperties, is_math: bool = False) -> Path:
    vertices, codes = text_to_path.get_text_path(font, text, is_math)
    return Path(vertices, codes)


def path_data(path: Any) -> str:
    """SVG counts downwards, and repeats a command by itself."""
    parts, last = [], None
    for (x, y), code in zip(path.vertices.tolist(), path.codes.tolist(), strict=True):
        command = " " if code == last != Path.MOVETO else _COMMANDS.get(code)
        parts.append("Z" if code == Path.CLOSEPOLY else f"{command}{x:.1f} {-y:.1f}")
        last = code
    return "".join(parts)
