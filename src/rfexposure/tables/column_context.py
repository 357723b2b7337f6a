"""The roles of columns that depend on the other columns, and the columns that are refused."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rfexposure.inputs.errors import InputError
from rfexposure.quantities import parsers
from rfexposure.quantities.spelling import unit_key
from rfexposure.tables.cells import Cells
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.power_columns import leads_down_to

_SEVERAL = r"(?i)antenna[es]\b|chains|paths|ports"


def settle_roles(cells: Cells) -> list[Column]:
    by_role = {column.role: column for column in cells.columns}
    changed: dict[str, str] = {}
    if (roles.LOW in by_role) != (roles.HIGH in by_role):
        changed |= dict.fromkeys((roles.LOW, roles.HIGH), "frequency")
    elif roles.LOW in by_role:
        changed |= dict.fromkeys(("frequency", "band"), roles.LABEL)
    if "frequency" in by_role and "band" in by_role and roles.LOW not in by_role:
        is_wider = by_role["band"].unit and _holds(cells, by_role["band"], by_role["frequency"])
        changed["frequency" if is_wider else "band"] = roles.LABEL
    field_strength = by_role.get("field_strength")
    if field_strength and not field_strength.parts.at and roles.FIELD_DISTANCE not in by_role:
        distance = by_role.get(roles.DISTANCE)
        if distance and unit_key(distance.unit) == "m":
            changed[roles.DISTANCE] = roles.FIELD_DISTANCE
    elif not field_strength:
        changed[roles.FIELD_DISTANCE] = roles.DISTANCE
    if "duty_cycle" in by_role:
        changed |= dict.fromkeys((roles.PULSE, roles.PULSE_RATE), roles.ASIDE)
    elif (roles.PULSE in by_role) != (roles.PULSE_RATE in by_role):
        changed |= dict.fromkeys((roles.PULSE, roles.PULSE_RATE), roles.UNUSED)
    cells.columns = [replace(c, role=changed.get(c.role, c.role)) for c in cells.columns]
    cells.columns = [_as_name(cells, _if_borne_out(cells, column)) for column in cells.columns]
    _check(cells, cells.columns)
    return cells.columns


def _if_borne_out(cells: Cells, column: Column) -> Column:
    """What is safe to read only beside other columns."""
    powers = [c for c in cells.columns if c.role in roles.CONDUCTED]
    present = {c.role for c in cells.columns}
    if column.says("eirp") and column.says("erp") and column.role == "eirp":
        # Either is a floor on the EIRP, but it cannot stand for it.
        is_beside = powers and "antenna_gain" in present
        return column if is_beside else replace(column, role=roles.UNCLEAR)
    if column.role in roles.RADIATED and column.is_per_chain and not powers:
        is_only = all(c.is_per_chain for c in cells.columns if c.role in roles.RADIATED)
        return replace(column, role=roles.UNCLEAR) if is_only else column
    if column.role == roles.SETTING and present & set(roles.RADIATED):
        return replace(column, role=roles.UNUSED)
    fields = [c for c in cells.columns if c.role == "field_strength" and c.says("strength")]
    if column.role == "field_strength" and column not in fields:
        is_placed = column.parts.at or roles.FIELD_DISTANCE in present
        if fields or (present & set(roles.POWERS) and not is_placed):
            return replace(column, role=roles.UNUSED)
    if column.role == roles.UNCLEAR and column.says("factor", "correction") and fields:
        # What led from the receiver's reading to the field strength.
        is_step = not powers and not column.says("duty", "average", "distance")
        return replace(column, role=roles.UNUSED) if is_step else column
    if column.role == "cable_loss" and any(c.says("reading") for c in powers):
        return replace(column, role=roles.UNCLEAR)
    if column.role == roles.UNCLEAR and column.says("min"):
        highest = column.parts.words - {"min"} | {"max"}
        if any(c.parts.words == highest and c.is_clear for c in cells.columns):
            return replace(column, role=roles.ASIDE)
    if column.role in (roles.TEXT, roles.CHAIN) and re.search(_SEVERAL, column.heading):
        texts = (cells.text(row, column) for row in cells.body)
        if all(re.fullmatch(r"(?i)\d{1,2} ?(?:tx|x ?\d|t\dr)?", text) for text in texts):
            return replace(column, role="chains")
    if column.role != roles.DUTY_DB:
        return column
    if "duty_cycle" in present:
        return replace(column, role=roles.ASIDE)
    # Labs write it as 10 log, as 20 log and with either sign, so the table has to show which.
    pairs = ((b, a) for b in powers for a in powers if a.is_averaged and not b.is_averaged)
    is_shown = any(leads_down_to(cells, burst, column, averaged) for burst, averaged in pairs)
    return column if is_shown else replace(column, role=roles.UNCLEAR)


def _as_name(cells: Cells, column: Column) -> Column:
    """A column headed MIMO may count chains, or say yes and no. An empty one says nothing."""
    texts = [cells.text(row, column) for row in cells.body]
    if (
        column.role == "chains"
        and not column.says("count")
        and not all(re.match(r"(?i)\d|siso", t) for t in texts)
    ):
        return replace(column, role=roles.UNUSED)
    return (
        replace(column, role=roles.ASIDE)
        if column.role == roles.UNCLEAR and column.heading and not any(texts)
        else column
    )


def _holds(cells: Cells, band: Column, frequency: Column) -> bool:
    try:
        pairs = [
            (
                parsers.band_edges(cells.quantity(row, band)),
                parsers.band(cells.quantity(row, frequency)),
            )
            for row in cells.body
        ]
    except ValueError:
        return False
    return all(inner.within(outer.low_mhz, outer.high_mhz) for outer, inner in pairs)


def _check(cells: Cells, columns: Sequence[Column]) -> None:
    problems = []
    chains = {c.chain for c in columns if c.chain and c.role in roles.POWERS}
    for column in columns:
        is_lone_chain = len(chains) == 1 and column.chain and column.role in roles.POWERS
        if column.role == roles.UNCLEAR or is_lone_chain:
            why = "is not understood, and could change the power"
            why = "gives one chain only" if is_lone_chain else why
            message = f"ambiguous: this column {why}; {_remedy(column)}"
            problems.append(cells.heading_problem(column, message))
        elif not column.heading and (
            row := next((r for r in cells.body if cells.text(r, column)), None)
        ):
            message = "this cell has no heading; add one, or quote a decimal comma"
            problems.append(cells.place(row, column).problem(message))
    if problems:
        raise InputError(problems)


def _remedy(column: Column) -> str:
    if column.says("duty", "division"):
        return "give it as Duty cycle (%), or delete it"
    if column.says("gain") and column.says("beamforming", "array", "bf"):
        return "add it to the antenna's gain in one column, headed Directional gain (dBi)"
    if column.says("loss"):
        return "add it to the reading if it is the test cable's, or head the reading Power"
    if column.says("per"):
        return "give the total of all its chains or carriers"
    if column.says("eirp") and column.says("erp"):
        return "head it EIRP or ERP"
    return f"delete it, or head it as one of {roles.HEADINGS}"
