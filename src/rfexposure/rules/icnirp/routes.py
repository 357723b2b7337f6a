"""The routes of a market that follows ICNIRP, and its heating sum."""

from dataclasses import replace

from rfexposure.quantities.units import wavelength_cm
from rfexposure.rules.checks import measured_sar
from rfexposure.rules.checks.far_field import power_density
from rfexposure.rules.checks.measured_field import heating_role, measured_field, readings_of
from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import (
    Choice,
    Inapplicable,
    Mark,
    Outcome,
    Outcomes,
    Term,
    Unconfirmed,
)
from rfexposure.rules.core.spread import Spread
from rfexposure.rules.core.tables import Limits
from rfexposure.rules.core.terms import binding_density, estimated_term, measured_or, smallest
from rfexposure.rules.icnirp.levels import FIELD_FROM_MHZ
from rfexposure.rules.icnirp.market import Exclusion, Market, column

SAR_LIMITS_W_PER_KG = {"general": (2.0, 4.0), "occupational": (10.0, 20.0)}
PEAK_FACTOR = 1000

ONE_GRAM = Choice("A SAR over 1 g stands for the one over 10 g, which is never the higher.")
BOTH_FIELDS = Choice(
    "Up to 10 MHz, a portable transmitter is cleared by measured electric and magnetic fields that "
    "are both within the reference levels."
)
GREATER_POWER = Choice(
    "The low-power level is held against the greater of the available power and the EIRP."
)
SMALLEST_TERM = Choice(
    "In the sum of exposure ratios, a transmitter that was not measured counts with the smallest "
    "ratio among the routes that apply to it."
)
QUARTER_WAVE = Unconfirmed(
    "field-from-quarter-wave",
    "EN IEC 62311 or AS/NZS 2772.2",
    "the far-field formula may be used from λ/4",
)


def sar(emission: Emission, market: Market) -> Outcome | Inapplicable:
    """Over 10 g."""
    tier, measured = market.tiers[emission.exposure.population], emission.measured
    given = [measured.sar_10g_w_per_kg, measured.sar_w_per_kg] if measured else []
    # For a limb both are over 10 g.
    value = max(list(filter(None, given))[: 2 if emission.is_limb else 1], default=None)
    top = f"{tier.sar_up_to_mhz / 1000:g} GHz"
    outcome = measured_sar.against(emission, value, SAR_LIMITS_W_PER_KG, tier.sar_up_to_mhz, top)
    if isinstance(outcome, Inapplicable):
        return outcome
    marks = (ONE_GRAM,) if is_one_gram(emission) else ()
    return replace(outcome, marks=outcome.marks + marks, clause=tier.source)


def is_one_gram(emission: Emission) -> bool:
    return not (emission.is_limb or (emission.measured and emission.measured.sar_10g_w_per_kg))


def fields(emission: Emission, market: Market) -> Outcome | Inapplicable:
    tier, is_low = (
        market.tiers[emission.exposure.population],
        emission.band.high_mhz <= NERVES_UP_TO_MHZ,
    )
    by_sar = sar(emission, market)
    has_sar = isinstance(by_sar, Outcome) and not by_sar.gap
    may_clear = is_low and emission.is_portable and not emission.is_implant and not has_sar
    role = "clears" if may_clear else heating_role(emission)
    outcome = measured_field(emission, market.levels, role, "EH", market.density_above_mhz)
    if isinstance(outcome, Inapplicable):
        return outcome
    if is_low and tier.heating_in_sums and outcome.heating_ratio is not None:
        ratios = (each.power_ratio for each in readings_of(emission, tier.heating_in_sums, False))
        outcome = replace(outcome, heating_ratio=max(ratios, default=outcome.heating_ratio))
    return replace(outcome, marks=outcome.marks + (BOTH_FIELDS,) * may_clear, clause=tier.source)


def exclusion_levels(emission: Emission, exclusion: Exclusion) -> Limits:
    tier = emission.exposure.population
    own = column(tier, emission.is_limb and emission.is_portable)
    return Limits([exclusion.table], own if own in exclusion.table.columns else tier)


