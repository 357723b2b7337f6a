"""A file changed to hold other values, with every other character left as it was."""

import re
from collections.abc import Iterator
from typing import Any

from rfexposure.device.yaml import reader, write
from rfexposure.device.yaml.events import BREAKS
from rfexposure.device.yaml.spans import Child, Span, as_read, merged_into, spans_of
from rfexposure.device.yaml.write import ORIGIN
from rfexposure.inputs.errors import InputError, Problem, file_error
from rfexposure.inputs.tree import Node
from rfexposure.quantities.spelling import word

Kept = tuple[Child | None, str | None, Any]
"""What is there, if anything; the key, for an entry; and what it is to hold."""


def values_of(text: str, file: str) -> Any:
    """What `edited` takes: plain values, with each item of a list marked by its place."""
    _read(text, file)

    def marked(value: Any, place: int | None = None) -> Any:
        if isinstance(value, list):
            return [marked(item, index) for index, item in enumerate(value)]
        if isinstance(value, dict):
            mark = {} if place is None else {ORIGIN: place}
            return {key: marked(inner) for key, inner in value.items()} | mark
        return value

    return marked(spans_of(text, file).value)


def edited(text: str, wanted: Any, file: str) -> str:
    """Keys match in any spelling. A new one follows the key that is before it in `wanted`."""
    root = spans_of(text, file)
    changed = text[: root.start] + _Editor(text).value(root, wanted) + text[root.end :]
    if changed != text and _essence(_read(changed, file)) != _essence(wanted):
        raise file_error(
            file, "this change does not fit the file's layout; make it in a text editor"
        )
    return changed


def _read(text: str, file: str) -> Node:
    problems: list[Problem] = []
    root = reader.parse(as_read(text), file, problems)
    if problems:
        raise InputError(problems)
    return root


def _essence(value: Any, is_exact: bool = False) -> Any:
    value = value.value if isinstance(value, Node) else value
    if isinstance(value, dict):
        return {word(k): _essence(v, is_exact) for k, v in value.items() if k != ORIGIN}
    if isinstance(value, list):
        return [_essence(item, is_exact) for item in value]
    return value if is_exact or value is None else value.split()


def _same(value: Any, other: Any) -> bool:
    return bool(_essence(value, True) == _essence(other, True))


