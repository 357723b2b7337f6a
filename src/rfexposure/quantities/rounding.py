"""What a typed number may have been before it was rounded, and one value typed in two units."""

import contextlib
import re
from collections.abc import Callable
from decimal import Decimal

from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import split

Parse = Callable[[str], float]
Span = tuple[float, float]

_TWICE = re.compile(
    r"(.*?[0-9][^(\[=]*?) ?(?:[(\[] ?[=≈~]? ?|= ?|(?<=[A-Za-z]) ?/ ?)([+-]?[.0-9][^()]*?)[)\]]?"
)


def span(text: str, parse: Parse) -> Span:
    """The least and the greatest value that round to this text."""
    number, rest = split(text, "a number and its unit")
    half = Decimal(5).scaleb(int(number.as_tuple().exponent) - 1)
    ends = []
    for end in number - half, number, number + half:
        with contextlib.suppress(ValueError):  # Out of range, as -0.5 mW is.
            ends.append(parse(f"{end:f} {rest}"))
    if not ends:
        parse(text)
    # A power printed as 0.00 mW may be any small one.
    return min(ends) if len(ends) > 1 else 0, max(ends)


def overlap(first: Span, second: Span) -> bool:
    slack = 1e-9 * max(map(abs, (*first, *second)))
    return first[0] <= second[1] + slack and second[0] <= first[1] + slack


def either(
    text: str, parse: Parse, safer: Callable[[float, float], float], bare: str = ""
) -> float:
    """`27.03 dBm (505 mW)`: the two must agree. `bare` is the unit of one that has none."""
    both = _TWICE.fullmatch(text)
    if not both:
        return parse(text)
    first, second = both[1], both[2]
    if bare and re.search("[A-Za-z]{2}", text):
        first, second = (
            t if re.search("[A-Za-z]{2}", t) else f"{t} {bare}" for t in (first, second)
        )
    values = parse(first), parse(second)
    if not overlap(span(first, parse), span(second, parse)):
        raise ValueError(
            f"{quoted(both[1])} and {quoted(both[2])} are not the same; keep the right one"
        )
    return safer(*values)
