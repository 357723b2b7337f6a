"""What the whole document says: the rules that it cites, and the inputs that it states."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from rfexposure.audit.reading import labels
from rfexposure.audit.reading.exhibit import Exhibit
from rfexposure.audit.reading.values import Case, Kind, Value
from rfexposure.rules.core.records import Regulator
from rfexposure.rules.registry import REGULATORS, RULE_SETS

# Frequencies at which rules change or tables have a row. In prose they quote a rule.
RULE_EDGES_MHZ = (0.003, 0.1, 0.3, 1.34, 3, 10, 20, 30, 48, 100, 300, 1500, 6000, 1e4, 1e5, 3e5)
_WIDEST_BAND = 1.35
_MOST_KIN = 12
_PUBLIC = r"general|uncontrolled|public"
_WORKERS = r"occupation|\bcontrolled|worker|profession"


@dataclass(frozen=True)
class Cited:
    rules: tuple[str, ...]
    """The one cited last before the figure is first. With none cited, they are all here."""
    is_named: bool
    is_outdated: bool


class Context:
    def __init__(self, exhibit: Exhibit) -> None:
        self.text, self.cases = exhibit.text, exhibit.cases
        self.derived: dict[Value, set[Kind]] = {}
        """The values that were seen to follow from others, with the kinds that went into each."""
        self.expected: dict[Value, list[float]] = {}
        """What we find for those that did not fit, so that a slip does not spread."""
        self.order = {case: at for at, case in enumerate(self.cases)}
        self.says = cache(self._says)
        self.stated = cache(self._stated)
        self.kin = cache(self._kin)
        self._named = {r.id: self._places(r.cited_as) for r in REGULATORS.values()}
        self._editions = {r.id: self._places(r.cited_as) for r in RULE_SETS.values()}
        self._alike: dict[object, list[Case]] = {}
        for case in self.cases:
            for key in _keys(case) if case.table else ():
                self._alike.setdefault(key, []).append(case)

    def _says(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.text, re.IGNORECASE))

    def _places(self, pattern: str) -> list[int]:
        return [match.start() for match in re.finditer(pattern, self.text)] if pattern else []

    def cited(self, value: Value) -> Cited:
        regulators = named_in(value.label) or [r for r in REGULATORS.values() if self._named[r.id]]
        regulators.sort(key=lambda r: -_last(self._named[r.id], value.position))
        rules = [name for regulator in regulators for name in self.editions(regulator, value)]
        rules.sort(key=lambda name: not _is_in_unit_of(name, value))
        is_outdated = any(r.outdated_as and self._is_outdated(r) for r in regulators)
        return Cited(tuple(rules or RULE_SETS), bool(rules), is_outdated)

    def editions(self, regulator: Regulator, value: Value) -> list[str]:
        own = [rules.id for rules in RULE_SETS.values() if rules.regulator is regulator]
        cited = [name for name in own if self._editions[name]]
        return sorted(cited or own, key=lambda name: -_last(self._editions[name], value.position))

    def _is_outdated(self, regulator: Regulator) -> bool:
        return self.says(regulator.outdated_as)

    def tiers(self, value: Value, case: Case) -> tuple[str, ...]:
        """A row for the public is held to its tier. One for workers may use the stricter too."""
        if value.says(_PUBLIC) != value.says(_WORKERS):
            return ("general",) if value.says(_PUBLIC) else ("occupational",)
        names_public = re.search("(?i)general p|uncontrolled", case.name)
        is_public = names_public and not re.search(f"(?i){_WORKERS}", case.name)
        return (
            ("general", "occupational") if self.says(_WORKERS) and not is_public else ("general",)
        )

    @property
    def bodies(self) -> tuple[str, ...]:
        others = {"limb": r"limb|extremit|\b10.?g\b|wrist|hand", "implant": "implant"}
        return ("head-trunk", *(body for body, words in others.items() if self.says(words)))

    @property
    def reflections(self) -> tuple[str | None, ...]:
        is_named = self.says(r"reflect(?!or)|\b2\.56\b|\b0\.64\b")
        return (None, "ground", "full") if is_named else (None,)

    def _stated(self, *kinds: Kind) -> list[Value]:
        """Each different value of these kinds, wherever it stands."""
        return distinct(v for case in self.cases for v in case.of(*kinds) if is_input(v, case))

    def _kin(self, case: Case) -> list[Case]:
        """The rows of other tables with the same name, or failing that the same frequency."""
        for key in _keys(case) if case.table else ():
            if found := [row for row in self._alike[key][:200] if row.table is not case.table]:
                return found[:_MOST_KIN]
        # One row of inputs may be followed by a table with one row of results.
        before = self.cases[max(0, self.order.get(case, 0) - 1)]
        are_single = all(each.table and len(each.table.rows) == 1 for each in (before, case))
        return [before] if are_single and before is not case else []


def named_in(label: str) -> list[Regulator]:
    return [r for r in REGULATORS.values() if r.cited_as and re.search(r.cited_as, label)]


def _is_in_unit_of(rules: str, value: Value) -> bool:
    levels = RULE_SETS[rules].levels
    return levels is not None and levels.density_unit.name == value.unit.name


def _last(places: list[int], position: int) -> int:
    return places[at - 1] if (at := bisect_right(places, position)) else -1


def _keys(case: Case) -> list[object]:
    name = re.sub(r"(?i)pass|compl\w+|yes|\W", "", case.name).lower()
    frequency = next((each.value for each in case.of(Kind.FREQUENCY)), None)
    keys = [(name, frequency) if name and frequency else None, name, frequency]
    return [key for key in keys if key]


def is_input(value: Value, case: Case) -> bool:
    """False for a quantity that only quotes a rule, as in "from 100 MHz to 6 GHz, up to 50 mm"."""
    if value.value <= 0 and value.kind is not Kind.DISTANCE:
        return False
    if value.kind is Kind.FREQUENCY:
        is_edge = not case.table and (value.value in RULE_EDGES_MHZ or value.is_bound)
        return not is_edge and value.highest <= _WIDEST_BAND * value.value
    if case.table:
        return value.value >= 0
    if value.kind is Kind.DISTANCE:
        is_usual = value.value in (0.5, 20) or value.says(r"(?:≥|>|more than|greater than)$")
        is_named = labels.names_distance(value.label) or value.value in (0.5, 20)
        return (
            value.top is None and is_named and (is_usual or not value.is_bound) and value.value >= 0
        )
    return not value.is_bound


def distinct(values: Iterable[Value]) -> list[Value]:
    """One of each value, in whatever unit it is printed."""
    found: dict[object, Value] = {}
    for value in values:
        if not value.twin:
            found.setdefault((value.kind, f"{value.value:.3g}", f"{value.highest:.3g}"), value)
    return list(found.values())
