"""Tables of reference levels, and those of ICNIRP 1998 for the public."""

from dataclasses import replace

from rfexposure.quantities.band import Band
from rfexposure.rules.core.reference_levels import DensityUnit, ReferenceLevels
from rfexposure.rules.core.tables import Law, PlaneWave, Row, Table, field_row
from rfexposure.rules.icnirp.market import column

W_PER_M2 = DensityUnit("W/m²", 1)
STIMULATION = "instantaneous *"
SHORTER = "68/F^{1.05}"
FIELD_FROM_MHZ = 10.0
_COLUMNS = {"E": "E (V/m)", "H": "H (A/m)", "S": "S (W/m²)"}

PUBLIC_1998 = (
    field_row(0.003, 10, "general", STIMULATION, e="87", h="5"),
    field_row(0.003, 0.15, "general", "6, from 100 kHz", e="87", h="5"),
    field_row(0.15, 1, "general", "6", e="87", h=Law("0.73", -1)),
    field_row(1, 10, "general", "6", e=Law("87", -0.5), h=Law("0.73", -1)),
    field_row(10, 400, "general", "6", e="28", h="0.073", s="2"),
    field_row(
        400, 2000, "general", "6", e=Law("1.375", 0.5), h=Law("0.0037", 0.5), s=Law("1", 1, 200)
    ),
    field_row(2000, 10_000, "general", "6", e="61", h="0.16", s="10"),
    field_row(10_000, 300_000, "general", SHORTER, e="61", h="0.16", s="10"),
)


def averaging_s(band: Band) -> float:
    """At the top of a band. It falls below 6 minutes from 10 GHz."""
    return 60 * min(6, float(68 / (band.high_mhz / 1000) ** 1.05))


def table(citation: str, title: str, rows: tuple[Row, ...], *notes: str) -> Table:
    """From 10 MHz, a row with no S gets the lower plane wave of its E and H."""

    def with_density(row: Row) -> Row:
        if row.low_mhz < FIELD_FROM_MHZ or "S" in row.laws:
            return row
        return replace(row, laws={**row.laws, "S": PlaneWave(e=row.laws["E"], h=row.laws["H"])})

    in_ghz = " and F in GHz" * any(SHORTER in row.remarks for row in rows)
    notes = (f"f in MHz{in_ghz}; fields are rms values. * Against stimulation.", *notes)
    filled = tuple(map(with_density, rows))
    return Table(citation, title, _COLUMNS, filled, ("Averaging time (min)",), notes=notes)


def public_1998(citation: str) -> Table:
    note = "In a sum, heating is held against 87/f^{0.5} V/m and 0.73/f A/m from 0.1 to 10 MHz."
    return table(citation, "reference levels for the general public", PUBLIC_1998, note)


# Below 1 MHz the table has the lower level of heating and of stimulation. Their sums part them.
_HEATING_1998 = field_row(0.1, 10, "general", "6", e=Law("87", -0.5), h=Law("0.73", -1))
HEATING_IN_SUMS_1998 = ReferenceLevels([table("", "", (_HEATING_1998,))], W_PER_M2)


_LOW_POWER_MW = {"general": ("Public", "20", "40"), "occupational": ("Workers", "100", "200")}


def en_62479(tiers: tuple[str, ...], up_to_mhz: float) -> Table:
    """Clause 4.2."""
    heads, laws = {}, {}
    for tier in tiers:
        who, *levels_mw = _LOW_POWER_MW[tier]
        for is_limb, level_mw in zip((False, True), levels_mw, strict=True):
            heads[column(tier, is_limb)] = f"{who}{', limb' * is_limb} (mW)"
            laws[column(tier, is_limb)] = Law(level_mw)
    return Table("EN 62479", "low-power exclusion levels", heads, (Row(10, up_to_mhz, laws),))
