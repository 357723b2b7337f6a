import pytest
from made_documents import pdf, word

from rfexposure.intake.reading import read_file

EXPOSURE = "RF exposure"


def reading(*pages, make=pdf):
    return read_file("report.pdf", data=make(*pages))


def facts(*blocks, make=pdf):
    return {(f.key, f.value) for f in reading([*blocks], make=make).facts if f.is_sure}


@pytest.mark.parametrize("make", [pdf, word])
def test_labels_in_lines_and_in_tables(make):
    described = [
        ["Model/Type reference:", "DS-1"],
        ["Operating frequency", "2402MHz~2480MHz"],
        ["Antenna gain (dBi)", "-1.5"],
    ]
    lines = ["Product name ........ : Door sensor", "Prepared for", "Example Devices Ltd."]
    assert facts(*lines, "FCC ID: 2AXYZ-DS1; IC: 99999-DS1", described, make=make) == {
        ("name", "Door sensor"),
        ("applicant", "Example Devices Ltd."),
        ("fcc_id", "2AXYZ-DS1"),
        ("ic", "99999-DS1"),
        ("model", "DS-1"),
        ("band", "2402MHz~2480MHz"),
        ("antenna_gain", "-1.5 dBi"),
    }


@pytest.mark.parametrize(
    "block",
    [
        "Refer to the module with FCC ID: 2AXYZ-MOD",
        "Contains FCC ID: 2AXYZ-MOD",
        "Test site registration, IC: 9999A-1",
        "Power is reduced where the antenna gain exceeds 6 dBi.",
        "These levels assume an antenna gain of 0 dBi.",
        "The site is calibrated with an antenna whose gain is 2.15 dBi.",
        "Frequency range: 30 MHz to 1000 MHz",
        "Receiver frequency range: 2110-2170 MHz",
        "Channel separation: 2 MHz",
        "Measurement distance: 3 m",
        "The formula holds for a separation of up to 50 mm.",
        "A mobile device keeps a separation of at least 20 cm.",
        [["AC adapter", "Model: PSU-5"], ["Colour", "Grey"]],
        [["Equipment", "Maker", "Model"], ["Analyser", "Example", "SA-1"]],
        [["Polarity", "S.G. (dBm)", "Antenna gain (dBi)"], ["H", "-60.1", "9.5"]],
    ],
)
def test_what_is_said_of_a_rule_a_test_or_other_equipment_is_no_fact(block):
    assert facts(EXPOSURE, block) == set()


@pytest.mark.parametrize(
    ("line", "value"),
    [("Minimum separation distance (cm): 25", "25 cm"), ("The separation is r = 0.2m", "0.2m")],
)
def test_a_separation_counts_only_on_a_page_about_exposure(line, value):
    assert (facts(EXPOSURE, line), facts("Cable layout", line)) == ({("separation", value)}, set())


def test_a_list_of_antennas_gives_every_gain():
    antennas = [["Antenna", "Type", "Peak gain (dBi)"], ["1", "Chip", "0.5"], ["2", "Rod", "5.2"]]
    assert facts(antennas) == {("antenna_gain", "0.5 dBi"), ("antenna_gain", "5.2 dBi")}


@pytest.mark.parametrize(
    ("pages", "rules"),
    [
        (["ETSI EN 300 328", "a", "b", "Accredited for FCC Part 15 and RSS-247"], ["eu"]),
        (["FCC Part 15.247, RSS-247", "RF exposure; KDB 558074 D01 v05r02"], ["fcc", "ised-6"]),
        (["47 CFR 2.1093", "SAR test exclusion by KDB 447498 D01 v06"], ["fcc-v06"]),
        (["Exposure, by RSS-102 Issue 5"], ["ised-5"]),
        (["Example Devices Ltd., Sydney, Australia; FCC registration 123456"], []),
    ],
)
def test_rule_sets_come_from_the_standards_that_are_cited(pages, rules):
    assert [each.rules for each in reading(*([page] for page in pages)).citations] == rules
