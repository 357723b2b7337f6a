"""A mode's duty cycle: what it does to a time-averaged power, and its worst window."""

import math
from collections.abc import Sequence
from dataclasses import replace

from rfexposure.device.account.severity import read
from rfexposure.device.account.stack import Stack, values_of
from rfexposure.device.merging.modes import Mode
from rfexposure.device.resolved import Source, Vocabulary
from rfexposure.inputs.errors import InputError
from rfexposure.quantities.digits import given
from rfexposure.quantities.duty import LONGEST_PERIOD_S, duty_period_s, in_worst_window
from rfexposure.quantities.units import at_most

_POWER_FIELDS = {
    "conducted_power": "conducted_mw",
    "measured_power": "measured_power_mw",
    "eirp": "eirp_mw",
    "erp": "erp_mw",
}


def while_on(source: Source, stack: Stack) -> Source:
    """A table's time-averaged powers as those of the burst, which caps and peak limits apply to."""
    row, radio = stack.mode.row, source.radio
    if not (row and row.is_averaged) or (duty := _averaged_over(stack)) == 1:
        return source
    own = {key for key, node in row.values.entries.items() if node is stack.values.get(key)}
    update: dict[str, object] = {
        name: getattr(radio, name) / duty for key, name in _POWER_FIELDS.items() if key in own
    }
    if "power_per_chain" in own:
        update["chain_powers_mw"] = tuple(mw / duty for mw in radio.chain_powers_mw)
    if "field_strength" in own and (field := radio.field_strength):
        update["field_strength"] = replace(field, volts_per_m=field.volts_per_m / math.sqrt(duty))
    return replace(source, radio=radio.model_copy(update=update), is_averaged=True)


def _averaged_over(stack: Stack) -> float:
    """The duty cycle that stood beside the table. Of several, the least gives the most power."""
    row = next(each for each in stack.statements if each.is_row)
    beside = [values_of(each).get("duty_cycle") for each in (stack.above(row), stack.known_to(row))]
    later = [each.keys.get("duty_cycle") for each in stack.statements]
    for nodes in ([row.keys.get("duty_cycle")], beside, later):
        duties = (read(("duty_cycle",), node) for node in nodes if node)
        if stated := [duty for duty in duties if isinstance(duty, float)]:
            return min(stated)
    return 1


def with_worst_window(
    source: Source, mode: Mode, rules: Sequence[str], vocabulary: Vocabulary
) -> Source:
    """A burst that fills the averaging time is not averaged down by the pause after it."""
    if not (duty := mode.radio.get("duty_cycle")):
        return source
    factors = [factor.text for factor in duty.leaves()]
    if not (period_s := max(map(duty_period_s, factors))):
        return source
    times_s = {
        n: vocabulary.averaging_s[n](source.band) for n in rules if n in vocabulary.averaging_s
    }
    name = min(times_s, key=times_s.__getitem__, default="")
    shortest_s = times_s.get(name, LONGEST_PERIOD_S)
    if not at_most(period_s, shortest_s):
        whole = math.floor(shortest_s)
        message = (
            f"at {given(source.band.high_mhz)} MHz, {name} averages over only {whole} s; type the "
            f"most on-time in any {whole} s, like 5 s / {whole} s"
        )
        raise InputError([duty.problem(message)])
    worst = math.prod(in_worst_window(factor, shortest_s) for factor in factors)
    if at_most(worst, source.radio.duty_cycle):
        return source
    radio = source.radio.model_copy(update={"duty_cycle": worst})
    return replace(source, radio=radio, period_duty=source.radio.duty_cycle)
