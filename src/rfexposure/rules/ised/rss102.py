"""What the editions of RSS-102 share: the remaining checks, the total exposure ratio, the order."""

from dataclasses import dataclass, replace

from rfexposure.quantities.digits import figure
from rfexposure.quantities.units import MOBILE_FROM_CM
from rfexposure.rules.checks.far_field import PLANE_WAVE, power_density
from rfexposure.rules.checks.measured_field import heating_role, measured_field, unless_belied
from rfexposure.rules.checks.measured_sar import measured_sar
from rfexposure.rules.checks.one_milliwatt import one_milliwatt
from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ, SAR_UP_TO_MHZ, Emission
from rfexposure.rules.core.records import (
    Choice,
    Inapplicable,
    Mark,
    Method,
    Outcome,
    Outcomes,
    RuleSet,
    Sum,
    Term,
    Unconfirmed,
)
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.core.tables import Law, Limits, Row, Table
from rfexposure.rules.core.terms import estimated_term, measured_or, smallest
from rfexposure.rules.core.working import Curve, Line, Working
from rfexposure.rules.ised import sar_exemption as sar
from rfexposure.rules.ised.limits import REGULATOR, averaging_s
from rfexposure.rules.ised.nerve_stimulation import UNSQUARED, nerve_term

AT_20_CM = Choice("A separation of exactly 20 cm is treated under RSS-102 as one of over 20 cm.")
MOBILE_TERM = Choice(
    "In the total exposure ratio, a transmitter at 20 cm or more counts with the smaller of its "
    "power density ratio and its EIRP exemption ratio."
)
SAR_TERM = Unconfirmed(
    "ised-estimated-sar",
    "RSS-102 Issue 6, 7.1.8",
    "an exempt transmitter counts as 0.25 × P/limit, which is 0.4 W/kg at the limit",
)

