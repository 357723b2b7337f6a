"""What `read` prints."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict

from rfexposure.cli.console import print_table, tell, tell_problems
from rfexposure.device.discover import as_typed
from rfexposure.documents.reports.model import Progress
from rfexposure.inputs.errors import InputError, Problem
from rfexposure.intake.as_json import entry_of
from rfexposure.intake.reading import PowerTable, Reading, numbered_on, read_file, unread_by_reason
from rfexposure.intake.wording import pages_in_words, printable

_QUIET_SECONDS = 1
_LOGGED_SECONDS = 5


def read_all(files: Sequence[str]) -> tuple[list[Reading], list[Problem]]:
    readings, problems = [], list[Problem]()
    for file in dict.fromkeys(map(as_typed, files)):
        try:
            with page_counter(file) as progress:
                readings.append(read_file(file, progress))
        except InputError as error:
            problems += error.problems
    return numbered_on(readings), problems


@contextmanager
def page_counter(file: str) -> Iterator[Progress]:
    """One line that is written over on a terminal, and a line every few seconds in a log."""
    is_terminal, width = sys.stderr.isatty(), 0
    due = time.monotonic() + (_QUIET_SECONDS if is_terminal else _LOGGED_SECONDS)

    def show(done: int, total: int) -> None:
        nonlocal due, width
        if time.monotonic() < due:
            return
        line = f"Reading {printable(file)[-40:]}: {done} of {total} pages"
        if is_terminal:
            width = max(width, len(line))
            print(f"\r{line:{width}}", end="", file=sys.stderr, flush=True)
        else:
            due = time.monotonic() + _LOGGED_SECONDS
            tell(line)

    try:
        yield show
    finally:
        print(f"\r{'':{width}}\r" * bool(width), end="", file=sys.stderr, flush=True)


def read_and_show(files: Sequence[str], as_json: bool) -> list[Problem]:
    readings, problems = read_all(files)
    if as_json:
        from rfexposure.assessment.as_json import dumps

        documents, errors = list(map(entry_of, readings)), list(map(asdict, problems))
        sys.stdout.write(dumps({"documents": documents, "errors": errors}))
    else:
        for reading in readings:
            _show(reading)
    tell_problems(problems)
    return problems


def _show(reading: Reading) -> None:
    count = len(reading.tables)
    print(f"{printable(reading.file)}: {count or 'no'} table{'s' * (count != 1)} of output power")
    pages: dict[tuple[str, str], set[int]] = {}
    for fact in sorted(reading.facts, key=lambda fact: fact.key):
        value = printable(fact.value) + " (doubtful)" * (not fact.is_sure)
        pages.setdefault((fact.key, value), set()).update(filter(None, [fact.page]))
    if pages:
        print()
        rows = ((*fact, pages_in_words(where)) for fact, where in pages.items())
        print_table(("Fact", "As printed", "Where"), rows)
    for table in reading.tables:
        _show_table(table)
    show_unread(reading, "Not read")
    print()


def _show_table(table: PowerTable) -> None:
    found = table.found
    where = pages_in_words(table.row_pages.values()) or table.sheet.name
    name = ", ".join(filter(None, (f"Table {table.number}", where, found.title)))
    print(f"\n  {printable(name)}")
    if found.problem:
        print(f"  It may hold output power, but could not be read: {printable(found.problem)}")
        return
    print_table(("Column", "Read as"), (list(map(printable, pair)) for pair in found.columns))
    head = ("Radio", "Mode", "MHz", "Conducted dBm", "EIRP dBm", "ERP dBm")
    rows = [
        [
            printable(row.radio),
            printable(row.mode),
            "" if row.frequency_mhz is None else f"{row.frequency_mhz:.8g}",
            *(
                "" if p is None else f"{p:.2f}"
                for p in (row.conducted_dbm, row.eirp_dbm, row.erp_dbm)
            ),
        ]
        for row in found.rows
    ]
    shown = [index for index in range(len(head)) if any(row[index] for row in rows)]
    print()
    print_table([head[i] for i in shown], ([row[i] or "-" for i in shown] for row in rows))
    for remark in table.remarks:
        print(f"  warning [{remark.code}]: {printable(remark.message)}")


def show_unread(reading: Reading, heading: str) -> None:
    if reading.unread:
        print(f"\n  {printable(heading)}. Look at these pages, as a missed radio is never judged.")
    for reason, pages in unread_by_reason(reading).items():
        print(f"    {pages_in_words(pages)}: {reason}")
