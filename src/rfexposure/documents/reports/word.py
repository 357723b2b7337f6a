"""An open Word file. It has no pages of its own, so they are told from the breaks it records."""

import io
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate, groupby
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.package import Package
from lxml import etree

from rfexposure.documents.reports import limits
from rfexposure.documents.reports.grids import (
    Grid,
    Part,
    Placed,
    cell_of,
    contents_of,
    grid_of,
    line_of,
)
from rfexposure.documents.reports.model import Contents, Document, Line, Page, Progress, Unread
from rfexposure.documents.reports.word_text import (
    Mark,
    Styles,
    W,
    is_on,
    is_shaded,
    number,
    pieces_of,
    value,
)
from rfexposure.documents.runs import Run
from rfexposure.inputs.errors import InputError, file_error
from rfexposure.inputs.limits import TABLE_COLUMNS

_WRAPPERS = {W + name for name in ("sdt", "sdtContent", "customXml", "ins", "moveTo")}
_MARGINS = (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER)
_NOTES = (RELATIONSHIP_TYPE.FOOTNOTES, RELATIONSHIP_TYPE.ENDNOTES)
_TWIPS = 20
"""In a point."""


class WordDocument(Document):
    """Headers and footers are given once, on page 1, and footnotes at the end."""

    def __init__(self, file: str, data: bytes) -> None:
        try:
            _check_size(file, zipfile.ZipFile(io.BytesIO(data)))
            reader = _Reader(file, Package.open(io.BytesIO(data)).main_document_part)
        except InputError:
            raise
        except Exception:  # A damaged file can fail anywhere in zipfile, lxml or python-docx.
            raise file_error(file, limits.DAMAGED) from None
        self._parts = reader.parts
        texts: dict[int, list[str]] = defaultdict(list)
        for part in self._parts:
            if isinstance(part, Line):
                texts[part.page].append(part.text)
            elif isinstance(part, Grid):
                for page, row in zip(part.pages, part.rows, strict=True):
                    texts[page].append(" ".join(cell.text for cell in dict.fromkeys(row)))
        pictures = reader.pictures - reader.written
        self._parts += [Unread(page, limits.PICTURE_PAGE) for page in pictures]
        self._parts.sort(key=lambda part: part.pages[0] if isinstance(part, Grid) else part.page)
        self.pages = tuple(
            Page(page, "", True, limits.PICTURE_PAGE)
            if page in pictures
            else Page(page, "\n".join(texts[page]))
            for page in range(1, max([1, *texts, *pictures]) + 1)
        )

    def read(self, pages: Iterable[int], progress: Progress | None = None) -> Contents:
        chosen = set(pages).intersection(page.number for page in self.pages)
        contents = contents_of([self._parts], chosen)
        if progress and chosen:
            progress(len(chosen), len(chosen))
        return contents

    def close(self) -> None:
        self._parts = []


def _check_size(file: str, archive: zipfile.ZipFile) -> None:
    """Each member is unpacked a little at a time, as the size that it states may be false."""
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
        raise file_error(file, limits.TOO_MUCH_INSIDE)
    tags = characters = 0
    for member in archive.infolist():
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise file_error(file, limits.DAMAGED)
        with archive.open(member) as stream:
            is_xml = b"<" in (start := stream.read(8)) or not start.strip()
            while chunk := stream.read(1 << 20):
                tags += is_xml and chunk.count(b"<") - chunk.count(b"</")
                characters += is_xml and len(chunk)
                if tags > limits.WORD_TAGS or characters > limits.WORD_XML_BYTES:
                    raise file_error(file, limits.TOO_MUCH_INSIDE)


def _xml(part: Any) -> Any:
    if hasattr(part, "element"):
        return part.element
    return etree.fromstring(part.blob, etree.XMLParser(resolve_entities=False, no_network=True))


