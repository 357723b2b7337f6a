"""The members of a `simultaneous` group as they are typed: `Bluetooth`, or `{Wi-Fi: 5 GHz}`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from pydantic import BeforeValidator, PlainValidator, WithJsonSchema

from rfexposure.device.model import fields as f
from rfexposure.inputs.tree import Node
from rfexposure.quantities.spelling import word

_LIKE = "type it like Bluetooth, {Wi-Fi: 5 GHz} or {Cellular: [B2, B12]}"


@dataclass(frozen=True)
class Member:
    transmitter: str
    modes: tuple[str, ...] = ()
    """With none, it is the whole transmitter."""


def member_of(typed: object) -> Member:
    if isinstance(typed, str):
        return Member(f.checked_name(typed))
    if not isinstance(typed, dict) or len(typed) != 1:
        raise ValueError(f"a member is one transmitter, or some modes of one; {_LIKE}")
    ((transmitter, modes),) = typed.items()
    names = modes if isinstance(modes, list) else [modes]
    if not names or not all(isinstance(name, str) for name in names):
        raise ValueError(f"the names of its modes are needed here; {_LIKE}")
    return Member(f.checked_name(transmitter), tuple(dict.fromkeys(map(f.checked_name, names))))


def groups_in(node: Node) -> Iterator[tuple[Node, list[tuple[Member, Node]]]]:
    """Each group, with those of its members that can be read. A flat list is one group."""
    for group in (
        node.items if any(item.items for item in node.items) else [node][: len(node.items)]
    ):
        members = []
        for item in group.items:
            try:
                members.append((member_of(item.plain()), item))
            except ValueError:
                continue  # It is refused where it is validated.
        yield group, members


def _groups(value: object) -> object:
    if isinstance(value, str):
        if word(value) not in (*f.ALL_TOGETHER, *f.NONE_TOGETHER):
            raise ValueError("type a list of groups, like [[Wi-Fi, LTE]], or all, or none")
        return None if word(value) in f.ALL_TOGETHER else []
    if isinstance(value, list) and value and all(isinstance(item, str | dict) for item in value):
        return [value]
    return value


_EXAMPLES = [[["Wi-Fi", "LTE"]], [[{"Wi-Fi": "5 GHz"}, "Bluetooth"]], "none"]
Groups = Annotated[
    tuple[tuple[Annotated[Member, PlainValidator(member_of)], ...], ...] | None,
    BeforeValidator(_groups),
    WithJsonSchema({"type": ["string", "array", "boolean"], "examples": _EXAMPLES}),
]
