"""The statements that bear on one mode in one position, and the values that they come to."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from rfexposure.device.account.statements import Path, Statement, Statements
from rfexposure.device.merging.bases import CONDUCTED, RADIATED, override
from rfexposure.device.merging.modes import HOW_TO_READ, STRUCTURE, Mode, Rows, table_keys
from rfexposure.device.merging.positions import View
from rfexposure.device.model.fields import is_auto
from rfexposure.device.model.radio import Radio
from rfexposure.device.model.validate import value_of
from rfexposure.inputs.tree import Node
from rfexposure.quantities.parsers import tune_up_db
from rfexposure.quantities.spelling import word


@dataclass(frozen=True)
class Values:
    radio: Node
    exposure: Node
    """With `simultaneous`, and the `channels` that the mode is a row of."""
    kept_chains: int = 0
    """The length of the list of gains that the one gain was typed over."""

    def get(self, *path: str) -> Node | None:
        return self.radio.get(*path) or self.exposure.get(*path)


@dataclass(eq=False)
class Stack:
    mode: Mode
    view: View
    statements: list[Statement]
    """Each overrides those before it."""
    values: Values
    outdated_words: set[str] = field(default_factory=set)
    """The keys whose text is no longer true of this mode."""

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (self.mode.transmitter, self.mode.name)))

    def stating(self, path: Path) -> Statement | None:
        """The one that gave the value which the mode has."""
        if not (value := self.values.get(*path)):
            return None
        if path == ("antenna_gain",) and self.values.kept_chains:
            value = (value.items or [value])[0]
        found = (each for each in reversed(self.statements) if each.values.get(path) is value)
        return next(found, None)

    def tabled(self) -> set[str]:
        """The keys whose values are those of its row."""
        own = self.mode.row.values.entries if self.mode.row else {}
        return {key for key, node in own.items() if node is self.values.get(key)}

    def averaged_over(self) -> float:
        """The duty cycle that a table's powers hold already. Of several, the least gives most."""
        if not (self.mode.row and self.mode.row.is_averaged):
            return 1
        row = next(each for each in self.statements if each.is_row)
        beside = [values_of(s).get("duty_cycle") for s in (self.above(row), self.known_to(row))]
        later = [each.keys.get("duty_cycle") for each in self.statements]
        for nodes in ([row.keys.get("duty_cycle")], beside, later):
            duties = (value_of(Radio, "duty_cycle", node) for node in nodes if node)
            if stated := [duty for duty in duties if isinstance(duty, float)]:
                return min(stated)
        return 1

    def known_to(self, statement: Statement) -> list[Statement]:
        """The mode as it stood once the statement's file, and position, had had their say."""
        return [each for each in self.statements if statement.knows(each)]

    def above(self, statement: Statement) -> list[Statement]:
        """The same, down to the statement's own transmitter, mode or row."""
        depth = len(statement.names), statement.is_row
        return [e for e in self.known_to(statement) if (len(e.names), e.is_row) <= depth]


def stacks_of(view: View, typed: Statements) -> Iterator[Stack]:
    exposure = view.root.get("exposure") or view.root.holding({})
    groups = {key: node for key, node in view.root.entries.items() if key == "simultaneous"}
    exposure = exposure.holding(exposure.entries | groups)
    for mode in view.modes:
        names, statements = (mode.transmitter, *mode.path), []
        for depth in range(len(names) + 1):
            level = list(typed.about(view.name, names[:depth]))
            statements += level
            naming = [
                each for each in level if mode.table and each.keys.get("channels") is mode.table
            ]
            if naming and mode.row:
                # Other columns or sheets make other rows, as another file does.
                reading = [e for e in statements if e.names and e.keys.entries.keys() & HOW_TO_READ]
                last = max([naming[-1], *reading], key=_lateness)
                row = replace(last, names=naming[-1].names, is_new=naming[-1].is_new)
                statements.append(replace(row, keys=mode.row.values, is_row=True))
        table = {"channels": mode.table} if mode.table else {}
        values = _settled(mode.radio, exposure.holding(exposure.entries | table), statements)
        yield Stack(replace(mode, radio=values.radio), view, statements, values)


