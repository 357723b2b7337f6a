"""The distance at which each measurement was made, against that of the mode that has it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfexposure.device.account.stack import Stack, values_of
from rfexposure.device.merging.bases import RESULTS
from rfexposure.device.model.radio import Measured, Radio, Reading
from rfexposure.device.model.validate import value_of
from rfexposure.device.resolved import Source
from rfexposure.inputs.errors import InputError, Problem
from rfexposure.inputs.tree import Node
from rfexposure.quantities.digits import distance
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import word
from rfexposure.quantities.units import MOBILE_FROM_CM, at_most, under

_FIELD_KEYS = {"E": "e_field", "H": "h_field"}


def with_distances(source: Source, stack: Stack) -> Source:
    """A mode may be farther than a measurement that it inherits. Nearer is refused."""
    measured, separation_cm = source.radio.measured, source.separation_cm
    if not measured:
        return source
    results = (key for key in RESULTS if stack.values.get("measured", key))
    made_at = {result: _made_at_cm(result, source, stack) for result in results}
    if measured.readings and separation_cm is not None:
        readings = tuple(
            each.model_copy(update={"distance_cm": made_at["readings"]})
            if each.distance_cm is None
            else each
            for each in measured.readings
        )
        nodes = stack.values.radio.at("measured", "readings").items
        if problems := list(_faults(list(zip(readings, nodes, strict=True)), separation_cm)):
            raise InputError(problems)
        whole = measured.model_copy(update={"readings": readings})
        source = replace(source, radio=source.radio.model_copy(update={"measured": whole}))
        source = _with_nearer_apart(source, whole, measured.readings, separation_cm)
    others = (cm for result, cm in made_at.items() if result != "readings" and cm is not None)
    farthest = max(others, default=separation_cm)
    return replace(source, measured_at_cm=None if farthest == separation_cm else farthest)


def _with_nearer_apart(
    source: Source, measured: Measured, as_typed: Sequence[Reading], separation_cm: float
) -> Source:
    """A nearer reading gives way only to one of its side, load and field at the separation."""

    def place(reading: Reading, quantity: str) -> tuple[str, ...]:
        return word(reading.side), word(reading.load or ""), quantity

    there = {
        place(each, quantity)
        for each in as_typed
        if each.distance_cm is not None and math.isclose(each.distance_cm, separation_cm)
        for quantity in _FIELD_KEYS
        if each.field(quantity)
    }

    def only(is_nearer: bool) -> Iterator[Reading]:
        for each in measured.readings:
            is_inside = under(each.distance_cm or 0, separation_cm)
            e, h = (
                each.field(q) if (is_inside and place(each, q) in there) == is_nearer else None
                for q in _FIELD_KEYS
            )
            if e or h:
                yield each.model_copy(update={"e_v_per_m": e, "h_a_per_m": h})

    if not (nearer := tuple(only(True))):
        return source
    counted = measured.model_copy(update={"readings": tuple(only(False))})
    return replace(source, counted=counted, nearer=Measured.model_construct(readings=nearer))


def _made_at_cm(result: str, source: Source, stack: Stack) -> float | None:
    """None only for readings that each give their own."""
    stated = stack.values.radio.at("measured", result)
    statement = stack.stating(("measured", result)) or stack.statements[-1]
    then = values_of(stack.above(statement))
    made_at = value_of(Radio, "separation", then.get("separation"))
    if made_at == "auto" or source.separation_cm is None:
        message = "a measurement holds at one distance only; type that separation, not auto"
        raise InputError([statement.keys.at("measured").problem(message)])
    if not isinstance(made_at, float):
        if stated.items and all(reading.get("distance") for reading in stated.items):
            return None
        message = (
            "no distance is given for this; type the separation under 'exposure', or move the "
            "measurement into its position"
        )
        raise InputError([stated.problem(message)])
    if under(source.separation_cm, made_at):
        message = (
            f"this is nearer than the {distance(made_at)} at which {result} was measured "
            f"({stated.file}:{stated.line}); give this {'position' if stack.view.name else 'mode'} "
            "its own under 'measured', or clear it with measured: null"
        )
        raise InputError([(stack.values.get("separation") or stated).problem(message)])
    return made_at


def with_sar_places(uses: Sequence[Sequence[Source]]) -> Iterator[tuple[Source, ...]]:
    """Notes, from 20 cm on, each inherited SAR that another position judges where it was made."""

    def sar_of(source: Source) -> object:
        stated = [source.origins.get(f"measured.{key}") for key in ("sar", "sar_10g")]
        return any(stated) and (source.name, source.radio.regulators, *stated)

    in_place = {sar_of(s) for sources in uses for s in sources if s.measured_at_cm is None}
    for sources in uses:
        yield tuple(
            replace(each, is_sar_judged_nearer=True)
            if each.measured_at_cm is not None
            and (each.separation_cm or 0) >= MOBILE_FROM_CM
            and sar_of(each) in in_place - {False}
            else each
            for each in sources
        )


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
