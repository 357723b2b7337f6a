"""How much a PDF file unpacks to. PDFium would unpack and draw any amount, so it is told first."""

import re
import zlib

from rfexposure.documents.reports import limits

_STREAM = re.compile(rb">>\s*stream\r?\n?")
_NOT_DRAWING = re.compile(rb"/Subtype\s*/Image|/Length1\b|/FontType|/EmbeddedFile\b")
_LAYERS = 3


def is_too_much(data: bytes) -> bool:
    """Pictures, fonts and attachments do not count. The streams of a locked file cannot be seen."""
    total = end = 0
    while start := _STREAM.search(data, end):
        head = data[max(end, start.start() - 2_000) : start.start()].rpartition(b" obj")[2]
        if (end := data.find(b"endstream", start.end())) < 0:
            end = len(data)
        if not _NOT_DRAWING.search(head):
            size = _unpacked_size(data[start.end() : end])
            total += size
            if size > limits.PAGE_DRAWING_BYTES or total > limits.DRAWING_BYTES:
                return True
    return False


def _unpacked_size(stream: bytes) -> int:
    for _ in range(_LAYERS):
        try:
            inside = zlib.decompressobj().decompress(stream, limits.PAGE_DRAWING_BYTES + 1)
        except zlib.error:
            break
        if len(stream := inside) > limits.PAGE_DRAWING_BYTES:
            break
    return len(stream)
