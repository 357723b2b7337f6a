"""Check that a PDF holds the text of its page. A browser drops text without a word."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import lxml.html
import pypdfium2
import tinycss2

# A lab's stylesheet may hide a part of the page on purpose. A font that fails takes far more.
_LEAST_SHARE = 0.6
_SKIP = {"skip_comments": True, "skip_whitespace": True}
_PRINTED = (
    "//body//text()[not(ancestor::style or ancestor::*[@class='running' or @class='screen'])]"
)
_BOLD = "[ancestor::b or ancestor::th or ancestor::h1 or ancestor::h2]"


@dataclass
class PrintStyle:
    """What a page's stylesheets put on paper beside the body."""

    faces: list[dict[str, str]] = field(default_factory=list)
    boxes: dict[str, list[Any]] = field(default_factory=dict)
    """The `content` of each margin box."""
    excused: set[tuple[str, str]] = field(default_factory=set)
    """Boxes that some pages may lack, each with the selector of those pages."""

    def read(self, rules: Iterable[Any], is_conditional: bool = False) -> None:
        for rule in (rule for rule in rules if rule.type == "at-rule" and rule.content):
            inner = tinycss2.parse_blocks_contents(rule.content, **_SKIP)
            if rule.lower_at_keyword == "font-face":
                described = (d for d in inner if d.type == "declaration" and d.lower_name != "src")
                self.faces.append({d.lower_name: tinycss2.serialize(d.value) for d in described})
            elif rule.lower_at_keyword == "page":
                pages = "some" if is_conditional else tinycss2.serialize(rule.prelude).strip()
                for box in (box for box in inner if box.type == "at-rule" and box.content):
                    self.read_box(box, pages)
            else:
                self.read(inner, is_conditional=True)

    def read_box(self, box: Any, pages: str) -> None:
        for entry in tinycss2.parse_blocks_contents(box.content, **_SKIP):
            name = entry.lower_name if entry.type == "declaration" else ""
            if name == "content" and not pages:
                self.boxes[box.lower_at_keyword] = entry.value
            elif name in ("content", "display", "visibility"):
                self.excused.add((box.lower_at_keyword, pages))

    def running_texts(self, number: int, count: int) -> Iterator[str]:
        counters = {"counter(page)": str(number), "counter(pages)": str(count)}
        for box, content in self.boxes.items():
            if any(
                box == name and (pages != ":first" or number == 1) for name, pages in self.excused
            ):
                continue
            parts = (
                token.value if token.type == "string" else counters.get(token.serialize(), "\0")
                for token in content
                if token.type != "whitespace"
            )
            yield from "".join(parts).split("\0")


def print_style(page: Any) -> PrintStyle:
    style = PrintStyle()
    for sheet in page.xpath("//style[not(@media='screen')]"):
        style.read(tinycss2.parse_stylesheet(sheet.text or "", **_SKIP))
    return style


def parse(html: str) -> Any:
    return lxml.html.document_fromstring(html, parser=lxml.html.HTMLParser(huge_tree=True))


def _letters(text: str) -> str:
    """Without what a line break, a ligature or a right-to-left script can change."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKC", text).casefold())


def missing_from(pdf: bytes, page: Any, style: PrintStyle) -> str | None:
    """What the PDF lacks, in a few words."""
    try:
        with pypdfium2.PdfDocument(pdf) as document:
            texts = [_letters(each.get_textpage().get_text_range()) for each in document]
    except pypdfium2.PdfiumError:
        return "pages that can be opened"
    whole = "".join(texts)
    for path, what in (_PRINTED, "its text"), (_PRINTED + _BOLD, "its headings"):
        words = {w for text in page.xpath(path) for w in map(_letters, text.split()) if len(w) > 3}
        if sum(word in whole for word in words) < _LEAST_SHARE * len(words):
            return what
    for number, text in enumerate(texts, 1):
        if any(_letters(each) not in text for each in style.running_texts(number, len(texts))):
            return f"the header or footer of page {number}"
    return None
