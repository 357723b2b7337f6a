"""What holds for PDF and Word files alike, and for files that are neither."""

import io
import zipfile

import pytest
from made_documents import ACROSS, DOWN, PICTURE, pdf, text, word

from rfexposure import InputError
from rfexposure.documents.reports import limits
from rfexposure.documents.reports.opening import is_document, open_document

POWERS = [
    ["Mode", "Frequency (MHz)", "Power (dBm)", ACROSS],
    [DOWN, DOWN, "Normal", "Cold"],
    ["Wi-Fi", ACROSS, ACROSS, ACROSS],
    ["11b", "2412", "17.1", "17.4"],
    [DOWN, "2462", "16.9", "-1.5"],
]
OFFICE = b"\xd0\xcf\x11\xe0" + bytes(100)
LOCK = f"/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{'11' * 32}> /U <{'22' * 32}> >>"


def zipped(name, content):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return data.getvalue()


@pytest.mark.parametrize("make", [pdf, word])
def test_a_table_comes_with_its_merged_cells_page_and_the_lines_around_it(make):
    data = make(["Cover"], ["5.1 Output power", POWERS, "Measured at the port."])
    with open_document("report", data) as document:
        assert ["dBm" in page.text for page in document.pages] == [False, True]
        assert document.read([1]).tables == ()
        (table,) = document.read([2]).tables
    assert list(table.sheet.rows.values()) == [
        ["Mode", "Frequency (MHz)", "Power (dBm)", "Power (dBm)"],
        ["Mode", "Frequency (MHz)", "Normal", "Cold"],
        ["Wi-Fi"] * 4,
        ["11b", "2412", "17.1", "17.4"],
        ["11b", "2462", "16.9", "-1.5"],
    ]
    assert (table.page, table.above[-1]) == (2, "5.1 Output power")
    assert (table.below, table.origins[5, 0]) == (("Measured at the port.",), (4, 0))


BAD = {
    "empty": (lambda: b"", limits.DAMAGED),
    "cut short": (lambda: pdf(["Cover"])[:90], limits.DAMAGED),
    "cut short, Word": (lambda: word(["Cover"])[:5000], limits.DAMAGED),
    "broken XML": (lambda: zipped("word/document.xml", "<w:"), limits.DAMAGED),
    "password": (lambda: pdf(["Cover"], trailer=LOCK), limits.PASSWORD),
    "password, Word": (lambda: OFFICE + "EncryptedPackage".encode("utf-16-le"), limits.PASSWORD),
    "old Word": (lambda: OFFICE + "WordDocument".encode("utf-16-le"), limits.OLD_WORD),
    "rich text": (lambda: b"{\\rtf1 Cover}", limits.OLD_WORD),
    "scan": (lambda: pdf([PICTURE], [PICTURE]), limits.ONLY_PICTURES),
    "recognised scan": (
        lambda: pdf([PICTURE, text(50, 500, "Output power 17.1 dBm", before="3 Tr")]),
        limits.ONLY_PICTURES,
    ),
    "blank": (lambda: pdf([]), limits.NO_TEXT),
    "a web page": (lambda: b"<html>Not found</html>", limits.OTHER_KIND),
    "too long": (lambda: pdf(*[[]] * 1001), limits.TOO_MANY_PAGES),
    "too large": (lambda: b"%PDF-" + bytes(limits.DOCUMENT_BYTES), limits.TOO_LARGE),
    "packed": (lambda: pdf([b" " * (limits.PAGE_DRAWING_BYTES + 1)]), limits.TOO_MUCH_INSIDE),
    "packed, Word": (lambda: zipped("word/document.xml", "<a/>" * 800_000), limits.TOO_MUCH_INSIDE),
}


@pytest.mark.parametrize("kind", BAD)
def test_a_bad_document_is_told_what_is_wrong_and_what_to_do(kind):
    make, message = BAD[kind]
    with pytest.raises(InputError) as caught, open_document("report.docx", make()):
        pass
    assert [problem.message for problem in caught.value.problems] == [message]


def test_the_kind_is_told_by_the_content():
    assert is_document("report.csv", pdf(["Cover"]))
    assert is_document("report.xlsx", word(["Cover"]))
    assert not is_document("powers.docx", zipped("xl/workbook.xml", ""))
    assert not is_document("powers.csv", b"Mode,Power (dBm)")
