"""A lab's own results, against ours.

At 2412 MHz, 19 dBm + 1 dB into 6 dBi is 398.1 mW. Half the time, at 20 cm, it gives 0.0396 mW/cm².
"""

import pytest
from helpers import describe, results_of

INPUTS = "Frequency (MHz),Power (dBm),Tolerance (dB),Gain (dBi),Duty cycle (%)", "2412,19,1,6,50"
DENSITY = "Power density (mW/cm2)"


def told(heading, cell, inputs=INPUTS, rules=("fcc", "ised-6"), at="20 cm"):
    table = f"{inputs[0]},{heading}\n{inputs[1]},{cell}"
    device = describe({"channels": "t.csv"}, rules=list(rules), at=at)
    found = results_of(device, {"t.csv": table})["warnings"]
    return [warning["message"] for warning in found if warning["code"] == "table-result-differs"]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        (DENSITY, "0.0396"),
        (DENSITY, "0.04"),
        (DENSITY, "0.0402"),
        (DENSITY, "N/A"),
        ("S (W/m2) @ 40 cm", "0.099"),
        ("EIRP (dBm)", "26"),
        ("EIRP (mW)", "199.05"),
        ("ERP (W)", "0.243"),
        ("Limit (mW/cm2)", "1.0"),
        ("IC limit (W/m2)", "5.37"),
        ("ERP threshold (mW)", "3060"),
        ("Power Density / Limit", "0.0396"),
        ("Safe distance (cm)", "3.98"),
        ("Compliance distance (cm)", "20"),
    ],
)
def test_a_result_that_agrees_within_its_rounding_or_two_percent(heading, cell):
    assert told(heading, cell) == []


@pytest.mark.parametrize(
    ("heading", "cell", "ours", "slip"),
    [
        (DENSITY, "0.396", "0.0396", "a power of ten (10 times too high)"),
        (DENSITY, "0.0241", "0.0396", "ERP in place of EIRP"),
        (DENSITY, "0.0597", "0.0396", "the gain in dBi used as a factor"),
        (DENSITY, "0.0315", "0.0396", "the tune-up left out"),
        (DENSITY, "0.0792", "0.0396", "the duty cycle left out"),
        (DENSITY, "0.0369", "0.0396", None),
        ("Limit (mW/cm2)", "5", "1", "the other tier (occupational)"),
        ("IC limit (W/m2)", "10", "5.366", "another rule set (fcc)"),
        ("EIRP (mW)", "316.2", "199.1", "the tune-up left out"),
        ("Safe distance (cm)", "3.55", "3.98", "the tune-up left out"),
    ],
)
def test_a_result_that_differs_names_the_row_both_figures_and_the_slip(heading, cell, ours, slip):
    (message,) = told(heading, cell)
    assert message.startswith("t.csv:2: ")
    assert f"says {cell}" in message
    assert f"we find {ours}" in message
    assert message.partition("The likely slip: ")[2] == (f"{slip}." if slip else "")


def test_the_figure_of_the_older_sar_exclusion():
    # 4 mW / 5 mm × √2.48 is 1.26.
    inputs = "Frequency (MHz),Power (mW),Distance (mm)", "2480,4,<5"
    assert told("Result", "1.3", inputs, ["fcc-v06"], "5 mm") == []
    (message,) = told("Result", "0.126", inputs, ["fcc-v06"], "5 mm")
    assert "we find 1.260. The likely slip: a power of ten" in message


def test_a_column_that_is_wrong_throughout_is_summed_up():
    rows = "\n".join(f"{2412 + n},19,1,6,50,0.5" for n in range(24))
    messages = told(DENSITY, "0.5", (INPUTS[0], f"{rows}\n2462,19,1,6,50"))
    assert len(messages) == 11
    assert messages[-1].startswith("15 more figures")
