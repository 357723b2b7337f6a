"""What `new` writes and prints."""

import os
from collections.abc import Sequence
from pathlib import Path

from rfexposure.cli.console import tell
from rfexposure.device.discover import as_typed
from rfexposure.device.starter import TO_MEASURE, starter
from rfexposure.documents.reports.opening import is_document, load
from rfexposure.inputs.errors import InputError
from rfexposure.intake.proposing.saving import create, refuse_existing

_NEXT = "run 'rfexposure check' or 'rfexposure build' on it."


def _new_path(file: str) -> Path:
    refuse_existing(path := Path(file.replace("\\", os.sep)))
    return path


def write_starter(file: str, table: str | None, kind: str = "bluetooth") -> None:
    path = _new_path(file)
    if table is None:
        create({path: starter(kind)})
        print(path)
        tell("Its values are examples. The exhibit is a DRAFT until you replace or confirm each.")
        if kind in TO_MEASURE:
            tell(TO_MEASURE[kind])
        tell(f"Edit it in any text editor, then {_NEXT}")
        return
    from rfexposure.cli.show_check import show_reading
    from rfexposure.intake.proposing.around_table import around_table

    made = around_table(as_typed(table), path.parent)
    create({path: made.text.encode()})
    print(path)
    show_reading(made.reading)
    for remark in made.reading.remarks:
        print(f"  warning [{remark.code}]: {remark.message}")
    lacking = f", and what the table lacks: {', '.join(made.empty_keys)}"
    tell(f"\nFill in the names and identifiers{lacking * bool(made.empty_keys)}. Then {_NEXT}")


def write_from(file: str, documents: Sequence[str], tables: Sequence[int]) -> None:
    """One spreadsheet is named where it is. All else is copied."""
    path, first = _new_path(file), as_typed(documents[0])
    if not (documents[1:] or tables or is_document(first, load(first))):
        write_starter(file, first)
        return
    from rfexposure.cli.show_read import read_all, show_unread
    from rfexposure.intake.proposing.proposal import propose

    readings, problems = read_all(documents)
    if problems:
        raise InputError(problems)
    proposal = propose(path, readings, tables)
    create(proposal.files)
    print(path, *(each for each in proposal.files if each != path), sep="\n")
    for reading in readings:
        show_unread(reading, f"Not read in {reading.file}")
    for note in proposal.notes:
        print(f"\n  {note}")
    lacking = f"Type each value that is marked FILL IN: {', '.join(proposal.to_fill)}. "
    compare = "Compare the values with the pages that the file names"
    tell(f"\n{lacking * bool(proposal.to_fill)}{compare}. Then {_NEXT}")
