"""The worst window of an on-time, and powers that hold a duty cycle already."""

import pytest
from helpers import describe, html_of, near, problem, radio, results, results_of, text_of

AVERAGED = "Band,Frequency (MHz),Frame-average power (dBm){}\nGSM 1900,1850.2,21{}\n"
GSM = {"channels": "t.csv", "antenna_gain": "auto"}


@pytest.mark.parametrize(
    ("typed", "duty"),
    [
        ("1 min / 5 min", 2 / 6),
        ("2 min / 5 min", 3 / 6),
        ("1 min / 3 min", 2 / 6),
        ("100 s / 250 s", 200 / 360),
        (["0.4", "2 min / 5 min"], 0.2),
        ("2.5 ms / 10 ms", 0.25),
    ],
)
def test_an_on_time_counts_with_its_worst_window(typed, duty):
    result = results(radio("915 MHz", "36 dBm", duty_cycle=typed))
    assert result["sources"][0]["duty_cycle"] == near(duty)


def test_the_worst_window_is_worked_on_the_page():
    page = text_of(html_of(describe(radio("915 MHz", "20 dBm", duty_cycle="1 min / 5 min"))))
    assert "is 20 % of its period, and counts as 33.333 %" in page


@pytest.mark.parametrize(
    ("columns", "typed"), [((",Duty cycle (%)", ",12.5"), {}), (("", ""), {"duty_cycle": "1/8"})]
)
def test_a_services_cap_applies_to_the_power_while_on(columns, typed):
    result = results_of(describe(GSM | typed, rules=["fcc"]), {"t.csv": AVERAGED.format(*columns)})
    # 2 W EIRP is 33.01 dBm, and the burst is 21 + 9.03 dBm.
    (source,) = result["sources"]
    assert (source["gain_dbi"], source["available_mw"]) == (2.97, near(10**2.1))


def test_a_limit_on_peaks_applies_to_the_power_while_on():
    table = "Mode,Frequency (MHz),Time-averaged EIRP (W),Duty cycle (%)\nShort,9410,800,0.04\n"
    result = results_of(describe({"channels": "t.csv"}, at="3 m", rules=["eu"]), {"t.csv": table})
    # 2 MW at 3 m is 17,700 W/m², and the limit is 1,000 times 10.
    assert (result["verdict"], result["sources"][0]["eirp_mw"]) == ("exceeds-limit", near(8e5))


@pytest.mark.parametrize(("first", "times"), [("1/8", 4), (None, 1)])
def test_a_variants_duty_cycle_scales_a_table_only_from_the_one_beside_it(first, times):
    base = describe({"channels": "t.csv", "antenna_gain": "0 dBi", "duty_cycle": first})
    own = {"extends": "_base.yaml", "transmitters": [{"name": "A", "duty_cycle": "1/2"}]}
    result = results_of(own, {"_base.yaml": base, "t.csv": AVERAGED.format("", "")})
    assert result["sources"][0]["available_mw"] == near(times * 10**2.1)


def test_a_typed_burst_is_held_against_the_tables_power_while_on():
    typed = {"channels": "t.csv", "antenna_gain": "0 dBi", "duty_cycle": "1/8"}
    files = {"t.csv": AVERAGED.format("", "")}
    assert results_of(describe(typed | {"conducted_power": "30 dBm"}), files)["sources"]
    assert "never judged" in problem(describe(typed | {"conducted_power": "31 dBm"}), files).message
