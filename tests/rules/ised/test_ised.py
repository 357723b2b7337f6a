import pytest
from helpers import check, near, radio, relied_on, results

from rfexposure.rules.core.tables import Limits
from rfexposure.rules.ised.limits import reference_tables

TABLES = reference_tables("public", "controlled")
COIL = {"turns": 10, "current": "1 A", "size": "50 mm", "distance": "5 mm"}


def limit(method, mhz, at, rules="ised-6", **exposure):
    return check(method, radio(f"{mhz} MHz", "1 mW"), rules, at=at, exposure=exposure).get("limit")


# RSS-102 Issue 5, Tables 4 and 6, worked by hand on each side of each edge.
@pytest.mark.parametrize(
    ("tier", "mhz", "e", "h", "s"),
    [
        ("general", 0.099, None, None, None),
        ("general", 0.1, None, 7.3, None),
        ("general", 1.09, None, 0.66972, None),
        ("general", 1.1, 82.951, 0.66364, None),
        ("general", 9.99, 27.526, 0.073073, None),
        ("general", 10, 27.46, 0.0728, 2),
        ("general", 19.9, 27.46, 0.0728, 2),
        ("general", 20.1, 27.425, 0.072731, 1.99496),
        ("general", 47.9, 22.073, 0.058538, 1.29230),
        ("general", 48.1, 22.06, 0.05852, 1.291),
        ("general", 299, 22.06, 0.05852, 1.291),
        ("general", 301, 22.087, 0.058591, 1.29416),
        ("general", 5999, 61.401, 0.16288, 10.0017),
        ("general", 6001, 61.4, 0.163, 10),
        ("general", 14_999, 61.4, 0.163, 10),
        ("general", 15_001, 61.4, 0.163, 10),
        ("general", 149_999, 61.4, 0.163, 10),
        ("general", 150_000, 61.193, 0.163, 10),  # 0.158 × √150,000 is the lower E.
        ("general", 150_001, 61.193, 0.16305, 10.005),
        ("general", 300_000, 86.540, 0.23059, 20.01),
        ("occupational", 0.099, None, None, None),
        ("occupational", 0.1, None, 16, None),
        ("occupational", 1.28, None, 1.25, None),
        ("occupational", 1.29, 169.93, 1.2403, None),
        ("occupational", 9.99, 61.062, 0.16016, None),
        ("occupational", 10, 61.032, 0.16, 10),
        ("occupational", 10.01, 61.4, 0.163, 10),
        ("occupational", 19.9, 61.4, 0.163, 10),
        ("occupational", 20.1, 61.302, 0.16265, 9.9748),
        ("occupational", 47.9, 49.339, 0.13091, 6.4615),
        ("occupational", 48.1, 49.33, 0.1309, 6.455),
        ("occupational", 99, 49.33, 0.1309, 6.455),
        ("occupational", 101, 49.454, 0.13118, 6.4872),
        ("occupational", 5999, 137.29, 0.36417, 49.996),
        ("occupational", 6001, 137, 0.364, 50),
        ("occupational", 14_999, 137, 0.364, 50),
        ("occupational", 15_001, 137, 0.364, 50),
        ("occupational", 149_999, 137, 0.364, 50),
        ("occupational", 150_001, 137.10, 0.36406, 49.950),
        ("occupational", 300_000, 193.89, 0.51486, 99.9),
    ],
)
def test_both_sides_of_every_edge_of_the_reference_levels(tier, mhz, e, h, s):
    assert [Limits(TABLES, quantity, tier).at(mhz) for quantity in "EHS"] == near([e, h, s], 2e-4)


@pytest.mark.parametrize(("tier", "e", "h"), [("general", 83, 90), ("occupational", 170, 180)])
def test_the_nerve_stimulation_rows(tier, e, h):
    for mhz, expected in (0.003, [e, h]), (10, [e, h]), (10.01, [None, None]):
        assert [
            Limits(TABLES, quantity, tier, nerves=True).at(mhz) for quantity in "EH"
        ] == expected


@pytest.mark.parametrize("rules", ["ised-5", "ised-6"])
@pytest.mark.parametrize(
    ("mhz", "watts"),
    [
        (19.99, 1),
        (20, 1.0040),  # 4.49/√20
        (47.99, 0.64814),
        (48, 0.6),
        (299.9, 0.6),
        (300, 0.64586),  # 0.0131 × 300^0.6834
        (902, 1.3704),  # Published as 1.37.
        (2400, 2.6749),  # Published as 2.67.
        (5999, 5.0028),
        (6000, 5),
        ("10-30", 0.81976),  # 4.49/√30
        ("40-400", 0.6),
    ],
)
def test_the_eirp_steps(rules, mhz, watts):
    assert limit("ised-eirp", mhz, "20 cm", rules) == near(1000 * watts)


def test_eirp_and_not_erp_is_compared():
    found = check("ised-eirp", {"frequency": "13.56 MHz", "erp": "0.8 W"})
    assert (found["value"], found["passed"]) == (near(1312.5), False)


