"""A lab's table of channel powers, read into one mode for each row."""

import re
from dataclasses import dataclass, replace

from rfexposure.device import limits
from rfexposure.device.errors import InputError, Problem, Remark
from rfexposure.device.model.keys import with_tolerance
from rfexposure.device.tables import columns as roles
from rfexposure.device.tables.chain_labels import chain_in
from rfexposure.device.tables.columns import Column, read_heading
from rfexposure.device.tables.formats.opening import read_sheets
from rfexposure.device.tables.formats.sheets import column_letter
from rfexposure.device.tables.layout import Layout, cell_at, find_layout
from rfexposure.device.tables.remarks import table_remarks
from rfexposure.device.tables.row_names import RowName, row_names
from rfexposure.device.tree import Node
from rfexposure.quantities import parsers
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import tidy, unit_key
from rfexposure.quantities.units import power_ratio


@dataclass(frozen=True)
class TableReading:
    """How a table was understood, for the user to check."""

    file: str
    rows: int
    columns: tuple[tuple[str, str], ...]
    """Each heading, and what it was read as."""
    skipped: tuple[str, ...]
    """Titles, notes and other sheets."""
    remarks: tuple[Remark, ...]


@dataclass(frozen=True)
class Row:
    name: RowName
    values: Node


def read_table(file: str, data: bytes, problems: list[Problem]) -> tuple[list[Row], TableReading]:
    layout = find_layout(file, read_sheets(file, data))
    table = _Table(file, layout)
    rows = table.rows(problems)
    read_as = tuple((c.heading, table.meaning(c)) for c in table.columns if c.heading)
    remarks = table_remarks(file, layout, table.columns, any(row.name.chain for row in rows))
    return rows, TableReading(
        file, len(layout.body), read_as, layout.skipped, (*remarks, *table.remarks.values())
    )


