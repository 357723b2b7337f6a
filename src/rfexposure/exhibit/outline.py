"""Heading and figure numbers, which stay unbroken whatever a page leaves out."""

from dataclasses import dataclass

from markupsafe import Markup


@dataclass(frozen=True)
class Entry:
    depth: int
    number: str
    title: str
    anchor: str


class Outline:
    def __init__(self, first: str, is_chapter: bool, is_numbered: bool = True) -> None:
        """A chapter's headings are numbered under `first`; otherwise they count on from it."""
        *stem, last = first.split(".")
        counts_on = last.isdecimal() and not is_chapter
        self._stem = stem if counts_on else [*stem, last]
        self._counts = [int(last) - 1 if counts_on else 0]
        self._is_chapter = is_chapter
        self._is_numbered = is_numbered
        self._figures = 0
        self.entries: list[Entry] = []

    def heading(self, depth: int, title: str, numbered: bool = True) -> Markup:
        number, numbered = "", numbered and self._is_numbered
        if numbered:
            self._counts = [*self._counts, 0, 0][:depth]
            self._counts[-1] += 1
            number = ".".join([*self._stem, *map(str, self._counts)])
        entry = Entry(depth, number, title, f"heading-{len(self.entries) + 1}")
        self.entries.append(entry)
        text = Markup("{}\u00a0 {}").format(number, title) if numbered else title
        tag = Markup('<h{level} class="depth-{depth}" id="{anchor}">{text}</h{level}>')
        return tag.format(
            level=depth + self._is_chapter, depth=depth, anchor=entry.anchor, text=text
        )

    def figure(self) -> int:
        self._figures += 1
        return self._figures
