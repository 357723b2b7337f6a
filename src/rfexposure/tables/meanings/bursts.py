"""Slots lower only the power of a burst, and a table may hold averages over the frame."""

import re
from collections.abc import Sequence
from contextlib import suppress

from rfexposure.inputs.tree import Node
from rfexposure.quantities import parsers
from rfexposure.quantities.named_duty import GSM, SLOTS, WELL_ABOVE, named_duty
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.units import power_ratio
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.headings.guess import mentions
from rfexposure.tables.meanings.cells import Cells
from rfexposure.tables.meanings.slots import in_full, slots_column

_AVERAGED = (
    r"(?i)\b(?:frame|time)[\W_]*(?:based[\W_]*)?(?:av|mean|power)|source[\W_]*based|"
    r"\bav\w*\W+(?:\w+\W+){0,4}(?:frame|time\b(?!\W*slot))|"
    r"(?:incl\w*|with|after|corrected for)\W+(?:the )?duty"
)
_AVERAGED_POWER = (
    r"(?i)\b(?:frame|time|source[\W_]*based)[\W_]*averaged?\W+(?:\w+\W+){0,2}(?:power|ei?rp)\b"
    r"(?!\W*(?:=|is\b|density|calc))"
)
_ADVICE = "head each power as a burst power or as a frame-averaged one"


def is_called_averaged(cells: Cells, judged: Sequence[Column]) -> bool:
    """By a heading or a title, where the table has no other power that those words could mean."""
    has_other = any(c.is_averaged for c in cells.columns if c.role in roles.POWERS)
    if has_other or any(mentions(column, "burst") or column.says("peak") for column in judged):
        return False
    texts = (*(column.heading for column in judged), *cells.layout.titles)
    return any(re.search(_AVERAGED_POWER, text[:500]) for text in texts)


def unless_averaged(cells: Cells, row: int, judged: Sequence[Column], slots: Node) -> Node:
    """The duty cycle of a row's slots, or 100 % where its power may hold that already."""
    column = slots_column(cells)
    if not column or all(c.is_averaged for c in judged) or "slot" not in slots.text:
        return slots
    averages = [c for c in cells.columns if c.is_averaged and c.role in roles.POWERS]
    is_shown = False
    for average in averages:
        kind = roles.CONDUCTED if average.role in roles.CONDUCTED else (average.role,)
        with suppress(ValueError):
            ours = max(_most_mw(cells, row, c) for c in judged if c.role in kind)
            theirs = parsers.power_mw(cells.quantity(row, average))
            if theirs > WELL_ABOVE * ours * _share(slots.text):
                reason = f"{quoted(average.heading)} is above what the slots give; {_ADVICE}"
                return in_full(cells, row, column, reason)
            is_shown = True
    texts = [c.heading for c in cells.columns if c.role in roles.POWERS and not c.is_averaged]
    # Beside both kinds of power, a title or a note speaks of the averaged one.
    if not is_shown and not all(mentions(c, "burst") for c in judged):
        texts += [*cells.layout.titles, *cells.layout.notes, cells.layout.sheet.name or ""]
        texts += [c.heading for c in averages]
        texts += [cells.text(row, c) for c in cells.columns if c.role in roles.WORDS]
    if said := next((text for text in texts if re.search(_AVERAGED, text[:500])), None):
        return in_full(cells, row, column, f"{quoted(said)} speaks of an average; {_ADVICE}")
    return slots


def _share(slots: str) -> float:
    """Where the technology is still open, the greater."""
    duty = named_duty(f"{GSM} {slots}" if re.fullmatch(SLOTS, slots) else slots)
    return duty.share if duty else 1


def _most_mw(cells: Cells, row: int, power: Column) -> float:
    """With the tolerance in its own cell, or else in the column of those."""
    text = cells.quantity(row, power)
    is_maximum = power.role == roles.MAXIMUM or power.says("with tune-up")
    beside = (cells.quantity(row, c) for c in cells.columns if c.role == "tune_up")
    tolerance = parsers.split_tolerance(text)[1] or ("0 dB" if is_maximum else next(beside, "0 dB"))
    return parsers.power_mw(text) * power_ratio(parsers.tune_up_db(tolerance))
