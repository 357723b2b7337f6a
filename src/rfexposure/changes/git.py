"""Read files as they were at a git revision, without touching the working tree."""

import os
import subprocess
from pathlib import Path

from rfexposure.inputs.errors import file_error
from rfexposure.quantities.quoting import quoted


class Revision:
    def __init__(self, near: str, name: str) -> None:
        self.name = name
        self.root = Path(near if os.path.isdir(near) else os.path.dirname(near) or ".")
        try:
            top = self._git("rev-parse", "--show-toplevel")
        except OSError:
            raise file_error(
                near, "git could not be run here; check the path, and that git is installed"
            ) from None
        if top is None:
            raise file_error(near, "this is not in a git repository; compare two files instead")
        self.root = Path(os.fsdecode(top.rstrip(b"\n"))).resolve()
        commit = self._git("rev-parse", "--verify", "--end-of-options", f"{name}^{{commit}}")
        if commit is None:
            raise file_error(
                near, f"git knows no revision {quoted(name)}; type a tag, branch or commit"
            )
        self.commit = commit.decode().strip()

    def _git(self, *arguments: str) -> bytes | None:
        done = subprocess.run(["git", *arguments], cwd=self.root, capture_output=True, check=False)
        return None if done.returncode else done.stdout

    def _object(self, file: str) -> str | None:
        path = Path(file).resolve()
        if not path.is_relative_to(self.root):
            return None
        return f"{self.commit}:{path.relative_to(self.root).as_posix()}"

    def files_under(self, folder: str) -> list[Path]:
        names = self._git("ls-tree", "-r", "-z", "--name-only", self._object(folder) or "") or b""
        return [Path(os.fsdecode(name)) for name in names.split(b"\0") if name]

    def has(self, file: str) -> bool:
        return self._git("cat-file", "-e", self._object(file) or "") is not None

    def read(self, file: str, most_bytes: int) -> bytes:
        if (name := self._object(file)) is None:
            raise OSError(0, "it is outside the repository, so its earlier content is unknown")
        if (data := self._git("cat-file", "blob", name)) is None:
            raise FileNotFoundError
        return data[:most_bytes]
