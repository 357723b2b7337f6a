"""The JSON Schema of the device file, for an editor's completion."""

from typing import Any

from rfexposure.device.model.blocks import DeviceFile
from rfexposure.device.resolved import Vocabulary


def json_schema(vocabulary: Vocabulary) -> dict[str, Any]:
    schema = DeviceFile.model_json_schema()
    # A base or a variant holds any part of a device, and null clears an inherited key.
    for block in (schema, *schema["$defs"].values()):
        block.pop("required", None)
        for key, entry in block["properties"].items():
            kinds = [kind for kind in entry.get("anyOf", [entry]) if kind != {"type": "null"}]
            kinds = [
                {k: v for k, v in kind.items() if k not in ("title", "default")} for kind in kinds
            ]
            block["properties"][key] = {"anyOf": [*kinds, {"type": "null"}]}
    for named in "Transmitter", "Position":
        schema["$defs"][named]["required"] = ["name"]
    schema["$defs"]["Measured"]["properties"]["readings"]["anyOf"].append({"type": "string"})
    sold = {
        "type": ["array", "string", "null"],
        "items": {"enum": sorted({*vocabulary.regulators.values()})},
    }
    schema["$defs"]["Transmitter"]["properties"]["regulators"] = sold
    words = {
        "rules": list(vocabulary.regulators),
        "prefer": list(vocabulary.methods),
        "confirmed": list(vocabulary.confirmable),
    }
    for key, known in words.items():
        schema["properties"][key] = {"type": ["array", "string", "null"], "items": {"enum": known}}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
