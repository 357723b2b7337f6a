"""The tables, readings and images that a device file names."""

from dataclasses import dataclass, field
from functools import cached_property

from rfexposure.device.images import Image, open_image
from rfexposure.device.merging.modes import HOW_TO_READ, is_of_product
from rfexposure.device.merging.radios import by_radio
from rfexposure.device.model.radio import COLUMN_KEYS
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem
from rfexposure.inputs.files import Reader, beside, read_limited
from rfexposure.inputs.tree import Node
from rfexposure.tables.meanings.named import named_in
from rfexposure.tables.power_table import Row, TableReading, read_table
from rfexposure.tables.readings.sheet import read_readings

_IMAGE_KEYS = ("logo", "signature", "file")
_HOLD_TRANSMITTERS = ("positions", "transmitters", "modes")


@dataclass
class _Table:
    rows: list[Row] = field(default_factory=list)
    reading: TableReading | None = None
    problems: list[Problem] = field(default_factory=list)
    """Those that are not reported yet."""

    @cached_property
    def radios(self) -> dict[str, list[Row]]:
        return by_radio(self.rows)


class Attachments:
    """Each file is read once. What is wrong with one goes to `problems`."""

    def __init__(self, read: Reader, problems: list[Problem]) -> None:
        self._read, self._problems = read, problems
        self._tables: dict[tuple[str, str], _Table] = {}
        self._readings: dict[str, list[Node]] = {}
        self.understood: list[TableReading] = []
        self.images: dict[str, Image] = {}

    def _content(self, name: Node) -> tuple[str, bytes]:
        path = beside(name.file, name.text)
        try:
            return path, read_limited(self._read, path, limits.ATTACHMENT_BYTES)
        except ValueError as error:
            raise InputError([name.problem(f"{path}: {error}")]) from None

    def rows(self, holder: Node, transmitter: str) -> list[Row]:
        """Those of a table that is in use, which `check` shows."""
        if (reading := self._checked(holder).reading) and not any(
            reading is each for each in self.understood
        ):
            self.understood.append(reading)
        return self.earlier_rows(holder, transmitter)

    def earlier_rows(self, holder: Node, transmitter: str) -> list[Row]:
        """Of a table as a base read it. One that could not be read then has none."""
        table = self._table(holder)
        is_shared = is_of_product(holder.get("channels"))
        return table.radios.get(transmitter, []) if is_shared else table.rows

    def radios(self, holder: Node) -> dict[str, list[Row]]:
        return self._checked(holder).radios if holder.get("channels") else {}

    def _checked(self, holder: Node) -> _Table:
        table = self._table(holder)
        self._problems += table.problems
        table.problems = []
        return table

    def _table(self, holder: Node) -> _Table:
        """`holder` has `channels`, and any `columns` and `sheets`."""
        name, columns, sheets = holder.at("channels"), *map(holder.get, HOW_TO_READ)
        key = beside(name.file, name.text), repr([n and n.plain() for n in (columns, sheets)])
        if key not in self._tables:
            table = self._tables[key] = _Table()
            try:
                named = named_in(columns, sheets, COLUMN_KEYS)
                table.rows, table.reading = read_table(*self._content(name), table.problems, named)
            except InputError as error:
                table.problems += error.problems
        return self._tables[key]

    def with_readings(self, node: Node) -> Node:
        """Each sheet of readings in the place of its name, as if they had been typed there."""
        entries = dict(node.entries)
        for key in (key for key in _HOLD_TRANSMITTERS if node.items_of(key)):
            entries[key] = entries[key].holding(list(map(self.with_readings, node.items_of(key))))
        if (name := node.get("measured", "readings")) and name.text:
            path = beside(name.file, name.text)
            if path not in self._readings:
                self._readings[path], reading = read_readings(*self._content(name))
                self.understood.append(reading)
            listed = {"readings": name.holding(self._readings[path])}
            entries["measured"] = entries["measured"].holding(entries["measured"].entries | listed)
        return node.holding(entries) if entries else node

    def with_images(self, root: Node) -> Node:
        """Name each image by its content, so that nothing downstream depends on a path."""

        def visit(node: Node, key: str) -> Node:
            if node.items:
                return node.holding([visit(item, "") for item in node.items])
            if node.entries:
                return node.holding({k: visit(child, k) for k, child in node.entries.items()})
            return node.holding(self._image(node)) if key in _IMAGE_KEYS and node.text else node

        if not (report := root.get("report")):
            return root
        if len(report.items_of("figures") + report.items_of("signatories")) > limits.IMAGES:
            message = f"over the limit of {limits.IMAGES} figures and signatories; keep fewer"
            raise InputError([report.problem(message)])
        return root.holding(root.entries | {"report": visit(report, "")})

    def _image(self, name: Node) -> str:
        try:
            image = open_image(*self._content(name), name)
        except InputError as error:
            self._problems.extend(error.problems)
            return name.text
        self.images[image.name] = image
        return image.name
