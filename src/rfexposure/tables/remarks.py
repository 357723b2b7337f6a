"""How each column was read, and what its author may not expect to be used or left out."""

import os
import re
from collections.abc import Iterator, Sequence

from rfexposure.documents.sheets import Sheet, column_letter
from rfexposure.inputs.errors import Remark
from rfexposure.quantities.quoting import quoted
from rfexposure.tables.cells import Cells
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.plan import Plan

_PER_CHAIN = r"(?i)\b(?:per|each|single)[ -](?:tx )?(?:chain|ant(?:enna)?|port)\b"
_MOST_NAMED = 6


def meanings(cells: Cells, plans: Sequence[Plan]) -> tuple[tuple[str, str], ...]:
    found: dict[Column, str] = {}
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
                unless = ", unless a higher one is typed" * (meaning in plan.floors)
                found.setdefault(column, meaning + of_chain + unless)
    return tuple(
        (
            c.heading,
            found.get(c, c.role if c.role in roles.WORDS else "not needed beside the others"),
        )
        for c in cells.columns
        if c.heading
    )


def table_remarks(cells: Cells, has_chains: bool) -> Iterator[Remark]:
    name = os.path.basename(cells.file)
    used = [c for c in cells.columns if c.role not in (roles.UNUSED, roles.ASIDE, *roles.RESULTS)]
    layout = cells.layout
    places = [layout.origin(row, c.index) for row in (layout.header, *cells.body) for c in used]
    yield from hidden_content(cells.file, layout.sheet, places)
    words = [column for column in cells.columns if column.role in roles.WORDS]
    values = {c: {cells.text(row, c) for row in cells.body} - {""} for c in words}
    if unused := [quoted(c.heading) for c in words if c.role == roles.UNUSED and values[c]]:
        yield Remark(
            "column-unused",
            f"{name}: nothing was taken from {some(unused)}; if that bears on the exposure, type "
            "it in the device file.",
        )
    texts = [*cells.layout.notes, *(text for column in words for text in values[column])]
    for text in sorted(t for t in texts if not has_chains and re.search(_PER_CHAIN, t))[:1]:
        yield Remark(
            "power-per-chain",
            f"{name} says {quoted(text)}, but a power is read as the total of all chains; add "
            "'per chain' to its heading if it is not.",
        )


def hidden_content(file: str, sheet: Sheet, places: Sequence[tuple[int, int]]) -> Iterator[Remark]:
    """`places` are the row number and column index of each cell that was used."""
    rows, columns = ({place[side] for place in places} for side in (0, 1))
    hidden = [
        *([f"sheet {quoted(sheet.name or '')}"] if sheet.is_hidden else []),
        *(f"column {column_letter(index)}" for index in sorted(columns & sheet.hidden_columns)),
        *(f"row {row}" for row in sorted(rows & sheet.hidden_rows)),
        *(f"cell {column_letter(i)}{row}" for row, i in places if sheet.look(row, i).is_blanked),
    ]
    if hidden:
        used = f"{os.path.basename(file)}: hidden content was used: {some(hidden)}"
        yield Remark("hidden-content", f"{used}. Unhide it and check it.")


def some(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
