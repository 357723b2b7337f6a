import copy

import pytest
from helpers import near, radio, results
from hypothesis import given, settings
from hypothesis import strategies as st

PASSING = ("exempt", "compliant")


def test_headroom():
    # 1 W at 20 cm is 0.19894 of the limit: 7.012 dB. Under 20 cm, Pth = 3060 × (d/20)^1.90215
    # holds the ERP of 609.5 mW from 8.57 cm.
    transmitter = radio("2450 MHz", "30 dBm", "6.0206 dBi", duty_cycle="25 %")
    (found,) = results(transmitter, rules=["fcc"], prefer=["fcc-mpe"])["headroom"]
    assert found["margin_db"] == near(7.0127)
    assert [found[key] for key in ("max_power_dbm", "max_gain_dbi")] == [37.01, 13.03]
    assert (found["max_duty_percent"], found["min_separation_cm"]) == (100, 8.6)


def test_headroom_leaves_room_for_the_rest_of_a_sum():
    # B takes 0.39789, so A may have 0.60211 × 5026.55 = 3026.5 mW.
    found = results(radio("2450 MHz", "20 dBm"), radio("750 MHz", "1 W"), rules=["fcc"])[
        "headroom"
    ][0]
    assert found["max_power_dbm"] == 34.80


def test_a_measurement_gives_no_headroom():
    (found,) = results(radio("2450 MHz", "1 W", measured={"sar": "0.8 W/kg"}), at="5 mm")[
        "headroom"
    ]
    assert found["margin_db"] == near(3.0103)
    assert [value for key, value in found.items() if key.startswith(("max", "min"))] == [None] * 4


def test_the_worst_of_many_modes_sets_the_headroom():
    modes = [{"name": f"M{n}", "conducted_power": f"{20 - abs(n - 17)} dBm"} for n in range(40)]
    (found,) = results(radio("2450 MHz", "0 dBm", modes=modes), rules=["fcc"])["headroom"]
    assert (found["mode"], found["max_power_dbm"]) == ("M17", 37.01)


def applied(transmitters, advice, ease=0.0):
    """The device after one piece of advice. `ease` stops that much short of it."""
    changed = {chr(65 + index): copy.deepcopy(each) for index, each in enumerate(transmitters)}
    for change in advice["changes"]:
        transmitter, value = changed[change["transmitter"]], change["value"]
        if advice["kind"] == "distance":
            transmitter["separation"] = f"{value - ease * (1 if value > 20 else 0.1):.1f} cm"
        elif advice["kind"] == "duty":
            transmitter["duty_cycle"] = f"{min(100, value * (1 + 0.02 * ease))} %"
        else:
            key = {"power": "conducted_power", "gain": "antenna_gain"}[advice["kind"]]
            transmitter[key] = f"{value + 0.02 * ease:.2f} {change['unit']}"
    return changed.values()


@pytest.mark.parametrize(
    ("transmitters", "keys", "kinds"),
    [
        ([radio("2450 MHz", "36 dBm", "6 dBi")], {}, "power gain duty distance"),
        ([radio("2402-2480 MHz", "10 dBm")], {"at": "5 mm"}, "power duty distance"),
        (
            [radio("2480 MHz", "9.5 mW")],
            {"at": "5 mm", "rules": ["fcc-v06"]},
            "power duty distance",
        ),
        ([radio("2450 MHz", "32 dBm"), radio("750 MHz", "29 dBm")], {}, "power gain duty distance"),
        (
            [radio("2450 MHz", "40 dBm"), radio("750 MHz", "45 dBm")],
            {"simultaneous": []},
            "power gain duty distance",
        ),
        (
            [radio("13.56 MHz", "0.1 mW"), radio("2450 MHz", "2 mW")],
            {"at": "5 mm"},
            "power duty distance",
        ),
        ([radio("125 kHz", "1 mW")], {}, ""),
    ],
)
def test_each_piece_of_advice_is_just_enough(transmitters, keys, kinds):
    result = results(*transmitters, **keys)
    assert result["verdict"] not in PASSING
    changes = [advice for advice in result["advice"] if advice["changes"]]
    assert [advice["kind"] for advice in changes] == kinds.split()
    assert result["advice"][-1]["kind"] == "evaluation"
    for advice in changes:
        assert results(*applied(transmitters, advice), **keys)["verdict"] in PASSING
        assert results(*applied(transmitters, advice, ease=1), **keys)["verdict"] not in PASSING


RADIOS = st.builds(
    radio,
    st.sampled_from(
        ["13.56 MHz", "88-108 MHz", "902-928 MHz", "2402-2480 MHz", "5900 MHz", "24 GHz"]
    ),
    st.integers(-10, 45).map("{} dBm".format),
    st.integers(-5, 20).map("{} dBi".format),
)


@settings(max_examples=30)
@given(
    st.lists(RADIOS, min_size=1, max_size=3),
    st.sampled_from(["0 mm", "12 mm", "6 cm", "19 cm", "20 cm", "45 cm"]),
    st.sampled_from([["fcc", "ised-6"], ["fcc-v06", "ised-5"]]),
)
def test_any_advice_gives_a_pass(transmitters, at, rules):
    result = results(*transmitters, at=at, rules=rules)
    assert bool(result["advice"]) is (result["verdict"] not in PASSING)
    for advice in (advice for advice in result["advice"] if advice["changes"]):
        assert results(*applied(transmitters, advice), at=at, rules=rules)["verdict"] in PASSING
