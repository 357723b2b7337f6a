"""RF exposure exhibits for the FCC, ISED and other markets.

The names in `__all__` are the public interface; every submodule is private. Each is imported when
first used, so that a command loads only the stages that it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rfexposure.version import __version__

if TYPE_CHECKING:
    from rfexposure.assessment.assess import assess
    from rfexposure.assessment.load import load
    from rfexposure.family.build import build
    from rfexposure.inputs.errors import InputError

__all__ = ["InputError", "__version__", "assess", "build", "load"]

_HOMES = {
    "InputError": "inputs.errors",
    "load": "assessment.load",
    "assess": "assessment.assess",
    "build": "family.build",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'rfexposure' has no attribute '{name}'")
    return getattr(import_module(f"rfexposure.{_HOMES[name]}"), name)
