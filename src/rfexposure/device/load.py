"""Read one device file, with its bases, tables and images."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from rfexposure.device import consistency
from rfexposure.device.attachments import Attachments
from rfexposure.device.examples import Examples, example_remarks
from rfexposure.device.fingerprint import fingerprint
from rfexposure.device.merging.bases import override, read_layers
from rfexposure.device.merging.chains import add_chains
from rfexposure.device.merging.entries import Entry, entries_of
from rfexposure.device.merging.inherited import shared_radiation
from rfexposure.device.merging.outdated import outdated_by_position, outdated_by_variant
from rfexposure.device.merging.positions import View, positions_of, view_of
from rfexposure.device.merging.radios import radios_as_modes, with_radios
from rfexposure.device.merging.shadowed import shadowed
from rfexposure.device.merging.table_distances import repeated, settle_distances
from rfexposure.device.model.blocks import DeviceFile
from rfexposure.device.model.report import Report
from rfexposure.device.model.validate import validate
from rfexposure.device.resolved import Device, Use, Vocabulary
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem, Remark
from rfexposure.inputs.files import Reader, read_disk
from rfexposure.inputs.tree import Node


def load(path: str | os.PathLike[str], vocabulary: Vocabulary, read: Reader = read_disk) -> Device:
    """The device, or an InputError with all that is wrong."""
    problems: list[Problem] = []
    try:
        device = _Loader(os.fspath(path), vocabulary, read, problems).device()
    except InputError as error:
        raise InputError(
            [*error.problems[: limits.PROBLEMS], *problems[: limits.PROBLEMS]]
        ) from None
    if problems or device is None:
        raise InputError(list(dict.fromkeys(problems))[: limits.PROBLEMS])
    return device


class _Loader:
    def __init__(
        self, file: str, vocabulary: Vocabulary, read: Reader, problems: list[Problem]
    ) -> None:
        self.file, self.vocabulary, self.problems = file, vocabulary, problems
        self.attached = Attachments(read, problems)
        layers = read_layers(file, read, problems)
        self.examples = Examples(layers, problems)
        self.layers = [self.attached.with_readings(layer.without("examples")) for layer in layers]
        self.plain = view_of(self.merged(), self.attached.rows)
        self.views = positions_of(self.layers, self.plain, self.attached.rows, problems)
        self.views = self.views or [self.plain]
        self.rules = consistency.rule_sets(self.plain.root, vocabulary, problems)
        self.remarks = [remark for table in self.attached.understood for remark in table.remarks]

    def merged(self) -> dict[str, Node]:
        """The device after each of its files, outside any position."""
        root, roots = Node(None, self.file, 1), {}
        for layer in self.layers:
            if "channels" in layer.entries:
                table = layer.get("channels")
                root = with_radios(root, layer, self.attached.table(table) if table else [])
            root = roots[layer.file] = override(root, layer.without("positions"), self.problems)
        roots[layer.file] = self.attached.with_images(root)
        return roots

    def device(self) -> Device | None:
        problems, root, vocabulary = self.problems, self.plain.root, self.vocabulary
        prefer = consistency.chosen(root, "prefer", vocabulary.methods, problems)
        confirmed = consistency.chosen(root, "confirmed", vocabulary.confirmable, problems)
        self.check_inheritance()
        read = [self.read(view) for view in self.views]
        files = [typed for typed, _ in read if typed]
        if problems:
            return None
        entries = self.settled(files, [each for _, each in read])
        uses = tuple(map(self.use, self.views, files, entries))
        self.note(consistency.unsold(uses, self.rules, vocabulary, root))
        examples = self.examples.among(view.root for view in self.views)
        self.note(example_remarks(examples))
        identity, report, first = files[0].device, self.report(files[0]), uses[0]
        judged = (uses,) if first.position else (first.exposure, first.sources, first.groups)
        return Device(
            file=self.file,
            identity=identity,
            rules=self.rules,
            prefer=prefer,
            confirmed=confirmed,
            uses=uses,
            report=report,
            images=self.attached.images,
            tables=tuple(self.attached.understood),
            remarks=tuple(dict.fromkeys(self.remarks)),
            has_examples=bool(examples),
            own_keys=tuple(
                f"{block}.{key}"
                for block in ("device", "report")
                if (own := self.layers[-1].get(block))
                for key in own.entries
            ),
            inputs_json=json.dumps(_inputs(root, self.views, entries)),
            fingerprint=fingerprint([identity, judged[0], self.rules, prefer, *judged[1:], report]),
        )

    def check_inheritance(self) -> None:
        self.problems += outdated_by_variant(self.plain)
        for view in self.views:
            if view.name:
                self.problems += outdated_by_variant(view)
                self.problems += outdated_by_position(view, self.plain)
            self.problems += shared_radiation(view.modes)
        self.note(shadowed(self.plain, self.views))

    def note(self, findings: Iterable[Problem | Remark]) -> None:
        for finding in findings:
            if isinstance(finding, Remark):
                self.remarks.append(finding)
            else:
                self.problems.append(finding)

    def report(self, typed: DeviceFile) -> Report:
        report = typed.report or Report()
        paper, *others = {self.vocabulary.papers.get(name) for name in self.rules}
        is_open = paper and not others and "paper" not in report.model_fields_set
        return report.model_copy(update={"paper": paper}) if is_open else report

    def read(self, view: View) -> tuple[DeviceFile | None, list[Entry]]:
        root, problems = view.root, self.problems
        typed = validate(DeviceFile, root, problems)
        if root.at("transmitters").value == [] and not root.get("channels"):
            message = "the list is empty; add at least one transmitter, starting with - name:"
            if view.name:
                message = "this leaves the position with no transmitter; delete the position"
            problems.append(root.at("transmitters").problem(message))
        stated_in = root.at("simultaneous").file
        named_in = (each.stages.roots[stated_in] for each in (self.plain, *self.views))
        consistency.check_groups(root, named_in, problems)
        readings = (mode.radio.at("measured").items_of("readings") for mode in view.modes)
        if sum(map(len, readings)) * len(self.views) > limits.READINGS_OF_MODES:
            message = (
                f"all modes together are over the limit of {limits.READINGS_OF_MODES:,} readings; "
                "give each mode only its own"
            )
            raise InputError([root.at("transmitters").problem(message)])
        exposure = typed.exposure if typed else None
        return typed, list(
            entries_of(view, self.plain, exposure, self.rules, self.vocabulary, problems)
        )

    def settled(
        self, files: Sequence[DeviceFile], read: Sequence[list[Entry]]
    ) -> list[list[Entry]]:
        """With chains added, and with what a table's distances mean."""
        for view in self.views:
            self.remarks += radios_as_modes(view.modes)
        added = [list(add_chains(entries, self.remarks)) for entries in read]
        if sum(map(len, added)) > limits.MODES:
            raise InputError([self.plain.root.at("transmitters").problem(limits.TOO_MANY_MODES)])
        known = repeated(entry for entries in added for entry in entries)
        return [
            list(
                settle_distances(each, known, f.exposure, self.rules, self.vocabulary, self.remarks)
            )
            for f, each in zip(files, added, strict=True)
        ]

    def use(self, view: View, typed: DeviceFile, entries: Sequence[Entry]) -> Use:
        use = Use(view.name, typed.exposure, tuple(e.source for e in entries), _groups(typed))
        self.remarks += consistency.ungrouped(typed, view.root.at("simultaneous"))
        self.remarks += consistency.named_bands(use)
        self.problems += consistency.category_conflicts(
            use.exposure, use.sources, view.root.at("exposure")
        )
        self.problems += consistency.auto_gain_conflicts(use)
        return use


