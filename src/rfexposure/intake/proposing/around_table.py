"""The text of a device file around a lab's table. What the table lacks is left empty."""

import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from rfexposure.device.merging.bases import FREQUENCIES, RADIATED
from rfexposure.device.merging.radios import by_radio
from rfexposure.device.model.radio import Radio
from rfexposure.device.model.validate import validate
from rfexposure.device.starter import examples_in, part
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem, file_error
from rfexposure.inputs.files import read_disk, read_limited
from rfexposure.inputs.tolerance import POWERS
from rfexposure.inputs.tree import Node
from rfexposure.quantities.digits import distance
from rfexposure.quantities.parsers import least_distance_cm
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.meanings.named import IGNORE, HeadingError, Name, Named, as_yaml
from rfexposure.tables.power_table import Row, TableReading, read_table

_V06_LIMITS = {3, 7.5}
_EXAMPLES = {
    "separation": "antenna to person, like 20 cm or 5 mm",
    "band": "like 2402-2480 MHz",
    "conducted_power": "like 4 dBm; or eirp, erp or field_strength",
    "antenna_gain": "like 2 dBi",
    "chains": "how many transmit at once, like 2",
}


@dataclass(frozen=True)
class Starter:
    text: str
    reading: TableReading
    empty_keys: tuple[str, ...]


def around_table(table: str, folder: Path) -> Starter:
    """`folder` is where the device file will be."""
    rows, reading, unnamed = _read(table)
    if not any(row.values.get(key) for row in rows for key in POWERS):
        # One of the columns that were passed over may hold it.
        unnamed += (heading for heading, how in reading.columns if how == roles.UNUSED)
    shown = (
        (heading, how.replace(f"{roles.IGNORED} (from 'columns')", "not understood"))
        for heading, how in reading.columns
    )
    reading = replace(reading, columns=tuple(shown))
    radios = by_radio(rows)
    is_product = len(radios) > 1 and "" not in radios and rows[0].name.is_radio_column
    separation_cm = _separation_cm(rows)
    # The older guidance compares a bare number with 3.0, and asks for no gain.
    limits_given = {c.value for r in rows for c in r.claims if c.kind == roles.LIMIT and not c.unit}
    is_v06 = bool(limits_given & _V06_LIMITS) and (separation_cm or 0) < 20
    lacking = {
        # A column that is still to be named may give the power.
        name: [k for k in _lacking(own, not is_v06) if not (unnamed and k == "conducted_power")]
        for name, own in (radios if is_product else {"Radio": rows}).items()
    }
    top = part("_table")
    lines = [top, "exposure:"]
    if separation_cm is None:
        lines.append(_empty("  ", "separation"))
    else:
        lines.append(f"  separation: {distance(separation_cm)}  # from the table; check it")
    lines += ["  # body: limb  # head-trunk (the default), limb or implant", ""]
    if is_v06:
        lines += ["# The table's limit is that of KDB 447498 v06. For Canada, add ised-6."]
        lines += ["rules: [fcc-v06]", ""]
    lines += ["# The table's columns were read like this:"] if reading.columns else []
    lines += [f"#   {_printable(heading)}: {_printable(how)}" for heading, how in reading.columns]
    channels = [f"channels: {_text(_from(folder, table))}", *columns_to_fill(unnamed, "")]
    lines += _transmitters(channels, lacking, is_product)
    if any(row.name.chain or row.values.get("power_per_chain") for row in rows):
        lines.append("    # mimo: uncorrelated  # only if the chains never send the same signal")
    empty = ["separation"] * (separation_cm is None) + [k for v in lacking.values() for k in v]
    empty += ["columns"] * bool(unnamed)
    return Starter("\n".join([*lines, "", examples_in(top)]), reading, tuple(dict.fromkeys(empty)))


