"""Which files a device gives, and a hash of each thing that their content depends on."""

import hashlib
import re
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import get_args

from rfexposure.device.resolved import Device
from rfexposure.exhibit import FORMATS, Engine
from rfexposure.exhibit.template_files import BUILT_IN, files_under
from rfexposure.inputs.errors import file_error
from rfexposure.rules.registry import RULE_SETS

ENGINES = get_args(Engine)
# The libraries whose releases change what is written.
_LIBRARIES = (
    r"(?i)(weasyprint|pydyf|matplotlib|numpy|jinja2|pillow|python_docx|resvg_py|uharfbuzz)"
    r"-.*-info"
)

Key = Mapping[str, str]
"""By what it stands for: `inputs`, `templates`, `options` and `program`."""


@dataclass(frozen=True)
class Options:
    formats: tuple[str, ...] = ("pdf", "html")
    split: bool = False
    templates: str | None = None
    engine: Engine = "auto"


@dataclass(frozen=True)
class Output:
    name: str
    key: Key
    rules: str | None = None
    """The one rule set of a split exhibit."""

    @property
    def format(self) -> str:
        return self.name.rpartition(".")[2]


def digest(*parts: bytes | str) -> str:
    hashed = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else part.encode(errors="surrogatepass")
        hashed.update(len(data).to_bytes(8) + data)
    return hashed.hexdigest()


def _content(folder: Path, files: Iterable[Path]) -> str:
    return digest(*(digest(f.relative_to(folder).as_posix(), f.read_bytes()) for f in files))


@cache
def _program() -> str:
    package = Path(__file__).parents[1]
    # Folder names hold the versions, and are far quicker to read than importlib.metadata.
    installed = {entry.name for folder in sys.path for entry in Path(folder).glob("*.dist-info")}
    libraries = sorted(name for name in installed if re.fullmatch(_LIBRARIES, name))
    return digest(_content(package, sorted(package.rglob("*.py"))), *libraries)


class Planner:
    def __init__(self, options: Options, out: Path) -> None:
        self.options = options
        folders = [BUILT_IN, *([Path(options.templates)] if options.templates else [])]
        if not folders[-1].is_dir():
            raise file_error(
                str(folders[-1]), "there is no such folder of templates; check its name"
            )
        if folders[-1].resolve() == out.resolve():
            raise file_error(str(out), "this is the folder of templates; choose another for --out")
        hashes = []
        for folder in map(Path.resolve, folders):
            inner = out.resolve() if out.resolve().is_relative_to(folder) else None
            files = [f for f in files_under(folder) if not (inner and f.is_relative_to(inner))]
            try:
                hashes.append(_content(folder, files))
            except OSError as error:
                raise file_error(error.filename, f"it cannot be read ({error.strerror})") from None
        self.templates = digest(*hashes)

    def key(self, inputs: str, ending: str) -> Key:
        is_page = ending in FORMATS
        return {
            "inputs": inputs,
            "templates": self.templates if is_page else "",
            "options": self.options.engine if ending == "pdf" else "",
            "program": _program(),
        }

    def outputs(self, stem: str, device: Device) -> list[Output]:
        """The PDF first: it is the file that a viewer may have locked."""
        inputs = inputs_digest(device)
        parts: dict[str, str | None] = {stem: None}
        if self.options.split:
            parts = {f"{stem}-{RULE_SETS[rules].regulator.id}": rules for rules in device.rules}
        pages = [
            Output(f"{name}.{ending}", self.key(inputs, ending), rules)
            for ending in FORMATS
            if ending in self.options.formats
            for name, rules in parts.items()
        ]
        return [*pages, Output(f"{stem}.json", self.key(inputs, "json"))]


def inputs_digest(device: Device) -> str:
    told = [remark.message for remark in device.remarks]
    told += [str(claim) for source in device.sources for claim in source.claims]
    return digest(device.fingerprint, device.inputs_json, *told)
