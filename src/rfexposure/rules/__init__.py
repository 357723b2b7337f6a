"""What the regulators say: cited tables as data, and a pure function for each check."""

from rfexposure.device.resolved import Vocabulary
from rfexposure.rules.fcc import FCC, FCC_V06
from rfexposure.rules.ised import ISED_5, ISED_6

# In the order of an exhibit. A regulator's first rule set is its default.
RULE_SETS = {rules.id: rules for rules in (FCC, FCC_V06, ISED_6, ISED_5)}

REGULATORS = {rules.regulator.id: rules.regulator for rules in RULE_SETS.values()}

UNCONFIRMED = {mark.id: mark for rules in RULE_SETS.values() for mark in rules.unconfirmed}

VOCABULARY = Vocabulary(
    regulators={rules.id: rules.regulator.id for rules in RULE_SETS.values()},
    defaults={rules.regulator.identifier: rules.id for rules in reversed(RULE_SETS.values())},
    methods=tuple({method.id: 0 for rules in RULE_SETS.values() for method in rules.methods}),
    confirmable=tuple(UNCONFIRMED),
    averaging_s={rules.id: rules.averaging_s for rules in RULE_SETS.values() if rules.averaging_s},
)
