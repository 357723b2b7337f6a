"""A market as a rule set: its routes in order, each with its source."""

import math
from dataclasses import replace
from functools import partial

from rfexposure.rules.checks import working as shared
from rfexposure.rules.checks.dish import GREATER_EFFICIENCY
from rfexposure.rules.checks.measured_field import DENSITY_ALONE, HEATING_FROM_MHZ, unless_belied
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import (
    Caution,
    Choice,
    Inapplicable,
    Method,
    Outcome,
    RuleSet,
    Sum,
    Unconfirmed,
)
from rfexposure.rules.core.terms import nerve_term
from rfexposure.rules.icnirp import routes, working
from rfexposure.rules.icnirp.market import Market

UNSQUARED = Unconfirmed(
    "stimulation-sum",
    "the market's rule on exposure to several frequencies",
    "ratios to the levels against stimulation add unsquared",
)
NO_WORKERS = Caution(
    "tier-not-built-in",
    "no levels for workers are built in, so those for the general public were used",
    is_printed=True,
)
_NERVES = (
    "is at or below 10 MHz, so stimulation must be shown by measured fields [type it under "
    "measured: e_field and h_field]"
)


def _methods(market: Market) -> list[Method]:
    name, public = market.regulator.id, market.tiers["general"]
    methods = [
        Method(
            f"{name}-measured-sar",
            "Measured SAR",
            public.source,
            "measurement",
            partial(routes.sar, market=market),
            partial(working.sar, market=market),
        ),
        Method(
            f"{name}-measured-field",
            "Measured fields",
            public.source,
            "measurement",
            partial(routes.fields, market=market),
            partial(shared.measured_field, levels=market.levels),
        ),
    ]
    if exclusion := market.exclusion:
        low_power = Method(
            f"{name}-low-power",
            "Low-power exclusion",
            exclusion.table.citation,
            "exemption",
            partial(routes.low_power, exclusion=exclusion),
            partial(working.low_power, exclusion=exclusion),
        )
        methods.append(unless_belied(low_power, market.levels))
    methods.append(
        Method(
            f"{name}-field",
            "Calculated field",
            market.method_source,
            "density",
            partial(routes.field, market=market),
            partial(working.field, market=market),
            shows_fields=True,
        )
    )
    if public.limits_peak:
        methods.append(
            Method(
                f"{name}-peak",
                "Peak of the pulses",
                public.source,
                "ceiling",
                partial(routes.peak, market=market),
                partial(working.peak, market=market),
            )
        )
    return methods if "occupational" in market.tiers else list(map(_for_the_public, methods))


def _for_the_public(method: Method) -> Method:
    def as_public(emission: Emission) -> Emission:
        if emission.exposure.population == "general":
            return emission
        return replace(
            emission, exposure=emission.exposure.model_copy(update={"population": "general"})
        )

    def decide(emission: Emission) -> Outcome | Inapplicable:
        outcome = method.decide(public := as_public(emission))
        return (
            outcome if public is emission else replace(outcome, marks=(*outcome.marks, NO_WORKERS))
        )

    return replace(
        method, decide=decide, explain=lambda e, outcome: method.explain(as_public(e), outcome)
    )


def rule_set(market: Market) -> RuleSet:
    name, source, exclusion = market.regulator.id, market.method_source, market.exclusion
    of_exclusion = (
        {mark: 0 for marks in exclusion.marks.values() for mark in marks} if exclusion else {}
    )
    return RuleSet(
        id=name,
        regulator=market.regulator,
        title=market.title,
        methods=tuple(_methods(market)),
        sums=(
            Sum(
                f"{name}-sum",
                "Sum of exposure ratios",
                source,
                partial(routes.sum_term, name=name),
                from_mhz=HEATING_FROM_MHZ,
            ),
            Sum(
                f"{name}-stimulation-sum",
                "Stimulation sum",
                source,
                nerve_term,
                is_for_nerves=True,
                marks=(UNSQUARED,),
            ),
        ),
        evaluation=partial(routes.evaluation, market=market),
        unconfirmed=(
            *market.unconfirmed,
            *(mark for mark in of_exclusion if isinstance(mark, Unconfirmed)),
            routes.QUARTER_WAVE,
            UNSQUARED,
        ),
        confirmed=market.confirmed,
        choices=(
            routes.ONE_GRAM,
            routes.BOTH_FIELDS,
            *([routes.GREATER_POWER] if exclusion else []),
            *(mark for mark in of_exclusion if isinstance(mark, Choice)),
            *([DENSITY_ALONE] if market.density_above_mhz < math.inf else []),
            routes.SMALLEST_TERM,
            GREATER_EFFICIENCY,
        ),
        averaging_s=market.averaging_s,
        nerve_evaluation=_NERVES,
        levels=market.levels,
    )
