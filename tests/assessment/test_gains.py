"""Cellular bands by name, their services' caps, and `antenna_gain: auto`."""

import pytest
from helpers import BLE, codes, describe, html_of, near, problem, read, results, results_of, text_of

import rfexposure
from rfexposure.assessment.assess import under_one_rule_set
from rfexposure.exhibit.page.html import exhibit_html

pytestmark = pytest.mark.usefixtures("no_figures")


def module(*bands, **keys):
    modes = [{"name": band, "band": band} for band in bands]
    return {
        "conducted_power": "24 dBm",
        "tune_up": "0 dB",
        "antenna_gain": "auto",
        "modes": modes,
        **keys,
    }


def gains(*transmitters, rules=("fcc",), **keys):
    result = results(*transmitters, rules=list(rules), **keys)
    assert result["verdict"] in ("exempt", "compliant")
    return [(s["gain_dbi"], s["gain_bound_by"]) for s in result["sources"] if "gain_bound_by" in s]


@pytest.mark.parametrize(
    ("names", "edges"),
    [
        (
            [
                "LTE 12",
                "LTE Band 12",
                "B12",
                "lte b12",
                "Band 12",
                "LTE FDD Band 12",
                "LTE-M B12",
                "Cat-M1 B12",
                "NB-IoT Band 12",
                "LTE12",
            ],
            [699, 716],
        ),
        (["n71", "5G NR n71", "NR Band n71", "LTE 71"], [663, 698]),
        (["WCDMA V", "WCDMA Band 5", "UMTS 850", "GSM 850", "GPRS850", "LTE 5"], [824, 849]),
        (["GSM 1900", "PCS 1900", "WCDMA Band II"], [1850, 1910]),
    ],
)
def test_a_band_by_name_is_its_uplink(names, edges):
    assert [s["band_mhz"] for s in results(module(*names))["sources"]] == [edges] * len(names)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"band": "LTE 99"}, "type the edges"),
        ({"band": "GSM 12"}, "850, 900"),
        ({"band": "n260"}, "type the edges"),
        ({"band": "LTE 2/4"}, "one cellular band"),
        ({"band": "UHF"}, "LTE 12"),
        ({"band": "Band 4", "name": "5G WiFi"}, "for Wi-Fi type the edges"),
        ({"radiated_limit": "3 W"}, "3 W ERP"),
    ],
)
def test_an_unknown_band_or_cap(keys, words):
    assert words in problem(describe(BLE | keys)).message


def test_the_gains_of_a_module():
    # Telit's manual for the FN990 prints 10.2, 9.7, 9.0 and 6.0.
    assert gains(module("LTE 13", "LTE 17", "LTE 25", "LTE 66")) == [
        (10.15, "exposure"),
        (9.72, "exposure"),
        (9.01, "service"),
        (6.0, "service"),
    ]


def test_a_duty_cycle_eases_exposure_but_never_the_cap():
    # 824 / 1500 × 5026.5 mW is 34.41 dBm, and 7 W ERP is 40.60 dBm EIRP.
    gprs = {"conducted_power": "32.13 dBm"}
    assert gains(module("GSM 850", duty_cycle="1/4", **gprs)) == [(8.30, "exposure")]
    assert gains(module("GSM 850", duty_cycle="1/8", **gprs)) == [(8.47, "service")]


def test_tune_up_loss_and_a_cap_of_ones_own():
    assert gains(module("LTE 4", tune_up="1 dB", cable_loss="2.5 dB")) == [(7.5, "service")]
    assert gains(module("LTE 4", radiated_limit="1 W e.r.p.")) == [(8.15, "service")]
    # Band 1 has no cap: 5026.5 mW is 37.01 dBm.
    assert gains(module("LTE 1")) == [(13.01, "exposure")]


def test_the_gain_leaves_room_for_the_sum_under_every_rule_set():
    wifi = {"band": "2412-2462 MHz", "eirp": "1 W"}
    # 0.518 × (1 − 0.19894) × 5026.5 mW, and 2.4745 × (1 − 0.37075) × 502.65 mW.
    assert gains(module("LTE 13"), wifi) == [(9.19, "exposure")]
    assert gains(module("LTE 13"), wifi, rules=["fcc", "ised-6"]) == [(4.93, "exposure")]
    assert gains(module("LTE 13"), wifi, simultaneous="none") == [(10.15, "exposure")]


