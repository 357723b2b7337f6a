"""The United States. The FCC's two rule sets are never mixed in one filing."""

from rfexposure.rules.fcc.rule_sets import FCC, FCC_V06

RULE_SETS = (FCC, FCC_V06)
