import pytest
from made_documents import PICTURE, pdf, text

from rfexposure.documents.reports import limits
from rfexposure.documents.reports.opening import open_document

HEAD = ["Mode", "Frequency (MHz)", "Power (dBm)"]
FIRST, SECOND = ["A", "2412", "17.1"], ["B", "2462", "36"]
DIGIT = 4.45
"""The width of a digit in Helvetica at 8 points."""


def contents(data, pages=None):
    with open_document("report.pdf", data) as document:
        return document.read(pages or [page.number for page in document.pages])


def rows(table):
    return list(table.sheet.rows.values())


MARKED = {
    "raised": lambda x, y: text(x, y, "36") + text(x + 2 * DIGIT, y + 3, "2", size=5),
    "struck": lambda x, y: text(x, y, "136") + b"%f %f %f 0.4 re f\n" % (x, y + 2.4, DIGIT),
    "white": lambda x, y: text(x, y, "1", before="1 g") + text(x + DIGIT, y, "36"),
    "unpainted": lambda x, y: text(x, y, "1", before="3 Tr") + text(x + DIGIT, y, "36"),
    "painted over": lambda x, y: (
        text(x, y, "10") + b"q 1 g %f %f 20 12 re f Q\n" % (x - 1, y - 3) + text(x, y, "36")
    ),
    "false bold": lambda x, y: text(x, y, "36") + text(x + 0.3, y, "36"),
}


@pytest.mark.parametrize("kind", MARKED)
def test_a_cell_holds_the_number_that_a_reader_sees(kind):
    (table,) = contents(pdf([[HEAD, FIRST, ["B", "2462", MARKED[kind]]]])).tables
    assert rows(table) == [HEAD, FIRST, SECOND]


def test_numbers_printed_over_one_another_are_refused():
    both = ["B", "2462", lambda x, y: text(x, y, "10") + text(x + 0.5, y, "36")]
    (table,) = contents(pdf([[HEAD, FIRST, both]])).tables
    assert "over one another" in table.sheet.look(3, 2).refusal


def test_the_shading_of_a_padded_cell_makes_no_columns():
    def shaded(words):
        return lambda x, y: (
            b"q 0.8 g %f %f 160 16 re f %f %f 150 10 re f Q\n" % (x - 2, y - 5, x + 3, y - 2)
            + text(x + 4, y, words)
        )

    (table,) = contents(pdf([[list(map(shaded, HEAD)), FIRST]])).tables
    assert rows(table) == [HEAD, FIRST]


@pytest.mark.parametrize("rest", [[HEAD, SECOND], [SECOND]], ids=["heading again", "no heading"])
@pytest.mark.parametrize("asked", [1, 2])
def test_a_table_that_runs_over_a_page_comes_whole(rest, asked):
    data = pdf(["Output power", [HEAD, FIRST]], [rest], ["Photographs"], header="Report 17")
    (table,) = contents(data, [asked]).tables
    assert (rows(table), table.row_pages) == ([HEAD, FIRST, SECOND], {1: 1, 2: 1, 3: 2})


def test_tables_of_one_shape_under_their_own_titles_stay_apart():
    data = pdf(["Wi-Fi", [HEAD, FIRST], "Thread", [HEAD, FIRST]], ["LoRa", [HEAD, SECOND]])
    assert [table.above for table in contents(data).tables] == [("Wi-Fi",), ("Thread",), ("LoRa",)]


def test_a_table_without_rules_is_told_from_its_gaps():
    drawn = [
        text(50 + 120 * index, 600 - 14 * number, cell)
        for number, row in enumerate([HEAD, FIRST, SECOND])
        for index, cell in enumerate(row)
    ]
    (table,) = contents(pdf(drawn)).tables
    assert (rows(table), table.is_ruled) == ([HEAD, FIRST, SECOND], False)


def test_a_heading_without_rules_may_be_spaced_as_widely_as_the_rows():
    lines = [["Mode", "Frequency", "Power"], ["", "(MHz)", "(dBm)"], FIRST, SECOND]
    drawn = [
        text(50 + 120 * index, 600 - 20 * number, cell)
        for number, row in enumerate(lines)
        for index, cell in enumerate(row)
    ]
    assert rows(contents(pdf(drawn)).tables[0]) == [HEAD, FIRST, SECOND]


def test_a_unit_under_a_heading_of_two_columns_belongs_to_both():
    lines = [
        ["Mode", "Conducted power"],
        ["", "(dBm)"],
        ["", "J1", "J2"],
        *[["A", "9.5", "8.5"]] * 2,
    ]
    drawn = [
        text((50, 150, 190)[index], 600 - 12 * number, cell)
        for number, row in enumerate(lines)
        for index, cell in enumerate(row)
    ]
    assert ["(dBm)" in cell for cell in rows(contents(pdf(drawn)).tables[0])[0]] == [0, 1, 1]


def test_a_page_that_is_a_picture_under_the_running_header_is_named():
    found = contents(pdf(["Cover"], [PICTURE], ["End"], header="Example Laboratory, report 17"))
    assert [(each.page, each.reason) for each in found.unread] == [(2, limits.PICTURE_PAGE)]
    assert [line.text for line in found.lines if not line.is_margin] == ["Cover", "End"]


def test_a_page_of_countless_rules_is_named_and_the_others_are_read():
    net = b"".join(b"%d 0 m %d 800 l 0 %d m 590 %d l S\n" % (n, n, n, n) for n in range(0, 590, 6))
    found = contents(pdf(["Plot", net], [[HEAD, FIRST]]))
    assert [(each.page, each.reason) for each in found.unread] == [(1, limits.CROWDED_PAGE)]
    assert rows(found.tables[0]) == [HEAD, FIRST]
