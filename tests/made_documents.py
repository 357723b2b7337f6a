"""PDF and Word files in the layouts of labs' reports. A PDF is written out directly, for speed.

A page is a list of blocks: a string is a line, a list of rows is a ruled table, and bytes are
drawn as they are. In a row, ACROSS merges a cell with the one to its left, and DOWN with the one
above.
"""

import io
import zlib

import docx

ACROSS, DOWN = "<", "^"
PICTURE = b"q 500 0 0 700 50 50 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q"
_LEFT, _WIDTH, _TOP, _ROW = 40, 520, 740, 18


def text(x, y, words, size=8, before=""):
    escaped = words.replace("\\", "\\\\").replace("(", "\\(").replace(")", "\\)")
    return f"q BT {before} /F {size} Tf {x} {y} Td ({escaped}) Tj ET Q\n".encode("cp1252")


def _table(rows, top):
    width = _WIDTH / max(map(len, rows))
    for number, row in enumerate(rows):
        for index, cell in enumerate(row):
            if cell in (ACROSS, DOWN):
                continue
            wide = tall = 1
            while row[index + wide : index + wide + 1] == [ACROSS]:
                wide += 1
            while number + tall < len(rows) and rows[number + tall][index] == DOWN:
                tall += 1
            x, y = _LEFT + index * width, top - number * _ROW
            yield f"{x} {y} {wide * width} {-tall * _ROW} re S\n".encode()
            size = min(8, 1.7 * wide * width / max(len(str(cell)), 1))
            yield cell(x + 3, y - 12) if callable(cell) else text(x + 3, y - 12, str(cell), size)


def _drawing(blocks):
    y = _TOP
    for block in blocks:
        if isinstance(block, bytes):
            yield block + b"\n"
        elif isinstance(block, str):
            yield text(_LEFT, y - 12, block, 10)
            y -= _ROW
        else:
            yield from _table(block, y)
            y -= _ROW * (len(block) + 1)


def pdf(*pages, header="", trailer=""):
    """`header` stands on every page, with the page's number."""
    kids = " ".join(f"{4 + 2 * at} 0 R" for at in range(len(pages)))
    objects = [
        b"<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Count {len(pages)} /Kids [{kids}] >>".encode(),
        b"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    for number, blocks in enumerate(pages, 1):
        running = text(_LEFT, 810, f"{header}   Page {number}") if header else b""
        stream = zlib.compress(running + b"".join(_drawing(blocks)))
        objects += [
            b"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents %d 0 R "
            b"/Resources << /Font << /F 3 0 R >> >> >>" % (len(objects) + 2),
            b"<< /Length %d /Filter /FlateDecode >>\nstream\n%s\nendstream" % (len(stream), stream),
        ]
    data, places = bytearray(b"%PDF-1.4\n"), []
    for number, body in enumerate(objects, 1):
        places.append(b"%010d 00000 n \n" % len(data))
        data += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    start, size = len(data), len(objects) + 1
    data += b"xref\n0 %d\n0000000000 65535 f \n%s" % (size, b"".join(places))
    data += f"trailer\n<< /Size {size} /Root 1 0 R {trailer} >>\nstartxref\n{start}\n%%EOF".encode()
    return bytes(data)


def word(*pages, change=lambda document: None):
    document = docx.Document()
    for number, blocks in enumerate(pages):
        if number:
            document.add_page_break()
        for block in blocks:
            if isinstance(block, str):
                document.add_paragraph(block)
                continue
            table = document.add_table(len(block), len(block[0]))
            for at, row in enumerate(block):
                for index, cell in enumerate(row):
                    if cell in (ACROSS, DOWN):
                        first = table.cell(at - (cell == DOWN), index - (cell == ACROSS))
                        first.merge(table.cell(at, index))
                    else:
                        table.cell(at, index).text = str(cell)
    change(document)
    document.save(saved := io.BytesIO())
    return saved.getvalue()
