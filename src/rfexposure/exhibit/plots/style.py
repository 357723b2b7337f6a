"""`plots.mplstyle`: Matplotlib's defaults, then our settings, then a lab's, and no others."""

import logging
import math
import re
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache
from typing import Any, ParamSpec, TypeVar

import matplotlib
from matplotlib.colors import to_hex, to_rgb
from matplotlib.font_manager import FontProperties, findfont

from rfexposure.inputs.errors import InputError, Problem, report
from rfexposure.quantities.quoting import quoted

P = ParamSpec("P")
R = TypeVar("R")

RC: Any = matplotlib.rcParams
"""The settings in force."""

# A style that sets one of these otherwise is refused, for this reason.
_REQUIRED = {
    "text.usetex": (False, "names are never read as TeX"),
    "text.parse_math": (False, "names are never read as mathtext"),
    "xtick.labeltop": (False, "the figures have no room for it"),
    "ytick.labelright": (False, "the figures have no room for it"),
}
# Many a style sets these. Here the page decides the layout, and how the figure is stored.
_FIXED = {
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "axes.titley": 1.0,  # Or Matplotlib measures every axis to place a title that is not there.
    "svg.fonttype": "none",
    "svg.hashsalt": "rfexposure",
    "svg.id": None,
    "font.enable_last_resort": True,
} | {key: value for key, (value, _) in _REQUIRED.items()}
_DEFAULTS = {
    key: value for key, value in dict.items(matplotlib.rcParamsDefault) if key != "backend"
}
_SIZES = ("font.size", "axes.labelsize", "xtick.labelsize", "ytick.labelsize", "legend.fontsize")
_LEAST_PT, _MOST_PT = 5, 16
# Matplotlib's settings are global, and the form draws in several threads.
_LOCK = threading.RLock()


@dataclass(frozen=True)
class _Setting:
    file: str
    line: int
    key: str
    value: Any

    def problem(self, message: str) -> Problem:
        return Problem(self.file, self.line, self.key, " ".join(message.split()))


@dataclass(frozen=True)
class Style:
    ours: tuple[_Setting, ...] = ()
    theirs: tuple[_Setting, ...] = ()

    @contextmanager
    def applied(self) -> Iterator[None]:
        settings = (
            _DEFAULTS | {each.key: each.value for each in (*self.ours, *self.theirs)} | _FIXED
        )
        logger = logging.getLogger("matplotlib")
        with _LOCK, warnings.catch_warnings():
            # A character that no font has is reported when a PDF or a picture needs it.
            warnings.filterwarnings("ignore", "Glyph .* missing from font")
            changed = {key: value for key, value in settings.items() if RC[key] != value}
            before, level = {key: RC[key] for key in changed}, logger.level
            try:
                logger.setLevel(logging.ERROR)
                RC.update(changed)
                yield
            finally:
                RC.update(before)
                logger.setLevel(level)

    def drawing(self, draw: Callable[P, R]) -> Callable[P, R]:
        """`draw` in this style. If a lab's setting makes it fail, the error names that setting."""

        def styled(*arguments: P.args, **keywords: P.kwargs) -> R:
            def attempt(count: int) -> R:
                with Style(self.ours, self.theirs[:count]).applied():
                    return draw(*arguments, **keywords)

            try:
                return attempt(len(self.theirs))
            except Exception:
                if not self.theirs:
                    raise
            drawn = attempt(0)
            for count, setting in enumerate(self.theirs, 1):
                try:
                    drawn = attempt(count)
                except Exception as error:
                    message = f"a figure cannot be drawn with it ({error!s:.200}); change it"
                    raise InputError([setting.problem(message)]) from None
            return drawn

        return styled


@lru_cache(maxsize=4)
def read_style(ours: tuple[str, str], theirs: tuple[str, str] | None = None) -> Style:
    """Each is a file's name and its text."""
    style = Style(_settings(*ours), _settings(*theirs) if theirs else ())
    if style.theirs:
        with style.applied():
            if problems := list(_unusable(style.theirs)):
                raise InputError(problems)
    return style


