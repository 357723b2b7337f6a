"""Terms that more than one rule set's sum is made of."""

from collections.abc import Iterable

from rfexposure.quantities.digits import figure, given
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Mark, Outcome, Outcomes, Term


def estimated_term(
    outcomes: Outcomes, method: str, weight: float = 1, marks: tuple[Mark, ...] = ()
) -> Term | None:
    """A calculated value over its limit, if the check applies."""
    if (outcome := outcomes.get(method)) is None:
        return None

    def numbers() -> str:
        return _share(outcome) if weight == 1 else f"{given(weight)} × {_share(outcome)}"

    return Term(method, weight * outcome.ratio, numbers, marks)


def binding_density(emission: Emission, outcomes: Outcomes, method: str) -> Term | None:
    """With a dish or reflection, the density is the term wherever it applies."""
    return estimated_term(outcomes, method) if emission.is_beyond_thresholds else None


def measured_terms(outcomes: Outcomes) -> list[Term]:
    """For a heating sum, in which a field's ratio is squared."""
    return [
        _measured_term(method, outcome, outcome.heating_ratio)
        for method, outcome in outcomes.items()
        if outcome.heating_ratio is not None
    ]


def _measured_term(method: str, outcome: Outcome, ratio: float) -> Term:
    def numbers() -> str:
        if not outcome.is_amplitude:
            return _share(outcome)
        # The reading that is shown may be one of nerve stimulation.
        return f"({_share(outcome) if ratio == outcome.ratio**2 else figure(ratio**0.5)})^{{2}}"

    return Term(method, ratio, numbers)


def _share(outcome: Outcome) -> str:
    return f"{figure(outcome.value)} / {figure(outcome.limit)} {outcome.unit}"


def measured_or(outcomes: Outcomes, estimate: Term | None) -> Term | None:
    """A measurement is never set aside for a kinder estimate.

    One that clears the transmitter is its term. One that is incomplete can only raise the estimate.
    """
    measured = measured_terms(outcomes)
    if any(outcomes[term.method].shows_heating for term in measured):
        return greatest(measured)
    return estimate and greatest([estimate, *measured])


def smallest(terms: Iterable[Term | None]) -> Term | None:
    return min(filter(None, terms), key=lambda term: term.ratio, default=None)


def greatest(terms: Iterable[Term | None]) -> Term | None:
    return max(filter(None, terms), key=lambda term: term.ratio, default=None)


def nerve_term(_: Emission, outcomes: Outcomes) -> Term | None:
    """The measured ratio where both fields were read. One field alone can only raise the coil's."""
    counted = {method: o for method, o in outcomes.items() if o.nerve_ratio is not None}
    if not any(outcome.shows_nerves for outcome in counted.values()):
        return None
    measured = {method: o for method, o in counted.items() if o.is_measured and o.shows_nerves}
    return greatest(
        _plain_term(method, o.nerve_ratio or 0) for method, o in (measured or counted).items()
    )


def _plain_term(method: str, ratio: float) -> Term:
    return Term(method, ratio, lambda: figure(ratio))
