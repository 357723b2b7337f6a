"""Which transmitters, or which of their modes, run together."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations, product

from rfexposure.device.merging.mode_names import ModeNames
from rfexposure.device.merging.modes import Mode
from rfexposure.device.model.blocks import DeviceFile
from rfexposure.device.model.members import Member, groups_in
from rfexposure.device.resolved import Doubt, Sender, Source, Together, Use
from rfexposure.device.sources.entries import Entry
from rfexposure.inputs.errors import Problem, Remark
from rfexposure.inputs.tree import Node
from rfexposure.quantities.band import WIFI_BANDS
from rfexposure.quantities.quoting import in_flow, quoted, suggestion
from rfexposure.tables.remarks import some


def groups_of(
    typed: DeviceFile, entries: Sequence[Entry], also_summed: Collection[str] = ()
) -> tuple[Together, ...]:
    """`also_summed` are transmitters whose bands are taken as together though they do not say."""
    sources = [entry.source for entry in entries]
    names = [transmitter.name for transmitter in typed.transmitters]
    summed = {*also_summed, *(s.transmitter for s in sources if s.radio.bands == "together")}
    bands = {name: found for name in summed if (found := _by_band(name, sources))}
    stated = _stated(typed, entries)
    whole = {sender for group in stated for sender in group}
    groups: dict[frozenset[Sender], Together] = {}
    unlisted = [(Sender(name),) for name in names if Sender(name) not in whole]
    for place, group in enumerate([*stated, *unlisted]):
        ways = (
            _ways(own, bands[name]) if name in bands else [own]
            for name, own in _of_each(group).items()
        )
        for parts in product(*ways):
            members = tuple(sender for part in parts for sender in part)
            # Bands that are summed by themselves may be in a greater sum already.
            if members[1:] and (place < len(stated) or not any(g >= set(members) for g in groups)):
                groups.setdefault(frozenset(members), members)
    return tuple(groups.values())


def _stated(typed: DeviceFile, entries: Sequence[Entry]) -> list[Together]:
    """Without the transmitters and modes that a variant or a position has removed."""
    names = dict.fromkeys(transmitter.name for transmitter in typed.transmitters)
    if typed.simultaneous is None:
        return [tuple(map(Sender, names))]
    known = ModeNames(mode for entry in entries for mode in entry.modes)
    made: dict[int, list[str | None]] = {}
    for entry in entries:
        for mode in entry.modes:
            made.setdefault(id(mode), []).append(entry.source.mode)

    def senders(member: Member) -> Iterator[Sender]:
        found = {
            name: modes
            for name in member.modes
            if (modes := known.called(member.transmitter, name))
        }
        if found:
            own = frozenset(n for each in found.values() for mode in each for n in made[id(mode)])
            part = " or ".join(found)
            yield Sender(member.transmitter, f"({part})" if len(found) > 1 else part, own)
        elif not member.modes and member.transmitter in names:
            yield Sender(member.transmitter)

    return [
        tuple(dict.fromkeys(sender for member in group for sender in senders(member)))
        for group in typed.simultaneous
    ]


def _of_each(group: Together) -> dict[str, Together]:
    found: dict[str, Together] = {}
    for sender in group:
        found[sender.transmitter] = (*found.get(sender.transmitter, ()), sender)
    return found


def _by_band(name: str, sources: Sequence[Source]) -> list[Sender]:
    """Its Wi-Fi bands, and last its modes outside them. Nothing, unless it has two such bands."""
    modes: dict[str | None, set[str | None]] = {}
    for source in (each for each in sources if each.transmitter == name):
        modes.setdefault(source.band.wifi_band, set()).add(source.mode)
    bands = [Sender(name, band, frozenset(modes[band])) for band in WIFI_BANDS if band in modes]
    others = Sender(name, "other bands", frozenset(modes.get(None, ())))
    return [*bands, others] if bands[1:] else []


def _ways(own: Together, by_band: Sequence[Sender]) -> list[Together]:
    """All of its Wi-Fi bands at once; and by themselves, any modes outside them.

    Where a group names some modes, those stand for their band, and the other bands join them.
    """
    *bands, others = by_band
    if own == (Sender(others.transmitter),):
        return [tuple(bands), *([(others,)] if others.modes else [])]

    def within(band: Sender) -> Iterator[Sender]:
        for sender in own:
            modes = (band.modes or frozenset()) & (sender.modes or band.modes or frozenset())
            if modes == sender.modes:
                yield sender
            elif modes:
                yield Sender(
                    band.transmitter, f"{sender.part} at {band.part}".removeprefix(" at "), modes
                )

    named = {band: tuple(within(band)) for band in bands}
    if not any(named.values()):
        return [own]
    return [(*(each for band in bands for each in named[band] or [band]), *within(others))]


def check_modes(
    node: Node, now: Sequence[Mode], then: Callable[[], Sequence[Mode]]
) -> Iterator[Problem]:
    """`then` gives the modes of the file that stated the groups. A variant may remove one later."""
    names, earlier = ModeNames(now), cache(lambda: ModeNames(then()))
    transmitters = {mode.transmitter for mode in now}
    for member, place in (each for _, members in groups_in(node) for each in members):
        whose = member.transmitter
        for name in member.modes if whose in transmitters else ():
            if not names.called(whose, name) and not earlier().called(whose, name):
                known = list(names.known(whose))
                advice = suggestion(name, known[:50]) if known else f"type {whose} alone"
                yield place.problem(f"{quoted(whose)} has no mode {quoted(name)}; {advice}")


def _paired(
    typed: DeviceFile, entries: Sequence[Entry]
) -> Iterator[tuple[str, list[Entry], list[Entry]]]:
    """A transmitter that stands twice in a group, and the modes of the two members."""
    for group in _stated(typed, entries):
        for name, own in _of_each(group).items():
            parts = [[e for e in entries if each.has(e.source)] for each in own if own[1:]]
            yield from ((name, a, b) for a, b in combinations(parts, 2))


def _joining_bands(typed: DeviceFile, entries: Sequence[Entry]) -> set[str]:
    """The transmitters that a group sums with themselves, always across two Wi-Fi bands."""
    pairs = ((name, _bands_of(a), _bands_of(b)) for name, a, b in _paired(typed, entries))
    return {name for name, a, b in pairs if a and b and set(a).isdisjoint(b)}


def against_groups(
    typed: DeviceFile, entries: Sequence[Entry], node: Node
) -> Iterator[Problem | Remark]:
    """What the groups that name modes contradict or leave out."""
    if not any(member.modes for group in typed.simultaneous or () for member in group):
        return
    joined = set()
    for name, first, second in _paired(typed, entries):
        if both := [quoted(entry.source.mode or name) for entry in first if entry in second]:
            yield node.problem(
                f"two members of one group both hold {some(both)} of {quoted(name)}, and a mode is "
                "not summed with itself; name each mode in only one member, like "
                "[{Cellular: [B2, B12]}, {Cellular: n41}], and list more groups for other pairs"
            )
        elif any(a != b for a, b in product(_bands_of(first), _bands_of(second))):
            joined.add(name)
    senders = {s for g in (*_stated(typed, entries), *groups_of(typed, entries)) for s in g}
    parted = {member.transmitter for group in typed.simultaneous or () for member in group}
    for name, own in _by_transmitter([entries]).items():
        if name in joined and all(e.source.radio.bands == "one-at-a-time" for e in own):
            yield (
                own[0]
                .mode.radio.at("bands")
                .problem(
                    f"'simultaneous' has two bands of {quoted(name)} run together "
                    f"({node.file}:{node.line}); correct the one that is wrong"
                )
            )
        if name in parted and (alone := outside(senders, [entry.source for entry in own])):
            yield Remark(
                "mode-alone",
                f"{node.place}: of {name}, {some(alone)} {'are' if alone[1:] else 'is'} in no "
                f"group, and so declared to run alone; add each to its groups, or list it by "
                f"itself, like [{{{in_flow(name)}: {in_flow(alone[0])}}}].",
            )


def outside(senders: Collection[Sender], sources: Sequence[Source]) -> list[str]:
    """The modes of one transmitter that no member has. A whole Wi-Fi band goes by its name."""
    inside = {id(source) for source in sources if any(each.has(source) for each in senders)}
    summed = {source.band.wifi_band for source in sources if id(source) in inside}
    counts = Counter(source.band.wifi_band for source in sources)

    def name(source: Source) -> str:
        band = source.band.wifi_band
        return band if band and band not in summed and counts[band] > 1 else source.mode or ""

    return list(filter(None, dict.fromkeys(name(s) for s in sources if id(s) not in inside)))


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
    for typed, placed in zip(files, entries, strict=True):
        open_in.append(set())
        joined = _joining_bands(typed, placed)
        for name, own in _by_transmitter([placed]).items():
            tables = [entry.mode.table for entry in own if entry.mode.table]
            bands = _bands_of([entry for entry in own if entry.mode.row])
            is_said = all(entry.source.radio.bands for entry in own if entry.mode.row)
            if bands[1:] and not is_said and name not in joined:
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
            replace(use, groups=groups_of(typed, placed, names))
            for typed, use, placed, names in zip(files, uses, entries, open_in, strict=True)
        ),
    )


def unused_bands(entries: Sequence[Sequence[Entry]]) -> Iterator[Remark]:
    for name, own in _by_transmitter(entries).items():
        if any(entry.source.radio.bands for entry in own) and not _bands_of(own)[1:]:
            message = f"{name}: bands was not used, since it has no modes in two Wi-Fi bands."
            yield Remark("setting-unused", message)
