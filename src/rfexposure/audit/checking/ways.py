"""Every right way to reach a figure from the inputs that it may rest on."""

import math
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, product

from rfexposure.audit.checking import formulas
from rfexposure.audit.checking.choices import ANY_BAND, Choices, Pick, Sureness
from rfexposure.audit.checking.context import Cited
from rfexposure.audit.checking.formulas import Ours
from rfexposure.audit.checking.radios import radios_for
from rfexposure.audit.checking.trying import ANY_DISTANCE, Way, calculated, exposure_of, simple
from rfexposure.audit.reading import labels
from rfexposure.audit.reading.units import Measure
from rfexposure.audit.reading.values import EXPOSURES, POWERS, Kind
from rfexposure.device.model.blocks import Exposure
from rfexposure.quantities.digits import figure as four_digits
from rfexposure.rules.registry import RULE_SETS

_MOST_WAYS = 1500
_NEAR_CM = 5
_ANY_RADIO = [Pick({"conducted_mw": 1.0, "gains_dbi": (0.0,)})]


def ways_to(choices: Choices) -> Iterator[Way]:
    figure = choices.figure
    if twin := figure.twin:
        ends = dict.fromkeys((twin.highest, twin.value))
        yield from (simple(end, str(twin), twin) for end in ends)
        if figure.kind not in (*POWERS, Kind.GAIN):
            return
    if by_kind := _BY_KIND.get(figure.kind):
        yield from islice(by_kind(choices), _MOST_WAYS)


def _power(choices: Choices) -> Iterator[Way]:
    figure = choices.figure
    formula = {Kind.EIRP: formulas.eirp, Kind.ERP: formulas.erp, Kind.POWER: formulas.available}
    if not (
        choices.case.table or figure.twin or figure.says(labels.NAMES_POWER + "|" + labels.AVERAGED)
    ):
        return
    radios = list(radios_for(choices, figure.kind is not Kind.POWER, is_final=False))
    earlier = [v for v in choices.sources() if v.kind in POWERS and not v.twin]
    if figure.kind is Kind.POWER and not figure.says("conducted"):
        # After an ERP, a plain "power" may be the greater of that and the conducted power.
        for erp in (v for v in earlier if v.kind is Kind.ERP and choices.case.table):
            if all(v.value <= erp.value for v in earlier if v.kind is Kind.POWER):
                yield simple(erp.value, "the greater power, which is the ERP", erp)
    for way in calculated(formula.get(figure.kind, formulas.any_power), radios):
        first, *others = way.used
        is_same = any(
            v and v.kind is figure.kind and v.unit == figure.unit for v in (first, first.twin)
        )
        if not (is_same and not others and math.isclose(way.value, first.value)):
            yield way
    for unit in dict.fromkeys(v.unit for v in earlier) if figure.says(labels.TOTAL) else ():
        if len(chains := [v for v in earlier if v.unit == unit]) > 1:
            yield simple(sum(v.value for v in chains), "their sum", *chains)
    if figure.twin:
        return
    if figure.kind in (Kind.POWER, Kind.COMPARED) or figure.says("measur|radiated (?!power)"):
        is_conversion = any(v.unit != figure.unit and v.kind is figure.kind for v in earlier)
        is_compared = figure.kind is Kind.COMPARED and not figure.unit.db_per_decade
        # A peak power is above its average by more than a duty factor.
        factors = [] if any(v.says("peak") for v in earlier) else choices.case.of(Kind.OFFSET)
        is_averaged = figure.says(labels.AVERAGED) and (choices.case.of(Kind.DUTY) or factors)
        is_total = figure.says(labels.TOTAL) and earlier[1:]
        is_top = figure.says("max") and figure.says(labels.TUNED) and any(v.top for v in earlier)
        is_derived = is_conversion or is_compared or is_averaged or is_total or is_top
        sureness = Sureness.IF_OTHERS_FIT if is_derived else Sureness.UNSURE
        if not (is_compared and choices.case.of(Kind.LIMIT)):
            choices.lower(sureness, "it may be an input")


def _gain(choices: Choices) -> Iterator[Way]:
    figure = choices.figure
    if not figure.unit.name and not figure.twin:
        in_db = [v for v in choices.own(Kind.GAIN) if v.unit.name]
        choices.lower(Sureness.IF_OTHERS_FIT, "it may be an input")
        yield from (simple(v.value, str(v), v) for v in in_db)


def _surroundings(choices: Choices) -> list[Exposure]:
    return [exposure_of("general", "head-trunk", each) for each in choices.context.reflections]