def _groups(typed: DeviceFile) -> tuple[tuple[str, ...], ...]:
    names = tuple(transmitter.name for transmitter in typed.transmitters)
    stated = (names,) if typed.simultaneous is None else typed.simultaneous
    groups: dict[frozenset[str], tuple[str, ...]] = {}
    for group in stated:
        members = tuple(name for name in group if name in names)
        if len(members) > 1:
            groups.setdefault(frozenset(members), members)
    return tuple(groups.values())


def _inputs(root: Node, views: Sequence[View], entries: Sequence[list[Entry]]) -> Mapping[str, Any]:
    def sources() -> Iterator[dict[str, Any]]:
        for view, each in zip(views, entries, strict=True):
            where = {"position": view.name} if view.name else {}
            for entry in each:
                names = {"transmitter": entry.source.transmitter, "mode": entry.source.mode}
                yield names | where | entry.typed

    inputs = root.without("format", "transmitters", "channels").plain()
    for view in (view for view in views if view.name):
        groups = view.root.get("simultaneous")
        own = view.root.at("exposure").plain() | (
            {"simultaneous": groups.plain()} if groups else {}
        )
        inputs.setdefault("exposure", {})
        inputs.setdefault("positions", []).append({"name": view.name, **own})
    return {**inputs, "sources": list(sources())}
