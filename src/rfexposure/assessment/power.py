"""From the figures in a device file to maximum, time-averaged powers, step by step."""

from dataclasses import dataclass

from rfexposure.digits import decibels, figure, given
from rfexposure.rules.records import Choice
from rfexposure.rules.working import Step
from rfexposure.spec.model import Radio
from rfexposure.units import DIPOLE_GAIN_DBI, field_db, field_ratio, power_db, power_ratio

ASSUMED_GAIN = Choice(
    "Where only a radiated figure is given, the available power is worked back with an antenna "
    "gain of 0 dBi."
)


def directional_gain_dbi(radio: Radio) -> float | None:
    """KDB 662911, for the total conducted power of all chains."""
    gains = radio.gains_dbi
    if len(gains) < 2:
        return gains[0] if gains else None
    if radio.mimo == "correlated":
        return power_db(sum(map(field_ratio, gains)) ** 2 / len(gains))
    return power_db(sum(map(power_ratio, gains)) / len(gains))


def _radiated_mw(radio: Radio) -> float | None:
    if reading := radio.field_strength:
        return 1000 * (reading.volts_per_m * reading.distance_m) ** 2 / 30  # ANSI C63.10, Annex G
    return radio.erp_mw * power_ratio(DIPOLE_GAIN_DBI) if radio.erp_mw else radio.eirp_mw


@dataclass(frozen=True, slots=True)
class PowerChain:
    """`max_` powers hold the tune-up but not the duty cycle."""

    radio: Radio
    gain_dbi: float | None
    radiated_mw: float | None
    """The EIRP of the radiated figure as it was given."""
    calculated_mw: float | None
    """The EIRP of the conducted power as it was given."""
    max_available_mw: float
    max_eirp_mw: float

    @property
    def available_mw(self) -> float:
        return self.max_available_mw * self.radio.duty_cycle

    @property
    def eirp_mw(self) -> float:
        return self.max_eirp_mw * self.radio.duty_cycle

    @property
    def max_declared_mw(self) -> float:
        """The conducted power where that was given, or else the EIRP."""
        return self.max_available_mw if self.radio.conducted_mw else self.max_eirp_mw

    @property
    def is_gain_assumed(self) -> bool:
        return self.gain_dbi is None and self.radio.conducted_mw is None


def power_chain(radio: Radio) -> PowerChain:
    gain, radiated, conducted = directional_gain_dbi(radio), _radiated_mw(radio), radio.conducted_mw
    feed = power_ratio((gain or 0) - radio.loss_db)
    calculated = conducted * feed if conducted and gain is not None else None
    eirp = max(radiated or 0, calculated or 0)
    rise = power_ratio(radio.tune_up_db or 0)
    return PowerChain(
        radio, gain, radiated, calculated, (conducted or eirp / feed) * rise, eirp * rise
    )


def _dbm(power_mw: float) -> str:
    return decibels(power_db(power_mw))


def _both(power_mw: float) -> str:
    return f"{_dbm(power_mw)} dBm = {figure(power_mw)} mW"


def _signed(db: float) -> str:
    return f"({decibels(db)})" if db < 0 else decibels(db)


def power_steps(chain: PowerChain) -> list[Step]:
    radio = chain.radio
    steps = _gain_steps(chain) + _radiated_steps(chain)
    gain, loss = _signed(chain.gain_dbi or 0), decibels(radio.loss_db)
    eirp = max(chain.radiated_mw or 0, chain.calculated_mw or 0)
    available = chain.max_available_mw / power_ratio(radio.tune_up_db or 0)
    if not radio.conducted_mw:
        numbers = f"{_dbm(eirp)} − {gain} + {loss}"
        steps.append(Step("worked_back", "P_{0} = EIRP_{0} − G + L", numbers, _both(available)))
    else:
        steps.append(Step("conducted", "P_{0}", "", _both(available)))
    if chain.calculated_mw:
        symbol = "EIRP_{c}" if chain.radiated_mw else "EIRP_{0}"
        numbers = f"{_dbm(available)} − {loss} + {gain}"
        steps.append(
            Step("eirp", f"{symbol} = P_{{0}} − L + G", numbers, _both(chain.calculated_mw))
        )
        if chain.radiated_mw:
            numbers = f"max({figure(chain.calculated_mw)}, {figure(chain.radiated_mw)})"
            steps.append(
                Step("greater_eirp", "EIRP_{0} = max(EIRP_{c}, EIRP_{r})", numbers, _both(eirp))
            )
    rise, duty = decibels(radio.tune_up_db or 0), given(radio.duty_cycle)
    for name, symbol, start, first, last in (
        ("available", "P_{avail}", "P_{0}", available, chain.available_mw),
        ("averaged_eirp", "EIRP", "EIRP_{0}", eirp, chain.eirp_mw),
    ):
        numbers = f"{_dbm(first)} + {rise} + 10 log {duty}"
        steps.append(Step(name, f"{symbol} = {start} + T + 10 log D", numbers, _both(last)))
    erp = chain.eirp_mw / power_ratio(DIPOLE_GAIN_DBI)
    numbers = f"{_dbm(chain.eirp_mw)} − {DIPOLE_GAIN_DBI}"
    return [*steps, Step("erp", f"ERP = EIRP − {DIPOLE_GAIN_DBI}", numbers, _both(erp))]


def _gain_steps(chain: PowerChain) -> list[Step]:
    gains, mimo = chain.radio.gains_dbi, chain.radio.mimo
    if len(gains) < 2:
        return []
    divisor, square = (20, "^{2}") if mimo == "correlated" else (10, "")
    terms = " + ".join(f"10^{{{given(gain)}/{divisor}}}" for gain in gains)
    symbols = f"G = 10 log[(Σ 10^{{G_{{i}}/{divisor}}}){square} / N]"
    numbers = f"10 log[({terms}){square} / {len(gains)}]"
    return [Step(f"{mimo}_gain", symbols, numbers, f"{decibels(chain.gain_dbi or 0)} dBi")]


def _radiated_steps(chain: PowerChain) -> list[Step]:
    if not chain.radiated_mw:
        return []
    radio, result = chain.radio, _both(chain.radiated_mw)
    symbol = "EIRP_{r}" if chain.calculated_mw else "EIRP_{0}"
    if reading := radio.field_strength:
        level, volts = (
            given(round(field_db(reading.volts_per_m) + 120, 3)),
            figure(reading.volts_per_m),
        )
        numbers = f"({volts} × {given(reading.distance_m)})^{{2}} / 30 W"
        return [
            Step(
                "field", "E = 10^{(dBµV/m − 120)/20}", f"10^{{({level} − 120)/20}}", f"{volts} V/m"
            ),
            Step("eirp_from_field", f"{symbol} = (E d_{{m}})^{{2}} / 30", numbers, result),
        ]
    if radio.erp_mw:
        numbers = f"{_dbm(radio.erp_mw)} + {DIPOLE_GAIN_DBI}"
        return [Step("eirp_from_erp", f"{symbol} = ERP_{{0}} + {DIPOLE_GAIN_DBI}", numbers, result)]
    return [Step("radiated", symbol, "", result)]
