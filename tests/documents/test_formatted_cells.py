"""Raised, struck and hidden text, and tables on several sheets, mean the same in every format."""

import io
import re
import zipfile

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from rfexposure.inputs.errors import InputError
from rfexposure.tables.power_table import read_table
from rfexposure.tables.readings.sheet import read_readings

HEAD = ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)"]
A, B, C = ["A", "2412", "10", "3"], ["B", "2437", "11", "3"], ["C", "2462", "36", "3"]
FIELDS = ["Side", "E-field (V/m)", "H-field (A/m)"]


def runs(marked):
    """`^{2}` is raised, `~{2}` struck, `?{2}` too small to see and `!{2}` white."""
    found = re.findall(r"([\^~?!])\{(.*?)\}|([^\^~?!]+)", marked)
    return [(sign, text or plain) for sign, text, plain in found]


def xlsx(*sheets):
    fonts = {"": {}, "^": {"vertAlign": "superscript"}, "~": {"strike": True}, "?": {"sz": 1}}
    fonts["!"] = {"color": "FFFFFFFF"}
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"table {number}")
        for row, cells in enumerate(rows, 1):
            for column, parts in enumerate(map(runs, cells), 1):
                if len(parts) == 1:
                    sheet.cell(row, column, parts[0][1]).font = Font(**fonts[parts[0][0]])
                elif parts:
                    blocks = [TextBlock(InlineFont(**fonts[sign]), text) for sign, text in parts]
                    sheet.cell(row, column, CellRichText(blocks))
    book.save(data)
    return data.getvalue()


def xls(*sheets):
    fonts = {"": "bold off", "^": "escapement superscript", "~": "struck_out on", "?": "height 20"}
    fonts["!"] = "colour white"
    styles = {sign: xlwt.easyxf(f"font: {font}") for sign, font in fonts.items()}
    book, data = xlwt.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets, 1):
        sheet = book.add_sheet(f"table {number}")
        for row, cells in enumerate(rows):
            for column, parts in enumerate(map(runs, cells)):
                if len(parts) == 1:
                    sheet.write(row, column, parts[0][1], styles[parts[0][0]])
                elif parts:
                    sheet.write_rich_text(row, column, [(t, styles[s].font) for s, t in parts])
    book.save(data)
    return data.getvalue()


def ods(*sheets, replace=("", "")):
    fonts = {"^": 'style:text-position="33% 58%"', "~": 'style:text-line-through-style="solid"'}
    fonts |= {"?": 'text:display="none"', "!": 'fo:color="#FFFFFF"'}
    xml = "".join(
        f'<style:style style:name="{sign}" style:family="{family}">'
        f"<style:text-properties {font}/></style:style>"
        for sign, font in fonts.items()
        for family in ("text", "table-cell")
    )
    for number, rows in enumerate(sheets, 1):
        xml += f'<table:table table:name="table {number}">'
        for cells in rows:
            xml += "<table:table-row>"
            for parts in map(runs, cells):
                style, text = parts[0] if len(parts) == 1 else ("", "")
                spans = (f'<text:span text:style-name="{s}">{t}</text:span>' for s, t in parts)
                xml += f'<table:table-cell table:style-name="{style}">'
                xml += f"<text:p>{text or ''.join(spans)}</text:p></table:table-cell>"
            xml += "</table:table-row>"
        xml += "</table:table>"
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style", "fo")
    )
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("content.xml", f"<office:x {spaces}>{xml.replace(*replace, 1)}</office:x>")
    return data.getvalue()


def html(*tables):
    tags = {"": "%s", "^": "<sup><b>%s</b></sup>", "~": "<s>%s</s>", "?": "<i hidden>%s</i>"}
    tags["!"] = "<font color=white>%s</font>"
    page = ""
    for rows in tables:
        page += "<table>"
        for row in rows:
            page += "<tr>" + "".join("<td>" + "".join(tags[s] % t for s, t in runs(c)) for c in row)
        page += "</table>"
    return page.encode()


def read(data):
    """Each row's name, power and gain, and the warnings by their codes."""
    problems = []
    rows, reading = read_table("t", data, problems)
    if problems:
        raise InputError(problems)
    keys = "conducted_power", "antenna_gain"
    found = [(row.name.whole, *map(row.values.text_of, keys)) for row in rows]
    return found, {remark.code: remark.message for remark in reading.remarks}


def readings(data):
    nodes, reading = read_readings("t", data)
    return [node.plain() for node in nodes], {each.code for each in reading.remarks}


def page(power, style=""):
    top = html([HEAD, A]).decode().removesuffix("</table>")
    return f"<style><!--{style}--></style>{top}<tr><td>C<td>2462<td>{power}<td>3</table>".encode()


FORMATS = pytest.mark.parametrize("write", [xlsx, xls, ods, html])
ROW_C = ("C", "36 dBm", "3 dBi")


