"""What `check` prints for one device."""

from collections.abc import Iterable, Iterator

from rfexposure.assessment.advice.levers import KINDS, amount_text
from rfexposure.assessment.advice.review import ONCE_PER_RUN
from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.results import (
    Headroom,
    Notice,
    Ruling,
    are_many_markets,
    worst_position,
    worst_rulings,
)
from rfexposure.cli.console import print_table
from rfexposure.device.tables.power_table import TableReading
from rfexposure.quantities.digits import (
    against,
    apart,
    decibels,
    decibels_down,
    distance,
    figure,
    frequency,
)
from rfexposure.quantities.parsers import MOST_GAIN_DBI
from rfexposure.quantities.units import MOBILE_FROM_CM
from rfexposure.rules.registry import UNCONFIRMED


def margin_text(margin_db: float | None) -> str:
    return "-" if margin_db is None else f"{decibels_down(margin_db)} dB"


def device_warnings(warnings: Iterable[Notice]) -> list[str]:
    return [f"warning [{w.code}]: {w.message}" for w in warnings if w.code not in ONCE_PER_RUN]


def run_notes(warnings: Iterable[Notice]) -> list[str]:
    """Those that are the same for every device: each once, and all unconfirmed values in one."""
    notes = dict.fromkeys(w for w in warnings if w.code in ONCE_PER_RUN)
    lines = [f"note [{n.code}]: {n.message}" for n in notes if n.code != "unconfirmed-value"]
    said = " ".join(note.message for note in notes)
    documents: dict[str, dict[str, None]] = {}
    for mark in (mark for mark in UNCONFIRMED.values() if f"list {mark.id} under" in said):
        document, _, clause = mark.clause.partition(", ")
        documents.setdefault(document, {})[clause] = None
    named = (f"{name} ({'; '.join(own)})".removesuffix(" ()") for name, own in documents.items())
    if documents:
        lines.append(
            "note [unconfirmed-value]: Before signing, compare our values with "
            f"{', '.join(named)}. 'rfexposure rules' lists them."
        )
    return lines


def show_check(assessment: Assessment) -> None:
    print(f"{assessment.device.file}: {assessment.verdict}")
    for table in assessment.device.tables:
        show_reading(table)
    for ruling in assessment.rulings:
        print(f"\n  {ruling.rules.regulator.name} ({ruling.rules.id}): {ruling.verdict}")
        print_table(
            ("Transmitter", "Route", "Frequency", "Value", "Limit", "Margin", "Result"),
            _rows(ruling),
        )
        if disabled := ruling.disabled(assessment.emitters):
            print(f"  Disabled here: {'; '.join(disabled)}")
    has_markets = are_many_markets([ruling.rules.regulator for ruling in assessment.rulings])
    if has_markets:
        _show_markets(assessment)
    if assessment.device.uses[1:]:
        positions = (use.position for use in assessment.device.uses)
        print(f"\n  The worst position is {worst_position(positions, assessment.rulings)}.")
    _show_gains(assessment)
    print("\n  Headroom, one change at a time (power includes tune-up)")
    head = ("Transmitter", "Margin", "Most power", "Most gain", "Most duty", "Least distance")
    rows = (row for room in assessment.headroom for row in _headroom_rows(room))
    print_table(
        (*head, "Power bound by") if has_markets else head,
        (row[: len(head) + has_markets] for row in rows),
    )
    if any("gain" in room.limits or room.is_any_gain for room in assessment.headroom):
        print("  The gain is for exposure alone; the rules of the radio service may cap it lower.")
    if assessment.bystanders and assessment.bystanders.distance_cm and assessment.passed:
        print(f"  Bystanders keep {distance(assessment.bystanders.distance_cm)} away.")
    lines = device_warnings(assessment.warnings) + [
        f"advice: {a.message}" for a in assessment.advice
    ]
    print("".join(f"\n  {line}" for line in lines), end="\n\n" if lines else "\n")


def show_reading(table: TableReading) -> None:
    print(f"\n  {table.file}: {table.rows} rows read")
    print_table(("Column", "Read as"), table.columns)
    if table.skipped:
        print(f"  Not read: {', '.join(table.skipped)}")


def _result(passed: bool) -> str:
    return "pass" if passed else "FAIL"


def _rows(ruling: Ruling) -> Iterator[tuple[str, ...]]:
    for finding in ruling.findings:
        label = finding.emitter.source.label
        for check in finding.shown:
            outcome = check.outcome
            value, limit = against(outcome.value, outcome.limit, outcome.unit)
            if outcome.rounded_value is not None:
                value += f" (rounded {outcome.rounded_value:.1f})"
            numbers = frequency(outcome.frequency_mhz), value, limit, margin_text(outcome.margin_db)
            yield label, check.method.id, *numbers, _result(outcome.passed)
        if finding.is_unshown:
            route = "nerve stimulation not shown" if finding.lacks_nerves else "none applies"
            band = finding.emitter.source.band
            yield label, route, frequency(band.low_mhz, band.high_mhz), "-", "-", "-", "FAIL"
    for group in ruling.groups:
        total = "no sum" if group.ratio is None else apart(group.ratio, 1)[0]
        names, margin = group.label, margin_text(group.margin_db)
        yield names, group.method.id, "", total, "1", margin, _result(group.passed)
        for share in group.shares:
            method, ratio = (
                (share.term.method, figure(share.term.ratio)) if share.term else ("no term", "-")
            )
            yield f"  {share.finding.emitter.source.name}", f"  {method}", "", ratio, "", "", ""


def _show_markets(assessment: Assessment) -> None:
    worst = worst_rulings(assessment.rulings)
    label = "the least" if assessment.passed else "worst"
    print()
    print_table(
        ("Market", "Verdict", "Margin", ""),
        (
            (
                r.rules.regulator.name,
                r.verdict,
                margin_text(r.margin_db),
                label * any(r is w for w in worst),
            )
            for r in assessment.rulings
        ),
    )


def _show_gains(assessment: Assessment) -> None:
    found = {e.source.name: e.allowance for e in assessment.emitters if e.allowance}
    rows = [
        (
            name,
            *(
                "-" if dbi is None else f"{decibels(dbi)} dBi"
                for dbi in (each.by_exposure_dbi, each.by_cap_dbi)
            ),
            f"{decibels(each.gain_dbi)} dBi" if each.bound_by else "none passes",
        )
        for name, each in found.items()
    ]
    if rows:
        print("\n  Antenna gains found")
        print_table(("Transmitter", "By exposure", "By the cap", "Highest gain"), rows)


def _headroom_rows(headroom: Headroom) -> Iterator[tuple[str, ...]]:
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
    if "power" in limits and limits["power"].quantity == "EIRP":
        cells["power"] += " EIRP"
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
