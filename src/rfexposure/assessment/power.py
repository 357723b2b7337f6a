"""From the figures in a device file to maximum, time-averaged powers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from rfexposure.device.model.gain import array_gain_db, array_of, directional_gain_dbi
from rfexposure.device.model.radio import Radio
from rfexposure.device.resolved import Source
from rfexposure.quantities.named_duty import LTE_TDD
from rfexposure.quantities.parsers import BareGain, CircularGain
from rfexposure.quantities.units import DIPOLE_GAIN_DBI, power_db, power_ratio
from rfexposure.rules.core import power as marks
from rfexposure.rules.core.records import Choice, Mark

ASSUMED_GAIN = Choice(
    "Where only a radiated figure is given, the available power is worked back with an antenna "
    "gain of 0 dBi."
)
ADDED_CHAINS = Choice(
    "Chains that are added count with the least loss and separation and the highest duty cycle "
    "among them, and with no less EIRP than their own EIRPs give together."
)
# What holds for the chains together, and not for one of them.
_OF_THE_WHOLE = {"beamforming_db": None, "back_off_db": None}


def power_marks(source: Source) -> Iterator[Mark]:
    """The unconfirmed values and the choices that its gain and duty cycle rest on."""
    radio = source.radio
    if (radio.gains_dbi[1:] or source.chains) and (radio.streams or radio.mimo == "cdd"):
        yield marks.CDD_GAIN if radio.mimo == "cdd" else marks.STREAMS_GAIN
    if any(each.technology == LTE_TDD for each in source.duty_names):
        yield marks.LTE_TDD_DUTY
    for kind, choice in (CircularGain, marks.CIRCULAR_GAIN), (BareGain, marks.BARE_GAIN):
        if any(isinstance(gain, kind) for gain in radio.gains_dbi):
            yield choice


def at_full_power(source: Source) -> Source:
    if not source.radio.back_off_db:
        return source
    return replace(source, radio=source.radio.model_copy(update={"back_off_db": None}))


def _radiated_mw(radio: Radio) -> float | None:
    if reading := radio.field_strength:
        return 1000 * (reading.volts_per_m * reading.distance_m) ** 2 / 30  # ANSI C63.10, Annex G
    return radio.erp_mw * power_ratio(DIPOLE_GAIN_DBI) if radio.erp_mw else radio.eirp_mw


@dataclass(frozen=True, slots=True)
class PowerChain:
    """`full_` powers hold the tune-up, and `max_` ones the back-off too, but no duty cycle."""

    radio: Radio
    gain_dbi: float | None
    radiated_mw: float | None
    """The EIRP of the radiated figure as it was given."""
    calculated_mw: float | None
    """The EIRP of the conducted power as it was given."""
    radiated_rise_db: float
    """From the radiated figure to its maximum."""
    chains: "tuple[PowerChain, ...]"
    max_of_chains_mw: float | None
    """The EIRP that the chains' own give together."""
    full_available_mw: float
    full_eirp_mw: float
    density: tuple[float, float] | None
    """In mW/MHz, and the megahertz that it counts over, where the radiated figure is a density."""

    @property
    def max_available_mw(self) -> float:
        return self.full_available_mw / power_ratio(self.radio.back_off_db or 0)

    @property
    def max_eirp_mw(self) -> float:
        return self.full_eirp_mw / power_ratio(self.radio.back_off_db or 0)

    @property
    def available_mw(self) -> float:
        return self.max_available_mw * self.radio.duty_cycle

    @property
    def eirp_mw(self) -> float:
        return self.max_eirp_mw * self.radio.duty_cycle

    @property
    def max_declared_mw(self) -> float:
        """The conducted power where that was given, or else the EIRP; before any back-off."""
        return self.full_available_mw if self.radio.conducted_mw else self.full_eirp_mw

    @property
    def has_radiated_figure(self) -> bool:
        return any(each.radiated_mw for each in (self, *self.chains))

    @property
    def has_array(self) -> bool:
        """Its directional gain is not the gain of one antenna."""
        return bool(self.radio.gains_dbi[1:] or array_of(self.radio))

    @property
    def is_gain_assumed(self) -> bool:
        return self.gain_dbi is None and self.radio.conducted_mw is None


