"""Headroom and notes in the words that the terminal and the form share."""

from collections.abc import Iterable, Iterator

from rfexposure.assessment.advice.levers import KINDS, amount_text
from rfexposure.assessment.advice.review import ONCE_PER_RUN
from rfexposure.assessment.results import Headroom, Notice
from rfexposure.quantities.digits import decibels_down
from rfexposure.quantities.parsers import MOST_GAIN_DBI
from rfexposure.quantities.units import MOBILE_FROM_CM
from rfexposure.rules.registry import UNCONFIRMED

HEADROOM_HEADINGS = (
    "Transmitter",
    "Margin",
    "Most power",
    "Most gain",
    "Most duty",
    "Least distance",
)
GAIN_CAVEAT = "The gain is for exposure alone; the rules of the radio service may cap it lower."


def margin_text(margin_db: float | None) -> str:
    return "-" if margin_db is None else f"{decibels_down(margin_db)} dB"


def once_per_run(warnings: Iterable[Notice], listed_where: str) -> list[Notice]:
    """Those that are the same for every device: each once, and all unconfirmed values in one."""
    notes = dict.fromkeys(w for w in warnings if w.code in ONCE_PER_RUN)
    lines = [note for note in notes if note.code != "unconfirmed-value"]
    said = " ".join(note.message for note in notes)
    documents: dict[str, dict[str, None]] = {}
    for mark in (mark for mark in UNCONFIRMED.values() if f"list {mark.id} under" in said):
        document, _, clause = mark.clause.partition(", ")
        documents.setdefault(document, {})[clause] = None
    named = (f"{name} ({'; '.join(own)})".removesuffix(" ()") for name, own in documents.items())
    if documents:
        message = f"Before signing, compare our values with {', '.join(named)}. "
        lines.append(Notice("unconfirmed-value", message + listed_where))
    return lines


def headroom_rows(headroom: Headroom) -> Iterator[tuple[str, ...]]:
    """Each position has a distance of its own, and the rest holds for all of them."""
    row, power = _headroom_row(headroom), headroom.limits.get("power")
    markets = ", ".join(rules.regulator.name for rules in power.bound_by) if power else ""
    yield *row[:-1], "" if headroom.positions else row[-1], markets or "-"
    for name, own in headroom.positions.items():
        _, margin, *_, least = _headroom_row(own)
        yield f"  {name}", margin, "", "", "", least, ""


def _headroom_row(headroom: Headroom) -> tuple[str, ...]:
    limits = headroom.limits
    mode = next((change.mode for change in limits.values()), None)
    cells = {kind: amount_text(change) for kind, change in limits.items()}
    if "power" in limits:
        named = limits["power"].quantity.removeprefix("conducted power").strip()
        cells["power"] = f"{cells['power']} {named}".strip()
    if headroom.is_mobile and "distance" in limits and limits["distance"].value < MOBILE_FROM_CM:
        cells["distance"] = f"20 cm; {cells['distance']} as a portable device"
    if headroom.is_any_gain:
        cells["gain"] = "not limited"
    elif "gain" in limits and limits["gain"].value > MOST_GAIN_DBI:
        cells["gain"] = f"over {MOST_GAIN_DBI} dBi"
    elif "gain" in limits and limits["gain"].quantity == "directional gain":
        cells["gain"] += " directional"
    name = f"{headroom.transmitter}, {mode}" if mode else headroom.transmitter
    return name, margin_text(headroom.margin_db), *(cells.get(kind, "-") for kind in KINDS)
