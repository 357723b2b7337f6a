"""The cellular bands that a mode's name speaks of, beside the band that it is given."""

import re
from collections.abc import Iterator
from dataclasses import replace

from rfexposure.device.merging.modes import Mode
from rfexposure.device.resolved import Source
from rfexposure.inputs.errors import Remark
from rfexposure.quantities.band import Band
from rfexposure.quantities.cellular import bands_named_in, may_be_u_nii, uplinks_holding
from rfexposure.quantities.named_duty import SLOTS
from rfexposure.quantities.quoting import quoted


def _named(mode: Mode) -> Iterator[tuple[str, list[Band]]]:
    """Its own name first, and that of its transmitter last."""
    for name in (*mode.path[::-1], mode.row.name.whole if mode.row else "", mode.transmitter):
        if bands := bands_named_in(name):
            yield name, bands


def with_named_caps(band: Band, mode: Mode) -> Band:
    """A mode that is named for cellular bands, and reaches into one, keeps to all their caps."""
    for _, named in _named(mode):
        is_joint = bool(named[1:])
        if any(band.meets(b.low_mhz, b.high_mhz) for b in named) and (is_joint or not band.name):
            name = band.name or "/".join(each.name or "" for each in named)
            numbers = (*band.numbers, *(number for each in named for number in each.numbers))
            return replace(band, name=name, numbers=tuple(dict.fromkeys(numbers)))
    return band


def _disagreeing_slots(source: Source, mode: Mode) -> Iterator[Remark]:
    counted = [each.number for each in source.duty_names if each.frame]
    named = re.search(rf"(?<![\w.]){SLOTS}", source.mode or "") if counted else None
    if named and int(named[1]) > max(counted):
        duty = mode.radio.at("duty_cycle")
        yield Remark(
            "name-disagrees",
            f"{duty.place}: {quoted(source.name)} is named for {named[1]} slots, but was judged "
            f"with {max(counted)}; correct the name or the duty_cycle.",
        )


def disagreeing_name(source: Source, mode: Mode) -> Iterator[Remark]:
    yield from _disagreeing_slots(source, mode)
    band = source.radio.band or source.radio.frequency or source.band
    own = (each for each in _named(mode) if each[0] != mode.transmitter or not mode.name)
    name, (named, *others) = next(own, ("", [band]))
    if others or named == band:
        return
    is_elsewhere = uplinks_holding(band) and not band.meets(named.low_mhz, named.high_mhz)
    if band.name or (is_elsewhere and not (may_be_u_nii(named) and band.wifi_band)):
        place = mode.radio.at("band" if mode.radio.get("band") else "frequency").place
        yield Remark(
            "name-disagrees",
            f"{place}: {quoted(name)} is named for {named} MHz, but was judged at "
            f"{f'{band.name}, ' if band.name else ''}{band} MHz; correct the name or the band.",
        )
