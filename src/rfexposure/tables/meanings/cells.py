"""The cells of a table as quantities: each with its unit, its decimal mark and its place."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from rfexposure.documents.sheets import Look, column_letter, is_figure
from rfexposure.inputs.errors import Remark, file_error
from rfexposure.inputs.tree import Node
from rfexposure.quantities import parsers
from rfexposure.quantities.cellular import band_named_in, may_be_u_nii
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import tidy, unit_key
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.headings.guess import read_column
from rfexposure.tables.headings.parts import is_unit, plain_unit
from rfexposure.tables.layouts.header_rows import cell_at, is_number
from rfexposure.tables.layouts.layout import Layout
from rfexposure.tables.meanings.named import HeadingError, Named, with_names

_NO_VALUE = ("", "-", "--", "---", "–", "—", "/", "\\", "n/a", "na", "n.a.", "none")
# What is the same for all the channels of a mode, and so is often one merged cell.
_OFTEN_MERGED = (
    "antenna_gain",
    "cable_loss",
    "duty_cycle",
    "separation",
    "chains",
    "tune_up",
    roles.DISTANCE,
)
# "4.5 min" of a loss, and "20 max" of a power, are the worst case.
_WORST_BOUNDS = dict.fromkeys((*roles.POWERS, "antenna_gain"), "max") | {"cable_loss": "min"}
_NUMBER = r"[-+]?[\d.,]+"
_FEET_AND_METRES = rf"({_NUMBER} ?(?:ft|feet|in|inches)) ({_NUMBER} ?[cm]\w*)"
_IN_BRACKETS = rf"({_NUMBER})? ?\(( ?{_NUMBER} ?[^\W\d]+) ?\)"


class Cells:
    def __init__(self, file: str, layout: Layout, named: Named) -> None:
        remarks: list[Remark] = []
        self.file, self.layout, self.body, self.remarks = file, layout, layout.body, remarks
        self.told: set[object] = set()
        self._mend_short_rows()
        width = max(len(layout.headings), *map(len, self.body.values()))
        texts = [[cell_at(cells, i) for cells in self.body.values()] for i in range(width)]
        self.guessed = [
            read_column(i, heading, next((t for t in texts[i] if t.lower() not in _NO_VALUE), ""))
            for i, heading in enumerate([*layout.headings, *[""] * width][:width])
            # A cell that is merged across two columns stands in both.
            if not i or (heading, texts[i]) != (cell_at(layout.headings, i - 1), texts[i - 1])
        ]
        """What each heading alone would be read as."""
        self.named = named.of_columns(layout, self.guessed)
        self.columns = with_names(self.guessed, self.named, remarks)
        self._fill_merged()
        inputs = (c for c in self.columns if c.role not in roles.WORDS)
        numbers = " ".join(text for column in inputs for text in texts[column.index])
        # Only a comma that cannot be a thousands mark shows how the table writes decimals.
        commas, points = (
            re.search(rf"\d{m}(?:\d{{1,2}}|\d{{4,}})(?![\d,.])", numbers) for m in (",", r"\.")
        )
        self.has_decimal_commas = bool(commas and not points)

    @cached_property
    def cellular_bands(self) -> dict[tuple[int, str], str | None]:
        """By column index and text, the band that a label names. Band 1 to 8 alone may be Wi-Fi."""
        labels = (c for c in self.columns if c.role in (roles.LABEL, roles.RADIO))
        texts = {(c.index, self.text(row, c)) for c in labels for row in self.body}
        bands = {key: band for key in texts if (band := band_named_in(key[1]))}
        is_cellular = not all(map(may_be_u_nii, bands.values()))
        return {key: band.name for key, band in bands.items() if is_cellular}

    def text(self, row: int, column: Column) -> str:
        return cell_at(self.body[row], column.index)

    def has(self, row: int, column: Column) -> bool:
        return self.text(row, column).lower() not in _NO_VALUE

    def look(self, row: int, column: Column) -> Look:
        return self.layout.sheet_of(row).look(*self.layout.origin(row, column.index))

    def place(self, row: int, column: Column, text: str | None = None) -> Node:
        line, index = self.layout.origin(row, column.index)
        key = f"{self.layout.prefix(row)}row {line}, column {column_letter(index)}"
        return Node(
            text, self.file, line, f"{key} ({column.heading[:60]})" if column.heading else key
        )

    def name_of(self, column: Column) -> str:
        """As `columns` takes it: its heading, if that is its own, or else its letter."""
        twins = [c for c in self.columns if c.heading.casefold() == column.heading.casefold()]
        is_own = 0 < len(column.heading) < 100 and not twins[1:]
        return column.heading if is_own else self.layout.name_of_column(column.index)

    def refusal(self, messages: Mapping[Column, str]) -> HeadingError:
        """Of some headings, each with the line that would say what its column is."""
        refused = []
        for column, message in messages.items():
            filled = (row for row in self.body if self.text(row, column) and not column.heading)
            place = self.place(next(filled, self.layout.header), column)
            refused.append((self.name_of(column), column, place.problem(message)))
        return HeadingError(refused)

    def holds_figures(self, column: Column) -> bool:
        texts = [self.text(row, column) for row in self.body if self.has(row, column)]
        return 2 * sum(map(is_figure, texts[:50])) > len(texts[:50])

    def tell(self, topic: object, code: str, message: str) -> None:
        if topic not in self.told:
            self.told.add(topic)
            self.remarks.append(Remark(code, f"{os.path.basename(self.file)}: {message}."))

    def quantity(self, row: int, column: Column) -> str:
        """ValueError says why there is none."""
        text, look = self.text(row, column), self.look(row, column)
        if not text:
            raise ValueError("this cell is empty; fill it in, even if it was merged with another")
        if look.is_fraction and column.role == "duty_cycle" and re.fullmatch(r"0\.\d+|1", text):
            return text  # 1/4 is a quarter of the time, under any heading.
        if is_unit(look.unit) and column.unit and unit_key(look.unit) != unit_key(column.unit):
            self._settle_units(row, column, text, look.unit)
        text = self._with_decimal_points(
            text if text.isascii() or not re.search("[А-я]", text) else plain_unit(text)
        )
        if bound := _WORST_BOUNDS.get(column.role):
            text = re.sub(rf"(?i)(?<=\d) ?\(?{bound}\.?\)?$", "", text)
        plain, parts = tidy(text), column.meaning
        if parts.second_unit and (
            twice := re.fullmatch(rf"({_NUMBER}) ?[(/] ?({_NUMBER})\)?", plain)
        ):
            return f"{twice[1]} {parts.unit} ({twice[2]} {parts.second_unit})"
        if column.unit and (twice := re.fullmatch(_IN_BRACKETS, plain)):
            # The value again in another unit, or in that alone.
            return f"{twice[1]} {parts.unit} ({twice[2].strip()})" if twice[1] else twice[2]
        if column.role == roles.MAXIMUM and (
            ends := re.fullmatch(rf"({_NUMBER}) ?(?:[~-]|to) ?({_NUMBER}) ?([A-Za-z]*)", plain)
        ):
            # The range of a tune-up, of which the top counts.
            top = max(ends[1], ends[2], key=lambda end: float(end.replace(",", ".")))
            return f"{top} {ends[3] or column.unit}"
        if twice := re.fullmatch(_FEET_AND_METRES, plain):
            return f"{twice[1]} ({twice[2]})"
        # A cell's own unit, or a fraction such as 1/8, needs none from the heading.
        has_unit = re.search(r"[^\W\d_eE]|[%/:\"]", re.sub(r"(?i)\bto\b|/ ?-", "", plain))
        return text if has_unit else f"{text} {column.unit}".strip()

    def _with_decimal_points(self, text: str) -> str:
        if not self.has_decimal_commas:
            return text
        if both := re.search(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])", text):
            plain, comma = both[0].replace(".", ""), both[0].replace(".", ",")
            raise ValueError(
                f"among decimal commas {both[0]} is ambiguous; type {plain} or {comma}"
            )
        return re.sub(r"(?<![\d.,])(\d+),(\d{3})(?![\d.,])", r"\1.\2", text)

    def _settle_units(self, row: int, column: Column, text: str, shown: str) -> None:
        """A format can outlive what the column held. The unit shown counts only as more power."""
        conflict = f"the number format shows {shown}, but the heading says {column.unit}"
        if column.role in (*roles.CONDUCTED, "eirp", "erp"):
            as_headed = f"{text.removesuffix(shown)} {column.unit}"
            if parsers.power_mw(text) >= parsers.power_mw(as_headed):
                message = f"in {self.place(row, column).key}, {conflict}; {shown} was used"
                self.tell(column, "unit-conflict", message)
                return
        raise ValueError(f"{conflict}; change one of them")

    def _mend_short_rows(self) -> None:
        """A web page leaves a merged cell out of the rows below it, so that the rest move left."""
        if self.layout.sheet.name or self.layout.lines:
            return
        is_name = [read_column(0, heading).role in roles.NAMES for heading in self.layout.headings]
        whole = _shape(next(iter(self.body.values())))
        for row, cells in self.body.items():
            lacking, shape = len(whole) - len(cells), _shape(cells)
            if lacking <= 0 or not cells[0] or shape == whole[: len(shape)]:
                continue
            if shape == whole[lacking:] and all(is_name[:lacking]):
                cells[:0] = [""] * lacking
                message = f"row {row} is short, so it was read as under the merged cell above it"
                self.tell("short", "cells-filled", message)
            elif shape[0] != whole[0]:
                message = "this row has fewer cells than the first; repeat each merged cell in it"
                raise file_error(self.file, message, row)

    def _fill_merged(self) -> None:
        """Only where a value stands once, in the first row of the table or of each mode."""
        rows = list(self.body)
        labels = [c for c in self.columns if c.role in (roles.LABEL, roles.RADIO)]
        starts = [rows[:1], *([row for row in rows if self.text(row, c)] for c in labels)]
        for column in (column for column in self.columns if column.role in _OFTEN_MERGED):
            filled = [row for row in rows if self.text(row, column)]
            is_plain = all(replace(self.look(r, column), set_aside=()) == Look() for r in filled)
            if is_plain and filled in starts and rows[0] in filled and len(rows) > len(filled) + 1:
                above = ""
                for cells in self.body.values():
                    cells += [""] * (column.index + 1 - len(cells))
                    cells[column.index] = above = cells[column.index] or above
                message = f"empty cells under {quoted(column.heading)} took the value above them"
                self.tell(("merged", column), "cells-filled", message)


def _shape(cells: list[str]) -> list[bool]:
    """Which cells are numbers. 802.11b and 2.4G SRD are names."""
    name = r"(?i)(?:802\.)?11 ?[a-z]{1,2}\b|[\d.]+ ?g(?:hz)? [a-z]|[\d.]+g$"
    return [is_number(cell) and not re.match(name, cell) for cell in cells]
