"""Which rows a long table prints, and how many each of them stands for."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Generic, TypeVar

from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.results import Emitter
from rfexposure.device.resolved import Source
from rfexposure.exhibit.page.declared import MOST_MODES, grouped
from rfexposure.quantities.band import Band
from rfexposure.quantities.cellular import bands_named_in

MOST_FAILING = 200
"""In one table. An exhibit with more is not for filing, and its PDF must still fit in memory."""
_POWERS = (
    "power.max_available_mw",
    "power.max_eirp_mw",
    "emission.available_mw",
    "emission.eirp_mw",
)
T = TypeVar("T")


@dataclass(frozen=True)
class Row(Generic[T]):
    item: T
    count: int = 1
    """It stands for this many rows, itself included."""


class Shortlist:
    """Up to 60 modes, and with `rows: all`, it keeps every row."""

    def __init__(self, assessment: Assessment) -> None:
        device = assessment.device
        count = len({source.name for source in device.sources})
        self.is_short = count > MOST_MODES and device.report.rows != "all"
        self._bands: dict[tuple[str, Band], str] = {}
        emitters = assessment.judged if self.is_short else ()
        for modes in grouped(emitters, lambda emitter: emitter.source.transmitter).values():
            self._bands |= _bands_of([mode.source for mode in modes])

    def band(self, source: Source) -> str | None:
        """What the rows of its band have in common, where rows are left out."""
        return self._bands.get((source.name, source.band))

    def of(
        self,
        items: Sequence[T],
        emitter: Callable[[T], Emitter],
        badness: Callable[[T], float],
        failed: Callable[[T], bool] = lambda _: False,
        needed: Collection[int] = (),
        apart: Callable[[T], Hashable] = lambda _: None,
    ) -> tuple[Row[T], ...]:
        """The worst of each band, those that fail, and the strongest, in their own order.

        `needed` has the ids of further emitters to keep. No row stands for one that it is `apart`
        from.
        """
        if not self.is_short:
            return tuple(map(Row, items))

        def band(item: T) -> Hashable:
            source = emitter(item).source
            return source.placed, self.band(source), apart(item)

        kept = sorted(filter(failed, items), key=badness, reverse=True)[:MOST_FAILING]
        kept += [item for item in items if id(emitter(item)) in needed]
        for own in grouped(items, lambda item: emitter(item).source.placed).values():
            for power in _POWERS:
                powers = [(attrgetter(power)(emitter(item)), badness(item)) for item in own]
                kept.append(own[powers.index(max(powers))])
        counts = dict.fromkeys(map(id, kept), 1)
        for alike in grouped(items, band).values():
            worst = max(alike, key=lambda item: (failed(item), badness(item), id(item) in counts))
            counts[id(worst)] = 1
            counts[id(worst)] += sum(id(item) not in counts for item in alike)
        return tuple(Row(item, counts[id(item)]) for item in items if id(item) in counts)


def _bands_of(sources: Sequence[Source]) -> dict[tuple[str, Band], str]:
    """A cellular or a Wi-Fi band, or else the rows within 10 % of each other in frequency."""
    names = {(source.name, source.band): _known_band(source) for source in sources}
    others = sorted((key for key in names if not names[key]), key=lambda key: key[1].low_mhz)
    for near in _near_each_other(others):
        names |= dict.fromkeys(near, f"{near[0][1].low_mhz} MHz")
    return names


def _known_band(source: Source) -> str:
    band, named = source.band, bands_named_in(source.mode or "")
    cellular = (each.name for each in named if band.meets(each.low_mhz, each.high_mhz))
    is_in_one = band.wifi_band == Band(band.high_mhz - 1e-3, band.high_mhz).wifi_band
    return band.name or next(cellular, None) or (band.wifi_band if is_in_one else None) or ""


def _near_each_other(keys: Iterable[tuple[str, Band]]) -> Iterator[list[tuple[str, Band]]]:
    near: list[tuple[str, Band]] = []
    for key in keys:
        if near and not key[1].is_near(Band(near[0][1].low_mhz, near[0][1].low_mhz)):
            yield near
            near = []
        near.append(key)
    if near:
        yield near
