"""Jinja2's sandbox over a lab's templates and ours, with errors that name a file and a line."""

import contextlib
import os
import traceback
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import jinja2
from jinja2.loaders import split_template_path
from jinja2.sandbox import ImmutableSandboxedEnvironment

from rfexposure.device.model.block import Block
from rfexposure.exhibit.compiled import CompiledTemplates
from rfexposure.exhibit.errors import RenderError
from rfexposure.exhibit.filters import FILTERS
from rfexposure.exhibit.pictures import data_uri
from rfexposure.exhibit.plots.style import Style, read_style
from rfexposure.exhibit.template_files import BUILT_IN
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, file_error
from rfexposure.inputs.files import decode, read_disk, read_limited
from rfexposure.rules.registry import REGULATORS

_PLOT_STYLE = "plots.mplstyle"
_ASSET_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".otf": "font/otf",
    ".woff2": "font/woff2",
}


class _Loader(jinja2.BaseLoader):
    """A lab's folder first. `default/NAME` is always ours, so that an override can build on it."""

    def __init__(self, folder: str | None) -> None:
        self.folders = [Path(folder), BUILT_IN] if folder else [BUILT_IN]
        self.loaded: set[str] = set()

    def find(self, name: str) -> Path:
        parts, folders = split_template_path(name), self.folders
        if parts[:1] == ["default"]:
            parts, folders = parts[1:], [BUILT_IN]
        for folder in folders:
            if (path := folder.joinpath(*parts)).is_file():
                return path
        raise jinja2.TemplateNotFound(name)

    def read(self, path: Path) -> bytes:
        return read_limited(read_disk, str(path), limits.ATTACHMENT_BYTES)

    def get_source(
        self, environment: jinja2.Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        path = self.find(template)
        data = self.read(path)
        self.loaded.add(str(path))
        return decode(data, str(path)), str(path), lambda: self.is_current(template, path, data)

    def is_current(self, template: str, path: Path, data: bytes) -> bool:
        try:
            return len(self.folders) == 1 or (
                self.find(template) == path and self.read(path) == data
            )
        except (jinja2.TemplateNotFound, ValueError):
            return False

    def asset(self, name: str) -> str:
        path = self.find(name)
        if path.suffix.lower() not in _ASSET_TYPES:
            raise ValueError(f"asset() takes {', '.join(_ASSET_TYPES)} files")
        return data_uri(_ASSET_TYPES[path.suffix.lower()], self.read(path))


# Whether a template may read an attribute depends only on its name and its owner's type.
_IS_SAFE: dict[tuple[type, str], bool] = {}


class _Sandbox(ImmutableSandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        """Only the keys of a model: pydantic's own methods can read files and load pickles."""
        if (key := (type(obj), attr)) not in _IS_SAFE:
            is_hidden = isinstance(obj, Block) and attr not in type(obj).model_fields
            _IS_SAFE[key] = not is_hidden and super().is_safe_attribute(obj, attr, value)
        return _IS_SAFE[key]


class Templates:
    def __init__(self, folder: str | None) -> None:
        self.loader = _Loader(folder)
        self.environment = _Sandbox(
            loader=self.loader,
            autoescape=True,
            bytecode_cache=None if folder else CompiledTemplates(__file__),
            optimized=False,  # Folding constants costs more than one page saves.
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self.environment.filters.update(FILTERS)
        self.environment.globals["asset"] = self.loader.asset

    def filled(self, name: str, additions: Iterable[str] = ()) -> Any:
        """A template's module, filled up from the additions and, in a lab's copy, from ours.

        It is filled in place, since it is the one that `{% import %}` gives a template.
        """
        module = self.environment.get_template(name).module
        ours = [f"default/{name}"] if self.loader.folders[1:] else []
        for other in (*ours, *additions):
            with contextlib.suppress(jinja2.TemplateNotFound):
                for key, value in vars(self.environment.get_template(other).module).items():
                    known = vars(module).setdefault(key, value)
                    if isinstance(known, dict) and isinstance(value, dict):
                        known.update({k: text for k, text in value.items() if k not in known})
        return module

    def words(self, regulators: Sequence[str]) -> SimpleNamespace:
        own = (f"regulators/{each}/words.html" for each in REGULATORS)
        return _spoken_by(self.filled("words.html", own), regulators)

    def plot_style(self) -> Style:
        files = []
        for path in dict.fromkeys((BUILT_IN / _PLOT_STYLE, self.loader.find(_PLOT_STYLE))):
            try:
                files.append((str(path), decode(self.loader.read(path), str(path))))
            except ValueError as error:
                raise file_error(str(path), str(error)) from None
        return read_style(*files)

    def render(
        self, name: str, regulators: Sequence[str], context: Callable[[Any], dict[str, Any]]
    ) -> str:
        """`context` is given the words for these regulators, which the plots read too."""
        try:
            words = self.words(regulators)
            self.filled("macros.html")
            return self.environment.get_template(name).render(words=words, **context(words))
        except (InputError, RenderError):
            raise
        except jinja2.TemplateSyntaxError as error:
            raise file_error(error.filename or name, error.message or "", error.lineno) from None
        except Exception as error:  # A template can raise whatever the objects in it can.
            frames = [
                f
                for f in traceback.extract_tb(error.__traceback__)
                if f.filename in self.loader.loaded
            ]
            if not frames:
                raise
            theirs = [f for f in frames if not f.filename.startswith(str(BUILT_IN) + os.sep)]
            frame = (theirs or frames)[-1]
            is_absent = isinstance(error, jinja2.TemplateNotFound)
            message = f"there is no '{error}' among the templates" if is_absent else str(error)
            raise file_error(frame.filename, " ".join(message.split()), frame.lineno) from None


def _spoken_by(words: Any, regulators: Sequence[str]) -> SimpleNamespace:
    """A market's `own` word takes the place of the usual one, if all these markets have it."""
    first, *others = [words.own.get(name, {}) for name in regulators] or [{}]
    spoken = dict(vars(words))
    for name, word in first.items():
        if all(other.get(name) == word for other in others):
            spoken[name] = spoken[name] | word if isinstance(word, dict) else word
    return SimpleNamespace(**spoken, of=lambda regulator: _spoken_by(words, [regulator]))


@lru_cache(maxsize=2)
def templates(folder: str | None) -> Templates:
    return Templates(folder)
