"""What the applicant declared, arranged so that every section of a page says the same of it."""

import json
import re
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import TypeVar

from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.results import Emitter
from rfexposure.device.model.radio import Measured
from rfexposure.device.resolved import Device, in_position

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)
MOST_MODES = 60
Named = tuple[str, str | None]
"""A transmitter and one of its modes."""
Transmitters = Mapping[str, Sequence[Emitter]]


@dataclass(frozen=True)
class Separation:
    distance_cm: float
    is_to_limb: bool
    is_auto: bool
    names: tuple[str, ...]
    """Transmitters, or their modes where those differ."""


@dataclass(frozen=True)
class Measurement:
    results: Measured
    distance_cm: float
    names: tuple[str, ...]


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: dict[K, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def once_if_alike(rows: Iterable[tuple[str, str | None, K]]) -> Iterator[tuple[str, K]]:
    """From names, positions and values. A position is named only where the value depends on it."""
    for name, each in grouped(rows, lambda row: row[0]).items():
        alike = grouped(each, lambda row: row[2])
        for value, same in alike.items():
            where = "; ".join(row[1] or "" for row in same) if len(alike) > 1 else None
            yield in_position(name, where), value


def once_each(emitters: Sequence[Emitter]) -> dict[int, Emitter]:
    """By the id of each emitter, one that stands for all the positions that leave it the same."""
    standing: dict[int, Emitter] = {}
    unplaced = {"separation_cm": None, "measured": None}
    for modes in grouped(emitters, lambda emitter: emitter.source.name).values():
        alike = grouped(modes, lambda mode: mode.source.radio.model_copy(update=unplaced))
        for same in alike.values():
            where = (
                "; ".join(mode.source.position or "" for mode in same) if len(alike) > 1 else None
            )
            one = replace(same[0], source=replace(same[0].source, position=where))
            standing |= {id(mode): one for mode in same}
    return {id(emitter): standing[id(emitter)] for emitter in emitters}


def named(transmitters: Transmitters, key: Callable[[Emitter], K]) -> dict[K, tuple[str, ...]]:
    """Who has each value: a transmitter, or those of its modes and positions that do."""
    names: dict[K, tuple[str, ...]] = {}
    for transmitter, modes in transmitters.items():
        alike = grouped(modes, key)
        for value, each in alike.items():
            which = []
            for part in attrgetter("source.mode"), attrgetter("source.position"):
                own = dict.fromkeys(map(part, each))
                if own.keys() != set(map(part, modes)):
                    which.append(", ".join(briefly(list(filter(None, own)), map(part, modes))))
            if len(alike) > 1 and not which:
                placed = [in_position(m.source.mode or "", m.source.position) for m in each]
                which = [", ".join(placed)]
            names[value] = (*names.get(value, ()), in_position(transmitter, "; ".join(which)))
    return names


def briefly(names: Sequence[str], every: Iterable[str | None]) -> tuple[str, ...]:
    """Of very many names, those that make up a whole mode, such as an antenna, give way to it."""
    if len(names) <= MOST_MODES:
        return tuple(names)

    def heads(name: str) -> list[str]:
        parts = name.split(", ")
        return [", ".join(parts[:count]) for count in range(1, len(parts) + 1)]

    own = set(names)
    mixed = {head for name in every if name and name not in own for head in heads(name)}
    whole = (next((head for head in heads(name) if head not in mixed), name) for name in names)
    return tuple(dict.fromkeys(whole))


def separations(transmitters: Transmitters) -> tuple[Separation, ...]:
    def key(emitter: Emitter) -> tuple[float, bool, bool]:
        emission = emitter.emission
        measured = emission.measured
        has_sar = bool(measured and (measured.sar_w_per_kg or measured.sar_10g_w_per_kg))
        is_to_limb = emission.is_limb and (emission.is_portable or has_sar)
        return emission.separation_cm, is_to_limb, emitter.source.separation_cm is None

    return tuple(
        Separation(*each, names) for each, names in sorted(named(transmitters, key).items())
    )


def measurements(transmitters: Transmitters) -> tuple[Measurement, ...]:
    def key(emitter: Emitter) -> tuple[Measured | None, float]:
        made_at = emitter.source.measured_at_cm
        return (
            emitter.source.radio.measured,
            emitter.emission.separation_cm if made_at is None else made_at,
        )

    found = (named({name: modes}, key) for name, modes in transmitters.items())
    return tuple(
        Measurement(results, distance_cm, names)
        for each in found
        for (results, distance_cm), names in each.items()
        if results
    )


def described(transmitters: Transmitters, key: str) -> dict[str, list[tuple[str, str]]]:
    """Each transmitter's texts under a key. Where some modes have none, it says whose they are."""
    found = {}
    for name, modes in transmitters.items():
        whose = named({name: modes}, attrgetter(f"source.radio.{key}"))
        found[name] = [
            (text, names[0].removeprefix(name) if None in whose else "")
            for text, names in whose.items()
            if text
        ]
    return found


def bands_unsaid(transmitters: Transmitters) -> frozenset[str]:
    """Those with a table of several Wi-Fi bands, and no word on how the bands run."""

    def bands(modes: Sequence[Emitter]) -> set[str | None]:
        rows = (mode.source for mode in modes if "channels" in mode.source.origins)
        return {row.band.wifi_band for row in rows if not row.radio.bands} - {None}

    return frozenset(name for name, modes in transmitters.items() if len(bands(modes)) > 1)


def antennas(emitters: Sequence[Emitter]) -> str | None:
    """`single` or `multiple`, and None where the file does not say."""
    radios = [emitter.source.radio for emitter in emitters]
    if any(radio.gains_dbi[1:] or radio.antennas not in (None, "single") for radio in radios):
        return "multiple"
    if any(e.source.chains or (e.source.radio.chains or 1) > 1 for e in emitters):
        return "multiple"
    return "single" if all(radio.antennas or radio.chains == 1 for radio in radios) else None


def made_up_of(
    inputs_json: str, key: str, sign: str, printed: Collection[Named]
) -> dict[str, list[str]]:
    """For each transmitter, the values of a key that were typed as several parts."""
    found: dict[str, dict[str, None]] = {}
    for source in json.loads(inputs_json)["sources"]:
        typed = (
            (source.get(key) or "") if (source["transmitter"], source["mode"]) in printed else ""
        )
        parts = typed if isinstance(typed, list) else [typed]
        if parts[1:] or any(re.search(r"[×*·xX] ?[.0-9]", part) for part in parts):
            found.setdefault(source["transmitter"], {})[sign.join(parts)] = None
    return {name: list(texts) for name, texts in found.items()}


def windows(device: Device) -> dict[str, list[tuple[str, float, float]]]:
    """For each transmitter, the duty cycles that count with their worst window.

    Each has its text, the share of its period, and the share of that window.
    """
    found: dict[str, dict[tuple[str, float, float], None]] = {}
    every = json.loads(device.inputs_json)["sources"]
    for source, inputs in zip(device.sources, every, strict=True):
        if source.period_duty and (typed := inputs.get("duty_cycle")):
            text = " × ".join(typed) if isinstance(typed, list) else typed
            shares = text, source.period_duty, source.radio.duty_cycle
            found.setdefault(source.transmitter, {})[shares] = None
    return {name: list(each) for name, each in found.items()}


def summed_with_itself(device: Device) -> set[str]:
    """The transmitters that stand twice in a group."""
    groups = [[s.transmitter for s in group] for use in device.uses for group in use.groups]
    return {name for group in groups for name in group if group.count(name) > 1}


def bands_apart(assessment: Assessment) -> frozenset[str]:
    """The transmitters with modes in several bands, which are judged one at a time."""
    sources = (emitter.source for emitter in assessment.judged)
    return frozenset(
        name
        for name, modes in grouped(sources, lambda source: source.transmitter).items()
        if any(not mode.band.is_near(modes[0].band) for mode in modes)
        or len({mode.band.wifi_band for mode in modes} - {None}) > 1
    ) - summed_with_itself(assessment.device)
