import pytest
from helpers import BLE, codes, radio, results

from rfexposure.rules.registry import UNCONFIRMED

CLEAN = BLE | {"tune_up": "1 dB"}
ALL_CONFIRMED = list(UNCONFIRMED)
COIL = {"turns": 1, "current": "1 A", "size": "40 mm", "distance": "5 mm"}


@pytest.mark.parametrize(
    ("transmitter", "keys", "expected"),
    [
        ({}, {}, []),
        ({"duty_cycle": "50 %"}, {}, ["duty-basis-missing"]),
        ({"duty_cycle": "50 %", "duty_basis": "TDMA"}, {}, []),
        ({"band": None, "frequency": "2.4 GHz"}, {}, ["frequency-nominal"]),
        ({"tune_up": None}, {}, ["tune-up-missing"]),
        ({"conducted_power": None, "antenna_gain": None, "eirp": "1 mW"}, {}, ["gain-assumed"]),
        ({"eirp": "9 dBm"}, {}, []),
        ({"eirp": "9.1 dBm"}, {}, ["power-disagreement"]),
        ({"eirp": "2.9 dBm"}, {}, ["power-disagreement"]),
        (
            {"band": "119-135 kHz", "conducted_power": None, "eirp": "1 uW"},
            {},
            ["coil-power-unknown"],
        ),
        # ISED allows 2676 mW, or 34.28 dBm, at 2402 MHz.
        ({"conducted_power": "30.8 dBm"}, {}, ["margin-thin"]),
        ({"conducted_power": "30.7 dBm"}, {}, []),
        ({}, {"exposure": {"population": "occupational"}}, ["occupational-tier"]),
        ({}, {"rules": ["ised-5"]}, ["edition-superseded"]),
        ({}, {"rules": ["fcc-v06"]}, []),
        ({}, {"rules": ["fcc"], "device": {"fcc_id": None}}, ["identifier-missing"]),
        ({}, {"device": {"fcc_id": "ABC123", "ic": "1234A-X1"}}, []),
        ({}, {"device": {"fcc_id": "2A0YZ-1"}}, ["fcc-id-malformed"]),
        ({}, {"device": {"fcc_id": "ABC" + "X" * 15}}, ["fcc-id-malformed"]),
        ({}, {"device": {"ic": "1234-X1"}}, ["ic-malformed"]),
    ],
)
def test_what_a_reviewer_would_ask(transmitter, keys, expected):
    assert codes(results(CLEAN | transmitter, confirmed=ALL_CONFIRMED, **keys)) == expected


def test_an_assumed_gain_comes_with_the_lowest_that_passes():
    # 0.01 mW EIRP may have 1 mW behind it.
    result = results(
        {"frequency": "13.56 MHz", "eirp": "0.01 mW", "tune_up": "0 dB"}, at="5 mm", rules=["fcc"]
    )
    assert "-20.00 dBi" in result["warnings"][0]["message"]


@pytest.mark.parametrize(
    ("rules", "transmitters", "at", "exposure", "expected"),
    [
        ("fcc", [radio("2450 MHz", "5 mW")], "5 mm", {"body": "limb"}, "fcc-limb-factor"),
        ("fcc", [radio("2450 MHz", "2 mW")], "5 mm", {}, ""),
        ("fcc", [radio("2450 MHz", "50 mW")], "5 mm", {"body": "limb"}, ""),
        ("fcc-v06", [radio("2450 MHz", "1 mW")] * 2, "5 mm", {}, "fcc-v06-estimated-sar"),
        ("ised-6", [radio("2450 MHz", "1 mW")], "25 mm", {}, ""),
        ("ised-6", [radio("2450 MHz", "1 mW")], "30 mm", {}, "ised-6-sar-table"),
        ("ised-6", [radio("2451 MHz", "1 mW")], "5 mm", {}, "ised-6-sar-table"),
        (
            "ised-6",
            [radio("2450 MHz", "1 mW")],
            "7 mm",
            {"interpolate_distance": True},
            "ised-6-distance-interpolation",
        ),
        ("ised-6", [radio("2450 MHz", "1 mW")] * 2, "5 mm", {}, "ised-estimated-sar"),
        ("ised-6", [radio("2450 MHz", "1 mW")], "20 cm", {}, "ised-6-exemption-clauses"),
        ("ised-6", [radio("2450 MHz", "5 W")], "50 cm", {}, "ised-6-reference-levels"),
        (
            "ised-6",
            [radio("125 kHz", "5 W", measured={"e_field": "1 V/m", "h_field": "1 A/m"})] * 2,
            "20 cm",
            {},
            "ised-6-levels-below-10mhz ised-ns-sum",
        ),
        (
            "ised-6",
            [radio("125 kHz", "1 mW", coil=COIL)],
            "5 mm",
            {},
            "ised-6-sar-table ised-6-coil-exemption",
        ),
        ("ised-5", [radio("403 MHz", "1 mW")], "0 mm", {"body": "implant"}, "ised-implant-limit"),
        (
            "ised-5",
            [radio("403 MHz", "1 mW")],
            "5 mm",
            {"population": "occupational"},
            "ised-controlled-factor",
        ),
    ],
)
def test_a_pass_on_an_unconfirmed_value_is_noted_until_confirmed(
    rules, transmitters, at, exposure, expected
):
    def noted(**keys):
        warnings = results(*transmitters, rules=[rules], at=at, exposure=exposure, **keys)[
            "warnings"
        ]
        messages = [w["message"] for w in warnings if w["code"] == "unconfirmed-value"]
        return {name for name in UNCONFIRMED if any(f"list {name} under" in m for m in messages)}

    assert noted() == set(expected.split())
    assert noted(confirmed=expected.split()) == set()
