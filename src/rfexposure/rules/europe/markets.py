"""Article 3.1(a) of the Radio Equipment Directive, and its counterpart in the United Kingdom.

The levels were compared with laws that adopt them: Spain's Royal Decrees 1066/2001 and 299/2016,
and SI 2016/588. No EN standard could be read, so each is cited by its number alone; the levels of
EN 62479, 4.2 were seen quoted in a lab's report.
"""

from rfexposure.rules.core.records import Regulator, RuleSet
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.core.tables import Law, Row, field_row
from rfexposure.rules.icnirp import levels
from rfexposure.rules.icnirp.market import Exclusion, Market, Tier
from rfexposure.rules.icnirp.rule_set import rule_set

_RECOMMENDATION = "Recommendation 1999/519/EC"
_STANDARDS = r"EN ?(?:IEC ?)?(?:62311|62479|62232|50385|5066[35]|30[0-3] ?\d{3})|2014/53"
_UK_STANDARDS = r"\bUKCA\b|2017\W(?:No\. ?)?1206|Radio Equipment Regulations? 2017"
_CITED_AS = r"\bEU\b|(?:EN|IEC) ?(?:62311|62479|62232|50385|5066[35])|1999/519|ICNIRP"
_MICROTESLA_PER_A_PER_M = 1.2566


def _workers(low_mhz: float, high_mhz: float, e: Law, b: Law, minutes: str = "6", **s: str) -> Row:
    """The law gives B in µT."""
    h = Law(f"{float(b.coefficient) / _MICROTESLA_PER_A_PER_M:.5g}", b.exponent)
    return field_row(low_mhz, high_mhz, "occupational", minutes, e=e, h=h, **s)


_WORKERS = (
    _workers(0.003, 10, Law("170"), Law("100"), levels.STIMULATION),
    _workers(0.1, 1, Law("610"), Law("2", -1)),
    _workers(1, 10, Law("610", -1), Law("2", -1)),
    _workers(10, 400, Law("61"), Law("0.2")),
    _workers(400, 2000, Law("3", 0.5), Law("0.01", 0.5)),
    _workers(2000, 6000, Law("140"), Law("0.45")),
    _workers(6000, 10_000, Law("140"), Law("0.45"), s="50"),
    _workers(10_000, 300_000, Law("140"), Law("0.45"), levels.SHORTER, s="50"),
)
_PUBLIC = levels.public_1998(_RECOMMENDATION)
_EXCLUSION = Exclusion(
    levels.en_62479(("general", "occupational"), 300_000), {"general": (), "occupational": ()}
)


def _market(regulator: Regulator, requirement: str, for_workers: str) -> RuleSet:
    note = f"H is the magnetic flux density of that table, in µT, over {_MICROTESLA_PER_A_PER_M}."
    workers = levels.table(for_workers, "action levels for workers", _WORKERS, note)
    return rule_set(
        Market(
            regulator,
            f"{requirement}, by EN 62479 and EN IEC 62311",
            "EN IEC 62311",
            ReferenceLevels((_PUBLIC, workers), levels.W_PER_M2),
            {
                "general": Tier(_RECOMMENDATION, 10_000, True, levels.HEATING_IN_SUMS_1998),
                "occupational": Tier(for_workers, 6000),
            },
            _EXCLUSION,
            averaging_s=levels.averaging_s,
            density_above_mhz=10_000,
            confirmed=("en-62479-levels",),
        )
    )


EU = _market(
    Regulator("eu", "EU", 3, paper="a4", cited_as=_CITED_AS, standards=_STANDARDS),
    "Directive 2014/53/EU, Article 3.1(a)",
    "Directive 2013/35/EU",
)
UK = _market(
    Regulator(
        "uk", "UK", 4, paper="a4", cited_as=r"\bUK(?:CA)?\b|2017/1206", standards=_UK_STANDARDS
    ),
    "SI 2017/1206, regulation 6(1)(a)",
    "SI 2016/588",
)
