"""The levels of the EU and the UK."""

import pytest
from helpers import check, codes, near, radio, results

WORKERS = {"population": "occupational"}


def level(frequency, name="eu", **keys):
    return check(f"{name}-field", radio(frequency, "1 W"), rules=name, at="100 m", **keys)["limit"]


@pytest.mark.parametrize("name", ["eu", "uk"])
def test_densities(name):
    bands = "10 MHz", "400 MHz", "868 MHz", "2 GHz", "300 GHz", "390-1000 MHz"
    assert [level(band, name) for band in bands] == near([2, 2, 4.34, 10, 10, 2])
    # 377 × (0.2 / 1.2566)², 9 × 900 / 377, and 377 × (0.45 / 1.2566)².
    bands = "100 MHz", "900 MHz", "2450 MHz", "6.1 GHz"
    assert [level(band, name, exposure=WORKERS) for band in bands] == near(
        [9.550, 21.485, 48.347, 50]
    )


@pytest.mark.parametrize(
    ("frequency", "key", "exposure", "limit"),
    [
        ("50 kHz", "h_field", {}, 5),
        ("148 kHz", "h_field", {}, 5),
        ("205 kHz", "h_field", {}, 3.561),
        ("500 kHz", "e_field", {}, 87),
        ("6.78 MHz", "e_field", {}, 33.412),
        ("27 MHz", "h_field", {}, 0.073),
        ("868 MHz", "e_field", {}, 40.51),
        ("868 MHz", "h_field", {}, 0.10901),
        ("5 GHz", "e_field", {}, 61),
        ("50 kHz", "h_field", WORKERS, 79.58),
        ("200 kHz", "h_field", WORKERS, 7.958),
        ("2 MHz", "e_field", WORKERS, 170),
        ("5 MHz", "e_field", WORKERS, 122),
        ("900 MHz", "e_field", WORKERS, 90),
        ("900 MHz", "power_density", WORKERS, 21.485),
    ],
)
def test_measured_fields(frequency, key, exposure, limit):
    units = {"e_field": "V/m", "h_field": "A/m", "power_density": "W/m2"}
    loud = radio(frequency, "1 W", measured={key: f"900 {units[key]}"})
    assert check("eu-measured-field", loud, rules="eu", exposure=exposure)["limit"] == near(limit)


@pytest.mark.parametrize(
    ("exposure", "limit"),
    [({}, 20), ({"body": "limb"}, 40), (WORKERS, 100), (WORKERS | {"body": "limb"}, 200)],
)
def test_low_power_takes_the_greater_power(exposure, limit):
    for gain, power in ("3 dBi", 19.953), ("-3 dBi", 10):
        found = check(
            "uk-low-power", radio("60 GHz", "10 mW", gain), rules="uk", at="0 mm", exposure=exposure
        )
        assert [found["value"], found["limit"]] == near([power, limit])
    assert not check("eu-low-power", radio("9.9 MHz", "1 mW"), rules="eu")["applicable"]


@pytest.mark.parametrize(
    ("transmitter", "keys", "distance_cm"),
    [
        # Cambium's manual for the PTP 250 prints 0.178 m, and Siemens' for the RF600 0.26 m.
        (radio("5800 MHz", "20 mW", "23.0103 dBi"), {}, 17.841),
        ({"frequency": "900 MHz", "eirp": "4 W"}, {}, 26.596),
        # Ofcom's calculator, as gregweir/AntennaWorkshop tests it: 2.46 m.
        (
            {"frequency": "450 MHz", "eirp": "200 W", "duty_cycle": "120 s / 360 s"},
            {"reflection": "ground"},
            245.68,
        ),
    ],
)
def test_published_distances(transmitter, keys, distance_cm):
    assert check("uk-field", transmitter, rules="uk", at="3 m", exposure=keys)[
        "min_distance_cm"
    ] == near(distance_cm)


def test_nothing_is_unconfirmed_and_an_old_confirmation_is_still_read():
    assert "unconfirmed-value" not in codes(results(rules=["eu"]))
    assert "unconfirmed-value" not in codes(
        results(rules=["eu", "uk"], confirmed=["en-62479-levels"])
    )
    assert "unconfirmed-value" not in codes(results(radio("2450 MHz", "1 W"), rules=["eu"]))
