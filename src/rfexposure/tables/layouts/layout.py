"""One table of a file: its headings and rows, where each cell is from, and the text around it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from rfexposure.documents.sheets import Rows, Sheet, column_letter
from rfexposure.quantities.quoting import quoted
from rfexposure.tables.layouts.continuation import SHEET_ROWS, holds_figures

SECTION = "Section"


@dataclass
class Layout:
    """Rows are modes and columns are quantities, even where the sheet has them the other way."""

    sheet: Sheet
    """The one with the header."""
    more: list[Sheet] = field(default_factory=list)
    """Those that continue the table. Their rows are numbered on from multiples of SHEET_ROWS."""
    lines: Sequence[int] = ()
    """For a table on its side, the sheet's row that each column came from."""
    header: int = 0
    header_rows: Sequence[int] = ()
    headings: list[str] = field(default_factory=list)
    body: Rows = field(default_factory=dict)
    skipped: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """The whole text of the titles and notes."""
    titles: list[str] = field(default_factory=list)
    """The lines above the header. The nearest is last."""
    is_headed: bool = True
    """False where no heading was known, and the header was told by where it stands."""
    unread: list[str] = field(default_factory=list)
    """Those of the skipped rows that hold figures."""

    def sheet_of(self, row: int) -> Sheet:
        return [self.sheet, *self.more][row // SHEET_ROWS]

    def origin(self, row: int, index: int) -> tuple[int, int]:
        """The row number and column index on the sheet."""
        if self.lines:
            return self.lines[min(index, len(self.lines) - 1)], row - 1
        return row % SHEET_ROWS, index

    def prefix(self, row: int) -> str:
        return f"sheet {quoted(self.sheet_of(row).name or '')}, " if row > SHEET_ROWS else ""

    def name_of(self, row: int) -> str:
        if self.lines:
            return f"column {column_letter(row - 1)}"
        return f"{self.prefix(row)}row {row % SHEET_ROWS}"

    def name_of_column(self, index: int) -> str:
        """As `columns` takes it."""
        return f"row {self.origin(0, index)[0]}" if self.lines else f"column {column_letter(index)}"

    def skip(self, name: str, cells: list[str]) -> None:
        filled = list(dict.fromkeys(filter(None, cells)))
        self.skipped.append(f"{name} ({quoted(filled[0])})")
        self.notes += filled
        self.unread += self.skipped[-1:] if holds_figures(cells) else []
