"""New values as YAML that the reader gives back as they were typed."""

import json
import re
from collections.abc import Iterator
from typing import Any

from rfexposure.device.yaml.reader import EMPTY

ORIGIN = ""
"""In an item of a list, the key of its place in the file. No file can have this key."""

_PLAIN = re.compile(r"(?:[\w(/.+±≤≥<]|-(?=\d))(?:[^:#\s]|:(?=\w)| (?=[^#]))*")


def scalar(value: str | None, in_flow: bool, quote: str = "") -> str:
    if value is None:
        return "null"
    if quote == '"' or not value.isprintable():
        escaped = (
            c if c.isprintable() or c > "\uffff" else f"\\u{ord(c):04x}"
            for c in json.dumps(value, ensure_ascii=False)
        )
        return "".join(escaped)
    is_plain = _PLAIN.fullmatch(value) and value not in EMPTY and quote != "'"
    if is_plain and not (in_flow and re.search(r"[][{},?:]", value)):
        return value
    return "'" + value.replace("'", "''") + "'"


def inline(value: Any, in_flow: bool = False) -> str:
    if isinstance(value, list):
        return f"[{', '.join(inline(item, True) for item in value)}]"
    if isinstance(value, dict):
        pairs = (f"{scalar(k, True)}: {inline(v, True)}" for k, v in value.items() if k != ORIGIN)
        return f"{{{', '.join(pairs)}}}"
    return scalar(value, in_flow)


def is_block(value: Any) -> bool:
    """Keys get a line each, and a list of plain values stays on one."""
    if isinstance(value, list):
        return any(map(is_block, value))
    return isinstance(value, dict) and any(key != ORIGIN for key in value)


def block(value: Any) -> Iterator[str]:
    """Its lines, from the left margin."""
    if isinstance(value, list):
        for item in value:
            first, *rest = block(item) if is_block(item) else [inline(item)]
            yield from (f"- {first}", *(f"  {line}" for line in rest))
        return
    for key, inner in ((key, inner) for key, inner in value.items() if key != ORIGIN):
        if is_block(inner):
            yield from (f"{scalar(key, False)}:", *(f"  {line}" for line in block(inner)))
        else:
            yield f"{scalar(key, False)}: {inline(inner)}"
