"""An entry of the results JSON by position or by market, and the earlier position of each."""

from rfexposure.assessment.as_json import Json


def names_of(side: Json) -> list[str | None]:
    """Results from before there were positions have no such key."""
    return list(dict.fromkeys(source.get("position") for source in side["sources"]))


def at(side: Json, position: str | None) -> Json:
    """The entry as it would be for a device with only this use."""

    def here(entries: list[Json]) -> list[Json]:
        return [entry for entry in entries if entry.get("position") == position]

    inputs = side["inputs"]
    own = next(
        (p for p in inputs.get("positions", ()) if p["name"] == position), inputs["exposure"]
    )
    exposure = {key: value for key, value in own.items() if key not in ("name", "simultaneous")}
    sources = [{k: v for k, v in s.items() if k != "position"} for s in here(inputs["sources"])]
    return side | {
        "sources": here(side["sources"]),
        "assessments": [
            ruling | {"checks": here(ruling["checks"]), "groups": here(ruling["groups"])}
            for ruling in side["assessments"]
        ],
        "inputs": inputs | {"exposure": exposure, "sources": sources},
    }


def earlier_positions(old: Json, new: Json) -> dict[str | None, str | None]:
    """By name, or else the likest whose name is gone, one for one. A new one has no entry."""
    before, after = names_of(old), names_of(new)
    if len(before) == 1:
        return dict.fromkeys(after, before[0])
    pairs = {name: name for name in after if name in before}
    gone = {name: at(old, name)["inputs"] for name in before if name not in after}
    for name in (name for name in after if name not in before and gone):
        own = at(new, name)["inputs"]
        pairs[name] = max(gone, key=lambda other: _likeness(gone[other], own))
        del gone[pairs[name]]
    return pairs


def _likeness(old: Json, new: Json) -> int:
    alike = sum(
        old["exposure"].get(key) == new["exposure"].get(key)
        for key in ("separation", "body", "population")
    )
    return alike + int(old["sources"] == new["sources"])


def under(side: Json, ruling: Json | None) -> Json:
    """The entry with only the modes that one rule set judged."""
    if ruling is None:
        return side

    def names(entry: Json) -> tuple[str | None, ...]:
        return entry["transmitter"], entry["mode"], entry.get("position")

    judged = set(map(names, ruling["checks"]))
    sources, typed = (
        [s for s in each["sources"] if names(s) in judged] for each in (side, side["inputs"])
    )
    return side | {"sources": sources, "inputs": side["inputs"] | {"sources": typed}}