@FORMATS
@pytest.mark.parametrize("power", ["36^{2}", "^{1}36", "~{9.5}36", "?{-}36", "!{0.}36"])
def test_what_is_no_part_of_a_number_is_set_aside_and_named(write, power):
    rows, told = read(write([HEAD, A, ["C", "2462", power, "3"]]))
    assert (rows[1], "in cell C3" in told["text-set-aside"]) == (ROW_C, True)


@FORMATS
def test_an_exponent_and_a_squared_unit_are_kept(write):
    rows, told = read(write([[*HEAD, "S (mW/cm^{2})"], ["C", "2462", "4×10^{3} mW", "3", "1.6"]]))
    assert (rows, told) == ([("C", "4×10³ mW", "3 dBi")], {})


@FORMATS
def test_whole_cells_and_rows_that_are_struck_or_hidden(write):
    struck = [f"~{{{cell}}}" for cell in B]
    rows, told = read(write([HEAD, struck, ["C", "2462", "?{36}", "3"]]))
    assert rows == [ROW_C]
    assert ("row 2" in told["text-set-aside"], "cell C3" in told["hidden-content"]) == (True, True)
    for body in [["C", "2462", "~{36}", "3"]], [struck, ["", "2462", "36", ""]]:
        with pytest.raises(InputError, match="struck out"):
            read(write([HEAD, A, *body]))


@FORMATS
@pytest.mark.parametrize("top", [[], [HEAD], [["Table 1 (continued)"], HEAD], [["Page 2"]]])
def test_a_table_is_read_on_to_its_next_sheet(write, top):
    rows, told = read(write([HEAD, A, B, ["Page 1"]], [*top, C]))
    assert (len(rows), rows[2], set(told)) == (3, ROW_C, {"table-continued"})


@FORMATS
def test_a_row_of_a_later_sheet_has_its_own_place(write):
    assert [name for name, *_ in read(write([HEAD, A], [B, A]))[0]] == [
        "A (row 2)",
        "B",
        "A (sheet 'table 2', row 2)",
    ]
    with pytest.raises(InputError, match="t:2: sheet 'table 2', row 2, column C"):
        read(write([HEAD, A], [B, ["C", "2462", "", "3"]]))


@pytest.mark.parametrize(
    ("sheets", "code"),
    [
        ([[HEAD, A], [["", *C]]], "sheet-unused"),
        ([[HEAD, A], [["Was", "Wo", "Wie", "Wer"], C]], "sheet-unused"),
        ([[HEAD, A], [["Antenna gain (dBi)", "9"]]], "sheet-unused"),
        ([[HEAD, A], [[""] * 150 + C]], "sheet-unused"),
        ([[HEAD, A], [*[["words"]] * 120, C[1:]]], "sheet-unused"),
        ([[C[:3], HEAD, A]], "rows-unused"),
        ([[HEAD, A, [" ".join(C)]]], "rows-unused"),
    ],
)
def test_figures_that_are_not_read_warn(sheets, code):
    rows, told = read(xlsx(*sheets))
    assert (len(rows), set(told)) == (1, {code})


def test_a_cover_sheet_does_not_warn():
    cover = [["Report", "2024"], ["Date", "2024-03-01"], ["Standard", "802.11b"]]
    assert read(xlsx(cover, [HEAD, A]))[1] == {}


@FORMATS
@pytest.mark.parametrize("top", [[], [FIELDS]])
def test_readings_are_read_as_shown_and_on_to_the_next_sheet(write, top):
    first = [["Measured at 15 cm"], FIELDS, ["Front", "2^{1}", "~{0.1}0.9"]]
    found, told = readings(write(first, [*top, ["Top", "4", "1.7"]]))
    assert found == [
        {"side": "Front", "distance": "15cm", "e_field": "2 V/m", "h_field": "0.9 A/m"},
        {"side": "Top", "distance": "15cm", "e_field": "4 V/m", "h_field": "1.7 A/m"},
    ]
    assert "text-set-aside" in told


def test_a_reading_that_is_passed_over_warns_and_a_row_of_limits_does_not():
    for name, told in ("Top (near the limit)", {"rows-unused"}), ("Limit", set()):
        assert readings(html([FIELDS, ["Front", "2", "0.1"], [name, "614", "1.63"]]))[1] == told


