"""NZS 2772.1."""

from helpers import check_in, codes, describe, html_of, near, radio, results, results_of, text_of


def test_the_low_power_level_is_only_for_a_portable_up_to_10_ghz():
    def applies(frequency, at):
        result = results(radio(frequency, "1 µW"), rules=["nz"], at=at)
        return check_in(result, "nz-low-power")["applicable"]

    assert applies("10 GHz", "5 mm")
    assert not applies("10.1 GHz", "5 mm")
    assert not applies("2450 MHz", "20 cm")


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