def _density(choices: Choices) -> Iterator[Way]:
    measure = choices.figure.unit.measure
    is_field = measure in (Measure.E, Measure.H)
    formula = partial(formulas.field, measure) if is_field else formulas.density
    radios = list(radios_for(choices, needs_gain=True, is_final=True))
    distances = choices.distances((20,), least=_NEAR_CM + 0.1) if radios else []
    yield from calculated(formula, radios, distances, exposures=_surroundings(choices))
    if not radios:
        choices.lower(Sureness.UNSURE, "no power is printed with it")
    values = choices.case.values
    for other in choices.own(Kind.DENSITY, Kind.FIELD):
        if other.unit != choices.figure.unit and values.index(other) < values.index(choices.figure):
            is_density = other.kind is Kind.DENSITY
            w_per_m2 = (
                other.value if is_density else formulas.density_of(other.value, other.unit.measure)
            )
            value = formulas.plane_wave(w_per_m2, measure) if is_field else w_per_m2
            yield simple(value, "its plane-wave equivalent", other)


def _exclusion(choices: Choices) -> Iterator[Way]:
    radios = list(radios_for(choices, needs_gain=False, is_final=True))
    # Labs also put in the EIRP, where that is the higher.
    radios += [
        Pick(
            keys | {"conducted_mw": keys["conducted_mw"] * 10 ** (keys["gains_dbi"][0] / 10)},
            p.used,
            p.note,
        )
        for p in radios
        if "conducted_mw" in (keys := p.value) and "gains_dbi" in keys
    ]
    distances, bands = choices.distances((0.5,), most=_NEAR_CM), choices.bands()
    yield from calculated(formulas.exclusion, radios, distances, bands, rules=_WITH_EXCLUSION)


def _rules_with_exclusion() -> tuple[str, ...]:
    def has_one(name: str) -> bool:
        return any(calculated(formulas.exclusion, _ANY_RADIO, [Pick(0.5)], rules=(name,)))

    return tuple(filter(has_one, RULE_SETS))


_WITH_EXCLUSION = _rules_with_exclusion()


def _doubt_rules(choices: Choices, cited: Cited) -> None:
    if cited.is_outdated:
        choices.lower(Sureness.UNSURE, "the edition that it cites is not built in")
    elif not cited.is_named:
        choices.lower(Sureness.IF_OTHERS_FIT, "it cites no rule that we know")


def limits(choices: Choices, measure: Measure) -> Iterator[Way]:
    figure, context = choices.figure, choices.context
    cited = context.cited(figure)
    _doubt_rules(choices, cited)
    is_power = measure in (Measure.POWER, Measure.NONE)
    bodies = context.bodies if is_power else ("head-trunk",)
    exposures = [exposure_of(tier, body, None) for tier in choices.tiers for body in bodies]
    distances = choices.distances((0.5, 20)) if is_power else ANY_DISTANCE
    rules, bands = cited.rules, choices.bands()
    if measure is Measure.NONE:
        rules, bands, distances = _WITH_EXCLUSION, ANY_BAND, [Pick(0.5)]
    formula = partial(formulas.limit, measure)
    yield from calculated(formula, _ANY_RADIO, distances, bands, exposures, rules)


def is_threshold(choices: Choices) -> bool:
    """A limit on power may be that of a radio service, unless it stands beside a separation."""
    figure, case = choices.figure, choices.case
    above = choices.context.text[max(0, figure.position - 300) : figure.position]
    is_introduced = case.of(Kind.DISTANCE) or re.search(labels.THRESHOLD, above, re.IGNORECASE)
    is_tabled = case.table and is_introduced and not figure.unit.db_per_decade
    return figure.says(labels.THRESHOLD) or bool(is_tabled and not figure.says("E?I?RP|output"))


def _limit(choices: Choices) -> Iterator[Way]:
    figure, measure = choices.figure, choices.figure.unit.measure
    if measure is Measure.NONE:
        choices.lower(Sureness.UNSURE, "it has no unit")
        if choices.case.of(Kind.RATIO, Kind.SUM, Kind.RESULT):
            yield simple(1, "the limit of a ratio or a sum")
    elif measure is Measure.POWER and not is_threshold(choices):
        choices.lower(Sureness.IF_OTHERS_FIT, "it may be the limit of another rule")
    if figure.held or figure.says(r"%|half"):
        choices.lower(Sureness.UNSURE, "it may be a share of a limit, or one of another rule")
    yield from limits(choices, measure)


