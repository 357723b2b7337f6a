"""The distance at which each measurement was made, against that of the mode that has it."""

from collections.abc import Iterator
from dataclasses import replace

from rfexposure.device.merging.bases import RESULTS
from rfexposure.device.merging.modes import Mode
from rfexposure.device.merging.positions import View
from rfexposure.device.model.radio import Radio, Reading
from rfexposure.device.model.validate import value_of
from rfexposure.device.resolved import Source
from rfexposure.inputs.errors import InputError, Problem
from rfexposure.inputs.tree import Node
from rfexposure.quantities.digits import distance
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import word
from rfexposure.quantities.units import at_most, under

_FIELD_KEYS = {"E": "e_field", "H": "h_field"}


def with_distances(source: Source, mode: Mode, view: View, plain: View) -> Source:
    """A mode may be farther than a measurement that it inherits. Nearer is refused."""
    measured, separation_cm = source.radio.measured, source.separation_cm
    if not measured:
        return source
    results = (key for key in RESULTS if mode.radio.get("measured", key))
    made_at = {result: _made_at_cm(result, source, mode, view, plain) for result in results}
    if measured.readings and separation_cm is not None:
        readings = tuple(
            each.model_copy(update={"distance_cm": made_at["readings"]})
            if each.distance_cm is None
            else each
            for each in measured.readings
        )
        nodes = mode.radio.at("measured", "readings").items
        if problems := list(_faults(list(zip(readings, nodes, strict=True)), separation_cm)):
            raise InputError(problems)
        measured = measured.model_copy(update={"readings": readings})
        source = replace(source, radio=source.radio.model_copy(update={"measured": measured}))
    others = (cm for result, cm in made_at.items() if result != "readings" and cm is not None)
    farthest = max(others, default=separation_cm)
    return replace(source, measured_at_cm=None if farthest == separation_cm else farthest)


def _made_at_cm(result: str, source: Source, mode: Mode, view: View, plain: View) -> float | None:
    """None only for readings that each give their own."""
    stated = mode.radio.at("measured", result)
    level, root = plain.level_measuring(stated), plain.root
    if level is None:
        level, root = mode.level_of("measured", result), view.root
    separation = level.merged.get("separation") or root.get("exposure", "separation")
    made_at = value_of(Radio, "separation", separation)
    if made_at == "auto" or source.separation_cm is None:
        message = "a measurement holds at one distance only; type that separation, not auto"
        raise InputError([level.stated.at("measured").problem(message)])
    if not isinstance(made_at, float):
        if stated.items and all(reading.get("distance") for reading in stated.items):
            return None
        message = (
            "no distance is given for this; type the separation under 'exposure', or move the "
            "measurement into its position"
        )
        raise InputError([stated.problem(message)])
    if under(source.separation_cm, made_at):
        nearer = mode.radio.get("separation") or view.root.at("exposure", "separation")
        message = (
            f"this is nearer than the {distance(made_at)} at which {result} was measured "
            f"({stated.file}:{stated.line}); give this {'position' if view.name else 'mode'} its "
            "own under 'measured', or clear it with measured: null"
        )
        raise InputError([nearer.problem(message)])
    return made_at


def _faults(readings: list[tuple[Reading, Node]], separation_cm: float) -> Iterator[Problem]:
    """A reading from farther than the separation can fail a transmitter, but never clear it."""
    near = [each for each, _ in readings if at_most(each.distance_cm or 0, separation_cm)]
    sides = {word(each.side) for each in near}
    unread = [quantity for quantity in _FIELD_KEYS if not any(r.field(quantity) for r in near)]
    for reading, node in readings:
        lacking = [_FIELD_KEYS[quantity] for quantity in unread if reading.field(quantity)]
        if not any(map(reading.field, _FIELD_KEYS)):
            yield node.problem("no field is given; add e_field or h_field, like h_field: 0.25 A/m")
        elif word(reading.side) not in sides or lacking:
            what = (
                f"the side {quoted(reading.side)}"
                if word(reading.side) not in sides
                else lacking[0]
            )
            yield node.at("distance").problem(
                f"{what} was read only from farther than the separation; add a reading at "
                f"{distance(separation_cm)} or nearer, or type separation: "
                f"{distance(reading.distance_cm or 0)}"
            )