def _lateness(statement: Statement) -> tuple[bool, int]:
    return statement.position is not None, statement.rank


def with_earlier_row(known: list[Statement], stack: Stack, rows: Rows) -> list[Statement]:
    """Where a later file names another table, the row of the same name in the one before it."""
    row = stack.mode.row
    naming = [each for each in known if "channels" in each.keys.entries][-1:]
    if not (row and naming) or any(each.is_row for each in known):
        return known
    table, place = naming[0].keys.get("channels"), known.index(naming[0]) + 1
    keys = table_keys(*(each.keys for each in known if 0 < len(each.names) <= len(naming[0].names)))
    earlier = rows(keys, stack.mode.transmitter) if table else ()
    same = [each for each in earlier if each.name.whole == row.name.whole][:1]
    found = [replace(naming[0], keys=each.values, is_row=True) for each in same]
    return [*known[:place], *found, *known[place:]]


def values_of(statements: Sequence[Statement]) -> Values:
    radio = exposure = statements[0].keys.holding({})
    for each in statements:
        keys = each.keys.without(*STRUCTURE)
        if each.names:
            radio = override(radio, keys, [])
        elif each.position and not keys.get("separation"):
            exposure = override(exposure, keys.without("separation"), [])
        else:
            exposure = override(exposure, keys, [])
    return _settled(radio, exposure, statements)


def _settled(radio: Node, exposure: Node, statements: Sequence[Statement]) -> Values:
    """The two keys for which the last word is not all that counts."""
    entries, count = dict(radio.entries), _kept_chains(statements)
    if tolerance := _tolerance(radio, statements):
        entries["tune_up"] = tolerance
    if count and (gain := radio.get("antenna_gain")) and not is_auto(gain.text):
        entries["antenna_gain"] = gain.holding([gain] * count)
    return Values(radio.holding(entries), exposure, count)


def _kept_chains(statements: Sequence[Statement]) -> int:
    """One gain typed over a list is that of each chain, unless the chains are counted anew."""
    count, is_kept = 0, False
    for each in statements:
        keys = each.keys
        is_counted = bool(keys.get("chains") or keys.items_of("power_per_chain"))
        if keys.text_of("antenna_gain") and not each.is_row:
            is_kept = True
        elif "antenna_gain" in keys.entries:
            count, is_kept, is_counted = len(keys.items_of("antenna_gain")), False, False
        if is_counted or (is_kept and word(keys.text_of("antennas")) == "single"):
            count = 0
    return count if is_kept and count > 1 else 0


def _tolerance(radio: Node, statements: Sequence[Statement]) -> Node | None:
    """A ± raises every power, but never lowers the tolerance that another power has."""
    kinds = [keys for keys in (CONDUCTED, RADIATED) if any(map(radio.get, keys))]
    if not kinds[1:]:
        return None
    latest: dict[Path, Node] = {}
    for keys in (each.keys for each in statements if "tune_up" in each.keys.entries):
        tolerance = keys.entries["tune_up"]
        stated = [kind for kind in kinds if any(map(keys.get, kind))]
        if tolerance.key.endswith("tune_up") or not stated:
            stated = kinds
        in_power = [
            kind
            for kind in stated
            if any(tolerance.key == leaf.key for k in kind for leaf in keys.at(k).leaves())
        ]
        latest |= dict.fromkeys(in_power or stated, tolerance)
    with suppress(ValueError):  # It is refused where it is read.
        given = [node for node in (radio.get("tune_up"), *latest.values()) if node and node.text]
        return max(given, key=lambda node: tune_up_db(node.text), default=None)
    return None
