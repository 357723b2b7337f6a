import json
import math

from helpers import describe, near, radio, read, results
from hypothesis import given
from hypothesis import strategies as st

from rfexposure.assessment.emitters import emitters_of
from rfexposure.assessment.judge import rule_on

FREQUENCIES = st.floats(-2.5, 5.47).map(lambda exponent: round(10**exponent, 4)) | st.sampled_from(
    [0.1, 0.3, 1.34, 10, 20, 30, 48, 100, 300, 835, 1500, 2450, 5800, 6000, 30_000, 100_000]
)
POWERS = st.integers(-300, 500).map(lambda tenths: tenths / 10)
DISTANCES = st.integers(0, 60) | st.integers(0, 600)
SETTINGS = st.fixed_dictionaries(
    {
        "rules": st.sampled_from([["fcc", "ised-6"], ["fcc-v06", "ised-5"]]),
        "exposure": st.fixed_dictionaries(
            {
                "body": st.sampled_from(["head-trunk", "limb", "implant"]),
                "population": st.sampled_from(["general", "occupational"]),
                "interpolate_distance": st.booleans(),
            }
        ),
    }
)


def outcomes(mhz, power, mm, settings):
    device = read(describe(radio(f"{mhz} MHz", power, "3 dBi"), at=f"{mm} mm", **settings))
    rulings = rule_on(device, emitters_of(device))
    return {name: check.outcome for r in rulings for name, check in r.findings[0].checks.items()}


@given(FREQUENCIES, POWERS, DISTANCES, st.integers(0, 100), st.integers(0, 100), SETTINGS)
def test_more_power_or_less_distance_never_helps(mhz, dbm, mm, more_tenths, less_mm, settings):
    closer = max(mm - less_mm, 0)
    before = outcomes(mhz, f"{dbm} dBm", mm, settings)
    after = outcomes(mhz, f"{dbm + more_tenths / 10:.1f} dBm", closer, settings)
    # At 20 cm the limb factor comes in, which is another formula.
    for method in before.keys() & after.keys() if (mm < 200) == (closer < 200) else ():
        assert after[method].ratio >= before[method].ratio * (1 - 1e-9) or "v06" in method
        assert (
            before[method].passed
            or not after[method].passed
            or (closer <= 50 < mm and "v06" in method)
        )


@given(st.lists(FREQUENCIES, min_size=3, max_size=3).map(sorted), POWERS, DISTANCES, SETTINGS)
def test_a_band_never_does_better_than_a_frequency_inside_it(mhz, dbm, mm, settings):
    whole = outcomes(f"{mhz[0]}-{mhz[2]}", f"{dbm} dBm", mm, settings)
    inside = outcomes(mhz[1], f"{dbm} dBm", mm, settings)
    assert whole.keys() <= inside.keys()
    for method, outcome in whole.items():
        assert inside[method].passed or not outcome.passed
        assert outcome.ratio >= inside[method].ratio * (1 - 1e-9) or not outcome.passed


@given(FREQUENCIES, POWERS, DISTANCES, SETTINGS)
def test_the_same_power_in_any_unit_gives_the_same_result(mhz, dbm, mm, settings):
    mw = 10 ** (dbm / 10)
    expected = outcomes(mhz, f"{dbm} dBm", mm, settings)
    for power in f"{dbm - 30:.1f} dBW", f"{mw!r} mW", f"{mw / 1000!r} W", f"{mw * 1000!r} µW":
        found = outcomes(mhz, power, mm, settings)
        assert {m: (o.ratio, o.passed) for m, o in found.items()} == {
            m: (near(o.ratio, 1e-9), o.passed) for m, o in expected.items()
        }


@given(FREQUENCIES, POWERS, DISTANCES, SETTINGS)
def test_every_curve_passes_through_the_limit_of_its_check(mhz, dbm, mm, settings):
    for outcome in outcomes(mhz, f"{dbm} dBm", mm, settings).values():
        for curve in outcome.working().curves:
            (line,) = (line for line in curve.lines if line.in_use)
            assert curve.value / line.limit(curve.position) == near(outcome.ratio)


@given(
    FREQUENCIES,
    st.sampled_from(["-250 dBm", "0 dBm", "100 dBm"]),
    st.sampled_from(["-150 dBi", "80 dBi"]),
    st.sampled_from(["0 mm", "0.001 mm", "10000 m", "auto"]),
    st.sampled_from(["1e-9", "1"]),
)
def test_no_nan_or_infinity_reaches_a_result(mhz, power, gain, at, duty):
    extreme = radio(f"{mhz} MHz", power, gain, duty_cycle=duty)
    result = results(extreme, {"frequency": "2450 MHz", "eirp": power}, at=at)
    assert json.dumps(result, allow_nan=False)
    assert all(math.isfinite(source["eirp_mw"]) for source in result["sources"])
