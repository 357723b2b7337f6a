import pytest

from rfexposure.quantities import digits


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (442.974, "443.0"),
        (71, "71"),
        (0.0010004, "0.001000"),
        (8.3094e-21, "8.309e-21"),
        (12_345.6, "12350"),
        (9.99996, "10.00"),
    ],
)
def test_figures(value, text):
    assert digits.figure(value) == text


def test_rounding_never_makes_a_failure_look_like_a_pass():
    assert digits.apart(1.00002, 1) == ("1.00002", "1")
    assert digits.apart(2.71726, 2.71721) == ("2.7173", "2.7172")
    assert digits.decibels_down(-0.0001) == "-0.01"


def test_a_distance_rounds_up_and_a_gain_down():
    assert (digits.figure_up(20.001), digits.figure_up(20)) == ("20.01", "20")
    assert (digits.decibels_down(8.309), digits.decibels_down(0.29)) == ("8.30", "0.29")
