"""What each row of a power table is called, and which chain it is about."""

import re
from collections import Counter
from dataclasses import dataclass

from rfexposure.tables.headings.chain_labels import Chain, chain_in
from rfexposure.tables.headings.columns import (
    ASIDE,
    CHAIN,
    CHANNEL,
    CONDITION,
    LABEL,
    LOW,
    RADIO,
    TEXT,
    UNUSED,
    Column,
)
from rfexposure.tables.layouts.header_rows import cell_at
from rfexposure.tables.layouts.layout import SECTION
from rfexposure.tables.meanings.cells import Cells


@dataclass(frozen=True)
class RowName:
    whole: str
    """Unique in its table."""
    mode: str
    """Without the channel and the chain."""
    stem: str
    """Without the chain."""
    chain: Chain | None
    radio: str = ""
    """From a column of radios, or a line that heads a section."""
    is_radio_column: bool = False
    labels: tuple[str, ...] = ()
    """The cells and titles that name its mode."""
    merged_from: str = ""
    """The radio as its cell names it, where a cellular band's number was taken out of that."""


def row_names(table: Cells) -> list[RowName]:
    """Mode and channel; then the frequency, chain, antenna and row, where that is not unique."""
    columns, body = table.columns, table.body
    words = [column for column in columns if column.role in (CHAIN, TEXT, LABEL, RADIO, CONDITION)]
    words.sort(key=lambda column: column.heading != SECTION)
    rows, above = [], dict.fromkeys(words, "")
    for cells in body.values():
        # A merged cell is saved to CSV as its text and then empty cells.
        above = {column: cell_at(cells, column.index) or text for column, text in above.items()}
        rows.append(above)
    by_chain = next((c for role in (CHAIN, TEXT, LABEL) for c in _naming(role, words, rows)), None)
    chains, modes, stems = [], [], []
    for texts, cells in zip(rows, body.values(), strict=True):
        chain, rest = _chain_of(by_chain, texts[by_chain]) if by_chain else (None, "")
        labels = [
            f"{rest if c is by_chain else texts[c]} {c.unit}"
            for c in words
            if c.role in (LABEL, RADIO)
        ]
        channels = [cell_at(cells, column.index) for column in columns if column.role == CHANNEL]
        channels = [re.sub(r"^(\d+)(?:[.,]0+)?$", r"ch \1", channel) for channel in channels]
        chains.append(chain)
        modes.append(_joined(labels))
        stems.append(_joined(labels + channels))
    for column in [c for c in columns if c.role in ("frequency", "band", LOW)][:1]:
        frequencies = [f"{cell_at(cells, column.index)} {column.unit}" for cells in body.values()]
        stems = _made_unique(stems, frequencies)
    conditions = [" ".join(texts[c] for c in words if c.role == CONDITION) for texts in rows]
    if len(set(zip(stems, chains, strict=True))) < len(stems):
        stems = _made_unique(stems, conditions)
    names = [f"{s} {c.text}".strip() if c else s for s, c in zip(stems, chains, strict=True)]
    for column in (column for column in words if column.role == TEXT and column is not by_chain):
        names = _made_unique(names, [texts[column][:40] for texts in rows])
    names = _made_unique(names, [f"({table.layout.name_of(row)})" for row in body])
    labelling = [column for column in words if column.role in (LABEL, RADIO)]
    stated = sorted((c for c in words if c.role == RADIO), key=lambda c: not c.meaning.is_named)
    # Sections, and names under a heading that is not known, are radios in a table of the product.
    unknown = {column.index for column in table.guessed if column.role == UNUSED}
    implied = [c for c in labelling if c.heading == SECTION or c.index in unknown]
    first = columns[0]
    if first.role in (UNUSED, ASIDE) and first.heading and not table.holds_figures(first):
        implied.append(first)
        for texts, cells, above in zip(rows, body.values(), [{first: ""}, *rows], strict=False):
            texts[first] = cell_at(cells, first.index) or above[first]
    by_radio = next(iter(stated or (c for c in implied if not c.meaning.is_named)), None)
    return [
        RowName(
            *name,
            radio=texts[by_radio] if by_radio else "",
            is_radio_column=bool(stated),
            labels=tuple(texts[column] for column in labelling),
        )
        for name, texts in zip(zip(names, modes, stems, chains, strict=True), rows, strict=True)
    ]


def _joined(parts: list[str]) -> str:
    return " ".join(" ".join(parts).split())[:150]


def _chain_of(column: Column, text: str) -> tuple[Chain | None, str]:
    chain, rest = chain_in(text, is_chain_cell=column.role != LABEL)
    if chain is None and column.role == CHAIN and text:
        return Chain((1000, text.casefold()), text[:40]), ""
    return chain, rest


def _naming(role: str, columns: list[Column], rows: list[dict[Column, str]]) -> list[Column]:
    """The columns of this role that tell two or more chains apart."""

    def chains(column: Column) -> set[Chain]:
        found = (_chain_of(column, text)[0] for text in {texts[column] for texts in rows})
        return {chain for chain in found if chain and not chain.is_total}

    return [column for column in columns if column.role == role and len(chains(column)) > 1]


def _made_unique(names: list[str], endings: list[str]) -> list[str]:
    """An ending is added only where it tells rows of one name apart."""
    counts = Counter(name for name, _ in set(zip(names, endings, strict=True)))
    return [
        name if name and counts[name] == 1 else f"{name} {ending}".strip()
        for name, ending in zip(names, endings, strict=True)
    ]
