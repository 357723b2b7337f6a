"""`new --from` leaves the identifiers and what the table lacks to fill in."""

import pytest
from helpers import codes, edit, near, run, save

import rfexposure
from rfexposure.cli.new_file import write_starter

F = "Frequency (MHz),Power (dBm)"


def started(folder, table, name="t.csv"):
    write_starter(str(folder / "in/d.yaml"), str(save(folder / name, table)))
    return folder / "in/d.yaml"


def result_of(path):
    return rfexposure.assess(rfexposure.load(path)).to_dict()


def test_the_command_shows_the_reading_and_the_file_checks(tmp_path):
    save(tmp_path / "t.csv", f"{F},Distance (mm),Result,Limit\n2480,6,5,0.125,3.0")
    done = run("new", "d.yaml", "--from", "t.csv", cwd=tmp_path)
    assert done.returncode == 0
    assert "Power (dBm) conducted_power" in " ".join(done.stdout.split())
    checked = run("check", "d.yaml", cwd=tmp_path)
    assert checked.returncode == 0
    assert "says 0.125, but we find 1.254" in checked.stdout


def test_the_names_are_examples_until_they_are_replaced(tmp_path):
    path = started(tmp_path, f"{F},Gain (dBi),Separation (cm)\n2412,10,0,20")
    for name in "Name of the product", "Model number", "Name of the applicant":
        (told,) = (w for w in result_of(path)["warnings"] if w["code"] == "example-values")
        assert name in told["message"]
        path.write_text(path.read_text("utf-8").replace(name, "Mine", 1), "utf-8")
    assert "example-values" not in codes(result_of(path))


def test_what_the_table_lacks_is_left_empty_and_never_assumed(tmp_path):
    path = started(tmp_path, "Mode,Power per chain (dBm)\nb,20")
    values = {"separation": "20 cm", "band": "2412-2462 MHz", "antenna_gain": "0 dBi", "chains": 2}
    for key, value in values.items():
        with pytest.raises(rfexposure.InputError):
            result_of(path)
        edit(path, f"{key}:   #", f"{key}: {value} #")
    assert result_of(path)["sources"][0]["eirp_mw"] == near(400)


def test_a_distance_that_may_be_the_safe_one_is_not_taken_for_the_separation(tmp_path):
    path = started(tmp_path, f"{F},Gain (dBi),Distance (cm)\n2412,30,0,9")
    assert "separation:   #" in path.read_text("utf-8")


def test_radios_become_transmitters_and_odd_text_stays_text(tmp_path):
    rows = '"a: #1 ""x""",2412,20,0,20,\nNo,5180,20,0,20,'
    path = started(tmp_path, f"Radio,{F},Gain (dBi),Separation (cm),x: [\n{rows}", "né #1 [a].csv")
    group = result_of(path)["assessments"][0]["groups"][0]
    assert group["transmitters"] == ['a: #1 "x"', "No"]


@pytest.mark.parametrize("table", [None, "nothing", f"{F}\n2412,high"])
def test_a_bad_table_is_an_error_and_nothing_is_written(tmp_path, table):
    if table:
        save(tmp_path / "t.csv", table)
    with pytest.raises(rfexposure.InputError, match=r"t\.csv"):
        write_starter(str(tmp_path / "in/d.yaml"), str(tmp_path / "t.csv"))
    assert not (tmp_path / "in").exists()
