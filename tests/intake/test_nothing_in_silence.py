"""Each table of power is read or named, and what reads two ways is left to fill in."""

import math
import re
from pathlib import Path

import pytest
from helpers import describe, near, problem, problems, results_of
from made_documents import pdf, word

from rfexposure.intake.proposing.proposal import propose
from rfexposure.intake.reading import read_file

COVER = ["FCC Part 15.247", "Product: Door sensor", "Model: DS-1", "Applicant: Example Ltd."]
GAIN = "Antenna gain: 3 dBi"
F = "Frequency (MHz)"


def table(power, heading="Conducted power (dBm)", **more):
    return [[F, heading, *more], ["2437", power, *more.values()]]


def result(power):
    return table(power, "Result (dBm)", **{"Limit (dBm)": "30"})


def reading(*pages, about=(GAIN,), make=word):
    return read_file("r.pdf", data=make([*COVER, *about], *pages))


def powers(read):
    return [(r.conducted_dbm, r.eirp_dbm, r.erp_dbm) for t in read.tables for r in t.found.rows]


def filled(read, **values):
    files = {p.name: data for p, data in propose(Path("d.yaml"), [read]).files.items()}
    content = files.pop("d.yaml").decode()
    for key, value in ({"separation": "20 cm", "tune_up": "0 dB"} | values).items():
        content = re.sub(rf"{key}: (___ ?\w*)?  # FILL IN", f"{key}: {value} #", content)
    return content, files


def asked(read):
    return set(propose(Path("d.yaml"), [read]).to_fill) - {"tune_up"}


def sources(read, key, **values):
    found = results_of(*filled(read, **values))["sources"]
    return [round(10 * math.log10(source[key]), 1) for source in found]


FIRST = ["Output power", "802.11b", table("10.1")]
WITH_DENSITY = {"Power Limit (dBm)": "30", "PSD (dBm/MHz)": "8.1", "PSD Limit (dBm/MHz)": "11"}


@pytest.mark.parametrize(
    "blocks",
    [
        ["802.11g", "Limit: 30 dBm", table("29.5")],
        ["802.11g", "Limit", table("29.5")],
        ["Note: the uncertainty is 0.5 dB", "802.11g", table("29.5", "Power (dBm)")],
        ["Measurement uncertainty: 0.5 dB", table("29.5", "Power (dBm)")],
        ["Output Power and PSD", table("29.5", "Total Power (dBm)", **WITH_DENSITY)],
        ["Output power", "EIRP = power + gain", table("29.5", "Result (dBm)")],
    ],
)
def test_words_near_a_table_of_power_do_not_hide_it(blocks):
    assert powers(reading([*FIRST, *blocks]))[1:] == [(29.5, None, None)]


@pytest.mark.parametrize(
    ("blocks", "reason"),
    [
        (["Band edge", table("29.5", "Power (dBm)")], "its title 'Band edge'"),
        (["Limit", table("30")], "its title 'Limit'"),
        (["Spectral density", table("29.5", "Power (dBm)", **{"PSD (dBm/MHz)": "8"})], "title"),
        (["Further results", table("29.5", "Level (dBm)")], "nothing says"),
        (["Output power", table("29.5", "Hot")], "no column"),
        (["See clause 8 for the PSD", table("29.5", "Power (dBm)")], "title"),
        (["Spectral density", result("1.5"), "Carrier level", result("29.5")], "nothing says"),
        (["Spectral density", table("1.5", "Result (dBm)")], None),
        (["Further results", table("-45.5", "Level (dBm)")], None),
        (["Further results", table("1.5", "PSD (dBm/MHz)")], None),
    ],
)
def test_a_table_that_is_passed_over_is_named_unless_it_is_surely_another(blocks, reason):
    read = reading([*FIRST, *blocks])
    assert len(read.tables) == 1
    assert [(u.page, reason in u.reason) for u in read.unread] == [(2, True)] * bool(reason)


