"""ISED Canada, and its certification number."""

from rfexposure.rules.core.records import Regulator
from rfexposure.rules.ised.change_class import change_class

REGULATOR = Regulator(
    id="ised",
    name="ISED",
    rank=2,
    identifier="ic",
    identifier_label="IC",
    identifier_pattern=r"(?:[0-9]{5}|[0-9]{1,5}[A-Z])-[A-Z0-9]{1,11}",
    identifier_form=(
        "a company number (5 digits, or up to 5 digits and a letter), a hyphen, "
        "then up to 11 of A-Z and 0-9"
    ),
    change_class=change_class,
    cited_as=r"\bISED\b|\bIC\b|(?:RSS|CNR)[- ]?102|Industry Canada|Safety Code 6",
    standards=r"\b(?:RSS|CNR)[- ]?(?:\d{3}|G[Ee][Nn])",
    outdated_as=r"RSS[- ]?102\W{0,3}[Ii]ssue [1-4]\b",
)