def _children(parent: Any) -> Iterator[Any]:
    for each in parent:
        yield from _children(each) if each.tag in _WRAPPERS else [each]


def _is_shown_row(row: Any) -> bool:
    is_gone = value(row, "trPr/del") is not None or is_on(value(row, "trPr/hidden"))
    return bool(row.tag == f"{W}tr" and not is_gone)


class _Reader:
    """Goes through a document once, counting pages."""

    def __init__(self, file: str, main: Any) -> None:
        self._file = file
        self.parts: list[Part] = []
        self.pictures: set[int] = set()
        self.written: set[int] = set()
        """The pages that have a picture, and those that have text."""
        self._page, self._is_blank, self._cells = 1, True, 0
        linked = [(r.reltype, r.target_part) for r in main.rels.values() if not r.is_external]
        styles = [_xml(part) for kind, part in linked if kind == RELATIONSHIP_TYPE.STYLES]
        self._styles = Styles(styles[0] if styles else etree.Element("styles"))
        body = _xml(main).find(f"{W}body")
        # How a section begins is recorded at its end.
        self._starts = iter([value(each, "type") for each in body.iterfind(f".//{W}sectPr")][1:])
        for kind, part in linked:
            for each in self._blocks(_xml(part)) if kind in _MARGINS else ():
                self.parts += _as_margin(each)
        self.parts = list(dict.fromkeys(self.parts))
        self._page, self._is_blank, self.pictures, self.written = 1, True, set(), set()
        self.parts += self._blocks(body)
        for note in (note for kind, part in linked if kind in _NOTES for note in _xml(part)):
            self.parts += self._blocks(note)

    def _turn_page(self, is_typed: bool = False) -> None:
        """Word records the start of a page after a typed break too, which is no second page."""
        if is_typed or not self._is_blank:
            self._page, self._is_blank = self._page + 1, True
        if self._page > limits.PAGES:
            raise file_error(self._file, limits.TOO_MANY_PAGES)

    def _blocks(self, parent: Any, has_ground: bool = False) -> list[Part]:
        parts: list[Part] = []
        for each in _children(parent):
            if each.tag == f"{W}p":
                inside: list[Part] = []
                for page, runs in self._lines(each, has_ground, inside):
                    parts += filter(None, [line_of(page, runs)])
                parts += inside
            elif each.tag == f"{W}tbl":
                parts += self._table(each, has_ground)
            elif each.tag == f"{W}altChunk":
                parts.append(Unread(self._page, limits.EMBEDDED_FILE))
        return parts

    def _lines(
        self, paragraph: Any, has_ground: bool, inside: list[Part]
    ) -> list[tuple[int, list[Run]]]:
        """Each line's page and runs. What the paragraph's text boxes hold is added to `inside`."""
        if is_on(value(paragraph, "pPr/pageBreakBefore")):
            self._turn_page()
        lines: list[list[tuple[int, Run]]] = [[]]
        for piece in pieces_of(paragraph, self._styles, has_ground):
            if isinstance(piece, Run):
                lines[-1].append((self._page, piece))
                if piece.text.strip():
                    self._is_blank = False
                    self.written.add(self._page)
                elif piece.text == "\n":
                    lines.append([])
            elif piece in (Mark.PAGE_BREAK, Mark.PAGE_START):
                self._turn_page(is_typed=piece is Mark.PAGE_BREAK)
            elif piece is Mark.PICTURE:
                self._is_blank = False
                self.pictures.add(self._page)
            elif piece is Mark.EMBEDDED:
                inside.append(Unread(self._page, limits.EMBEDDED_FILE))
            else:
                inside += self._blocks(piece, has_ground=True)
        if value(paragraph, "pPr/sectPr") is not None and next(self._starts, None) != "continuous":
            self._turn_page()
        return [(line[0][0], [run for _, run in line]) for line in lines if line]

    def _table(self, table: Any, has_ground: bool) -> list[Part]:
        rows = [row for row in _children(table) if _is_shown_row(row)]
        cells = [[each for each in _children(row) if each.tag == f"{W}tc"] for row in rows]
        has_ground = has_ground or "shd" in self._styles.format(value(table, "tblPr/tblStyle"))
        if all(len(row) == 1 for row in cells):  # A frame around text, or around other tables.
            return [
                part
                for [cell] in cells
                for part in self._blocks(cell, has_ground or is_shaded(cell, "tcPr/shd"))
            ]
        widths = [number(each.get(f"{W}w")) for each in table.iterfind(f"{W}tblGrid/{W}gridCol")]
        widths = [max(width, 1) / _TWIPS for width in widths] + [50] * TABLE_COLUMNS
        edges = [0, *accumulate(widths[:TABLE_COLUMNS])]
        placed: list[Placed] = []
        inside: list[Part] = []
        pages: list[int] = []
        open_cells: dict[float, int] = {}
        for row in rows:
            self._cells += min(len(widths) - TABLE_COLUMNS, TABLE_COLUMNS)
            top, first = len(pages), len(placed)
            page, spans = self._row(row, has_ground, inside)
            pages.append(page)
            for cell, runs, start, end in spans:
                self._cells += end - start
                if end > TABLE_COLUMNS or self._cells > limits.WORD_CELLS:
                    raise file_error(self._file, limits.TOO_MUCH_INSIDE)
                left, right = edges[start], edges[end]
                above = open_cells.get(left)
                if value(cell, "tcPr/vMerge") in ("", "continue") and above is not None:
                    placed[above] = replace(placed[above], bottom=top + 1)
                elif value(cell, "tcPr/hMerge") in ("", "continue") and len(placed) > first:
                    placed[-1] = replace(placed[-1], right=right)
                else:
                    open_cells[left] = len(placed)
                    placed.append(Placed(cell_of(runs), left, top, right, top + 1))
            open_cells = {left: at for left, at in open_cells.items() if placed[at].bottom > top}
        if not any(each.cell.text for each in placed):
            return inside
        grid, middles = grid_of(placed, pages[0])
        grid.pages = [pages[int(middle)] for middle in middles]
        return [grid, *inside]

    def _row(
        self, row: Any, has_ground: bool, inside: list[Part]
    ) -> tuple[int, list[tuple[Any, list[Run], int, int]]]:
        """Its page, and each cell with its runs and the columns it spans.

        A row that is split over two pages records the break in each of its cells.
        """
        before = after = (self._page, self._is_blank)
        column = max(int(number(value(row, "trPr/gridBefore"))), 0)
        cells, pages = [], []
        for cell in (each for each in _children(row) if each.tag == f"{W}tc"):
            self._page, self._is_blank = before
            is_dark = has_ground or is_shaded(cell, "tcPr/shd")
            runs: list[Run] = []
            for each in _children(cell):
                if each.tag == f"{W}tbl":
                    inside += self._table(each, is_dark)
                for page, line in self._lines(each, is_dark, inside) if each.tag == f"{W}p" else ():
                    pages += [] if runs else [page]
                    runs += [*line, Run(" ")]
            if not runs:
                pages.append(self._page)
            span = max(int(number(value(cell, "tcPr/gridSpan"), 1)), 1)
            cells.append((cell, runs, column, column + span))
            column += span
            after = max(after, (self._page, self._is_blank))
            if pages[-1] > before[0]:  # The whole row starts the page.
                before = (pages[-1], True)
        self._page, self._is_blank = after[0], False
        return max(pages, default=self._page), cells


def _as_margin(part: Part) -> list[Line]:
    if isinstance(part, Grid):
        rows = ("\t".join(cell.text for cell, _ in groupby(row) if cell.text) for row in part.rows)
        return [Line(1, text, is_margin=True) for text in rows]
    return [Line(1, part.text, is_margin=True)] if isinstance(part, Line) else []
