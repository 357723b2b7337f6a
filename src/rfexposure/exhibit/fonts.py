"""The page's fonts, cut from those that Matplotlib ships so that every machine has the same."""

import sys
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any

import uharfbuzz

from rfexposure.exhibit.errors import RenderError
from rfexposure.exhibit.matplotlib_setup import import_matplotlib, matplotlib_data
from rfexposure.exhibit.pictures import data_uri

_TEXT_FACES = (
    ("STIXGeneral", ""),
    ("STIXGeneralBol", "font-weight:bold;"),
    ("STIXGeneralItalic", "font-style:italic;"),
)
_SYMBOL_FACE = "DejaVuSans"
# Most exhibits need no more than this, and so share one set of fonts that is loaded once.
_USUAL = frozenset(
    [*range(0x20, 0x7F), *range(0xA0, 0x100), *map(ord, "œŒ–—‘’“”•…−√≤≥λπΣμΩ☐☒⁰⁴⁵⁶⁷⁸⁹⁻")]
)
# Pango sets a space in the font of the word before it, such as an Arabic or a Hebrew one.
_ALSO_SYMBOLS = frozenset(map(ord, "¹²³ \xa0"))
_CJK_FONTS = {
    "win32": "the Japanese or Chinese supplemental fonts (Settings, Optional features)",
    "darwin": "Noto Sans CJK (brew install --cask font-noto-sans-cjk)",
}


def font_files() -> list[str]:
    return [_path(name) for name in (*(name for name, _ in _TEXT_FACES), _SYMBOL_FACE)]


def _path(name: str) -> str:
    return str(matplotlib_data() / "fonts/ttf" / f"{name}.ttf")


def _open(path: str) -> Any:
    return uharfbuzz.Face(uharfbuzz.Blob.from_file_path(path))


@cache
def _face(name: str) -> tuple[Any, frozenset[int]]:
    face = _open(_path(name))
    return face, frozenset(face.unicodes)


def text_width(text: str) -> float:
    """For the columns of a table: in ems, without kerning."""
    return sum(map(_advance, text))


@lru_cache(maxsize=4096)
def _advance(character: str) -> float:
    for face, characters in map(_face, (_TEXT_FACES[0][0], _SYMBOL_FACE)):
        if ord(character) in characters:
            font = uharfbuzz.Font(face)
            return float(
                font.get_glyph_h_advance(font.get_nominal_glyph(ord(character))) / face.upem
            )
    return 1.0


def font_css(text: str) -> str:
    """`@font-face` rules that hold the characters of this text."""
    return _css(_USUAL | frozenset(ord(c) for c in set(text) if c >= " "))


@lru_cache(maxsize=4)
def _css(characters: frozenset[int]) -> str:
    everywhere = frozenset.intersection(*(_face(name)[1] for name, _ in _TEXT_FACES))
    # The regular face has more characters than the bold, such as の. Where one of those stands
    # in for a bold one, WeasyPrint takes the glyph from the bold face, and prints a blank.
    in_bold = characters & (_USUAL | _face(_TEXT_FACES[1][0])[1])
    faces = [("Exhibit Serif", name, style, in_bold) for name, style in _TEXT_FACES]
    faces.append(("Exhibit Symbols", _SYMBOL_FACE, "", characters - everywhere | _ALSO_SYMBOLS))
    if rare := (characters - in_bold - _face(_SYMBOL_FACE)[1]) & _face(_TEXT_FACES[0][0])[1]:
        faces.append(("Exhibit Signs", _TEXT_FACES[0][0], "", rare))
    return "\n".join(_rule(*face) for face in faces)


def figure_font_css(text: str, raised: str) -> str:
    """For a figure, to which a browser does not lend the page's fonts."""
    name, characters = _TEXT_FACES[0][0], frozenset(map(ord, text))
    rule = _rule("Exhibit Serif", name, "", characters)
    symbols = characters - _face(name)[1] | frozenset(map(ord, raised))
    return rule + (_rule("Exhibit Symbols", _SYMBOL_FACE, "", symbols) if symbols else "")


def _rule(family: str, name: str, style: str, characters: frozenset[int]) -> str:
    request = uharfbuzz.SubsetInput()
    request.unicode_set.update(characters)
    # No ligatures, so that text copies as typed. Saying so in CSS leaks memory in WeasyPrint.
    request.layout_feature_tag_set.discard(int.from_bytes(b"liga"))
    request.flags = uharfbuzz.SubsetFlags.NO_HINTING
    source = data_uri("font/ttf", uharfbuzz.subset(_face(name)[0], request).blob.data)
    return f'@font-face{{font-family:"{family}";{style}src:url({source})}}'


def require_glyphs(text: str) -> None:
    """For an engine that would print an empty box without a word."""
    missing = {ord(c) for c in set(text) if c.isprintable()} - _face(_SYMBOL_FACE)[1]
    missing -= _face(_TEXT_FACES[0][0])[1]
    if missing:
        import_matplotlib()
        from matplotlib.font_manager import findSystemFonts

        for path in findSystemFonts():
            if missing and "lastresort" not in path.lower():
                missing -= set(_open(path).unicodes)
    if missing:
        raise missing_glyphs(map(chr, sorted(missing)))


def missing_glyphs(characters: Iterable[str]) -> RenderError:
    first = next(iter(characters))
    name = unicodedata.name(first, "unnamed")
    font = "a font that has it, such as one of the Noto fonts"
    if unicodedata.east_asian_width(first) in "WFH" and unicodedata.category(first) != "So":
        font = _CJK_FONTS.get(sys.platform, "Noto Sans CJK (sudo apt install fonts-noto-cjk)")
    return RenderError(
        f"no font on this machine has '{first}' (U+{ord(first):04X}, {name}); install {font}"
    )
