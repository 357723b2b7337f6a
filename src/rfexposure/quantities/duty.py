"""A duty cycle: a share, an on-time over a period, a pulse times its rate, a name, or factors."""

import math
import re
from decimal import Decimal

from rfexposure.quantities.digits import figure
from rfexposure.quantities.named_duty import NamedDuty, named_duty
from rfexposure.quantities.parsers import (
    DECIBEL,
    HERTZ,
    PERCENT,
    ceiling,
    clamped,
    in_range,
    scaled,
)
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.rounding import either
from rfexposure.quantities.spelling import prefixed, split, unit, unit_key
from rfexposure.quantities.units import field_ratio, power_ratio

SECONDS = prefixed("s", "second sec", one="1", milli="1e-3", micro="1e-6", nano="1e-9")
SECONDS |= dict.fromkeys(("min", "minute", "minutes"), Decimal(60))
SECONDS |= dict.fromkeys(("h", "hr", "hour", "hours"), Decimal(3600))
RATES = {name: scale * 10**6 for name, scale in HERTZ.items()} | {"pps": Decimal(1)}
LONGEST_PERIOD_S = 360
_WORTH_COUNTING = 1.001
_RANGE = "above 0 % and up to 100 %"


def duty_cycle(text: str) -> float:
    return in_range(math.prod(share for share, _ in _factors(text)), 1e-9, 1, _RANGE)


def in_worst_window(text: str, shortest_s: float = LONGEST_PERIOD_S) -> float:
    """The share of the busiest window, of any length from `shortest_s` up to 6 minutes."""
    return math.prod(_worst(share, period_s, shortest_s) for share, period_s in _factors(text))


def _worst(share: float, period_s: float, shortest_s: float) -> float:
    """The share peaks where a window ends with a burst, and the first such peak is the highest."""
    if not period_s:
        return share
    on_s = share * period_s
    peak_s = math.ceil((shortest_s - on_s) / period_s) * period_s + on_s
    worst = max(
        (window_s // period_s * on_s + min(on_s, window_s % period_s)) / window_s
        for window_s in (shortest_s, min(peak_s, LONGEST_PERIOD_S))
    )
    return min(worst, 1) if worst >= _WORTH_COUNTING * share else share


def duty_period_s(text: str) -> float:
    """The longest period that the text names, or 0."""
    return max(period_s for _, period_s in _factors(text))


def duty_names(text: str) -> list[NamedDuty]:
    return list(filter(None, map(named_duty, _parts(text))))


def _parts(text: str) -> list[str]:
    return re.split(r"(?i) ?(?:[×*·]|(?<!t)x) ?(?=[.0-9]|GSM|E?GPRS|EDGE|DECT|LTE)", ceiling(text))


def _factors(text: str) -> list[tuple[float, float]]:
    """Each share of the time, with its period in seconds."""
    factors: list[tuple[float, float]] = [(each.share, 0) for each in duty_names(text)]
    parts = [part for part in _parts(text) if not named_duty(part)]
    while parts:
        part = parts.pop(0)
        if parts and (pulse := _pulse(part, parts[0]) or _pulse(parts[0], part)):
            factors.append(pulse)
            parts.pop(0)
        elif re.fullmatch(r"[0-9.,]+ ?: ?[0-9.,]+", part):
            factors.append(_on_time(part.replace(":", "/")))
        elif "/" in part and "%" not in part:
            factors.append(_on_time(part))
        else:
            factors.append((either(part, _share, max), 0))
    for share, period_s in factors:
        in_range(share, 1e-9, 1, _RANGE)
        if period_s > LONGEST_PERIOD_S:
            raise ValueError(
                "the longest period accepted is 6 minutes, the averaging time; "
                "type the most on-time in any 6 minutes, like 10 s / 6 min"
            )
    return factors


def _pulse(width: str, rate: str) -> tuple[float, float] | None:
    example = "6 µs × 300 Hz"
    if unit_key(split(width, example)[1]) not in SECONDS:
        return None
    per_second = scaled(rate, RATES, example)
    return scaled(width, SECONDS, example) * per_second, 1 / per_second if per_second > 0 else 0


def _share(text: str) -> float:
    example = "25 %, 0.25, 1/4 or 2.5 ms / 10 ms"
    number, rest = split(text, example)
    if unit_key(rest) in DECIBEL:
        db = clamped(-abs(float(number)))
        raise ValueError(
            f"{quoted(text)} could mean {figure(100 * power_ratio(db))} % (10·log) or "
            f"{figure(100 * field_ratio(db))} % (20·log, as test reports print it); type the %"
        )
    if rest:
        return float(number * unit(rest, dict.fromkeys(PERCENT, Decimal("0.01")), example))
    if 1 < number <= 100:
        raise ValueError(f"the % is missing; type {number:f} %")
    return float(number)


def _on_time(text: str) -> tuple[float, float]:
    example = "1/8 or 2.5 ms / 10 ms"
    (on, on_unit), (period, period_unit) = (split(t.strip(), example) for t in text.split("/", 1))
    if on_unit or period_unit:
        on *= unit(on_unit or period_unit, SECONDS, example)
        period *= unit(period_unit, SECONDS, example)
    return float(on / period) if period > 0 and on > 0 else 0, float(period) if period_unit else 0
