"""Dates as people write them."""

import contextlib
import datetime
import re
import unicodedata

from rfexposure.quantities.quoting import quoted

_MONTHS = (
    "january janvier januar",
    "february février februar",
    "march mars märz",
    "april avril",
    "may mai",
    "june juin juni",
    "july juillet juli",
    "august août",
    "september septembre",
    "october octobre oktober",
    "november novembre",
    "december décembre dezember",
)


def date(text: str) -> datetime.date:
    """The one date that the text can mean. ValueError if there is none, or two."""
    plain = unicodedata.normalize("NFKC", text[:80]).lower()
    plain = re.sub(r"[t ]\d\d?:\d\d.*|(?<=\d)(st|nd|rd|th|er)\b|\bof\b|[年月日]", " ", plain)
    plain = re.sub(r"^\s*(mon|tue|wed|thu|fri|sat|sun)[a-z]*", "", plain)
    plain = re.sub(r"^(20\d\d)(\d\d)(\d\d)$", r"\1 \2 \3", plain)
    readings = set()
    for year, month, day in _orders(re.findall(r"[0-9]+|[^\W\d_]+", plain)):
        with contextlib.suppress(ValueError, OverflowError):
            readings.add(datetime.date(year, month, day))
    if len(readings) > 1:
        both = " or ".join(sorted(map(str, readings)))
        raise ValueError(f"day and month could swap in {quoted(text)}; type {both}")
    if not readings:
        raise ValueError(f"{quoted(text)} is not a date; type it like 2025-03-31 or 31 March 2025")
    return readings.pop()


def _orders(parts: list[str]) -> list[tuple[int, int, int]]:
    years = [part for part in parts if re.fullmatch("[12][0-9]{3}", part)]
    if len(parts) != 3 or len(years) != 1:
        return []
    year = int(years[0])
    first, second = (part for part in parts if part != years[0])
    if first.isdecimal() and second.isdecimal():
        month_first = [(year, int(first), int(second))]
        day_first = [(year, int(second), int(first))]
        return month_first if parts[0] == years[0] else month_first + day_first
    day, name = (first, second) if first.isdecimal() else (second, first)
    return [
        (year, month, int(day))
        for month, names in enumerate(_MONTHS, 1)
        if day.isdecimal() and len(name) > 2 and any(n.startswith(name) for n in names.split())
    ]
