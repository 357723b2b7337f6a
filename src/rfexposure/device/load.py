"""Read one device file, with its bases, tables and images."""

import hashlib
import json
import os
from collections.abc import Mapping
from dataclasses import is_dataclass
from typing import Any

from rfexposure.device import consistency, limits
from rfexposure.device.errors import InputError, Problem, Remark
from rfexposure.device.files import Reader, beside, read_disk, read_limited
from rfexposure.device.images import Image, open_image
from rfexposure.device.merging.bases import override, read_layers
from rfexposure.device.merging.chains import add_chains
from rfexposure.device.merging.entries import Entry, entries_of
from rfexposure.device.merging.inherited import shared_radiation
from rfexposure.device.merging.modes import Stages, spell_out
from rfexposure.device.merging.outdated import outdated
from rfexposure.device.merging.radios import by_radio, is_of_product, radios_as_modes, with_radios
from rfexposure.device.merging.shadowed import shadowed
from rfexposure.device.merging.table_distances import settle_distances
from rfexposure.device.model.blocks import Block, DeviceFile, Report
from rfexposure.device.model.validate import validate
from rfexposure.device.resolved import Device, Vocabulary
from rfexposure.device.tables.power_table import Row, TableReading, read_table
from rfexposure.device.tree import Node

_IMAGE_KEYS = ("logo", "signature", "file")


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
        self.file, self.vocabulary, self.read, self.problems = file, vocabulary, read, problems
        self.tables: dict[str, tuple[list[Row], TableReading | None]] = {}
        self.radios: dict[int, dict[str, list[Row]]] = {}
        self.images: dict[str, Image] = {}

    def device(self) -> Device | None:
        problems = self.problems
        root = Node(None, self.file, 1)
        roots = {}
        for layer in read_layers(self.file, self.read, problems):
            if "channels" in layer.entries:
                table = layer.get("channels")
                root = with_radios(root, layer, self.table(table) if table else [])
            root = roots[layer.file] = override(root, layer, problems)
        modes, stages = spell_out(root, self.rows), Stages(roots, self.rows)
        readings = tuple(reading for _, reading in self.tables.values() if reading)
        root = self.with_images(root)
        typed = validate(DeviceFile, root, problems)
        rules = consistency.rule_sets(root, self.vocabulary, problems)
        prefer = consistency.chosen(root, "prefer", self.vocabulary.methods, problems)
        confirmed = consistency.chosen(root, "confirmed", self.vocabulary.confirmable, problems)
        if root.at("transmitters").value == [] and not root.get("channels"):
            message = "the list is empty; add at least one transmitter, starting with - name:"
            problems.append(root.at("transmitters").problem(message))
        consistency.check_groups(root, roots[root.at("simultaneous").file], problems)
        problems.extend(outdated(stages, modes))
        problems.extend(shared_radiation(modes))
        remarks = [remark for reading in readings for remark in reading.remarks]
        for finding in shadowed(stages, modes):
            if isinstance(finding, Remark):
                remarks.append(finding)
            else:
                problems.append(finding)
        exposure = typed.exposure if typed else None
        entries = list(entries_of(modes, exposure, root, rules, self.vocabulary, problems))
        if typed is None or problems:
            return None
        remarks += radios_as_modes(modes)
        entries = list(add_chains(entries, remarks))
        entries = list(settle_distances(entries, typed.exposure, rules, self.vocabulary, remarks))
        if len(entries) > limits.MODES:
            raise InputError([root.at("transmitters").problem(limits.TOO_MANY_MODES)])
        sources = tuple(entry.source for entry in entries)
        remarks += consistency.ungrouped(typed, root.at("simultaneous"))
        problems.extend(
            consistency.category_conflicts(typed.exposure, sources, root.at("exposure"))
        )
        groups = _groups(typed)
        report = typed.report or Report()
        return Device(
            file=self.file,
            identity=typed.device,
            exposure=typed.exposure,
            rules=rules,
            prefer=prefer,
            confirmed=confirmed,
            sources=sources,
            groups=groups,
            report=report,
            images=self.images,
            tables=readings,
            remarks=tuple(dict.fromkeys(remarks)),
            own_keys=tuple(
                f"{b}.{key}"
                for b in ("device", "report")
                if (own := layer.get(b))
                for key in own.entries
            ),
            inputs_json=json.dumps(_inputs(root, entries)),
            fingerprint=_fingerprint(
                [typed.device, typed.exposure, rules, prefer, sources, groups, report]
            ),
        )

    def attachment(self, name: Node) -> tuple[str, bytes]:
        path = beside(name.file, name.text)
        try:
            return path, read_limited(self.read, path, limits.ATTACHMENT_BYTES)
        except ValueError as error:
            raise InputError([name.problem(f"{path}: {error}")]) from None

    def rows(self, name: Node, transmitter: str) -> list[Row]:
        if not is_of_product(name):
            return self.table(name)
        if id(name) not in self.radios:
            self.radios[id(name)] = by_radio(self.table(name))
        return self.radios[id(name)].get(transmitter, [])

    def table(self, name: Node) -> list[Row]:
        path = beside(name.file, name.text)
        if path not in self.tables:
            self.tables[path] = [], None
            try:
                self.tables[path] = read_table(*self.attachment(name), self.problems)
            except InputError as error:
                self.problems.extend(error.problems)
        return self.tables[path][0]

    def with_images(self, root: Node) -> Node:
        """Name each image by its content, so that nothing downstream depends on a path."""

        def visit(node: Node, key: str) -> Node:
            if node.items:
                return node.holding([visit(item, "") for item in node.items])
            if node.entries:
                return node.holding({k: visit(child, k) for k, child in node.entries.items()})
            return node.holding(self.image(node)) if key in _IMAGE_KEYS and node.text else node

        report = root.get("report")
        if (
            report
            and len(report.items_of("figures") + report.items_of("signatories")) > limits.IMAGES
        ):
            message = f"over the limit of {limits.IMAGES} figures and signatories; keep fewer"
            raise InputError([report.problem(message)])
        return root.holding(root.entries | {"report": visit(report, "")}) if report else root

    def image(self, name: Node) -> str:
        try:
            image = open_image(*self.attachment(name), name)
        except InputError as error:
            self.problems.extend(error.problems)
            return name.text
        self.images[image.name] = image
        return image.name


def _groups(typed: DeviceFile) -> tuple[tuple[str, ...], ...]:
    names = tuple(transmitter.name for transmitter in typed.transmitters)
    stated = (names,) if typed.simultaneous is None else typed.simultaneous
    groups: dict[frozenset[str], tuple[str, ...]] = {}
    for group in stated:
        members = tuple(name for name in group if name in names)
        if len(members) > 1:
            groups.setdefault(frozenset(members), members)
    return tuple(groups.values())


def _inputs(root: Node, entries: list[Entry]) -> Mapping[str, Any]:
    sources = [
        {"transmitter": e.source.transmitter, "mode": e.source.mode, **e.typed} for e in entries
    ]
    return {**root.without("format", "transmitters", "channels").plain(), "sources": sources}


def _fingerprint(parts: object) -> str:
    def plain(value: Any) -> Any:
        if isinstance(value, float):
            return f"{value:.10g}"  # The last bits of a power differ between machines.
        if isinstance(value, Block) or is_dataclass(value):
            # Unset keys are left out so that a release with more keys keeps the fingerprint.
            return {
                k: plain(v) for k, v in vars(value).items() if v not in (None, ()) and k != "claims"
            }
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        return str(value)

    return hashlib.sha256(json.dumps(plain(parts), sort_keys=True).encode()).hexdigest()[:12]
