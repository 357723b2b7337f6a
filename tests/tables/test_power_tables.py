import pytest
from helpers import describe, near, problem, problems, read, results_of, workbook

HEAD = (
    "Mode,Channel,Frequency (MHz),Conducted power (dBm),Max tune-up power (dBm),Antenna gain (dBi)"
)
PLAIN = f"{HEAD}\n11b,1,2412,16.5,17,3\n11b,6,2437,19.25,20,3\n11g,1,2412,9.1,10,3\n"
# The tune-up column, plus 3 dBi: 20, 23 and 13 dBm.
EXPECTED = [
    ("11b ch 1", 2412, near(100)),
    ("11b ch 6", 2437, near(199.53)),
    ("11g ch 1", 2412, near(19.953)),
]


def with_table(table, **keys):
    return describe({"channels": "t.csv", **keys}), {"t.csv": table}


def rows(table, **keys):
    sources = results_of(*with_table(table, **keys))["sources"]
    return [(s["mode"], s["band_mhz"][0], s["eirp_mw"]) for s in sources]


@pytest.mark.parametrize(
    "table",
    [
        PLAIN,
        f"Output power, 2.4 GHz\n\n,,\n{PLAIN}\nNote: per chain\n",
        "sep=;\n" + PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.replace("11b,6", ",6"),
        PLAIN.replace(HEAD, "Mode,Channel,Frequency,Power,Max tune-up,Gain\n-,-,MHz,dBm,dBm,dBi"),
        PLAIN.replace("11g", f"{HEAD}\n11g"),
        PLAIN.replace("(", "[")
        .replace(")", "]")
        .upper()
        .replace("11B", "11b")
        .replace("11G", "11g"),
        "Mode,Ch.,Freq.,Tune up,Gain\n"
        "11b,1,2.412 GHz,16 ± 1 dBm,3 dBi\n11b,6,2437MHz,100 mW,0.85 dBd\n11g,1,2412 MHz,10 "
        "dBm,3dBi\n",
        "Mode,Channel,Frequency,Max tune-up power,,Gain\n,,(MHz),(dBm),(mW),(dBi)\n"
        "11b,1,2412,17,50.12,3\n11b,6,2437,20,100,3\n11g,1,2412,10,10,3\n",
        "mode,channel,frequency_mhz,target_power_dbm,tolerance_db,antenna_gain_dbi\n"
        "11b,1,2412,16,1,3\n11b,6,2437,18,±2,3\n11g,1,2412,9,1,3\n",
    ],
)
def test_tables_as_labs_keep_them(table):
    assert rows(table) == EXPECTED


def test_a_workbook_with_a_title_and_merged_cells():
    lines = [["Wi-Fi power"], [], HEAD.split(",")]
    lines += [
        ["11b", 1, 2412, 16.5, 17, 3],
        [None, 6, 2437, 19.25, 20],
        ["11g", 1, "2412", 9.1, 10],
    ]
    assert rows(workbook(lines, [["Notes"]], merge=["A1:F1", "A4:A5", "F4:F6"])) == EXPECTED


def test_a_cell_formatted_as_a_percentage_is_not_a_quarter_of_one():
    lines = [["Frequency (MHz)", "EIRP (mW)", "Duty cycle (%)"], [915, 100, 0.25], [916, 100, 25]]
    assert [row[2] for row in rows(workbook(lines, formats=[("C2", "0%")]))] == [near(25), near(25)]


def test_a_maximum_replaces_the_inherited_tune_up_and_a_measured_power_does_not():
    assert rows(PLAIN, tune_up="3 dB") == EXPECTED
    table = "Frequency (MHz),Conducted power (dBm)\n915,7\n"
    assert rows(table, tune_up="3 dB", antenna_gain="0 dBi") == [("915 MHz", 915, near(10))]


