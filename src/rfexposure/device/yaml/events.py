"""The one parser, for the reader and the editor alike, and the slips of layout that it forgives.

Every value keeps its line and column. Inside a value only spaces that lead a line can change.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import yaml

from rfexposure.device.yaml.advice import syntax_error
from rfexposure.inputs.limits import NESTING

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
BREAKS = "\r\n\x85\u2028\u2029"
_WIDE = "\u00a0\u2007\u2009\u202f"


class Places:
    """Where the parser's marks are in a text. Their own `index` may count bytes."""

    def __init__(self, text: str) -> None:
        breaks = re.finditer(f"[{BREAKS}]", text)
        self.starts = [0, *(each.end() for each in breaks), len(text)]

    def of(self, mark: Any) -> int:
        return int(self.starts[mark.line] + mark.column)


def events_of(text: str, file: str) -> Iterator[Any]:
    """Of a text with plain line ends. A slip in the syntax is an InputError."""
    text = re.sub(f"(?m)^[ \t{_WIDE}]+$", "", text)
    if (tidied := _tidied(text)) != text:
        text = _with_values_as_typed(tidied, text)
    try:
        yield from yaml.parse(text, Loader=_LOADER)
    except yaml.YAMLError as error:
        raise syntax_error(error, text, file) from None


def _tidied(text: str) -> str:
    """Of the same length. YAML knows neither a tab before a comment nor Word's wide spaces."""
    text = re.sub(
        f"(?m)^[ {_WIDE}-]*[{_WIDE}]|:[ {_WIDE}]*[{_WIDE}]",
        lambda match: re.sub(f"[{_WIDE}]", " ", match[0]),
        text,
    )
    # The comment starts at the tab. Spaces in its place could indent it into a block of text.
    return re.sub(f"(?m)^( *)\t(?=[ \t{_WIDE}]*#)", r"\1#", text)


def _with_values_as_typed(tidied: str, typed: str) -> str:
    """Only the parser can tell where the values are, so it reads the tidied text for that."""
    places, pieces, done, depth = Places(tidied), [], 0, 0
    with suppress(yaml.YAMLError):  # The second reading meets it too.
        for event in yaml.parse(tidied, Loader=_LOADER):
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > NESTING:
                break
            if isinstance(event, yaml.ScalarEvent):
                start, end = places.of(event.start_mark), places.of(event.end_mark)
                if tidied[start:end] != typed[start:end]:
                    value = _as_typed(tidied[start:end], typed[start:end], event.style)
                    pieces += [tidied[done:start], value]
                    done = end
    return "".join([*pieces, tidied[done:]])


def _as_typed(tidied: str, typed: str, style: str | None) -> str:
    """One value, but for its indentation."""
    (_, *lines), (first, *rest) = tidied.split("\n"), typed.split("\n")
    indents = [len(line) - len(line.lstrip(" ")) for line in lines]
    if style in ("|", ">"):
        least = min((n for n, line in zip(indents, lines, strict=True) if line.strip()), default=0)
        indents = [min(indent, least) for indent in indents]
    return "\n".join([first, *(" " * n + line[n:] for n, line in zip(indents, rest, strict=True))])
