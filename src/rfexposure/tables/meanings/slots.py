"""A column that counts time slots. It names a mode, and where it is certain gives a duty cycle."""

import re
from contextlib import suppress

from rfexposure.inputs.tree import Node
from rfexposure.quantities import parsers
from rfexposure.quantities.named_duty import DECT, GSM, LONG_SLOT, is_slotted, technologies_in
from rfexposure.quantities.quoting import quoted
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.meanings.cells import Cells

_CODING = r"(?:gmsk|gfsk|8-?psk|m?cs[ -]?[0-9]|(?:full|single)(?: slots?)?|[ ,/])+"
_COUNT = (
    r"(?i)(?:(?:GSM|E?GPRS|EDGE|DECT)[ ,]*)?([0-9]{1,3})(?:[.,]0+)? ?(?:tx|up(?:link)?|ul)? ?"
    rf"((?:time ?)?slots?)?(?: ?\({_CODING}\))?"
)
# "Slot" alone may say which one it is.
_SEVERAL = r"(?i)slots|\b(?:no|number|count|tx|uplink|ul)\b.*slot|slot count"
_SENT = r"(?i)(?<![a-z])(?:tx|ul|up|transmit)"
_NOT_SENT = r"(?i)(?<![a-z])(?:rx|dl|dn|down|receiv|idle|unused|free|off\b|inactive)"
_PLAIN_WORD = (
    r"(?:tx|ul|up|uplink|multi)?(?:time)?(?:slots?)?|link|transmit(?:ted|ting)?|no|num(?:ber)?|of|"
    r"count|active|used|max(?:imum)?|mode|config(?:uration)?|per|frame|gsm|e?gprs|edge|dect"
)


def _is_count(column: Column) -> bool:
    return column.meaning.is_named or bool(re.search(_SEVERAL, column.heading))


def _slots_columns(cells: Cells) -> list[Column]:
    """One that the user has called a duty cycle; or the likeliest, unless another gives that."""
    slotted = [column for column in cells.columns if "slot" in column.heading.lower()]
    if stated := [c for c in cells.columns if c.role in ("duty_cycle", roles.DUTY_DB, roles.PULSE)]:
        return [c for c in stated if c in slotted and c.meaning.is_named]
    guessed = [c for c in slotted if c.role == roles.LABEL and not c.meaning.is_named]
    sent = [c for c in guessed if re.search(_SENT, c.heading)]
    guessed = [c for c in guessed if c in sent or not re.search(_NOT_SENT, c.heading)]
    return list(filter(_is_count, sent)) or list(filter(_is_count, guessed)) or guessed


def slots_column(cells: Cells) -> Column | None:
    return next(iter(_slots_columns(cells)), None)


def in_full(cells: Cells, row: int, column: Column, reason: str) -> Node:
    """100 %, since it may be more slots than a duty cycle that is typed above the table has."""
    place = cells.place(row, column, "100 %")
    message = f"{place.key} earns no duty cycle, so such rows were judged at 100 %: {reason}"
    cells.tell((column, reason), "column-unused", message)
    return place


def slots_in(cells: Cells, row: int) -> Node | None:
    """Such as `GSM 2 slots`. Where the table names no technology, that is left to its radio."""
    texts = {c: cells.text(row, c)[:100] for c in _slots_columns(cells) if cells.has(row, c)}
    counts = {
        column: int(found[1]) if found else None
        for column, text in texts.items()
        if ((found := re.fullmatch(_COUNT, text)) and found[2]) or _is_count(column)
    }
    if not counts:
        return None
    column = max(counts, key=lambda c: (counts[c] is None, counts[c]))
    count, is_named = counts[column], column.meaning.is_named
    names = _labels(cells, row), column.heading, *cells.layout.titles[::-1]
    named = next(filter(None, map(technologies_in, names)), set[str]())
    if (named and named.isdisjoint((GSM, DECT))) or (not is_named and _is_elsewhere(cells, row)):
        return None  # A slot of Bluetooth or LTE says nothing of the duty cycle.
    if count is None:
        reason = "type the number of full slots that it transmits in, and nothing else"
        return None if is_named else in_full(cells, row, column, reason)
    if reason := _doubt(cells, row, column, named):
        return in_full(cells, row, column, reason)
    return cells.place(row, column, f"{''.join(named)} {count} slot{'s' * (count != 1)}".strip())


def _doubt(cells: Cells, row: int, column: Column, named: set[str]) -> str:
    words = re.findall(r"[a-z]+", column.heading.lower())
    is_plain = all(re.fullmatch(_PLAIN_WORD, word) for word in words) and (
        re.search(_SENT, column.heading) or not re.search(_NOT_SENT, " ".join(cells.layout.titles))
    )
    if not (is_plain or column.meaning.is_named):
        return "if it counts the slots that are transmitted in, head it Tx slots"
    if named - {GSM} and named - {DECT}:
        return "more than one technology is named; name only GSM or DECT in each row that is one"
    texts = (*cells.body[row], *cells.layout.titles) if named != {GSM} else ()
    if long := next((text for text in texts if re.search(LONG_SLOT, text)), None):
        return f"{quoted(long)} may mean longer slots; give each row's duty cycle in a column"
    return ""


def _labels(cells: Cells, row: int) -> str:
    """An empty one is merged with the cell above it."""

    def label(column: Column) -> str:
        above = (cells.text(each, column) for each in reversed(cells.body) if each < row)
        return cells.text(row, column) or next(filter(None, above), "")

    return " ".join(label(c) for c in cells.columns if c.role in (roles.LABEL, roles.RADIO))


def _is_elsewhere(cells: Cells, row: int) -> bool:
    for column in (c for c in cells.columns if c.role in ("frequency", "band")):
        with suppress(ValueError):
            return not is_slotted(parsers.band(cells.quantity(row, column)))
    return False