def test_one_gain_holds_for_all_positions():
    positions = [{"name": "Far", "separation": "1 m"}, {"name": "Near", "reflection": "full"}]
    assert gains(module("LTE 13"), positions=positions) == [(4.13, "exposure")] * 2


def test_with_chains_the_gain_is_found_for_each():
    two = module("LTE 66", conducted_power=None, power_per_chain="21 dBm", chains=2)
    # 24.01 dBm in all and 3.01 dB from the array leave 2.97 dBi of 30 dBm.
    assert gains(two) == [(near(2.97 + 3.0103), "service")]
    assert "gain of each antenna must not exceed 2.97 dBi" in text_of(
        html_of(describe(two, rules=["fcc"]))
    )


def test_a_table_names_its_bands():
    table = "Band,Max power (dBm)\nLTE Band 4 QPSK,24\nLTE Band 13 QPSK,24\n"
    with_edges = "Mode,Frequency (MHz),Max power (dBm)\nLTE B4,1732.5,24\nLTE B13,777,24\n"
    content = describe({"channels": "t.csv", "antenna_gain": "auto"}, rules=["fcc"])
    for each in table, with_edges:
        assert [s["gain_dbi"] for s in results_of(content, {"t.csv": each})["sources"]] == [
            6,
            10.15,
        ]
    wifi = {"t.csv": "Band,Max power (dBm)\nBand 1,17\n"}
    assert "frequency is missing" in problem(content, wifi).message


def test_where_no_gain_passes():
    result = results(module("LTE 13"), at="5 mm", rules=["fcc"])
    assert (result["verdict"], result["sources"][0]["gain_bound_by"]) == (
        "evaluation-required",
        None,
    )
    assert "auto-gain-fails" in codes(result)
    assert "must not exceed 0.00" not in text_of(html_of(describe(module("LTE 13"), at="5 mm")))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (describe(module("LTE 2"), at="auto"), "cannot both be auto"),
        (describe(module("LTE 2"), BLE | {"separation": "auto"}), "cannot both be auto"),
        (describe(module("LTE 2", measured={"sar": "1 W/kg"})), "'measured'"),
        (describe(module("LTE 2", eirp="1 W")), "'eirp'"),
        (describe(module("LTE 2"), module("LTE 4")), "its gain is auto too"),
        (describe(BLE | {"antenna_gain": "auto"}, at="5 mm", rules=["fcc-v06"]), "nothing bounds"),
    ],
)
def test_where_auto_is_refused(content, words):
    found = problem(content)
    assert found.key.endswith("antenna_gain")
    assert words in found.message


@pytest.mark.parametrize(("gain", "warns"), [("6 dBi", False), ("6.01 dBi", True)])
def test_a_stated_gain_above_the_cap_warns(gain, warns):
    content = describe(module("LTE 4", antenna_gain=gain, duty_cycle="10 %"))
    assert ("over-service-cap" in codes(results_of(content))) == warns
    assert ("above the service's cap of 1 W" in text_of(html_of(content))) == warns


def test_a_fixed_station_is_told_that_a_name_means_the_uplink():
    assert "band-is-uplink" in codes(results(module("LTE 2"), exposure={"category": "fixed"}))


def test_the_table_for_the_grant_and_the_notice():
    content = describe(module("LTE 13", "LTE 26", "n77"), rules=["fcc"])
    text = text_of(html_of(content))
    for phrase in (
        "A, LTE 13 777–787 MHz 24.00 0.00 100 10.15 FCC: Calculated power density",
        "3 W ERP 47 CFR 27.50(b)(10) 12.92 10.15",
        "must not exceed 10.15 dBi for LTE 13; 10.35 dBi for LTE 26; 6.00 dBi for n77.",
        "47 CFR 90.635",
        "lower cap of band 48",
    ):
        assert phrase in text


def test_a_split_exhibit_keeps_the_gain_of_all_and_speaks_of_one_regulator():
    assessment = rfexposure.assess(read(describe(module("LTE 13"))))
    text = text_of(exhibit_html(under_one_rule_set(assessment, "fcc")))
    # 2.4745 × 502.65 mW is 30.947 dBm.
    assert "must not exceed 6.94 dBi" in text
    assert "another market" in text
    assert "ISED" not in text
