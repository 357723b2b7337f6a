"""New Zealand: NZS 2772.1, which is based on ICNIRP 1998. Only its public tier is built in."""

from rfexposure.rules.core.records import Choice, Regulator, Unconfirmed
from rfexposure.rules.core.reference_levels import ReferenceLevels
from rfexposure.rules.icnirp import levels
from rfexposure.rules.icnirp.market import Exclusion, Market, Tier
from rfexposure.rules.icnirp.rule_set import rule_set

_SOURCE = "NZS 2772.1"
LEVELS = Unconfirmed(
    "nz-reference-levels", _SOURCE, "the reference levels for the public are those of ICNIRP 1998"
)
LOW_POWER = Choice(
    "For New Zealand, a portable transmitter up to 10 GHz is excluded by the public levels of EN "
    "62479, since so little power cannot reach the SAR limit."
)

NZ = rule_set(
    Market(
        Regulator(
            "nz",
            "New Zealand",
            6,
            paper="a4",
            cited_as=r"New Zealand|NZS ?2772",
            standards=r"NZS ?(?:4268|2772)",
        ),
        _SOURCE,
        _SOURCE,
        ReferenceLevels((levels.public_1998(_SOURCE),), levels.W_PER_M2, lambda _: (LEVELS,)),
        {"general": Tier(_SOURCE, 10_000, True, levels.HEATING_IN_SUMS_1998)},
        Exclusion(levels.en_62479(("general",), 10_000), {"general": (LOW_POWER,)}, True),
        unconfirmed=(LEVELS,),
        averaging_s=levels.averaging_s,
        density_above_mhz=10_000,
    )
)

RULE_SETS = (NZ,)
