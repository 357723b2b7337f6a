"""Wi-Fi bands of one table that run together, apart, or as nobody has said."""

import pytest
from helpers import codes, describe, html_of, near, problem, radio, results_of, text_of

# At 20 cm 1 mW/cm² is 5,026.5 mW of EIRP, so these rows are 0.4997 and 0.6291 of it.
TABLE = {"t.csv": "Mode,Frequency (MHz),EIRP (dBm)\nb,2412,30\nn,2437,34\nac,5775,35\n"}
BLUETOOTH = radio("2480 MHz", "502.65 mW")


def router(*others, bands=None, **keys):
    return describe({"channels": "t.csv", "bands": bands}, *others, rules=["fcc-v06"], **keys)


def sums(content):
    return [group["ratio"] for group in results_of(content, TABLE)["assessments"][0]["groups"]]


@pytest.mark.parametrize(
    ("content", "ratios"),
    [
        (router(bands="together"), [1.12884]),
        (router(BLUETOOTH, bands="together"), [1.22884]),
        (router(BLUETOOTH, bands="together", simultaneous="none"), [1.12884]),
        (router(BLUETOOTH, bands="one-at-a-time"), [0.72912]),
        (router(bands="one-at-a-time"), []),
    ],
)
def test_each_bands_worst_row_enters_the_sums(content, ratios):
    assert sums(content) == near(ratios)


@pytest.mark.parametrize("at", ["20 cm", "auto"])
def test_unsaid_it_is_an_error_where_it_decides(at):
    found = problem(router(at=at), TABLE)
    assert (found.file, "bands: together" in found.message) == ("d.yaml", True)


@pytest.mark.parametrize("at", ["30 cm", "5 mm"])
def test_unsaid_it_warns_where_it_does_not(at):
    assert "bands-not-summed" in codes(results_of(router(at=at), TABLE))


def test_the_page_declares_bands_that_never_run_together():
    assert "bands transmit one at a time" in text_of(html_of(router(bands="one-at-a-time"), TABLE))
    assert "was not declared whether" in text_of(html_of(router(at="30 cm"), TABLE))
