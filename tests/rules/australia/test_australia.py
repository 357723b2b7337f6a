"""ARPANSA RPS S-1."""

import pytest
from helpers import check, codes, near, radio, results


def test_both_tiers_distances():
    # A published sector antenna: about 6 m, and under 3 m for workers.
    found = check("au-field", {"frequency": "900 MHz", "eirp": "2000 W"}, rules="au", at="7 m")
    assert [found["min_distance_general_cm"], found["min_distance_occupational_cm"]] == near(
        [594.71, 265.96]
    )


@pytest.mark.parametrize(
    ("frequency", "general", "occupational"),
    [
        # (300 / 14^0.7)² / 377 and (660 / 14^0.7)² / 377; at 29.9 MHz, 377 × (2.2 / f)².
        ("14 MHz", 5.9336, 28.719),
        ("29.9 MHz", 2.0410, 9.9269),
        ("100 MHz", 2, 10),
        ("1000 MHz", 5, 25),
        ("60 GHz", 10, 50),
    ],
)
def test_densities(frequency, general, occupational):
    found = [
        check(
            "au-field",
            radio(frequency, "1 W"),
            rules="au",
            at="10 m",
            exposure={"population": tier},
        )["limit"]
        for tier in ("general", "occupational")
    ]
    assert found == near([general, occupational], 3e-4)


@pytest.mark.parametrize(
    ("frequency", "general", "occupational"),
    [
        ("13.56 MHz", 20, 100),
        ("6 GHz", 20, 100),
        ("5925-7125 MHz", 8, 40),
        ("30 GHz", 8, 40),
        ("60 GHz", 4, 20),
    ],
)
def test_low_power_is_the_same_for_a_limb(frequency, general, occupational):
    for tier, limit in ("general", general), ("occupational", occupational):
        exposure = {"population": tier, "body": "limb"}
        assert (
            check(
                "au-low-power", radio(frequency, "1 mW"), rules="au", at="0 mm", exposure=exposure
            )["limit"]
            == limit
        )


@pytest.mark.parametrize(
    ("band", "h_field", "verdict"),
    [
        # 2.2 / 0.148 is 14.86 A/m.
        ("111-148 kHz", "14.8 A/m", "compliant"),
        ("111-148 kHz", "14.9 A/m", "exceeds-limit"),
        ("87-148 kHz", "1 A/m", "evaluation-required"),
    ],
)
def test_a_coil_has_levels_only_from_100_khz(band, h_field, verdict):
    coil = radio(band, "5 W", measured={"e_field": "3 V/m", "h_field": h_field})
    assert results(coil, rules=["au"])["verdict"] == verdict


def test_the_publics_exclusion_is_unconfirmed():
    assert "unconfirmed-value" in codes(results(rules=["au"]))
    assert "unconfirmed-value" not in codes(results(rules=["au"], confirmed="au-low-power-public"))
