"""The reference levels of RSS-102, as Issue 5 prints them in Tables 4 and 6."""

from rfexposure.quantities.band import Band
from rfexposure.rules.core.reference_levels import DensityUnit
from rfexposure.rules.core.tables import Law, Row, Table, field_row

DENSITY_UNIT = DensityUnit("W/m²", 1)

_NERVES = "instantaneous *"
_SHORTER_MINUTES = Law("616000", -1.2)
_SHORTER = _SHORTER_MINUTES.text()


def averaging_s(band: Band) -> float:
    """The reference period at the top of a band. It falls below 6 minutes from 15 GHz."""
    return 60 * min(6, _SHORTER_MINUTES(band.high_mhz))


def _public(low_mhz: float, high_mhz: float, minutes: str = "6", **laws: Law | str) -> Row:
    return field_row(low_mhz, high_mhz, "general", minutes, **laws)


def _controlled(low_mhz: float, high_mhz: float, minutes: str = "6", **laws: Law | str) -> Row:
    return field_row(low_mhz, high_mhz, "occupational", minutes, **laws)


_PUBLIC = (
    _public(0.003, 10, _NERVES, e="83", h="90"),
    _public(0.1, 10, h=Law("0.73", -1)),
    _public(1.1, 10, e=Law("87", -0.5)),
    _public(10, 20, e="27.46", h="0.0728", s="2"),
    _public(20, 48, e=Law("58.07", -0.25), h=Law("0.1540", -0.25), s=Law("8.944", -0.5)),
    _public(48, 300, e="22.06", h="0.05852", s="1.291"),
    _public(300, 6000, e=Law("3.142", 0.3417), h=Law("0.008335", 0.3417), s=Law("0.02619", 0.6834)),
    _public(6000, 15_000, e="61.4", h="0.163", s="10"),
    _public(15_000, 150_000, _SHORTER, e="61.4", h="0.163", s="10"),
    _public(
        150_000, 300_000, _SHORTER, e=Law("0.158", 0.5), h=Law("4.21e-4", 0.5), s=Law("6.67e-5", 1)
    ),
)
_CONTROLLED = (
    _controlled(0.003, 10, _NERVES, e="170", h="180"),
    _controlled(0.1, 10, h=Law("1.6", -1)),
    _controlled(1.29, 10, e=Law("193", -0.5)),
    _controlled(10, 20, e="61.4", h="0.163", s="10"),
    _controlled(20, 48, e=Law("129.8", -0.25), h=Law("0.3444", -0.25), s=Law("44.72", -0.5)),
    _controlled(48, 100, e="49.33", h="0.1309", s="6.455"),
    _controlled(100, 6000, e=Law("15.60", 0.25), h=Law("0.04138", 0.25), s=Law("0.6455", 0.5)),
    _controlled(6000, 15_000, e="137", h="0.364", s="50"),
    _controlled(15_000, 150_000, _SHORTER, e="137", h="0.364", s="50"),
    _controlled(
        150_000, 300_000, _SHORTER, e=Law("0.354", 0.5), h=Law("9.40e-4", 0.5), s=Law("3.33e-4", 1)
    ),
)


def reference_tables(public_citation: str, controlled_citation: str) -> tuple[Table, Table]:
    def table(citation: str, title: str, rows: tuple[Row, ...]) -> Table:
        columns = {"E": "E (V/m)", "H": "H (A/m)", "S": "S (W/m²)"}
        notes = ("f in MHz; fields are rms values. * Limits against nerve stimulation.",)
        return Table(citation, title, columns, rows, ("Reference period (min)",), notes=notes)

    return (
        table(public_citation, "reference levels for the general public", _PUBLIC),
        table(controlled_citation, "reference levels for controlled use", _CONTROLLED),
    )
