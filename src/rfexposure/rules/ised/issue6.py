"""RSS-102 Issue 6."""

from rfexposure.rules.core.emission import NERVES_UP_TO_MHZ
from rfexposure.rules.core.records import Method, Unconfirmed
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.ised import working
from rfexposure.rules.ised.edition import Edition, rule_set
from rfexposure.rules.ised.limits import DENSITY_UNIT, reference_tables
from rfexposure.rules.ised.nerve_stimulation import COIL_FORMULA, coil_exemption
from rfexposure.rules.ised.sar_exemption import SarTable

_TITLE = "RSS-102 Issue 6"

LEVELS = Unconfirmed(
    "ised-6-reference-levels",
    f"{_TITLE}, Tables 7 and 8",
    "the reference levels from 10 MHz are those of Issue 5",
)
LOW_LEVELS = Unconfirmed(
    "ised-6-levels-below-10mhz",
    f"{_TITLE}, Tables 5 and 6",
    "the reference levels under 10 MHz are those of Issue 5; one lab reports that they were "
    "reduced",
)
SAR_TABLE = Unconfirmed(
    "ised-6-sar-table",
    f"{_TITLE}, 6.3, Table 11",
    "the SAR exemption limits, other than the 2450 and 5800 MHz rows up to 25 mm",
)
BETWEEN_COLUMNS = Unconfirmed(
    "ised-6-distance-interpolation",
    f"{_TITLE}, 6.3",
    "the SAR exemption limit may be interpolated between distances",
)
CLAUSES = Unconfirmed(
    "ised-6-exemption-clauses",
    f"{_TITLE}, 6.5 and 6.6",
    "Issue 6 keeps the earlier 1 mW and EIRP exemptions, under the clause numbers that we cite",
)

TABLE_11 = SarTable(
    f"{_TITLE}, Table 11",
    {
        300: (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
        450: (32, 71, 87, 104, 124, 147, 175, 208, 248, 296),
        835: (21, 32, 41, 54, 72, 96, 129, 172, 228, 298),
        1900: (6, 10, 18, 33, 57, 92, 138, 194, 257, 323),
        2450: (3, 7, 16, 32, 56, 89, 128, 170, 209, 245),
        3500: (2, 6, 15, 29, 50, 72, 94, 114, 134, 158),
        5800: (1, 5, 13, 23, 32, 41, 54, 74, 102, 128),
    },
    cell_marks=lambda mhz, mm: () if mhz in (2450, 5800) and mm <= 25 else (SAR_TABLE,),
    between_columns=BETWEEN_COLUMNS,
)

ISED_6 = rule_set(
    Edition(
        id="ised-6",
        title=_TITLE,
        levels=ReferenceLevels(
            reference_tables(f"{_TITLE}, Tables 5 to 7", f"{_TITLE}, Tables 5, 6 and 8"),
            DENSITY_UNIT,
            lambda limit: (LOW_LEVELS if limit.row.high_mhz <= NERVES_UP_TO_MHZ else LEVELS,),
        ),
        levels_clause=f"{_TITLE}, Tables 5 to 8",
        sar_table=TABLE_11,
        sar_clause=f"{_TITLE}, 6.3",
        cited_as=r"102\W{0,3}[Ii]ssue ?6\b",
        ipd_clause=f"{_TITLE}, 6.5",
        eirp_clause=f"{_TITLE}, 6.6",
        above_6_ghz=(
            f", unless the absorbed power density exemption of {_TITLE}, 6.4, Table 12 clears it, "
            "which is not calculated here"
        ),
        for_nerves=", or by a coil within the exemption [type it under coil]",
        clause_marks=(CLAUSES,),
        own_methods=(
            Method(
                "ised-ns",
                "Nerve stimulation exemption",
                f"{_TITLE}, 6.2",
                "exemption",
                coil_exemption,
                working.coil_exemption,
                needs_eirp=False,
            ),
        ),
        own_unconfirmed=(LEVELS, LOW_LEVELS, SAR_TABLE, BETWEEN_COLUMNS, CLAUSES, COIL_FORMULA),
    )
)
