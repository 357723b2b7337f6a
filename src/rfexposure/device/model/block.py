"""What every block of keys is, and what a key can say of itself."""

from dataclasses import dataclass
from typing import Literal

from pydantic import BaseModel, ConfigDict


class Block(BaseModel):
    """Attributes carry their unit; aliases are the keys as typed."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


@dataclass(frozen=True)
class About:
    """How the form asks for a key. One without this is asked for by its name and type."""

    help: str = ""
    label: str = ""
    is_usual: bool = False
    """It is asked for even when it is empty. The others are a click away."""
    control: Literal["", "long", "table", "image", "bases", "groups", "columns", "none"] = ""
