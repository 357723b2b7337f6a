"""ARPANSA RPS S-1, whose whole-body levels are those of ICNIRP 2020."""

from rfexposure.rules.core.records import Regulator, Unconfirmed
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.core.tables import Law, Row, Table, field_row
from rfexposure.rules.icnirp import levels
from rfexposure.rules.icnirp.market import Exclusion, Market, Tier
from rfexposure.rules.icnirp.rule_set import rule_set

_SOURCE = "ARPANSA RPS S-1"
LEVELS = Unconfirmed(
    "au-reference-levels", _SOURCE, "the reference levels are the whole-body ones of ICNIRP 2020"
)
LOW_POWER = Unconfirmed(
    "au-low-power-public",
    "ARPANSA's advisory note on mobile or portable equipment, Table 1",
    "the low-power levels for the public are 20 mW to 6 GHz, 8 mW to 30 GHz and 4 mW above",
)


def _below_30_mhz(tier: str, e_from_mhz: float, e: str, h: str) -> tuple[Row, ...]:
    """Lower down, the level of E against stimulation is the lower one."""
    fields = {"e": Law(e, -0.7), "h": Law(h, -1)}
    return (
        field_row(0.1, e_from_mhz, tier, "30", h=fields["h"]),
        field_row(e_from_mhz, 10, tier, "30", **fields),
        field_row(10, 30, tier, "30", **fields),
    )


_PUBLIC = (
    field_row(0.1, 10, "general", levels.STIMULATION, e="83", h="21"),
    *_below_30_mhz("general", 6.27, "300", "2.2"),
    field_row(30, 400, "general", "30", e="27.7", h="0.073", s="2"),
    field_row(400, 2000, "general", "30", s=Law("1", 1, 200)),
    field_row(2000, 300_000, "general", "30", s="10"),
)
_WORKERS = (
    field_row(0.1, 10, "occupational", levels.STIMULATION, e="170", h="80"),
    *_below_30_mhz("occupational", 6.943, "660", "4.9"),
    field_row(30, 400, "occupational", "30", e="61", h="0.16", s="10"),
    field_row(400, 2000, "occupational", "30", s=Law("1", 1, 40)),
    field_row(2000, 300_000, "occupational", "30", s="50"),
)


def _low_power(low_mhz: float, high_mhz: float, public_mw: str, workers_mw: str) -> Row:
    """A frequency on an edge belongs to the row below it."""
    laws = {"general": Law(public_mw), "occupational": Law(workers_mw)}
    return Row(low_mhz, high_mhz, laws, is_open_below=low_mhz > 1)


_EXCLUSION = Table(
    _SOURCE,
    "low-power exclusion levels, for any part of the body",
    {"general": "Public (mW)", "occupational": "Workers (mW)"},
    (
        _low_power(0.1, 6000, "20", "100"),
        _low_power(6000, 30_000, "8", "40"),
        _low_power(30_000, 300_000, "4", "20"),
    ),
)

AU = rule_set(
    Market(
        Regulator(
            "au",
            "Australia",
            5,
            paper="a4",
            cited_as=r"Australia|ARPANSA|RPS ?S-1",
            standards=r"AS/NZS ?(?:4268|2772)|ARPANSA|RPS ?S-1",
        ),
        _SOURCE,
        _SOURCE,
        ReferenceLevels(
            (
                levels.table(
                    _SOURCE, "whole-body reference levels for the general public", _PUBLIC
                ),
                levels.table(_SOURCE, "whole-body reference levels for workers", _WORKERS),
            ),
            levels.W_PER_M2,
            lambda _: (LEVELS,),
        ),
        dict.fromkeys(("general", "occupational"), Tier(_SOURCE, 6000)),
        Exclusion(_EXCLUSION, {"general": (LOW_POWER,), "occupational": ()}),
        (LEVELS,),
    )
)
