"""What a power table holds that its reader may not expect to be used, or to be left out."""

import os
import re
from collections.abc import Iterator, Sequence

from rfexposure.device.errors import Remark
from rfexposure.device.tables.columns import LABEL, UNUSED, Column
from rfexposure.device.tables.formats.sheets import column_letter
from rfexposure.device.tables.layout import Layout, cell_at
from rfexposure.quantities.quoting import quoted

# What a lab worked out or wrote down beside the inputs. "SAR result" may be a measurement.
_OF_NO_EFFECT = re.compile(
    r"(?i)^(?!.*(?:sar|measured).*result)(?:.*(?:limit|margin|threshold|result|verdict|pass|ratio)"
    r"|(?:no|item|index|#)\.?$|(?:note|remark|comment)s?$)"
)
_PER_CHAIN = re.compile(r"(?i)\b(?:per|each|single)[ -](?:tx )?(?:chain|ant(?:enna)?|port)\b")
_RADIOS = re.compile(r"(?i)(?:radio |rf )?(?:technology|radio|transmitter)(?: type)?")
_MOST_NAMED = 6


def table_remarks(
    file: str, layout: Layout, columns: Sequence[Column], has_chains: bool
) -> Iterator[Remark]:
    name = os.path.basename(file)
    if hidden := _hidden(layout, [column for column in columns if column.role != UNUSED]):
        yield Remark(
            "hidden-content",
            f"{name}: hidden content was used: {_some(hidden)}. Unhide it and check it.",
        )
    values = {
        c: {cell_at(cells, c.index) for cells in layout.body.values()} - {""} for c in columns
    }
    radios = [c for c in columns if _RADIOS.fullmatch(c.heading) and len(values[c]) > 1]
    for column in radios:
        yield Remark(
            "radios-as-modes",
            f"{name}: the rows for {_some(sorted(map(quoted, values[column])))} are modes of one "
            "transmitter, so they are never summed; if they can run together, give each radio a "
            "transmitter of its own.",
        )
    unused = [
        quoted(column.heading)
        for column in columns
        if column.role == UNUSED and values[column] and column not in radios
        if not _OF_NO_EFFECT.match(column.heading)
    ]
    if unused:
        yield Remark(
            "column-unused",
            f"{name}: nothing was taken from {_some(unused)}; if that bears on the exposure, type "
            "it in the device file.",
        )
    texts = [*layout.remarks, *(t for c in columns if c.role in (UNUSED, LABEL) for t in values[c])]
    for text in sorted(t for t in texts if not has_chains and _PER_CHAIN.search(t))[:1]:
        yield Remark(
            "power-per-chain",
            f"{name} says {quoted(text)}, but a row that names no chain is read as the total of "
            "all; give the total, or a row for each chain.",
        )


def _hidden(layout: Layout, used: Sequence[Column]) -> list[str]:
    sheet = layout.sheet
    return [
        *([f"sheet {quoted(sheet.name or '')}"] if sheet.is_hidden else []),
        *(
            f"column {column_letter(column.index)} ({quoted(column.heading)})"
            for column in used
            if column.index in sheet.hidden_columns
        ),
        *(f"row {row}" for row in (layout.header, *layout.body) if row in sheet.hidden_rows),
        *(
            f"cell {column_letter(column.index)}{row}"
            for row in layout.body
            for column in used
            if sheet.look(row, column.index).is_blanked
        ),
    ]


def _some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
