"""The FCC's two rule sets, which are never mixed in one filing."""

from rfexposure.rules.fcc.exemptions import FCC
from rfexposure.rules.fcc.v06 import FCC_V06

__all__ = ["FCC", "FCC_V06"]
