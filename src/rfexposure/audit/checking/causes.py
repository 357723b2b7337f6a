"""Why a figure is not ours: a slip of the lab's, or something that we may have failed to read."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfexposure.assessment.advice import slips
from rfexposure.audit.checking import formulas
from rfexposure.audit.checking.choices import Choices
from rfexposure.audit.checking.trying import Way
from rfexposure.audit.checking.ways import is_threshold
from rfexposure.audit.reading import labels
from rfexposure.audit.reading.units import Measure
from rfexposure.audit.reading.values import POWERS, SOURCES, Kind, Value
from rfexposure.quantities.units import field_ratio, power_db
from rfexposure.rules.registry import RULE_SETS

ANOTHER_ROW = "another row's input"
PAST_ITS_RANGE = "a formula carried past its range"
_MOST_EXPLAINED = 8
# Where regulators print thresholds. Labs read the nearest row instead of calculating.
_TABULATED_MHZ = (
    (300, 450, 835, 1900, 2450, 3500, 5800),
    (150, 300, 450, 835, 900, 1500, 1900, 2450, 3600, 5200, 5400, 5800),
)
_TABULATED_CM = 20
_CHOSEN_CM = (0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 100, 200, 300)
_EARLIER_THRESHOLDS_MW = (1500, 2500, 3000)
_RANGES_MHZ = ((2, 29), (300, 450), (301, 1499), (1501, 5999), (3500, 5800))
_CHAINS = (
    r"MIMO|chain|\bCDD\b|beam.?form|directional gain|\b[2-4] ?(?:TX|T[2-4]R|x ?[2-4])\b"
    r"|ant\w* ?\w ?\+"
)
_SLOTS = r"GSM|GPRS|(?-i:EDGE)|edge ?\(?\d{3}|TDD|TDMA|DECT|slot|\bPCS|\bDCS|PTT|push.to.talk"
_TDD_BANDS = r"\b(?:B|band ?|LTE ?|n)(?:3[489]|4[0-38]|7[7-9])\b"
_FOOTNOTE = r"[\w)][*†‡]+(?:\s|$)|\bnote\b"
_OVER_TIME = r"frame|time.averag"
_APERTURE = r"reflector|\bdish\b|aperture|parabol|near.field region|transition|cylindrical"


def slip_of(figure: Value, ways: Sequence[Way]) -> tuple[str, Way] | None:
    tried = ways[:_MOST_EXPLAINED]
    for explain in _step_c, _shared, _of_an_exhibit, _two_at_once, _digits_swapped:
        for way in tried:
            if slip := explain(figure, way):
                return slip, way
    return None


def _step_c(figure: Value, way: Way) -> str | None:
    is_step_c = way.ours.outcome and way.ours.outcome.step.startswith("c")
    is_met = is_step_c and figure.allows(way.value / 10)
    return "step c started from 5 mm, and not from 50 mm" if is_met else None


def _shared(figure: Value, way: Way) -> str | None:
    if way.inputs and (formula := way.formula):
        is_limit = figure.kind is Kind.LIMIT

        def figures(inputs: slips.Inputs) -> list[float]:
            return [each.value for each in formula(inputs)]

        return slips.likely_slip(figure, way.inputs, figures, depends_on_rules=is_limit)
    if figure.kind is Kind.GAIN and figure.twin and figure.allows(figure.twin.number):
        return slips.GAIN_AS_FACTOR
    return slips.power_of_ten(figure, way.value)


def _of_an_exhibit(figure: Value, way: Way) -> str | None:
    return next((slip for slip, value in _slipped(figure, way) if figure.allows(value)), None)


def _slipped(figure: Value, way: Way) -> Iterator[tuple[str, float]]:
    yield "a sign", figure.unit.to_base(-figure.unit.from_base(way.value))
    if (twin := figure.twin) and twin.unit.db_per_decade:
        yield "a sign", twin.unit.to_base(-twin.number)
        yield "20 log in place of 10 log", twin.unit.scale * field_ratio(min(twin.number, 300))
    inputs, formula = way.inputs, way.formula
    if not inputs or not formula:
        return
    cm = inputs.source.separation_cm or 0
    if figure.kind is Kind.DENSITY:
        yield "the radius not squared", way.value * cm
        yield "the radius not squared", way.value * cm / 100
    for value in (v for v in way.used if v.unit.db_per_decade == 10 and v.number):
        exponent = 0.5 if figure.kind in (Kind.FIELD, Kind.SAFE_DISTANCE) else 1
        turned = value.unit.to_base(-value.number) / value.value
        yield f"a sign (that of {value})", way.value * turned**exponent
    if figure.kind is not Kind.LIMIT:
        return
    yield from ((PAST_ITS_RANGE, carried) for carried in _carried_on(way))


def _carried_on(way: Way) -> Iterator[float]:
    """The limit of another range of frequencies, continued as a line or as a power of f."""
    assert way.inputs
    mhz = way.inputs.source.band.low_mhz
    for low, high in (each for each in _RANGES_MHZ if not each[0] <= mhz <= each[1]):
        ends = [next(_at(way, each), 0) for each in (low, high)]
        if all(ends):
            yield ends[0] + (ends[1] - ends[0]) * (mhz - low) / (high - low)
            yield ends[0] * (mhz / low) ** (math.log(ends[1] / ends[0]) / math.log(high / low))


def _at(way: Way, mhz: float | None = None, cm: float | None = None) -> Iterator[float]:
    """By the same method."""
    assert way.inputs and way.formula
    found = way.formula(formulas.at(way.inputs, mhz, cm))
    return (each.value for each in found if each.method is way.ours.method)


def _digits_swapped(figure: Value, way: Way) -> str | None:
    printed = figure.digits
    ours = replace(figure, number=figure.unit.from_base(way.value)).digits
    swaps = (ours[:at] + ours[at + 1] + ours[at] + ours[at + 2 :] for at in range(len(ours) - 1))
    is_long = len(printed.replace(".", "").lstrip("-0")) > 2
    return "two digits swapped" if is_long and printed in swaps else None


def _two_at_once(figure: Value, way: Way) -> str | None:
    if way.inputs and way.formula and way.inputs.source.radio.erp_mw:
        for slip, inputs in slips.slipped(way.inputs):
            for each in way.formula(inputs) if slip == slips.ERP_FOR_EIRP else ():
                if decades := slips.power_of_ten(figure, each.value):
                    return f"{slip}, and {decades}"
    return None


def excuse(choices: Choices, ways: Sequence[Way]) -> str | None:
    """What may make the figure right after all, however well the other rows fit."""
    figure, context, name = choices.figure, choices.context, choices.case.name
    if (
        figure.is_vague
        or choices.case.is_garbled
        or any(value.is_vague for way in ways for value in way.used)
    ):
        return "its cell or its inputs can be read in more than one way"
    last_digit = 2.001 * figure.play
    rounded = (way for way in ways if not _is_tabulated(figure, way))
    if any(abs(figure.unit.from_base(way.value) - figure.number) < last_digit for way in rounded):
        return "it has too few digits to tell"
    is_bare = figure.kind in (Kind.RATIO, Kind.SUM, Kind.RESULT) and not figure.unit.name
    if is_bare and any(figure.allows(100 * way.value) for way in ways):
        return "it may be a percentage"
    if (
        figure.kind is Kind.POWER
        and figure.says(labels.TOTAL)
        and not (figure.twin or figure.worked)
    ):
        if any(figure.allows(chain.value) for chain in choices.own(Kind.POWER)):
            return "one chain alone may transmit"
        if all(figure.value > way.value for way in ways if not way.inputs):
            return "it may hold a tune-up or a duty factor that is not printed with it"
    if figure.twin or not any(way.inputs for way in ways):
        return None
    if figure.kind is Kind.LIMIT:
        return _excuse_for_limit(figure, ways)
    if figure.kind not in POWERS and context.says(_APERTURE):
        return "the far-field formula may not be the one used"
    if _says(name, _FOOTNOTE):
        return "its row has a footnote, which may hold another input"
    exponent = 2 if figure.kind in (Kind.FIELD, Kind.SAFE_DISTANCE) else 1
    # Where the row has summed its chains or averaged its slots, one chain or a burst is no excuse.
    ways = [way for way in ways if any(map(_is_whole_power, way.used))] or ways
    for way in (way for way in ways[:_MOST_EXPLAINED] if way.value > 0 and figure.value > 0):
        times = (figure.value / way.value) ** exponent
        is_whole = any(figure.allows(way.value * n ** (1 / exponent)) for n in (2, 3, 4))
        if (1 < times < 8.5 and _may_have_chains(choices)) or (is_whole and context.says(_CHAINS)):
            return "it may count several antennas"
        if 1 / 25 < times < 1 and _may_have_slots(choices, way):
            return "it may count a duty cycle that is not printed"
        for gain in (v for v in way.used if v.kind is Kind.GAIN):
            is_elsewhere = gain in choices.borrowed
            if (gain.value < 1 or is_elsewhere) and figure.allows(
                way.value / gain.value ** (1 / exponent)
            ):
                return "the gain may be taken as 0 dBi, or be in the power already"
    return None


def _is_tabulated(figure: Value, way: Way) -> bool:
    """A threshold of whole milliwatts, straight from a table, has no digits to lose."""
    return figure.kind is Kind.LIMIT and bool(way.ours.method) and way.value == round(way.value)


def _is_whole_power(value: Value) -> bool:
    return value.kind in POWERS and value.says(f"{labels.TOTAL}|{_OVER_TIME}")


def _may_have_slots(choices: Choices, way: Way) -> bool:
    powers = [value for value in way.used if value.kind in POWERS]
    is_corrected = any(v.kind is Kind.OFFSET and v.says(labels.AVERAGED) for v in way.used)
    if is_corrected or choices.case.of(Kind.DUTY) or any(v.says(_OVER_TIME) for v in powers):
        return False
    is_from_a_peak = choices.figure.says("averag") and any(v.says("peak|burst") for v in powers)
    return is_from_a_peak or _says(choices.case.name, f"{_SLOTS}|{_TDD_BANDS}")


def _may_have_chains(choices: Choices) -> bool:
    case = choices.case
    ports = [v for v in case.of(Kind.POWER) if v.says(r"\bant|chain|port|total") and not v.twin]
    is_fast = _says(case.name, r"11 ?(?:n|a[cx]|be)|[HE]T ?\d|HE ?\d") and choices.context.says(
        _CHAINS
    )
    return _says(case.name, _CHAINS) or is_fast or bool(case.table and ports[1:])


def _says(text: str, pattern: str) -> bool:
    return bool(re.search(pattern, text, re.IGNORECASE))


def _excuse_for_limit(figure: Value, ways: Sequence[Way]) -> str | None:
    if figure.unit.measure is Measure.POWER and figure.value in _EARLIER_THRESHOLDS_MW:
        return "it may be the threshold of an earlier rule"
    for way in (way for way in ways[: 4 * _MOST_EXPLAINED] if way.inputs):
        assert way.inputs and way.formula
        band = way.inputs.source.band
        near = [band.low_mhz * 0.9, band.low_mhz, band.high_mhz, band.high_mhz * 1.05]
        values = [v for mhz in near for v in _at(way, mhz) if 0.8 < v / way.value < 1.25]
        if values and min(values) <= figure.span[1] and figure.span[0] <= max(values):
            return "it may be the limit at the edge of the band"
        cm = way.inputs.source.separation_cm or 0
        tables = [t for t in _TABULATED_MHZ if band.low_mhz not in t and cm < _TABULATED_CM]
        places = ((table, bisect_left(table, band.low_mhz)) for table in tables)
        rows = [mhz for table, at in places for mhz in table[max(at - 1, 0) : at + 1]]
        if way.ours.method and any(figure.allows(v) for mhz in rows for v in _at(way, mhz)):
            return "it may be read from the nearest row of a table"
        if figure.unit.measure in (Measure.E, Measure.H) and figure.allows(way.value / 2):
            return "it may be half of the limit"
        if way.ours.method and cm * 10 % 5:
            values = [
                value
                for each in (cm - cm % 0.5, cm - cm % 0.5 + 0.5)
                for value in _at(way, cm=each)
            ]
            if values and min(values) <= figure.value <= max(values):
                return "it may be read between two columns of a table"
        for name in way.inputs.rules:
            other = RULE_SETS[name].alternative or next(
                (rules.id for rules in RULE_SETS.values() if rules.alternative == name), None
            )
            if other and any(
                figure.allows(o.value) for o in way.formula(replace(way.inputs, rules=(other,)))
            ):
                return "it fits the regulator's other rule set, which may be the one meant"
    return None


def fits_a_distance(figure: Value, ways: Sequence[Way]) -> bool:
    """Whether a distance that a lab might choose explains the figure as well as a slip does."""
    tried = [way for way in ways[:_MOST_EXPLAINED] if way.inputs]
    values = (value for way in tried for cm in _CHOSEN_CM for value in _at(way, cm=cm))
    if figure.kind is Kind.LIMIT:
        return len(set(values)) != 1  # Unless it is the same at any distance.
    return figure.is_coarse or any(map(figure.allows, values))


def hidden_input(choices: Choices, way: Way) -> str | None:
    """For a figure that no slip explains, and that no other row can vouch for."""
    figure, context, table = choices.figure, choices.context, choices.case.table
    if not (way.inputs or figure.twin):
        return None
    if choices.case.unknown or choices.case.of(Kind.OFFSET):
        return "another number beside it may be an input"
    if figure.kind is Kind.LIMIT and not figure.twin:
        is_known = figure.unit.measure is Measure.DENSITY or is_threshold(choices)
        return None if is_known else "it may be the limit of another rule"
    off_db = power_db(figure.value / way.value) if figure.value > 0 and way.value > 0 else 0
    is_tuned = any(v.says(labels.TUNED) or v.top for v in way.used if v.kind in SOURCES)
    if 0 < off_db < 3.1 and not is_tuned and context.says(r"tun(?:e|ing)|toleran"):
        return "it may hold a tune-up that is not printed with it"
    if off_db > 0 and context.says(_CHAINS):
        return "it may count several antennas"
    is_averaged = any(v.kind is Kind.DUTY for v in choices.case.values)
    duties = context.stated(Kind.DUTY)
    is_continuous = bool(duties) and all(each.value == 1 for each in duties)
    hides_duty = context.says(_SLOTS) or (context.says("duty") and not is_continuous)
    has_loss = any(each.kind is Kind.LOSS for each in way.used)
    hides_loss = context.says("attenuat") or (context.says(r"\bloss") and not has_loss)
    if off_db < 0 and not is_averaged and (hides_duty or hides_loss):
        return "it may count a duty cycle or a loss that is not printed with it"
    if not figure.twin and (figure.kind is Kind.COMPARED or (figure.kind in POWERS and not table)):
        return "it may be an input"
    return None
