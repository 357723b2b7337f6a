"""Where each value stands in the text of a file that the reader has accepted."""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import yaml

from rfexposure.device.yaml.events import BREAKS, Places, events_of
from rfexposure.device.yaml.reader import EMPTY

_TO_THE_DASH = re.compile(rf"(?:[\s\ufeff]|#[^{BREAKS}]*|&\S+)*+")
_ONE_CHARACTER = re.compile(r"\r[\r\ufeff]*\n?|[^\ufeff]")
_REST_OF_LINE = re.compile(f"[^{BREAKS}]*")


@dataclass
class Span:
    value: Any
    """Strings, None, lists and dicts, with aliases and `<<` followed."""
    start: int
    end: int
    style: str = ""
    """A scalar's quote, * for an alias, or `flow` or `block` for a collection."""
    anchor: str | None = None
    children: "list[Child]" = field(default_factory=list)
    anchors: set[str] = field(default_factory=set)
    aliases: set[str] = field(default_factory=set)
    """Both are those anywhere within it."""


@dataclass(frozen=True)
class Child:
    """An entry or an item. In a block, from its key or dash to the end of its last line."""

    key: Span | None
    span: Span
    start: int
    end: int


def as_read(text: str) -> str:
    """A stored text as the reader gets it: with plain line ends, and no byte order mark."""
    return re.sub(r"\r+\n?", "\n", text.replace("\ufeff", ""))


@lru_cache(maxsize=8)
def spans_of(text: str, file: str) -> Span:
    composer = _Composer(text, file)
    documents = (each for each in composer.events if isinstance(each, yaml.DocumentStartEvent))
    roots = (composer.span(next(composer.events)) for _ in documents)
    return next(root for root in roots if root.value is not None)


class _Composer:
    def __init__(self, text: str, file: str) -> None:
        read = as_read(text)
        self.text, self.events, self.places = text, events_of(read, file), Places(read)
        self.stored_at = [*(each.start() for each in _ONE_CHARACTER.finditer(text)), len(text)]
        self.anchored: dict[str, Any] = {}

    def place(self, mark: Any) -> int:
        return self.stored_at[self.places.of(mark)]

    def span(self, event: Any) -> Span:
        start, end = self.place(event.start_mark), self.place(event.end_mark)
        if isinstance(event, yaml.AliasEvent):
            name = str(event.anchor)
            return Span(self.anchored[name], start, end, "*", aliases={name})
        if isinstance(event, yaml.ScalarEvent):
            is_empty = not event.style and event.value in EMPTY
            end = start + len(self.text[start:end].replace("\ufeff", " ").rstrip())
            span = Span(None if is_empty else event.value.strip(), start, end, event.style or "")
        else:
            span = self.collection(event)
        if event.anchor:
            span.anchor, self.anchored[event.anchor] = event.anchor, span.value
            span.anchors.add(event.anchor)
        return span

    def collection(self, opening: Any) -> Span:
        is_mapping, is_block = isinstance(opening, yaml.MappingStartEvent), not opening.flow_style
        span = Span(None, self.place(opening.start_mark), 0, "block" if is_block else "flow")
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            key = self.span(event) if is_mapping else None
            inner = self.span(next(self.events) if key else event)
            start, end = (key or inner).start, inner.end
            if is_block:
                end = self.past(_REST_OF_LINE, end)
            if is_block and not key:
                start = self.past(
                    _TO_THE_DASH, span.children[-1].end if span.children else span.start
                )
            span.children.append(Child(key, inner, start, end))
            span.anchors |= inner.anchors
            span.aliases |= inner.aliases
        closing: Any = event
        span.end = span.children[-1].end if is_block else self.place(closing.end_mark)
        span.start = span.children[0].start if is_block else span.start
        if is_mapping:
            span.value = merged_into(span) | {
                child.key.value: child.span.value
                for child in span.children
                if child.key and child.key.value != "<<"
            }
        else:
            span.value = [child.span.value for child in span.children]
        return span

    def past(self, pattern: re.Pattern[str], start: int) -> int:
        found = pattern.match(self.text, start)
        return found.end() if found else start


def merged_into(mapping: Span) -> dict[str, Any]:
    """What its `<<` brings."""
    merged: dict[str, Any] = {}
    for child in mapping.children:
        if child.key and child.key.value == "<<":
            for source in (
                child.span.value if isinstance(child.span.value, list) else [child.span.value]
            ):
                merged = source | merged
    return merged
