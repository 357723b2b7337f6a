"""The rows of one sheet as readings, each with its side, load and distance."""

import os
import re
from collections.abc import Iterator

from rfexposure.documents.sheets import Sheet, column_letter
from rfexposure.inputs.errors import Problem, Remark
from rfexposure.inputs.tree import Node
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import unit_key
from rfexposure.tables.layouts.continuation import holds_figures
from rfexposure.tables.layouts.header_rows import cell_at
from rfexposure.tables.readings.blocks import Block, Notes, has_value
from rfexposure.tables.readings.headings import DISTANCE, SIDES, UNIT, Heading, field_of, field_unit

Keys = dict[str, Node]
_PLACE = ("side", "load", "distance")
_NO_VALUE = ("", "-", "--", "–", "—", "/", "n/a", "na")
_NOT_A_READING = r"(?i).*\blimits?\b.*|(?:margin|note|remark).*|results?|verdict"
_SUMMARY = r"(?i)(?:max(?:imum)?\.?|worst|highest|total|average|mean)(?: (?:value|case|result))?:?"


def _is_reading(cells: list[str]) -> bool:
    return has_value(cells) and any(re.search(SIDES, cell) for cell in cells)


class RowReader:
    def __init__(
        self, file: str, sheet: Sheet, notes: Notes, remarks: list[Remark], names_sheet: bool
    ) -> None:
        self.file, self.sheet, self.remarks = file, sheet, remarks
        self.prefix = f"sheet {quoted(sheet.name or '')}, " if names_sheet else ""
        self.distances = {
            found.replace(" ", ""): line
            for line, text in notes
            for found in re.findall(DISTANCE, text)
        }
        self.skipped: list[str] = []
        self.unread: list[str] = []
        for line, text in notes:
            self.skip(line, text, holds_figures(sheet.rows[line]) or _is_reading(sheet.rows[line]))
        self.above: Keys = {}
        self.rows = 0
        self.readings: list[Node] = []
        self.problems: list[Problem] = []
        self.used: list[tuple[int, int]] = []
        self._by_place: dict[tuple[str, ...], Keys] = {}

    def skip(self, row: int, text: str, has_figures: bool) -> None:
        self.skipped.append(f"{self.prefix}row {row} ({quoted(text)})")
        self.unread += self.skipped[-1:] if has_figures else []

    def carry_on(self, before: "RowReader") -> None:
        """A title's distance and a merged cell hold for the next page of their table too."""
        self.distances, self.above = self.distances or before.distances, before.above

    def tell(self, code: str, message: str) -> None:
        self.remarks.append(Remark(code, f"{os.path.basename(self.file)}: {message}."))

    def place(self, row: int, heading: Heading, text: str | None = None) -> Node:
        key = f"{self.prefix}row {row}, column {column_letter(heading.index)} ({heading.text[:60]})"
        return Node(text, self.file, row, key)

    def refuse(self, row: int, message: str, heading: Heading | None = None) -> None:
        key = self.place(row, heading).key if heading else f"{self.prefix}row {row}"
        self.problems.append(Problem(self.file, row, key, message))

    def read(self, block: Block) -> None:
        above = self.above = self.above if block.is_carried else {}
        for row, cells in block.body.items():
            if re.fullmatch(_NOT_A_READING, first := next(filter(None, cells))):
                # A row of limits or margins is known for what it is, unless it names a side.
                is_known = re.search(r"(?i)limit|margin", first) and not re.search(SIDES, first)
                self.skip(row, first, has_value(cells) and not is_known)
                continue
            self.rows += 1
            names, known = self.names(block, row, above), len(self.problems)
            fields = list(self.fields(block, row, names))
            if re.fullmatch(_SUMMARY, first):
                self.refuse(row, "this row sums up the others, and is no side; delete it")
            elif not fields and known == len(self.problems):
                self.refuse(row, "this row has no field; fill it in, or delete it")
            for heading, key, value in fields:
                self.add(row, key, value, self.where(heading, value, names))

    def add(self, row: int, key: str, value: Node, where: Keys) -> None:
        """E and H make one reading, even from two tables."""
        place = tuple(where[name].text if name in where else "" for name in _PLACE)
        if place not in self._by_place or key in self._by_place[place]:
            self._by_place[place] = where
            self.readings.append(Node(where, self.file, row, f"{self.prefix}row {row}"))
        self._by_place[place][key] = value

    def names(self, block: Block, row: int, above: Keys) -> Keys:
        """A merged cell is saved to CSV as its text and then empty cells."""
        names: Keys = {}
        for heading in (each for each in block.headings if each.role in (*_PLACE, UNIT)):
            text = self.text(block, row, heading)
            if text.lower() not in _NO_VALUE or (text and heading.role == "distance"):
                unit = heading.unit if re.fullmatch(r"[\d.,]+", text) else ""
                node = above[heading.text] = self.place(row, heading, f"{text} {unit}".strip())
            elif not text and heading.text in above:
                node = above[heading.text]
                message = f"empty cells under {quoted(heading.text)} took the value above them"
                self.tell("cells-filled", message)
            else:
                if heading.role == "distance":
                    self.refuse(row, "this cell is empty; fill it in", heading)
                continue
            earlier = f"{names[heading.role].text}, " if heading.role in names else ""
            names[heading.role] = node.holding(earlier + node.text)
        return names

    def text(self, block: Block, row: int, heading: Heading) -> str:
        self.used.append((row, heading.index))
        shown = self.sheet.look(row, heading.index).unit
        is_quantity = heading.is_field or heading.role == "distance"
        if is_quantity and shown and unit_key(shown) != unit_key(heading.unit or shown):
            conflict = f"the number format shows {shown}, but the heading says {heading.unit}"
            self.refuse(row, f"{conflict}; change one of them", heading)
        return cell_at(block.body[row], heading.index)

    def fields(self, block: Block, row: int, names: Keys) -> Iterator[tuple[Heading, str, Node]]:
        in_row = field_unit(names[UNIT].text) if UNIT in names else ""
        for heading in (heading for heading in block.headings if heading.is_field):
            if (text := self.text(block, row, heading)).lower() in _NO_VALUE:
                continue
            own = field_unit(text)
            if not (unit := own or heading.unit or in_row or block.unit):
                self.refuse(row, "the unit is missing; add it to the heading, like (A/m)", heading)
            elif heading.role not in ("field", field_of(unit)):
                message = f"{unit} is not a unit of this field; change it, or the heading"
                self.refuse(row, message, heading)
            else:
                yield (
                    heading,
                    field_of(unit),
                    self.place(row, heading, text if own else f"{text} {unit}"),
                )

    def where(self, heading: Heading, value: Node, names: Keys) -> Keys:
        """With no distance a reading is taken at the separation, so none may be named anywhere."""
        where = {key: node for key, node in names.items() if key != UNIT}
        if heading.side:
            row_side = where["side"].text if "side" in where else ""
            where["side"] = value.holding(f"{row_side} {heading.side}".strip())
        if "distance" in where:
            return where
        texts = " ".join([heading.distance, *(node.text for node in where.values())])
        named = {found.replace(" ", "") for found in re.findall(DISTANCE, texts)}
        if len(found := named or set(self.distances)) > 1:
            line = value.line if named else min(self.distances.values())
            self.refuse(line, "several distances are named; add a column headed Distance (cm)")
        elif found:
            where["distance"] = value.holding(found.pop())
        return where
