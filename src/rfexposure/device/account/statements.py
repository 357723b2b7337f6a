"""All that the files say, taken from them as they were typed and not from what merging kept."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from rfexposure.device.merging.bases import name_of, removes
from rfexposure.device.merging.modes import STRUCTURE, TABLE_KEYS, table_keys
from rfexposure.device.model.radio import INNER_BLOCKS
from rfexposure.inputs.tree import Node

Path = tuple[str, ...]
"""A key, or a block and a key in it; or the names of a transmitter and of its modes."""
Scope = tuple[str | None, Path]
"""A position, if any, and names. With no names it is the exposure."""


@dataclass(frozen=True, eq=False)
class Statement:
    """The keys that one file gives the exposure, a transmitter or a mode; or one row of a table."""

    rank: int
    """That of its file, with the bases first. A row has that of the file that names its table."""
    position: str | None
    names: Path
    keys: Node
    lineage: frozenset[int]
    """The ranks of the files that it was written on."""
    is_new: bool = False
    """No earlier file knew its position, transmitter or mode."""
    is_row: bool = False

    @property
    def scope(self) -> Scope:
        return self.position, self.names

    @cached_property
    def values(self) -> dict[Path, Node]:
        found: dict[Path, Node] = {}
        for key, node in self.keys.entries.items():
            if key in INNER_BLOCKS and node.entries:
                found |= {(key, inner): value for inner, value in node.entries.items()}
            elif key not in STRUCTURE or key == "channels":
                found[(key,)] = node
        return found

    def implies(self, value: Node) -> bool:
        """Such as the tune-up of 0 dB that goes with a table's declared maximum."""
        return self.is_row and value.key == self.keys.key

    def knows(self, other: "Statement") -> bool:
        """Whether the other is part of the design for which this was written."""
        return other.rank in self.lineage and other.position in (None, self.position)


class Statements:
    def __init__(
        self,
        layers: Sequence[Node],
        lineage: Sequence[frozenset[int]],
        radios_in: Callable[[Node], Iterable[str]],
    ) -> None:
        """`radios_in` gives the transmitters that a table of the whole product makes."""
        self.every: list[Statement] = []
        self.standing: dict[Scope, list[Statement]] = {}
        self.removed_by: dict[Statement, Node] = {}
        self.removals: list[tuple[int, Scope]] = []
        self._first: dict[Scope, int] = {}
        tabled: list[str] = []
        for rank, layer in enumerate(layers):
            self._rank, self._lineage = rank, lineage[rank]
            if layer.entries.keys() & TABLE_KEYS:
                table, before = table_keys(*layers[: rank + 1]), tabled
                tabled, named = list(radios_in(table)), table.at("channels")
                for name in dict.fromkeys((*before, *tabled)):
                    own = table.entries if name in tabled else {"channels": named.holding(None)}
                    self._add(None, (name,), named.holding(own))
            if "exposure" in layer.entries and not layer.get("exposure"):
                self._remove(layer.at("exposure"), lambda scope: scope == (None, ()))
            exposure = layer.get("exposure") or layer.holding({})
            groups = {key: node for key, node in layer.entries.items() if key == "simultaneous"}
            self._add(None, (), exposure.holding(exposure.entries | groups))
            self._radios(layer, None, ())
            self._positions(layer)

    def _add(self, position: str | None, names: Path, keys: Node) -> None:
        def is_known(scope: Scope) -> bool:
            return self._first.get(scope, self._rank) < self._rank

        is_old = is_known((position, ())) and (
            is_known((None, names)) or is_known((position, names))
        )
        statement = Statement(self._rank, position, names, keys, self._lineage, is_new=not is_old)
        self._first.setdefault(statement.scope, self._rank)
        self.standing.setdefault(statement.scope, []).append(statement)
        self.every.append(statement)

    def _remove(self, by: Node, is_gone: Callable[[Scope], bool]) -> None:
        for scope in list(filter(is_gone, self.standing)):
            self.removed_by |= dict.fromkeys(self.standing.pop(scope), by)
            self.removals.append((self._rank, scope))
            if scope != (None, ()):
                del self._first[scope]

    def _radios(self, holder: Node, position: str | None, above: Path) -> None:
        def remove(by: Node, names: Path, least: int) -> None:
            self._remove(
                by,
                lambda scope: (
                    position in (None, scope[0])
                    and scope[1][: len(names)] == names
                    and len(scope[1]) >= least
                ),
            )

        key = "modes" if above else "transmitters"
        if key in holder.entries and not holder.items_of(key):
            remove(holder.at(key), above, len(above) + 1)
        for node in holder.items_of(key):
            names = (*above, name_of(node))
            if removes(node):
                remove(node, names, len(names))
            elif node.entries:
                self._add(position, names, node)
                self._radios(node, position, names)

    def _positions(self, layer: Node) -> None:
        if "positions" in layer.entries and not layer.items_of("positions"):
            self._remove(layer.at("positions"), lambda scope: scope[0] is not None)
        for node in layer.items_of("positions"):
            self._position(node, name_of(node))

    def _position(self, node: Node, name: str) -> None:
        if removes(node):
            self._remove(node, lambda scope: scope[0] == name)
        else:
            self._add(name, (), node.without("transmitters"))
            self._radios(node, name, ())

    def table_of(self, statement: Statement) -> Node:
        """Its `channels`, with the `columns` and `sheets` that it was written with."""
        depths = range(1, len(statement.names) + 1)
        above = (e for n in depths for e in self.about(statement.position, statement.names[:n]))
        return table_keys(*(each.keys for each in above if statement.knows(each)), statement.keys)

    def about(self, position: str | None, names: Path) -> Iterator[Statement]:
        """In the order in which they override each other."""
        for where in dict.fromkeys((None, position)):
            yield from self.standing.get((where, names), ())
