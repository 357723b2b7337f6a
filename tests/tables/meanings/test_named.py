"""`columns` and `sheets`. 20 dBm into 2 dBi is 158.5 mW, and 18 dBm is 100 mW."""

import pytest
import yaml
from helpers import (
    codes,
    describe,
    html_of,
    near,
    problem,
    problems,
    read,
    results_of,
    run,
    save,
    text_of,
    workbook,
)

import rfexposure

F, P, G = "Frequency (MHz)", "Power (dBm)", "Gain (dBi)"
GERMAN = "Betriebsart;Kanalmitte;Pegel;Gewinn\nb;2412;20,0;2\ng;2462;18;2"
NAMED = {"Betriebsart": "mode", "kanalmitte": "frequency in MHz", "Pegel": "conducted_power in dBm"}
NAMED["column D"] = "antenna_gain in dBi"
ONE, TWO, WORSE = [158.5], [158.5, 100], "worse-column-ignored"
BOOK = workbook([[F, P, G], [2412, 18, 2]], [[F, P, G], [2412, 20, 2]])
READ = {
    "another language": (GERMAN, NAMED, TWO),
    "no header": (
        "2412,22\n2462,20",
        {"column A": "frequency in MHz", "column B": "eirp in dBm"},
        TWO,
    ),
    "down the side": (
        "Mitte,2412,2462\nPegel,22,20",
        {"Mitte": "frequency in MHz", "Pegel": "eirp in dBm"},
        TWO,
    ),
    "without the unit": (f"{F},Pegel (dBm),{G}\n2412,20,2", {"Pegel": "conducted power"}, ONE),
    "a wrong guess": (f"{F},{P}\n2412,22", {P: "eirp"}, ONE),
    "a heading that stands twice": (f"{F},{P},{P},{G}\n2412,9,20,2", {"column B": "ignore"}, ONE),
    "the highest of two": (
        f"{F},Kalt,Warm\n2412,22,21\n2462,19,20",
        dict.fromkeys(("Kalt", "Warm"), "eirp in dBm"),
        TWO,
    ),
    # 23.01 dBm + 5.01 dBi
    "chains": (
        f"{F},J1 (dBm),J2 (dBm),{G}\n2412,20,20,2",
        dict.fromkeys(("J1", "J2"), "power_per_chain"),
        [634],
    ),
    "a key that no heading gives": (
        f"{F},{P},G1 (dBi),Art\n2412,20,2,uncorrelated",
        {"G1": "antenna_gain", "Art": "mimo"},
        ONE,
    ),
    "against the title": (f"Limits\n{F},EIRP (dBm)\n2412,22", {"EIRP": "eirp"}, ONE),
}


def with_table(table, **keys):
    return describe({"channels": "t", **keys}, rules=["fcc"]), {"t": table}


def eirps(result):
    return [source["eirp_mw"] for source in result["sources"]]


@pytest.mark.parametrize("name", READ)
def test_named_columns(name):
    table, columns, expected = READ[name]
    result = results_of(*with_table(table, columns=columns))
    assert (eirps(result), WORSE in codes(result)) == (near(expected, 1e-3), False)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"columns": {"Pegel": "eirp"}}, "has no such column"),
        ({"columns": {"column Z": "ignore"}}, "has no such column"),
        ({"columns": {P: "ignore"}}, "name them as column B and column C"),
        ({"columns": {F: "loudness"}}, "is not a meaning"),
        ({"columns": {F: ["frequency"]}}, "one meaning"),
        ({"columns": "eirp"}, "a line of its own"),
        ({"sheets": "Powers"}, "has no sheets"),
    ],
)
def test_a_name_that_fits_nothing_is_an_error_at_its_line(keys, words):
    found = problems(*with_table(f"{F},{P},{P},{G}\n2412,20,21,2", **keys))
    assert any(each.file == "d.yaml" and words in each.message for each in found)


def test_the_keys_need_a_table_beside_them():
    device, files = with_table(f"{F},EIRP (dBm)\n2412,20")
    assert "beside the table" in problem(device | {"columns": {F: "band"}}, files).message


