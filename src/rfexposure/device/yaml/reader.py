"""YAML to a located tree, built from parser events so that every scalar stays as typed."""

import re
from dataclasses import replace
from typing import Any

import yaml

from rfexposure.device.yaml.advice import too_deep
from rfexposure.device.yaml.events import Places, events_of
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem, file_error
from rfexposure.inputs.tree import Node
from rfexposure.quantities.quoting import quoted

EMPTY = ("", "~", "null", "Null", "NULL")


def parse(text: str, file: str, problems: list[Problem]) -> Node:
    """The file's one document. Faults that leave the rest readable go to `problems`."""
    return _Builder(text, file, problems).document()


class _Builder:
    def __init__(self, text: str, file: str, problems: list[Problem]) -> None:
        self.events = events_of(text, file)
        self.text, self.places = text, Places(text)
        self.file = file
        self.problems = problems
        self.anchors: dict[str, tuple[Node, int, int, int]] = {}
        self.values = self.characters = self.deepest = 0

    def document(self) -> Node:
        roots = [
            self.node(next(self.events), 1)
            for event in self.events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
        roots = [root for root in roots if root.value is not None]
        if not roots:
            raise file_error(self.file, "the file is empty; 'rfexposure new' writes a starter", 1)
        if roots[1:]:
            message = "a second document starts here; keep one device to a file"
            raise file_error(self.file, message, roots[1].line)
        return roots[0]

    def node(self, event: Any, depth: int) -> Node:
        line = event.start_mark.line + 1
        if isinstance(event, yaml.AliasEvent):
            return self.alias(str(event.anchor), line, depth)
        values, characters, deepest = self.values, self.characters, self.deepest
        self.deepest = 0
        if isinstance(event, yaml.ScalarEvent):
            self.count(line, depth - 1, 1, len(event.value))
            node = self.scalar(event, line)
        else:
            self.count(line, depth, 1, 0)
            read = self.mapping if isinstance(event, yaml.MappingStartEvent) else self.sequence
            node = Node(read(depth), self.file, line)
        if event.anchor:
            size = self.values - values, self.characters - characters, self.deepest - depth
            self.anchors[event.anchor] = (node, *size)
        self.deepest = max(self.deepest, deepest)
        return node

    def alias(self, anchor: str, line: int, depth: int) -> Node:
        if anchor not in self.anchors:
            message = f"*{anchor[:40]} names no earlier anchor; put quotes round it if it is text"
            raise file_error(self.file, message, line)
        node, values, characters, height = self.anchors[anchor]
        self.count(line, depth + height, values, characters)
        return node

    def count(self, line: int, depth: int, values: int, characters: int) -> None:
        self.values += values
        self.characters += characters
        self.deepest = max(self.deepest, depth)
        if depth > limits.NESTING:
            raise too_deep(self.file, line)
        if self.values > limits.EXPANDED_VALUES or self.characters > limits.EXPANDED_BYTES:
            message = (
                f"with its aliases expanded the file is over the limit of "
                f"{limits.EXPANDED_VALUES:,} values or {limits.EXPANDED_BYTES // limits.MEGABYTE}"
                " MB; use modes or 'extends' instead"
            )
            raise file_error(self.file, message, line)

    def scalar(self, event: Any, line: int) -> Node:
        text = event.value
        node = Node(text.strip(), self.file, line)
        if re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
            message = "a backslash in \"...\" made a control character; use 'single quotes'"
            raise InputError([node.problem(message)])
        if event.style:
            return node
        if event.tag:
            self.problems.append(node.problem("text that starts with ! needs 'quotes' round it"))
        if re.fullmatch(r"[“„‘][^“”‘’]*[”“’]", text):
            message = f"{text[:60]} is in curly quotes; remove them, or type straight ones"
            self.problems.append(node.problem(message))
            return node.holding(text[1:-1])
        end = self.places.of(event.end_mark)
        if re.match(r" #[0-9]", self.text[end : end + 3]):
            message = "# starts a comment and cuts this value short; put 'quotes' round the value"
            self.problems.append(node.problem(message))
        return node.holding(None) if text in EMPTY else node

    def sequence(self, depth: int) -> list[Node]:
        items = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(self.node(event, depth + 1))
        return items

    def mapping(self, depth: int) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key = self.node(event, depth + 1)
            value = self.node(next(self.events), depth + 1)
            if not key.text:
                message = "a key must be a word; put 'quotes' round text that starts with { or ["
                self.problems.append(key.problem(message))
            elif key.text == "<<":
                for source in value.items or [value]:
                    if not isinstance(source.value, dict):
                        self.problems.append(key.problem("<< takes an alias, like <<: *radio"))
                    merged = source.entries | merged
            elif key.text in entries:
                self.problems.append(duplicate(key, key.text, entries[key.text]))
            else:
                entries[key.text] = replace(value, line=key.line)
        return merged | entries


def duplicate(second: Node, key: str, first: Node) -> Problem:
    message = f"duplicate key: {quoted(key)} is on line {first.line} too; keep one of them"
    return Problem(second.file, second.line, second.key or key, message)
