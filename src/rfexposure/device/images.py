"""Make sure that a picture is a PNG, a JPEG or a self-contained SVG, and of a bearable size."""

import base64
import hashlib
import io
import re
import warnings
from dataclasses import dataclass, field, replace
from xml.etree import ElementTree

from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem
from rfexposure.inputs.tree import Node
from rfexposure.quantities.quoting import quoted

_SVG = "http://www.w3.org/2000/svg"
_NOT_AN_IMAGE = (
    "it is not a PNG, JPEG or SVG image, or it is damaged; save it again as one of those"
)
_TOO_MANY_PIXELS = f"it is over the limit of {limits.IMAGE_PIXELS:,} pixels; scale it down"
_EMBEDDED = re.compile(r"data:image/(?:png|jpe?g);base64,(.*)", re.DOTALL)
_DEEPEST = 100


@dataclass(frozen=True)
class Image:
    name: str
    """A hash of the file's content."""
    is_svg: bool
    data: bytes = field(repr=False)
    origin: Problem
    """Where the device file names it, with the image's path as the message."""

    def error(self, message: str = _NOT_AN_IMAGE) -> InputError:
        return InputError([replace(self.origin, message=f"{self.origin.message}: {message}")])


def open_image(path: str, data: bytes, named_by: Node) -> Image:
    is_svg = not data.startswith((b"\x89PNG", b"\xff\xd8"))
    # A drawing is text, and git may give it other line ends on Windows.
    digest = hashlib.sha256(data.replace(b"\r\n", b"\n") if is_svg else data).hexdigest()
    image = Image(f"sha256:{digest[:32]}", is_svg, data, named_by.problem(path))
    try:
        if is_svg:
            return replace(image, data=_drawing(data))
        _check_raster(data)
    except ValueError as error:
        raise image.error(str(error)) from None
    return image


def _check_raster(data: bytes) -> None:
    import PIL.Image

    try:
        with warnings.catch_warnings(action="ignore"):
            picture = PIL.Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
            picture.verify()
    except PIL.Image.DecompressionBombError:
        raise ValueError(_TOO_MANY_PIXELS) from None
    except (OSError, SyntaxError, ValueError, IndexError):
        raise ValueError(_NOT_AN_IMAGE) from None
    if picture.width * picture.height > limits.IMAGE_PIXELS:
        raise ValueError(_TOO_MANY_PIXELS)


def _drawing(data: bytes) -> bytes:
    """The drawing written out afresh, which leaves its DOCTYPE and instructions behind."""
    too_large = ValueError(
        f"it is over the limit of {limits.DRAWING_ELEMENTS:,} elements or {_DEEPEST} levels; "
        "export it as a PNG"
    )
    if data.count(b"<") > 2 * limits.DRAWING_ELEMENTS:
        raise too_large
    if re.search(rb"<!ENTITY[^>]*(?:[&%<]|[^>]{300})", data.replace(b"\0", b"")):
        raise ValueError("it defines XML entities past the limit; export it as plain SVG")
    try:
        # The XML parser itself reads no multi-byte encoding but Unicode.
        declared = re.match(rb"<\?xml[^>]*encoding=.([\w-]+)", data)
        root = ElementTree.fromstring(data.decode(declared[1].decode()) if declared else data)
    except (ElementTree.ParseError, LookupError, ValueError):
        raise ValueError(_NOT_AN_IMAGE) from None
    if root.tag != f"{{{_SVG}}}svg":
        raise ValueError(_NOT_AN_IMAGE)
    by_id = {f"#{element.get('id')}": element for element in root.iter()}
    pending, drawn = [(root, 0)], 0
    while pending:
        element, depth = pending.pop()
        drawn += 1
        if drawn > limits.DRAWING_ELEMENTS or depth > _DEEPEST:
            raise too_large
        used = [by_id[target] for target in _references(element) if target in by_id]
        pending += [(child, depth + 1) for child in (*element, *used)]
    ElementTree.register_namespace("", _SVG)
    ElementTree.register_namespace("xlink", "http://www.w3.org/1999/xlink")
    return bytes(ElementTree.tostring(root, encoding="utf-8"))


def _references(element: ElementTree.Element) -> list[str]:
    """What an element draws from elsewhere in the file. Anything outside it is refused."""
    is_link = element.tag.endswith("}a")
    targets = [v.strip() for k, v in element.items() if k.endswith("href") and not is_link]
    styles = " ".join(element.attrib.values())
    if element.tag.endswith("}style"):
        styles += element.text or ""
    in_styles = re.findall(r"""(?i)(?:url\(|@import)\s*["']?([^"')]*)""", styles)
    for target in targets + in_styles:
        if embedded := _EMBEDDED.fullmatch(target):
            _check_raster(base64.b64decode(embedded[1] + "=="))
        elif not target.startswith(("#", "data:font/", "data:application/")):
            raise ValueError(f"it needs {quoted(target)} from outside; embed that in the drawing")
    return targets
