"""Arguments and printing that survive any console or pipe. A user's text is never markup."""

import codecs
import glob
import io
import os
import sys
import unicodedata
from collections.abc import Iterable, Sequence

from rfexposure.inputs.errors import Problem

_MOST_FOLDED_ROWS = 300
_PLAINER = {"µ": "u", "μ": "u", "±": "+/-", "≤": "<=", "≥": ">=", "×": "x", "·": "*", "√": "sqrt "}
_PLAINER |= {"λ": "lambda", "π": "pi", "–": "-", "−": "-", "’": "'"}


def _plainer(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    unaccented = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _PLAINER.get(character) or unaccented or ascii(character)[1:-1], error.start + 1


def prepare_streams() -> None:
    codecs.register_error("plainer", _plainer)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plainer", line_buffering=True)


def arguments(typed: Sequence[str], is_windows: bool = os.name == "nt") -> list[str]:
    """A Windows shell expands nothing, so * and ? are expanded here. Brackets are not patterns."""
    if not is_windows:
        return list(typed)
    expanded = []
    for path in (os.path.expandvars(os.path.expanduser(each)) for each in typed):
        is_pattern = "*" in path or "?" in path
        found = glob.glob(path.replace("[", "[[]"), recursive=True) if is_pattern else []
        expanded += sorted(found) or [path]
    return expanded


def tell(message: str) -> None:
    """Anything that is not a result."""
    print(message, file=sys.stderr)


def tell_problems(problems: Iterable[Problem]) -> None:
    for problem in problems:
        tell(str(problem))


def print_table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Rich folds a table to the terminal's width, but takes a second for each thousand rows."""
    lines = [head, *rows]
    if sys.stdout.isatty() and len(lines) <= _MOST_FOLDED_ROWS:
        _print_folded(lines)
        return
    widths = [max(map(_width, column)) for column in zip(*lines, strict=True)]
    padded = (
        "".join(
            f"  {cell}{' ' * (width - _width(cell))}"
            for cell, width in zip(line, widths, strict=True)
        )
        for line in lines
    )
    print("\n".join(line.rstrip() for line in padded))


def _width(cell: str) -> int:
    if cell.isascii():
        return len(cell)
    return sum(
        1 + (unicodedata.east_asian_width(c) in "WF") - bool(unicodedata.combining(c)) for c in cell
    )


def _print_folded(lines: Sequence[Sequence[str]]) -> None:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, padding=(0, 0, 0, 2), header_style="bold")
    for heading in lines[0]:
        table.add_column(heading, overflow="fold")
    for row in lines[1:]:
        table.add_row(*(Text(cell, style="bold red" if cell == "FAIL" else "") for cell in row))
    Console().print(table)
