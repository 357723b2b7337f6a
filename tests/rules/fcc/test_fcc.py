import pytest
from helpers import check, codes, near, radio, relied_on, results

from rfexposure.rules.fcc.limits import LEVELS

OCCUPATIONAL = {"population": "occupational"}
LIMB = {"body": "limb"}


def limit(method, mhz, at, **keys):
    return check(method, radio(f"{mhz} MHz", "1 mW"), at=at, **keys).get("limit")


# 47 CFR 1.1310, Table 1, and KDB 680106, worked by hand just below, at and just above each edge.
@pytest.mark.parametrize(
    ("tier", "mhz", "e", "h", "s"),
    [
        ("general", 0.0999, None, None, None),
        ("general", 0.1, 614, 1.63, None),
        ("general", 0.2999, 614, 1.63, None),
        ("general", 0.3, 614, 1.63, 100),
        ("general", 1.339, 614, 1.63, 100),
        ("general", 1.34, 614, 1.63, 100),  # The next row gives 614.9, 1.634 and 100.2.
        ("general", 1.35, 610.37, 1.6222, 98.765),
        ("general", 29.9, 27.559, 0.073244, 0.20134),
        ("general", 30, 27.467, 0.073, 0.2),  # 824/30 is below the next row's 27.5.
        ("general", 30.1, 27.5, 0.073, 0.2),
        ("general", 299, 27.5, 0.073, 0.2),
        ("general", 301, None, None, 0.20067),
        ("general", 1499, None, None, 0.99933),
        ("general", 1501, None, None, 1),
        ("general", 100_000, None, None, 1),
        ("general", 100_001, None, None, None),
        ("occupational", 0.2999, 614, 1.63, None),
        ("occupational", 0.3, 614, 1.63, 100),
        ("occupational", 2.99, 614, 1.63, 100),
        ("occupational", 3.01, 611.96, 1.6246, 99.337),
        ("occupational", 29.9, 61.605, 0.16355, 1.0067),
        ("occupational", 30.1, 61.4, 0.163, 1),
        ("occupational", 299, 61.4, 0.163, 1),
        ("occupational", 301, None, None, 1.00333),
        ("occupational", 1499, None, None, 4.9967),
        ("occupational", 1501, None, None, 5),
        ("occupational", 100_000, None, None, 5),
        ("occupational", 100_001, None, None, None),
    ],
)
def test_both_sides_of_every_edge_of_table_1(tier, mhz, e, h, s):
    assert [LEVELS.limits(quantity, tier).at(mhz) for quantity in "EHS"] == near([e, h, s])


def test_the_row_under_100_khz():
    nerves = [LEVELS.limits(quantity, "general", nerves=True) for quantity in "EH"]
    assert [[each.at(mhz) for each in nerves] for mhz in (0.0999, 0.1)] == [[83, 90], [None, None]]


# FCC 19-126, Table 1, in mW at 5, 10, 15 and 20 mm.
@pytest.mark.parametrize(
    ("mhz", "published"),
    [(300, [39, 65, 88, 110]), (450, [22, 44, 67, 89]), (835, [9.2, 25, 44, 66])],
)
def test_published_sar_based_thresholds(mhz, published):
    found = [limit("fcc-sar-based", mhz, f"{mm} mm") for mm in (5, 10, 15, 20)]
    assert [round(value, 1 if value < 10 else 0) for value in found] == published


@pytest.mark.parametrize(
    ("mhz", "at", "expected"),
    [
        (299.9, "20 cm", None),
        (300, "20 cm", 612),  # 2040 × 0.3
        (1499, "20 cm", 3057.96),
        (1500, "20 cm", 3060),
        (6000, "40 cm", 3060),
        (6000.1, "20 cm", None),
        (2450, "40.1 cm", None),
        (2480, "0 mm", 2.7172),  # At 5 mm: 3060 × 0.025^1.9048
    ],
)
def test_edges_of_the_sar_based_exemption(mhz, at, expected):
    assert limit("fcc-sar-based", mhz, at) == near(expected)


def test_the_limb_factor_is_for_portable_use_only():
    assert limit("fcc-sar-based", 2480, "5 mm", exposure=LIMB) == near(2.5 * 2.7172)
    assert limit("fcc-sar-based", 2480, "20 cm", exposure=LIMB) == 3060


