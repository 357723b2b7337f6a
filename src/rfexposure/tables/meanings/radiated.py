"""What is peculiar to a report's tables of radiated measurements."""

import re
from collections.abc import Sequence

from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.guess import mentions
from rfexposure.tables.meanings.cells import Cells
from rfexposure.tables.meanings.subject import levels

_GENERATOR = r"(?i)\bS\.? ?G\b|substitut|generator"
_OF_A_SITE = rf"{_GENERATOR}|polar|\bpol\b|\bH ?/ ?V\b|pre.?amp|ant\w*\.? ?factor"
_SITE_STEPS = rf"{_GENERATOR}|gain|loss|pre.?amp|(?:ant|corr)\S* ?factor|^factor|\bread"


def without_test_site(cells: Cells) -> None:
    """In a radiated measurement, the gain, the loss and the readings are the lab's own."""
    signs = " | ".join(column.heading for column in cells.columns)
    has_conducted = any(mentions(column, "conducted") for column in cells.columns)
    if has_conducted or not re.search(_OF_A_SITE, signs):
        return
    steps = [c for c in cells.columns if re.search(_SITE_STEPS, c.heading)]
    steps += [c for c in cells.columns if c.role in ("antenna_gain", "cable_loss")]
    if any(column not in steps for column in levels(cells)):
        cells.columns = [c.taken_as(roles.ASIDE) if c in steps else c for c in cells.columns]


def is_lent_in_doubt(cells: Cells, above: Sequence[str]) -> bool:
    """Only a title makes its powers radiated, and the lines speak of a conducted power too."""
    powers = [column for column in cells.columns if column.role in roles.POWERS]
    is_lent = all(c.role in roles.RADIATED and not mentions(c, "eirp", "erp") for c in powers)
    lines = " ".join([*above, *cells.layout.titles])
    return bool(powers and is_lent and re.search(r"(?i)conducted|power (?:and|&)", lines))