@pytest.mark.parametrize("make", [pdf, word])
def test_a_section_runs_over_pages_until_another_starts(make):
    pages = [["Output power", "802.11b", result("10.1")], ["802.11g", result("20.2")]]
    pages += [["802.11n", result("29.5")], ["Spectral density", result("1.5")]]
    read = reading(*pages, ["802.11g", result("2.5")], make=make)
    assert ([dbm for dbm, _, _ in powers(read)], read.unread) == ([10.1, 20.2, 29.5], ())


@pytest.mark.parametrize(
    "lines",
    [
        ["Antenna gain: Dipole - 9 dBi"],
        ["Antenna gain: Dipole-9 dBi"],
        ["Antenna gain: 2 -9 dBi"],
        ["Antenna gain: 9 / 2 dBi"],
        ["Antenna gain: 2 dBi or 9"],
        ["Antenna gain: 9.0, 5.0, 2.0 dBi"],
        ["The antennas have gains of 9 and 2 dBi."],
        ["Antenna gain: ANT1: 2 dBi", "ANT2: 9 dBi"],
        ["Antenna gain (dBi): 2", "ANT2: 9"],
        ["Antenna gain: PCB antenna: 2 dBi", "External dipole: 9 dBi"],
        [[["Antenna gain", "2 dBi"], ["Option", "Rod, 9 dBi"]]],
    ],
)
def test_a_gain_that_reads_two_ways_is_asked_for(lines):
    content, files = filled(reading(FIRST, about=lines))
    assert "antenna_gain" in str(problem(content, files))
    assert re.search(r"Found:.*(?<!-) 9(\.0)? dBi", content)


@pytest.mark.parametrize(
    ("gain", "eirp"), [("PCB antenna -2 dBi", 8.1), ("Ant 1: 2 dBi (2.4 GHz, 50 ohm)", 12.1)]
)
def test_a_plain_gain_is_still_taken(gain, eirp):
    assert sources(reading(FIRST, about=[f"Antenna gain: {gain}"]), "eirp_mw") == [eirp]


@pytest.mark.parametrize(
    "blocks",
    [
        ["802.11n", "Antenna 1", table("27"), "Antenna 2", table("27", **{"Gain (dBi)": "3"})],
        ["Antenna 1", table("27"), "Antenna 2", table("27")],
        ["Antenna 1", "802.11n HT20", table("27"), "Antenna 2", "802.11n HT20", table("27")],
        ["802.11n", table("27", Antenna="Ant 1"), "802.11n", table("27", Antenna="Ant 2")],
        [
            *("Antenna 1", "802.11g", table("27"), "802.11n", table("27")),
            *("Antenna 2", "802.11g", table("27"), "802.11n", table("27")),
        ],
    ],
)
def test_the_tables_of_two_chains_are_added(blocks):
    assert set(sources(reading(["Output power", *blocks]), "available_mw")) == {30.0}


@pytest.mark.parametrize(
    "second",
    [table("27 ± 1"), table("27", "Max tune-up power (dBm)"), table("27", Tolerance="1 dB")],
)
def test_what_only_one_chains_table_gives_is_left_to_fill_in(second):
    read = reading(["Output power", "802.11n", "Antenna 1", table("27"), "Antenna 2", second])
    content, files = filled(read)
    assert "differ in their columns" in content
    assert all("FILL IN" in str(each) for each in problems(content, files))


@pytest.mark.parametrize(
    ("title", "eirp"), [("EIRP test results", 30), ("Effective Radiated Power (ERP)", 32.1)]
)
def test_no_negative_gain_is_taken_from_a_power_under_a_radiated_title(title, eirp):
    tables = ["802.11b", table("30", "Output power (dBm)"), "802.11g", table("30", "Power (dBm)")]
    read = reading([title, *tables], about=["Antenna gain: -3 dBi"])
    assert sources(read, "eirp_mw") == pytest.approx([eirp, eirp], abs=0.11)


