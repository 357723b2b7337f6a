"""The reference devices give the figures of the filings that they are modelled on."""

import pytest
import yaml
from helpers import DEVICES, IDENTITY, check_in, near, relied_on, results_of

import rfexposure


def example(name):
    return rfexposure.assess(rfexposure.load(DEVICES / f"{name}.yaml")).to_dict()


@pytest.mark.parametrize(
    ("name", "method", "figures"),
    [
        (
            "rfid-dispenser",
            "fcc-mpe",
            {"value": 8.31e-21, "limit": 4.895, "min_distance_cm": 1.236e-9},
        ),
        ("rfid-dispenser", "ised-mpe", {"value": 8.31e-20, "limit": 10}),
        ("rfid-reader", "fcc-mpe", {"value": 1.462e-7, "limit": 0.979}),
        ("rfid-reader", "ised-eirp", {"value": 7.347e-4, "limit": 1000}),
        ("zigbee-remote", "fcc-sar-based", {"value": 7.779, "limit": 25.44}),
        ("zigbee-remote", "ised-sar", {"value": 12.76, "limit": 17.43}),
        ("nfc-handheld", "fcc-v06-sar", {"value": 4.865e-4, "limit": 443.0}),
        ("nfc-handheld", "ised-sar", {"value": 4.865e-4, "limit": 71}),
        ("nfc-terminal", "fcc-1mw", {"value": 1.324e-4, "limit": 1}),
    ],
)
def test_reference_figures(name, method, figures):
    result = example(name)
    assert method in relied_on(result)
    assert {key: check_in(result, method)[key] for key in figures} == near(figures, 5e-4)


def test_the_erp_of_the_reader():
    assert example("rfid-reader")["sources"][0]["erp_mw"] == near(4.478e-4, 5e-4)


def test_the_remote_fails_both_at_5_mm():
    content = yaml.safe_load((DEVICES / "zigbee-remote.yaml").read_bytes())
    content |= {"extends": None, "report": None, "device": IDENTITY}
    content["exposure"]["separation"] = "5 mm"
    result = results_of(content)
    assert [check_in(result, m)["limit"] for m in ("fcc-sar-based", "ised-sar")] == near(
        [6.79, 9.86], 1e-3
    )
    assert [ruling["verdict"] for ruling in result["assessments"]] == ["evaluation-required"] * 2


def test_the_sum_of_the_gateway():
    # EIRP over 4π × 20² cm², over the limit. Wi-Fi: 22 dBm + 6.01 dBi = 632.5 mW, against 1.
    # Bluetooth: 11.22 mW, against 1. LTE band 12: 446.7 mW, against 699/1500.
    (group,) = example("gateway")["assessments"][0]["groups"]
    assert group["ratio"] == near((632.46 + 11.22 + 446.68 / 0.466) / 5026.55)


def test_the_sums_of_the_access_point():
    # EIRP over 4π × 25² cm². 2.4 GHz: 26 dBm + 3.6 dBi. 5 GHz: 24 + 4.8 + 6.02.
    # 6 GHz: 20 + 5.2 + 10 log(4/2). Bluetooth: 10 + 3.2.
    result = example("access-point")
    sums = [912.01 + 3033.89 + 662.26, 3033.89 + 662.26 + 20.89]
    assert [g["ratio"] for g in result["assessments"][0]["groups"]] == near(
        [each / 7853.98 for each in sums]
    )
    assert {warning["code"] for warning in result["warnings"]} == {"unconfirmed-value"}
