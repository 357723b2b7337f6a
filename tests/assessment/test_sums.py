import pytest
from helpers import near, radio, results

# At 20 cm, 4πR² is 5026.55 cm².
WIFI = radio("2450 MHz", "2 W")  # 0.39789 mW/cm²
LTE = radio("750 MHz", "1 W")  # 0.19894 mW/cm², against 0.5: 0.39789
BLE = radio("2450 MHz", "2 mW")
NFC = radio("13.56 MHz", "0.5 mW")
COIL = {"turns": 7, "current": "1 A", "size": "40 mm", "distance": "5 mm"}


def summed(rules, *transmitters, **keys):
    (ruling,) = results(*transmitters, rules=[rules], **keys)["assessments"]
    return ruling["verdict"], [(group["method"], group["ratio"]) for group in ruling["groups"]]


@pytest.mark.parametrize(
    ("keys", "groups"),
    [
        ({}, [["A", "B", "C"]]),
        ({"simultaneous": []}, []),
        ({"simultaneous": "none"}, []),
        ({"simultaneous": ["A", "C"]}, [["A", "C"]]),
        ({"simultaneous": [["A", "B"], ["B", "C"], ["C"]]}, [["A", "B"], ["B", "C"]]),
    ],
)
def test_who_runs_together(keys, groups):
    (ruling,) = results(BLE, BLE, BLE, rules=["fcc"], **keys)["assessments"]
    assert [group["transmitters"] for group in ruling["groups"]] == groups


@pytest.mark.parametrize(("rules", "method"), [("fcc", "fcc-sum"), ("fcc-v06", "fcc-v06-sum")])
def test_a_mobile_sum(rules, method):
    assert summed(rules, WIFI, LTE) == ("compliant", [(method, near(0.79578))])
    assert summed(rules, WIFI, LTE, LTE) == ("exceeds-limit", [(method, near(1.19366))])


def test_a_transmitter_enters_with_its_worst_mode_and_the_term_says_which():
    modes = [
        {"name": "High band", "frequency": "1900 MHz", "conducted_power": "1.5 W"},
        {"name": "Low band"},
    ]
    (group,) = results(WIFI, LTE | {"modes": modes}, rules=["fcc"])["assessments"][0]["groups"]
    expected = {"transmitter": "B", "mode": "Low band", "method": "fcc-mpe", "ratio": near(0.39789)}
    assert group["terms"][1] == expected


def test_a_portable_sum_over_1_needs_evaluation():
    # Pth at 2450 MHz and 5 mm is 3060 × 0.025^1.90215 = 2.7438 mW.
    assert summed("fcc", BLE, BLE, at="5 mm") == (
        "evaluation-required",
        [("fcc-sum", near(4 / 2.7438))],
    )
    assert summed("fcc", BLE, BLE | {"separation": "20 cm"}, at="5 mm")[1][0][1] == near(0.72931)


@pytest.mark.parametrize(
    ("power", "spacing", "expected"),
    [
        ("0.49 mW", None, ("exempt", [("fcc-1mw-sum", near(0.99))])),
        ("0.5 mW", None, ("evaluation-required", [("fcc-sum", None)])),
        ("1 mW", "2 cm", ("exempt", [("fcc-1mw-sum", 1)])),
        ("1 mW", "19 mm", ("evaluation-required", [("fcc-sum", None)])),
        ("1.1 mW", "2 cm", ("evaluation-required", [("fcc-sum", None)])),
    ],
)
def test_the_1_mw_sum(power, spacing, expected):
    exposure = {"antenna_spacing": spacing}
    assert summed("fcc", NFC, radio("2450 MHz", power), at="5 mm", exposure=exposure) == expected


def test_nfc_beside_bluetooth_is_pointed_to_v06():
    assert "fcc-v06" in results(NFC, BLE, at="5 mm", rules=["fcc"])["advice"][-1]["message"]


@pytest.mark.parametrize(
    ("at", "exposure", "ratio"),
    [
        # Bluetooth: 2/5 × √2.45 = 0.62610. NFC: 0.5/442.97, or 0.5/1107.4 for a limb.
        ("5 mm", {}, (0.62610 / 7.5 + 0.4 * 0.5 / 442.97) / 1.6),
        ("5 mm", {"population": "occupational"}, (0.62610 / 7.5 + 0.4 * 0.5 / 442.97) / 1.6),
        ("5 mm", {"body": "limb"}, (0.62610 / 18.75 + 0.5 / 1107.4) / 4),
        ("51 mm", {}, 2 * 0.4 / 1.6),
    ],
)
def test_estimated_sar_under_v06(at, exposure, ratio):
    assert summed("fcc-v06", NFC, BLE, at=at, exposure=exposure) == (
        "exempt",
        [("fcc-v06-sum", near(ratio))],
    )


