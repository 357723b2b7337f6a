"""Printing that survives any console or pipe, and never reads a user's text as markup."""

import codecs
import io
import sys
import unicodedata
from collections.abc import Iterable, Sequence

from rfexposure.device.errors import Problem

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


def tell(message: str) -> None:
    """Anything that is not a result."""
    print(message, file=sys.stderr)


def tell_problems(problems: Iterable[Problem]) -> None:
    for problem in problems:
        tell(str(problem))


def print_table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, padding=(0, 0, 0, 2), header_style="bold")
    for heading in head:
        table.add_column(heading, overflow="fold")
    for row in rows:
        table.add_row(*(Text(cell, style="bold red" if cell == "FAIL" else "") for cell in row))
    if sys.stdout.isatty():
        Console().print(table)
        return
    text = io.StringIO()
    Console(file=text, width=500, color_system=None).print(table)
    print("\n".join(line.rstrip() for line in text.getvalue().splitlines()))
