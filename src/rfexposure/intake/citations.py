"""The rule sets that a report cites."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rfexposure.documents.reports.model import Page
from rfexposure.intake.facts import EXPOSURE, Fact
from rfexposure.rules.core.records import Regulator
from rfexposure.rules.registry import REGULATORS, RULE_SETS

_COVER_PAGES = 3


@dataclass(frozen=True)
class Citation:
    rules: str
    words: str
    page: int | None
    is_of_edition: bool = False
    """The words name this very rule set, and not only its market."""


def citations_in(pages: Sequence[Page], facts: Sequence[Fact]) -> tuple[Citation, ...]:
    """The cover decides where it can: a lab's accreditations, further in, name every market."""
    for searched in (pages[:_COVER_PAGES], pages):
        found = [c for r in REGULATORS.values() if (c := next(_market(r, searched, facts), None))]
        if found:
            break
    return tuple(next(_editions(each, pages), each) for each in found)


def _cited(pattern: str, pages: Sequence[Page]) -> Iterator[tuple[str, int]]:
    for page in pages if pattern else ():
        if match := re.search(pattern, page.text):
            yield " ".join(match[0].split()), page.number


def _market(
    regulator: Regulator, pages: Sequence[Page], facts: Sequence[Fact]
) -> Iterator[Citation]:
    default = next(each.id for each in RULE_SETS.values() if each.regulator is regulator)
    yield from (Citation(default, *found) for found in _cited(regulator.standards, pages))
    for fact in (fact for fact in facts if fact.key == regulator.identifier):
        yield Citation(default, regulator.identifier_label, fact.page)


def _editions(market: Citation, pages: Sequence[Page]) -> Iterator[Citation]:
    """The newest comes first."""
    of_exposure = [page for page in pages if EXPOSURE.search(page.text)]
    for rules in RULE_SETS.values():
        if rules.regulator is RULE_SETS[market.rules].regulator:
            yield from (Citation(rules.id, *c, True) for c in _cited(rules.cited_as, of_exposure))
