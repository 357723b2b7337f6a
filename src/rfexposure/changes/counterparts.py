"""Which transmitter and mode of an earlier design each one of a new design stands for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rfexposure.assessment.as_json import Json
from rfexposure.changes.harmless import SAME_DB, changed_radio
from rfexposure.device.resolved import in_position
from rfexposure.quantities.digits import decibels
from rfexposure.quantities.units import power_db

# Channels this close are taken to be of one band.
SAME_BAND = 1.03
_MOST_CANDIDATES = 50


@dataclass(frozen=True, eq=False)
class Mode:
    """One entry of a result's `sources`, and its inputs as they were typed."""

    source: Json
    typed: Json

    @property
    def names(self) -> tuple[str, str | None]:
        return self.source["transmitter"], self.source["mode"]

    @property
    def label(self) -> str:
        return in_position(", ".join(filter(None, self.names)), self.source.get("position"))

    @property
    def band(self) -> tuple[float, float]:
        low, high = self.source["band_mhz"]
        return low, high

    def peak_mw(self, key: str) -> float:
        return float(self.source[key] / self.source["duty_cycle"])

    def is_near(self, other: "Mode") -> bool:
        return (
            self.band[0] <= other.band[1] * SAME_BAND and other.band[0] <= self.band[1] * SAME_BAND
        )


def modes_of(side: Json) -> dict[str, list[Mode]]:
    transmitters: dict[str, list[Mode]] = {}
    for source, inputs in zip(side["sources"], side["inputs"]["sources"], strict=True):
        typed = {
            key: value
            for key, value in inputs.items()
            if key not in ("transmitter", "mode", "position")
        }
        transmitters.setdefault(source["transmitter"], []).append(Mode(source, typed))
    return transmitters


def worse_than(old: Mode, new: Mode) -> Iterator[str]:
    if new.band[0] < old.band[0] or new.band[1] > old.band[1]:
        yield f"the frequencies of {new.label} changed"
    if new.source["separation_cm"] < old.source["separation_cm"]:
        yield f"{new.label} is closer to people"
    for key, name in ("eirp_mw", "EIRP"), ("available_mw", "power"):
        if not (old.source[key] and new.source[key]):
            continue  # With no gain there is no EIRP.
        rises = new.source[key] / old.source[key], new.peak_mw(key) / old.peak_mw(key)
        if (rise_db := power_db(max(rises))) > SAME_DB:
            yield f"the {name} of {new.label} is {decibels(rise_db)} dB higher"
    if "gain_bound_by" in new.source and old.source["gain_dbi"] is not None:
        rise_db = new.source["gain_dbi"] - old.source["gain_dbi"]
        if rise_db > SAME_DB:
            yield f"the gain allowed for {new.label} is {decibels(rise_db)} dB higher"
    for key, is_harmless in changed_radio(old.typed, new.typed):
        if not is_harmless:
            yield f"the change of {key} of {new.label} is not known to be harmless"


def earlier_modes(old: Sequence[Mode], new: Sequence[Mode]) -> dict[Mode, Mode | None]:
    """By name, or else one whose name is gone: one for one, so that none hides behind another."""
    if len(old) == 1:
        return dict.fromkeys(new, old[0])
    gone = {mode.names[1]: mode for mode in old}
    pairs = {mode: gone.pop(mode.names[1], None) for mode in new}
    left = list(gone.values())
    for mode in (mode for mode in new if pairs[mode] is None):
        near = [other for other in left[:_MOST_CANDIDATES] if other.is_near(mode)]
        if near:
            pairs[mode] = best = min(near, key=lambda other: _distance(other, mode))
            left.remove(best)
    return pairs


def _distance(old: Mode, new: Mode) -> tuple[int, int]:
    return len(list(worse_than(old, new))), len(list(changed_radio(old.typed, new.typed)))


def earlier_names(old: dict[str, list[Mode]], new: dict[str, list[Mode]]) -> dict[str, str]:
    """By name, or else the likest in its band whose name is gone. A new one has no entry."""
    names = {name: name for name in new if name in old}
    gone = [name for name in old if name not in new]
    for name in (name for name in new if name not in old):
        first = new[name][0]
        near = [(other, mode) for other in gone for mode in old[other] if mode.is_near(first)]
        if near:
            names[name] = min(near, key=lambda pair: _distance(pair[1], first))[0]
            gone.remove(names[name])
    return names