def _safe_distance(choices: Choices) -> Iterator[Way]:
    radios = list(radios_for(choices, needs_gain=True, is_final=True))
    printed = [v for v in choices.own(Kind.LIMIT) if v.unit.measure in (Measure.DENSITY, Measure.E)]
    for limit in printed:
        is_density = limit.unit.measure is Measure.DENSITY
        most = limit.value if is_density else formulas.density_of(limit.value, Measure.E)
        with_limit = [Pick(p.value, (*p.used, limit), p.note) for p in radios]
        formula = partial(formulas.safe_distance, most)
        yield from calculated(formula, with_limit, exposures=_surroundings(choices))
    known, context = (choices.sureness, choices.doubt), choices.context
    bands, cited = choices.bands(), context.cited(choices.figure)
    if printed:
        choices.sureness, choices.doubt = known
    else:
        _doubt_rules(choices, cited)
    exposures = [
        exposure_of(tier, "head-trunk", reflection)
        for tier, reflection in product(choices.tiers, context.reflections)
    ]
    formula = partial(formulas.safe_distance, None)
    yield from calculated(formula, radios, ANY_DISTANCE, bands, exposures, cited.rules)


def _ratios(choices: Choices) -> Iterator[Way]:
    """Of the printed figures, and of ours in place of one that does not fit."""
    printed, expected = choices.own(Kind.LIMIT), choices.context.expected
    results = choices.own(*EXPOSURES, Kind.COMPARED)
    for value in results + ([] if choices.own(Kind.COMPARED) else choices.own(*POWERS)):
        measure = value.unit.measure
        own = [limit for limit in printed if limit.unit.measure is measure]
        bottoms = [simple(x, "", v) for v in own for x in (v.value, *expected.get(v, ()))]
        if not own and value.kind in (Kind.DENSITY, Kind.FIELD, Kind.EXCLUSION):
            bottoms = list(limits(choices, measure))
        for top, bottom in product((value.value, *expected.get(value, ())), bottoms):
            if top > 0 and bottom.value > 0:
                ends = (four_digits(value.unit.from_base(x)) for x in (top, bottom.value))
                text = "the value over its limit" if value.unit.db_per_decade else " / ".join(ends)
                if measure in (Measure.E, Measure.H):
                    yield simple((top / bottom.value) ** 2, f"({text})²", value, *bottom.used)
                yield simple(top / bottom.value, text, value, *bottom.used)
    if not choices.case.table:
        choices.lower(Sureness.UNSURE, "its value and limit could not be told")
    elif any(value in expected for value in (*results, *printed)):
        choices.lower(Sureness.UNSURE, "its value or its limit does not fit either")
    elif not (printed and results) or choices.figure.says("estimat|SAR|term"):
        choices.lower(Sureness.IF_OTHERS_FIT, "its value and limit could not be told")


def _margin(choices: Choices) -> Iterator[Way]:
    if any(
        v not in choices.context.derived for v in choices.own(*EXPOSURES, Kind.COMPARED, Kind.LIMIT)
    ):
        choices.lower(Sureness.UNSURE, "its value or its limit was not checked")
    for way in _ratios(choices) if choices.case.table else ():
        for ratio in (1 / way.value, way.value) if way.value > 0 else ():
            yield simple(ratio, f"the margin of {way.ours.working()}", *way.used)


def _result(choices: Choices) -> Iterator[Way]:
    choices.lower(Sureness.IF_OTHERS_FIT, "it does not say what it is")
    if choices.context.says(r"447498|exclusion"):
        yield from _exclusion(choices)
    yield from _ratios(choices)
    for way in _density(choices) if choices.figure.says("densit|MPE") else ():
        yield Way(Ours(way.value / formulas.W_PER_M2, way.ours.working), way.used, way.note)


def _most_gain(choices: Choices) -> Iterator[Way]:
    choices.lower(Sureness.UNSURE, "a cap of the radio service may set it")
    powers = [
        Pick(p.value | {"gains_dbi": (0.0,)}, p.used) for p in radios_for(choices, False, False)
    ]
    for limit in choices.own(Kind.LIMIT):
        for way in calculated(formulas.density, powers, choices.distances((20,), _NEAR_CM)):
            if limit.unit.measure is Measure.DENSITY and math.isfinite(way.value) and way.value:
                text = "the gain at which the density reaches the limit"
                yield simple(limit.value / way.value, text, *way.used, limit)


_BY_KIND: dict[Kind, Callable[[Choices], Iterator[Way]]] = dict.fromkeys(POWERS, _power) | {
    Kind.GAIN: _gain,
    Kind.DENSITY: _density,
    Kind.FIELD: _density,
    Kind.EXCLUSION: _exclusion,
    Kind.LIMIT: _limit,
    Kind.SAFE_DISTANCE: _safe_distance,
    Kind.RATIO: _ratios,
    Kind.MARGIN: _margin,
    Kind.RESULT: _result,
    Kind.MOST_GAIN: _most_gain,
}
