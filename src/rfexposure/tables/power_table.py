"""A lab's table of channel powers, read into modes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from rfexposure.documents.opening import open_sheets
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem, Remark, file_error
from rfexposure.inputs.tolerance import with_tolerance
from rfexposure.inputs.tree import Node
from rfexposure.quantities.parsers import least_distance_cm
from rfexposure.tables.cells import Cells
from rfexposure.tables.claims import UNDER_5_MM, Claim, claim_in
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.chain_labels import chain_in
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.layout import find_layout
from rfexposure.tables.plan import Plan, make_plans
from rfexposure.tables.remarks import meanings, table_remarks
from rfexposure.tables.row_names import RowName, row_names
from rfexposure.tables.row_values import RowReader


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
    floors: tuple[str, ...]
    """Keys that give way to a higher typed value: a power setting, and a gain as a factor."""
    tuned_to: dict[str, Node]
    """A frequency in its name, for a transmitter that gives none."""


def read_table(file: str, data: bytes, problems: list[Problem]) -> tuple[list[Row], TableReading]:
    remarks: list[Remark] = []
    layout = find_layout(file, open_sheets(file, data, remarks), remarks)
    cells = Cells(file, layout, remarks)
    _refuse_untrusted(cells)
    plans = make_plans(cells)
    most = min(limits.MODES * len({plan.chain for plan in plans}), limits.CHAINS_OF_MODES)
    if len(plans) * len(cells.body) > most:
        raise file_error(file, limits.TOO_MANY_MODES)
    rows: list[Row] = []
    for row, name in zip(cells.body, row_names(cells), strict=True):
        try:
            rows += _rows(cells, plans, row, name, problems)
        except InputError as error:
            problems.extend(error.problems)
            if len(problems) > limits.PROBLEMS:
                break
    remarks += table_remarks(
        cells, any(row.name.chain or row.values.get("power_per_chain") for row in rows)
    )
    return rows, TableReading(
        file, len(cells.body), meanings(cells, plans), tuple(layout.skipped), tuple(remarks)
    )


def _refuse_untrusted(cells: Cells) -> None:
    header, not_read = cells.layout.header_rows, (roles.UNUSED, roles.ASIDE, *roles.RESULTS)
    problems = [
        cells.place(row, column).problem(look.refusal)
        for row in (*header, *cells.body)
        for column in cells.columns
        if (look := cells.look(row, column)).refusal
        and (column.role not in not_read or row in header)
    ]
    if problems:
        raise InputError(problems[: limits.PROBLEMS])


def _rows(
    cells: Cells, plans: list[Plan], row: int, name: RowName, problems: list[Problem]
) -> Iterator[Row]:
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
            tuple(filter(None, map(claims.get, plan.claims))),
            is_total=bool(plan.chain_count) or any(c.is_total for c in plan.powers.declared),
            is_check=bool(plan.chain_count and plan.chain),
            is_gain_directional=any(
                c.says("directional", "total") or c.is_total for g in plan.gains for c in g
            ),
            floors=plan.floors,
            tuned_to=reader.frequency_in_name(),
        )


def _has_power(cells: Cells, plan: Plan, row: int) -> bool:
    powers = (*plan.powers.declared, *plan.powers.measured, *plan.radiated)
    own = [c for c in powers if c.parts.variant or c.parts.chain] or powers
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
