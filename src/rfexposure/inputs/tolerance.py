"""The `±` in a power, whether it was typed in a device file or stands in a table's cell."""

from rfexposure.inputs.errors import Problem
from rfexposure.inputs.tree import Node
from rfexposure.quantities.parsers import split_tolerance, tune_up_db

POWERS = ("conducted_power", "power_per_chain", "eirp", "erp", "field_strength")


def with_tolerance(radio: Node, problems: list[Problem]) -> Node:
    """A `±` in a power is its `tune_up`, and is inherited as that key is."""
    found = []
    for power in (item for node in map(radio.get, POWERS) if node for item in node.items or [node]):
        try:
            tolerance = split_tolerance(power.text)[1]
        except ValueError:
            continue  # Validation of the power says what is wrong with it.
        try:
            if tolerance:
                found.append((tune_up_db(tolerance), power.holding(tolerance)))
        except ValueError as error:
            problems.append(power.problem(f"the tolerance: {error}"))
    if not found:
        return radio
    if tune_up := radio.get("tune_up"):
        problems.append(
            tune_up.problem("the ± in the power is a tune-up already; keep one of them")
        )
    return radio.holding(radio.entries | {"tune_up": max(found, key=lambda pair: pair[0])[1]})
