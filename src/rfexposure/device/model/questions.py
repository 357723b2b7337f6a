"""The model's keys as a form asks for them, so that a new key needs no second definition."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, get_origin

from rfexposure.device.model.block import About, Block
from rfexposure.device.model.blocks import DeviceFile
from rfexposure.device.model.keys import keys_of
from rfexposure.quantities.spelling import word


@dataclass(frozen=True)
class Question:
    key: str
    label: str
    help: str
    control: str
    """One of `About`'s, or else text, several, choice, flag, set, block or list."""
    is_usual: bool
    choices: tuple[str, ...]
    example: str
    default: str
    inner: type[Block] | None


Questions = Mapping[type[Block], tuple[Question, ...]]


def questions_of(schema: Mapping[str, Any], root: type[Block] = DeviceFile) -> Questions:
    """Of every block. The schema has the choices, those that the rules supply among them."""
    found: dict[type[Block], tuple[Question, ...]] = {}
    waiting = [root]
    while waiting:
        block = waiting.pop()
        properties = schema.get("$defs", {}).get(block.__name__, schema)["properties"]
        asked = (_question(block, name, properties) for name in block.model_fields)
        found[block] = tuple(sorted(asked, key=lambda each: each.key != "name"))
        waiting += [each.inner for each in found[block] if each.inner and each.inner not in found]
    return found


def _question(block: type[Block], name: str, properties: Mapping[str, Any]) -> Question:
    info = block.model_fields[name]
    key = info.alias or name
    about = next((each for each in info.metadata if isinstance(each, About)), About())
    inner, kind = keys_of(block)[word(key)][1], properties[key].get("anyOf", [properties[key]])[0]
    listed = kind.get("items", {}).get("enum")
    controls = {
        "list": inner and get_origin(info.annotation) is tuple,
        "block": inner,
        "set": listed,
        "choice": kind.get("enum"),
        "flag": kind.get("type") == "boolean",
        "several": "array" in kind.get("type", ()),
        "text": True,
    }
    by_type = next(each for each, is_it in controls.items() if is_it)
    control: str = about.control or by_type
    has_default = control in ("choice", "flag") and isinstance(info.default, str | bool)
    return Question(
        key=key,
        label=about.label or key.replace("_", " ").capitalize(),
        help=about.help,
        control=control,
        is_usual=about.is_usual or info.is_required(),
        choices=("true", "false") if control == "flag" else tuple(listed or kind.get("enum", ())),
        example=" or ".join(each for each in kind.get("examples", ())[:2] if isinstance(each, str)),
        default=str(info.default).lower() if has_default else "",
        inner=inner,
    )