@pytest.mark.parametrize(
    ("mhz", "at", "issue_5", "issue_6"),
    [
        (13.56, "5 mm", 71, 45),
        (915, "5 mm", 16.249, 19.873),
        (2480, "5 mm", 3.943, 2.971),
        (300, "0 mm", 71, 45),
        (301, "5 mm", 70.873, 44.913),  # − 19/150 and − 13/150
        (2450, "9.9 mm", 4, 3),
        (2450, "10 mm", 7, 7),
        (2450, "49.9 mm", 235, 209),
        (2450, "199 mm", 309, 245),
        (2450, "20 cm", None, None),
        (6000, "5 mm", 0.91304, 0.91304),  # 1 − 200/2300
        (6000.1, "5 mm", None, None),
        ("450-1900", "50 mm", 130, 296),  # Issue 5 dips at 835 MHz, inside the band.
    ],
)
def test_the_sar_exemption(mhz, at, issue_5, issue_6):
    found = [limit("ised-sar", mhz, at, rules) for rules in ("ised-5", "ised-6")]
    assert found == near([issue_5, issue_6], 2e-4)


# A column sum catches a slip in any one cell of the printed tables.
@pytest.mark.parametrize(
    ("rules", "sums"),
    [
        ("ised-5", [154, 230, 326, 446, 591, 768, 976, 1219, 1500, 1824]),
        ("ised-6", [110, 247, 329, 438, 580, 753, 964, 1212, 1497, 1810]),
    ],
)
def test_every_cell_of_the_sar_tables(rules, sums):
    rows = (300, 450, 835, 1900, 2450, 3500, 5800)
    assert [
        sum(limit("ised-sar", f, f"{mm} mm", rules) for f in rows) for mm in range(5, 55, 5)
    ] == sums


@pytest.mark.parametrize(
    ("rules", "exposure", "expected"),
    [
        ("ised-6", {"body": "limb"}, 17.5),
        ("ised-6", {"population": "occupational"}, 35),
        ("ised-6", {"body": "limb", "population": "occupational"}, 35),
        ("ised-6", {"body": "implant", "population": "occupational"}, 1),
        ("ised-6", {"interpolate_distance": True}, 10.6),  # 7 + (16 − 7) × 2/5
        ("ised-5", {"interpolate_distance": True}, 7),
    ],
)
def test_factors_at_2450_mhz_and_12_mm(rules, exposure, expected):
    assert limit("ised-sar", 2450, "12 mm", rules, **exposure) == near(expected)


@pytest.mark.parametrize(("gain", "value"), [("-3 dBi", 2), ("3 dBi", 3.9905)])
@pytest.mark.parametrize(("method", "frequency"), [("ised-sar", "2450 MHz"), ("ised-ipd", "8 GHz")])
def test_the_greater_of_available_power_and_eirp_is_compared(method, frequency, gain, value):
    assert check(method, radio(frequency, "2 mW", gain), at="5 mm")["value"] == near(value)


def test_the_range_of_the_power_density_exemption_and_of_the_density():
    assert [limit("ised-ipd", mhz, "5 mm") for mhz in (5999, 6000, 30_000, 30_001)] == [
        None,
        1,
        1,
        None,
    ]
    assert [limit("ised-mpe", mhz, "20 cm") for mhz in (9.99, 10)] == [None, 2]


def test_a_portable_band_across_6_ghz_has_no_route_and_is_told_to_split():
    result = results(radio("5925-7125 MHz", "0.1 mW"), at="5 mm", rules=["ised-6"])
    assert result["verdict"] == "evaluation-required"
    assert "two modes" in result["advice"][-1]["message"]


def test_the_advice_above_6_ghz_names_the_clause_that_is_not_built_in():
    result = results(radio("8 GHz", "2 mW"), at="5 mm", rules=["ised-6"])
    assert "6.4, Table 12" in result["advice"][-1]["message"]


@pytest.mark.parametrize("rules", ["ised-5", "ised-6"])
@pytest.mark.parametrize("at", ["5 mm", "1 m"])
@pytest.mark.parametrize(
    ("frequency", "verdict"),
    [
        ("125 kHz", "evaluation-required"),
        ("10 MHz", "evaluation-required"),
        ("9-14 MHz", "evaluation-required"),
        ("10.01 MHz", "exempt"),
    ],
)
def test_no_pass_without_nerve_stimulation(rules, at, frequency, verdict):
    assert results(radio(frequency, "1 uW"), at=at, rules=[rules])["verdict"] == verdict


@pytest.mark.parametrize(
    ("coil", "at", "expected"),
    [
        ({}, "20 cm", 11.495),  # 24 / (7.827/5.2786^0.1557 − 3.953), published as 11.49
        ({"distance": "9 mm"}, "5 mm", 11.495),
        ({"size": "100 mm", "distance": "50 mm"}, "20 cm", 80.01),
        ({"distance": "0.15 mm"}, "5 mm", 4.8216),
        ({"size": "101 mm"}, "5 mm", None),
        ({"distance": "51 mm"}, "20 cm", None),
        ({}, "0.1 mm", None),
    ],
)
def test_the_coil_exemption(coil, at, expected):
    found = check("ised-ns", radio("125 kHz", "1 mW", coil=COIL | coil), at=at)
    assert found.get("limit") == near(expected, 5e-4)


def test_a_125_khz_reader_needs_both_exemptions():
    def result(power="1 mW", rules="ised-6", **coil):
        return results(radio("125 kHz", power, coil=COIL | coil), at="5 mm", rules=[rules])

    assert (result()["verdict"], relied_on(result())) == ("exempt", ["ised-sar", "ised-ns"])
    for failing in result(turns=12), result(power="46 mW"), result(rules="ised-5"):
        assert failing["verdict"] == "evaluation-required"
