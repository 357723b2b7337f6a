"""The powers, gains, tolerances and duty cycles that a figure may rest on, in each combination."""

from collections.abc import Iterator
from itertools import product

from rfexposure.audit.checking.choices import Choices, Pick, Sureness
from rfexposure.audit.checking.context import distinct
from rfexposure.audit.reading import labels
from rfexposure.audit.reading.values import POWERS, Case, Kind, Value
from rfexposure.quantities.parsers import FieldReading
from rfexposure.quantities.units import power_db

_USUAL_RANGE_M = 3


def radios_for(choices: Choices, needs_gain: bool, is_final: bool) -> Iterator[Pick]:
    """The keys of a `Radio`. A final figure, such as a density, must hold the tune-up."""
    sources = choices.sources()
    under = _under_tune_up(sources, choices.case) if is_final else []
    measured = next((v.value for v in under if v.kind is Kind.POWER), None)
    last_first = [v for v in reversed(sources) if v not in under]
    for source in sorted(last_first, key=lambda v: v.twin is not None):
        for parts in product(
            _powers(choices, source),
            _feeds(choices, source, needs_gain),
            _tune_ups(choices, source, is_final),
            _duties(choices, source),
        ):
            keys = {key: value for part in parts for key, value in part.value.items()}
            if (
                source.kind is Kind.COMPARED
                and ("eirp_mw" in keys) == ("gains_dbi" in keys)
                and needs_gain
            ):
                continue  # As an EIRP it needs no gain, and as a conducted power it needs one.
            if measured and "conducted_mw" in keys:
                keys["measured_power_mw"] = measured
            used = tuple(v for part in parts for v in part.used)
            yield Pick(keys, used, "; ".join(filter(None, (part.note for part in parts))))


def _powers(choices: Choices, source: Value) -> Iterator[Pick]:
    if source.kind is Kind.READING:
        ranges = distinct(choices.own(Kind.RANGE)) or choices.context.stated(Kind.RANGE)[:3]
        for each in ranges:
            reading = FieldReading(source.value, each.value / 100)
            yield Pick({"field_strength": reading}, (source, each))
        if not ranges:
            choices.lower(Sureness.IF_OTHERS_FIT, "the field's distance is not stated")
            reading = FieldReading(source.value, _USUAL_RANGE_M)
            yield Pick({"field_strength": reading}, (source,), "the field is taken as read at 3 m")
        return
    key = {Kind.EIRP: "eirp_mw", Kind.ERP: "erp_mw"}.get(source.kind, "conducted_mw")
    yield Pick({key: source.value}, (source,))
    if source.kind is Kind.COMPARED:
        yield Pick({"eirp_mw": source.value}, (source,))
    for count in choices.own(Kind.CHAINS):
        yield Pick({key: source.value * count.value}, (source, count))


def _feeds(choices: Choices, source: Value, needs_gain: bool) -> Iterator[Pick]:
    """The gain leads from a conducted power to a radiated one, or back."""
    is_conducted = source.kind in (Kind.POWER, Kind.COMPARED)
    is_needed = is_conducted and needs_gain
    if not is_needed or Kind.COMPARED in (choices.figure.kind, source.kind):
        yield Pick({})
    if is_conducted != needs_gain and choices.figure.kind is not Kind.EXCLUSION:
        return
    # Beside a radiated figure, the doubt of a gain that is not needed does not count.
    others = [kind for kind in (Kind.EIRP, Kind.ERP) if kind is not choices.figure.kind]
    is_radiated = choices.figure.kind is not Kind.EIRP and choices.own(*others)
    known = choices.sureness, choices.doubt, set(choices.doubts)
    gains = choices.given(Kind.GAIN)
    if not is_needed or is_radiated:
        choices.sureness, choices.doubt, choices.doubts = known
    elif not gains:
        choices.lower(Sureness.IF_OTHERS_FIT, "no antenna gain could be told")
        yield Pick({"gains_dbi": (0.0,)}, (), "no gain is stated, so 0 dBi was tried")
    losses, values = _optional(choices, Kind.LOSS, source), choices.case.values
    is_owed = (
        choices.case.table
        and source in values
        and set(losses) & set(values[values.index(source) :])
    )
    for gain, loss in product(gains, [*losses, *([] if is_owed else [None])]):
        keys = {
            "gains_dbi": (power_db(gain.highest),),
            "loss_db": abs(loss.value) if loss else 0,
        }
        yield Pick(keys, (gain, loss) if loss else (gain,))


def _tune_ups(choices: Choices, source: Value, is_final: bool) -> Iterator[Pick]:
    if source.top is not None:
        yield Pick({"tune_up_db": power_db(source.highest / source.value)})
        if is_final or (choices.figure.says("max") and choices.figure.says(labels.TUNED)):
            return
    tolerances = _optional(choices, Kind.TUNE_UP, source)
    is_bare = source.kind is Kind.POWER and not source.says(f"{labels.TUNED}|max|total")
    is_owed = is_final and is_bare and choices.case.table and source not in choices.context.derived
    if not (is_owed and any(v.value for v in choices.own(Kind.TUNE_UP))):
        yield Pick({})
    for each in tolerances:
        yield Pick({"tune_up_db": abs(each.value)}, (each,))
    offsets = [v for v in choices.case.of(Kind.OFFSET) if v.value and choices.case.table]
    for each, sign in product(offsets[-2:], (1, -1)):
        yield Pick({"tune_up_db": sign * each.value}, (each,))


def _duties(choices: Choices, source: Value) -> Iterator[Pick]:
    duties = [each for each in _optional(choices, Kind.DUTY, source) if each.value < 1]
    is_owed = choices.figure.says(labels.AVERAGED) and not source.says(labels.AVERAGED)
    if not (is_owed and set(duties) & set(choices.own(Kind.DUTY)) and choices.case.table):
        yield Pick({})
    yield from (Pick({"duty_cycle": each.value}, (each,)) for each in duties)
    # A radio test report raises a meter's average to the power during the burst.
    if choices.figure.kind in POWERS and not is_owed and source.says("measur|averag|reading"):
        for each in (each for each in duties if each.value > 0):
            yield Pick({"duty_cycle": 1 / each.value}, (each,), "divided by the duty cycle")


def _optional(choices: Choices, kind: Kind, source: Value) -> list[Value]:
    """A loss, tolerance or duty cycle may be in the power already, or be another radio's."""
    if kind in choices.context.derived.get(source, ()):
        return []
    if own := [v for v in choices.case.of(kind) if v.value or choices.case.table]:
        return distinct(v for v in own if v.value)[-3:]
    if kind is Kind.TUNE_UP and source.kind is not Kind.POWER and not choices.is_wide:
        return []
    kin = [v for row in choices.context.kin(choices.case) for v in row.of(kind) if v.value]
    stated = choices.context.stated(kind)
    return distinct(kin)[:3] or (stated[:4] if choices.is_wide or len(stated) == 1 else [])


def _under_tune_up(sources: list[Value], case: Case) -> list[Value]:
    """The measured powers of a row that also gives a higher one with its tune-up."""
    tuned = [v for v in sources if v.kind is Kind.POWER and v.says(r"tun(?:e|ing)|turn.?up")]
    if not tuned or not case.table or tuned[-1] not in case.values:
        return []
    least = min(v.highest for v in tuned)
    return [
        v
        for v in sources[: sources.index(tuned[0])]
        if v.kind is Kind.POWER and v.highest < least and not v.says(labels.AVERAGED)
    ]
