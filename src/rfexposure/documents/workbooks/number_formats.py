"""A workbook's value with what its number format adds to the meaning: a unit, a sign, a scale.

The digits stay those that are stored, since a format that rounds them changes no meaning.
"""

import re
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

from rfexposure.documents.sheets import PLAIN, Look

# ECMA-376, 18.8.31. Padding and fill, brackets, text in quotes or escaped, and all the rest.
_TOKEN = re.compile(r'(?i)[_*].|\[[^\]]*\]|"[^"]*"|\\.|general|e[+-]|.', re.DOTALL)
_DIGITS = re.compile(r"(?i)[0#?@]|general")
_REFUSAL = "its number format shows {}; set the format to General and type the value with its unit"


@lru_cache(maxsize=256)
def _sections(number_format: str) -> tuple[tuple[str, ...], ...]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(number_format[:255]):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return tuple(map(tuple, sections))


def _literal(tokens: tuple[str, ...]) -> str:
    def shown(token: str) -> str:
        if token.startswith("["):
            return token[2:-1].partition("-")[0] if token.startswith("[$") else ""
        if token.startswith(("_", "*")) or token in (",", "."):
            return ""
        return token.strip('"') if token.startswith('"') else token[-1]

    return "".join(map(shown, tokens)).strip()


@lru_cache(maxsize=256)
def _around(section: tuple[str, ...]) -> tuple[str, tuple[str, ...], str]:
    """The text before the digits, the digits' own pattern, and the text after."""
    places = [index for index, token in enumerate(section) if _DIGITS.fullmatch(token)]
    if not places:
        return _literal(section), (), ""
    first, last = places[0], places[-1] + 1
    # A fixed denominator, as in ?/8, and the commas that divide by a thousand.
    while last < len(section) and re.fullmatch("[/,0-9]", section[last]):
        last += 1
    return _literal(section[:first]), section[first:last], _literal(section[last:])


def shown_text(value: str, number_format: str) -> tuple[str, Look]:
    sections = _sections(number_format)
    section = sections[3] if sections[3:] else sections[-1]
    if "@" not in section:
        return value, Look(is_blanked=True) if sections[3:] and not _literal(section) else PLAIN
    before, _, after = _around(section)
    return f"{before} {value} {after}".strip(), _look(after)


def _digits(value: float) -> str:
    text = f"{value:.12g}"
    # A stored number is never ambiguous, even where typed cells around it have decimal commas.
    return text + "0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _is_rounded(value: float, digits: str) -> bool:
    """Whether the digits show this value. Either mark may be the decimal one."""
    for point, others in (".", r"[,'\s]"), (",", r"[.'\s]"):
        with suppress(ArithmeticError):
            shown = Decimal(re.sub(others, "", digits).replace(point, "."))
            if abs(float(shown) - value) <= 0.5001 * 10.0 ** int(shown.as_tuple().exponent):
                return True
    return False


def _look(unit: str, is_fraction: bool = False) -> Look:
    return Look(unit=unit, is_fraction=is_fraction) if unit or is_fraction else PLAIN


def beside_shown(value: float, shown: str | None, is_percent: bool) -> tuple[str, Look]:
    """For a file that stores the text that a format made, instead of the format."""
    parts = re.fullmatch(
        r"(.*?)([-−(+]?) ?([.,]?\d(?:[\d.,'\s/]*\d)?(?:[eE][-+]\d+)?)\)?(.*)", shown or ""
    )
    if parts and not is_percent and "%" in parts[1] + parts[4]:
        # A format of several sections leaves the cell's type a plain number.
        is_percent = _is_rounded(abs(value) * 100, parts[3])
    text = _digits(value * 100 if is_percent else value)
    if not parts:
        if re.search(r"\w", shown or ""):
            return text, Look(_REFUSAL.format(f"'{shown}' in place of {text}"))
        return text + " %" * is_percent, Look(is_blanked=shown == "")
    before, sign, digits, after = (part.strip() for part in parts.groups())
    if not re.search("[/eE]", digits):
        size = abs(value) * (100 if is_percent else 1)
        # Either mark may be the decimal one.
        readings = {re.sub(r"[^\d.]", "", digits), re.sub(r"[^\d,]", "", digits).replace(",", ".")}
        if not any(r.count(".") < 2 and abs(float(r) - size) <= 0.5001 for r in readings):
            return text, Look(_REFUSAL.format(f"{digits} for {text}"))
    if value < 0 and sign in ("", "+") and re.search("[1-9]", digits):
        return text, Look(_REFUSAL.format(f"{text} without its sign"))
    return f"{before} {text} {after}".strip(), _look(after, "/" in digits)


def shown_number(value: float, number_format: str) -> tuple[str, Look]:
    sections = tuple(s for s in _sections(number_format)[:3] if "@" not in s) or (("General",),)
    index = 1 if value < 0 else 2 if value == 0 else 0
    section = sections[index if index < len(sections) else 0]
    before, pattern, after = _around(section)
    if "%" in section:
        value *= 100
    text = _digits(value)
    if any(re.match(r"\[[<>=]", token) for each in sections for token in each):
        if len({(*_around(each)[::2], "," in _around(each)[1][-1:]) for each in sections}) > 1:
            return text, Look(_REFUSAL.format("a unit that depends on the value"))
    elif value < 0 and sections[1:] and pattern:
        if not re.search(r"[-−(]", before + after):
            return text, Look(_REFUSAL.format(f"{text} without its sign"))
        before, after = (re.sub(r"^[-−(]|[-−)]$", "", side).strip() for side in (before, after))
        after = after.removeprefix(")").strip()
    if not pattern:
        if re.search(r"\w", before):
            return text, Look(_REFUSAL.format(f"'{before}' in place of {text}"))
        return text, Look(is_blanked=not before and value != 0)
    if pattern[-1] == ",":
        return text, Look(_REFUSAL.format(f"{text} in thousands"))
    return f"{before} {text} {after}".strip(), _look(after, "/" in pattern)
