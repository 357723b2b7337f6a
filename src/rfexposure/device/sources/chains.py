"""Rows of a power table that differ by chain, added into the modes that they make together."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Reversible, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from rfexposure.device.merging.bases import RADIATED
from rfexposure.device.model.radio import Radio
from rfexposure.device.sources.entries import NO_RADIATED, Entry
from rfexposure.inputs.errors import Remark
from rfexposure.inputs.tolerance import POWERS
from rfexposure.quantities.band import Band
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.units import power_db, power_ratio
from rfexposure.tables.headings.chain_labels import Chain, chain_in
from rfexposure.tables.power_columns import ROUNDED

_MOST_PAIRINGS = 32
_OF_A_CHAIN = (*POWERS, "measured_power", "antenna")
_ONE_AT_A_TIME = "type antennas: one-at-a-time if only one transmits at once"


def add_chains(entries: Sequence[Entry], remarks: list[Remark]) -> Iterator[Entry]:
    for modes in _grouped(entries, lambda entry: entry.source.transmitter):
        _check_typed_modes(modes, remarks)
        made = [
            entry
            for table in _grouped(modes, lambda entry: entry.mode.path)
            for entry in _of_table(table, remarks)
        ]
        _check_antennas(made)
        yield from made


def _grouped(entries: Iterable[Entry], key: Callable[[Entry], Hashable]) -> list[list[Entry]]:
    groups: dict[Hashable, list[Entry]] = {}
    for entry in entries:
        groups.setdefault(key(entry), []).append(entry)
    return list(groups.values())


def _chain(entry: Entry) -> Chain | None:
    return entry.row.chain if entry.row.chain and not entry.row.chain.is_total else None


def _check_typed_modes(modes: Sequence[Entry], remarks: list[Remark]) -> None:
    named = {chain_in(" ".join(entry.mode.path))[0]: entry for entry in modes if entry.mode.path}
    chains = [entry for chain, entry in named.items() if chain and not chain.is_total]
    if chains[1:]:
        _not_added(chains, "modes never run together", remarks)


def _check_twins(rows: Sequence[Entry], remarks: list[Remark]) -> None:
    """Two powers for one mode, channel and gain may be chains by names that are not known here."""

    def settings(entry: Entry) -> Hashable:
        rest = (str(value) for key, value in entry.typed.items() if key not in _OF_A_CHAIN)
        return entry.row.stem, *rest

    for twins in [group for group in _grouped(rows, settings) if group[1:]][:1]:
        _not_added(twins, "they are not named like Ant 1 and Ant 2", remarks)


def _not_added(entries: Sequence[Entry], reason: str, remarks: list[Remark]) -> None:
    first, second = (quoted(entry.source.mode or "") for entry in entries[:2])
    said = f"{first} and {second} may be chains, but were not added, since {reason}"
    advice = "give their total power, or a table with a row for each chain in each mode"
    if together := [entry for entry in entries if entry.source.radio.antennas == "together"]:
        raise together[0].error("antennas", f"{said}; {advice}")
    if any(entry.source.radio.antennas is None for entry in entries):
        message = f"{entries[0].source.transmitter}: {said}; {advice}, or {_ONE_AT_A_TIME}."
        remarks.append(Remark("chains-not-added", message))


def _check_antennas(modes: Sequence[Entry]) -> None:
    several = [e for e in modes if e.row.chain or e.source.chains or e.source.radio.gains_dbi[1:]]
    for entry in several:
        if entry.source.radio.antennas == "single":
            raise entry.error("antennas", "several chains are given; remove this, or all but one")
    for entry in () if several else modes:
        if entry.source.radio.antennas == "together":
            raise entry.error(
                "antennas",
                "no chains are given to add; list a gain for each, like antenna_gain: [2 dBi, "
                "2 dBi], or name a table's rows Ant 1 and Ant 2",
            )


def _of_table(rows: list[Entry], remarks: list[Remark]) -> list[Entry]:
    chains = sorted({chain for entry in rows if (chain := _chain(entry))})
    _check_twins([entry for entry in rows if entry.mode.row and not entry.row.chain], remarks)
    if not chains:
        return rows
    radio = rows[0].source.radio
    # One radiated figure for the whole transmitter is the total already.
    has_power = radio.conducted_mw or rows[0].has_own(*RADIATED)
    is_added = has_power and radio.antennas in (None, "together")
    partners = _Partners(rows, chains)
    made: dict[Hashable, Entry] = {}
    alone: dict[Chain, Entry] = {}
    for entry in rows:
        chain = _chain(entry)
        sets = partners.sets(entry) if chain and is_added else []
        for members in sets:
            if members not in made:
                made[members] = _added([_as_one_chain(member, chains) for member in members])
        if not sets and not _only_checks(entry, made.values()):
            made[entry] = _by_itself(entry, chains)
            alone |= {chain: entry} if chain and is_added else {}
    if len(alone) > 1:
        _not_added(list(alone.values()), "their modes or bands differ", remarks)
    if radio.antennas is None and any(isinstance(key, tuple) for key in made):
        names = " and ".join(chain.text for chain in chains)
        remarks.append(
            Remark(
                "chains-added",
                f"{rows[0].source.transmitter}: the rows for {names} were added, as chains that "
                "run together; type antennas: together if they do, or "
                f"{_ONE_AT_A_TIME}.",
            )
        )
    return list(made.values())


def _only_checks(entry: Entry, made: Reversible[Entry]) -> bool:
    """A column of totals that is no more than the chains beside it, which came just before."""
    last = next(reversed(made), None)
    if not (
        entry.mode.row and entry.mode.row.is_check and last and last.row.stem == entry.row.stem
    ):
        return False
    total, chains = (
        (r.conducted_mw or 0) * power_ratio(r.tune_up_db or 0)
        for r in (entry.source.radio, last.source.radio)
    )
    return total <= ROUNDED * chains


class _Partners:
    """For a row, the other chains' rows: of its channel, or failing that of its mode and band."""

    def __init__(self, rows: Sequence[Entry], chains: Sequence[Chain]) -> None:
        self.chains = chains
        self.by_channel = {self.key(g[0]): g for g in _grouped(filter(_chain, rows), self.key)}
        by_mode = _grouped(filter(_chain, rows), lambda entry: (_chain(entry), entry.row.mode))
        self.by_mode = {(_chain(group[0]), group[0].row.mode): group for group in by_mode}

    @staticmethod
    def key(entry: Entry) -> tuple[Chain | None, str, Band]:
        return _chain(entry), entry.row.stem, entry.source.band

    def of(self, entry: Entry, chain: Chain) -> list[Entry]:
        if chain == _chain(entry):
            return [entry]
        band = entry.source.band
        return self.by_channel.get((chain, entry.row.stem, band)) or [
            other
            for other in self.by_mode.get((chain, entry.row.mode), ())
            if other.source.band.is_near(band)
        ]

    def sets(self, entry: Entry) -> list[tuple[Entry, ...]]:
        choices = [rows for chain in self.chains if (rows := self.of(entry, chain))]
        if math.prod(map(len, choices)) > _MOST_PAIRINGS:
            raise entry.error(
                "",
                "the other chains have no one row to add to this; give each chain one row for "
                f"each mode and channel, or {_ONE_AT_A_TIME}",
            )
        return list(product(*choices)) if choices[1:] else []


