"""Canada: RSS-102, with one module for each edition."""

from rfexposure.rules.ised.issue5 import ISED_5
from rfexposure.rules.ised.issue6 import ISED_6

RULE_SETS = (ISED_6, ISED_5)
