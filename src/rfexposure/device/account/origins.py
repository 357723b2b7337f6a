"""The account as the user sees it: where each input came from, and what became of each value."""

import os
from collections.abc import Iterator
from pathlib import Path

from rfexposure.device.account.ledger import Fate, Ledger
from rfexposure.device.account.stack import Stack
from rfexposure.device.resolved import Origin, Posting, in_position
from rfexposure.inputs.tree import Node


def _relative(file: str, device_file: str) -> str:
    """To the device file's folder, so that the results do not depend on where they were made."""
    try:
        return Path(os.path.relpath(file, os.path.dirname(device_file) or ".")).as_posix()
    except ValueError:  # On another drive.
        return file


class Origins:
    def __init__(self, device_file: str) -> None:
        self._device_file = device_file
        self._files: dict[str, str] = {}

    def _of(self, node: Node, is_cell: bool = False) -> Origin:
        if node.file not in self._files:
            self._files[node.file] = _relative(node.file, self._device_file)
        return Origin(self._files[node.file], node.line, node.key if is_cell else None)

    def of_mode(self, stack: Stack) -> dict[str, Origin]:
        found = {}
        for statement in stack.statements:
            for path, value in statement.values.items():
                final = stack.values.get(*path)
                if final is value or (final and final.items[:1] == [value]):
                    found[".".join(path)] = self._of(value, statement.is_row)
        return found

    def postings(self, ledger: Ledger) -> Iterator[Posting]:
        for fate in sorted(ledger.fates, key=lambda f: (f.statement.rank, f.statement.is_row)):
            statement, value = fate.statement, fate.value
            if fate.is_default or (value.value is None and not fate.hidden):
                continue
            text = ", ".join(leaf.text for leaf in value.leaves()) or "null" * (not value.value)
            if any(member.entries for item in value.items for member in (item, *item.items)):
                text = ""
            yield Posting(
                self._of(value),
                in_position(", ".join(statement.names) or "exposure", statement.position),
                ".".join(fate.path),
                "a column" if statement.is_row else text or "a list",
                self._outcome(fate),
            )

    def _outcome(self, fate: Fate) -> str:
        def modes(count: int) -> str:
            return f"{count} mode{'s' * (count > 1)}"

        parts = [f"used by {modes(fate.used_by)}"] if fate.used_by else []
        if fate.replaced_by:
            parts.append(f"replaced at {self._of(fate.replaced_by)}")
        if fate.hidden:
            instead = self._of(fate.hidden[0].instead)
            parts.append(f"gives way to {instead} in {modes(len(fate.hidden))}")
        return "; ".join(parts) or "not used"
