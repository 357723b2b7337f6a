"""Finding Matplotlib, and importing it apart from the user's own settings."""

import logging
import os
import sys
from contextlib import chdir, nullcontext, suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path


@cache
def matplotlib_data() -> Path:
    """Found without importing it."""
    spec = find_spec("matplotlib")
    return Path((spec and spec.origin) or "").parent / "mpl-data"


def import_matplotlib() -> None:
    """As it loads it reads the user's matplotlibrc and MPLBACKEND, and a bad one would stop it."""
    if "matplotlib" in sys.modules:
        return
    theirs = {name: os.environ.pop(name, None) for name in ("MPLBACKEND", "MATPLOTLIBRC")}
    os.environ["MATPLOTLIBRC"] = str(matplotlib_data())
    logger = logging.getLogger("matplotlib")
    level = logger.level
    logger.setLevel(logging.ERROR)  # Its notes on its font cache would land among our results.
    try:
        try:
            # A matplotlibrc in the current folder comes before the one that the variable names.
            with chdir(matplotlib_data()) if os.path.exists("matplotlibrc") else nullcontext():
                import matplotlib
            import matplotlib.font_manager
        finally:
            del os.environ["MATPLOTLIBRC"]
            os.environ.update({name: value for name, value in theirs.items() if value is not None})
        # A script that calls `build` and then draws its own plots still has its own settings.
        with suppress(OSError, ValueError):
            if os.path.dirname(file := matplotlib.matplotlib_fname()) != str(matplotlib_data()):
                matplotlib.rc_file(file, use_default_template=False)
        with suppress(ValueError):
            if backend := theirs["MPLBACKEND"]:
                matplotlib.rcParams["backend"] = backend
    finally:
        logger.setLevel(level)
