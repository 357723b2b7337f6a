"""One way to reach a figure, and the trying of a formula on each choice of its inputs."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Any

from rfexposure.assessment.advice.slips import Inputs
from rfexposure.audit.checking.choices import ANY_BAND, Pick
from rfexposure.audit.checking.formulas import Formula, Ours
from rfexposure.audit.reading.values import Value
from rfexposure.device.model.blocks import Exposure
from rfexposure.device.model.radio import Radio
from rfexposure.device.resolved import Source

ANY_DISTANCE = [Pick(20.0)]
_RADIO = Radio.model_construct()


@dataclass(frozen=True)
class Way:
    ours: Ours
    used: tuple[Value, ...]
    note: str = ""
    inputs: Inputs | None = None
    formula: Formula | None = None
    leeway: float = 0
    """The share by which the rounding of a worked line's own numbers can move it."""

    @property
    def value(self) -> float:
        return self.ours.value


def simple(value: float, working: str, *used: Value) -> Way:
    return Way(Ours(value, working.__str__), used)


@cache
def exposure_of(tier: str, body: str, reflection: str | None) -> Exposure:
    keys: dict[str, Any] = {"population": tier, "body": body, "reflection": reflection}
    return Exposure.model_construct(separation=20.0, **keys)


def calculated(
    formula: Formula,
    radios: Iterable[Pick],
    distances: Sequence[Pick] = ANY_DISTANCE,
    bands: Sequence[Pick] = ANY_BAND,
    exposures: Sequence[Exposure] = (),
    rules: tuple[str, ...] = (),
) -> Iterator[Way]:
    for power in radios:
        radio = _RADIO.model_copy(update=power.value)
        for exposure, distance, band in product(
            exposures or [exposure_of("general", "head-trunk", None)], distances, bands
        ):
            picks = power, distance, band
            inputs = Inputs(Source("", None, band.value, distance.value, radio), exposure, rules)
            used = tuple(value for pick in picks for value in pick.used)
            note = "; ".join(pick.note for pick in picks if pick.note)
            with suppress(OverflowError):  # From a number that is no quantity, such as 9999 dB.
                yield from [Way(ours, used, note, inputs, formula) for ours in formula(inputs)]
