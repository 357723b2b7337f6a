"""What the user says of a table: the meanings of its `columns`, and the `sheets` to read."""

import json
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from rfexposure.inputs.errors import InputError, Problem, Remark
from rfexposure.inputs.tree import Node
from rfexposure.quantities import parsers
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import unit_key, word
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.chain_labels import Chain
from rfexposure.tables.headings.columns import Column, Meaning
from rfexposure.tables.headings.parts import POWER_UNITS
from rfexposure.tables.layouts.header_rows import cell_at
from rfexposure.tables.layouts.layout import Layout

RESULT, IGNORE = "result", "ignore"
_ROLES = {"mode": roles.LABEL, "radio": roles.RADIO, "chain": roles.CHAIN}
_ROLES |= {"channel": roles.CHANNEL, RESULT: roles.FIGURE, IGNORE: roles.IGNORED}
OTHER_MEANINGS = tuple(_ROLES)
# Any other key is its own role.
_ROLES |= dict.fromkeys(("conducted_power", "power_per_chain"), roles.TARGET)
_ROLES |= {"measured_power": roles.MEASURED}
_OPEN = (roles.UNCLEAR, roles.UNUSED)
_BY_PLACE = r"(?i)column ?[a-z]{1,2}|row ?\d+"


@dataclass(frozen=True)
class Name:
    """One line under `columns`."""

    heading: str
    key: str
    unit: str
    typed: Node

    @property
    def role(self) -> str:
        return _ROLES.get(self.key, self.key)


@dataclass(frozen=True)
class Named:
    columns: tuple[Name, ...] = ()
    sheets: tuple[Node, ...] = ()

    def has(self, heading: str) -> bool:
        if not self.columns or not heading:
            return False
        return any(_plain(name.heading) in _spellings(heading) for name in self.columns)

    @property
    def has_places(self) -> bool:
        return any(re.fullmatch(_BY_PLACE, name.heading) for name in self.columns)

    def of_columns(self, layout: Layout, columns: Sequence[Column]) -> dict[int, Name]:
        """By column index. A letter goes before a heading."""
        found: dict[int, Name] = {}
        for name in self.columns:
            matches = _matching(layout, columns, _plain(name.heading))
            placed = [c for c in matches if not self._placing(layout, c)]
            if len({column.heading for column in placed}) < len(placed):
                places = " and ".join(layout.name_of_column(column.index) for column in placed)
                message = f"this heading stands twice; name them as {places}"
                raise InputError([name.typed.problem(message)])
            found |= {column.index: name for column in matches}
        return found | {c.index: own for c in columns if (own := self._placing(layout, c))}

    def _placing(self, layout: Layout, column: Column) -> Name | None:
        place = _plain(layout.name_of_column(column.index))
        return next((name for name in self.columns if _plain(name.heading) == place), None)


NOTHING = Named()


def named_in(columns: Node | None, sheets: Node | None, keys: Collection[str]) -> Named:
    """`keys` are those of a transmitter that a cell can give."""
    known = {word(each): each for each in (*keys, *OTHER_MEANINGS)}
    names, problems = [], []
    for heading, typed in columns.entries.items() if columns else ():
        key, *unit = re.split(r"(?i)\s+in\s+", typed.text.strip(), maxsplit=1)
        if word(key) in known:
            names.append(Name(heading, known[word(key)], "".join(unit), typed))
        elif typed.value is not None and not typed.text:
            problems.append(typed.problem("one meaning is needed here, like eirp in dBm"))
        elif typed.value is not None:
            message = (
                f"{quoted(key)} is not a meaning; type it like conducted_power in dBm, with one "
                f"of: {', '.join(known.values())}"
            )
            problems.append(typed.problem(message))
    if columns and not isinstance(columns.value, dict):
        message = "type each column on a line of its own, like Pegel: conducted_power in dBm"
        problems.append(columns.problem(message))
    if problems:
        raise InputError(problems)
    return Named(tuple(names), tuple(sheets.leaves()) if sheets else ())


