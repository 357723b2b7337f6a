"""Run a build again whenever a file that it could read is saved."""

import contextlib
import os
from collections.abc import Callable, Sequence
from pathlib import Path

import watchfiles

from rfexposure.assessment.load import load_through
from rfexposure.device.discover import PathLike, discover
from rfexposure.exhibit.template_files import files_under
from rfexposure.inputs.errors import InputError
from rfexposure.inputs.files import read_disk


def watch(paths: Sequence[PathLike], templates: str | None, run: Callable[[], object]) -> None:
    """Until interrupted. Folders are watched, since editors save by replacing a file."""
    seen: dict[Path, object] | None = None
    while True:
        folders = _folders(paths, templates, _inputs(paths, templates))
        # The watcher is running from its first event on, so a save during a build is not lost.
        events = watchfiles.watch(
            *folders, watch_filter=None, recursive=False, rust_timeout=200, yield_on_timeout=True
        )
        with contextlib.closing(events), contextlib.suppress(FileNotFoundError):
            for count, changes in enumerate(events):
                if count and not changes:
                    continue
                inputs = _inputs(paths, templates)
                if inputs != seen:
                    seen = inputs
                    run()
                if _folders(paths, templates, inputs) != folders:
                    break


def _inputs(paths: Sequence[PathLike], templates: str | None) -> dict[Path, object]:
    """A hash of every file that the devices name, those that are missing included."""
    hashes: dict[Path, object] = {}

    def read(file: str, most_bytes: int) -> bytes:
        hashes[Path(file)] = None
        data = read_disk(file, most_bytes)
        hashes[Path(file)] = hash(data)
        return data

    for target in discover(paths)[0]:
        with contextlib.suppress(InputError):
            load_through(target.file, read)
    for file in files_under(Path(templates)) if templates else ():
        with contextlib.suppress(OSError):
            read(str(file), -1)
    return hashes


def _folders(
    paths: Sequence[PathLike], templates: str | None, inputs: dict[Path, object]
) -> set[Path]:
    folders = {file.parent for file in inputs}
    for root in filter(None, (*paths, templates)):
        for parent, below, _ in os.walk(root):
            below[:] = [name for name in below if not name.startswith(".")]
            folders.add(Path(parent))
    absolute = (folder.resolve() for folder in folders or {Path()})
    return {next(f for f in (folder, *folder.parents) if f.is_dir()) for folder in absolute}
