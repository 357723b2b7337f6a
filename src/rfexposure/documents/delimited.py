"""A table as text: CSV, Markdown, or pasted from Word, a web page or a PDF."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice, pairwise

from rfexposure.documents.sheets import Preview, Sheet, filled_rows, preview
from rfexposure.inputs import limits
from rfexposure.inputs.errors import file_error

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
        ways += partial(_aligned, text), partial(_form, text), partial(_stacked, text)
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
    """Cells stand two or more spaces apart. A short line is placed by where its cells stand."""
    lines = (
        (number, [] if re.fullmatch(r"[\s=-]*", line) else _runs(line))
        for number, line in _lines(text)
    )
    top = list(islice(lines, _BROKEN_LINES))
    columns = _column_spans([runs for _, runs in top])
    for number, runs in chain(top, lines):
        places = [_place(run, columns) for run in runs] if len(runs) < len(columns) else []
        if places and None not in places and places == sorted(set(places), key=lambda p: p or 0):
            placed = dict(zip(places, runs, strict=True))
            yield number, [placed[i][0] if i in placed else "" for i in range(len(columns))]
        else:
            yield number, [run[0] for run in runs]


def _runs(line: str) -> list[re.Match[str]]:
    return list(islice(re.finditer(r"\S+(?: \S+)*", line), _MOST))


def _column_spans(lines: list[list[re.Match[str]]]) -> list[tuple[int, int]]:
    """None unless the longest lines stand in columns, padded with spaces."""
    most = max(map(len, lines), default=0)
    full = [runs for runs in lines if len(runs) == most]
    spans = [
        (min(run.start() for run in column), max(run.end() for run in column))
        for column in zip(*full, strict=True)
    ]
    gaps = {right.start() - left.end() for runs in full for left, right in pairwise(runs)}
    is_apart = all(left[1] < right[0] for left, right in pairwise(spans))
    return spans if is_apart and len(gaps) > 1 else []


def _place(run: re.Match[str], columns: list[tuple[int, int]]) -> int | None:
    touched = (
        i for i, (start, end) in enumerate(columns) if run.start() < end and start < run.end()
    )
    return next(touched, None)


def _form(text: str) -> Lines:
    """A calculation sheet, with one `quantity: value (unit)` on each line."""
    for number, line in _lines(text):
        label, *rest = re.split(r"[:=：]\s*(?=[-+−]?[.,]?\d)", line, maxsplit=1)
        unit = re.search(r"(?<=\d) ?\(([^\d()][^()]*)\)\s*$", rest[0]) if rest else None
        yield number, [f"{label} ({unit[1]})", rest[0][: unit.start()]] if unit else [label, *rest]


def _stacked(text: str) -> Lines:
    """One cell to a line, as some web pages copy. It is read only if every row has one shape."""
    most = limits.TABLE_ROWS * limits.TABLE_COLUMNS
    if text.count("\n") > most or re.search(r"\d[,;|] ?\d+[,;|]|\d  +\d", text[:10_000]):
        return
    cells = [(number, line.strip()) for number, line in _lines(text) if line.strip()]
    shape = [bool(re.fullmatch(r"[-+−±]?\d[\d.,±~– -]*", cell)) for _, cell in cells]
    for width in range(2, min(shape.index(True) if any(shape) else 0, _MOST) + 1):
        body = shape[width:]
        if len(shape) % width == 0 and body == body[:width] * (len(body) // width):
            for start in range(0, len(cells), width):
                yield cells[start][0], [cell for _, cell in cells[start : start + width]]
            return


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