def _read(table: str) -> tuple[list[Row], TableReading, list[str]]:
    """And the columns that the user has to name. The rest is read without them, if it can be."""
    try:
        data = read_limited(read_disk, table, limits.ATTACHMENT_BYTES)
    except ValueError as error:
        raise file_error(table, str(error)) from None
    names: dict[str, Name] = {}
    while True:
        try:
            return *_rows(table, data, Named(tuple(names.values()))), list(names)
        except HeadingError as error:
            if error.columns.keys() <= names.keys():
                break
            names |= {n: Name(n, IGNORE, "", Node(IGNORE, table, 1)) for n in error.columns}
        except InputError:
            if not names:
                raise
            break
    return [], TableReading(table, 0, (), (), ()), list(names)


def _rows(table: str, data: bytes, named: Named) -> tuple[list[Row], TableReading]:
    problems: list[Problem] = []
    rows, reading = read_table(table, data, problems, named)
    for row in rows:
        validate(Radio, row.values, problems)
    if problems:
        raise InputError(list(dict.fromkeys(problems))[: limits.PROBLEMS])
    return rows, reading


def columns_to_fill(names: Sequence[str], indent: str) -> list[str]:
    """The key `columns`, with each heading's meaning left to type."""
    lines = [
        "columns:",
        "  # FILL IN what each holds: ignore, result, mode, radio, chain, channel, or a key",
        "  # and its unit, like conducted_power in dBm, frequency in MHz or antenna_gain in dBi.",
        *(f"  {as_yaml(name)}:" for name in names),
    ]
    return [indent + line for line in lines] if names else []


def _separation_cm(rows: Sequence[Row]) -> float | None:
    """A distance that may be the safe one which the lab worked out is not taken."""
    if all(row.values.get("separation") for row in rows):
        texts = {row.values.text_of("separation") for row in rows}
        return min(map(least_distance_cm, texts - {"auto"}), default=None)
    claims = [claim for row in rows for claim in row.claims]
    distances = {c.value if c.kind == roles.DISTANCE else c.at_cm for c in claims} - {None}
    if len(distances) != 1 or (cm := distances.pop()) is None:
        return None
    is_round = abs(cm / 0.5 - round(cm / 0.5)) < 1e-9
    is_input = any(claim.kind in (roles.DENSITY, roles.FIGURE, roles.RATIO) for claim in claims)
    return cm if cm <= 0.5 or (is_round and is_input) else None


def _lacking(rows: Sequence[Row], needs_gain: bool) -> list[str]:
    def lacks(*keys: str) -> bool:
        return any(not any(map(row.values.get, keys)) for row in rows)

    is_per_chain = any(row.values.get("power_per_chain") for row in rows)
    is_listed = all(row.values.at("antenna_gain").items for row in rows)
    wanted = {
        "band": lacks(*FREQUENCIES) and not all(row.tuned_to for row in rows),
        "conducted_power": lacks(*POWERS),
        "antenna_gain": needs_gain and lacks("antenna_gain", *RADIATED),
        "chains": is_per_chain and lacks("chains") and not is_listed,
    }
    return [key for key, is_wanted in wanted.items() if is_wanted]


def _transmitters(
    channels: list[str], lacking: dict[str, list[str]], is_product: bool
) -> Iterator[str]:
    if is_product:
        yield from (*channels, "")
        yield "# All run together unless you list those that do, like simultaneous: [[A, B], [C]]"
    yield "transmitters:"
    for name, keys in lacking.items():
        yield f"  - name: {_text(name)}"
        if not is_product:
            yield from (f"    {line}" for line in channels)
        yield from (_empty("    ", key) for key in keys)


def _empty(indent: str, key: str) -> str:
    return f"{indent}{key}:   # {_EXAMPLES[key]}"


def _from(folder: Path, table: str) -> str:
    try:
        return Path(os.path.relpath(table, folder)).as_posix()
    except ValueError:  # On another drive.
        return Path(table).absolute().as_posix()


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text[:200])


def _text(text: str) -> str:
    """A JSON string is a YAML one too."""
    return json.dumps(text, ensure_ascii=not text.isprintable())
