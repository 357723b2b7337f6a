"""RSS-102 Issue 5, for regenerating older exhibits."""

from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.ised.edition import Edition, rule_set
from rfexposure.rules.ised.limits import DENSITY_UNIT, reference_tables
from rfexposure.rules.ised.sar_exemption import SarTable

_TITLE = "RSS-102 Issue 5"

TABLE_1 = SarTable(
    f"{_TITLE}, Table 1",
    {
        300: (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
        450: (52, 70, 88, 106, 123, 141, 159, 177, 195, 213),
        835: (17, 30, 42, 55, 67, 80, 92, 105, 117, 130),
        1900: (7, 10, 18, 34, 60, 99, 153, 225, 316, 431),
        2450: (4, 7, 15, 30, 52, 83, 123, 173, 235, 309),
        3500: (2, 6, 16, 32, 55, 86, 124, 170, 225, 290),
        5800: (1, 6, 15, 27, 41, 56, 71, 85, 97, 106),
    },
)

ISED_5 = rule_set(
    Edition(
        id="ised-5",
        title=_TITLE,
        levels=ReferenceLevels(
            reference_tables(f"{_TITLE}, Table 4", f"{_TITLE}, Table 6"), DENSITY_UNIT
        ),
        levels_clause=f"{_TITLE}, Tables 4 and 6",
        sar_table=TABLE_1,
        sar_clause=f"{_TITLE}, 2.5.1",
        ipd_clause="ISED Notice 2021-DRS0005",
        eirp_clause=f"{_TITLE}, 2.5.2",
        cited_as=r"102\W{0,3}[Ii]ssue ?5\b|102.{0,30}\b2\.5\b|2\.5\.[12]\W+Exemption",
        superseded=(
            f"{_TITLE} is superseded: new filings have needed Issue 6 since 2024-12-15. "
            "Use ised-5 only to regenerate an older exhibit"
        ),
    )
)
