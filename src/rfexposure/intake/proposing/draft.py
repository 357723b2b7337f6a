"""The lines of a device file while it is written, and the CSV files that go beside it."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from rfexposure.intake.proposing.choosing import Choice
from rfexposure.intake.wording import comment, pages_in_words, printable, scalar

_MOST_OFFERED = 12


@dataclass
class Draft:
    path: Path
    names_files: bool
    """There are several documents, so a page's number alone does not say where it is."""
    lines: list[str] = field(default_factory=list)
    files: dict[Path, bytes] = field(default_factory=dict)
    to_fill: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def place(self, file: str, pages: Iterable[int | None]) -> str:
        words = pages_in_words(filter(None, pages))
        name = printable(os.path.basename(file)) if self.names_files or not words else ""
        return ", ".join(filter(None, (name, words)))

    def comment(self, text: str, indent: str = "") -> None:
        self.lines += comment(text, indent)

    def note(self, text: str, indent: str = "") -> None:
        self.comment(text, indent)
        self.notes.append(printable(text))

    def ask(self, indent: str, key: str, hint: str, blank: str = "") -> None:
        """An empty key counts as left out, so an optional one needs a blank, which is refused."""
        self.lines.append(f"{indent}{key}: {blank}  # FILL IN: {hint}")
        self.to_fill.append(key)

    def value(
        self,
        indent: str,
        key: str,
        choice: Choice,
        hint: str,
        is_needed: bool = True,
        blank: str = "",
    ) -> None:
        if choice.chosen:
            file, fact = choice.chosen
            self.lines.append(
                f"{indent}{key}: {scalar(fact.value)}  # {self.place(file, [fact.page])}"
            )
            return
        offers = dict.fromkeys(
            f"{fact.value} ({self.place(file, [fact.page])})" for file, fact in choice.offered
        )
        if offers:
            more = "; and more" * (len(offers) > _MOST_OFFERED)
            self.comment(f"Found: {'; '.join(list(offers)[:_MOST_OFFERED])}{more}", indent)
        if is_needed:
            self.ask(indent, key, hint, blank)
        else:
            self.lines.append(f"{indent}# {key}:   # {hint}")

    def attach(self, title: str, content: bytes) -> str:
        """The name of a new CSV file, which no file on the disk has."""
        words = re.sub(r"[^a-z0-9.]+", "-", title.lower().replace("wi-fi", "wifi")).strip("-.")
        stem, number = f"{self.path.stem}-{words[:40] or 'table'}", 1
        path = self.path.with_name(f"{stem}.csv")
        while path in self.files or os.path.lexists(path):
            path = self.path.with_name(f"{stem}-{(number := number + 1)}.csv")
        self.files[path] = content
        return path.name
