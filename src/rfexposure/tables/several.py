"""Names for the rows of several tables together, and the radio that each row belongs to."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from rfexposure.inputs.errors import Remark, file_error
from rfexposure.quantities.quoting import quoted
from rfexposure.tables.headings.chain_labels import chain_in
from rfexposure.tables.headings.radios import CELLULAR, technology_in, without_band, without_mode
from rfexposure.tables.headings.titles import is_note, names_its_rows
from rfexposure.tables.layouts.continuation import some
from rfexposure.tables.layouts.layout import SECTION
from rfexposure.tables.meanings.cells import Cells
from rfexposure.tables.row_names import RowName


def title_of(cells: Cells, above: Sequence[str] = (), is_joined: bool = True) -> str:
    """The title or the sheet's name, if it gives the radio, mode or chain of all the rows.

    The mode and the chain may each have a line. Unless `is_joined`, only the nearest counts.
    """
    layout = cells.layout
    sections = {cells.text(r, c) for c in cells.columns if c.heading == SECTION for r in cells.body}
    lines = (*reversed(layout.titles), *reversed(above), layout.sheet.name or "")
    naming = [
        " ".join(line.split()).rstrip(":")
        for line in lines
        if line not in sections and names_its_rows(line)
    ][: None if is_joined else 1]
    chain, mode = chain_in(naming[0]) if naming else (None, "")
    if not chain:
        chains = (chain_in(line)[0] for line in naming if _is_of_a_chain(line))
        return " ".join(filter(None, (mode, next((c.text for c in chains if c), ""))))
    modes = (line for line in naming if not chain_in(line)[0] and not names_its_rows(mode))
    return f"{next(modes, '')} {naming[0]}".strip()


def _is_of_a_chain(line: str) -> bool:
    """Not a line such as "Antenna 1 gain: 2 dBi", which only speaks of one."""
    is_named = re.search(r"(?i)ant|chain|port|core|[^ -~]", line)
    return bool(is_named) and not is_note(line) and not re.search(r"(?i)gain|\d ?db", line)


def titles_of(tables: Sequence[Cells], remarks: list[Remark], name: str) -> list[str]:
    """What tells each table's rows from those of the others."""
    if not tables[1:]:
        return [""]
    places = [
        f"{cells.layout.sheet.name or ''} row {cells.layout.header}".strip() for cells in tables
    ]
    is_joined = all(chain_in(title_of(cells))[0] for cells in tables)
    titles = [
        title_of(c, (), is_joined)
        or c.layout.sheet.name
        or next(reversed(c.layout.titles), place)[:40]
        for c, place in zip(tables, places, strict=True)
    ]
    counts = Counter(titles)
    titles = [
        title if counts[title] == 1 else f"{title} ({place})"
        for title, place in zip(titles, places, strict=True)
    ]
    chains = [chain_in(title)[0] for title in titles]
    if any(chains) and not all(chains):
        message = (
            f"of {some(list(map(quoted, titles)))}, only some name a chain; name the chain of each "
            "table, like Ant 1, or choose among them with a line like sheets: [1]"
        )
        raise file_error(tables[0].file, message)
    if not any(chains):
        message = (
            f"{name}: the tables {some(list(map(quoted, titles)))} were all read, and their rows "
            "are not added up. If they are chains, name them like Ant 1; to choose among them, "
            "add a line like sheets: [1]."
        )
        remarks.append(Remark("table-continued", message))
    return titles


def under_title(name: RowName, title: str) -> RowName:
    if not title:
        return name
    chain, rest = chain_in(title) if not name.chain else (None, title)
    whole, mode, stem = (f"{rest} {part}".strip() for part in (name.whole, name.mode, name.stem))
    if chain:
        name, stem, whole = replace(name, chain=chain), whole, f"{whole} {chain.text}".strip()
    labels, radio = (*name.labels, rest), name.radio or rest
    return replace(name, whole=whole, mode=mode, stem=stem, labels=labels, radio=radio)


def with_radios(names: Sequence[RowName]) -> list[RowName]:
    """Names that tell of several kinds of radio are a column of radios, under any heading."""
    told = [next(filter(technology_in, name.labels), "") for name in names]
    kinds = {"cellular" if k in CELLULAR else k for k in map(technology_in, told)} - {""}
    if len(kinds) > 1:
        names = [
            name if name.is_radio_column else _of_radio(name, label)
            for name, label in zip(names, told, strict=True)
        ]
    stems = {name.radio: without_band(name.radio) for name in names}
    counts = Counter(stems.values())
    return [
        replace(name, radio=stems[name.radio], merged_from=name.radio)
        if counts[stems[name.radio]] > 1
        else name
        for name in names
    ]


def _of_radio(name: RowName, label: str) -> RowName:
    """Words that tell two radios of one kind apart, such as Front and Rear, are kept."""
    if not label:
        radio = name.radio or next(filter(None, name.labels), "")
    elif technology_in(name.radio) or not (own := without_mode(name.radio)):
        radio = without_mode(label)
    else:
        radio = f"{own} {without_mode(label)}"
    return replace(name, radio=radio, is_radio_column=True)
