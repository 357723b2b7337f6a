"""Wireless chargers: the readings, and the six conditions of KDB 680106."""

import re

import pytest
from helpers import BLE, check_in, codes, describe, html_of, near, problem, results, text_of

SIDES = ("Front", "Back", "Left", "Right", "Top")
DECLARED = {"elements": 1, "power_per_element": "15 W", "contact": True}


def sides(names=SIDES, **keys):
    fields = {"distance": "20 cm", "e_field": "3 V/m", "h_field": "0.2 A/m", **keys}
    return [{"side": name, **{k: v for k, v in fields.items() if v}} for name in names]


def coil(readings=None, charger=None, **keys):
    return {
        "band": "111-148 kHz",
        "conducted_power": "15 W",
        "tune_up": "0 dB",
        "charger": DECLARED | (charger or {}),
        "measured": {"readings": readings or sides()},
        **keys,
    }


def missed(*coils, **keys):
    result = results(*coils, rules=["fcc"], **keys)
    assert result["verdict"] == "compliant"
    said = [w["message"] for w in result["warnings"] if w["code"] == "charger-inquiry"]
    return [int(number) for number in re.findall(r"(\d) \(", "".join(said[:1]))]


def test_the_worst_reading_decides_under_both_regulators():
    result = results(coil(sides(SIDES[:4]) + sides(["Top"], h_field="0.41 A/m", e_field="9 V/m")))
    assert (result["verdict"], result["sources"][0]["eirp_mw"]) == ("compliant", None)
    fcc, ised = (check_in(result, f"{name}-measured-field") for name in ("fcc", "ised"))
    assert [fcc["value"], fcc["limit"]] == near([0.41, 1.63])
    # 9 / 83 for nerve stimulation is more than 0.41 / (0.73 / 0.148) for heating.
    assert [ised["value"], ised["limit"]] == near([9, 83])
    assert "charger-inquiry" not in codes(result)


@pytest.mark.parametrize(
    ("transmitter", "numbers"),
    [
        (coil(), []),
        (coil(sides(distance="15 cm")), []),
        (coil(band="0.9-1 MHz"), [1]),
        (coil(charger={"power_per_element": "15.1 W"}), [2]),
        (coil(conducted_power="20 W"), [2]),
        (coil(tune_up="5 %"), [2]),
        (coil(charger={"contact": False}), [3]),
        (coil(charger={"contact": None}), [3]),
        (coil(sides(distance="10 cm"), separation="10 cm"), [4]),
        (coil(sides(h_field="0.815 A/m")), [5]),
        (coil(sides(h_field="0.814 A/m", e_field="306 V/m")), []),
        (coil(sides(e_field="307 V/m")), [5]),
        (coil(sides(e_field=None)), [5]),
        (coil(sides(SIDES[:4])), [5]),
        (coil(sides((*SIDES[:4], "front"))), [5]),
        (coil(sides(distance="30 cm"), separation="30 cm"), [5]),
        (coil(measured={"e_field": "3 V/m", "h_field": "0.2 A/m"}), [5]),
        # Under 100 kHz the limit is 83 V/m.
        (coil(sides(e_field="42 V/m"), band="87-205 kHz"), [5]),
        (coil(charger={"elements": 2}, conducted_power="30 W"), [6]),
        (coil(charger={"elements": 2, "all_loaded": True}, conducted_power="30 W"), []),
        (coil(sides(SIDES[:4]), {"elements": 2, "all_loaded": True}), [5, 6]),
        (coil(charger={"elements": None}), [6]),
    ],
)
def test_the_conditions(transmitter, numbers):
    assert missed(transmitter) == numbers


def test_two_chargers_that_run_together_are_several_coils():
    assert missed(coil(), coil()) == [6]
    # √(0.6² + 0.6²) is 0.849 A/m.
    loaded = coil(sides(h_field="0.6 A/m"), {"all_loaded": True})
    assert missed(loaded, loaded) == [5, 6]
    assert missed(coil(), coil(), simultaneous="none") == []


def test_one_over_the_limit_fails_and_is_not_sent_to_an_inquiry():
    result = results(coil(sides(h_field="1.64 A/m")), rules=["fcc"])
    assert result["verdict"] == "exceeds-limit"
    assert "charger-inquiry" not in codes(result)


def test_a_farther_reading_can_fail_but_never_clear():
    far = sides(["Top"], distance="30 cm", h_field="2 A/m")
    assert results(coil(sides() + far), rules=["fcc"])["verdict"] == "exceeds-limit"
    alone = problem(describe(coil(sides(SIDES[:4]) + far)))
    assert alone.key.endswith("readings[4].distance")
    assert "'Top' was read only from farther" in alone.message
    only_e = sides(["Top"], h_field=None) + sides(["Top"], distance="30 cm", e_field=None)
    assert "h_field was read only from farther" in problem(describe(coil(only_e))).message


def test_a_reading_with_no_distance_is_at_the_separation_that_it_was_typed_under():
    nearer = coil(sides(distance=None), modes=[{"name": "Held", "separation": "5 cm"}])
    assert "nearer than the 20 cm" in problem(describe(nearer)).message


def test_it_is_a_term_of_a_sum():
    # (0.815 / 1.63)² and 3.981 mW / 5026.5 cm².
    (group,) = results(coil(sides(h_field="0.815 A/m")), BLE, rules=["fcc"])["assessments"][0][
        "groups"
    ]
    assert group["ratio"] == near(0.25 + 0.000792)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"conducted_power": None, "field_strength": "70 dBµV/m @ 3 m"}, "conducted_power"),
        ({"measured": None}, "readings"),
        ({"measured": {"sar": "0.1 W/kg"}}, "readings"),
        ({"measured": {"readings": [{"side": "Top"}, *sides()]}}, "no field"),
        ({"measured": {"readings": [{"h_field": "1 A/m"}]}}, "side: Top"),
        ({"separation": "auto"}, "not auto"),
    ],
)
def test_what_a_charger_needs(keys, words):
    assert words in problem(describe(coil(**keys))).message


def test_the_page():
    html = html_of(
        describe(coil(sides(SIDES[:4]) + sides(["Top"], h_field="1.2 A/m", load="Empty")))
    )
    text = text_of(html)
    assert '<td class="used">1.2</td>' in html
    for phrase in (
        "Top Empty 20 cm 3 1.2",
        "FCC limit 614 1.63 Half the FCC limit 307 0.815",
        "ISED limit, heating – 4.932 ISED limit, nerve stimulation 83 90",
        "☒ 4. Only mobile",
        "☐ 5. On five sides",
        "an inquiry to the FCC is needed",
    ):
        assert phrase in text
    assert "All six conditions hold" not in text
    assert "KDB 680106" not in text_of(html_of(describe(coil(), rules=["ised-6"])))
