"""The build record, format 1: for each device, which bytes we wrote and from what."""

import json
import os
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from itertools import count, takewhile
from pathlib import Path
from typing import Any

from rfexposure.exhibit import FIGURE_FORMATS
from rfexposure.family.output_names import figure_name
from rfexposure.family.plan import Key, Options, Output

FORMAT = 1
FOLDER = ".rfexposure"


@dataclass(frozen=True)
class Figures:
    """How many an exhibit had. Only making its page tells, which `status` must not do."""

    count: int
    key: Key


@dataclass(frozen=True)
class Record:
    source: str | None = None
    options: Options = field(default_factory=Options)
    outputs: dict[str, dict[str, Key]] = field(default_factory=dict)
    """By file name and then by SHA-256. While a file is being replaced it has two entries."""
    figures: dict[str, Figures] = field(default_factory=dict)
    """By their name in the plan."""

    def files(self, planned: Iterable[Output]) -> list[Output]:
        """A plan's outputs as files. Figures that were never counted are taken to be one."""
        files = []
        for output in planned:
            if output.format not in FIGURE_FORMATS:
                files.append(output)
                continue
            known = self.figures.get(output.name, Figures(0, {}))
            numbers = range(1, max(known.count, known.key != output.key) + 1)
            files += [replace(output, name=figure_name(output.name, n)) for n in numbers]
        return files

    def surplus(self) -> set[str]:
        """The files of figures that an exhibit no longer has."""
        return {
            name
            for planned, known in self.figures.items()
            for name in takewhile(
                self.outputs.__contains__, (figure_name(planned, n) for n in count(known.count + 1))
            )
        }

    def dumps(self, out: Path) -> bytes:
        options = replace(self.options, templates=_from(out, self.options.templates))
        content: dict[str, object] = {
            "source": _from(out, self.source),
            "options": asdict(options),
            "outputs": self.outputs,
        }
        if self.figures:
            content["figures"] = {name: asdict(each) for name, each in self.figures.items()}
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
            {
                name: Figures(min(int(each["count"]), len(stored["outputs"])), dict(each["key"]))
                for name, each in stored.get("figures", {}).items()
            },
        )
    except (OSError, ValueError, KeyError, TypeError, AttributeError, OverflowError):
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