@pytest.mark.parametrize(
    ("power", "style"),
    [
        ("<del>9.5</del><ins>36</ins>", ""),
        ("<font class=font5>9.5</font>36", ".font5 {text-decoration: line-through}"),
        ("36<span class=Up>1</span>", "td span.Up {vertical-align: super}"),
        ("36<b class=f>1</b>", "@media screen and (min-width: 9px) {.f {vertical-align: super}}"),
        ("36<small style='vertical-align: top'>1</small>", ""),
        ("36<span style='position: absolute; left: -999px'>1</span>", ""),
        ("36<span style='position:relative; top:-4.0pt'>1</span>", ""),
        ("36<a><span class=MsoFootnoteReference><![if !x]>[1]<![endif]></span></a>", ""),
        ("<span style='DISPLAY : none'>-</span>36", ""),
        ("<span style='mso-hide:all'>-</span>36", ""),
        ("<span style='font-size:0'>-</span>36", ""),
        ("<b id=x style='display:inline'>-</b>36", "@media screen {#x {display: none !important}}"),
        ("<b class=x style='display:inline'>3</b>6", ".x {display: none}"),
        ("<b class=x>3</b>6", "@media print {.x {display: none}}"),
        ("3<!-- 1 -->6<script>1</script>", "td {vertical-align: top; font-size: 9pt}"),
        ("<span style='display:none'>1</span><table><td>36</table>", ""),
        ("36<td style='display:none'>-20", ""),
    ],
)
def test_a_web_page_is_read_with_its_styles(power, style):
    assert read(page(power, style))[0][1] == ROW_C


def test_a_style_sheet_that_cannot_be_seen_is_not_guessed_at():
    with pytest.raises(InputError, match="style sheet outside"):
        read(b"<link rel=stylesheet href=a.css>" + page("3<span class=a>6</span>"))


@pytest.mark.parametrize(
    "ending",
    [
        "</tr><td>C<td>2462<td>36<td>3</table>",
        "</html><tr><td>C<td>2462<td>36<td>3</table>",
        "<form><tr><td>C<table><td><td></table><td>2462<td>36<td>3</table>",
    ],
)
def test_rows_that_a_browser_shows_are_read(ending):
    assert read(html([HEAD, A]).replace(b"</table>", ending.encode()))[0][1] == ROW_C


def test_figures_outside_the_tables_of_a_page_warn():
    assert "rows-unused" in read(html([HEAD, A]) + b"<p>C 2462 36 3")[1]


@pytest.mark.parametrize(("charset", "mode"), [("iso-8859-7", "Κανάλι"), ("shift_jis", "無線①")])
def test_a_page_is_read_in_the_encoding_that_it_names(charset, mode):
    text = f'<meta charset="{charset}">' + html([HEAD, [mode, *C[1:]]]).decode()
    rows, told = read(text.encode(charset.replace("shift_jis", "cp932")))
    assert (rows[0][0], told) == (mode, {})


@pytest.mark.parametrize(
    ("value", "shown", "duty"),
    [(0.004, "0.4%", "0.4 %"), (0.004, "0,40 %", "0.4 %"), (0.004, "0.004%", "0.004 %")],
)
def test_an_ods_percentage_that_is_stored_as_a_plain_number(value, shown, duty):
    number = f' office:value-type="float" office:value="{value}"><text:p>{shown}'
    data = ods([[*HEAD, "Duty cycle (%)"], [*A, "X"]], replace=("><text:p>X", number))
    assert read_table("t", data, [])[0][0].values.text_of("duty_cycle") == duty


def test_ods_comments_tracked_changes_and_blank_formulas():
    comment = "<office:annotation><text:p>1</text:p></office:annotation><text:p>36"
    assert read(ods([HEAD, C], replace=("<text:p>36", comment))) == ([ROW_C], {})
    changes = "<table:tracked-changes><table:deletion/></table:tracked-changes><table:table "
    assert "text-set-aside" in read(ods([HEAD, C], replace=("<table:table ", changes)))[1]
    blank = '<table:table-row><table:table-cell table:formula="of:=T(1)"><text:p/>'
    blanks = "</table:table-row>" + f"{blank}</table:table-cell></table:table-row>" * 5200
    assert read(ods([HEAD, C], replace=("</table:table-row>", blanks)))[0] == [ROW_C]


def test_an_xls_formula_that_gives_an_empty_text_is_an_empty_cell():
    book, data = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Powers")
    for row, cells in enumerate([HEAD, C, [xlwt.Formula('IF(1,"",1)') for _ in C]]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(data)
    with pytest.raises(InputError, match="formula has no result"):
        read(data.getvalue())
    saved_by_excel = data.getvalue() + "\x05SummaryInformation".encode("utf-16-le").ljust(512)
    assert read(saved_by_excel)[0] == [ROW_C]


@FORMATS
def test_sheets_and_the_length_of_a_cell_are_limited(write):
    with pytest.raises(InputError, match="200 sheets"):
        read(write([HEAD, A], *[[["a", "b"]]] * 200))
    with pytest.raises(InputError, match="10,000 characters"):
        read(write([HEAD, A], [["x" * 10_001, "y"]]))


def test_cells_are_counted_after_their_repeats():
    row = '<table:table-row table:number-rows-repeated="20000"><table:table-cell '
    row += 'table:number-columns-repeated="100"><text:p> </text:p></table:table-cell>'
    with pytest.raises(InputError, match="600,000 cells"):
        read(ods([HEAD, A], replace=("<table:table-row>", row)))
    spans = f"<td colspan=90 rowspan=0>{'x' * 9000}".encode() + b"<tr><td>1" * 50
    with pytest.raises(InputError, match="10,000,000 characters"):
        read(b"<table>" + spans)
