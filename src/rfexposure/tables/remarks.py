"""How each column was read, and what its author may not expect to be used or left out."""

import os
import re
from collections.abc import Iterator, Sequence

from rfexposure.documents.sheets import Sheet, column_letter
from rfexposure.inputs.errors import Remark
from rfexposure.quantities.quoting import quoted
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.layouts.continuation import some as some
from rfexposure.tables.layouts.continuation import unread_rows
from rfexposure.tables.meanings.cells import Cells
from rfexposure.tables.meanings.slots import slots_column, slots_in
from rfexposure.tables.plan import Plan

_PER_CHAIN = r"(?i)\b(?:per|each|single)[ -](?:tx )?(?:chain|ant(?:enna)?|port)\b"


def meanings(cells: Cells, plans: Sequence[Plan]) -> tuple[tuple[str, str], ...]:
    found: dict[Column, str] = {}
    if any(slots_in(cells, row) for row in cells.body) and (slots := slots_column(cells)):
        found[slots] = "duty_cycle, from the number of slots in a GSM or DECT band"
    for plan in plans:
        powers = plan.powers
        key = (
            "power_per_chain" if any(c.is_per_chain for c in powers.declared) else "conducted_power"
        )
        for columns, meaning in (
            (powers.declared, f"{key} (the declared maximum)" if powers.is_maximum else key),
            (powers.measured, "measured_power"),
            (powers.target, "checked against the maximum"),
            *(([column], column.role) for column in plan.radiated),
            *((group, "antenna_gain") for group in plan.gains),
            *(
                ([c], c.role)
                for c in plan.single.values()
                if c.role != "tune_up" or not powers.is_maximum
            ),
            (
                [c for c, kind in plan.claims if kind == roles.DISTANCE],
                "a result, or a nearer separation",
            ),
            ([column for column, _ in plan.claims], "the lab's result, compared with ours"),
        ):
            for column in columns:
                of_chain = f", of {column.chain.text}" if column.chain else ""
                if column.meaning.condition and column.role in roles.POWERS and not of_chain:
                    of_chain = ", the highest of its columns" * (not column.meaning.is_named)
                unless = ", unless a higher one is typed" * (meaning in plan.floors)
                found.setdefault(column, meaning + of_chain + unless)
    return tuple(
        (
            c.heading or cells.layout.name_of_column(c.index),
            found.get(c, c.role if c.role in roles.WORDS else "not needed beside the others")
            + (" (from 'columns')" if c.meaning.is_named else ""),
        )
        for c in cells.columns
        if c.heading or c.meaning.is_named
    )


def table_remarks(cells: Cells, has_chains: bool) -> Iterator[Remark]:
    name = os.path.basename(cells.file)
    used = [c for c in cells.columns if c.role not in roles.NOT_READ]
    layout = cells.layout
    if layout.more:
        sheets = some([quoted(sheet.name or "") for sheet in layout.more])
        message = (
            f"{name}: the rows of {sheets} were read as more rows of the table in "
            f"{quoted(layout.sheet.name or '')}. If they are another radio's, give each radio its "
            "own 'sheets'."
        )
        yield Remark("table-continued", message)
    yield from unread_rows(name, layout.unread)
    for sheet in layout.sheet, *layout.more:
        rows = [row for row in (*layout.header_rows, *cells.body) if layout.sheet_of(row) is sheet]
        places = [layout.origin(row, column.index) for row in rows for column in used]
        yield from not_as_shown(cells.file, sheet, places, names_sheet=bool(layout.more))
    words = [column for column in cells.columns if column.role in roles.WORDS]
    values = {c: {cells.text(row, c) for row in cells.body} - {""} for c in words}
    if unused := [quoted(c.heading) for c in words if c.role == roles.UNUSED and values[c]]:
        yield Remark(
            "column-unused",
            f"{name}: nothing was taken from {some(unused)}; if that bears on the exposure, type "
            "it in the device file, or say what it is under 'columns'.",
        )
    texts = [*cells.layout.notes, *(text for column in words for text in values[column])]
    for text in sorted(t for t in texts if not has_chains and re.search(_PER_CHAIN, t))[:1]:
        yield Remark(
            "power-per-chain",
            f"{name} says {quoted(text)}, but a power is read as the total of all chains; add "
            "'per chain' to its heading if it is not.",
        )


def not_as_shown(
    file: str, sheet: Sheet, places: Sequence[tuple[int, int]], names_sheet: bool
) -> Iterator[Remark]:
    """`places` are the row number and column index of each cell that was used."""
    name = os.path.basename(file) + f", sheet {quoted(sheet.name or '')}" * names_sheet
    rows, columns = ({place[side] for place in places} for side in (0, 1))
    looks = {
        f"cell {column_letter(index)}{row}": sheet.look(row, index)
        for row, index in places
        if (row, index) in sheet.looks
    }
    hidden = [
        *([f"sheet {quoted(sheet.name or '')}"] if sheet.is_hidden else []),
        *(f"column {column_letter(index)}" for index in sorted(columns & sheet.hidden_columns)),
        *(f"row {row}" for row in sorted(rows & sheet.hidden_rows)),
        *(cell for cell, look in looks.items() if look.is_blanked),
    ]
    if hidden:
        message = f"{name}: hidden content was used: {some(hidden)}. Unhide it and check it."
        yield Remark("hidden-content", message)
    set_aside = [
        *(f"row {row}, which is struck out" for row in sheet.struck_rows),
        *(f"{part} in {cell}" for cell, look in looks.items() for part in look.set_aside),
    ]
    if set_aside:
        message = f"{name} was read without {some(set_aside)}. Check that no value depends on that."
        yield Remark("text-set-aside", message)
