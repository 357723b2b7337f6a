"""Reading a device file with the words that the rule sets define."""

import os

from rfexposure.device.load import load as read_device
from rfexposure.device.resolved import Device
from rfexposure.rules.registry import VOCABULARY


def load(path: str | os.PathLike[str]) -> Device:
    """Read a device file, or raise InputError with all that is wrong in it."""
    return read_device(path, VOCABULARY)
