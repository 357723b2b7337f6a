"""NZS 2772.1."""

from helpers import check_in, codes, describe, html_of, near, radio, results, results_of, text_of


def test_there_is_no_low_power_exclusion():
    assert (
        results(radio("2450 MHz", "1 µW"), rules=["nz"], at="5 mm")["verdict"]
        == "evaluation-required"
    )


def test_workers_are_held_to_the_levels_for_the_public_and_are_told():
    content = describe(
        radio("868 MHz", "1 W"), rules=["nz"], exposure={"population": "occupational"}
    )
    result = results_of(content)
    found = check_in(result, "nz-field")
    assert (found["limit"], found["min_distance_occupational_cm"]) == (near(4.34), None)
    assert {"tier-not-built-in", "unconfirmed-value"} <= set(codes(result))
    text = text_of(html_of(content))
    assert "no levels for workers are built in" in text
    assert "for occupational exposure;" not in text