class _Editor:
    def __init__(self, text: str) -> None:
        self.text = text
        self.newline = next((mark for mark in ("\r\n", "\n", "\r") if mark in text), "\n")
        self.changed_anchors: set[str] = set()

    def is_as_wanted(self, span: Span, wanted: Any) -> bool:
        """An alias is spelled out once its anchor changes, so that it keeps the value it had."""
        return not span.aliases & self.changed_anchors and _same(span.value, wanted)

    def can_hold(self, span: Span, wanted: Any) -> bool:
        is_filled = any(key != ORIGIN for key in wanted) if isinstance(wanted, dict) else wanted
        return bool(span.children and type(wanted) is type(span.value) and is_filled)

    def value(self, span: Span, wanted: Any, in_flow: bool = False) -> str:
        if self.is_as_wanted(span, wanted):
            return self.text[span.start : span.end]
        if not self.can_hold(span, wanted):
            self.changed_anchors |= span.anchors
            if isinstance(wanted, str):
                return write.scalar(wanted, in_flow, span.style)
            return write.inline(wanted, in_flow)
        if span.anchor:
            self.changed_anchors.add(span.anchor)
        kept = list(
            self.entries(span, wanted) if isinstance(wanted, dict) else _items(span, wanted)
        )
        there = {id(child) for child, _, _ in kept}
        for gone in (child for child in span.children if id(child) not in there):
            self.changed_anchors |= gone.span.anchors
        return self.flow(span, kept) if span.style == "flow" else self.block(span, kept)

    def entries(self, span: Span, wanted: dict[str, Any]) -> Iterator[Kept]:
        left = {word(key): (key, value) for key, value in wanted.items() if key != ORIGIN}
        own = {word(str(child.key.value)): child for child in span.children if child.key}
        merged = {word(key): value for key, value in merged_into(span).items()}
        if (
            (merge := own.get(word("<<")))
            and not merge.span.aliases & self.changed_anchors
            and merged.keys() <= left.keys()
        ):
            left = {
                k: v
                for k, v in left.items()
                if k in own or k not in merged or not _same(merged[k], v[1])
            }
            left[word("<<")] = "<<", merge.span.value
        after: dict[str | None, list[Kept]] = {}
        before = None
        for folded, (key, value) in left.items():
            if folded in own:
                before = folded
            else:
                after.setdefault(before, []).append((None, key, value))
        yield from after.get(None, ())
        for folded in (folded for folded in own if folded in left):
            yield own[folded], *left[folded]
            yield from after.get(folded, ())

    def flow(self, span: Span, kept: list[Kept]) -> str:
        first, last = span.children[0], span.children[-1]
        gaps = self.gaps(span)
        pieces = []
        for child, key, wanted in kept:
            new = write.inline({key: wanted} if key else [wanted])[1:-1]
            gap = gaps.get(id(child)) or ", "
            pieces += [gap, self.child(child, wanted, True) if child else new]
        return (
            self.text[span.start : first.start]
            + "".join(pieces[1:])
            + self.text[last.end : span.end]
        )

    def gaps(self, span: Span) -> dict[int, str]:
        pairs = zip(span.children, span.children[1:], strict=False)
        return {id(child): self.text[before.end : child.start] for before, child in pairs}

    def block(self, span: Span, kept: list[Kept]) -> str:
        """Comments above what is removed, or beside its key, stay. Those inside it go with it."""
        fresh, gaps = self.line_start(span.start), self.gaps(span)
        is_flow = span.children[-1].span.style == "flow" and isinstance(span.value, list)
        waiting, pieces = iter(span.children), []

        def comments_until(child: Child | None) -> Iterator[str]:
            for gone in iter(lambda: next(waiting, child), None):
                if gone is child:
                    return
                yield gaps.get(id(gone), "").rstrip()
                if gone.key and (comment := self.text[gone.span.end : gone.end].strip()):
                    yield fresh + comment

        for child, key, wanted in kept:
            if child:
                pieces += [
                    *comments_until(child),
                    gaps.get(id(child), fresh),
                    self.child(child, wanted),
                ]
            elif is_flow:
                pieces += [fresh, f"- {write.inline(wanted)}"]
            else:
                pieces += [fresh, fresh.join(write.block({key: wanted} if key else [wanted]))]
        return "".join([*pieces, *comments_until(None)]).lstrip()

    def line_start(self, place: int) -> str:
        """A new line that is indented to this place."""
        start = max(self.text.rfind(mark, 0, place) for mark in f"{BREAKS}\ufeff") + 1
        return self.newline + " " * (place - start)

    def child(self, child: Child, wanted: Any, in_flow: bool = False) -> str:
        span = child.span
        head, tail = self.text[child.start : span.start], self.text[span.end : child.end]
        if self.is_as_wanted(span, wanted) or self.can_hold(span, wanted):
            return head + self.value(span, wanted, in_flow) + tail
        text = self.value(span, wanted, in_flow)
        lead = self.text[child.start : child.key.end] + ":" if child.key else "" if in_flow else "-"
        if write.is_block(wanted) and not in_flow:
            fresh = self.line_start(child.start) + "  "
            return lead + tail + fresh + fresh.join(write.block(wanted))
        if span.style == "block" or span.start == span.end:
            remark = re.match(r"[^#\r\n]*?([ \t]+#[^\r\n]*)", head[len(lead) :])
            return f"{lead} {text}{remark[1] if remark else tail}".lstrip()
        if comment := re.fullmatch(r"( {2,})(#.*)", tail):  # It stays in its column.
            least = 2 if comment[2][1:2].isdigit() else 1  # The reader takes " #2" for lost text.
            room = len(comment[1]) + span.end - span.start - len(text)
            tail = " " * max(least, room) + comment[2]
        return head + text + tail


def _items(span: Span, wanted: list[Any]) -> Iterator[Kept]:
    last = -1
    for index, item in enumerate(wanted):
        place = item.get(ORIGIN, -1) if isinstance(item, dict) else index
        is_there = last < place < len(span.children)
        last = place if is_there else last
        yield span.children[place] if is_there else None, None, item
