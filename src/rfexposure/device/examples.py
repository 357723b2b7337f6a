"""`examples`: which values of a file are still those that a starter gave it.

An entry holds a key and a text, and no place. So a value keeps its mark wherever in the file it is
moved or copied to, and loses it as soon as it reads otherwise.
"""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from rfexposure.device.starter import starters_values
from rfexposure.inputs.errors import Problem, Remark, report
from rfexposure.inputs.tree import Node
from rfexposure.quantities.spelling import word

KEY = "examples"
_MOST_NAMED = 30


def mark_of(key: str, text: str) -> tuple[str, str]:
    """What a value and an entry must share. `key` may be a whole path."""
    return word(key.rpartition(".")[2]) * (not key.endswith("]")), " ".join(text.split())


class Examples:
    """The entries of some files. Each file's entries mark only that file's values."""

    def __init__(self, layers: Iterable[Node], problems: list[Problem]) -> None:
        self._entries = [(layer, list(_entries(layer, problems))) for layer in layers]
        self._marks = {layer.file: set(map(_mark, entries)) for layer, entries in self._entries}

    def holds(self, value: Node) -> bool:
        marks = self._marks.get(value.file)
        return bool(marks and value.text and _mark(value) in marks)

    def among(self, roots: Iterable[Node]) -> list[Node]:
        """All that keeps the exhibit a draft."""
        strays = (node for layer, entries in self._entries for node in _strays(layer, entries))
        return [*self.held(roots), *strays]

    def held(self, roots: Iterable[Node]) -> list[Node]:
        """The example values in these trees, each once, in the order of their files and lines."""
        if not any(self._marks.values()):
            return []
        found = {(n.file, n.key): n for root in roots for n in _texts(root) if self.holds(n)}
        files = list(self._marks)
        return sorted(found.values(), key=lambda node: (files.index(node.file), node.line))


def _mark(node: Node) -> tuple[str, str]:
    return mark_of(node.key, node.text)


def _strays(layer: Node, entries: list[Node]) -> list[Node]:
    """Entries that mark nothing, and that the file's starter did not write.

    The user has typed a real value into the list, which would otherwise confirm the example above.
    """
    marks = set(map(_mark, entries))
    if not marks or not (idle := marks - set(map(_mark, _texts(layer.without(KEY))))):
        return []
    starters = ({mark_of(*each) for each in values} for values in starters_values())
    idle -= max(starters, key=lambda written: len(written & marks))
    return [node for node in entries if node.text and _mark(node) in idle]


def _entries(layer: Node, problems: list[Problem]) -> Iterator[Node]:
    if not (listed := layer.get(KEY)):
        return
    if listed.text or listed.items:
        message = "keys are needed here, like antenna_gain: 2 dBi; or delete it to confirm them all"
        report(problems, listed.problem(message))
    for key, entry in listed.entries.items():
        for node in entry.items or [entry]:
            if node.entries or node.items:
                message = "one value, or a list of values, is needed here; type it like 2 dBi"
                report(problems, Problem(node.file, node.line, f"{KEY}.{key[:60]}", message))
            yield replace(node, key=f"{KEY}.{key[:60]}")


def _texts(node: Node) -> Iterator[Node]:
    if node.text:
        yield node
    for inner in (*node.items, *node.entries.values()):
        yield from _texts(inner)


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + f" and {more} more" * (more > 0)


def example_remarks(values: Sequence[Node]) -> Iterator[Remark]:
    by_file: dict[str, list[str]] = {}
    strays: dict[str, list[str]] = {}
    for node in values:
        named = f"{node.key.rpartition('.')[2]}: {node.text[:60]} (line {node.line})"
        if not node.key.startswith(f"{KEY}."):
            by_file.setdefault(node.file, []).append(named)
        else:
            strays.setdefault(node.file, []).append(named)
    for file, names in strays.items():
        yield Remark(
            "example-values",
            f"{os.path.basename(file)} lists under '{KEY}' what is none of its starter's values, "
            f"so the exhibit is a DRAFT: {_listed(names)}. Nothing in that list is used. Type "
            "your own value at its place in the file, and delete it from the list.",
        )
    for file, names in by_file.items():
        yield Remark(
            "example-values",
            f"{os.path.basename(file)} still holds a starter's example values, so the exhibit is "
            f"a DRAFT: {_listed(names)}. Replace "
            "each with your own value. If one is right for your product, confirm it: delete its "
            f"entry under '{KEY}' in that file, or press Keep beside it in the form.",
        )
