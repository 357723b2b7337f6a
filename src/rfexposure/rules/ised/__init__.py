"""ISED Canada's RSS-102, one module for each edition."""

from rfexposure.rules.ised.issue5 import ISED_5
from rfexposure.rules.ised.issue6 import ISED_6

__all__ = ["ISED_5", "ISED_6"]