@pytest.mark.parametrize("rules", ["fcc-v06", "ised-5", "ised-6"])
def test_a_member_with_no_term_is_never_zero(rules):
    loud = radio("2450 MHz", "100 mW")
    verdict, ((_, ratio),) = summed(rules, BLE, loud, at="5 mm")
    assert (verdict, ratio) == ("evaluation-required", None)


def test_one_mode_with_no_term_leaves_its_transmitter_without_one():
    modes = [{"name": "Bluetooth"}, {"name": "NFC", **NFC}]
    assert summed("fcc", BLE | {"modes": modes}, radio("2450 MHz", "0.1 mW"), at="5 mm")[1] == [
        ("fcc-sum", None)
    ]


@pytest.mark.parametrize(("rules", "sar_limit_mw"), [("ised-5", 4), ("ised-6", 3)])
def test_the_total_exposure_ratio(rules, sar_limit_mw):
    uwb = radio("8 GHz", "0.5 mW")
    measured = radio("1900 MHz", "200 mW", measured={"sar": "0.8 W/kg"})
    # 0.19894 W/m² against 0.02619 × 2450^0.6834 = 5.4236
    mobile = radio("2450 MHz", "100 mW", separation="20 cm")
    ratio = 0.25 * 2 / sar_limit_mw + 0.1 * 0.5 + 0.8 / 1.6 + 0.19894 / 5.4236
    assert summed(rules, BLE, uwb, measured, mobile, at="5 mm") == (
        "compliant",
        [("ised-ter", near(ratio))],
    )


def test_field_ratios_are_squared_for_heating_and_not_for_nerves():
    # At 125 kHz: H against 5.84 A/m for heating, and E against 83 V/m for nerves.
    def charger(volts):
        return radio("125 kHz", "5 W", measured={"h_field": "2.92 A/m", "e_field": f"{volts} V/m"})

    sums = [("ised-ter", near(2 * 0.5**2)), ("ised-ns-sum", near(2 * 0.4))]
    assert summed("ised-6", charger(33.2), charger(33.2)) == ("compliant", sums)
    assert summed("ised-6", charger(49.8), charger(49.8))[0] == "exceeds-limit"


def test_two_coils_that_pass_alone_can_fail_together():
    reader = radio("125 kHz", "1 mW", coil=COIL)
    verdict, sums = summed("ised-6", reader, reader, BLE, at="5 mm")
    assert (verdict, sums[1]) == ("evaluation-required", ("ised-ns-sum", near(14 / 11.495)))
    assert len(summed("ised-6", reader, BLE, at="5 mm")[1]) == 1


@pytest.mark.parametrize(
    ("transmitters", "rules", "centimetres"),
    [
        ([BLE], ["fcc"], [20]),
        ([radio("2450 MHz", "10 W")], ["fcc"], [29]),  # √(10,000/4π) = 28.2
        ([radio("2450 MHz", "10 W")], ["fcc", "ised-6"], [39]),  # √(10,000/(4π × 0.54236)) = 38.3
        ([WIFI, LTE, LTE], ["fcc"], [22, 22, 22]),  # 20 × √1.19366 = 21.9
        (
            [WIFI | {"separation": "20 cm"}, LTE, LTE],
            ["fcc"],
            [20, 23, 23],
        ),  # 20 × √(0.79578/0.60211)
    ],
)
def test_auto_separation(transmitters, rules, centimetres):
    result = results(*transmitters, at="auto", rules=rules)
    assert [source["separation_cm"] for source in result["sources"]] == centimetres
    assert result["verdict"] in ("exempt", "compliant")


def test_auto_separation_cannot_show_nerve_stimulation():
    result = results(radio("125 kHz", "1 uW"), at="auto")
    assert (result["verdict"], result["sources"][0]["separation_cm"]) == ("evaluation-required", 20)


@pytest.mark.parametrize("frequency", ["2450 MHz", "13.56 MHz"])
def test_a_portable_member_does_not_soften_a_mobile_sum_that_is_over_the_limit(frequency):
    # Each 3 W is 0.597 of the limit at 20 cm. Portable NFC gives no term at all.
    loud, held = radio("2450 MHz", "3 W"), radio(frequency, "0.1 mW", separation="5 mm")
    assert results(loud, loud, held, rules=["fcc"])["verdict"] == "exceeds-limit"
