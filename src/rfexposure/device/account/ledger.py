"""The account itself. Every value starts as lost, and stays so until it is seen in a mode.

So a way of losing one that nobody has thought of is reported like any other.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

from rfexposure.device.account.severity import is_worse, read, severity
from rfexposure.device.account.stack import Stack
from rfexposure.device.account.statements import Path, Statement, Statements
from rfexposure.device.merging.bases import RIVALS
from rfexposure.inputs.tolerance import POWERS
from rfexposure.inputs.tree import Node

# What holds for a radio whose file does not say. A later file can ease these too.
_DEFAULTS = {
    "duty_cycle": "100 %",
    "cable_loss": "0 dB",
    "back_off": "0 dB",
    "mimo": "correlated",
    "streams": "1",
    "body": "head-trunk",
    "population": "general",
}


@dataclass(frozen=True)
class Hiding:
    """One mode that a value misses, and what stands in its place."""

    stack: Stack
    value: Node
    stated: Statement
    by: Statement
    path: Path
    instead: Node
    is_next: bool
    """But for that one, the mode would have this value."""


@dataclass(eq=False)
class Fate:
    """What became of one typed value, or of one column of a table."""

    path: Path
    value: Node
    statement: Statement
    is_default: bool = False
    used_by: int = 0
    """A number of modes."""
    replaced_by: Node | None = None
    hidden: list[Hiding] = field(default_factory=list)


class Ledger:
    def __init__(self, typed: Statements, stacks: Sequence[Stack]) -> None:
        self.typed, self.stacks = typed, stacks
        self._fates: dict[object, Fate] = {
            (statement, path): Fate(path, value, statement, replaced_by=removed_by)
            for statement in typed.every
            for removed_by in [typed.removed_by.get(statement)]
            for path, value in statement.values.items()
        }
        self._has_bases = any(statement.rank for statement in typed.every)
        self.judged = {statement for stack in stacks for statement in stack.statements}
        for stack in stacks:
            self._enter(stack)

    @property
    def fates(self) -> list[Fate]:
        return list(self._fates.values())

    def _enter(self, stack: Stack) -> None:
        for place, statement in enumerate(stack.statements):
            for path, value in statement.values.items():
                if statement.implies(value):
                    continue
                # The rows of a table share one entry for each column.
                whose = (value.file, stack.mode.transmitter, id(stack.mode.table))
                name = (whose if statement.is_row else statement), path
                if name not in self._fates:
                    self._fates[name] = Fate(path, value, statement)
                _follow(self._fates[name], value, statement, stack.statements[place + 1 :], stack)
        for fate, later in self._defaults(stack) if self._has_bases else ():
            _follow(fate, fate.value, fate.statement, later, stack)

    def _defaults(self, stack: Stack) -> Iterator[tuple[Fate, list[Statement]]]:
        """They count from the file that first gave the radio a power."""
        powered = (s for s in stack.statements if any(map(s.keys.get, (*POWERS, "channels"))))
        first = min(powered, key=lambda statement: statement.rank, default=None)
        if first is None or first.is_row:
            return
        defaults, row = dict(_DEFAULTS), stack.mode.row
        if stack.view.root.items_of("transmitters")[1:]:
            defaults["simultaneous"] = "all"
        if row and row.name.chain:
            defaults["antennas"] = "together"
        for key, text in defaults.items():
            stating = [each for each in stack.statements if (key,) in each.values]
            if all(each.rank > first.rank for each in stating):
                if (name := (first, key)) not in self._fates:
                    self._fates[name] = Fate((key,), first.keys.holding(text), first, True)
                yield self._fates[name], stating


@cache
def _rivals(path: Path) -> list[Path]:
    others = next((keys for keys in RIVALS if path[-1] in keys), ())
    return [path, *((*path[:-1], key) for key in others if key != path[-1])]


def _in_place_of(path: Path, statement: Statement) -> tuple[Path, Node] | None:
    """What a statement says of a key, of one of its rivals, or of its whole block."""
    values = statement.values
    if statement.keys.entries.keys().isdisjoint(each[0] for each in _rivals(path)):
        return None
    said = (each for each in _rivals(path) if each in values)
    if stated := next((each for each in said if values[each].value is not None), None):
        return stated, values[stated]
    inner = (each for each in values if each[:1] == path)
    found = next((each for each in (path, path[:1], *inner) if each in values), None)
    return (found, values[found]) if found else None


def _follow(
    fate: Fate, value: Node, statement: Statement, later: Sequence[Statement], stack: Stack
) -> None:
    path, final = fate.path, stack.values.get(*fate.path)
    if final is value or (final and stack.values.kept_chains and final.items[:1] == [value]):
        fate.used_by += 1
        return
    others = {each: said for each in later if (said := _in_place_of(path, each))}
    for other, (_, instead) in others.items():
        is_same = not other.is_new and statement.position in (None, other.position)
        if is_same and other.names and not statement.names:
            # A transmitter's own separation hides a nearer one of the exposure.
            is_same = not is_worse(*([severity(path, each, each)] for each in (value, instead)))
        if is_same and other.rank > statement.rank and not other.is_row:
            fate.replaced_by = instead
            return
    is_unsaid = value.value is None or fate.is_default
    if (is_unsaid and not others) or read(path, value) == read(path, final):
        fate.used_by += 1
        return
    # The last word of each mode or position stands for it, and a value says more than a null.
    standing = {(each.scope, each.is_row): each for each in others}.values()
    by = min(standing, key=lambda each: others[each][1].value is None, default=None)
    if by:
        is_next = by is next(iter(standing))
        fate.hidden.append(Hiding(stack, value, statement, by, *others[by], is_next))
    elif final and (by := stack.stating(path)):
        fate.hidden.append(Hiding(stack, value, statement, by, path, final, True))