def _as_one_chain(entry: Entry, chains: Sequence[Chain]) -> Entry:
    """With its own antenna's gain, where a list gives those of all."""
    gains, chain = entry.source.radio.gains_dbi, _chain(entry)
    if not gains[1:] or chain is None:
        return entry
    if len(gains) != len(chains):
        raise entry.error(
            "antenna_gain",
            f"{len(gains)} gains are given, but the table has {len(chains)} chains; type one gain "
            "for each, or one for all",
        )
    return entry.with_gains((gains[chains.index(chain)],))


def _by_itself(entry: Entry, chains: Sequence[Chain]) -> Entry:
    gains, total = entry.source.radio.gains_dbi, entry.row.chain
    row = entry.mode.row
    is_of_each = not entry.has_own("antenna_gain") or (
        row and row.is_check and not row.is_gain_directional
    )
    if total and total.is_total and is_of_each and len(gains) == 1:
        return entry.with_gains(gains * (total.count or len(chains)))
    return _as_one_chain(entry, chains)


def _added(members: Sequence[Entry]) -> Entry:
    first, sources = members[0], [member.source for member in members]
    figures = {id(member.mode.radio.get(key)) for member in members for key in RADIATED} - {
        id(None)
    }
    has_own_radiated = len(figures) > 1
    is_directional = bool(first.mode.row and first.mode.row.is_gain_directional)
    chains = tuple(
        replace(
            member.source,
            mode=member.row.whole,
            radio=member.source.radio.model_copy(update={} if has_own_radiated else NO_RADIATED),
        )
        for member in members
    )
    radio = _total([source.radio for source in sources])
    if is_directional:
        radio = radio.model_copy(update={"gains_dbi": (max(radio.gains_dbi),)})
    if len({source.is_gain_auto for source in sources}) > 1:
        raise first.error("antenna_gain", "only some chains' gains are auto; type all, or none")
    band = Band(min(s.band.low_mhz for s in sources), max(s.band.high_mhz for s in sources))
    band = next((source.band for source in sources if source.band == band), band)
    texts = [member.row.chain.text for member in members if member.row.chain]
    name = f"{first.row.stem} {' + '.join(texts)}".strip()
    if any(
        m.row.whole != f"{first.row.stem} {t}".strip() for m, t in zip(members, texts, strict=True)
    ):
        name = " + ".join(member.row.whole for member in members)
    nearest = min(sources, key=lambda source: source.separation_cm or 0)
    busiest = max(sources, key=lambda source: source.radio.duty_cycle)
    source = replace(
        nearest,
        mode=", ".join([*first.mode.path, name]),
        band=band,
        radio=radio.model_copy(update=NO_RADIATED) if has_own_radiated else radio,
        chains=chains,
        is_gain_directional=is_directional or None,
        period_duty=busiest.period_duty,
        duty_names=busiest.duty_names,
        origins={
            key if origin == first.source.origins.get(key) else f"{key} ({text})": origin
            for source, text in zip(sources, texts, strict=True)
            for key, origin in source.origins.items()
        },
        claims=tuple(dict.fromkeys(claim for source in sources for claim in source.claims)),
    )
    shared = {k: v for k, v in first.typed.items() if all(m.typed.get(k) == v for m in members)}
    own = [{k: v for k, v in member.typed.items() if k not in shared} for member in members]
    others = tuple(member.mode for member in members[1:])
    return Entry(source, first.mode, shared | {"added_chains": own}, others)


