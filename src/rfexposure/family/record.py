"""The build record, format 1: for each device, which bytes we wrote and from what."""

import json
import os
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from rfexposure.family.plan import Key, Options

FORMAT = 1
FOLDER = ".rfexposure"


@dataclass(frozen=True)
class Record:
    source: str | None = None
    options: Options = field(default_factory=Options)
    outputs: dict[str, dict[str, Key]] = field(default_factory=dict)
    """By file name and then by SHA-256. While a file is being replaced it has two entries."""

    def dumps(self, out: Path) -> bytes:
        options = replace(self.options, templates=_from(out, self.options.templates))
        content = {
            "source": _from(out, self.source),
            "options": asdict(options),
            "outputs": self.outputs,
        }
        return json.dumps({"format": FORMAT, **content}, indent=1, sort_keys=True).encode()


def record_path(out: Path, stem: str) -> Path:
    return out / FOLDER / f"{stem}.json"


def read_record(out: Path, stem: str) -> Record:
    """An unreadable record counts as none, which protects every file that it covered."""
    try:
        stored: Any = json.loads(record_path(out, stem).read_bytes())
        if stored["format"] != FORMAT:
            return Record()
        options = stored["options"]
        return Record(
            _at(out, stored["source"]),
            Options(
                tuple(options["formats"]),
                options["split"],
                _at(out, options["templates"]),
                options["engine"],
            ),
            {
                name: {sha: dict(key) for sha, key in keys.items()}
                for name, keys in stored["outputs"].items()
            },
        )
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return Record()


def _from(out: Path, path: str | None) -> str | None:
    """Relative to the output folder, so that a project can move."""
    if path is None:
        return None
    try:
        return Path(os.path.relpath(path, out)).as_posix()
    except ValueError:  # On another drive.
        return os.path.abspath(path)


def _at(out: Path, path: str | None) -> str | None:
    return None if path is None else os.path.normpath(out / path)
