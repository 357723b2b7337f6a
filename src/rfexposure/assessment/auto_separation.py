"""`separation: auto`: the least whole centimetre from 20 up at which everything passes."""

from rfexposure.assessment.judge import emitter_of, rule_on
from rfexposure.assessment.search import first_passing
from rfexposure.device.resolved import Device
from rfexposure.quantities.parsers import MOST_DISTANCE_CM
from rfexposure.quantities.units import MOBILE_FROM_CM


def auto_separation_cm(device: Device) -> float:
    """Where no distance passes everything, the least beyond which more distance mends nothing."""
    if all(source.separation_cm is not None for source in device.sources):
        return MOBILE_FROM_CM

    def failures(distance_cm: float) -> int:
        rulings = rule_on(
            device, [emitter_of(s, device.exposure, distance_cm) for s in device.sources]
        )
        parts = [part for ruling in rulings for part in ruling.findings + ruling.groups]
        return sum((not part.passed) + (part.verdict == "exceeds-limit") for part in parts)

    fewest = failures(MOST_DISTANCE_CM)
    low = high = int(MOBILE_FROM_CM)
    while failures(high) > fewest:
        low, high = high + 1, min(2 * high, MOST_DISTANCE_CM)
    return float(first_passing(lambda cm: failures(cm) <= fewest, range(low, high + 1)) or high)
