"""Values of one mode that are each fine alone but cannot hold together."""

import math
from collections.abc import Iterable, Iterator

from rfexposure.device.errors import Problem
from rfexposure.device.model.blocks import Radio
from rfexposure.device.resolved import Vocabulary
from rfexposure.device.tree import Node
from rfexposure.quantities.band import Band
from rfexposure.quantities.digits import decibels, given
from rfexposure.quantities.duty import duty_period_s
from rfexposure.quantities.units import at_most, power_db, power_ratio


def radio_conflicts(radio: Radio, node: Node) -> Iterator[Problem]:
    if radio.measured and not node.at("measured").without("report").plain():
        message = "no result is given; add sar, e_field, h_field or power_density"
        yield node.at("measured").problem(message)
    if radio.measured_power_mw is None:
        return
    declared_mw = (
        radio.conducted_mw
        or max(radio.chain_powers_mw, default=None)
        or radio.eirp_mw
        or radio.erp_mw
    )
    if declared_mw is None:
        message = "there is no declared power to show it beside; add conducted_power"
        yield node.at("measured_power").problem(message)
        return
    maximum_mw = declared_mw * power_ratio(radio.tune_up_db or 0)
    if not at_most(radio.measured_power_mw, maximum_mw):
        yield node.at("measured_power").problem(
            f"the measured {decibels(power_db(radio.measured_power_mw))} dBm is above the declared "
            f"maximum of {decibels(power_db(maximum_mw))} dBm; raise the power or its tune-up"
        )


def slow_duty(
    node: Node, band: Band, rules: Iterable[str], vocabulary: Vocabulary
) -> Iterator[Problem]:
    """A burst that fills the averaging time is not averaged down by the pause after it."""
    duty = node.get("duty_cycle")
    if not duty:
        return
    period_s = max(duty_period_s(factor.text) for factor in duty.items or [duty])
    for name in (name for name in rules if name in vocabulary.averaging_s):
        averaging_s = vocabulary.averaging_s[name](band)
        if not at_most(period_s, averaging_s):
            whole = math.floor(averaging_s)
            yield duty.problem(
                f"at {given(band.high_mhz)} MHz, {name} averages over only {whole} s; type the "
                f"most on-time in any {whole} s, like 5 s / {whole} s"
            )
