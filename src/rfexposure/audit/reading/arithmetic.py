"""The arithmetic of a worked line, such as (1.5 mW/5mm) x √2.25. Nothing is ever executed."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from rfexposure.audit.reading.units import NUMBER, UNIT, Measure, Unit, number_in, unit_named

_TOKEN = re.compile(
    rf"(?P<number>{NUMBER})(?: {{0,3}}(?P<unit>{UNIT})| ?\((?P<bracketed>{UNIT})\))?"
    r"(?: ?@ ?\d+ ?m\b)?|(?i:(?P<name>log ?10(?= ?\()|log|lg|sqrt|max|min|pi)(?![a-z]))"
    r"|(?P<times>(?<![A-Za-z]{2})[xX](?![a-km-oqrt-zA-Z])|(?<=[Wmz])x|[×*])"
    r"|(?P<sign>[-+/^√π,()\[\]{}])|(?P<word>[^\W\d]\w*|\S)"
)
_FUNCTIONS: dict[str, Callable[[float], float]] = {"log": math.log10, "√": math.sqrt}
_SPELT = {"lg": "log", "sqrt": "√", "pi": "π", "[": "(", "{": "(", "]": ")", "}": ")"}
_OPERATORS = ("+", "-", "×", "/", "^")
_SI = {Measure.POWER: 1e-3, Measure.LENGTH: 1e-2}
_MOST_TOKENS = 120
_ERRORS = (ValueError, ArithmeticError, IndexError, RecursionError)


@dataclass(frozen=True)
class Token:
    symbol: str
    """# for a number, and ? for anything that has no place in arithmetic."""
    start: int
    end: int
    number: float = 0
    half: float = 0
    unit: Unit | None = None


