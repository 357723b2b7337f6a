"""What `new` writes and prints."""

import os
from pathlib import Path

from rfexposure.cli.console import tell
from rfexposure.device.starter import TO_MEASURE, starter
from rfexposure.inputs.errors import file_error

_NEXT = "run 'rfexposure check' or 'rfexposure build' on it."


def write_starter(file: str, table: str | None, kind: str = "bluetooth") -> None:
    path = Path(file.replace("\\", os.sep))
    if os.path.lexists(path):
        raise file_error(str(path), "it exists already and is left as it is; choose another name")
    if table is None:
        _create(path, starter(kind))
        print(path)
        tell("Its values are examples. The exhibit is a DRAFT until you replace or confirm each.")
        if kind in TO_MEASURE:
            tell(TO_MEASURE[kind])
        tell(f"Edit it in any text editor, then {_NEXT}")
        return
    from rfexposure.cli.around_table import around_table
    from rfexposure.cli.show_check import show_reading
    from rfexposure.device.discover import as_typed

    made = around_table(as_typed(table), path.parent)
    _create(path, made.text.encode())
    print(path)
    show_reading(made.reading)
    for remark in made.reading.remarks:
        print(f"  warning [{remark.code}]: {remark.message}")
    lacking = f", and what the table lacks: {', '.join(made.empty_keys)}"
    tell(f"\nFill in the names and identifiers{lacking * bool(made.empty_keys)}. Then {_NEXT}")


def _create(path: Path, content: bytes) -> None:
    is_created = False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as stream:
            is_created = True
            stream.write(content)
    except OSError as error:
        if is_created:
            path.unlink()
        message = f"it cannot be written ({error.strerror}); check the path"
        raise file_error(str(path), message) from None
