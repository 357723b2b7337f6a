"""What the user typed about the product or the report that a finished page does not show."""

from collections.abc import Iterable, Iterator

from markupsafe import Markup

from rfexposure.device.model.blocks import Block
from rfexposure.device.resolved import Device

_SETTINGS = ("report.layout", "report.paper", "report.section")


def left_out(device: Device, pages: Iterable[str]) -> list[str]:
    """The page is searched, so that this holds for a lab's own templates too."""
    text = " ".join(
        Markup(page[page.find("<body") :].replace("<br>", " ")).striptags() for page in pages
    )
    blocks = {"device": device.identity, "report": device.report}
    missing = []
    for path in (path for path in device.own_keys if path not in _SETTINGS):
        block, key = path.split(".")
        words = (w for w in _words(getattr(blocks[block], key)) if w not in device.images)
        if any(" ".join(word.split()) not in text for word in words):
            missing.append(path)
    return missing


def _words(value: object) -> Iterator[str]:
    if isinstance(value, Block):
        value = tuple(vars(value).values())
    if isinstance(value, tuple):
        yield from (word for item in value for word in _words(item))
    elif value is not None:
        yield str(value)
