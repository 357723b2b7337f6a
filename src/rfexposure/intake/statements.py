"""The text of a report as labels and their values, however the lab laid them out."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, groupby

from rfexposure.documents.reports.model import Contents, Line, Table
from rfexposure.documents.sheets import Sheet, is_figure

_LONGEST = 1_000
_LEADER = re.compile(r"[.…_]{3,}")
_LABELLED = re.compile(r"(?:[•·]|[a-z]\)|\d[\d.]*)?\s*([^:\t]{2,70}?)[ .]*([:\t][:\s]*)(.*)")
_OF_A_TEST = re.compile(r"(?i)polar|\bS\.? ?G\b|substitut|reading|margin|spurious|calib|\bcal\b")


@dataclass(frozen=True)
class Statement:
    page: int | None
    label: str
    """Empty for a line of prose."""
    value: str
    about: str = ""
    """For a figure under a column's heading, the words of its row."""
    is_alone: bool = True
    """False where its row holds other values too, as a row of headings does."""
    is_sure: bool = True
    is_beside: bool = True
    """False for the line above or below a label, which may be only a part of its value."""
    is_of_powers: bool = False
    """It stands in a table of powers, and so holds only for some of that table's rows."""

    @property
    def text(self) -> str:
        return f"{self.label}: {self.value}" if self.label else self.value


def statements_of(contents: Contents, of_powers: Sequence[Sheet] = ()) -> Iterator[Statement]:
    for is_line, blocks in groupby(contents.blocks, lambda block: isinstance(block, Line)):
        if is_line:
            yield from _of_lines([each for each in blocks if isinstance(each, Line)])
            continue
        for table in (each for each in blocks if isinstance(each, Table)):
            rows = (of_row(table.sheet, n, page) for n, page in table.row_pages.items())
            is_of_powers = any(table.sheet is sheet for sheet in of_powers)
            for statement in chain(*rows, _of_columns(table)):
                yield replace(statement, is_of_powers=True) if is_of_powers else statement


def _of_text(page: int | None, text: str, is_sure: bool = True) -> Statement:
    text = _LEADER.sub(" ", text[:_LONGEST]).strip()
    if match := _LABELLED.fullmatch(text):
        return Statement(page, match[1], match[3], is_alone="\t" not in match[3], is_sure=is_sure)
    return Statement(page, "", text, is_sure=is_sure)


def _of_lines(lines: Sequence[Line]) -> Iterator[Statement]:
    """A label may stand over its value, or halfway down a value of two lines."""
    for at, line in enumerate(lines):
        own = _of_text(line.page, line.text)
        is_heading = re.fullmatch(r"(?i)(prepared )?for|applicant", line.text)
        if own.value and not is_heading:
            yield own
            continue
        label = own.label or own.value
        near = {step: lines[at + step] for step in (-1, 1) if 0 <= at + step < len(lines)}
        for step, other in near.items():
            is_free = other.page == line.page and not re.search(r"\t|:$", other.text)
            if is_free and (step > 0 or re.search(r"\d ?(?:[MG]Hz|dB[id])", other.text)):
                yield Statement(line.page, label, other.text[:_LONGEST], is_beside=False)


def of_row(sheet: Sheet, number: int, page: int | None) -> Iterator[Statement]:
    row = sheet.rows[number]
    is_sure = not any(sheet.look(number, index).refusal for index in range(len(row)))
    cells = [text[:_LONGEST] for text, _ in groupby(row) if text.strip(": ")]
    for at, cell in enumerate(cells):
        own = _of_text(page, cell, is_sure)
        if own.value:  # Beside "AC adapter", a cell's "Model: X" is not the product's model.
            first = _of_text(page, cells[0])
            yield replace(own, is_alone=own.is_alone and bool(first.label and first.value))
        if (rest := cells[at + 1 :]) and at < 4 and not (own.label and own.value):
            value = "\t".join(rest).lstrip(": ")[:_LONGEST]
            label = (own.label or own.value).rstrip(" .")
            yield Statement(page, label, value, is_alone=len(cells) == 2, is_sure=is_sure)


def _of_columns(table: Table) -> Iterator[Statement]:
    """As in a list of antennas. Tables of emissions give the gains of the lab's own antennas."""
    headings: dict[int, str] = {}
    for number, row in table.sheet.rows.items():
        if not any(map(is_figure, row)) and not any(re.search(r"\d ?dB[id]", c) for c in row):
            if _OF_A_TEST.search(" ".join(row)):
                return
            if len(set(row)) > 1 and number <= 4:
                for index, cell in enumerate(row):
                    if cell not in headings.get(index, ""):
                        headings[index] = f"{headings.get(index, '')} {cell}".strip()
            continue
        about = " ".join(dict.fromkeys(cell for cell in row if not is_figure(cell)))[:_LONGEST]
        for index, heading in headings.items():
            if re.match(r"[-−–+≥]? ?\d", row[index]):
                is_sure = not table.sheet.look(number, index).refusal
                page, value = table.row_pages[number], row[index][:_LONGEST]
                yield Statement(page, heading[:_LONGEST], value, about, False, is_sure)
