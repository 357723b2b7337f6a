import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from made_documents import word

from rfexposure.documents.reports.opening import open_document

HEAD = ["Mode", "Power (dBm)"]


def run(text, look=""):
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>"


def table_with(content):
    def change(document):
        cell = document.tables[0].cell(1, 1)
        cell.paragraphs[0]._p.extend(parse_xml(f"<w:p {nsdecls('w')}>{content}</w:p>"))

    return contents(word([[HEAD, ["A", ""]]], change=change)).tables[0]


def contents(data):
    with open_document("report.docx", data) as document:
        return document.read(page.number for page in document.pages)


@pytest.mark.parametrize(
    "content",
    [
        f"<w:del><w:r><w:delText>1</w:delText></w:r></w:del><w:ins>{run('36')}</w:ins>",
        f"<w:moveFrom>{run('1')}</w:moveFrom><w:moveTo>{run('36')}</w:moveTo>",
        run("-", "<w:strike/>") + run("36"),
        run("3") + run(".", "<w:vanish/>") + run("6"),
        run("-", '<w:color w:val="FFFFFF"/>') + run("36"),
        run("36") + run("2", '<w:vertAlign w:val="superscript"/>'),
    ],
)
def test_deleted_struck_hidden_and_raised_text_does_not_join_a_number(content):
    table = table_with(content)
    assert table.sheet.rows[2] == ["A", "36"]
    assert table.set_aside[2, 1]


def test_a_cell_that_is_all_struck_out_is_refused():
    assert "struck out" in table_with(run("36", "<w:strike/>")).sheet.look(2, 1).refusal


def test_a_deleted_row_is_gone():
    def change(document):
        document.tables[0].rows[1]._tr.get_or_add_trPr().append(
            parse_xml(f"<w:del {nsdecls('w')}/>")
        )

    (table,) = contents(word([[HEAD, ["A", "9"], ["B", "36"]]], change=change)).tables
    assert list(table.sheet.rows.values()) == [HEAD, ["B", "36"]]


def test_a_table_inside_another_and_the_header_are_read():
    def change(document):
        document.sections[0].header.paragraphs[0].text = "Report 17"
        inner = document.tables[0].cell(0, 1).add_table(1, 2)
        inner.cell(0, 0).text, inner.cell(0, 1).text = "Gain", "2 dBi"

    found = contents(word([[["Antenna", "Chip"]]], change=change))
    assert [table.sheet.rows[1] for table in found.tables] == [
        ["Antenna", "Chip"],
        ["Gain", "2 dBi"],
    ]
    assert [(line.text, line.is_margin) for line in found.lines] == [("Report 17", True)]
