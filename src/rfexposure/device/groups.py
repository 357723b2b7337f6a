"""Which transmitters, or which of their modes, run together."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import product

from rfexposure.device.model.blocks import DeviceFile
from rfexposure.device.resolved import Doubt, Sender, Source, Together, Use
from rfexposure.device.sources.entries import Entry
from rfexposure.inputs.errors import Remark
from rfexposure.inputs.tree import Node
from rfexposure.quantities.band import WIFI_BANDS
from rfexposure.quantities.quoting import quoted


def groups_of(
    typed: DeviceFile, sources: Sequence[Source], also_summed: Collection[str] = ()
) -> tuple[Together, ...]:
    """`also_summed` are transmitters whose bands are taken as together though they do not say."""
    names = tuple(transmitter.name for transmitter in typed.transmitters)
    summed = {*also_summed, *(s.transmitter for s in sources if s.radio.bands == "together")}
    ways = {name: _ways(name, sources) if name in summed else [(Sender(name),)] for name in names}
    stated = [
        [name for name in group if name in names]
        for group in ((names,) if typed.simultaneous is None else typed.simultaneous)
    ]
    stated += [[name] for name in names if not any(name in group for group in stated)]
    groups: dict[frozenset[Sender], Together] = {}
    for group in stated:
        for parts in product(*(ways[name] for name in group)):
            if (members := tuple(sender for part in parts for sender in part))[1:]:
                groups.setdefault(frozenset(members), members)
    return tuple(groups.values())


def _ways(name: str, sources: Sequence[Source]) -> list[Together]:
    """All of its Wi-Fi bands at once; and by themselves, any modes outside them."""
    modes: dict[str | None, set[str | None]] = {}
    for source in (each for each in sources if each.transmitter == name):
        modes.setdefault(source.band.wifi_band, set()).add(source.mode)
    bands = tuple(
        Sender(name, band, frozenset(modes[band])) for band in WIFI_BANDS if band in modes
    )
    if not bands[1:]:
        return [(Sender(name),)]
    others = [(Sender(name, "other bands", frozenset(modes[None])),)] if None in modes else []
    return [bands, *others]


def _bands_of(entries: Sequence[Entry]) -> list[str]:
    found = {entry.source.band.wifi_band for entry in entries}
    return [band for band in WIFI_BANDS if band in found]


def _by_transmitter(entries: Sequence[Sequence[Entry]]) -> dict[str, list[Entry]]:
    found: dict[str, list[Entry]] = {}
    for entry in (entry for each in entries for entry in each):
        found.setdefault(entry.source.transmitter, []).append(entry)
    return found


def unsaid_bands(
    files: Sequence[DeviceFile], uses: Sequence[Use], entries: Sequence[Sequence[Entry]]
) -> Iterator[Doubt]:
    """Tables with rows in several Wi-Fi bands, where nothing says how those run."""
    asked: dict[str, tuple[Node, str]] = {}
    open_in: list[set[str]] = []
    for placed in entries:
        open_in.append(set())
        for name, own in _by_transmitter([placed]).items():
            tables = [entry.mode.table for entry in own if entry.mode.table]
            bands = _bands_of([entry for entry in own if entry.mode.row])
            if bands[1:] and not all(entry.source.radio.bands for entry in own if entry.mode.row):
                asked.setdefault(name, (tables[0], " and ".join(bands)))
                open_in[-1].add(name)
    if not asked:
        return
    advice = "type bands: together if they can transmit at the same time, or bands: one-at-a-time"
    yield Doubt(
        tuple(
            Remark(
                "bands-not-summed",
                f"{table.place}: the rows of {name} at {bands} were not summed; {advice}.",
            )
            for name, (table, bands) in asked.items()
        ),
        tuple(
            table.problem(
                f"this table has rows at {bands}, and the result depends on whether those run "
                f"together; under {quoted(name)}, {advice}"
            )
            for name, (table, bands) in asked.items()
        ),
        tuple(
            replace(use, groups=groups_of(typed, use.sources, names))
            for typed, use, names in zip(files, uses, open_in, strict=True)
        ),
    )


def unused_bands(entries: Sequence[Sequence[Entry]]) -> Iterator[Remark]:
    for name, own in _by_transmitter(entries).items():
        if any(entry.source.radio.bands for entry in own) and not _bands_of(own)[1:]:
            message = f"{name}: bands was not used, since it has no modes in two Wi-Fi bands."
            yield Remark("setting-unused", message)