@pytest.mark.parametrize(("gain", "value"), [("0 dBi", 2), ("5.15 dBi", 3.9905)])
def test_the_greater_of_available_power_and_erp_is_compared(gain, value):
    assert check("fcc-sar-based", radio("2450 MHz", "2 mW", gain), at="5 mm")["value"] == near(
        value
    )


@pytest.mark.parametrize(
    ("mhz", "watts_at_1_m"),
    [
        (0.2999, None),
        (0.3, 1920),
        (1.34, 1920),  # The next row gives 1921.4.
        (1.35, 1893.0),
        (29.9, 3.8590),
        (30, 3.83),  # The row before gives 3.833.
        (299, 3.83),
        (300, 3.83),  # The next row gives 3.84.
        (301, 3.8528),
        (1499, 19.187),
        (1501, 19.2),
        (100_000, 19.2),
        (100_001, None),
    ],
)
def test_edges_of_the_mpe_based_exemption(mhz, watts_at_1_m):
    assert limit("fcc-mpe-based", mhz, "200 m") == near(
        watts_at_1_m and watts_at_1_m * 1000 * 200**2
    )


def test_the_mpe_based_exemption_starts_at_the_near_field_edge_of_the_lowest_frequency():
    # λ/2π is 47.71 cm at 100 MHz.
    assert limit("fcc-mpe-based", "100-200", "47.7 cm") is None
    assert limit("fcc-mpe-based", "100-200", "47.8 cm") == near(3830 * 0.478**2)


@pytest.mark.parametrize(
    ("frequency", "power", "passed"),
    [
        ("100 kHz", "0 dBm", True),
        ("100 GHz", "1 mW", True),
        ("1 GHz", "1.000001 mW", False),
        ("99.9 kHz", "0.1 mW", None),
        ("99-101 GHz", "0.1 mW", None),
    ],
)
def test_the_1_mw_exemption(frequency, power, passed):
    assert check("fcc-1mw", radio(frequency, power), at="0 mm").get("passed") is passed


@pytest.mark.parametrize(
    ("band", "worst_mhz", "expected"), [("20-400", 30, 0.2), ("824-2000", 824, 0.54933)]
)
def test_a_band_is_judged_at_its_worst(band, worst_mhz, expected):
    found = check("fcc-mpe", radio(f"{band} MHz", "1 mW"))
    assert (found["frequency_mhz"], found["limit"]) == (worst_mhz, near(expected))


@pytest.mark.parametrize(
    ("mhz", "at", "applies"),
    [
        (2450, "20 cm", True),
        (2450, "199 mm", False),
        (6000, "5 cm", False),
        (6001, "5 cm", True),
        (6001, "7 mm", False),
    ],
)
def test_where_the_density_applies(mhz, at, applies):
    assert (limit("fcc-mpe", mhz, at) is not None) is applies


@pytest.mark.parametrize("at", ["0 mm", "25 cm"])
def test_an_implant_has_the_1_mw_route_only(at):
    def verdict(power, rules):
        implant = {"body": "implant"}
        return results(radio("403 MHz", power), at=at, rules=[rules], exposure=implant)["verdict"]

    assert verdict("1 mW", "fcc") == "exempt"
    assert verdict("1.1 mW", "fcc") == verdict("0.1 mW", "fcc-v06") == "evaluation-required"


def test_order_and_preference():
    transmitter = radio("2450 MHz", "10 mW")
    assert relied_on(results(transmitter, rules=["fcc"])) == ["fcc-sar-based"]
    preferred = results(transmitter, rules=["fcc"], prefer=["fcc-1mw", "fcc-mpe"])
    assert (relied_on(preferred), preferred["verdict"]) == (["fcc-mpe"], "compliant")


def test_1_mw_into_a_dish_exceeds_the_limit_though_its_exemption_passes():
    # 10,000 mW / (4π × 400 cm²) = 1.99 mW/cm²
    result = results(radio("24 GHz", "1 mW", "40 dBi"), rules=["fcc"])
    assert (result["verdict"], relied_on(result)) == ("exceeds-limit", [])


