"""A Word document made from the rendered HTML, so that the wording exists once."""

import contextlib
import datetime
import io
import zipfile
from typing import Any

import docx
import lxml.html
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.shared import Mm, Pt, RGBColor

from rfexposure.exhibit.fonts import require_glyphs
from rfexposure.exhibit.pictures import drawn_text
from rfexposure.exhibit.writers.word_parts import add_field, add_runs, add_table, bookmark, classes

_PAPER_MM = {"letter": (215.9, 279.4), "a4": (210, 297)}
_MARGIN_MM = 18
_SIZES_PT = {
    "Normal": 10.5,
    "Title": 24,
    "Heading 1": 13,
    "Heading 2": 11.5,
    "Heading 3": 10.5,
    "Caption": 9,
}
_BRIEF_SIZES_PT = {"Normal": 9, "Heading 1": 11}
_BLOCKS = {"div", "section", "figure", "nav", "ul", "ol", "header", "footer", "main", "blockquote"}
_PARAGRAPHS = {"p": "Normal", "li": "List Bullet", "figcaption": "Caption"}
_PARAGRAPHS |= {f"h{level}": f"Heading {level}" for level in range(1, 7)}


def to_docx(html: str, paper: str) -> bytes:
    page = lxml.html.document_fromstring(html, parser=lxml.html.HTMLParser(huge_tree=True))
    require_glyphs(drawn_text(html))  # Word has its own fonts for text, but gets these as pixels.
    writer = _Writer(paper, "brief" in classes(page.body))
    properties = writer.document.core_properties
    properties.title = (page.findtext(".//title") or "")[:255]
    properties.author = "".join(page.xpath("//meta[@name='author']/@content"))[:255]
    properties.comments = properties.last_modified_by = ""
    _date(properties, "".join(page.xpath("//meta[@name='dcterms.created']/@content")))
    writer.blocks(page.body)
    output = io.BytesIO()
    writer.document.save(output)
    return _without_clock(output)


def _without_clock(package: io.BytesIO) -> bytes:
    """The same parts, without the time of the build, so that the bytes are the same each time."""
    output = io.BytesIO()
    with zipfile.ZipFile(package) as old, zipfile.ZipFile(output, "w") as new:
        for name in old.namelist():
            new.writestr(zipfile.ZipInfo(name), old.read(name), zipfile.ZIP_DEFLATED)
    return output.getvalue()


def _date(properties: Any, issued: str) -> None:
    """The date of issue or none, in place of that of python-docx's template."""
    for element in properties._element.xpath("dcterms:created | dcterms:modified"):
        element.getparent().remove(element)
    with contextlib.suppress(ValueError):
        properties.created = properties.modified = datetime.datetime.fromisoformat(issued).replace(
            hour=12
        )


class _Writer:
    def __init__(self, paper: str, is_brief: bool) -> None:
        self.document: Any = docx.Document()
        self.section = self.document.sections[0]
        self.section.page_width, self.section.page_height = map(Mm, _PAPER_MM[paper])
        self.section.left_margin = self.section.right_margin = Mm(_MARGIN_MM)
        self.section.top_margin = self.section.bottom_margin = Mm(23)
        self.width_pt = Mm(_PAPER_MM[paper][0] - 2 * _MARGIN_MM).pt
        self.is_new_page = False
        self.bookmarks = 0
        for name, size in (_SIZES_PT | (_BRIEF_SIZES_PT if is_brief else {})).items():
            style = self.document.styles[name]
            for theme_font in style.element.xpath("w:rPr/w:rFonts | w:pPr/w:pBdr"):
                theme_font.getparent().remove(theme_font)
            style.font.name, style.font.size = "Times New Roman", Pt(size)
            style.font.color.rgb = RGBColor(0, 0, 0)
            style.paragraph_format.space_before = Pt(
                12 if "Heading" in name and not is_brief else 4
            )
            style.paragraph_format.space_after, style.paragraph_format.line_spacing = Pt(4), 1
        self.document.styles["Caption"].font.bold = False
        cell_style = self.document.styles.add_style("Table Text", 1)
        cell_style.base_style, cell_style.font.size = self.document.styles["Normal"], Pt(8.5)
        cell_style.paragraph_format.space_before = cell_style.paragraph_format.space_after = Pt(1)

    def blocks(self, parent: Any) -> None:
        if (parent.text or "").strip():
            self.document.add_paragraph(parent.text.strip())
        for element in parent:
            if isinstance(element.tag, str) and element.tag not in ("style", "script"):
                self.block(element)
            if (element.tail or "").strip():
                self.document.add_paragraph(element.tail.strip())

    def block(self, element: Any) -> None:
        kinds = classes(element)
        self.is_new_page |= bool(kinds & {"body", "annex"})
        if "running" in kinds:
            self.running(element)
        elif kinds & {"watermark", "screen"}:
            return  # The running header has the same mark, and the contents are a page's own.
        elif element.tag == "table":
            self.table(element)
        elif element.tag in _BLOCKS:
            self.blocks(element)
        else:
            self.paragraph(element)

    def paragraph(self, element: Any, style: str | None = None) -> Any:
        kinds = classes(element)
        style = "Title" if "title" in kinds else style or _PARAGRAPHS.get(element.tag, "Normal")
        paragraph = self.document.add_paragraph(style=style)
        layout = paragraph.paragraph_format
        layout.page_break_before, self.is_new_page = self.is_new_page or None, False
        if element.tag in ("img", "caption") or kinds & {"lead", "formulas"}:
            layout.keep_with_next = True
        if element.tag in ("img", "figcaption") or kinds & {"centred", "title", "formulas"}:
            paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        if "blanks" in kinds:
            layout.line_spacing = 2
        if "title" in kinds:
            layout.space_before = Pt(18)
        if "subtitle" in kinds:
            layout.space_after = Pt(14)
        add_runs(paragraph, element, self.width_pt)
        if element.get("id"):
            self.bookmarks += 1
            bookmark(paragraph, element.get("id"), self.bookmarks)
        if "entry" in kinds:
            layout.space_before = layout.space_after = Pt(0)
            layout.left_indent = Pt(14 if "depth-2" in kinds else 0)
            layout.tab_stops.add_tab_stop(
                Pt(self.width_pt), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS
            )
            paragraph.add_run("\t")
            add_field(paragraph, f"PAGEREF {element[0].get('href')[1:].replace('-', '_')} \\h")
        return paragraph

    def table(self, element: Any) -> None:
        caption = element.find("caption")
        if caption is not None:
            self.paragraph(caption, "Caption")
        add_table(self.document, element, self.width_pt)
        # Word joins two tables that touch.
        gap = self.document.add_paragraph().paragraph_format
        gap.space_before, gap.space_after, gap.line_spacing = Pt(0), Pt(0), Pt(5)
        gap.keep_with_next = "plotted" in classes(element) or None

    def running(self, element: Any) -> None:
        part = self.section.header if element.tag == "header" else self.section.footer
        paragraph = part.paragraphs[0]
        paragraph.style = self.document.styles["Table Text"]
        for index, piece in enumerate(element):
            paragraph.add_run("   |   " if index else "")
            add_runs(paragraph, piece, self.width_pt)
        if pages := element.get("data-pages"):
            before, between = pages.split("{}")[:2]
            paragraph.add_run(f"   |   {before}")
            add_field(paragraph, "PAGE")
            paragraph.add_run(between)
            add_field(paragraph, "NUMPAGES")
