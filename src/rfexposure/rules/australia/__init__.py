"""Australia."""

from rfexposure.rules.australia.rps_s1 import AU

RULE_SETS = (AU,)
