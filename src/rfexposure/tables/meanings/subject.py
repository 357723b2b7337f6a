"""Whether a table holds output power, or the levels of another test, or limits."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rfexposure.documents.sheets import is_figure
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import unit_key
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings import titles
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.headings.guess import mentions, read_column, words_of
from rfexposure.tables.headings.parts import POWER_UNITS, is_one_condition, read_heading
from rfexposure.tables.meanings.cells import Cells

_QUANTITIES = ("power", "output", "conducted", "eirp", "erp", "tuneup", "target", "setting")
_NO_QUANTITY = {"result", "test", "measured", "max", "average", "peak", "total", "channel", "final"}
_RIVALS = r"(?i)blocking|interfer|wanted|spur[io]|harmonic|dbc\b"
_OF_A_TEST = (roles.CHANNEL, "antenna_gain", *roles.RESULTS)
_FAINT = r"[-−–] ?(?:[2-9]\d|1\d\d)"
_TIERS = r"(?i)general p|worker|occupational|(?:un)?controlled"
# 47 CFR 15.247(e). No rule sets a limit of 8 dBm on output power.
_DENSITY_LIMIT_DBM = 8


def take_title(cells: Cells, above: Sequence[str] = ()) -> None:
    """Under the title "EIRP (dBm)", columns headed Normal, Low or Result hold the EIRP."""
    subject, line = titles.nearest_subject([*above, *cells.layout.titles])
    if subject not in titles.POWERS or any(map(_names_a_power, cells.columns)):
        return
    if subject != titles.CONDUCTED and any(c.role == "antenna_gain" for c in cells.columns):
        subject = titles.CONDUCTED  # The level may be that before the gain.
    unit = read_heading(line).unit or _unit_of_limit(cells)
    for at, column in enumerate(cells.columns):
        own = column.unit or _unit_in_cells(cells, column)
        if column.meaning.is_named or unit_key(own or unit) not in POWER_UNITS:
            continue
        heading = f"{subject} {column.heading}" + f" ({unit})" * (not own)
        lent = read_column(column.index, heading)
        meaning, words = lent.meaning, words_of(lent) - read_heading(subject).words
        is_marked = own or meaning.variant or meaning.chain or is_one_condition(meaning.condition)
        is_power = lent.role in roles.POWERS and words <= _NO_QUANTITY
        if is_power and is_marked and cells.holds_figures(column):
            cells.columns[at] = replace(column, meaning=meaning)


def open_to_both(cells: Cells, above: Sequence[str] = ()) -> tuple[str, list[Column]]:
    """A role that the titles give, and the columns of power that say nothing against it."""
    kind = titles.radiated_in([cells.layout.sheet.name or "", *above, *cells.layout.titles])
    powers = [column for column in cells.columns if column.role in roles.CONDUCTED]
    is_said = any(c.meaning.is_named or mentions(c, "conducted", "antenna") for c in powers)
    has_more = any(c.role in (*roles.RADIATED, roles.DENSITY) for c in cells.columns)
    return ("", []) if not kind or is_said or has_more else (kind.lower(), powers)


def read_both_ways(cells: Cells) -> None:
    """Such a power is a floor on the EIRP too, so that no negative gain or loss is taken twice."""
    role, powers = open_to_both(cells)
    for column in powers:
        meaning = replace(column.meaning, role=role, traits=column.meaning.traits | {"measured"})
        cells.columns.append(replace(column, meaning=meaning))


def _names_a_power(column: Column) -> bool:
    is_said = column.meaning.is_named or mentions(column, *_QUANTITIES)
    return column.role in (*roles.POWERS, "field_strength") and is_said


def _unit_in_cells(cells: Cells, column: Column) -> str:
    first = next((cells.text(row, column) for row in cells.body if cells.has(row, column)), "")
    return re.sub(r"^[^a-zA-Z]*", "", first) if is_figure(first) else ""


def _limits(cells: Cells) -> list[Column]:
    return [c for c in cells.columns if mentions(c, "limit") and c.role in roles.NOT_READ]


def _unit_of_limit(cells: Cells) -> str:
    return next((column.unit for column in _limits(cells) if unit_key(column.unit) == "dbm"), "")


def levels(cells: Cells) -> list[Column]:
    """The columns that are, or may be, powers."""
    return [
        column
        for column in cells.columns
        if column.role in (*roles.POWERS, "field_strength")
        or (
            column.role == roles.UNCLEAR
            and unit_key(column.unit or _unit_in_cells(cells, column)) in POWER_UNITS
        )
    ]


def is_explicit(column: Column) -> bool:
    """Its heading names the transmitter's power, as no other test's does."""
    is_said = mentions(column, "eirp", "erp", "tuneup", "target") or (
        mentions(column, "power") and mentions(column, "output", "conducted", "transmitter")
    )
    return is_said and not re.search(titles.OTHER_TESTS, column.heading)


def other_test(cells: Cells, above: Sequence[str] | None = None) -> str:
    """What shows that its levels are no output power, if anything does.

    A report's table, which comes with the lines `above` it, needs less to be passed over than one
    that the user has named.
    """
    found = levels(cells)
    if not found or any(column.meaning.is_named for column in found):
        return ""
    stated = (cells.text(row, column) for row in cells.body for column in found)
    # Spurious emissions are radiated powers too, and far below any carrier's.
    is_faint = all(re.match(_FAINT, text) for text in stated if re.search(r"\d", text))
    is_plain = is_faint or not any(map(is_explicit, found))
    # A table may give a limit on power and another on its density.
    if (limits := _limits(cells)) and all(_is_of_another_test(cells, c, is_plain) for c in limits):
        return f"the limits under {quoted(limits[0].heading)}"
    line = _other_title(cells, above or (), is_plain, is_faint)
    if line and (above is not None or titles.is_surely_other(line)):
        return f"its title {quoted(line)}"
    text = _other_words(cells, found, is_in_report=above is not None) if is_plain else ""
    return text and quoted(text)


def _other_title(cells: Cells, above: Sequence[str], is_plain: bool, is_faint: bool) -> str:
    subject, line = titles.nearest_subject(cells.layout.titles)
    if subject == titles.OTHER and not re.search("(?i)output ?power", line):
        return line
    if not subject:
        subject, line = titles.nearest_subject(above)
    is_tested = _limits(cells) or any(c.role in _OF_A_TEST for c in cells.columns)
    is_tested = is_tested or (not is_plain and _has_readings(cells))
    if (subject == titles.OTHER and is_plain) or (subject == titles.LIMITS and not is_tested):
        return line
    return next((t for t in above if is_faint and re.search(titles.OTHER_TESTS, t)), "")


def _has_readings(cells: Cells) -> bool:
    """Limits are round figures."""
    stated = (cells.text(row, c) for c in levels(cells) if is_explicit(c) for row in cells.body)
    return any(re.fullmatch(r"(?i)[-−–+]?[1-9]?\d[.,]\d*[1-9]0* ?(?:dbm)?", t) for t in stated)


def _other_words(cells: Cells, found: Sequence[Column], is_in_report: bool) -> str:
    """A heading, or in a report also a cell, that belongs to another test."""
    texts = [c.heading for c in cells.columns if not mentions(c, "uncertainty")]
    if is_in_report:
        tiers = [cells.text(row, cells.columns[0]) for row in cells.body]
        is_tuned = any(c.role in ("frequency", "antenna_gain") for c in cells.columns)
        if not is_tuned and all(re.match(_TIERS, tier) for tier in tiers):
            return tiers[0]
        unused = [column for column in cells.columns if column.role == roles.UNUSED]
        texts += dict.fromkeys(cells.text(row, column) for row in cells.body for column in unused)
    pattern = titles.LIKELY_OTHER if is_in_report else titles.OTHER_TESTS
    # A column of spectral density may stand beside one of power. One of interferers may not.
    if any(mentions(c, "power") and c.role in roles.POWERS for c in found):
        pattern = _RIVALS
    return next((text for text in texts if re.search(pattern, text[:200])), "")


def _is_of_another_test(cells: Cells, limit: Column, is_plain: bool) -> bool:
    if is_plain and re.search(titles.OTHER_TESTS, limit.heading):
        return True
    texts = {cells.text(row, limit) for row in cells.body if cells.has(row, limit)}
    if unit_key(limit.unit) != "dbm" and not any("dbm" in text.lower() for text in texts):
        return False
    numbers = [re.search(r"[-−–]? ?\d+(?:\.\d+)?", text) for text in texts]
    dbm = {float(re.sub(r"[-−–] ?", "-", number[0])) for number in numbers if number}
    return bool(dbm) and (max(dbm) <= -10 or (dbm == {_DENSITY_LIMIT_DBM} and is_plain))
