"""Devices that a stricter or a looser reading of the rules would judge wrongly."""

import pytest
from helpers import codes, describe, html_of, problem, radio, results, results_of, text_of

QI = {"band": "111-148 kHz", "conducted_power": "15 W", "charger": {"contact": True}}
SIDES = "Front", "Rear", "Left", "Right", "Top"
CELL = {"conducted_power": "24 dBm", "antenna_gain": "auto"}


def readings(distance, h):
    fields = {"e_field": "2 V/m", "h_field": f"{h} A/m"}
    return [{"side": side, "distance": distance, **fields} for side in SIDES]


@pytest.mark.parametrize(
    ("at_separation", "in_contact", "verdict"),
    [(True, 12, "compliant"), (True, 95, "evaluation-required"), (False, 12, "exceeds-limit")],
)
def test_a_nearer_reading_gives_way_only_to_one_at_the_separation(
    at_separation, in_contact, verdict
):
    every = readings("0 cm", in_contact) + readings("20 cm", 0.2) * at_separation
    result = results(QI | {"measured": {"readings": every}}, rules=["ised-6"])
    assert result["verdict"] == verdict
    assert ("nearer-reading-over-limit" in codes(result)) == at_separation


@pytest.mark.parametrize(("at", "verdict"), [("1 m", "compliant"), ("10 cm", "exceeds-limit")])
def test_a_bystander_from_20_cm_is_calculated_though_the_operators_sar_is_inherited(at, verdict):
    uhf = radio("460 MHz", "2 W", measured={"sar": "4.2 W/kg"})
    positions = [{"name": "Operator"}, {"name": "Other", "separation": at, "population": "general"}]
    exposure = {"population": "occupational"}
    result = results(uhf, at="25 mm", exposure=exposure, positions=positions, rules=["fcc"])
    assert result["verdict"] == verdict


@pytest.mark.parametrize(
    ("rules", "ghz", "passes"), [("ised-6", 7, 1), ("eu", 12, 1), ("eu", 7, 0)]
)
def test_a_measured_density_needs_no_fields_at_high_frequencies(rules, ghz, passes):
    own = radio(f"{ghz} GHz", "20 dBm", measured={"power_density": "5.2 W/m2"})
    assert (results(own, at="2 mm", rules=[rules])["verdict"] == "compliant") == passes


@pytest.mark.parametrize(("mw", "verdict"), [(20, "exempt"), (20.1, "evaluation-required")])
def test_new_zealand_excludes_a_portable_of_low_power(mw, verdict):
    assert results(radio("2450 MHz", f"{mw} mW"), at="0 mm", rules=["nz"])["verdict"] == verdict


def test_a_sum_that_an_exclusions_ratio_puts_over_1_exceeds_no_limit():
    both = radio("13.56 MHz", "23 dBm", "-45 dBi"), radio("2412 MHz", "21 dBm")
    assert results(*both, rules=["eu"])["verdict"] == "evaluation-required"


@pytest.mark.parametrize(("mw", "warns"), [(100, False), (101, True)])
def test_a_strong_loop_inside_its_near_field_should_be_measured(mw, warns):
    result = results(radio("13.56 MHz", f"{mw} mW"), rules=["fcc-v06"])
    assert ("near-field-estimate" in codes(result)) == warns


@pytest.mark.parametrize(
    ("name", "band", "gain_dbi", "code"),
    [
        ("LTE B2/B25", "1850-1915 MHz", 9.01, None),
        ("Uplink", "1850-1910 MHz", 13.01, "cap-not-applied"),
        ("LTE 2", "LTE 4", 6.0, "name-disagrees"),
    ],
)
def test_a_modes_name_and_its_cap(name, band, gain_dbi, code):
    result = results(CELL | {"modes": [{"name": name, "band": band}]}, rules=["fcc-v06"])
    assert result["sources"][0]["gain_dbi"] == gain_dbi
    assert {"cap-not-applied", "name-disagrees"} & set(codes(result)) == {code} - {None}


def test_two_gains_may_be_auto_in_markets_that_share_no_sum():
    us, eu = ({"band": b, "regulators": [r]} for b, r in (("LTE 12", "fcc"), ("LTE 20", "eu")))
    result = results(CELL | us, CELL | eu, rules=["fcc-v06", "eu"])
    # 0.466 and 0.416 mW/cm² at 20 cm are 33.69 and 33.20 dBm of EIRP.
    assert [source["gain_dbi"] for source in result["sources"]] == [9.69, 9.2]


def test_a_dish_is_checked_with_the_directional_gain_of_its_chains():
    link = {"frequency": "5800 MHz", "antenna_gain": "29 dBi", "dish": {"diameter": "0.6 m"}}
    content = describe(link | {"power_per_chain": "25 dBm", "chains": 2}, at="auto")
    assert "efficiency" in problem(content).message


def test_the_page_declares_a_mode_that_is_off_in_a_position():
    modes = [{"name": "Low", "conducted_power": "0 dBm"}, {"name": "High"}]
    off = [{"name": "A", "modes": [{"name": "High", "remove": True}]}]
    positions = [{"name": "Dock"}, {"name": "Worn", "separation": "5 mm", "transmitters": off}]
    content = describe(radio("2450 MHz", "20 dBm", modes=modes), positions=positions)
    assert results_of(content)["verdict"] == "exempt"
    assert "A, High" in text_of(html_of(content)).partition("Worn 5 mm")[2][:200]
