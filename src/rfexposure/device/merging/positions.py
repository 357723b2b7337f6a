"""Each position as a variant of the device, applied after all of its files."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from rfexposure.device.merging.bases import name_of, override, removes
from rfexposure.device.merging.modes import Level, Mode, Rows, Stages, spell_out
from rfexposure.device.model.blocks import Position
from rfexposure.device.model.validate import validate
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem, report
from rfexposure.inputs.tree import Node
from rfexposure.quantities.quoting import quoted, suggestion

_OF_THE_DEVICE = ("transmitters", "simultaneous")


def is_of_position(node: Node) -> bool:
    return node.key.startswith("positions")


@dataclass(frozen=True)
class View:
    """The device's nodes in one position, or with no name as they stand outside any."""

    name: str | None
    stages: Stages
    modes: Sequence[Mode]
    earlier_files: frozenset[str] = frozenset()
    """Those that come before the position."""

    @property
    def root(self) -> Node:
        return self.stages.roots[self.stages.files[-1]]

    @cached_property
    def _by_name(self) -> dict[tuple[str, str | None], Mode]:
        return {(mode.transmitter, mode.name): mode for mode in self.modes}

    def counterpart(self, mode: Mode) -> Mode | None:
        return self._by_name.get((mode.transmitter, mode.name))

    @cached_property
    def _measured_in(self) -> dict[int, Level]:
        levels = {id(level): level for mode in self.modes for level in mode.levels}.values()
        return {
            id(result): level
            for level in levels
            if (measured := level.stated.get("measured"))
            for result in measured.entries.values()
        }

    def level_measuring(self, result: Node) -> Level | None:
        return self._measured_in.get(id(result))


def view_of(roots: Mapping[str, Node], rows: Rows, name: str | None = None) -> View:
    return View(name, Stages(roots, rows), spell_out(list(roots.values())[-1], rows))


def positions_of(
    layers: Sequence[Node], plain: View, rows: Rows, problems: list[Problem]
) -> list[View]:
    views: list[View] = []
    roots = plain.stages.roots
    for name, changes in _changes(layers, problems).items():
        staged, own = {}, []
        for file, root in roots.items():
            own += [change for change in changes if change.file == file]
            # Only what is wrong with the finished device is the user's to mend.
            staged[file] = _applied(root, own, roots, problems if root is plain.root else [])
        earlier = plain.stages.files[: plain.stages.files.index(changes[0].file)]
        view = view_of(staged, rows)
        views.append(View(name, view.stages, view.modes, frozenset(earlier)))
        if sum(len(each.modes) for each in views) > limits.CHAINS_OF_MODES:
            raise InputError([changes[0].problem(limits.TOO_MANY_MODES)])
    problems += _never_judged(plain, views) if views else ()
    return views


def _changes(layers: Sequence[Node], problems: list[Problem]) -> dict[str, list[Node]]:
    """For each position, what each file says of it."""
    found: dict[str, list[Node]] = {}
    for listed in (layer.at("positions") for layer in layers if "positions" in layer.entries):
        if not listed.items:
            found.clear()
        if listed.value and not listed.items:
            message = "a list is needed here; start each position with - name:"
            problems.append(listed.problem(message))
        seen: dict[str, Node] = {}
        for node in listed.items:
            heading = {k: v for k, v in node.entries.items() if k in ("name", "remove")}
            if not validate(Position, node.holding(heading) if node.entries else node, problems):
                continue
            name = name_of(node)
            if name in seen:
                message = f"{quoted(name)} is the name on line {seen[name].line} too; rename one"
                problems.append(node.at("name").problem(message))
            elif not removes(node):
                found.setdefault(name, []).append(node)
            elif not found.pop(name, None):
                advice = suggestion(name, found) if found else "delete this entry instead"
                report(problems, node.problem(f"no base has {quoted(name)} to remove; {advice}"))
            seen[name] = node
            if len(found) > limits.POSITIONS:
                message = f"over the limit of {limits.POSITIONS} positions; keep the worst"
                raise InputError([node.problem(message)])
    return found


def _applied(
    root: Node, changes: Sequence[Node], roots: Mapping[str, Node], problems: list[Problem]
) -> Node:
    default = root.get("exposure", "separation")
    for change in changes:
        own = _still_there(change, roots[change.file], root, "transmitters")
        exposure = own.without("name", "remove", *_OF_THE_DEVICE)
        if "separation" in exposure.entries and not exposure.get("separation") and default:
            exposure = exposure.holding(exposure.entries | {"separation": default})
        keys = {key: node for key in _OF_THE_DEVICE if (node := own.get(key))}
        root = override(root, root.holding(keys | {"exposure": exposure}), problems)
    return root


def _still_there(change: Node, then: Node, now: Node, key: str) -> Node:
    """A change to a transmitter or a mode goes with it when a variant removes it."""
    before, after = ({name_of(n): n for n in each.items_of(key)} for each in (then, now))
    if not change.items_of(key):
        return change.without(key) if change.at(key).value == [] else change
    kept = [
        _still_there(node, before[name], after[name], "modes") if name in before else node
        for node in change.items_of(key)
        if (name := name_of(node)) in after or name not in before
    ]
    others = change.without(key).entries
    return change.holding(others | ({key: change.at(key).holding(kept)} if kept else {}))


def _never_judged(plain: View, views: Sequence[View]) -> Iterator[Problem]:
    def walk(key: str, node: Node, placed: list[Node]) -> Iterator[Problem]:
        named = [{name_of(each): each for each in other.items_of(key)} for other in placed]
        for each in node.items_of(key):
            if there := [other[name_of(each)] for other in named if name_of(each) in other]:
                yield from walk("modes", each, there)
            else:
                yield each.problem(
                    f"every position removes {quoted(name_of(each))}, so it is never judged; keep "
                    "it in one of them, or delete it here"
                )

    return walk("transmitters", plain.root, [view.root for view in views])