def power_chain(source: Source) -> PowerChain:
    radio = source.radio
    gain, radiated, conducted = directional_gain_dbi(radio), _radiated_mw(radio), radio.conducted_mw
    feed, rise = power_ratio((gain or 0) - radio.loss_db), power_ratio(radio.tune_up_db or 0)
    calculated = conducted * feed if conducted and gain is not None else None
    rise_db = _radiated_rise_db(source, calculated and calculated * rise)
    if source.is_radiated_declared:
        rise_db = max(rise_db, radio.tune_up_db or 0)
    chains = tuple(
        power_chain(replace(each, radio=each.radio.model_copy(update=_OF_THE_WHOLE)))
        for each in source.chains
    )
    is_in_gain = source.is_gain_directional or (
        array_of(radio) and not any(chain.radiated_mw for chain in chains)
    )
    eirps = [chain.max_eirp_mw for chain in chains]
    of_chains = None if is_in_gain and calculated else _together_mw(radio, eirps) or None
    eirp = max((radiated or 0) * power_ratio(rise_db), (calculated or 0) * rise, of_chains or 0)
    if conducted:
        available = conducted * rise
    else:
        available = sum(c.max_available_mw for c in chains) or (radiated or 0) / feed * rise
    per_mhz = source.eirp_mw_per_mhz
    density = (per_mhz, radio.eirp_mw / per_mhz) if per_mhz and radio.eirp_mw else None
    return PowerChain(
        radio, gain, radiated, calculated, rise_db, chains, of_chains, available, eirp, density
    )


def _together_mw(radio: Radio, eirps_mw: list[float]) -> float:
    """Correlated chains add as fields, and others as powers."""
    if (added_db := array_gain_db(radio, len(eirps_mw))) is not None:
        return sum(eirps_mw) * power_ratio(added_db)
    return sum(map(math.sqrt, eirps_mw)) ** 2 if radio.mimo == "correlated" else sum(eirps_mw)


def _radiated_rise_db(source: Source, max_calculated_mw: float | None) -> float:
    """A measured radiated figure belongs to the conducted power that was measured with it."""
    radio, tune_up_db = source.radio, source.radio.tune_up_db or 0
    may_be_maximum = radio.measured_power_mw or source.is_radiated_tabled
    if (
        may_be_maximum
        and max_calculated_mw
        and (
            _is_rounded(radio.eirp_mw, max_calculated_mw)
            or _is_rounded(radio.erp_mw, max_calculated_mw / power_ratio(DIPOLE_GAIN_DBI))
        )
    ):
        return 0  # It was worked out from the maximum.
    if not (radio.conducted_mw and radio.measured_power_mw and _radiated_mw(radio)):
        return tune_up_db
    return max(0, power_db(radio.conducted_mw / radio.measured_power_mw) + tune_up_db)


def _is_rounded(typed_mw: float | None, exact_mw: float) -> bool:
    """To 0.1 or 0.01 dB, or to two digits or more in watts. A whole dB is too wide to tell."""
    if typed_mw is None:
        return False
    if math.isclose(typed_mw, exact_mw, rel_tol=1e-4):
        return True
    decade = math.floor(math.log10(typed_mw) + 1e-9)
    roundings = [(power_db(typed_mw), power_db(exact_mw), step) for step in (0.1, 0.01)]
    roundings += [(typed_mw, exact_mw, 10.0 ** (decade - digits)) for digits in (1, 2, 3)]
    return any(
        abs(typed / step - round(typed / step)) < 1e-6 and abs(typed - exact) < 0.5001 * step
        for typed, exact, step in roundings
    )
