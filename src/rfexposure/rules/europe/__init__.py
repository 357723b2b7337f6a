"""The European Union and the United Kingdom, which have the same levels."""

from rfexposure.rules.europe.markets import EU, UK

RULE_SETS = (EU, UK)
