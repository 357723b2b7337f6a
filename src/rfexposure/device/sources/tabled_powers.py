"""What a table's powers hold already: a duty cycle, or the tune-up tolerance."""

import math
from collections.abc import Collection
from dataclasses import replace
from itertools import takewhile

from rfexposure.device.account.stack import Stack
from rfexposure.device.account.statements import Statement
from rfexposure.device.merging.bases import RADIATED
from rfexposure.device.resolved import Source
from rfexposure.inputs.tolerance import POWERS
from rfexposure.quantities.units import power_ratio

_POWER_FIELDS = {
    "conducted_power": "conducted_mw",
    "measured_power": "measured_power_mw",
    "eirp": "eirp_mw",
    "erp": "erp_mw",
}


def while_on(source: Source, stack: Stack) -> Source:
    """A table's time-averaged powers as those of the burst, which caps and peak limits apply to."""
    if (duty := stack.averaged_over()) == 1:
        return source
    return replace(_scaled(source, stack.tabled(), 1 / duty), is_averaged=True)


def at_their_maxima(source: Source, stack: Stack) -> Source:
    """A table's maximum takes no tolerance, though a typed power beside it has one."""
    row, tolerance_db = stack.mode.row, source.radio.tune_up_db
    is_maximum = (
        row and row.values.get("tune_up") and row.values.at("tune_up").key == row.values.key
    )
    if not (is_maximum and tolerance_db) or stack.stating(("tune_up",)) not in _before_the_row(
        stack
    ):
        return source
    typed = {key for key in POWERS if stack.values.get(key)} - stack.tabled()
    # Beside a measured power, a radiated figure is scaled in place of the tolerance.
    typed -= set(RADIATED) if source.radio.measured_power_mw else set()
    source = _scaled(source, typed, power_ratio(tolerance_db))
    return replace(source, radio=source.radio.model_copy(update={"tune_up_db": 0.0}))


def _before_the_row(stack: Stack) -> list[Statement]:
    return list(takewhile(lambda each: not each.is_row, stack.statements))


def _scaled(source: Source, keys: Collection[str], factor: float) -> Source:
    radio = source.radio
    update: dict[str, object] = {
        name: getattr(radio, name) * factor for key, name in _POWER_FIELDS.items() if key in keys
    }
    if "power_per_chain" in keys:
        update["chain_powers_mw"] = tuple(mw * factor for mw in radio.chain_powers_mw)
    if "field_strength" in keys and (field := radio.field_strength):
        update["field_strength"] = replace(field, volts_per_m=field.volts_per_m * math.sqrt(factor))
    if "eirp" in keys and source.eirp_mw_per_mhz:
        source = replace(source, eirp_mw_per_mhz=source.eirp_mw_per_mhz * factor)
    return replace(source, radio=radio.model_copy(update=update))
