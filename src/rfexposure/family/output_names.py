"""The names of figures' files, and outputs that would share a name."""

from collections.abc import Sequence

from rfexposure.device.discover import Target
from rfexposure.inputs.errors import Problem
from rfexposure.rules.registry import VOCABULARY

INDEX = "index"


def figure_name(planned: str, number: int) -> str:
    """A plan has `sensor.svg` for `sensor-figure-1.svg`, `sensor-figure-2.svg` and so on."""
    stem, _, ending = planned.rpartition(".")
    return f"{stem}-figure-{number}.{ending}"


def clashes(targets: Sequence[Target], split: bool) -> dict[Target, Problem]:
    """Devices that would share an output. Windows and macOS ignore the case of a name."""
    endings = ["", *(f"-{name}" for name in set(VOCABULARY.regulators.values()) if split)]
    owners: dict[str, list[Target]] = {}
    for target in targets:
        for ending in endings:
            owners.setdefault((target.stem + ending).casefold(), []).append(target)
    problems = {}
    for name, sharing in sorted(owners.items(), reverse=True):
        for target in sharing:
            others = [other.file for other in sharing if other is not target]
            others += ["the family summary"] if name == INDEX and len(targets) > 1 else []
            if others:
                message = f"it would share the output name '{name}' with {others[0]}; rename it"
                problems[target] = Problem(target.file, None, None, message)
    return problems