def test_the_reading_says_what_was_used_and_what_was_not():
    table = "Title\n" + PLAIN.replace("(dBi)", "(dBi),Limit (dBm)")
    (reading,) = read(*with_table(table)).tables
    read_as = dict(reading.columns)
    assert read_as["Conducted power (dBm)"] == "measured_power"
    assert "declared maximum" in read_as["Max tune-up power (dBm)"]
    assert (read_as["Limit (dBm)"], reading.rows, reading.skipped) == (
        "not needed",
        3,
        ("row 1 ('Title')",),
    )


def test_rows_that_look_alike_are_all_kept():
    assert len({row[0] for row in rows(PLAIN + "11g,1,2412,9.1,11,3\n")}) == 4


def test_each_antenna_meets_every_row():
    table = "Frequency (MHz),Power (dBm)\n2412,10\n2437,20\n"
    modes = [{"name": "Chip", "antenna_gain": "0 dBi"}, {"name": "Panel", "antenna_gain": "10 dBi"}]
    assert [row[2] for row in rows(table, modes=modes)] == near([10, 100, 100, 1000])


@pytest.mark.parametrize(
    ("old", "new", "row", "column", "cause"),
    [
        ("19.25,20", "19.25,tbd", 3, "E", "not a number"),
        ("19.25,20", "19.25,", 3, "E", "empty"),
        ("19.25,20,3", "19.25,20,", 3, "F", "empty"),
        ("19.25,20", "20.5,20", 3, "D", "above the declared maximum"),
        ("19.25,20", "19,25,20", 3, "G", "no heading"),
        ("Frequency (MHz)", "Frequency", 2, "C", "unit is missing"),
        ("Conducted power (dBm)", "Ant 1 (dBm)", 1, "D", "ambiguous"),
        ("Conducted power (dBm)", "Maximum tune-up (dBm)", 1, "E", "ambiguous"),
        ("Channel", "Frequency (GHz)", 1, "C", "ambiguous"),
        ("Channel", "Distance (m)", 2, "B", "neither the separation"),
        ("11g,1,2412,9.1,10,3", "11g", 4, "C", "empty"),
    ],
)
def test_an_error_names_the_file_row_and_column(old, new, row, column, cause):
    found = problems(*with_table(PLAIN.replace(old, new)))[0]
    assert (found.file, found.line) == ("t.csv", row)
    assert found.key.startswith(f"row {row}, column {column}")
    assert cause in found.message


def test_three_digits_after_a_mark_follow_the_table_or_are_refused():
    table = "Frequency (GHz);EIRP (mW)\n2,412;10,5\n2,437;%s\n"
    assert rows(table % "1,000")[1][1:] == (2437, near(1))
    assert "ambiguous" in problem(*with_table(table % "1.000")).message
    assert "could mean" in problem(*with_table('Frequency (MHz),EIRP (mW)\n"2,412",10\n')).message


def test_a_row_above_the_header_that_holds_numbers_is_not_taken_for_a_title():
    assert "above the header" in problem(*with_table("11a,36,5180,29,30,3\n" + PLAIN)).message


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("Frequency (MHz),Tune-up power (dBm),Tolerance (dB)\n915,8,1\n", "may or may not hold"),
        ("Frequency (MHz),Power (dBm),Tune-up tolerance (dBm)\n915,0.5,1\n", "ambiguous"),
        ("Mode,Frequency (MHz),Power (dBm)\nA,915,8\nB,916,8\nTotal,1831,16\n", "a total"),
    ],
)
def test_a_table_that_could_be_read_too_low_or_too_high(table, cause):
    assert cause in problem(*with_table(table, antenna_gain="0 dBi")).message


def test_a_mode_named_for_its_bandwidth_is_not_a_frequency():
    table = "Channel,Mode,Band,Frequency (MHz),EIRP (mW)\n1.0,20 MHz,2.4 GHz,2412,5\n"
    assert rows(table) == [("20 MHz 2.4 GHz ch 1", 2412, 5)]
