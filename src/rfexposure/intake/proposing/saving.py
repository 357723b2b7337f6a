"""Writing new files: all of them or none, and never over another."""

import os
from collections.abc import Mapping
from pathlib import Path

from rfexposure.inputs.errors import file_error


def refuse_existing(path: Path) -> None:
    if os.path.lexists(path):
        raise file_error(str(path), "it exists already and is left as it is; choose another name")


def create(files: Mapping[Path, bytes]) -> None:
    for path in files:
        refuse_existing(path)
    made: list[Path] = []
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as stream:
                made.append(path)
                stream.write(content)
    except BaseException as error:  # Ctrl-C too.
        for each in made:
            each.unlink()
        if not isinstance(error, OSError):
            raise
        message = f"it cannot be written ({error.strerror}); check the path"
        raise file_error(str(path), message) from None
