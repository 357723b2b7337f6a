"""The flat 1 mW limit that several exemptions share."""

from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Mark, Outcome

LIMIT_MW = 1.0


def one_milliwatt(emission: Emission, with_eirp: bool, marks: tuple[Mark, ...] = ()) -> Outcome:
    """The available power, or `with_eirp` the greater of that and the EIRP, against 1 mW."""
    power_mw = max(emission.available_mw, emission.eirp_mw if with_eirp else 0)
    symbol = "P" if with_eirp else "P_{avail}"
    return Outcome(emission.band.low_mhz, symbol, power_mw, LIMIT_MW, "mW", marks)
