"""The tables, readings and images that a device file names."""

from rfexposure.device.images import Image, open_image
from rfexposure.device.merging.radios import by_radio, is_of_product
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem
from rfexposure.inputs.files import Reader, beside, read_limited
from rfexposure.inputs.tree import Node
from rfexposure.tables.power_table import Row, TableReading, read_table
from rfexposure.tables.readings.sheet import read_readings

_IMAGE_KEYS = ("logo", "signature", "file")
_HOLD_TRANSMITTERS = ("positions", "transmitters", "modes")


class Attachments:
    """Each file is read once. What is wrong with one goes to `problems`."""

    def __init__(self, read: Reader, problems: list[Problem]) -> None:
        self._read, self._problems = read, problems
        self._tables: dict[str, list[Row]] = {}
        self._radios: dict[int, dict[str, list[Row]]] = {}
        self._readings: dict[str, list[Node]] = {}
        self.understood: list[TableReading] = []
        self.images: dict[str, Image] = {}

    def _content(self, name: Node) -> tuple[str, bytes]:
        path = beside(name.file, name.text)
        try:
            return path, read_limited(self._read, path, limits.ATTACHMENT_BYTES)
        except ValueError as error:
            raise InputError([name.problem(f"{path}: {error}")]) from None

    def rows(self, name: Node, transmitter: str) -> list[Row]:
        if not is_of_product(name):
            return self.table(name)
        if id(name) not in self._radios:
            self._radios[id(name)] = by_radio(self.table(name))
        return self._radios[id(name)].get(transmitter, [])

    def table(self, name: Node) -> list[Row]:
        path = beside(name.file, name.text)
        if path not in self._tables:
            self._tables[path] = []
            try:
                self._tables[path], reading = read_table(*self._content(name), self._problems)
                self.understood.append(reading)
            except InputError as error:
                self._problems.extend(error.problems)
        return self._tables[path]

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
