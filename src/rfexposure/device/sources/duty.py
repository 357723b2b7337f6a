"""A mode's duty cycle against its technology, and the time over which its rule sets average."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfexposure.device.account.stack import Stack
from rfexposure.device.merging.modes import Mode
from rfexposure.device.resolved import Source, Vocabulary
from rfexposure.inputs.errors import InputError
from rfexposure.quantities.cellular import bands_named_in
from rfexposure.quantities.digits import decibels, given
from rfexposure.quantities.duty import LONGEST_PERIOD_S, duty_names, duty_period_s, in_worst_window
from rfexposure.quantities.named_duty import DECT, LONG_SLOT, WELL_ABOVE, technologies_in
from rfexposure.quantities.quoting import in_flow, quoted
from rfexposure.quantities.units import at_most, power_db, power_ratio
from rfexposure.tables.headings.columns import POWER


def with_duty_names(source: Source, stack: Stack) -> Source:
    """A name holds only for its own technology, and a mode of another may have inherited it."""
    mode, duty = stack.mode, stack.mode.radio.get("duty_cycle")
    named = [
        (leaf, each) for leaf in (duty.leaves() if duty else ()) for each in duty_names(leaf.text)
    ]
    if not named:
        return source
    names = list(_names(stack))
    speaking = next(filter(technologies_in, names), "")
    own = [mode.row.name.whole if mode.row else "", *mode.path[::-1]]
    own += [] if mode.name else [mode.transmitter]
    bands = [source.band, *next(filter(None, map(bands_named_in, own)), ())]
    for leaf, each in named:
        technology = each.technology
        advice = f"state it only under the {technology} modes, or give this one its own duty_cycle"
        if not all(map(each.suits, bands)):
            reason = f" at {source.band} MHz, which is not {technology}"
        elif technologies_in(speaking) - {technology}:
            reason = f", since {quoted(speaking)} names what is not {technology}"
            advice += f"; if this one is {technology} alone, say so in its name"
        elif (technology, each.number) == (DECT, 1) and any(re.search(LONG_SLOT, n) for n in names):
            reason, advice = ", which is named for a longer slot", "type DECT 2 slots"
        else:
            continue
        if mode.row and mode.row.context.slots and "duty_cycle" in stack.tabled():
            advice = (
                f"to leave this column unused, type columns: {{{in_flow(mode.row.context.slots)}: "
                "ignore} beside 'channels'"
            )
        message = f"{quoted(leaf.text)} does not hold for {quoted(source.name)}{reason}; {advice}"
        raise InputError([leaf.problem(message)])
    _refuse_higher_average(source, stack)
    return replace(source, duty_names=tuple(each for _, each in named))


def _names(stack: Stack) -> Iterator[str]:
    """What may name its technology, the nearest first: an LTE module has GSM modes too."""
    mode, banded = stack.mode, stack.stating(("band",))
    band, tabled = mode.radio.text_of("band"), stack.tabled()
    if mode.row:
        yield mode.row.name.whole
        yield band * ("band" in tabled)
        yield mode.radio.at("duty_cycle").key if "duty_cycle" in tabled else ""
        yield from mode.row.context.titles
    typed = (mode.transmitter, *mode.path)
    for depth in range(len(typed), 0, -1):
        yield typed[depth - 1]
        yield band * bool(banded and len(banded.names) == depth)


def _refuse_higher_average(source: Source, stack: Stack) -> None:
    """A table's own average shows when a typed name lowers its power by too much."""
    row, radio, stated = stack.mode.row, source.radio, stack.stating(("duty_cycle",))
    if not (row and stated and radio.conducted_mw and "conducted_power" in stack.tabled()):
        return
    # A position or a variant may allow fewer slots than the lab tested.
    if row.name.chain or stated not in stack.known_to(
        next(s for s in stack.statements if s.is_row)
    ):
        return
    ours = radio.conducted_mw * power_ratio(radio.tune_up_db or 0) * radio.duty_cycle
    for claim in row.claims:
        is_power = claim.kind == POWER and claim.unit == "mW"
        if is_power and claim.is_averaged and claim.value > WELL_ABOVE * ours:
            duty = stack.mode.radio.at("duty_cycle")
            message = (
                f"this average is above the {decibels(power_db(ours))} dBm that the duty cycle "
                f"({duty.file}:{duty.line}) gives for {quoted(source.name)}; correct the one that "
                "is wrong, or type duty_cycle: 100 % if the table's powers are all averages"
            )
            raise InputError([claim.cell.problem(message)])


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
