"""The names by which a group can speak of some modes of a transmitter."""

from collections.abc import Iterable, Sequence

from rfexposure.device.merging.modes import Mode, band_of
from rfexposure.device.model.fields import tidy_name
from rfexposure.quantities.band import WIFI_BANDS
from rfexposure.quantities.spelling import word


def typed_names(mode: Mode) -> list[str]:
    """Its own, and those of the modes that it is under."""
    paths = (", ".join(mode.path[: depth + 1]) for depth in range(len(mode.path)))
    return [*mode.path, *paths]


def _names(mode: Mode) -> list[str]:
    row = mode.row.name if mode.row else None
    cells = (row.mode, *row.labels, row.stem, row.whole) if row else ()
    return [tidy_name(name) for name in (*typed_names(mode), *cells, mode.name) if name]


def _bands(mode: Mode) -> tuple[str, ...]:
    band = band_of(mode.radio)
    if not band or not band.wifi_band:
        return ()
    return band.wifi_bands or (band.wifi_band,)


class ModeNames:
    """Of some transmitters. Each is looked through only once a group names its modes."""

    def __init__(self, modes: Iterable[Mode]) -> None:
        self._modes: dict[str, list[Mode]] = {}
        for mode in modes:
            self._modes.setdefault(mode.transmitter, []).append(mode)
        self._named: dict[str, dict[str, list[Mode]]] = {}

    def known(self, transmitter: str) -> dict[str, list[Mode]]:
        """A Wi-Fi band stands for the rows in it; and for typed modes, unless one has its name."""
        if transmitter not in self._named:
            modes = self._modes.get(transmitter, ())
            named = self._named[transmitter] = {}
            for mode in modes:
                for name in dict.fromkeys(_names(mode)):
                    named.setdefault(name, []).append(mode)
            typed = {name for mode in modes for name in mode.path}
            for mode in modes:
                for band in (each for each in _bands(mode) if mode.row or each not in typed):
                    named.setdefault(band, []).append(mode)
        return self._named[transmitter]

    def called(self, transmitter: str, name: str) -> Sequence[Mode]:
        known = self.known(transmitter)
        band = next((each for each in WIFI_BANDS if word(each) == word(name)), name)
        own = known.get(name, [])
        if name == band or any(name in mode.path for mode in own):
            return own
        return own + known.get(band, [])
