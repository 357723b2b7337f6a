"""A column that counts time slots. It names a mode, and gives its duty cycle too."""

import re

from rfexposure.inputs.tree import Node
from rfexposure.quantities.named_duty import DECT, GSM, technologies_in
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.meanings.cells import Cells

_COUNT = r"(?i)([0-9]{1,3})(?:[.,]0+)? ?(?:tx|up(?:link)?|ul)? ?((?:time ?)?slots?)?(?: ?\(.*\))?"
# "Slot" alone may say which one it is.
_SEVERAL = r"(?i)slots|\b(?:no|number|count|tx|uplink|ul)\b.*slot|slot count"


def slots_column(cells: Cells) -> Column | None:
    """One that the user has called a duty cycle; or any, unless another column gives that."""
    slotted = [column for column in cells.columns if "slot" in column.heading.lower()]
    if stated := [c for c in cells.columns if c.role in ("duty_cycle", roles.DUTY_DB, roles.PULSE)]:
        return next((c for c in stated if c in slotted and c.meaning.is_named), None)
    guessed = (c for c in slotted if c.role == roles.LABEL and not c.meaning.is_named)
    return max(guessed, key=lambda c: bool(re.search(_SEVERAL, c.heading)), default=None)


def slots_in(cells: Cells, row: int) -> Node | None:
    """Such as `GSM 2 slots`. Where the table names no technology, that is left to its radio."""
    if not (column := slots_column(cells)):
        return None
    text = cells.text(row, column)[:100]
    found = re.fullmatch(_COUNT, re.sub(r"(?i)^(?:GSM|E?GPRS|EDGE|DECT)[ ,]*", "", text))
    is_count = column.meaning.is_named or re.search(_SEVERAL, column.heading)
    if not cells.has(row, column) or not (is_count or (found and found[2])):
        return None
    labels = (cells.text(row, c) for c in cells.columns if c.role in (roles.LABEL, roles.RADIO))
    names = " ".join(labels), column.heading, *cells.layout.titles[::-1]
    named = next(filter(None, map(technologies_in, names)), set[str]())
    if named and named.isdisjoint((GSM, DECT)):
        return None  # A slot of Bluetooth or LTE says nothing of the duty cycle.
    if not found:
        # It may be more slots than a duty cycle that is typed above the table allows for.
        return cells.place(row, column, "100 %") if named and not column.meaning.is_named else None
    technology = named.pop() if len(named) == 1 else ""
    count = int(found[1])
    return cells.place(row, column, f"{technology} {count} slot{'s' * (count != 1)}".strip())
