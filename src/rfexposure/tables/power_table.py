"""A lab's table of channel powers, read into modes."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from rfexposure.documents.opening import open_sheets
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem, Remark, file_error
from rfexposure.inputs.tolerance import with_tolerance
from rfexposure.inputs.tree import Node
from rfexposure.quantities.parsers import least_distance_cm
from rfexposure.quantities.quoting import quoted
from rfexposure.tables import left_out
from rfexposure.tables.claims import UNDER_5_MM, Claim, claim_in
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.chain_labels import chain_in
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.layouts.layout import SECTION
from rfexposure.tables.meanings.bursts import is_called_averaged
from rfexposure.tables.meanings.cells import Cells
from rfexposure.tables.meanings.choosing import best_splits, choose, tables_in
from rfexposure.tables.meanings.context import Context, context_of
from rfexposure.tables.meanings.named import NOTHING, Named
from rfexposure.tables.meanings.subject import read_both_ways
from rfexposure.tables.plan import Plan, make_plans
from rfexposure.tables.remarks import meanings, table_remarks
from rfexposure.tables.row_names import RowName, row_names
from rfexposure.tables.row_values import RowReader
from rfexposure.tables.several import titles_of, under_title, with_radios


@dataclass(frozen=True)
class TableReading:
    """How a table was understood, for the user to check."""

    file: str
    rows: int
    columns: tuple[tuple[str, str], ...]
    """Each heading, and what it was read as."""
    skipped: tuple[str, ...]
    """Titles, notes and other sheets."""
    remarks: tuple[Remark, ...]
    used: frozenset[str] = frozenset()
    """The sheets and columns that values came from, named as one that is left out would be."""


@dataclass(frozen=True)
class Row:
    name: RowName
    values: Node
    claims: tuple[Claim, ...]
    is_total: bool
    """Its heading says that the power is that of all chains."""
    is_check: bool
    """The total of chains with columns of their own. It counts only if it is more than theirs."""
    is_gain_directional: bool
    is_averaged: bool
    """Its powers hold the duty cycle already."""
    floors: tuple[str, ...]
    """Keys that give way to a higher typed value: a power setting, and a gain as a factor."""
    tuned_to: dict[str, Node]
    """A frequency in its name, for a transmitter that gives none."""
    context: Context


def read_table(
    file: str, data: bytes, problems: list[Problem], named: Named = NOTHING
) -> tuple[list[Row], TableReading]:
    remarks: list[Remark] = []
    choice = choose(file, open_sheets(file, data, remarks), named, remarks)
    _refuse_strange_names(choice.read, named)
    beside = tuple(claim for cells in choice.left_out for claim in left_out.in_table(cells))
    rows: list[Row] = []
    columns: list[tuple[str, str]] = []
    titles = titles_of(choice.read, remarks, os.path.basename(file))
    for cells, title in zip(choice.read, titles, strict=True):
        read_both_ways(cells)
        plans, own = plans_of(cells), list[Row]()
        most = min(limits.MODES * len({plan.chain for plan in plans}), limits.CHAINS_OF_MODES)
        if len(rows) + len(plans) * len(cells.body) > (limits.CHAINS_OF_MODES if rows else most):
            raise file_error(file, limits.TOO_MANY_MODES)
        for row, name in zip(cells.body, row_names(cells), strict=True):
            try:
                own += rows_of(cells, plans, row, name, problems, beside)
            except InputError as error:
                problems.extend(error.problems)
                if len(problems) > limits.PROBLEMS:
                    break
        has_chains = any(row.name.chain or row.values.get("power_per_chain") for row in own)
        remarks += *cells.remarks, *table_remarks(cells, has_chains)
        rows += (replace(r, name=under_title(r.name, title)) for r in own) if title else own
        columns += (each for each in meanings(cells, plans) if not title or each not in columns)
    names = with_radios([row.name for row in rows])
    rows = [r if r.name is n else replace(r, name=n) for r, n in zip(rows, names, strict=True)]
    skipped = (*choice.skipped, *(each for cells in choice.read for each in cells.layout.skipped))
    count = sum(len(cells.body) for cells in choice.read)
    used = frozenset(name for cells in choice.read for name in left_out.used_in(cells))
    return rows, TableReading(file, count, tuple(columns), skipped, tuple(remarks), used)


def column_names(file: str, data: bytes, named: Named) -> list[str]:
    """Those that `columns` could name, even in a table that cannot be read as it is."""
    with suppress(InputError):
        tables = tables_in(file, best_splits(open_sheets(file, data, []), named), named)
        found = ((cells, c) for cells in tables for c in cells.columns if c.heading != SECTION)
        return list(dict.fromkeys(cells.name_of(column) for cells, column in found))
    return []


def _refuse_strange_names(tables: Sequence[Cells], named: Named) -> None:
    matched = {id(name) for cells in tables for name in cells.named.values()}
    headings = dict.fromkeys(quoted(c.heading) for t in tables for c in t.columns if c.heading)
    message = (
        f"{os.path.basename(tables[0].file)} has no such column; type its letter, like column B, "
        f"or one of its headings: {', '.join(list(headings)[:20])}"
    )
    if strange := [name for name in named.columns if id(name) not in matched]:
        raise InputError(name.typed.problem(message) for name in strange)


def plans_of(cells: Cells) -> list[Plan]:
    _refuse_untrusted(cells)
    return make_plans(cells)


def _refuse_untrusted(cells: Cells) -> None:
    header, not_read = cells.layout.header_rows, roles.NOT_READ
    problems = [
        cells.place(row, column).problem(look.refusal)
        for row in (*header, *cells.body)
        for column in cells.columns
        if (look := cells.look(row, column)).refusal
        and (column.role not in not_read or (row in header and not column.meaning.is_named))
    ]
    if problems:
        raise InputError(problems[: limits.PROBLEMS])


def rows_of(
    cells: Cells,
    plans: list[Plan],
    row: int,
    name: RowName,
    problems: list[Problem],
    beside: tuple[Claim, ...] = (),
) -> Iterator[Row]:
    """One for each mode and chain that a row gives. `beside` is from the sheets left out."""
    ignored = (*left_out.in_columns(cells, row), *beside)
    whole = Node(None, cells.file, cells.layout.origin(row, 0)[0], cells.layout.name_of(row))
    # A bandwidth or a chain that a row has no power for is not a mode of that row.
    wanted = [plan for plan in plans if not plans[1:] or _has_power(cells, plan, row)]
    claims: dict[tuple[Column, str], Claim | None] = {}
    radiated: dict[str, Node] = {}
    for plan in wanted or plans[:1]:
        reader = RowReader(cells, plan, row, whole)
        values = reader.values() | _antenna(cells, row, name)
        # One radiated figure beside several chains is their total, so they share the one node.
        values |= {
            k: radiated.setdefault(values[k].key, values[k]) for k in roles.RADIATED if k in values
        }
        if plan.chain_count and not plan.chain:
            present = {
                c.chain
                for c in cells.columns
                if c.chain and cells.has(row, c) and c.role in roles.CONDUCTED
            }
            values.setdefault("chains", whole.holding(str(len(present) or plan.chain_count)))
        elif plan.chain:
            values.pop("chains", None)
        mode = with_tolerance(whole.holding(values), problems)
        is_maximum = plan.powers.is_maximum or (
            reader.is_radiated_maximum() and not plan.powers.declared
        )
        if is_maximum and not mode.get("tune_up"):
            mode = mode.holding(mode.entries | {"tune_up": whole.holding("0 dB")})
        for key in (key for key in plan.claims if key not in claims):
            claims[key] = _claim(cells, row, *key)
        yield Row(
            _named(name, plan, has_variants=len({each.variant for each in plans}) > 1),
            mode,
            (*filter(None, map(claims.get, plan.claims)), *ignored),
            is_total=bool(plan.chain_count) or any(c.is_total for c in plan.powers.declared),
            is_check=bool(plan.chain_count and plan.chain),
            is_gain_directional=any(
                c.says("directional", "total") or c.is_total for g in plan.gains for c in g
            ),
            is_averaged=plan.is_averaged
            or is_called_averaged(cells, [*plan.powers.declared, *plan.radiated]),
            floors=plan.floors,
            tuned_to=reader.frequency_in_name(),
            context=context_of(cells, row),
        )


def _has_power(cells: Cells, plan: Plan, row: int) -> bool:
    powers = (*plan.powers.declared, *plan.powers.measured, *plan.radiated)
    own = [c for c in powers if c.meaning.variant or c.meaning.chain] or powers
    return any(cells.has(row, column) for column in own)


def _antenna(cells: Cells, row: int, name: RowName) -> dict[str, Node]:
    for column in (column for column in cells.columns if column.role == roles.TEXT):
        text = cells.text(row, column)
        # "Ant 1" names a chain, and describes no antenna.
        if chain_in(text, True)[1] if name.chain else text:
            return {"antenna": cells.place(row, column, text)}
    return {}


def _claim(cells: Cells, row: int, column: Column, kind: str) -> Claim | None:
    try:
        if kind == roles.DISTANCE and cells.has(row, column):
            least_distance_cm(re.sub(UNDER_5_MM, "", cells.quantity(row, column)))
        return claim_in(cells, row, column, kind)
    except ValueError as error:
        if kind == roles.DISTANCE:
            raise InputError([cells.place(row, column).problem(str(error))]) from None
        cells.tell(
            ("garbled", column),
            "column-unused",
            f"{cells.place(row, column).key} was not compared: {error}",
        )
        return None


def _named(name: RowName, plan: Plan, has_variants: bool) -> RowName:
    if has_variants:
        whole, mode, stem = (
            f"{p} {plan.variant}".strip() for p in (name.whole, name.mode, name.stem)
        )
        name = replace(name, whole=whole, mode=mode, stem=stem)
    if plan.chain:
        return replace(
            name,
            whole=f"{name.whole} {plan.chain.text}",
            mode=name.whole,
            stem=name.whole,
            chain=plan.chain,
        )
    return name
