"""What a table says of a row besides its name and values. A typed value must not contradict it."""

import re
from dataclasses import dataclass

from rfexposure.tables.meanings.cells import Cells
from rfexposure.tables.meanings.slots import slots_column

_STREAMS = r"(?i)(?<![a-z])(?:n[ _]?ss|ss|streams?)(?![a-z])"


@dataclass(frozen=True)
class Context:
    titles: tuple[str, ...]
    """The nearest is first."""
    slots: str
    """The column that was guessed to count slots, as `columns` takes it."""
    streams: tuple[str, ...]
    """Its cells under a heading such as Nss, each like `Nss 1`."""


def context_of(cells: Cells, row: int) -> Context:
    slots = slots_column(cells)
    streams = (c for c in cells.columns if re.search(_STREAMS, c.heading) and not c.unit)
    return Context(
        tuple(cells.layout.titles[::-1]),
        cells.name_of(slots) if slots and not slots.meaning.is_named else "",
        tuple(f"Nss {cells.text(row, column)}" for column in streams),
    )
