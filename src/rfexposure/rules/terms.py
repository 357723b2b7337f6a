"""Terms that more than one rule set's sum is made of."""

from collections.abc import Iterable

from rfexposure.digits import figure, given
from rfexposure.rules.records import Mark, Outcomes, Term


def heating_term(
    outcomes: Outcomes, method: str, weight: float = 1, marks: tuple[Mark, ...] = ()
) -> Term | None:
    """A check's value over its limit, squared for a field, if the check applies."""
    outcome = outcomes.get(method)
    if outcome is None or not outcome.shows_heating:
        return None
    ratio = outcome.ratio if outcome.heating_ratio is None else outcome.heating_ratio

    def numbers() -> str:
        if outcome.heating_ratio is not None and outcome.is_amplitude:
            return f"({figure(ratio**0.5)})^{{2}}"
        if outcome.heating_ratio is not None:
            return figure(ratio)
        share = f"{figure(outcome.value)} / {figure(outcome.limit)} {outcome.unit}"
        return share if weight == 1 else f"{given(weight)} × {share}"

    return Term(method, weight * ratio, numbers, marks)


def smallest(terms: Iterable[Term | None]) -> Term | None:
    return min(filter(None, terms), key=lambda term: term.ratio, default=None)