class _Table:
    def __init__(self, file: str, layout: Layout) -> None:
        headings, body = layout.headings, layout.body
        self.file, self.header, self.body, self.sheet = file, layout.header, body, layout.sheet
        self.remarks: dict[Column, Remark] = {}
        first = next(iter(body.values()))
        width = max(len(headings), *map(len, body.values()))
        self.columns = [
            read_heading(i, cell_at(headings, i), cell_at(first, i)) for i in range(width)
        ]
        if any(column.role == "frequency" for column in self.columns):
            self.columns = [
                replace(c, role=roles.LABEL) if c.role == "band" and not c.unit else c
                for c in self.columns
            ]
        self.roles = {column.role for column in self.columns}
        numbers = " ".join(
            cell_at(cells, c.index)
            for c in self.columns
            if c.role not in roles.WORDS
            for cells in body.values()
        )
        # Only a comma that cannot be a thousands mark shows how the table writes decimals.
        self.has_decimal_commas = bool(re.search(r"\d,(?:\d{1,2}|\d{4,})(?![\d,.])", numbers))
        self.has_decimal_points = bool(re.search(r"\d\.(?:\d{1,2}|\d{4,})(?![\d,.])", numbers))
        if problems := self.untrusted_cells() or self.header_problems():
            raise InputError(problems)

    def place(self, row: int, column: Column, text: str | None = None) -> Node:
        key = f"row {row}, column {column_letter(column.index)}"
        return Node(
            text, self.file, row, f"{key} ({column.heading[:60]})" if column.heading else key
        )

    def untrusted_cells(self) -> list[Problem]:
        problems = [
            self.place(row, column).problem(look.refusal)
            for row in (self.header, *self.body)
            for column in self.columns
            if (look := self.sheet.look(row, column.index)).refusal
            if column.role != roles.UNUSED or row == self.header
        ]
        return problems[: limits.PROBLEMS]

    def header_problems(self) -> list[Problem]:
        problems = []
        seen: dict[str, Column] = {}
        for column in self.columns:
            place = self.place(self.header, column)
            twin = seen.setdefault(column.role, column)
            if column.role == roles.UNCLEAR:
                message = (
                    f"this heading is ambiguous; delete the column, or use one of {roles.HEADINGS}"
                )
                problems.append(place.problem(message))
            elif column.role == "tune_up" and self.has_open_maximum():
                message = (
                    "ambiguous: the tune-up power may or may not hold this tolerance; head that "
                    "column Max tune-up power (dBm) or Target power (dBm)"
                )
                problems.append(place.problem(message))
            elif twin is not column and column.role not in roles.WORDS:
                if column.role not in roles.POWER_ROLES[:5] or not self.agree(twin, column):
                    message = f"ambiguous: {quoted(twin.heading)} gives this too; keep one of them"
                    problems.append(place.problem(message))
            elif not column.heading:
                for row, cells in self.body.items():
                    if cell_at(cells, column.index):
                        message = "this cell has no heading; add one, or quote a decimal comma"
                        problems.append(self.place(row, column).problem(message))
                        break
        return problems

    def has_open_maximum(self) -> bool:
        """A tune-up power that is not called a maximum, and has no target to be checked by."""
        maxima = [column.heading for column in self.columns if column.role == roles.MAXIMUM]
        is_named = re.search("(?i)max|limit|incl|with", " ".join(maxima))
        return bool(maxima) and not is_named and roles.TARGET not in self.roles

    def agree(self, first: Column, second: Column) -> bool:
        """Labs print one power twice: in dBm and mW, or as 8 ± 1 and as 9."""
        if first.heading == second.heading:
            return False
        try:
            pairs = [[self.maximum_mw(row, c) for c in (first, second)] for row in self.body]
        except ValueError:
            return False
        return all(max(pair) <= 1.012 * min(pair) + 0.005 for pair in pairs)

    def maximum_mw(self, row: int, column: Column) -> float:
        text = self.quantity(row, column)
        tolerance = parsers.split_tolerance(text)[1] or "0 dB"
        return parsers.power_mw(text) * power_ratio(parsers.tune_up_db(tolerance))

    def key(self, column: Column) -> str | None:
        """The transmitter key that a column gives."""
        conducted = next((r for r in reversed(roles.POWER_ROLES[:3]) if r in self.roles), None)
        if column.role == conducted:
            return "conducted_power"
        if column.role == roles.MEASURED:
            return "measured_power"
        if column.role in (roles.TARGET, "tune_up") and roles.MAXIMUM in self.roles:
            return None
        return None if column.role in roles.WORDS else column.role

    def meaning(self, column: Column) -> str:
        key = self.key(column)
        if column.role == roles.MAXIMUM:
            return f"{key} (the declared maximum)"
        return key or (column.role if column.role in roles.WORDS else "not used beside the maximum")

    def quantity(self, row: int, column: Column) -> str:
        text = cell_at(self.body[row], column.index)
        if not text:
            raise ValueError("this cell is empty; fill it in")
        look = self.sheet.look(row, column.index)
        if look.is_fraction and column.role == "duty_cycle" and re.fullmatch(r"0\.\d+|1", text):
            return text  # 1/4 is a quarter of the time, under any heading.
        is_other = roles.is_unit(look.unit) and unit_key(look.unit) != unit_key(column.unit)
        if is_other and column.unit:
            self.settle_units(row, column, text, look.unit)
        if self.has_decimal_commas and not self.has_decimal_points:
            if both := re.search(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])", text):
                plain, comma = both[0].replace(".", ""), both[0].replace(".", ",")
                raise ValueError(
                    f"among decimal commas {both[0]} is ambiguous; type {plain} or {comma}"
                )
            text = re.sub(r"(?<![\d.,])(\d+),(\d{3})(?![\d.,])", r"\1.\2", text)
        # A cell's own unit, or a fraction such as 1/8, needs none from the heading.
        has_unit = re.search(r"[^\W\d_eE]|[%/\"]", re.sub(r"(?i)\bto\b|/ ?-", "", tidy(text)))
        return text if has_unit else f"{text} {column.unit}".strip()

    def settle_units(self, row: int, column: Column, text: str, shown: str) -> None:
        """A format can outlive what the column held. The unit shown counts only as more power."""
        conflict = f"the number format shows {shown}, but the heading says {column.unit}"
        if column.role in roles.POWER_ROLES[:5]:
            as_headed = f"{text.removesuffix(shown)} {column.unit}"
            if parsers.power_mw(text) >= parsers.power_mw(as_headed):
                message = f"{self.place(row, column).place}: {conflict}; {shown} was used."
                self.remarks.setdefault(column, Remark("unit-conflict", message))
                return
        raise ValueError(f"{conflict}; change one of them")

    def rows(self, problems: list[Problem]) -> list[Row]:
        rows = []
        for row, name in zip(self.body, row_names(self.columns, self.body), strict=True):
            whole = Node(None, self.file, row, f"row {row}")
            try:
                entries = self.entries(row, name)
            except InputError as error:
                problems.extend(error.problems)
                continue
            mode = with_tolerance(whole.holding(entries), problems)
            if roles.MAXIMUM in self.roles and not mode.get("tune_up"):
                mode = mode.holding(mode.entries | {"tune_up": whole.holding("0 dB")})
            rows.append(Row(name, mode))
        return rows

    def entries(self, row: int, name: RowName) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        used: dict[str, Column] = {}
        problems = []
        for column in self.columns:
            key, text = self.key(column), cell_at(self.body[row], column.index)
            # "Ant 1" names a chain, and describes no antenna.
            if column.role == roles.TEXT and (chain_in(text, True)[1] if name.chain else text):
                entries["antenna"] = self.place(row, column, text)
            if not key or (key == "measured_power" and text.lower() in ("", "-", "--", "/", "n/a")):
                continue
            try:
                # Of two columns with one power, the one that was rounded up.
                if key not in used or self.maximum_mw(row, column) > self.maximum_mw(
                    row, used[key]
                ):
                    entries[key], used[key] = (
                        self.place(row, column, self.quantity(row, column)),
                        column,
                    )
            except ValueError as error:
                problems.append(self.place(row, column).problem(str(error)))
        if problems := problems or self.above_maximum(row):
            raise InputError(problems)
        return entries

    def above_maximum(self, row: int) -> list[Problem]:
        """A target and its tolerance are not used beside a maximum, so they must not exceed it."""
        by_role = {column.role: column for column in reversed(self.columns)}
        if not {roles.TARGET, roles.MAXIMUM} <= self.roles:
            return []
        place = self.place(row, by_role[roles.MAXIMUM])
        try:
            target_mw = self.maximum_mw(row, by_role[roles.TARGET])
            if "tune_up" in by_role:
                target_mw *= power_ratio(parsers.tune_up_db(self.quantity(row, by_role["tune_up"])))
            if target_mw <= 1.012 * self.maximum_mw(row, by_role[roles.MAXIMUM]):
                return []
        except ValueError as error:
            return [place.problem(f"it cannot be checked against the target power: {error}")]
        return [place.problem("this is below the target power with its tolerance; correct one")]