def _total(radios: Sequence[Radio]) -> Radio:
    """Where the chains differ in loss, duty cycle or the like, the worst holds for all."""
    update: dict[str, Any] = {
        "gains_dbi": tuple(gain for radio in radios for gain in radio.gains_dbi),
        "loss_db": min(radio.loss_db for radio in radios),
        "duty_cycle": max(radio.duty_cycle for radio in radios),
        "antenna": "; ".join(dict.fromkeys(r.antenna for r in radios if r.antenna)) or None,
        "measured_power_mw": None,
        "back_off_db": min((radio.back_off_db for radio in radios), key=lambda db: db or 0),
        "streams": min((radio.streams for radio in radios), key=lambda count: count or 0),
        "beamforming_db": max((radio.beamforming_db for radio in radios), key=lambda db: db or 0),
    }
    if all(radio.measured_power_mw for radio in radios):
        update["measured_power_mw"] = sum(radio.measured_power_mw or 0 for radio in radios)
    if total_mw := sum(radio.conducted_mw or 0 for radio in radios):
        update["conducted_mw"] = total_mw
        if len({radio.tune_up_db for radio in radios}) > 1:
            most_mw = sum((r.conducted_mw or 0) * power_ratio(r.tune_up_db or 0) for r in radios)
            update["tune_up_db"] = power_db(most_mw / total_mw)
    return radios[0].model_copy(update=update)
