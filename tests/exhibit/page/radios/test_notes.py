"""What the page works and declares of a radio's modes, gains, duty cycle and back-off."""

import pytest
from helpers import describe, html_of, radio, text_of

LAYOUTS = ["report", "section", "brief", "letter"]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_page_lists_the_combinations_and_what_never_runs_together(layout):
    groups = [[{"A": "low"}, {"A": "mid"}], [{"A": "mid"}, "B"]]
    modes = [
        {"name": n, "frequency": f"{f} MHz"}
        for n, f in (("low", 2437), ("mid", 5200), ("high", 5800))
    ]
    radios = radio(None, "10 mW", modes=modes), radio("2480 MHz", "10 mW")
    text = text_of(
        html_of(describe(*radios, rules=["fcc"], simultaneous=groups, report={"layout": layout}))
    )
    assert "1 A low + A mid 2 A mid + B" in text
    assert "These never run together: A low with B. This runs alone: A high." in text
    assert "one at a time" not in text


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_page_works_each_of_them(layout):
    content = describe(
        radio("5200 MHz", "100 mW", ["3 dBi", "4 dBi", "3 dBi", "2 dBi"], streams=2),
        {"band": "6240-6739.2 MHz", "eirp": "-41.3 dBm/MHz", "antenna_gain": "1 dBic"},
        radio("836 MHz", "1 W", duty_cycle="GSM 2 slots"),
        positions=[
            {"name": "Desk"},
            {"name": "Worn", "transmitters": [{"name": "A", "back_off": "10 dB"}]},
        ],
        rules=["fcc"],
        report={"layout": layout},
    )
    text = text_of(html_of(content))
    phrases = [
        "max(3, 4, 3, 2) + 10 log(4/2) 7.01 dBi",
        "backed off by 10 dB in the position Worn",
        "less 10 dB back-off",
        "20.00 + 0.00 − 10.00 + 10 log 1",
        "−41.30 dBm/MHz + 10 log 499.2 = −14.32 dBm",
        "2/8 = 25 % of the time",
        "A gain in dBic is taken as that many dBi.",
    ]
    assert [phrase for phrase in phrases if phrase not in text] == []
