"""What `rules` prints."""

from rfexposure.cli.console import print_table
from rfexposure.rules.registry import RULE_SETS


def show_rules() -> None:
    for rules in RULE_SETS.values():
        print(f"{rules.id}: {rules.title}")
        if rules.superseded:
            print(f"  {rules.superseded}.")
        routes = [(m.id, m.title, m.clause) for m in rules.methods + rules.sums]
        print()
        print_table(("Method", "Route", "Source"), routes)
        print("\n  Unconfirmed: recalled, and not compared with the regulator's text")
        for mark in rules.unconfirmed:
            print(f"  - {mark.id}: {mark.value} ({mark.clause})")
        print("\n  Our reading, where the rule is silent")
        for choice in rules.choices:
            print(f"  - {choice.statement}")
        print()
    print(
        "Every other value was seen in the regulation, in filed exhibits or in agreeing "
        "transcriptions.\nOnce you have compared a value, list its id under 'confirmed' in the "
        "device file to end its note."
    )