def _settings(file: str, text: str) -> tuple[_Setting, ...]:
    """Matplotlib's own reader only logs a bad line, and goes on without it."""
    settings: dict[str, _Setting] = {}
    problems: list[Problem] = []
    for number, line in enumerate(text.split("\n"), 1):
        content = re.split(r'#(?=(?:[^"]*"[^"]*")*[^"]*$)', line, maxsplit=1)[0]
        key, colon, value = map(str.strip, content.partition(":"))
        if not key and not colon:
            continue
        try:
            if not colon:
                raise ValueError(f"{quoted(key)} has no colon; type it like font.size: 9")
            if key in settings:
                raise ValueError(f"it is set on line {settings[key].line} too; keep one of them")
            settings[key] = _Setting(file, number, key, _value(key, value, line))
        except ValueError as error:
            report(
                problems, _Setting(file, number, key[:60] * bool(colon), None).problem(str(error))
            )
    if problems:
        raise InputError(problems)
    return tuple(settings.values())


def _value(key: str, typed: str, line: str) -> Any:
    if key == "backend":
        raise ValueError("the figures are always drawn as SVG; remove this line")
    if key not in _DEFAULTS:
        close = get_close_matches(key[:60], _DEFAULTS, 1)
        advice = f"did you mean '{close[0]}'?" if close else "remove this line"
        raise ValueError(f"Matplotlib has no such setting; {advice}")
    if re.search(r"""[:,\['(]\s*#[0-9a-fA-F]{3,8}\b""", line) and typed[-1:] in ",['(":
        raise ValueError("a '#' starts a comment; type the colour without it, like 0a4f9e")
    try:
        with warnings.catch_warnings(action="ignore"):
            value = RC.validate[key](typed[1:-1] if re.fullmatch('".*"', typed) else typed)
    except Exception as error:  # A cycler is evaluated, and can fail in any way.
        raise ValueError(f"{quoted(typed)} is no value for it ({error!s:.200})") from None
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"{quoted(typed)} is no value for it; type a number")
    if key in _REQUIRED and value != _REQUIRED[key][0]:
        raise ValueError(f"{_REQUIRED[key][1]}; remove this line")
    if key == "axes.prop_cycle" and "color" not in value.keys:
        raise ValueError("it has no colours; type it like cycler(color=['0a4f9e', 'b9d1ee'])")
    return value


def _unusable(settings: Sequence[_Setting]) -> Iterator[Problem]:
    for setting in settings:
        if setting.key in _SIZES and not _LEAST_PT <= size_pt(setting.key) <= _MOST_PT:
            yield setting.problem(f"type a size from {_LEAST_PT} to {_MOST_PT} points")
        is_font = setting.key in ("font.family", *(f"font.{name}" for name in RC["font.family"]))
        if is_font and not any(map(installed, setting.value)):
            yield setting.problem(
                f"Matplotlib knows no font {quoted(', '.join(setting.value))} on this machine; "
                "name another. If it is newly installed, delete the fontlist file in "
                f"{matplotlib.get_cachedir()}"
            )


def installed(family: str) -> str | None:
    """The file of the font that a name, or a kind such as serif, stands for."""
    try:
        return findfont(FontProperties(family=[family]), fallback_to_default=False)
    except ValueError:
        return None


def size_pt(key: str) -> float:
    """Of a setting that may be a word, such as `large`."""
    return float(FontProperties(size=RC[key]).get_size_in_points())


def colours() -> list[str]:
    return [to_hex(colour) for colour in RC["axes.prop_cycle"].by_key()["color"]]


def paler(colour: Any, strength: float) -> str:
    """Mixed with the background, since transparency prints badly."""
    ground = "white" if RC["axes.facecolor"] == "none" else RC["axes.facecolor"]
    red, green, blue = (
        strength * ours + (1 - strength) * theirs
        for ours, theirs in zip(to_rgb(colour), to_rgb(ground), strict=True)
    )
    return to_hex((red, green, blue))
