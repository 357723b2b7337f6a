"""The powers, gains and duty cycles in what the user left out, to be held against those used."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from rfexposure.quantities import parsers
from rfexposure.quantities.duty import duty_cycle
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.units import DIPOLE_GAIN_DBI, power_ratio
from rfexposure.tables.claims import LEFT_OUT, Claim
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.chain_labels import Chain
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.meanings.cells import Cells
from rfexposure.tables.meanings.subject import other_test
from rfexposure.tables.power_columns import maximum_mw


def _field_mw(text: str) -> float:
    reading = parsers.field_reading(text)
    return 1000 * (reading.volts_per_m * reading.distance_m) ** 2 / 30


# Each as a linear figure, with the key that it is held against.
_READERS: dict[str, tuple[str, Callable[[str], float]]] = {
    **dict.fromkeys(roles.CONDUCTED, ("conducted_power", maximum_mw)),
    "eirp": ("eirp", maximum_mw),
    "erp": ("eirp", lambda text: maximum_mw(text) * power_ratio(DIPOLE_GAIN_DBI)),
    "field_strength": ("eirp", _field_mw),
    "antenna_gain": (
        "antenna_gain",
        lambda text: power_ratio(parsers.gain_dbi(re.sub(r"(?i)db$", "dBi", text))),
    ),
    "duty_cycle": ("duty_cycle", duty_cycle),
}


def column_name(cells: Cells, column: Column) -> str:
    place = cells.layout.name_of_column(column.index)
    return f"{place} ({quoted(column.heading)})" if column.heading else place


def sheet_name(cells: Cells, row: int) -> str:
    return f"sheet {quoted(cells.layout.sheet_of(row).name or '')}"


def in_columns(cells: Cells, row: int) -> Iterator[Claim]:
    """Those of a row that the user has ignored, or has called results or names."""
    for guess, column in zip(cells.guessed, cells.columns, strict=True) if cells.named else ():
        if column.meaning.is_named and column.role in (*roles.WORDS, *roles.RESULTS):
            guess = guess.taken_as(guess.role, guess.unit or column.unit)
            for claim in _claim(cells, row, guess, column_name(cells, column)):
                yield replace(claim, value=claim.value + _of_other_chains(cells, row, guess))


def _of_other_chains(cells: Cells, row: int, column: Column) -> float:
    """A chain that is left out would have added to the others."""
    others: dict[Chain, float] = {}
    for other in cells.columns if column.chain and column.role in roles.POWERS else ():
        is_alike = (other.role, other.meaning.variant) == (column.role, column.meaning.variant)
        if is_alike and other.chain and other.chain != column.chain:
            others[other.chain] = sum(claim.value for claim in _claim(cells, row, other, ""))
    return sum(others.values())


def in_table(cells: Cells) -> Iterator[Claim]:
    """The highest of each kind on each sheet."""
    most: dict[tuple[str, str], Claim] = {}
    for row in () if other_test(cells) or not cells.layout.sheet.name else cells.body:
        name = sheet_name(cells, row)
        for claim in (each for c in cells.columns for each in _claim(cells, row, c, name)):
            if claim.value > most.setdefault((name, claim.key), claim).value:
                most[name, claim.key] = claim
    return iter(most.values())


def _claim(cells: Cells, row: int, column: Column, name: str) -> Iterator[Claim]:
    if column.role in _READERS:
        key, read = _READERS[column.role]
        with suppress(ValueError):
            text = cells.quantity(row, column)
            is_placed = column.role == "field_strength" and column.meaning.at
            value = read(f"{text} @ {column.meaning.at}" if is_placed else text)
            place = cells.place(row, column, text)
            yield Claim(LEFT_OUT, value, (value, value), "", "", None, False, name, place, key)


def used_in(cells: Cells) -> Iterator[str]:
    yield from {sheet_name(cells, row) for row in cells.body}
    yield from (column_name(cells, c) for c in cells.columns if c.role in _READERS)