@pytest.mark.parametrize(
    ("heading", "cell", "meaning", "typed", "warns"),
    [
        ("Max tune-up power (dBm)", 21, "ignore", {}, True),
        ("Max tune-up power (dBm)", 21, "ignore", {"tune_up": "1 dB"}, False),
        ("EIRP (dBm)", 25, "result", {}, True),
        ("EIRP (dBm)", 22, "result", {}, False),
        (G, 5, "ignore", {}, True),
        ("Duty cycle (%)", 50, "ignore", {"duty_cycle": "10 %"}, True),
        ("Duty cycle (%)", 50, "ignore", {}, False),
    ],
)
def test_a_worse_column_that_is_left_out_warns(heading, cell, meaning, typed, warns):
    table = f"{F},{P},{heading}\n2412,20,{cell}"
    given = with_table(table, antenna_gain="2 dBi", columns={heading: meaning}, **typed)
    assert (WORSE in codes(results_of(*given))) == warns


def test_a_chain_that_is_left_out_warns_though_it_is_the_weakest():
    table = f"{F},Ant 1 (dBm),Ant 2 (dBm),Ant 3 (dBm),{G}\n2412,20,20,17,2"
    assert WORSE in codes(results_of(*with_table(table, columns={"Ant 3": "ignore"})))


def test_the_exhibit_names_a_worse_sheet_unless_another_radio_reads_it():
    device, files = with_table(BOOK, sheets="Sheet")
    assert "sheet 'Sheet1' was not used" in text_of(html_of(device, files))
    device["transmitters"].append({"name": "B", "channels": "t", "sheets": 2})
    result = results_of(device, files)
    assert (eirps(result), WORSE in codes(result)) == (near([100, 158.5], 1e-3), False)


def test_a_worse_continuation_that_is_left_out_warns():
    book = workbook([[F, P, G], [2412, 18, 2]], [[2437, 30, 2]])
    assert WORSE in codes(results_of(*with_table(book, sheets=[1])))


def test_a_variant_and_a_position_change_one_column_and_keep_the_rest():
    base, files = with_table(GERMAN, columns=NAMED)
    change = {"transmitters": [{"name": "A", "columns": {"column D": "antenna_gain in dBd"}}]}
    files["base.yaml"] = base
    higher = [260.0, 164.1]  # 2 dBd is 4.15 dBi.
    assert eirps(results_of({"extends": "base.yaml", **change}, files)) == near(higher, 1e-3)
    placed = base | {"positions": [{"name": "Desk"}, {"name": "Wall", **change}]}
    assert eirps(results_of(placed, files)) == near(TWO + higher, 1e-3)


@pytest.mark.parametrize("is_of_product", [False, True])
def test_other_sheets_outdate_an_inherited_measurement(is_of_product):
    book = workbook(*([["Radio", F, P, G], ["A", 2412, dbm, 2]] for dbm in (18, 20)))
    table, radio = {"channels": "t", "sheets": 1}, {"measured": {"sar": "1 W/kg", "report": "R1"}}
    base = describe(radio, **table) if is_of_product else describe(radio | table)
    change = {"sheets": 2} if is_of_product else {"transmitters": [{"name": "A", "sheets": 2}]}
    files = {"t": book, "base.yaml": base}
    assert "outdates 'measured'" in problem({"extends": "base.yaml", **change}, files).message


def test_a_table_of_the_product_takes_the_keys_at_the_top():
    device = describe(rules=["fcc"], channels="t", columns=NAMED | {"Betriebsart": "radio"})
    del device["transmitters"]
    assert [source.transmitter for source in read(device, {"t": GERMAN}).sources] == ["b", "g"]


def test_new_writes_the_file_with_the_columns_left_to_fill_in(tmp_path):
    save(tmp_path / "t.csv", f"{F},PA: out (dBm),{G}\n2412,20,2")
    assert run("new", "d.yaml", "--from", "t.csv", cwd=tmp_path).returncode == 0
    device = yaml.safe_load((tmp_path / "d.yaml").read_text("utf-8"))
    assert device["transmitters"][0]["columns"] == {"PA: out (dBm)": None}
    device["exposure"]["separation"] = "20 cm"
    with pytest.raises(rfexposure.InputError, match="add the line"):
        rfexposure.load(save(tmp_path / "d.yaml", device))
    device["transmitters"][0]["columns"]["PA: out (dBm)"] = "conducted_power"
    result = rfexposure.assess(rfexposure.load(save(tmp_path / "d.yaml", device)))
    assert eirps(result.to_dict()) == near(ONE, 1e-3)