def test_a_portable_device_keeps_its_exemption_with_a_warning():
    # 10 mW / (4π × 0.25 cm²) = 3.18 mW/cm²
    result = results(radio("60 GHz", "1 mW", "10 dBi"), at="5 mm", rules=["fcc"])
    assert (result["verdict"], "far-field-estimate-fails" in codes(result)) == ("exempt", True)


# KDB 447498 D01 v06, Appendix A, in mW at 5, 10 and 25 mm.
@pytest.mark.parametrize(
    ("mhz", "published"),
    [(150, [39, 77, 194]), (900, [16, 32, 79]), (2450, [10, 19, 48]), (5800, [6, 12, 31])],
)
def test_v06_appendix_a(mhz, published):
    found = (check("fcc-v06-sar", radio(f"{mhz} MHz", "1 mW"), at=f"{mm} mm") for mm in (5, 10, 25))
    assert [round(1 / each["ratio"]) for each in found] == published


@pytest.mark.parametrize(
    ("power", "at", "value", "rounded", "passed"),
    [
        ("9.5 mW", "5 mm", 2.9921, 3.1, False),  # 10/5 × √2.48 = 3.15
        ("9.49 mW", "5 mm", 2.9890, 2.8, True),  # 9/5 × √2.48 = 2.83
        ("19.4 mW", "9.5 mm", 3.2159, 3.0, True),  # 19/10 × √2.48 = 2.99
    ],
)
def test_v06_step_a_is_decided_as_the_kdb_rounds(power, at, value, rounded, passed):
    found = check("fcc-v06-sar", radio("2480 MHz", power), at=at)
    assert (found["value"], found["rounded_value"], found["passed"]) == (
        near(value),
        rounded,
        passed,
    )
    assert (found["margin_db"] >= 0) is passed
    warned = codes(results(radio("2480 MHz", power), at=at, rules=["fcc-v06"]))
    assert ("v06-rounding-disagrees" in warned) is ((value <= 3) != passed)


def test_v06_rounds_a_half_up():
    # 61/20 × √1 = 3.05
    assert check("fcc-v06-sar", radio("1 GHz", "61 mW"), at="20 mm")["rounded_value"] == 3.1


@pytest.mark.parametrize(
    ("mhz", "at", "exposure", "expected"),
    [
        (2450, "50 mm", {}, 3),
        (2450, "50 mm", LIMB, 7.5),
        (2450, "5 mm", OCCUPATIONAL, 3),
        (2450, "51 mm", {}, 105.83),  # 150/√2.45 + 10
        (1499, "100 mm", {}, 622.18),  # 150/√1.499 + 50 × 1499/150
        (1501, "100 mm", {}, 622.43),  # 150/√1.501 + 500
        ("100-1000", "100 mm", {}, 369.93),  # Least at 370 MHz: 246.6 + 123.3
        (100, "5 mm", {}, 3),
        (99.99, "5 mm", {}, 237.18),  # ½ × 474.34 × (1 + log 1.0001)
        (13.56, "5 mm", {}, 442.97),
        (13.56, "50 mm", LIMB, 1107.4),
        (13.56, "80 mm", {}, 923.30),  # (474.34 + 30 × 100/150) × 1.86774
        (6000, "5 mm", {}, 3),
        (6000.1, "5 mm", {}, None),
        (2450, "20 cm", {}, None),
    ],
)
def test_v06_steps(mhz, at, exposure, expected):
    assert limit("fcc-v06-sar", mhz, at, exposure=exposure) == near(expected)


def test_v06_a_band_across_two_steps_must_pass_each():
    # 100 mW passes step c2 (237 mW) but not step a: 100/5 × √0.108 = 6.6
    found = check("fcc-v06-sar", radio("88-108 MHz", "100 mW"), at="5 mm")
    assert (found["passed"], found["rounded_value"]) == (False, 6.6)


@pytest.mark.parametrize(
    ("power", "warned"), [("237 mW", False), ("238 mW", True), ("444 mW", False)]
)
def test_v06_warns_between_the_two_readings_of_step_c2(power, warned):
    result = results(radio("13.56 MHz", power), at="5 mm", rules=["fcc-v06"])
    assert ("v06-step-c2-reading" in codes(result)) is warned
