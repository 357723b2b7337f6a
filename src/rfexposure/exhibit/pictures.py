"""Images as a page embeds them: upright, scaled down, and with nothing left outside the file."""

import base64
import io
import re
import warnings
from collections.abc import Callable
from xml.etree import ElementTree

from markupsafe import Markup

from rfexposure.device.images import Image
from rfexposure.exhibit.drawings import make_plain

_DOTS_PER_POINT = 200 / 72
_LARGEST_PNG_BYTES = 300_000
_PLOT = re.compile(r'(<img class="plot"[^>]* src=")data:image/svg\+xml;base64,([^"]*)')
_POINTS = {"": 0.75, "px": 0.75, "pt": 1, "pc": 12, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72}


def data_uri(media_type: str, data: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


def image_tag(media_type: str, data: bytes, width_pt: float, alt: str, kind: str) -> Markup:
    tag = Markup('<img class="{}" alt="{}" style="width:{:.1f}pt" src="{}">')
    return tag.format(kind, alt, width_pt, data_uri(media_type, data))


def svg_tag(svg: str, width_pt: float, alt: str, kind: str) -> Markup:
    return image_tag("image/svg+xml", svg.encode(), width_pt, alt, kind)


def plots_in(html: str) -> list[str]:
    """As SVG, in the page's order. Each is drawn once, and every format takes it from the page."""
    return [base64.b64decode(plot[2]).decode() for plot in _PLOT.finditer(html)]


def with_plots(html: str, change: Callable[[str], str]) -> str:
    changed = (data_uri("image/svg+xml", change(svg).encode()) for svg in plots_in(html))
    return _PLOT.sub(lambda plot: plot[1] + next(changed), html)


def drawn_text(html: str) -> str:
    """The text in a page's plots and drawings."""
    drawings = re.findall(r'src="data:image/svg\+xml;base64,([^"]*)"', html)
    svg = "".join(base64.b64decode(each).decode(errors="replace") for each in drawings)
    texts = re.findall(r"<(?:\w+:)?text[ >].*?</(?:\w+:)?text>", svg, re.DOTALL)
    return Markup("".join(texts)).striptags()


def picture(image: Image, width_pt: float, height_pt: float, alt: str) -> Markup:
    """A user's image, fitted into a box."""
    media_type, data, aspect = (
        _drawing(image) if image.is_svg else _photo(image, width_pt, height_pt)
    )
    return image_tag(media_type, data, min(width_pt, height_pt * aspect), alt, "picture")


def _drawing(image: Image) -> tuple[str, bytes, float]:
    root = ElementTree.fromstring(image.data)
    try:
        if box := root.get("viewBox"):
            _, _, width, height = map(float, box.replace(",", " ").split())
        else:
            width, height = (_points(root.get(side, "")) / 0.75 for side in ("width", "height"))
            root.set("viewBox", f"0 0 {width:g} {height:g}")
        if not (0 < width < 1e9 and 0 < height < 1e9):
            raise ValueError
    except (ValueError, KeyError):
        raise image.error("the drawing has no size; export it with a viewBox") from None
    try:
        make_plain(root)
    except ValueError as error:
        raise image.error(str(error)) from None
    root.set("width", f"{width:g}")
    root.set("height", f"{height:g}")
    ElementTree.register_namespace("", "http://www.w3.org/2000/svg")
    return "image/svg+xml", ElementTree.tostring(root, encoding="utf-8"), width / height


def _points(length: str) -> float:
    number = re.sub("[a-z]+$", "", length)
    return float(number) * _POINTS[length[len(number) :]]


def _photo(image: Image, width_pt: float, height_pt: float) -> tuple[str, bytes, float]:
    import PIL.Image
    import PIL.ImageOps

    most = round(width_pt * _DOTS_PER_POINT), round(height_pt * _DOTS_PER_POINT)
    try:
        with warnings.catch_warnings(action="ignore"):
            source = PIL.Image.open(io.BytesIO(image.data), formats=("PNG", "JPEG"))
            source.draft(None, (max(most), max(most)))
            photo = PIL.ImageOps.exif_transpose(source)
            if photo.mode.startswith("I"):
                photo = photo.point(lambda level: level / 256)
            photo = photo.convert("RGBA")
    except (OSError, SyntaxError, ValueError):
        raise image.error() from None
    photo.thumbnail(most)
    flat = PIL.Image.new("RGB", photo.size, "white")
    flat.paste(photo, mask=photo)
    output = io.BytesIO()
    if source.format == "PNG":
        flat.save(output, "PNG")
        if output.tell() <= _LARGEST_PNG_BYTES:
            return "image/png", output.getvalue(), flat.width / flat.height
        output = io.BytesIO()
    flat.save(output, "JPEG", quality=85)
    return "image/jpeg", output.getvalue(), flat.width / flat.height
