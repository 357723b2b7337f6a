"""Which printed inputs a figure may rest on: its own row's or passage's, or the document's."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import product
from typing import Any

from rfexposure.audit.checking.context import Context, distinct, is_input
from rfexposure.audit.reading import labels
from rfexposure.audit.reading.values import POWERS, SOURCES, Case, Kind, Value
from rfexposure.quantities.band import Band
from rfexposure.quantities.cellular import band_named_in
from rfexposure.quantities.parsers import FieldReading
from rfexposure.quantities.units import power_db

_MOST_TRIED = 6
_MOST_IN_A_PASSAGE = 8
_PASSAGE_CHARACTERS = 3000
_MOST_STATED = 60
_USUAL_RANGE_M = 3
_AT_2_4_GHZ = r"\bBLE\b|\bBT\b|Bluetooth|Wi-?Fi|WLAN|802\.1|Zigbee"
_NAMES = {Kind.GAIN: "antenna gain", Kind.DISTANCE: "distance", Kind.FREQUENCY: "frequency"}


class Sureness(IntEnum):
    UNSURE = 0
    """A fit counts, but a misfit shows nothing."""
    IF_OTHERS_FIT = 1
    """A misfit counts where the other rows of the table bear our reading out."""
    SURE = 2


@dataclass(frozen=True)
class Pick:
    """One choice for one input."""

    value: Any
    used: tuple[Value, ...] = ()
    note: str = ""
    """What was assumed."""


@dataclass
class Choices:
    """For one figure. Asking for an input lowers `sureness` if that input is in doubt."""

    figure: Value
    case: Case
    context: Context
    is_wide: bool = False
    """Try the rest of the document too. A fit then clears a figure, but does not confirm it."""
    keeps_its_power: bool = False
    sureness: Sureness = Sureness.SURE
    doubt: str = ""
    borrowed: set[Value] = field(default_factory=set)

    def lower(self, sureness: Sureness, doubt: str) -> None:
        if sureness < self.sureness:
            self.sureness, self.doubt = sureness, doubt

    def own(self, *kinds: Kind) -> list[Value]:
        figure = self.figure
        if beside := [v for v in figure.beside if v.kind in kinds and v.value > 0]:
            return beside
        found = [
            v
            for v in self.case.of(*kinds)
            if figure not in (v, v.twin) and v is not figure.twin and is_input(v, self.case)
        ]
        if self.case.table:
            return found
        found = [v for v in found if abs(v.position - figure.position) < _PASSAGE_CHARACTERS]
        before = [v for v in found if v.position < figure.position]
        return (before or found)[-_MOST_IN_A_PASSAGE:]

    def given(self, kind: Kind, least: float = 0, most: float = 1e9) -> list[Value]:
        """The bounds are for what comes from outside its row."""
        own = self.own(kind)
        if not self.case.table and not any(v in own for v in self.figure.beside):
            own = [v for v in own if least <= v.value <= most]
        elsewhere = [
            v for v in self.context.stated(kind)[:_MOST_STATED] if least <= v.value <= most
        ]
        if self.is_wide and not (own and self.case.table):
            return [*own, *elsewhere[: 4 * _MOST_TRIED]]
        found = own or self._of_kin(kind) or self._by_name(elsewhere) or elsewhere
        if not own:
            self.borrowed.update(found)
            found = (
                found if len(found) <= _MOST_TRIED * (3 if kind is Kind.FREQUENCY else 1) else []
            )
        if len(
            distinct(v for v in found if v not in self.context.derived)
        ) > 1 and not self._is_band(found):
            self.lower(Sureness.IF_OTHERS_FIT, f"more than one {_NAMES[kind]} could be meant")
        return found

    @staticmethod
    def _is_band(found: list[Value]) -> bool:
        """The channels of one band give much the same limit."""
        ends = [end for v in found for end in (v.value, v.highest)]
        return found[0].kind is Kind.FREQUENCY and max(ends) < 1.04 * min(ends)

    def _of_kin(self, *kinds: Kind) -> list[Value]:
        found = [
            v for row in self.context.kin(self.case) for v in row.of(*kinds) if is_input(v, row)
        ]
        if found:
            self.lower(Sureness.IF_OTHERS_FIT, "its inputs stand in another table")
        return distinct(found)

    def _by_name(self, values: list[Value]) -> list[Value]:
        """As in "BLE: 1 dBi; LoRa: 3 dBi"."""
        words = set(re.findall(r"[a-z][\w-]+", self.case.name.lower())) - {"pass", "band", "mode"}
        named = [v for v in values if words & set(re.findall(r"[\w-]+", v.label.lower()))]
        if named and len(named) < len(values):
            self.lower(Sureness.IF_OTHERS_FIT, "its inputs were matched by name")
        return named

    def sources(self) -> list[Value]:
        """A power rests only on those before it, so that two do not vouch for each other."""
        own = self.own(*SOURCES)
        if self.figure.kind in POWERS:
            values = self.case.values
            earlier = set(values[: values.index(self.figure)])
            own = [v for v in own if v in earlier or (v.kind is Kind.READING and self.case.table)]
        elsewhere = [
            v for v in self.context.stated(*SOURCES)[:_MOST_STATED] if v is not self.figure
        ]
        if self.is_wide and not (own and self.keeps_its_power):
            return [*own, *elsewhere]
        if not own and self.figure.kind in POWERS:
            return []
        if not own:
            roots = [v for v in elsewhere if v not in self.context.derived]
            own = self._of_kin(*SOURCES) or (elsewhere if len(roots) == 1 else [])
            self.lower(Sureness.IF_OTHERS_FIT, "no power is printed with it")
        elif not self.case.table:
            if len(distinct(v for v in own if v not in self.context.derived)) > 1:
                self.lower(Sureness.UNSURE, "its passage has more than one power")
            elif not any(v.says(labels.NAMES_POWER) or v.kind is Kind.READING for v in own):
                self.lower(Sureness.UNSURE, "its passage does not say what its power is")
        return own

    def radios(self, needs_gain: bool, is_final: bool) -> Iterator[Pick]:
        """The keys of a `Radio`. A final figure, such as a density, must hold the tune-up."""
        sources = self.sources()
        under = _under_tune_up(sources, self.case) if is_final else []
        measured = next((v.value for v in under if v.kind is Kind.POWER), None)
        last_first = [v for v in reversed(sources) if v not in under]
        for source in sorted(last_first, key=lambda v: v.twin is not None):
            for parts in product(
                self._powers(source),
                self._feeds(source, needs_gain),
                self._tune_ups(source, is_final),
                self._duties(source),
            ):
                keys = {key: value for part in parts for key, value in part.value.items()}
                if measured and "conducted_mw" in keys:
                    keys["measured_power_mw"] = measured
                used = tuple(v for part in parts for v in part.used)
                yield Pick(keys, used, "; ".join(filter(None, (part.note for part in parts))))

    def _powers(self, source: Value) -> Iterator[Pick]:
        if source.kind is Kind.READING:
            ranges = distinct(self.own(Kind.RANGE)) or self.context.stated(Kind.RANGE)[:3]
            for each in ranges:
                reading = FieldReading(source.value, each.value / 100)
                yield Pick({"field_strength": reading}, (source, each))
            if not ranges:
                self.lower(Sureness.IF_OTHERS_FIT, "the field's distance is not stated")
                reading = FieldReading(source.value, _USUAL_RANGE_M)
                yield Pick(
                    {"field_strength": reading}, (source,), "the field is taken as read at 3 m"
                )
            return
        key = {Kind.EIRP: "eirp_mw", Kind.ERP: "erp_mw"}.get(source.kind, "conducted_mw")
        yield Pick({key: source.value}, (source,))
        if source.kind is Kind.COMPARED:
            yield Pick({"eirp_mw": source.value}, (source,))
        for count in self.own(Kind.CHAINS):
            yield Pick({key: source.value * count.value}, (source, count))

    def _feeds(self, source: Value, needs_gain: bool) -> Iterator[Pick]:
        """The gain leads from a conducted power to a radiated one, or back."""
        is_conducted = source.kind in (Kind.POWER, Kind.COMPARED)
        is_needed = is_conducted and needs_gain
        if not is_needed or self.figure.kind is Kind.COMPARED:
            yield Pick({})
        if is_conducted != needs_gain and self.figure.kind is not Kind.EXCLUSION:
            return
        known = self.sureness, self.doubt
        gains = self.given(Kind.GAIN)
        if not is_needed or (
            self.figure.kind not in (Kind.EIRP, Kind.ERP) and self.own(Kind.EIRP, Kind.ERP)
        ):
            self.sureness, self.doubt = known
        elif not gains:
            self.lower(Sureness.IF_OTHERS_FIT, "no antenna gain could be told")
            yield Pick({"gains_dbi": (0.0,)}, (), "no gain is stated, so 0 dBi was tried")
        losses, values = self._optional(Kind.LOSS, source), self.case.values
        is_owed = (
            self.case.table
            and source in values
            and set(losses) & set(values[values.index(source) :])
        )
        for gain, loss in product(gains, [*losses, *([] if is_owed else [None])]):
            keys = {
                "gains_dbi": (power_db(gain.highest),),
                "loss_db": abs(loss.value) if loss else 0,
            }
            yield Pick(keys, (gain, loss) if loss else (gain,))

    def _tune_ups(self, source: Value, is_final: bool) -> Iterator[Pick]:
        if source.top is not None:
            yield Pick({"tune_up_db": power_db(source.highest / source.value)})
            if is_final:
                return
        tolerances = self._optional(Kind.TUNE_UP, source)
        is_bare = source.kind is Kind.POWER and not source.says(f"{labels.TUNED}|max|total")
        is_owed = is_final and is_bare and self.case.table and source not in self.context.derived
        if not (is_owed and any(v.value for v in self.own(Kind.TUNE_UP))):
            yield Pick({})
        for each in tolerances:
            yield Pick({"tune_up_db": abs(each.value)}, (each,))
        for each, sign in product(self.own(Kind.OFFSET)[-2:] if self.case.table else (), (1, -1)):
            yield Pick({"tune_up_db": sign * each.value}, (each,))

    def _duties(self, source: Value) -> Iterator[Pick]:
        duties = [each for each in self._optional(Kind.DUTY, source) if each.value < 1]
        is_owed = self.figure.says(labels.AVERAGED) and not source.says(labels.AVERAGED)
        if not (is_owed and set(duties) & set(self.own(Kind.DUTY)) and self.case.table):
            yield Pick({})
        yield from (Pick({"duty_cycle": each.value}, (each,)) for each in duties)

    def _optional(self, kind: Kind, source: Value) -> list[Value]:
        """A loss, tolerance or duty cycle may be in the power already, or be another radio's."""
        if kind in self.context.derived.get(source, ()):
            return []
        if own := [v for v in self.case.of(kind) if v.value or self.case.table]:
            return distinct(v for v in own if v.value)[-3:]
        if kind is Kind.TUNE_UP and source.kind is not Kind.POWER and not self.is_wide:
            return []
        kin = [v for row in self.context.kin(self.case) for v in row.of(kind) if v.value]
        stated = self.context.stated(kind)
        return distinct(kin)[:3] or (stated[:4] if self.is_wide or len(stated) == 1 else [])

    def distances(
        self, usual_cm: tuple[float, ...], least: float = 0, most: float = 1e9
    ) -> list[Pick]:
        found = self.given(Kind.DISTANCE, least, most)
        if not self.own(Kind.DISTANCE) and self.figure.kind is not Kind.SAFE_DISTANCE:
            found = [*(v for v in self.own(Kind.SAFE_DISTANCE) if v.value % 5 == 0), *found]
        picks = [Pick(v.value, (v,)) for v in found]
        if not picks:
            self.lower(Sureness.IF_OTHERS_FIT, "no distance is stated")
        if not picks or (self.is_wide and not self.own(Kind.DISTANCE)):
            names = {0.5: "5 mm", 20: "20 cm"}
            picks += [
                Pick(cm, (), f"no distance is stated, so {names[cm]} was tried") for cm in usual_cm
            ]
        return picks

    def bands(self) -> list[Pick]:
        """A band gives its worst frequency first, and then each edge."""
        named = None if self.own(Kind.FREQUENCY) else band_named_in(self.case.name.strip())
        if named and not self.is_wide:
            self.lower(Sureness.UNSURE, "its frequency is known only from the band's name")
            return [
                Pick(band, (), f"{named.name} is taken as {named} MHz")
                for band in _with_edges(named)
            ]
        found = self.given(Kind.FREQUENCY)
        is_many = bool(self.case.table and self.case.table.rows[1:]) or self.context.says(
            _AT_2_4_GHZ
        )
        if self.figure.kind is Kind.LIMIT and is_many and self.borrowed & set(found):
            self.lower(Sureness.UNSURE, "no frequency is printed with it")
        if any(v.is_vague for v in found):
            self.lower(Sureness.UNSURE, "its frequency is known only from a name")
        return [Pick(band, (v,)) for v in found for band in _with_edges(Band(v.value, v.highest))]


def _with_edges(band: Band) -> list[Band]:
    edges = (Band(mhz, mhz) for mhz in (band.low_mhz, band.high_mhz))
    return list(dict.fromkeys([band, *edges]))


def _under_tune_up(sources: list[Value], case: Case) -> list[Value]:
    """The measured powers of a row that also gives a higher one with its tune-up."""
    tuned = [v for v in sources if v.kind is Kind.POWER and v.says(r"tun(?:e|ing)|turn.?up")]
    if not tuned or not case.table or tuned[-1] not in case.values:
        return []
    least = min(v.highest for v in tuned)
    return [
        v
        for v in sources[: sources.index(tuned[0])]
        if v.kind is Kind.POWER and v.highest < least and not v.says(labels.AVERAGED)
    ]
