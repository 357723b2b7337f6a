"""The tables of an HTML file, which is also what many programs save under the name .xls."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import lxml.html

from rfexposure.documents.sheets import Preview, Sheet, check_tags, filled_rows, preview
from rfexposure.inputs import limits


def read_web_page(file: str, text: str) -> Iterator[Preview]:
    check_tags(file, text.count("<"))
    spaced = re.sub(r"(?i)<(?:br|/p|/div)\b", r" \g<0>", text)
    parser = lxml.html.HTMLParser(encoding="utf-8", remove_comments=True)
    page = lxml.html.document_fromstring(spaced.encode(), parser=parser)
    for raised in page.iter("sup"):
        # So that a footnote mark does not become a digit of the number before it.
        raised.text = (raised.text or "").translate(str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"))
    for number, table in enumerate(page.xpath("//table[not(.//table)]"), 1):
        name = f"table {number}"
        yield preview(name, _rows(table), partial(_whole, file, name, table))


def _whole(file: str, name: str, table: Any) -> Sheet:
    hidden = "ancestor-or-self::*[@hidden or contains(translate(@style, ' ', ''), 'display:none')]"
    rows = (n for n, row in enumerate(table.iter("tr"), 1) if row.xpath(f"*/{hidden}"))
    return Sheet(name, filled_rows(file, _rows(table)), hidden_rows=frozenset(rows))


def _rows(table: Any) -> Iterator[tuple[int, list[str]]]:
    """A cell that spans rows or columns stands in each of them."""
    spanning: dict[int, tuple[str, int]] = {}
    for number, row in enumerate(table.iter("tr"), 1):
        cells = {index: text for index, (text, last) in spanning.items() if last >= number}
        index = 0
        for cell in row.xpath("td | th")[: limits.TABLE_COLUMNS + 1]:
            text, last = cell.text_content(), number + _span(cell, "rowspan") - 1
            for _ in range(min(_span(cell, "colspan"), limits.TABLE_COLUMNS + 1 - index)):
                while index in cells:
                    index += 1
                cells[index], spanning[index] = text, (text, last)
        yield number, [cells.get(index, "") for index in range(max(cells, default=-1) + 1)]


def _span(cell: Any, name: str) -> int:
    typed = cell.get(name, "").strip()[:6]
    return max(int(typed), 1) if typed.isdecimal() else 1
