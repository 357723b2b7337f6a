"""A page that could not be made."""


class RenderError(Exception):
    """The message says why, and what to do."""


class NoPdfEngineError(RenderError):
    """Nothing on this machine can print a PDF. The other formats can still be made."""