@dataclass(frozen=True)
class Worked:
    text: str
    tokens: tuple[Token, ...]
    value: float
    is_whole: bool
    """Nothing before it may be a part of it, as the top of a stacked fraction would be."""
    unit: Unit | None = None
    """That of the first figure after it."""

    @property
    def operands(self) -> list[Token]:
        return [token for token in self.tokens if token.symbol == "#"]

    def has(self, *symbols: str) -> bool:
        return any(token.symbol in symbols for token in self.tokens)

    def rounding(self) -> float:
        """How far the rounding of its operands can move it. Whole numbers are taken as exact."""
        moved = (
            self._changed(lambda t: t.number + t.half, at)
            for at, token in enumerate(self.tokens)
            if 0 < token.half < 0.5 or (token.half and token.number >= 100)
        )
        return sum(abs(value - self.value) for value in moved if value is not None)

    def in_like_units(self) -> Iterator[float]:
        """With every operand in base units, and then in SI units. Each is given in base units."""
        for scales in {}, _SI:

            def converted(token: Token, scales: dict[Measure, float] = scales) -> float:
                unit = token.unit
                return (
                    unit.to_base(token.number) * scales.get(unit.measure, 1)
                    if unit
                    else token.number
                )

            if self.unit and (value := self._changed(converted)) is not None:
                yield value / scales.get(self.unit.measure, 1)

    def as_meant(self) -> Iterator[float]:
        """With all that follows a / under it, as people write P/4×π×R²."""
        with suppress(*_ERRORS):
            yield _Parser(self.tokens, divides_by_rest=True).whole()

    def with_whole_operand(self) -> Iterator[float]:
        """A rule may have the power rounded before it is used."""
        first = self.tokens.index(self.operands[0])
        if value := self._changed(lambda token: math.floor(token.number + 0.5), first):
            yield value

    def with_a_sign_lost(self) -> Iterator[float]:
        """A copy often loses a root, a π or the raising of a 2."""
        if not self.has("π") and any(token.number == 4 for token in self.tokens):
            yield from (self.value * math.pi, self.value / math.pi)
        changes: list[Callable[[Token], float]] = [
            lambda t: (t.number // 10) ** 2 if t.number % 10 == 2 else t.number,
            lambda t: 10 ** (t.number - 100) if 100 < t.number < 110 else t.number,
        ]
        if not self.has("√"):
            yield math.sqrt(abs(self.value))
            changes.append(lambda t: math.sqrt(t.number))
        for at, token in enumerate(self.tokens):
            for change in changes if token.symbol == "#" else ():
                if (value := self._changed(change, at)) is not None:
                    yield value

    def _changed(self, change: Callable[[Token], float], only: int | None = None) -> float | None:
        tokens = [
            replace(token, number=change(token)) if only in (None, at) else token
            for at, token in enumerate(self.tokens)
        ]
        return _value_of(tokens)


def ending_in(text: str) -> Worked | None:
    """The longest calculation at the end of some text that stands before an equals sign."""
    last = re.search(rf"(?<=\)) ?({UNIT})\s*$", text[-30:])
    tokens = list(_tokens(text[: -len(last[0])] if last else text))[-_MOST_TOKENS:]
    if last:
        tokens[-1] = replace(tokens[-1], unit=unit_named(last[1]))
    first = max((at + 1 for at, token in enumerate(tokens) if token.symbol == "?"), default=0)
    first = max(
        (at + 1 for at in range(first, len(tokens)) if _ends_line(text, tokens, at)), default=first
    )
    for start in first, *(at + 1 for at in range(first, len(tokens)) if tokens[at].symbol == ","):
        rest = tokens[start:]
        is_calculation = any(t.symbol in (*_OPERATORS, *_FUNCTIONS, "max", "min") for t in rest[1:])
        if not (is_calculation or (rest[1:] and rest[0].symbol in (*_FUNCTIONS, "max", "min"))):
            return None
        if (value := _value_of(rest)) is not None:
            before = text[: rest[0].start]
            if _is_range(rest) or (rest[0].symbol in _OPERATORS and re.search(r"\w *$", before)):
                return None
            has_both_parts = rest[0].symbol == "(" and {"/", "√"} <= {t.symbol for t in rest}
            is_start = _is_start(before) or (has_both_parts and before.endswith("\n"))
            is_whole = is_start and not _has_bare_product(rest)
            return Worked(" ".join(text[rest[0].start :].split()), tuple(rest), value, is_whole)
    return None


def _ends_line(text: str, tokens: list[Token], at: int) -> bool:
    """Where the arithmetic cannot be going on in the next."""
    if at + 1 == len(tokens) or tokens[at + 1].symbol in (*_OPERATORS, "log", ")"):
        return False
    return tokens[at].symbol in "#)" and "\n" in text[tokens[at].end : tokens[at + 1].start]


def _is_range(tokens: Sequence[Token]) -> bool:
    unit = tokens[-1].unit
    is_frequency = unit is not None and unit.measure is Measure.FREQUENCY
    return is_frequency and [token.symbol for token in tokens] == ["#", "-", "#"]


def _is_start(before: str) -> bool:
    if not before.strip():
        return True
    if before.rstrip(" \t").endswith("\n"):
        line = before.rstrip().rpartition("\n")[2]
        return bool(re.search(r"[A-Za-z]{4}|[<≤:]|^$", line)) or "\n\n" in before[-8:]
    return bool(re.search(r"(?:[:;,]|\b[A-Za-z]{2,}\s)\s*$", before))


def _has_bare_product(tokens: Sequence[Token]) -> bool:
    """10(3/20) is more likely a power that has lost its raising."""
    return any(a.symbol in "#)" and b.symbol == "(" for a, b in pairwise(tokens))


def _tokens(text: str) -> Iterator[Token]:
    for match in _TOKEN.finditer(text, max(0, len(text) - 600)):
        if match["number"]:
            name = match["unit"] or match["bracketed"]
            unit = unit_named(name) if name else None
            yield Token("#", *match.span(), *number_in(match["number"]), unit)
        else:
            typed = re.sub(r" ?10", "", (match["name"] or match["sign"] or "?").lower())
            yield Token("×" if match["times"] else _SPELT.get(typed, typed), *match.span())


def _value_of(tokens: Sequence[Token]) -> float | None:
    try:
        value = _Parser(tokens).whole()
    except _ERRORS:
        return None
    return value if abs(value) < 1e30 else None


class _Parser:
    def __init__(self, tokens: Sequence[Token], divides_by_rest: bool = False) -> None:
        self.tokens, self.at, self.divides_by_rest = tokens, 0, divides_by_rest

    def whole(self) -> float:
        value = self._sum()
        if self.at < len(self.tokens):
            raise ValueError
        return value

    def _next(self) -> str:
        return self.tokens[self.at].symbol if self.at < len(self.tokens) else "end"

    def _takes(self, *symbols: str) -> str:
        symbol = self._next() if self._next() in symbols else ""
        self.at += bool(symbol)
        return symbol

    def _sum(self) -> float:
        value = self._product()
        while sign := self._takes("+", "-"):
            value += self._product() * (1 if sign == "+" else -1)
        return value

    def _product(self) -> float:
        value = self._adjacent()
        while sign := self._takes("×", "/"):
            if sign == "×":
                value *= self._adjacent()
            else:
                value /= self._product() if self.divides_by_rest else self._adjacent()
        return value

    def _adjacent(self) -> float:
        """Factors with no sign between them, as in 4π and 10 log 2, bind first."""
        value = self._power()
        while self._next() in ("π", "(", *_FUNCTIONS) or (
            self._next() == "#" and self.tokens[self.at - 1].symbol == "π"
        ):
            value *= self._power()
        return value

    def _power(self) -> float:
        if sign := self._takes("+", "-"):
            return self._power() * (1 if sign == "+" else -1)
        value = self._atom()
        return math.pow(value, self._power()) if self._takes("^") else value

    def _atom(self) -> float:
        token = self.tokens[self.at]
        self.at += 1
        if token.symbol in ("#", "π"):
            return math.pi if token.symbol == "π" else token.number
        if token.symbol in _FUNCTIONS:
            return _FUNCTIONS[token.symbol](self._atom())
        is_choice = token.symbol in ("max", "min")
        if not (self._takes("(") if is_choice else token.symbol == "("):
            raise ValueError
        values = [self._sum()]
        while is_choice and self._takes(","):
            values.append(self._sum())
        if not self._takes(")"):
            raise ValueError
        return min(values) if token.symbol == "min" else max(values)
