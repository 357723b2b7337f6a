"""How large a PDF or Word file may be, and what to say of one that cannot be read."""

from rfexposure.inputs.limits import MEGABYTE

DOCUMENT_BYTES = 50 * MEGABYTE
PAGES = 1_000
CHARACTERS = 10_000_000
PAGE_CHARACTERS = 40_000
PAGE_OBJECTS = 100_000
PAGE_RULES = 1_000
"""After the pieces of each rule have been joined."""
PAGE_CROSSINGS = 4_000
PAGE_DRAWING_BYTES = 12 * MEGABYTE
DRAWING_BYTES = 150 * MEGABYTE
UNPACKED_BYTES = 150 * MEGABYTE
WORD_XML_BYTES = 50 * MEGABYTE
WORD_TAGS = 700_000
WORD_CELLS = 500_000

_FEWER = "save only the pages that matter as a new file"
TOO_LARGE = f"it is over the limit of {DOCUMENT_BYTES // MEGABYTE} MB; {_FEWER}"
TOO_MANY_PAGES = f"it is over the limit of {PAGES:,} pages; {_FEWER}"
TOO_MUCH_INSIDE = f"unpacked, it holds far more text or drawing than a report does; {_FEWER}"
PASSWORD = "it needs a password; open it with the password, and save a copy that has none"
DAMAGED = "it is damaged or incomplete; get it again from its source, or save a new copy"
OLD_WORD = "it is in an old Word format (.doc or .rtf); open it in Word and save it as .docx"
OTHER_KIND = "it is neither a PDF nor a Word file; save it as .pdf or .docx"
NO_TEXT = "it holds no text; check that it is the right file"
ONLY_PICTURES = (
    "it holds only scanned pictures, with no text that can be trusted; "
    "ask the lab for the original PDF or Word file, or type the table into a spreadsheet"
)

_BY_HAND = "if it holds a table that you need, copy that into a spreadsheet"
PICTURE_PAGE = f"this page is only a picture; {_BY_HAND}"
DAMAGED_PAGE = f"this page is damaged; {_BY_HAND}"
CROWDED_PAGE = f"this page has too many lines or characters to read; {_BY_HAND}"
GARBLED_PAGE = f"the fonts of this page do not say which characters they show; {_BY_HAND}"
EMBEDDED_FILE = "another file is embedded in this page; open it in Word, and save it by itself"


class UnreadablePageError(Exception):
    """One page cannot be read, though the others may be. The argument is the message."""
