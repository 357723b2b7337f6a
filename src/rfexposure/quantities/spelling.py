"""The many ways to type one number and one unit. Every refusal is a ValueError."""

import re
import unicodedata
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache
from typing import TypeVar

from rfexposure.quantities.quoting import quoted

T = TypeVar("T")

_LONGEST = 120
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("−–—―‐‑‒﹣ー", "-")
    | dict.fromkeys("〜∼", "~")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\u00ad\ufeff")
    | {"μ": "u", "Μ": "M", "’": "'", "”": '"', "≧": "≥", "⩾": "≥", "≦": "≤", "⩽": "≤"}
)
_NUMBER = re.compile(r"([+-]?) ?([.,]?[0-9](?:[0-9.,']| (?=[0-9]))*)(?:[eE]([+-]?[0-9]+))? ?(.*)")
_GROUPED = r"[1-9][0-9]{0,2}(?:%s[0-9]{3})+"


@lru_cache(maxsize=4096)  # The cells of a long table repeat.
def tidy(text: str) -> str:
    """Fold full-width and composed characters, dashes and spaces into their plain forms."""
    if len(text) > _LONGEST:
        raise ValueError(f"{quoted(text)} is too long for a quantity; type one number and its unit")
    text = re.sub(
        r"\s*[x×*·]\s*10(?:\^([-−–+]?[0-9]+)|([⁻⁺]?[⁰¹²³⁴-⁹]+))",
        lambda match: "e" + (match[1] or match[2].translate(_RAISED)),
        text,
    )
    text = re.sub(r"(?<=[mM])(²|\^2)", "2", text).replace("″", '"')
    # Folding would turn the footnote in `20¹ mW` into a digit.
    if stray := next((c for c in text if unicodedata.category(c) == "No"), None):
        raise ValueError(
            f"{quoted(text)} holds '{stray}'; type plain digits, with no footnote mark"
        )
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES).split())
    return re.sub(r"\+ ?/? ?-(?! ?[0-9.,]+ ?/)", "±", text).replace(">=", "≥").replace("<=", "≤")


def split(text: str, example: str) -> tuple[Decimal, str]:
    """The number at the start of tidied text, and whatever follows it."""
    match = _NUMBER.fullmatch(text)
    if not match:
        raise ValueError(f"{quoted(text)} is not a number; type it like {example}")
    sign, digits, exponent, rest = match.groups()
    power = max(-999, min(999, int(exponent or 0)))
    return Decimal(f"{sign}{_plain_digits(digits)}e{power}"), rest


def _plain_digits(digits: str) -> str:
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        raise ValueError(
            f"the comma in {digits} could mean {digits.replace(',', '')} or "
            f"{digits.replace(',', '.')}; type the one you mean"
        )
    if re.fullmatch(r"[0-9]*[.,]?[0-9]*", digits):
        return digits.replace(",", ".")
    for group, point in ((" ", "[.,]"), ("'", "[.,]"), (",", r"\."), (r"\.", ",")):
        if match := re.fullmatch(f"({_GROUPED % group})(?:{point}([0-9]+))?", digits):
            return f"{re.sub('[^0-9]', '', match[1])}.{match[2] or 0}"
    raise ValueError(f"{quoted(digits)} is not one number; type a single value")


def unit_key(typed: str) -> str:
    """A unit without its spaces, brackets and letter case."""
    return re.sub(r"[ ()\[\]]|\.$", "", typed).lower()


def unit(typed: str, units: Mapping[str, T], example: str) -> T:
    """Look a unit up in any letter case, except where the case says milli or mega."""
    key = unit_key(typed)
    if not key:
        raise ValueError(f"the unit is missing; type it like {example}")
    if key not in units:
        if "±" in key:
            raise ValueError(f"a tolerance is not read here; type the worst case, like {example}")
        raise ValueError(f"{quoted(typed)} is not a unit for this key; type it like {example}")
    bare = typed.lstrip("([ ")
    if re.match(r"M(?:[WwVvAa](?![a-z])|s$|S$)", bare):
        raise ValueError(f"a capital M in {quoted(typed)} means mega; for milli type m{bare[1:]}")
    if bare.startswith("mH"):
        raise ValueError(f"a small m in {quoted(typed)} means milli; for megahertz type MHz")
    return units[key]


def prefixed(symbol: str, names: str, **scales: str) -> dict[str, Decimal]:
    """A unit with some of its SI prefixes, as symbols and spelled out in full."""
    letters = {"giga": "g", "mega": "m", "kilo": "k", "one": "", "centi": "c", "milli": "m"}
    letters |= {"micro": "u", "nano": "n", "pico": "p"}
    units = {}
    for prefix, scale in scales.items():
        units[letters[prefix] + symbol] = Decimal(scale)
        for name in names.split():
            for ending in ("", "s"):
                units[prefix.removeprefix("one") + name + ending] = Decimal(scale)
    return units


@lru_cache(maxsize=4096)
def word(typed: str) -> str:
    """A key or a choice, less its letter case, spaces and hyphens."""
    return re.sub(r"[\s_\-‐-―−/]+", "", unicodedata.normalize("NFKC", typed).casefold())
