"""A table as text: CSV, Markdown, or pasted from Word, a web page or a PDF."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice

from rfexposure.device import limits
from rfexposure.device.errors import file_error
from rfexposure.device.tables.formats.sheets import Preview, Sheet, filled_rows, preview

Lines = Iterator[tuple[int, list[str]]]
_BROKEN_LINES = 60
_MOST = limits.TABLE_COLUMNS + 1


def read_delimited(file: str, text: str) -> Iterator[Preview]:
    """One preview for each way to split the text."""
    start = text[:100_000]
    ways: list[Callable[[], Lines]] = [
        partial(_split, file, text, mark) for mark in ";\t," if mark in start
    ]
    if "\t" in start:
        ways.append(partial(_rejoined, text))
    if "|" in start:
        ways.append(partial(_markdown, text))
    if "\t" not in start:
        ways.append(partial(_aligned, text))
    for way in ways:
        yield preview(None, way(), partial(_whole, file, way))


def _whole(file: str, way: Callable[[], Lines]) -> Sheet:
    return Sheet(None, filled_rows(file, way()))


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Without the fences round a block that was copied from a chat or a wiki."""
    lines = enumerate((line.rstrip("\n") for line in io.StringIO(text)), 1)
    return ((number, "" if line.startswith("```") else line) for number, line in lines)


def _split(file: str, text: str, mark: str) -> Lines:
    lines = (f"{line}\n" for _, line in _lines(text))
    reader = csv.reader(lines, delimiter=mark, skipinitialspace=True)
    try:
        yield from enumerate(reader, 1)
    except csv.Error:
        message = "a cell is over the limit of 131,072 characters; look for a quote left open"
        raise file_error(file, message, reader.line_num) from None


def _markdown(text: str) -> Lines:
    for number, line in _lines(text):
        is_rule = re.fullmatch(r"[\s|:+=-]*", line)
        cells = re.split(
            r"(?<!\\)\|", "" if is_rule else line.strip().removeprefix("|"), maxsplit=_MOST
        )
        yield (
            number,
            [re.sub(r"\*\*|`|\\(?=\W)", "", re.sub(r"(?i)<br ?/?>", " ", c)) for c in cells],
        )


def _aligned(text: str) -> Lines:
    for number, line in _lines(text):
        is_rule = re.fullmatch(r"[\s=-]*", line)
        yield number, [] if is_rule else re.split(r"\s{2,}", line.strip(), maxsplit=_MOST)


def _rejoined(text: str) -> Lines:
    """Word pastes a line break inside a heading as it is, which cuts the header into pieces."""
    lines = ((number, line.split("\t", _MOST)) for number, line in _lines(text))
    top = list(islice(lines, _BROKEN_LINES))
    numeric = (i for i, (_, cells) in enumerate(top) if sum(c[:1].isdigit() for c in cells) > 1)
    first = start = next(numeric, 0)
    header: list[str] = []
    while start and len(header) < len(top[first][1]):
        start -= 1
        *cells, last = top[start][1]
        header = [*cells, " ".join([last, *header[:1]]), *header[1:]]
    if header and len(header) == len(top[first][1]):
        # The first heading can be broken too, which leaves its start on a line of its own.
        if start and re.match(r"[(\[]", header[0]) and not top[start - 1][1][1:]:
            start -= 1
            header[0] = f"{top[start][1][0]} {header[0]}"
        top[start:first] = [(top[start][0], header)]
    return chain(top, lines)
