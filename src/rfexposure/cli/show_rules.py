"""What `rules` prints."""

from collections.abc import Iterable

from rfexposure.assessment.power import ADDED_CHAINS, ASSUMED_GAIN
from rfexposure.cli.console import print_table
from rfexposure.rules.core import power
from rfexposure.rules.core.records import Choice, Unconfirmed
from rfexposure.rules.registry import RULE_SETS


def show_rules() -> None:
    for rules in RULE_SETS.values():
        print(f"{rules.id}: {rules.title}")
        if rules.superseded:
            print(f"  {rules.superseded}.")
        routes = [(m.id, m.title, m.clause) for m in rules.methods + rules.sums]
        print()
        print_table(("Method", "Route", "Source"), routes)
        _show_marks(rules.unconfirmed, rules.choices)
    print("Power, gain and duty cycle, under every rule set")
    _show_marks(power.UNCONFIRMED, (ASSUMED_GAIN, ADDED_CHAINS, *power.CHOICES))
    print(
        "Every other value was seen in the regulation, in filed exhibits or in agreeing "
        "transcriptions.\nOnce you have compared a value, list its id under 'confirmed' in the "
        "device file to end its note."
    )


def _show_marks(unconfirmed: Iterable[Unconfirmed], choices: Iterable[Choice]) -> None:
    print("\n  Unconfirmed: recalled, and not compared with the regulator's text")
    for mark in unconfirmed:
        print(f"  - {mark.id}: {mark.value} ({mark.clause})")
    print("\n  Our reading, where the rule is silent")
    for choice in choices:
        print(f"  - {choice.statement}")
    print()