_IPD_SPAN_MHZ = (SAR_UP_TO_MHZ, 30_000.0)
_EXEMPT_WEIGHTS = {"ised-sar": 0.25, "ised-ipd": 0.1}
_EIRP_ROWS = (
    Row(0.003, 20, {"EIRP": Law("1")}, is_open_above=True),
    Row(20, 48, {"EIRP": Law("4.49", -0.5)}, is_open_above=True),
    Row(48, 300, {"EIRP": Law("0.6")}, is_open_above=True),
    Row(300, 6000, {"EIRP": Law("0.0131", 0.6834)}, is_open_above=True),
    Row(6000, 300_000, {"EIRP": Law("5")}),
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
    above_6_ghz: str = ""
    """What else may clear a portable transmitter there."""
    clause_marks: tuple[Mark, ...] = ()
    """For the two exemptions beyond SAR."""
    own_methods: tuple[Method, ...] = ()
    own_unconfirmed: tuple[Unconfirmed, ...] = ()
    superseded: str | None = None


def _as_mobile(emission: Emission, outcome: Outcome | Inapplicable) -> Outcome | Inapplicable:
    if isinstance(outcome, Outcome) and emission.separation_cm == MOBILE_FROM_CM:
        return replace(outcome, marks=(*outcome.marks, AT_20_CM))
    return outcome


def ipd_exemption(emission: Emission) -> Outcome | Inapplicable:
    """Notice 2021-DRS0005; Issue 6, 6.5."""
    if not emission.is_portable:
        return Inapplicable("for portable devices only")
    if not emission.band.within(*_IPD_SPAN_MHZ):
        return Inapplicable("outside 6 to 30 GHz")
    return one_milliwatt(emission, _IPD_SPAN_MHZ, with_eirp=True)


def eirp_exemption(emission: Emission, limits: Limits) -> Outcome | Inapplicable:
    """Issue 5, 2.5.2; Issue 6, 6.6."""
    limit = limits.over(emission.band)
    if emission.is_portable or limit is None:
        return Inapplicable("for mobile and fixed devices only")
    f, eirp = limit.frequency_mhz, emission.eirp_mw

    def working() -> Working:
        line = Line("threshold", lambda f: 1000 * (limits.at(f) or 0) or None)
        span = min(1, emission.band.low_mhz), limits.span[1]
        curve = Curve("frequency", "EIRP", "mW", span, (line,), f, eirp, breaks=limits.breaks)
        step = limit.step("threshold", "EIRP_{lim}", f"{figure(1000 * limit.value)} mW", "W")
        return Working((step,), (curve,), (limit.cell,))

    return _as_mobile(emission, Outcome(f, "EIRP", eirp, 1000 * limit.value, "mW", working))


def mpe(emission: Emission, levels: ReferenceLevels) -> Outcome | Inapplicable:
    if emission.is_portable:
        return Inapplicable("for mobile and fixed devices only")
    return _as_mobile(emission, power_density(emission, levels))


def _ter_term(_: Emission, outcomes: Outcomes) -> Term | None:
    mobile = [estimated_term(outcomes, m, marks=(MOBILE_TERM,)) for m in ("ised-eirp", "ised-mpe")]
    exempt = [
        estimated_term(outcomes, method, weight, (SAR_TERM,) if method == "ised-sar" else ())
        for method, weight in _EXEMPT_WEIGHTS.items()
        if method in outcomes and outcomes[method].passed
    ]
    return measured_or(outcomes, smallest(mobile + exempt))


def _evaluation(emission: Emission, edition: Edition) -> str:
    if emission.answers_to_sar and emission.band.high_mhz > SAR_UP_TO_MHZ:
        return "two modes, one up to 6000 MHz and one above it, since no check spans 6 GHz"
    if emission.answers_to_sar and emission.band.low_mhz < 0.1:
        return "a ruling from ISED, since there is no SAR limit under 100 kHz to measure against"
    if emission.answers_to_sar:
        return "a SAR evaluation [type it under measured: sar]"
    if emission.is_implant:
        return "a ruling from ISED, since there is no SAR limit above 6 GHz to measure against"
    both_fields = "measured fields [type it under measured: e_field and h_field]"
    if emission.is_portable:
        density = "a measured power density [type it under measured: power_density]"
        return (both_fields if emission.is_near_field else density) + edition.above_6_ghz
    if emission.band.low_mhz <= NERVES_UP_TO_MHZ or emission.is_near_field:
        return both_fields
    return "a measured field or power density [type it under measured: e_field or power_density]"


def rule_set(edition: Edition) -> RuleSet:
    title, levels, marks = edition.title, edition.levels, edition.clause_marks
    eirp_table = Table(
        edition.eirp_clause,
        "exemption limits beyond 20 cm",
        {"EIRP": "Time-averaged EIRP (W)"},
        _EIRP_ROWS,
        notes=("f in MHz.",),
    )
    eirp_limits = Limits([eirp_table], "EIRP")
    methods = (
        Method(
            "ised-measured-sar",
            "Measured SAR",
            f"{title}, SAR limits",
            "measurement",
            lambda emission: measured_sar(emission, title),
        ),
        Method(
            "ised-measured-field",
            "Measured fields",
            edition.levels_clause,
            "measurement",
            lambda emission: measured_field(
                emission, levels, heating_role(emission), required="EH"
            ),
        ),
        unless_belied(
            Method(
                "ised-sar",
                "SAR exemption",
                edition.sar_clause,
                "exemption",
                lambda emission: sar.sar_exemption(emission, edition.sar_table),
            ),
            levels,
        ),
        Method(
            "ised-ipd",
            "Power density exemption",
            edition.ipd_clause,
            "exemption",
            ipd_exemption,
            marks,
        ),
        Method(
            "ised-eirp",
            "EIRP exemption",
            edition.eirp_clause,
            "exemption",
            lambda emission: eirp_exemption(emission, eirp_limits),
            marks,
        ),
        Method(
            "ised-mpe",
            "Calculated power density",
            edition.levels_clause,
            "density",
            lambda emission: mpe(emission, levels),
        ),
        *edition.own_methods,
    )
    return RuleSet(
        id=edition.id,
        regulator=REGULATOR,
        title=title,
        methods=methods,
        sums=(
            Sum("ised-ter", "Total exposure ratio", title, _ter_term),
            Sum(
                "ised-ns-sum",
                "Nerve stimulation sum",
                title,
                nerve_term,
                is_for_nerves=True,
                marks=(UNSQUARED,),
            ),
        ),
        evaluation=lambda emission: _evaluation(emission, edition),
        unconfirmed=(*edition.own_unconfirmed, sar.CONTROLLED, sar.IMPLANT, SAR_TERM, UNSQUARED),
        choices=(AT_20_CM, sar.ABOVE_LAST_ROW, sar.CONTROLLED_LIMB, MOBILE_TERM, PLANE_WAVE),
        averaging_s=averaging_s,
        needs_nerve_stimulation=True,
        interpolates=edition.sar_table.between_columns is not None,
        superseded=edition.superseded,
    )
