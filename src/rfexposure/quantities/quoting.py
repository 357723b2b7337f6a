"""A user's text in a message, and what to type in its place."""

import difflib
import re
from collections.abc import Iterable


def quoted(text: str) -> str:
    """A user's text for a one-line message."""
    line = "".join(c if c.isprintable() else " " for c in text[:61])
    return f"'{line[:57]}...'" if len(line) > 60 else f"'{line}'"


def suggestion(typed: str, known: Iterable[str]) -> str:
    """What to type instead: the nearest known word, or else all of them."""
    words = list(known)
    nearest = difflib.get_close_matches(typed[:60], words, n=1)
    return f"did you mean '{nearest[0]}'?" if nearest else f"type one of: {', '.join(words)}"


def in_flow(name: str) -> str:
    """As it must be typed between the brackets of a device file."""
    is_plain = re.fullmatch(r"\w[\w .+/()-]*", name) and name.lower() != "null"
    return name if is_plain else "'" + name.replace("'", "''") + "'"
