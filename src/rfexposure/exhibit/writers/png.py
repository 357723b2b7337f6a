"""An SVG as pixels, for Word and for a file of its own."""

import struct
import zlib
from functools import lru_cache

import resvg_py

from rfexposure.exhibit.fonts import font_files

_DOTS_PER_INCH = 300
_HEADER_BYTES = 33


@lru_cache(maxsize=32)
def to_png(svg: str, width_pt: float | None = None) -> bytes:
    """On white. It states its resolution, so that Word gives it the size that it has on a page."""
    has_text = "text" in svg
    pixels = resvg_py.svg_to_bytes(
        svg_string=svg,
        width=round(width_pt * _DOTS_PER_INCH / 72) if width_pt else None,
        dpi=96 if width_pt else _DOTS_PER_INCH,
        background="white",
        skip_system_fonts=not has_text,
        font_files=font_files() if has_text else [],
        font_family="STIXGeneral",
        serif_family="STIXGeneral",
        sans_serif_family="DejaVu Sans",
    )
    # The chunk goes after the header. Pillow would decode and encode the whole picture to add it.
    chunk = struct.pack(">4sIIB", b"pHYs", *[round(_DOTS_PER_INCH / 0.0254)] * 2, 1)
    stated = struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
    return pixels[:_HEADER_BYTES] + stated + pixels[_HEADER_BYTES:]
