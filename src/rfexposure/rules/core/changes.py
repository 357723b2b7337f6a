"""What a regulator is told of a design change, and what it answers."""

from dataclasses import dataclass


@dataclass(frozen=True)
class DesignChange:
    """Each finding is a phrase that can open a sentence."""

    keys: tuple[str, ...]
    """The inputs that changed, without paperwork. A transmitter's have no prefix."""
    has_new_identifier: bool
    new_transmitters: tuple[str, ...]
    beyond_grant: tuple[str, ...]
    """New frequencies, and higher rated powers."""
    not_harmless: tuple[str, ...]
    """All else that is worse, or that is not known to be harmless."""


@dataclass(frozen=True)
class Hint:
    """The likely class of a change. The certifier decides."""

    id: str | None
    reason: str
    renew: bool | None = None
    """In place of a class: whether the assessment must be made again."""
