"""Every kind of file gives the same table, and has the same limits."""

import io
import zipfile
from xml.sax.saxutils import escape

import pytest
import xlwt
from helpers import codes, describe, near, problems, results_of, workbook

HEAD = ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)"]
TABLE = [HEAD, ["b", 2412, 20, 2], ["g", 2437, 18, 2]]
TRACE = [["Frequency (MHz)", "Level (dBm)"], *([2400 + i / 100, -60] for i in range(6000))]
DEVICE = describe({"channels": "t"}, rules=["fcc"])
SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text")
)


def xls(*sheets, change=lambda sheet: None):
    book, data = xlwt.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets):
        sheet = book.add_sheet(f"Sheet{number}", cell_overwrite_ok=True)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell)
        change(sheet)
    book.save(data)
    return data.getvalue()


def ods(*sheets, replace=("", "")):
    def cell(value):
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        text = f"<text:p>{escape(str(value))}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"

    tables = "".join(
        f'<table:table table:name="Sheet{number}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + "</table:table>"
        for number, rows in enumerate(sheets)
    )
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        xml = f"<office:document-content {SPACES}>{tables}</office:document-content>"
        archive.writestr("content.xml", xml.replace(*replace, 1))
    return data.getvalue()


def html(*tables):
    return "".join(
        "<table>" + "".join("<tr>" + "".join(f"<td>{c}" for c in row) for row in rows) + "</table>"
        for rows in tables
    )


def result_of(data):
    return results_of(DEVICE, {"t": data})


def eirps(data):
    return [source["eirp_mw"] for source in result_of(data)["sources"]]


def refusal(data):
    found = problems(DEVICE, {"t": data})[0]
    assert found.file == "t"
    return found.message


WRITERS = pytest.mark.parametrize("write", [workbook, xls, ods, html])


@WRITERS
def test_a_long_trace_beside_the_table_counts_against_no_limit(write):
    assert eirps(write(TRACE, TABLE)) == near([158.49, 100])


@WRITERS
def test_the_limits_hold(write):
    assert "100 columns" in refusal(write([*TABLE, ["n", *range(101)]]))
    assert "5,000 modes" in refusal(write([HEAD, *TABLE[1:] * 2600]))


@WRITERS
def test_a_line_break_as_excel_escapes_it(write):
    head = [heading.replace(" ", "_x000D_\n") for heading in HEAD]
    assert eirps(write([head, *TABLE[1:]])) == near([158.49, 100])


@pytest.mark.parametrize("write", [xls, ods])
def test_a_file_that_is_cut_short(write):
    assert "not a readable workbook" in refusal(write(TABLE)[:300])


def test_what_an_ods_file_repeats_or_unpacks_to_is_limited():
    row, cell = "<table:table-row", '<table:table-cell office:value-type="float"'
    many = ' table:number-%s-repeated="999999999"'
    assert "limit" in refusal(ods(TABLE, replace=(row, row + many % "rows")))
    assert "100 columns" in refusal(ods(TABLE, replace=(cell, cell + many % "columns")))
    assert "50 MB" in refusal(ods(TABLE, replace=(row, " " * 51_000_000 + row)))


def test_an_xls_file_is_read_as_it_is_shown():
    def change(sheet):
        sheet.write(1, 4, 0.25, xlwt.easyxf(num_format_str="0%"))
        sheet.write(2, 4, 50)
        sheet.merge(1, 2, 3, 3)
        sheet.row(2).hidden = True

    data = xls([[*HEAD, "Duty cycle (%)"], TABLE[1], TABLE[2][:3]], change=change)
    assert eirps(data) == near([158.49 / 4, 50])
    assert "hidden-content" in codes(result_of(data))


def test_a_formula_with_no_result_is_refused():
    data = xls(TABLE, change=lambda sheet: sheet.write(1, 2, xlwt.Formula("10+20")))
    assert "formula" in refusal(data)
    stored = 'office:value-type="float" office:value="20"><text:p>20</text:p>'
    assert "formula" in refusal(ods(TABLE, replace=(stored, 'table:formula="of:=10+20">')))


def test_a_web_page_with_spans_and_a_footnote():
    page = (
        "<html><table><tr><th rowspan=2>Frequency<br>(MHz)<th colspan=2>Power<th rowspan=2>"
        "Gain<sup>1</sup> (dBi)<tr><th>dBm<th>mW<tr><td>2412<td>20<td>100<td rowspan=2>2"
        "<tr><td>2437<td>18<td>63.1</table>"
    )
    assert eirps(page) == near([158.49, 100])


@pytest.mark.parametrize(
    ("encoding", "head", "mode"),
    [
        ("gbk", "模式,频率（MHz）,输出功率（dBm）,天线增益（dBi）", "蓝牙"),
        ("gbk", ",".join(HEAD), "低功耗蓝牙"),
        ("cp950", "模式,頻率（MHz）,輸出功率（dBm）,天線增益（dBi）", "藍牙"),
        ("cp950", ",".join(HEAD), "低功耗藍牙"),
        ("cp932", "モード,周波数（MHz）,出力（dBm）,アンテナ利得（dBi）", "無線"),
        ("cp932", ",".join(HEAD), "ブルートゥース"),
        ("cp949", "모드,주파수(MHz),출력(dBm),안테나 이득(dBi)", "블루투스"),
        ("cp949", ",".join(HEAD), "블루투스"),
        ("cp1251", "Режим,Частота (МГц),Мощность (дБм),Усиление антенны (дБи)", "Основной"),
        ("cp1251", ",".join(HEAD), "Основной режим"),
        ("cp1252", ",".join(HEAD), "Émetteur à clé"),
    ],
)
def test_csv_in_a_local_code_page(encoding, head, mode):
    (source,) = result_of(f"{head}\r\n{mode},2412,19±1,2\r\n".encode(encoding))["sources"]
    assert (source["mode"], source["eirp_mw"]) == (mode, near(158.49))
