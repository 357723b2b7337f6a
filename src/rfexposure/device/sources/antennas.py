"""What a mode says of its antennas, once its chains are added and so can be counted."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfexposure.device.merging.modes import Mode
from rfexposure.device.resolved import Doubt, Source, Use
from rfexposure.device.sources.entries import Entry
from rfexposure.inputs.errors import Problem, Remark
from rfexposure.inputs.tree import Node
from rfexposure.quantities.digits import decibels, given
from rfexposure.quantities.parsers import BareGain
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.units import DIPOLE_GAIN_DBI, power_db

# 3 dB stands for 10 log 2, and 6 dB for 10 log 4.
_ROUNDING_DB = 0.05
_COUNTS = r"[1-8](?: ?(?:[-–~/&]|to|or|and) ?[1-8](?![0-9a-rt-z]|\.[0-9]))*"
_STREAMS = (
    rf"(?i)(?<![a-z])(?:n[ _]?ss[ =:_(-]*|ss[=:]?){_COUNTS}(?![0-9])|"
    rf"(?<![a-z0-9.])(?:{_COUNTS}|one|single)[ -]?(?:ss|(?:spatial )?streams?)(?![a-z0-9])"
)
_ONE_STREAM = r"(?i)(?<![0-9a-z])(?:(?:802\.)?11 ?[abg]|siso|ht[24]0\W+mcs ?[0-7])(?![0-9a-z])"


def _chains(source: Source) -> int:
    return max(len(source.radio.gains_dbi), len(source.chains), source.radio.chains or 1)


def _streams_named(mode: Mode) -> int | None:
    """The fewest that its row, or else the nearest name to speak of them, gives."""
    row = mode.row
    names = [" | ".join((row.name.whole, *row.context.streams)), *row.context.titles] if row else []
    for name in (*names, *mode.path[::-1], mode.transmitter):
        said = " ".join(found[0] for found in re.finditer(_STREAMS, name)).lower()
        if counts := re.findall(r"[1-8]|one|single", said):
            return min(int(count) if count.isdigit() else 1 for count in counts)
    return None


def _fewest_named(entry: Entry, default: int) -> int:
    return min(filter(None, map(_streams_named, entry.modes)), default=default)


def array_conflicts(entry: Entry) -> Iterator[Problem]:
    source, radio, node = entry.source, entry.source.radio, entry.mode.radio
    if radio.mimo == "cdd" and not source.band.wifi_bands:
        yield node.at("mimo").problem(
            f"cdd is a rule for 802.11, and {source.band} MHz is outside the Wi-Fi bands; type "
            "correlated, or state cdd only under the Wi-Fi modes"
        )
    is_counted = not (entry.mode.row and entry.mode.row.is_gain_directional) or source.chains
    if radio.streams and radio.mimo == "uncorrelated":
        yield node.at("streams").problem(
            "uncorrelated chains have no array gain for streams to share; keep one of the two keys"
        )
    elif radio.streams and is_counted and radio.streams > (count := _chains(source)):
        yield node.at("streams").problem(
            f"{quoted(source.name)} has {count} chain{'s' * (count > 1)}, and so no more streams "
            f"than that; type streams: {count}, or list a gain for each chain, like "
            "antenna_gain: [3 dBi, 3 dBi]"
        )
    elif radio.streams and (fewest := _fewest_named(entry, radio.streams)) < radio.streams:
        yield node.at("streams").problem(
            f"this is the fewest that are sent, but {quoted(source.name)} is said to have "
            f"{fewest}; type streams: {fewest}, and more only under the modes that have more"
        )


def array_remarks(entries: Sequence[Entry]) -> Iterator[Remark]:
    """Each once for the line that it is about, however many modes inherit that."""
    used: dict[tuple[str, str], bool] = {}
    low: dict[object, Remark] = {}
    for entry in entries:
        radio, count = entry.source.radio, _chains(entry.source)
        for key, gains in ("streams", radio.gains_dbi[1:]), ("beamforming_gain", radio.gains_dbi):
            if node := entry.mode.radio.get(key):
                is_used = bool(gains or (entry.source.chains and not radio.gains_dbi))
                used[node.place, key] = used.get((node.place, key)) or is_used
        if (radio.streams or 1) > 1 and re.search(_ONE_STREAM, entry.source.mode or ""):
            place = entry.mode.radio.at("streams").place
            low[place, "streams"] = Remark(
                "name-disagrees",
                f"{place}: {quoted(entry.source.name)} is named for a mode with one spatial "
                f"stream, but was judged with {radio.streams}; streams is the fewest that are "
                "sent, so type streams: 1 if that mode uses all the chains.",
            )
        stated_db = radio.beamforming_db
        if stated_db is not None and stated_db < power_db(count) - _ROUNDING_DB:
            low[entry.source.transmitter] = Remark(
                "beamforming-gain-low",
                f"{entry.mode.radio.at('beamforming_gain').place}: {given(stated_db)} dB is less "
                f"than the {decibels(power_db(count))} dB that {count} chains can add; a reviewer "
                "will ask for the measurement or the data sheet behind it.",
            )
    yield from low.values()
    for place, key in (each for each, is_used in used.items() if not is_used):
        lacking = "no gain is listed for each chain" if key == "streams" else "no gain is given"
        yield Remark("setting-unused", f"{place}: {key} was not used, since {lacking}.")


def _is_bare(source: Source) -> bool:
    radios = (each.radio for each in (source, *source.chains))
    return any(isinstance(gain, BareGain) for radio in radios for gain in radio.gains_dbi)


def in_dbd(uses: Sequence[Use]) -> tuple[Use, ...]:
    """With each gain in bare dB read as dBd. Nobody gives that of a dish so."""

    def read(source: Source) -> Source:
        if source.radio.dish or not _is_bare(source):
            return source
        gains = tuple(g + DIPOLE_GAIN_DBI * isinstance(g, BareGain) for g in source.radio.gains_dbi)
        radio = source.radio.model_copy(update={"gains_dbi": gains})
        return replace(source, radio=radio, chains=tuple(map(read, source.chains)))

    return tuple(replace(use, sources=tuple(map(read, use.sources))) for use in uses)


def bare_gains(uses: Sequence[Use], entries: Sequence[Entry]) -> Iterator[Doubt]:
    """Gains in dB that do not say what they are measured against."""
    asked: dict[object, tuple[Node, Source]] = {}
    for entry in (each for each in entries if _is_bare(each.source)):
        node = entry.mode.radio.at("antenna_gain")
        # One cell speaks for its column.
        where = node.file if entry.has_own("antenna_gain") else (node.file, node.line)
        asked.setdefault((where, bool(entry.source.radio.dish)), (node, entry.source))
    if not asked:
        return
    yield Doubt(
        tuple(
            Remark(
                "gain-unit-assumed",
                f"{node.place}: the gain of {source.transmitter} is in dB, and was taken as dBi; "
                "type dBi, or dBd if it is over a dipole.",
            )
            for node, source in asked.values()
        ),
        tuple(
            node.problem(
                f"a gain in dB may be dBi or dBd, which is {DIPOLE_GAIN_DBI} dB more, and the "
                "result depends on that; type dBi or dBd"
            )
            for node, source in asked.values()
            if not source.radio.dish
        ),
        in_dbd(uses),
    )
