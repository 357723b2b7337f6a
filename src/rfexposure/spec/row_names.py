"""A name for the mode that each row of a power table becomes."""

import re
from collections import Counter

from rfexposure.spec.columns import CHANNEL, LABEL, Column
from rfexposure.spec.table_layout import cell_at


def row_names(columns: list[Column], body: dict[int, list[str]]) -> list[str]:
    """Mode and channel; then the frequency and the row, where that is not yet unique."""
    labels, channels = ([c for c in columns if c.role == role] for role in (LABEL, CHANNEL))
    names = []
    above = [""] * len(labels)
    for cells in body.values():
        # A merged cell is saved to CSV as its text and then empty cells.
        above = [cell_at(cells, c.index) or text for c, text in zip(labels, above, strict=True)]
        parts = [f"{text} {column.unit}" for column, text in zip(labels, above, strict=True)]
        parts += [
            re.sub(r"^(\d+)(?:[.,]0+)?$", r"ch \1", cell_at(cells, c.index)) for c in channels
        ]
        names.append(" ".join(" ".join(parts).split())[:150])
    for column in [c for c in columns if c.role in ("frequency", "band")][:1]:
        frequencies = [f"{cell_at(cells, column.index)} {column.unit}" for cells in body.values()]
        names = _made_unique(names, frequencies)
    return _made_unique(names, [f"(row {row})" for row in body])


def _made_unique(names: list[str], endings: list[str]) -> list[str]:
    """An ending is added only where it tells rows of one name apart."""
    counts = Counter(name for name, _ in set(zip(names, endings, strict=True)))
    return [
        name if name and counts[name] == 1 else f"{name} {ending}".strip()
        for name, ending in zip(names, endings, strict=True)
    ]