def _plain(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


def _spellings(heading: str) -> tuple[str, str]:
    """With and without what stands in brackets."""
    return _plain(heading), re.sub(r"[(\[].*?[)\]]", "", _plain(heading[:200]))


def _matching(layout: Layout, columns: Sequence[Column], name: str) -> list[Column]:
    """By the whole heading; else without its unit; else by one line of a heading of several."""
    lines = [] if layout.lines else [layout.sheet.rows.get(n, []) for n in layout.header_rows]
    for part in 0, 1:
        if found := [c for c in columns if c.heading and _spellings(c.heading)[part] == name]:
            return found
    return [c for c in columns if any(name == _plain(cell_at(row, c.index)) for row in lines)]


def with_names(
    guessed: Sequence[Column], names: Mapping[int, Name], remarks: list[Remark]
) -> list[Column]:
    """The columns, with the user's meanings in place of the guesses."""
    columns = []
    chains = [index for index, name in sorted(names.items()) if name.key == "power_per_chain"]
    is_chained = len({c.chain for c in guessed if c.chain and c.role in roles.POWERS + _OPEN}) > 1
    for column in guessed:
        if name := names.get(column.index):
            meaning = _meaning(column, name, is_chained)
            if chains[1:] and column.index in chains and not is_chained:
                number = chains.index(column.index) + 1
                meaning = replace(meaning, chain=Chain((number, ""), f"chain {number}"))
            if unit_key(column.unit) not in (unit_key(meaning.unit), "", "db"):
                message = (
                    f"{name.typed.place}: {quoted(column.heading)} was read in {name.unit}, as "
                    f"'columns' says, though its heading says {column.unit}."
                )
                remarks.append(Remark("unit-conflict", message))
            column = replace(column, meaning=meaning)
        columns.append(column)
    return columns


def _meaning(guess: Column, name: Name, is_chained: bool) -> Meaning:
    """What the heading says of chains, modes and averaging still holds."""
    meaning = replace(guess.meaning, role=name.role, unit=name.unit or guess.unit, is_named=True)
    if name.key == RESULT:
        return _as_result(guess, meaning)
    if name.role not in roles.POWERS:
        return meaning
    chain, traits = guess.meaning.chain if is_chained else None, meaning.traits - {"with tune-up"}
    if name.key == "power_per_chain":
        traits = traits - {"total"} | {"per chain"}
    elif name.key == "conducted_power" and not chain and not guess.is_per_chain:
        traits |= {"total"}
    # Several columns with one meaning are like test conditions: the highest counts.
    return replace(meaning, chain=chain, traits=traits, condition=f"column {guess.index}")


def _as_result(guess: Column, meaning: Meaning) -> Meaning:
    unit = unit_key(meaning.unit)
    if guess.role in roles.RESULTS:
        return replace(meaning, role=guess.role)
    if unit in POWER_UNITS:
        return replace(
            meaning, result_of=guess.role if guess.role in roles.RADIATED else roles.POWER
        )
    if unit in parsers.METRES:
        return replace(meaning, role=roles.SAFE_DISTANCE)
    return replace(meaning, result_of=roles.GAIN) if guess.role == "antenna_gain" else meaning


class HeadingError(InputError):
    """Columns whose meaning only the user can give. Each problem shows the line to add."""

    def __init__(self, refused: Iterable[tuple[str, Column, Problem]]) -> None:
        self.columns: dict[str, Column] = {}
        """By the name that `columns` would give each."""
        problems = []
        for name, column, problem in refused:
            self.columns[name] = column
            likely = "conducted_power" + " in dBm" * (unit_key(column.unit) not in POWER_UNITS)
            advice = (
                f"To say what it is, add the line  columns: {{{as_yaml(name)}: MEANING}}  beside "
                f"'channels', where MEANING is ignore, result or a key such as {likely}"
            )
            problems.append(replace(problem, message=f"{problem.message}. {advice}"))
        super().__init__(problems)


def as_yaml(name: str) -> str:
    """A JSON string is a YAML one too."""
    is_plain = re.fullmatch(r"[^\W\d_][\w ()/.-]*[\w)]", name) and name.lower() != "null"
    return name if is_plain else json.dumps(name, ensure_ascii=not name.isprintable())
