import pytest
from helpers import near, results


@pytest.mark.parametrize(
    ("keys", "available_mw", "eirp_mw"),
    [
        # (20 + 1) dBm at 50 % is 62.95 mW; − 2 dB + 5 dBi doubles it, near enough.
        (
            {"conducted_power": "20 dBm", "tune_up": "1 dB", "duty_cycle": "50 %"}
            | {"cable_loss": "2 dB", "antenna_gain": "5 dBi"},
            62.946,
            125.59,
        ),
        ({"erp": "100 mW"}, 164.06, 164.06),  # + 2.15 dB, with 0 dBi assumed
        ({"eirp": "10 dBm", "antenna_gain": "-9 dBi", "cable_loss": "1 dB"}, 100, 10),
        ({"field_strength": "95.229 dBuV/m @ 3 m"}, 1, 1),
        ({"field_strength": "1 V/m @ 30 m"}, 30_000, 30_000),  # (1 × 30)²/30 W
        ({"conducted_power": "10 mW", "eirp": "2 mW"}, 10, 2),
        ({"conducted_power": "10 mW", "eirp": "2 mW", "antenna_gain": "0 dBi"}, 10, 10),
        (
            {
                "conducted_power": "10 mW",
                "eirp": "20 mW",
                "antenna_gain": "0 dBi",
                "tune_up": "10 %",
            },
            11,
            22,
        ),
        # KDB 662911: 7.30 dBi.
        ({"conducted_power": "1 mW", "antenna_gain": ["1.41 dBi"] * 3 + ["0.86 dBi"]}, 1, 5.3659),
        # (1 + 10)/2
        (
            {
                "conducted_power": "1 mW",
                "antenna_gain": ["0 dBi", "10 dBi"],
                "mimo": "uncorrelated",
            },
            1,
            5.5,
        ),
    ],
)
def test_the_power_chain(keys, available_mw, eirp_mw):
    (source,) = results({"frequency": "2450 MHz", **keys})["sources"]
    found = source["available_mw"], source["eirp_mw"], source["erp_mw"]
    assert found == near((available_mw, eirp_mw, eirp_mw / 1.6406), 2e-4)
