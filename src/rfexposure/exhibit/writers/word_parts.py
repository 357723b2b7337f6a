"""The pieces of a Word document: runs of text, pictures, fields and tables."""

import base64
import io
import re
from collections.abc import Iterator
from typing import Any

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt

from rfexposure.exhibit.writers.png import to_png

_SHORT_TABLE_ROWS = 14


def classes(element: Any) -> set[str]:
    return set((element.get("class") or "").split())


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})


def add_field(paragraph: Any, instruction: str) -> None:
    field = _element("fldSimple", instr=instruction)
    field.append(paragraph.add_run()._r)
    paragraph._p.append(field)


def bookmark(paragraph: Any, name: str, number: int) -> None:
    paragraph._p.append(_element("bookmarkStart", id=str(number), name=name.replace("-", "_")))
    paragraph._p.append(_element("bookmarkEnd", id=str(number)))


def _pieces(element: Any, tags: frozenset[str]) -> Iterator[tuple[Any, frozenset[str]]]:
    """Text, line breaks and images in reading order, each with the tags around it."""
    tags |= {element.tag}
    yield (element if element.tag in ("img", "br") else element.text or ""), tags
    for child in element:
        if isinstance(child.tag, str):
            yield from _pieces(child, tags)
        yield child.tail or "", tags


def add_runs(paragraph: Any, element: Any, width_pt: float, bold: bool = False) -> None:
    after_space = True
    for piece, tags in _pieces(element, frozenset()):
        if isinstance(piece, str):
            text = re.sub(r"[ \t\n]+", " ", piece)
            if text := text.lstrip(" ") if after_space else text:
                font = paragraph.add_run(text).font
                font.bold = bold or bool(tags & {"b", "strong", "th"}) or None
                font.italic = bool(tags & {"i", "em"}) or None
                if tags & {"sub", "sup"}:
                    setattr(font, "subscript" if "sub" in tags else "superscript", True)
                after_space = text.endswith(" ")
        elif piece.tag == "br":
            paragraph.add_run().add_break()
            after_space = True
        else:
            _add_picture(paragraph, piece, width_pt)
            after_space = False


def _add_picture(paragraph: Any, image: Any, most_pt: float) -> None:
    kind, _, content = image.get("src").partition(",")
    stated = re.search(r"width: *([0-9.]+)pt", image.get("style") or "")
    width_pt = min(float(stated[1]) if stated else 150, most_pt)
    data = base64.b64decode(content)
    if "svg" in kind:
        data = to_png(data.decode(), width_pt)  # python-docx takes no SVG.
    shape = paragraph.add_run().add_picture(io.BytesIO(data), width=Pt(width_pt))
    shape._inline.docPr.set("descr", image.get("alt") or "")
    if "formula" in classes(image):
        paragraph.add_run("\u2003\u2003")


def add_table(document: Any, element: Any, width_pt: float) -> None:
    rows = element.xpath("tr | */tr")
    count = max((sum(int(cell.get("colspan", 1)) for cell in row) for row in rows), default=0)
    if not count:
        return
    widths = _column_widths(element, count, width_pt)
    table = document.add_table(0, count)
    table.style, table.autofit = (
        "Normal Table" if "plain" in classes(element) else "Table Grid",
        False,
    )
    sides = _element("tblCellMar")
    twips = "25" if "results" in classes(element) else "50"
    sides.extend(_element(side, w=twips, type="dxa") for side in ("left", "right"))
    table._tbl.tblPr.insert_element_before(sides, "w:tblLook")
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Pt(width)
    style = document.styles["Table Text"].style_id
    for row in rows:
        target, is_head = table.add_row(), row.getparent().tag == "thead"
        properties = target._tr.get_or_add_trPr()
        properties.extend(map(_element, ("cantSplit", "tblHeader") if is_head else ("cantSplit",)))
        cells, index = target.cells, 0
        for source in row.xpath("td | th"):
            span = int(source.get("colspan", 1))
            cell = cells[index].merge(cells[index + span - 1]) if span > 1 else cells[index]
            paragraph, is_used = cell.paragraphs[0], "used" in classes(source)
            paragraph._p.style = style
            if is_head or (
                "plotted" in classes(element) if row is rows[-1] else len(rows) <= _SHORT_TABLE_ROWS
            ):
                paragraph.paragraph_format.keep_with_next = True
            if "numbers" in classes(element) and index:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
            if "signatures" in classes(element):
                paragraph.paragraph_format.line_spacing = 2
            if is_head or is_used:
                shade = _element("shd", val="clear", fill="D0D0D0" if is_used else "F0F0F0")
                cell._tc.get_or_add_tcPr().append(shade)
            add_runs(paragraph, source, sum(widths[index : index + span]) - 6, bold=is_used)
            index += span


def _column_widths(table: Any, count: int, width_pt: float) -> list[float]:
    stated = [re.search(r"([0-9.]+)%", column.get("style") or "") for column in table.iter("col")]
    shares = [float(match[1]) if match else None for match in (*stated, *[None] * count)][:count]
    rest = max(100 - sum(filter(None, shares)), 1) / max(shares.count(None), 1)
    return [width_pt * (share or rest) / 100 for share in shares]
