"""The FCC's two rule sets: their routes in order, each with its clause."""

from functools import partial

from rfexposure.rules.checks import working
from rfexposure.rules.checks.far_field import DENSITY_CHOICES
from rfexposure.rules.checks.measured_field import DENSITY_ALONE, H_ALONE, unless_belied
from rfexposure.rules.checks.service_caps import CAP_CHOICES, service_cap
from rfexposure.rules.core.records import Method, RuleSet, Sum
from rfexposure.rules.fcc import charger, exemptions, exemptions_working, measured, v06, v06_working
from rfexposure.rules.fcc.limits import LEVELS, WIFI_6E_IS_MEASURED, mpe
from rfexposure.rules.fcc.regulator import REGULATOR

_RULE, _KDB = "47 CFR 1.1307(b)(3)", "KDB 447498 D01 v06"
_UNCONFIRMED = (measured.PORTABLE_FIELDS, measured.WIFI_6E_PAIR)
_CHOICES = (
    *DENSITY_CHOICES,
    H_ALONE,
    DENSITY_ALONE,
    WIFI_6E_IS_MEASURED,
    measured.FIELD_IN_SUM,
    *CAP_CHOICES,
)

_MEASURED = (
    Method(
        "fcc-measured-sar",
        "Measured SAR",
        "47 CFR 1.1310(b), (c)",
        "measurement",
        measured.sar,
        lambda emission, outcome: working.measured_sar(
            emission, outcome, "47 CFR 1.1310(b) and (c)", measured.sar_up_to_mhz(emission)
        ),
    ),
    Method(
        "fcc-measured-field",
        "Measured fields",
        measured.FIELD_CLAUSE,
        "measurement",
        measured.fields,
        partial(working.measured_field, levels=LEVELS),
    ),
)
_ONE_MW = Method(
    "fcc-1mw",
    "1 mW exemption",
    f"{_RULE}(i)(A)",
    "exemption",
    exemptions.blanket,
    partial(working.one_milliwatt, span_mhz=exemptions.ONE_MW_SPAN_MHZ),
    needs_eirp=False,
)
_SAR_BASED = Method(
    "fcc-sar-based",
    "SAR-based exemption",
    f"{_RULE}(i)(B)",
    "exemption",
    exemptions.sar_based,
    exemptions_working.sar_based,
    radiated="ERP",
)
_MPE_BASED = Method(
    "fcc-mpe-based",
    "MPE-based exemption",
    f"{_RULE}(i)(C)",
    "exemption",
    exemptions.mpe_based,
    exemptions_working.mpe_based,
)
_EXCLUSION = Method(
    "fcc-v06-sar",
    "SAR test exclusion",
    f"{_KDB}, 4.3.1",
    "exemption",
    v06.sar_exclusion,
    v06_working.sar_exclusion,
    needs_eirp=False,
)
_MPE = Method(
    "fcc-mpe",
    "Calculated power density",
    "47 CFR 1.1310(e)(1)",
    "density",
    mpe,
    partial(working.power_density, levels=LEVELS),
)

FCC = RuleSet(
    id="fcc",
    regulator=REGULATOR,
    title="47 CFR 1.1307(b)(3) and 1.1310, with KDB 447498 D04",
    methods=(*_MEASURED, unless_belied(_ONE_MW, LEVELS), _SAR_BASED, _MPE_BASED, _MPE),
    sums=(
        Sum(
            "fcc-1mw-sum",
            "1 mW exemption for several sources",
            f"{_RULE}(ii)(A)",
            exemptions.one_mw_term,
            exemptions.one_mw_total,
            is_shortcut=True,
        ),
        Sum("fcc-sum", "Sum of ratios", f"{_RULE}(ii)(B)", exemptions.sum_term),
    ),
    evaluation=measured.evaluation,
    unconfirmed=(exemptions.LIMB, *_UNCONFIRMED),
    choices=(exemptions.UNDER_5_MM, *_CHOICES),
    no_term_reasons={"fcc-1mw": "The 1 mW exemption gives no term in a sum."},
    service_cap=service_cap,
    charger_checklist=charger.checklist,
    alternative="fcc-v06",
    levels=LEVELS,
    cited_as=r"1\.1307 ?\(b\) ?\(3\)|\bD04\b|(?:SAR|MPE)[- ][Bb]ased|\b19-126\b",
)

FCC_V06 = RuleSet(
    id="fcc-v06",
    regulator=REGULATOR,
    title=f"47 CFR 1.1310, 2.1091 and 2.1093, with {_KDB}",
    methods=tuple(map(v06.not_for_implants, (*_MEASURED, unless_belied(_EXCLUSION, LEVELS), _MPE))),
    sums=(Sum("fcc-v06-sum", "Sum of SAR and MPE ratios", f"{_KDB}, 4.3.2 and 7.2", v06.sum_term),),
    evaluation=v06.evaluation,
    needs_gain=v06.needs_gain,
    levels=LEVELS,
    cited_as=r"447498 ?D01|\b[vV]0[56](?!r)|[Tt]est [Ee]xclusion [Tt]hreshold",
    unconfirmed=(v06.ESTIMATE, *_UNCONFIRMED),
    choices=(v06.BELOW_100_MHZ, *_CHOICES),
    service_cap=service_cap,
    charger_checklist=charger.checklist,
)
