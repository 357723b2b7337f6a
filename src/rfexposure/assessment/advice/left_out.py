"""Columns and sheets that the user left out of a table, where they hold worse than was used."""

import os
from collections.abc import Iterator, Sequence

from rfexposure.assessment.results import Emitter, Notice
from rfexposure.device.resolved import Device
from rfexposure.quantities.units import power_ratio
from rfexposure.tables.claims import LEFT_OUT, Claim
from rfexposure.tables.power_columns import ROUNDED

_NOUNS = {"conducted_power": "power", "eirp": "radiated power"}
_NOUNS |= {"antenna_gain": "antenna gain", "duty_cycle": "duty cycle"}


def worse_left_out(device: Device, emitters: Sequence[Emitter]) -> Iterator[Notice]:
    """What one transmitter leaves out may be another's, and is then judged there."""
    used = {(table.file, name) for table in device.tables for name in table.used}
    ours: dict[Claim, float] = {}
    for emitter in emitters:
        for claim in (each for each in emitter.source.claims if each.kind == LEFT_OUT):
            ours[claim] = max(ours.get(claim, 0), _used(claim.key, emitter))
    worst: dict[tuple[str, str, str], Claim] = {}
    for claim, value in ours.items():
        is_worse = claim.value > ROUNDED * value and (claim.cell.file, claim.heading) not in used
        key = claim.cell.file, claim.heading, claim.key
        if is_worse and claim.value > worst.setdefault(key, claim).value:
            worst[key] = claim
    for claim in worst.values():
        message = (
            f"In {os.path.basename(claim.cell.file)}, {claim.heading} was not used, although it "
            f"appears to give a higher {_NOUNS[claim.key]}: {claim.cell.text}."
        )
        yield Notice("worse-column-ignored", message, is_printed=True)


def _used(key: str, emitter: Emitter) -> float:
    power = emitter.power
    return {
        "conducted_power": power.full_available_mw,
        "eirp": power.full_eirp_mw,
        "antenna_gain": power_ratio(power.gain_dbi or 0),
        "duty_cycle": power.radio.duty_cycle,
    }[key]
