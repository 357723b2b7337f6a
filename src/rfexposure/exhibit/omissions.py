"""What the user typed that a finished page does not show."""

from collections.abc import Iterable, Iterator

from markupsafe import Markup

from rfexposure.device.model.block import Block
from rfexposure.device.resolved import Device

_SETTINGS = ("report.layout", "report.paper", "report.rows", "report.section")


def left_out(device: Device, pages: Iterable[str]) -> list[str]:
    """The page is searched, so that this holds for a lab's own templates too."""
    pages = list(pages)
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
    return missing + [
        key for key in _sections(device) if not any(f'data-shows="{key}"' in page for page in pages)
    ]


def _sections(device: Device) -> list[str]:
    """The keys that have a table of their own, which a lab's older templates may not include."""
    radios = [source.radio for source in device.sources]
    given = {
        "positions": device.uses[0].position,
        "readings": any(radio.measured and radio.measured.readings for radio in radios),
        "dish": any(radio.dish for radio in radios),
        "antenna_gain: auto": any(source.is_gain_auto for source in device.sources),
    }
    return [key for key, is_given in given.items() if is_given]


def _words(value: object) -> Iterator[str]:
    if isinstance(value, Block):
        value = tuple(vars(value).values())
    if isinstance(value, tuple):
        yield from (word for item in value for word in _words(item))
    elif value is not None:
        yield str(value)
