"""A workbook is read as it is shown."""

import io
import re
import zipfile

import pytest
from helpers import codes, describe, near, problems, results_of, run, save, workbook
from openpyxl.worksheet.formula import ArrayFormula

HEAD = ["Frequency (MHz)", "Power (dBm)", "Antenna gain (dBi)", "Duty cycle (%)"]
ROW = [915, 20, 3, 100]
DEVICE = describe({"channels": "t.xlsx"})


def result_of(data):
    return results_of(DEVICE, {"t.xlsx": data})


def refusal(data):
    found = problems(DEVICE, {"t.xlsx": data})[0]
    return f"{found.key}: {found.message}"


def rewritten(data, *changes):
    """The XML as another program would have saved it."""
    source, output = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name in source.namelist():
            xml = source.read(name).decode()
            for old, new in changes:
                xml = re.sub(old, new, xml)
            archive.writestr(name, xml)
    return output.getvalue()


def cached(value):
    return r"<v ?/>|<v></v>", f"<v>{value}</v>"


BY_EXCEL = ' fullCalcOnLoad="1"', ""
FORMULA = workbook([HEAD, [915, "=10+20", 3, 100]])


@pytest.mark.parametrize(
    "changes",
    [
        [],
        [BY_EXCEL],
        [cached(0)],
        [cached(12)],
        [cached(0), (BY_EXCEL[0], ' calcMode="manual" calcOnSave="0"')],
    ],
)
def test_a_formula_that_was_not_calculated_is_refused(changes):
    found = refusal(rewritten(FORMULA, *changes))
    assert found.startswith("row 2, column B (Power (dBm)): this formula has not been calculated")


def test_a_formula_that_excel_calculated_is_read():
    (source,) = result_of(rewritten(FORMULA, cached(30), BY_EXCEL))["sources"]
    assert source["available_mw"] == near(1000)


def test_a_whole_row_of_formulas_is_not_an_empty_row_unless_excel_found_it_empty():
    data = workbook([HEAD, ROW, ["=A2", "=B2+20", "=C2", "=D2"]])
    assert refusal(data).startswith("row 3, column A")
    empty = rewritten(data, (r'(<c r="[A-D]3")', r'\1 t="str"'), BY_EXCEL)
    assert len(result_of(empty)["sources"]) == 1


def test_every_cell_of_an_array_formula_is_one():
    def change(book):
        book.active["B2"] = ArrayFormula("B2:B3", "=C2:C3*10")

    data = rewritten(workbook([HEAD, ROW, [916, 0, 3, 100]], change=change), cached(0))
    assert [found.line for found in problems(DEVICE, {"t.xlsx": data})] == [2, 3]


def test_a_formula_in_a_column_that_is_not_read_does_no_harm():
    assert result_of(workbook([[*HEAD, "Margin"], [*ROW, "=30-B2"]]))["verdict"] == "exempt"


@pytest.mark.parametrize(
    ("cell", "value", "style", "key", "expected"),
    [
        ("B2", 5, '0.0 "W"', "available_mw", 5000),
        ("B2", 5, r"0.0\ \W", "available_mw", 5000),
        ("B2", 5, "0.0 [$W]", "available_mw", 5000),
        ("B2", "5", '@" W"', "available_mw", 5000),
        ("B2", 10, 'General" dBW"', "available_mw", 10_000),
        ("B2", 20.04, '0.0" dBm"', "available_mw", 100.925),
        ("B2", -10, '0.0" dBm";[Red]\\-0.0" dBm"', "available_mw", 0.1),
        ("B2", -10, "#,##0.00_);(#,##0.00)", "available_mw", 0.1),
        ("B2", 0, '_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)', "available_mw", 1),
        ("B2", 10, "+0.0;-0.0;0.0", "available_mw", 10),
        ("B2", 10, "0.00E+00", "available_mw", 10),
        ("B2", 10.5, "# ?/?", "available_mw", 11.2202),
        ("D2", 0.25, "# ?/?", "duty_cycle", 0.25),
        ("D2", 0.125, "?/8", "duty_cycle", 0.125),
        ("D2", 12.5, "# ?/?", "duty_cycle", 0.125),
        ("D2", 0.25, "0.0%", "duty_cycle", 0.25),
        ("D2", 25, '0"%"', "duty_cycle", 0.25),
        ("D2", 0.25, "0.00", "duty_cycle", 0.0025),
    ],
)
def test_a_number_format_gives_its_meaning(cell, value, style, key, expected):
    row = [value if letter == cell[0] else each for letter, each in zip("ABCD", ROW, strict=True)]
    (source,) = result_of(workbook([HEAD, row], formats=[(cell, style)]))["sources"]
    assert source[key] == near(expected)


def test_a_unit_that_contradicts_its_heading_is_told():
    assert "unit-conflict" in codes(result_of(workbook([HEAD, ROW], formats=[("B2", '0 "W"')])))


@pytest.mark.parametrize(
    ("cell", "value", "style", "cause"),
    [
        ("B2", 30, '0 "mW"', "shows mW, but the heading says dBm"),
        ("C2", 3, '0 "dBd"', "shows dBd, but the heading says dBi"),
        ("B2", -30, "0;[Red]0", "without its sign"),
        ("B2", 30, "0.000,", "in thousands"),
        ("B2", 30, '[>=1000]0.0,"W";0"mW"', "depends on the value"),
        ("B2", 30, '"n/a"', "in place of 30"),
        ("D2", 45661, "d-mmm", "not one number|not a unit|out of range"),
    ],
)
def test_a_number_format_that_shows_something_else_is_refused(cell, value, style, cause):
    row = [value if letter == cell[0] else each for letter, each in zip("ABCD", ROW, strict=True)]
    assert re.search(cause, refusal(workbook([HEAD, row], formats=[(cell, style)])))


def hide_sheet(book):
    book.create_sheet("Cover")["A1"] = "Our results"
    book.worksheets[0].sheet_state, book.active = "veryHidden", 1


@pytest.mark.parametrize(
    ("change", "named"),
    [
        (hide_sheet, "sheet 'Sheet'"),
        (lambda book: book.active.column_dimensions.group("C", "D", hidden=True), "column D"),
        (lambda book: setattr(book.active.row_dimensions[2], "hidden", True), "row 2"),
        (lambda book: setattr(book.active["D2"], "number_format", ";;;"), "cell D2"),
    ],
)
def test_hidden_content_that_is_used_warns(change, named):
    warnings = result_of(workbook([HEAD, ROW], change=change))["warnings"]
    assert [named in w["message"] for w in warnings if w["code"] == "hidden-content"] == [True]


def test_hidden_content_that_is_not_used_does_not():
    def change(book):
        book.active.column_dimensions["E"].hidden = True
        book.create_sheet("Lists").sheet_state = "hidden"

    data = workbook([[*HEAD, "Limit"], [*ROW, 30]], change=change)
    assert "hidden-content" not in codes(result_of(data))


def test_build_warns_too_when_hiding_is_all_that_changed(tmp_path):
    save(tmp_path / "d.yaml", DEVICE)
    for change, is_told in ((lambda book: None), False), (hide_sheet, True), (hide_sheet, True):
        save(tmp_path / "t.xlsx", workbook([HEAD, ROW], change=change))
        done = run("build", "d.yaml", "--format", "html", cwd=tmp_path)
        assert (done.returncode, "[hidden-content]" in done.stderr) == (0, is_told)
