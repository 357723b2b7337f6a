"""Sheets of readings as labs lay them out."""

import pytest
from helpers import codes, describe, near, problem, problems, read, results_of, workbook

COIL = {"band": "111-148 kHz", "conducted_power": "15 W", "tune_up": "0 dB", "charger": {}}


def device(at="20 cm"):
    return describe(COIL | {"measured": {"readings": "r.csv"}}, at=at, rules=["fcc"])


def readings(sheet, at="20 cm"):
    (source,) = read(device(at), {"r.csv": sheet}).sources
    return [
        (r.side, r.load, r.distance_cm, r.e_v_per_m, r.h_a_per_m)
        for r in source.radio.measured.readings
    ]


TWO = [("Front", "Full", 15, 2.5, 0.2), ("Top", "Full", 20, 4, 0.3)]
LONG = """Side,Load,Distance (cm),E-field (V/m),H-field (A/m)
Front,Full,15,2.5,0.2
Top,Full,20,4,0.3"""
OTHERS = """side,load,distance,e_field,h_field
Front,Full,15 cm,2.5 V/m,0.2 A/m
Top,Full,0.2 m,4 V/m,300 mA/m

Results
Test position,Battery status,Distance,E,H
,,(mm),(V/m),(A/m)
Front,Full,150,2.5,0.2
Top,Full,200,4,0.3

No.,Side,Load,Distance [cm],E (V/m),Limit (V/m),H (A/m),50% limit (A/m),Result
1,Front,Full,15,2.5,614,0.2,0.815,Pass
2,Top,Full,20,4,614,0.3,0.815,Pass
Note: the probe was isotropic.

E-field strength (V/m)
Load,Front (15 cm),Top (20 cm),Limit
Full,2.5,4,614
H-field strength (A/m)
Load,Front (15 cm),Top (20 cm),Limit
Full,0.2,0.3,1.63

Load,Unit,Front at 15 cm,Top at 20 cm
Full,V/m,2.5,4
Full,A/m,0.2,0.3

Load,E (V/m),,H (A/m),
,Front 15cm,Top 20cm,Front 15cm,Top 20cm
Full,2.5,4,0.2,0.3"""
CELLS = [row.split(",") for row in LONG.splitlines()]


@pytest.mark.parametrize(
    "sheet",
    [
        LONG,
        LONG.replace(",", ";").replace(".", ","),
        LONG.replace(",", "\t").encode("utf-16"),
        *OTHERS.split("\n\n"),
        workbook(CELLS),
    ],
    ids=range(10),
)
def test_layouts(sheet):
    assert readings(sheet) == TWO


def test_every_sheet_of_readings_counts():
    assert readings(workbook(CELLS[:2], CELLS[::2])) == TWO


def test_lettered_positions_with_a_distance_in_the_title():
    sheet = (
        "H-field at 15 cm from the edges (A/m)\n"
        "Test mode,Position A,Position B,Position E,Reference limit (A/m)\n"
        "1% charged,0.1,0.2,0.3,1.63\n"
    )
    assert [(r[0], r[2], r[4]) for r in readings(sheet)] == [
        ("Position A", 15, 0.1),
        ("Position B", 15, 0.2),
        ("Position E", 15, 0.3),
    ]
    assert "only from farther" in problems(device("10 cm"), {"r.csv": sheet})[0].message


def test_a_flux_density_is_turned_into_a_field():
    # 1 µT is 1e-6 / (4π × 1e-7) = 0.7958 A/m, and 1 mG a tenth of that.
    assert readings("Side,B (µT)\nTop,1\n")[0][4] == near(0.79577)
    assert readings("Side,Magnetic field\nTop,1 mG\n")[0][4] == near(0.079577)


def test_a_merged_cell_takes_the_value_above_it():
    sheet = "Load,Side,H (A/m)\nFull,Front,0.2\n,Top,0.3\n"
    assert [reading[1] for reading in readings(sheet)] == ["Full", "Full"]
    assert "cells-filled" in codes(results_of(device(), {"r.csv": sheet}))


@pytest.mark.parametrize(
    ("sheet", "line", "words"),
    [
        ("Mode,Power\nA,3\n", 1, "head the columns"),
        ("Side,H-field\nTop,0.3\n", 2, "unit is missing"),
        ("Side,H-field (A/m)\nTop,3 V/m\n", 2, "not a unit of this field"),
        ("Side,H (A/m)\nTop,high\nLeft,0.2\n", 2, ""),
        ("Side,H (A/m)\nLeft,0.2\nTop,overload\n", 3, ""),
        ("Side,H (A/m)\nLeft,0.2\nTop,\nBack,0.2\n", 3, "no field"),
        ("Side,H (A/m),Probe 2\nTop,0.3,9\n", 1, "may be readings"),
        ("Side,H (A/m)\nTop,0.3,9\n", 1, "may be readings"),
        ("Side,Distance,H (A/m)\nTop,20,0.3\n", 2, "unit is missing"),
        ("Side,Distance (cm),H (A/m)\nTop,,0.3\n", 2, "empty"),
        ("At 15 cm from the sides and 20 cm from the top\nSide,H (A/m)\nTop,0.3\n", 1, "several"),
        ("Side,H (A/m)\nTop,0.3\nOn standby the top gave 2.5 A/m\n", 3, "may hold a reading"),
        ("Side,H (A/m)\nTop,0.3\nMaximum,0.3\n", 3, "no side"),
        ("Side,H (A/m)\nTop,-0.3\n", 2, "above 0"),
        (workbook([["Side", "H (A/m)"], ["Top", 0.3], ["Left", "=B2*9"]]), 3, "calculated"),
        (workbook([["Side", "H (A/m)"], ["Top", 3]], formats=[("B2", '0 "kA/m"')]), 2, "format"),
    ],
    ids=range(16),
)
def test_what_cannot_be_read_is_refused_on_its_line(sheet, line, words):
    found = problems(device(), {"r.csv": sheet})
    assert any((p.file, p.line) == ("r.csv", line) and words in p.message for p in found), found


def test_hidden_readings_are_used_and_named():
    def hide(book):
        book.active.row_dimensions[3].hidden = True

    sheet = workbook([["Side", "H (A/m)"], ["Top", 0.3], ["Left", 2]], change=hide)
    result = results_of(device(), {"r.csv": sheet})
    assert result["verdict"] == "exceeds-limit"
    assert "hidden-content" in codes(result)


def test_the_limit_on_readings():
    sheet = "Side,H (A/m)\n" + "".join(f"Point {n},0.1\n" for n in range(501))
    assert "500 readings" in problem(device(), {"r.csv": sheet}).message
    typed = [{"side": f"Point {n}", "h_field": "0.1 A/m"} for n in range(501)]
    assert "500 readings" in problem(describe(COIL | {"measured": {"readings": typed}})).message
    assert read(describe(COIL | {"measured": {"readings": typed[:500]}}))