def test_a_power_that_may_be_either_is_asked_about_where_the_other_reading_is_worse():
    power = table("30", "Output power (dBm)")
    read = reading(["EIRP test results", power])
    assert problem(*filled(read)).key == "transmitters[0].columns"
    assert sources(read, "eirp_mw", EIRP="conducted_power") == [33]
    assert "EIRP" in asked(reading(["Conducted power and EIRP", result("30")]))
    assert sources(reading(["EIRP test results", table("30")]), "eirp_mw") == [33]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (["Output power", "Note: all values are EIRP"], []),
        (["Output power"], ["Note: all values are EIRP"]),
        (["EIRP test results", *["The sample stood on the table."] * 8], []),
        (["Radiated power"], []),
    ],
)
def test_a_negative_gain_is_not_taken_unasked_where_eirp_is_spoken_of(before, after):
    read = reading([*before, table("30", "Power (dBm)"), *after], about=["Antenna gain: -3 dBi"])
    assert "Conducted power" in asked(read)


@pytest.mark.parametrize(("gain", "eirp_mw"), [("-3 dBi", 1000), ("3 dBi", 1995.3)])
def test_such_a_spreadsheet_is_read_in_the_safer_way(gain, eirp_mw):
    files = {"t.csv": f"EIRP test results\n{F},Output power (dBm)\n2437,30\n"}
    found = results_of(describe({"channels": "t.csv", "antenna_gain": gain}), files)
    assert found["sources"][0]["eirp_mw"] == near(eirp_mw)


@pytest.mark.parametrize(
    ("line", "is_asked"),
    [
        ("Test separation distance: 3 m", True),
        ("Separation distance: 3 m", True),
        ("Antenna-to-antenna separation: 25 cm", True),
        ("Antenna separation: 25 cm", True),
        ("The separation between the antennas is d = 25 cm", True),
        ("Min. test separation distance: 5 mm", False),
        ("Antenna-to-user separation: 25 cm", False),
    ],
)
def test_only_the_distance_to_a_person_is_the_separation(line, is_asked):
    assert ("separation" in asked(reading(["RF exposure", line], FIRST))) == is_asked


def test_a_test_reports_column_of_separations_is_not_copied():
    read = reading(["Output power", table("10.1", **{"Separation (m)": "3"})])
    assert results_of(*filled(read))["sources"][0]["separation_cm"] == 20


def test_the_gain_and_loss_of_a_substitution_are_the_labs():
    site = {"S.G. (dBm)": "23.8", "Cable loss (dB)": "0.4", "Ant. gain (dBi)": "6.6"}
    read = reading(["Radiated power", table("30.0", "EIRP (dBm)", **site)])
    (source,) = results_of(*filled(read))["sources"]
    assert (source["gain_dbi"], source["eirp_mw"]) == (3, near(1000))


def test_the_fundamentals_field_is_read_from_each_of_its_tables():
    def field(level):
        steps = {"Read level (dBuV)": "80.1", "Antenna factor (dB/m)": "27.5"}
        return table(level, "Level (dBuV/m)", **steps, **{"Cable loss (dB)": "5.4"})

    first = ["Field strength of the fundamental", "GFSK", "Peak values", field("88.1")]
    read = reading(first, ["8DPSK", field("95.2"), "Emissions above 1 GHz", field("40.3")])
    fields = [row.cells["Field strength"] for t in read.tables for row in t.found.rows]
    assert fields == ["88.1 dBuV/m", "95.2 dBuV/m"]
    content, files = filled(read)
    assert "Measurement distance (m)" in content.replace("\n    #", "")
    for name, data in files.items():
        heading, *rows = data.decode().splitlines()
        files[name] = "\n".join([f"{heading},Measurement distance (m)", *(f"{r},3" for r in rows)])
    # 95.2 dBµV/m at 3 m is 1 mW, to 0.03 dB.
    eirps = [source["eirp_mw"] for source in results_of(content, files)["sources"]]
    assert max(eirps) == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize(("mhz", "name"), [("2402", "Bluetooth"), ("2405", "Radio")])
def test_a_radio_is_named_after_its_document_where_the_channels_fit(mhz, name):
    read = reading(
        ["Output power", [table("4")[0], [mhz, "4.1"]]], about=["Bluetooth LE", *COVER * 2]
    )
    assert f"- name: {name}\n" in filled(read)[0]