def low_power(emission: Emission, exclusion: Exclusion) -> Outcome | Inapplicable:
    """At any distance."""
    if emission.is_implant:
        return Inapplicable("not for an implant")
    if exclusion.is_for_portables and not emission.is_portable:
        return Inapplicable("only under 20 cm")
    levels = exclusion_levels(emission, exclusion)
    if (level := levels.over(emission.band)) is None:
        low, high = levels.span
        is_below = emission.band.low_mhz < low
        return Inapplicable(
            f"only from {low:g} MHz" if is_below else f"only to {high / 1000:g} GHz"
        )
    marks: tuple[Mark, ...] = GREATER_POWER, *exclusion.marks[emission.exposure.population]
    power_mw = max(emission.available_mw, emission.eirp_mw)
    return Outcome(level.frequency_mhz, "P", power_mw, level.value, "mW", marks, tabled=(level,))


def quarter_wave_cm(emission: Emission) -> float:
    return wavelength_cm(emission.band.low_mhz) / 4


def field(emission: Emission, market: Market) -> Outcome | Inapplicable:
    """From 20 cm, from 10 MHz and from λ/4."""
    if emission.is_portable:
        return Inapplicable("only from 20 cm")
    if emission.band.low_mhz < FIELD_FROM_MHZ:
        return Inapplicable("only from 10 MHz")
    if emission.separation_cm < quarter_wave_cm(emission):
        return Inapplicable("the separation is inside λ/4")
    bare = power_density(emission, market.levels)
    if isinstance(bare, Inapplicable):
        return bare

    def spread() -> Spread:
        assert bare.spread
        floors = {tier: {"quarter_wave": quarter_wave_cm(emission)} for tier in market.tiers}
        for tier in (name for name, each in market.tiers.items() if each.limits_peak):
            exposure = emission.exposure.model_copy(update={"population": tier})
            at_peak = power_density(
                _per_thousand(replace(emission, exposure=exposure)), market.levels
            )
            floors[tier]["peak"] = getattr(at_peak, "min_distance_cm", 0)
        return replace(bare.spread(), floors_cm=floors)

    # Beyond a wavelength, no edition could put the boundary farther out.
    is_near = emission.separation_cm < 4 * quarter_wave_cm(emission)
    return replace(bare, marks=bare.marks + (QUARTER_WAVE,) * is_near, spread=spread)


def _per_thousand(emission: Emission) -> Emission:
    """As if its mean power were a thousandth of its peak."""
    factor = 1 / (PEAK_FACTOR * emission.duty_cycle)
    return replace(
        emission, available_mw=emission.available_mw * factor, eirp_mw=emission.eirp_mw * factor
    )


def peak(emission: Emission, market: Market) -> Outcome | Inapplicable:
    """Wherever the field is calculated, its peak is at most 1,000 times the level."""
    tier = market.tiers[emission.exposure.population]
    if not tier.limits_peak:
        return Inapplicable("for the general public only")
    if isinstance(mean := field(emission, market), Inapplicable):
        return mean
    return Outcome(
        mean.frequency_mhz,
        "S_{peak}",
        mean.value / emission.duty_cycle,
        PEAK_FACTOR * mean.limit,
        mean.unit,
        shows_heating=False,
        clause=tier.source,
        tabled=mean.tabled,
    )


def sum_term(emission: Emission, outcomes: Outcomes, name: str) -> Term | None:
    by_field, by_power = f"{name}-field", f"{name}-low-power"
    least = smallest(
        estimated_term(outcomes, m, marks=(SMALLEST_TERM,)) for m in (by_power, by_field)
    )
    return measured_or(outcomes, binding_density(emission, outcomes, by_field) or least)


def evaluation(emission: Emission, market: Market) -> str:
    band, both = emission.band, "measured fields [type it under measured: e_field and h_field]"
    tier = (
        emission.exposure.population if emission.exposure.population in market.tiers else "general"
    )
    a_sar = "a SAR evaluation [type it under measured: sar_10g]"
    has_sar_limit = band.within(measured_sar.SAR_SPAN_MHZ[0], market.tiers[tier].sar_up_to_mhz)
    if band.low_mhz < market.levels.limits("H", tier).span[0] and not market.levels.limits(
        "H", tier, True
    ).covers(band):
        return "an assessment by other means, since no level here covers its band"
    if emission.is_implant:
        return a_sar if has_sar_limit else "an assessment by other means, as an implant"
    if emission.is_portable and band.high_mhz <= NERVES_UP_TO_MHZ:
        return f"{a_sar} or {both} within the levels" if has_sar_limit else both
    if emission.is_portable and has_sar_limit:
        return a_sar
    if emission.answers_to_sar:
        return "two modes, one up to 6000 MHz and one above it, since no check spans 6 GHz"
    if band.low_mhz <= NERVES_UP_TO_MHZ or emission.is_near_field:
        return both
    return "a measured field or power density [type it under measured: e_field or power_density]"
