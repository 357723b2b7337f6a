"""A mode's duty cycle against its technology, and the time over which its rule sets average."""

import math
from collections.abc import Sequence
from dataclasses import replace

from rfexposure.device.merging.modes import Mode
from rfexposure.device.resolved import Source, Vocabulary
from rfexposure.inputs.errors import InputError
from rfexposure.quantities.cellular import bands_named_in
from rfexposure.quantities.digits import given
from rfexposure.quantities.duty import LONGEST_PERIOD_S, duty_names, duty_period_s, in_worst_window
from rfexposure.quantities.named_duty import technologies_in
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.units import at_most


def with_duty_names(source: Source, mode: Mode) -> Source:
    """A name holds only for its own technology, and a mode of another may have inherited it."""
    duty = mode.radio.get("duty_cycle")
    named = [
        (leaf, each) for leaf in (duty.leaves() if duty else ()) for each in duty_names(leaf.text)
    ]
    if not named:
        return source
    # A transmitter's name says less than those of its modes: an LTE module has GSM modes too.
    names = [mode.row.name.whole if mode.row else "", *mode.path[::-1]]
    names += [] if mode.name else [mode.transmitter]
    spoken_of = next(filter(None, map(technologies_in, names)), None)
    bands = [source.band, *next(filter(None, map(bands_named_in, names)), ())]
    for leaf, each in named:
        if not all(map(each.suits, bands)) or each.technology not in (
            spoken_of or [each.technology]
        ):
            message = (
                f"{quoted(leaf.text)} does not hold for {quoted(source.name)} at {source.band} "
                f"MHz, which is not {each.technology}; state it only under the {each.technology} "
                "modes, or give this one its own duty_cycle"
            )
            raise InputError([leaf.problem(message)])
    return replace(source, duty_names=tuple(each for _, each in named))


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
