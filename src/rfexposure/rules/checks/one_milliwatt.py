"""The flat 1 mW limit that several exemptions share."""

from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Mark, Outcome
from rfexposure.rules.core.working import Curve, Line, Step, Working, greater_power

LIMIT_MW = 1.0


def one_milliwatt(
    emission: Emission, span_mhz: tuple[float, float], with_eirp: bool, marks: tuple[Mark, ...] = ()
) -> Outcome:
    """The available power, or `with_eirp` the greater of that and the EIRP, against 1 mW."""
    power_mw = max(emission.available_mw, emission.eirp_mw if with_eirp else 0)
    frequency = emission.band.low_mhz

    def working() -> Working:
        steps = [Step("threshold", "P_{lim}", "", f"{LIMIT_MW:g} mW")]
        if with_eirp:
            steps.append(greater_power(emission.available_mw, "EIRP", emission.eirp_mw))
        line = Line("threshold", lambda _: LIMIT_MW)
        curve = Curve("frequency", "power", "mW", span_mhz, (line,), frequency, power_mw)
        return Working(tuple(steps), (curve,))

    symbol = "P" if with_eirp else "P_{avail}"
    return Outcome(frequency, symbol, power_mw, LIMIT_MW, "mW", working, marks)
