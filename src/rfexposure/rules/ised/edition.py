"""An edition of RSS-102 as a rule set: its routes in order, each with its clause."""

from dataclasses import dataclass
from functools import partial

from rfexposure.rules.checks import working as shared
from rfexposure.rules.checks.far_field import DENSITY_CHOICES
from rfexposure.rules.checks.measured_field import DENSITY_ALONE, unless_belied
from rfexposure.rules.checks.measured_sar import measured_sar
from rfexposure.rules.core.records import (
    Mark,
    Method,
    RuleSet,
    Sum,
    Unconfirmed,
)
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.core.tables import Limits, Table
from rfexposure.rules.core.terms import nerve_term
from rfexposure.rules.ised import rss102, working
from rfexposure.rules.ised import sar_exemption as sar
from rfexposure.rules.ised.limits import averaging_s
from rfexposure.rules.ised.nerve_stimulation import UNSQUARED
from rfexposure.rules.ised.regulator import REGULATOR

_NERVES = (
    "is at or below 10 MHz, so nerve stimulation must be shown by measured fields [type it under "
    "measured: e_field and h_field]"
)


@dataclass(frozen=True)
class Edition:
    id: str
    title: str
    levels: ReferenceLevels
    levels_clause: str
    sar_table: sar.SarTable
    sar_clause: str
    ipd_clause: str
    eirp_clause: str
    cited_as: str
    above_6_ghz: str = ""
    """What else may clear a portable transmitter there."""
    for_nerves: str = ""
    """What else may show nerve stimulation."""
    clause_marks: tuple[Mark, ...] = ()
    """For the two exemptions beyond SAR."""
    own_methods: tuple[Method, ...] = ()
    own_unconfirmed: tuple[Unconfirmed, ...] = ()
    superseded: str | None = None


def _methods(edition: Edition) -> tuple[Method, ...]:
    title, levels, marks = edition.title, edition.levels, edition.clause_marks
    eirp_table = Table(
        edition.eirp_clause,
        "exemption limits beyond 20 cm",
        {"EIRP": "Time-averaged EIRP (W)"},
        rss102.EIRP_ROWS,
        notes=("f in MHz.",),
    )
    eirp_limits = Limits([eirp_table], "EIRP")
    sar_exemption = Method(
        "ised-sar",
        "SAR exemption",
        edition.sar_clause,
        "exemption",
        partial(sar.sar_exemption, table=edition.sar_table),
        partial(working.sar_exemption, table=edition.sar_table),
    )
    return (
        Method(
            "ised-measured-sar",
            "Measured SAR",
            f"{title}, SAR limits",
            "measurement",
            measured_sar,
            partial(shared.measured_sar, citation=title),
        ),
        Method(
            "ised-measured-field",
            "Measured fields",
            edition.levels_clause,
            "measurement",
            partial(rss102.fields, levels=levels),
            partial(shared.measured_field, levels=levels),
        ),
        unless_belied(sar_exemption, levels),
        Method(
            "ised-ipd",
            "Power density exemption",
            edition.ipd_clause,
            "exemption",
            rss102.ipd_exemption,
            partial(shared.one_milliwatt, span_mhz=rss102.IPD_SPAN_MHZ),
            marks,
        ),
        Method(
            "ised-eirp",
            "EIRP exemption",
            edition.eirp_clause,
            "exemption",
            partial(rss102.eirp_exemption, limits=eirp_limits),
            partial(working.eirp_exemption, limits=eirp_limits),
            marks,
        ),
        Method(
            "ised-mpe",
            "Calculated power density",
            edition.levels_clause,
            "density",
            partial(rss102.mpe, levels=levels),
            partial(shared.power_density, levels=levels),
        ),
        *edition.own_methods,
    )


def rule_set(edition: Edition) -> RuleSet:
    title = edition.title
    nerves = Sum(
        "ised-ns-sum",
        "Nerve stimulation sum",
        title,
        nerve_term,
        is_for_nerves=True,
        marks=(UNSQUARED,),
    )
    return RuleSet(
        id=edition.id,
        regulator=REGULATOR,
        title=title,
        methods=_methods(edition),
        sums=(Sum("ised-ter", "Total exposure ratio", title, rss102.ter_term), nerves),
        evaluation=partial(rss102.evaluation, above_6_ghz=edition.above_6_ghz),
        unconfirmed=(
            *edition.own_unconfirmed,
            sar.CONTROLLED,
            sar.IMPLANT,
            rss102.SAR_TERM,
            UNSQUARED,
            rss102.SAME_CAPS,
        ),
        choices=(
            rss102.AT_20_CM,
            sar.ABOVE_LAST_ROW,
            sar.CONTROLLED_LIMB,
            rss102.MOBILE_TERM,
            *DENSITY_CHOICES,
            DENSITY_ALONE,
            rss102.US_CAPS,
        ),
        averaging_s=averaging_s,
        service_cap=rss102.service_cap,
        nerve_evaluation=_NERVES + edition.for_nerves,
        interpolates=edition.sar_table.between_columns is not None,
        superseded=edition.superseded,
        levels=edition.levels,
        cited_as=edition.cited_as,
    )
