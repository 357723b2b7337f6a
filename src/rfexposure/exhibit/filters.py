"""How numbers and notation are set on a page. docs/templates.md lists these."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from markupsafe import Markup, escape

from rfexposure.quantities import digits
from rfexposure.quantities.units import field_db, power_db

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_EXPONENT = re.compile(r"(?<=\d)e(-?\d+)")
_MINUS = re.compile(r"(?<![\w)])-(?=\d)")
_OWN = re.compile(r'<span class="own">(.*?)</span>', re.DOTALL)
_VARIABLE = re.compile(r"(?<![A-Za-z])[BPEHSRGLTDFNIfdxn](?![A-Za-z])")


def notation(text: str) -> Markup:
    """Our own notation (`P_{th}`, `R^{2}`, `1.5e-7`) as HTML. Not for a user's text."""
    html = _EXPONENT.sub("\u00a0×\u00a010^{\\1}", str(escape(text)))
    html = _MINUS.sub("−", html)
    html = re.sub(r"_\{([^{}]*)\}", r"<sub>\1</sub>", html)
    html = re.sub(r"\^\{([^{}]*)\}", r"<sup>\1</sup>", html)
    return Markup(re.sub(r"(?<=[\d>]) (?=(?:[mc]?[WmAV]|dB[mi]?|[kMG]Hz|kW)\b)", "\u00a0", html))


def symbols(text: str) -> Markup:
    """As `notation`, with one-letter variables in italics."""
    return Markup(_VARIABLE.sub(r"<i>\g<0></i>", str(notation(text))))


def plain_notation(text: str) -> str:
    """For a plot, which has no markup."""
    return _MINUS.sub("−", _EXPONENT.sub(lambda m: " × 10" + m[1].translate(_RAISED), text))


def css_string(text: object) -> Markup:
    """Text for a CSS `content`, with every character that could end the string escaped."""
    escaped = re.sub(r"[\x00-\x1f\"'\\<>&(@]", lambda m: f"\\{ord(m[0]):06x} ", str(text))
    return Markup(f'"{escaped}"')


def lines(text: str) -> Markup:
    return Markup("<br>").join(text.strip().split("\n"))


def sentence(text: str) -> str:
    """A user's phrase, closed with a full stop if it has none."""
    return text if text.rstrip().endswith((".", "!", "?", "。")) else f"{text}."


def in_pairs(rows: Markup) -> Markup:
    """Rows of a heading and a value, set two to a line."""
    cells = re.findall(r"<tr[^>]*>(.*?)</tr>", rows, re.DOTALL)
    pairs = (cells[index : index + 2] for index in range(0, len(cells), 2))
    lines = ("".join(p) if p[1:] else p[0].replace("<td>", '<td colspan="3">', 1) for p in pairs)
    return Markup("\n".join(f"<tr>{line}</tr>" for line in lines))


def said_once(texts: Iterable[Markup], between: str = "\n") -> Markup:
    """Texts that differ only in their spans of the class `own` become one, which lists those."""
    alike: dict[tuple[str, ...], list[list[str]]] = {}
    for text in filter(None, (each.strip() for each in texts)):
        pieces = _OWN.split(str(escape(text)))
        alike.setdefault(tuple(pieces[::2]), []).append(pieces[1::2])
    merged = []
    for shared, owns in alike.items():
        lists = [_listed(list(dict.fromkeys(each))) for each in zip(*owns, strict=True)]
        merged.append("".join(a + b for a, b in zip(shared, [*lists, ""], strict=True)))
    return escape(between).join(map(Markup, merged))


def _listed(items: list[str]) -> str:
    if not items[1:]:
        return items[0]
    if any("," in item or " and " in item for item in items):
        return f"{'; '.join(items[:-1])}; and {items[-1]}"
    return f"{', '.join(items[:-1])} and {items[-1]}"


def _set(write: Callable[[float], str]) -> Callable[[float | None], Markup]:
    return lambda value: Markup("–") if value is None else notation(write(value))


FILTERS: dict[str, Callable[..., Any]] = {
    "figure": _set(digits.figure),
    "figure_up": _set(digits.figure_up),
    "given": _set(digits.given),
    "db": _set(digits.decibels),
    "db_down": _set(digits.decibels_down),
    "dbm": _set(lambda milliwatts: digits.decibels(power_db(milliwatts))),
    "dbuv": _set(lambda volts: digits.given(round(field_db(volts) + 120, 3))),
    "percent": _set(lambda share: digits.given(float(digits.figure(100 * share, 5)))),
    "distance": _set(digits.distance),
    "distance_up": _set(digits.distance_up),
    "size": _set(digits.length),
    "power": _set(digits.power),
    "frequency": _set(digits.frequency),
    "apart": lambda value, limit: tuple(map(notation, digits.apart(value, limit))),
    "against": lambda value, limit, unit: tuple(map(notation, digits.against(value, limit, unit))),
    "milliwatts": _set(lambda milliwatts: digits.amount(milliwatts, "mW")),
    "band": lambda band: notation(digits.frequency(band.low_mhz, band.high_mhz)),
    "notation": notation,
    "symbols": symbols,
    "css_string": css_string,
    "in_pairs": in_pairs,
    "lines": lines,
    "sentence": sentence,
    "said_once": said_once,
    "counted": "{:,}".format,
}
