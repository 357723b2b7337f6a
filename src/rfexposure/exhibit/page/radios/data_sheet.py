"""What a transmitter declares in its data sheet's terms, for the note that works each of them."""

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from rfexposure.assessment.power_steps import array_step
from rfexposure.assessment.results import Emitter
from rfexposure.device.groups import outside
from rfexposure.device.model.gain import array_of
from rfexposure.device.resolved import Sender
from rfexposure.exhibit.page.declared import Named
from rfexposure.quantities.named_duty import NamedDuty
from rfexposure.rules.core.working import Step

K = TypeVar("K", bound=Hashable)
Stated = tuple[tuple[K, list[str]], ...]
"""Each value, and the modes that have it unless all do."""


@dataclass(frozen=True)
class Array:
    gains_dbi: tuple[float, ...]
    mimo: str
    streams: int
    kind: str | None
    gain_dbi: float | None
    step: Step | None = field(compare=False)


@dataclass(frozen=True)
class DataSheet:
    arrays: Stated[Array]
    duties: Stated[NamedDuty]
    densities: Stated[tuple[float, float, float]]
    """In mW/MHz; the megahertz that it counts over; and the EIRP in mW."""
    back_offs: Stated[tuple[str | None, float]]
    """A position, and the dB."""


def data_sheet(modes: Sequence[Emitter], printed: Collection[Named]) -> DataSheet:
    """A directional gain is worked only for the modes that a table prints."""
    positions = dict.fromkeys(mode.source.position for mode in modes)
    return DataSheet(
        _stated([m for m in modes if (m.source.transmitter, m.source.mode) in printed], _arrays),
        _stated(modes, lambda mode: mode.source.duty_names),
        _stated(modes, _densities),
        tuple(
            each
            for position in positions
            for each in _stated([m for m in modes if m.source.position == position], _back_offs)
        ),
    )


def _stated(modes: Sequence[Emitter], values: Callable[[Emitter], Iterable[K]]) -> Stated[K]:
    having: dict[K, set[str | None]] = {}
    for mode in modes:
        for value in values(mode):
            having.setdefault(value, set()).add(mode.source.mode)
    sources = list({mode.source.mode: mode.source for mode in modes}.values())

    def names(own: set[str | None]) -> list[str]:
        others = frozenset(source.mode for source in sources) - own
        return outside([Sender(sources[0].transmitter, "", others)], sources) if others else []

    return tuple((value, names(own)) for value, own in having.items())


def _arrays(mode: Emitter) -> Iterable[Array]:
    radio = mode.source.radio
    if (kind := array_of(radio)) or radio.gains_dbi[1:]:
        step = array_step(mode.power) if kind else None
        yield Array(
            radio.gains_dbi, radio.mimo, radio.streams or 1, kind, mode.power.gain_dbi, step
        )


def _densities(mode: Emitter) -> Iterable[tuple[float, float, float]]:
    if density := mode.power.density:
        yield *density, density[0] * density[1]


def _back_offs(mode: Emitter) -> Iterable[tuple[str | None, float]]:
    if db := mode.source.radio.back_off_db:
        yield mode.source.position, db
