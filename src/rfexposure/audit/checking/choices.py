"""Which printed inputs a figure may rest on: its own row's or passage's, or the document's."""

import re
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from rfexposure.audit.checking.context import Context, distinct, is_input
from rfexposure.audit.reading import labels
from rfexposure.audit.reading.values import POWERS, SOURCES, Case, Kind, Value
from rfexposure.quantities.band import Band
from rfexposure.quantities.cellular import band_named_in

_MOST_TRIED = 6
_MOST_IN_A_PASSAGE = 8
_PASSAGE_CHARACTERS = 3000
_MOST_STATED = 60
_AT_2_4_GHZ = r"\bBLE\b|\bBT\b|Bluetooth|Wi-?Fi|WLAN|802\.1|Zigbee"
NO_DISTANCE = "no distance is stated, and the usual one does not fit"
OF_DISTANCE = {NO_DISTANCE, "more than one distance could be meant"}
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


ANY_BAND = [Pick(Band(2450, 2450))]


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
    doubts: set[str] = field(default_factory=set)
    """With those that weigh no more than `doubt`."""
    borrowed: set[Value] = field(default_factory=set)

    def lower(self, sureness: Sureness, doubt: str) -> None:
        self.doubts.add(doubt)
        if sureness < self.sureness:
            self.sureness, self.doubt = sureness, doubt

    @property
    def tiers(self) -> tuple[str, ...]:
        return self.context.tiers(self.figure, self.case)

    def shares_tier(self, value: Value, case: Case) -> bool:
        return any(tier in self.tiers for tier in self.context.tiers(value, case))

    def own(self, *kinds: Kind) -> list[Value]:
        figure = self.figure
        if beside := [v for v in figure.beside if v.kind in kinds and v.value > 0]:
            return beside
        found = [
            v
            for v in self.case.of(*kinds)
            if figure not in (v, v.twin) and v is not figure.twin and is_input(v, self.case)
        ]
        if kinds == (Kind.LIMIT,):
            found = [v for v in found if self.shares_tier(v, self.case)] or found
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
            roots = distinct(v for v in own if v not in self.context.derived)
            if roots[1:] and not _is_one_with_its_tune_up(roots):
                self.lower(Sureness.UNSURE, "its passage has more than one power")
            elif not any(v.says(labels.NAMES_POWER) or v.kind is Kind.READING for v in own):
                self.lower(Sureness.UNSURE, "its passage does not say what its power is")
        return own

    def distances(
        self, usual_cm: tuple[float, ...], least: float = 0, most: float = 1e9
    ) -> list[Pick]:
        found = self.given(Kind.DISTANCE, least, most)
        if not self.own(Kind.DISTANCE) and self.figure.kind is not Kind.SAFE_DISTANCE:
            found = [*(v for v in self.own(Kind.SAFE_DISTANCE) if v.value % 5 == 0), *found]
        picks = [Pick(v.value, (v,)) for v in found]
        if not picks:
            self.lower(Sureness.IF_OTHERS_FIT, NO_DISTANCE)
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
        if self.is_wide and not found:
            return ANY_BAND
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


def _is_one_with_its_tune_up(powers: list[Value]) -> bool:
    low, *_, high = sorted(powers, key=lambda value: value.highest)
    is_near = len(powers) == 2 and low.kind is high.kind and high.highest < 2.5 * low.highest
    return is_near and high.says(labels.TUNED) and not low.says(labels.TUNED)
