"""One file for many markets: where each radio is sold, and each market's own document."""

import re

import pytest
from helpers import (
    BLE,
    DEVICES,
    describe,
    embedded,
    html_of,
    near,
    plot_texts,
    problem,
    radio,
    read,
    results,
    results_of,
    run,
    save,
    text_of,
)

import rfexposure
from rfexposure.assessment.assess import under_one_rule_set
from rfexposure.changes.diff import compare
from rfexposure.exhibit.page.html import exhibit_html

ALL = ["fcc", "ised-6", "eu", "uk", "au", "nz"]


def lora(us="32 dBm", eu="14 dBm"):
    return {
        "name": "LoRa",
        "antenna_gain": "2 dBi",
        "modes": [
            {"name": "High", "band": "902-928 MHz", "conducted_power": us, "regulators": ["fcc"]},
            {"name": "Low", "band": "863-870 MHz", "conducted_power": eu, "regulators": "EU, uk"},
        ],
    }


def test_each_market_judges_and_sums_only_its_own():
    result = results(lora(), BLE, BLE | {"regulators": ["fcc-v06"]}, rules=["fcc", "eu"])
    fcc, eu = result["assessments"]
    assert [{c["mode"] for c in ruling["checks"]} for ruling in (fcc, eu)] == [
        {"High", None},
        {"Low", None},
    ]
    # 39.81 mW over 0.50265 m², against 4.315; and 3.981 mW against 10.
    assert [(g["transmitters"], g["ratio"]) for g in eu["groups"]] == [
        (["LoRa", "B"], near(0.018355 + 0.000792))
    ]
    assert fcc["groups"][0]["transmitters"] == ["LoRa", "B", "C"]
    assert [
        w["message"][:23] for w in result["warnings"] if w["code"] == "transmitter-disabled"
    ] == ["C is left out under eu,"]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (describe(lora(), rules=["fcc", "au"]), "no transmitter is left for au"),
        (describe(lora()), "no transmitter is left for ised-6"),
        (describe(BLE | {"regulators": ["europe"]}), "'europe' is not known"),
        (describe(BLE | {"regulators": []}), "empty"),
    ],
)
def test_a_market_with_nothing_to_judge_is_an_error(content, words):
    assert words in problem(content).message


def test_a_mode_is_asked_only_for_what_its_own_markets_need():
    gainless = {"frequency": "915 MHz", "conducted_power": "1 mW", "regulators": ["fcc"]}
    content = describe(gainless, BLE | {"regulators": ["eu"]}, rules=["fcc-v06", "eu"], at="5 mm")
    assert results_of(content)["verdict"] == "exempt"


@pytest.mark.usefixtures("no_figures")
def test_a_gain_is_found_under_a_modes_own_markets():
    modes = [
        {"name": "B4", "band": "LTE 4", "regulators": ["fcc"]},
        {"name": "B7", "band": "LTE 7", "regulators": ["eu"]},
        {"name": "B28", "band": "LTE 28", "regulators": ["au"]},
    ]
    module = {"conducted_power": "24 dBm", "antenna_gain": "auto", "modes": modes}
    content = describe(module, rules=["fcc", "eu"])
    assert [source["gain_dbi"] for source in results_of(content)["sources"]] == [6, 13.01, None]
    assert "must not exceed 13.01 dBi for B7. Do not" in text_of(html_of(content))


def test_advice_and_headroom_say_which_market_binds():
    # 2.182 W at 868 MHz in Europe, and 2.909 W in the US.
    result = results({"frequency": "868 MHz", "eirp": "2.5 W"}, rules=["fcc", "eu", "uk"])
    power, _, distance, *_ = result["advice"]
    assert power["message"].endswith(
        "to 33.37 dBm including tune-up. The markets that bind: EU, UK."
    )
    assert (
        power["bound_by"]
        == distance["bound_by"]
        == result["headroom"][0]["bound_by"]
        == ["eu", "uk"]
    )


@pytest.mark.parametrize(
    ("changed", "fcc_class", "renew"),
    [
        (lora(eu="15 dBm"), "none", True),
        (lora(eu="13 dBm"), "none", False),
        (lora(eu="40 dBm"), "none", True),
        (lora(us="32.5 dBm"), "new-application", False),
        (lora() | {"antenna": "Whip"}, "class-ii", True),
    ],
)
def test_diff_says_only_whether_to_renew_and_for_each_market_its_own(changed, fcc_class, renew):
    diff = compare(*(results(each, rules=["fcc", "eu"]) for each in (lora(), changed)))
    fcc, eu = (ruling["hint"] for ruling in diff["assessments"])
    assert (fcc["class"], eu["class"], eu["renew"]) == (fcc_class, None, renew)


def test_a_mode_that_comes_to_a_market_is_new_there():
    wider = lora()
    wider["modes"][1]["regulators"] = None
    diff = compare(*(results(each, rules=["fcc", "eu"]) for each in (lora(), wider)))
    assert diff["assessments"][0]["hint"]["class"] == "new-application"


OTHERS = r"(?i)FCC|ISED|TCB|KDB|\bOET|CFR|RSS-|exempt|harmoni[sz]ed|2AXYZ|99999-"
EVERYTHING = describe(
    {"band": "LTE 7", "conducted_power": "24 dBm", "antenna_gain": "auto"},
    {
        "frequency": "13.56 MHz",
        "field_strength": "60 dBµV/m @ 3 m",
        "measured": {"e_field": "2 V/m", "h_field": "0.01 A/m"},
    },
    BLE | {"antenna_gain": ["1 dBi", "1 dBi"]},
    {
        "band": "111-148 kHz",
        "conducted_power": "5 W",
        "charger": {},
        "measured": {"readings": [{"side": "Top", "e_field": "2 V/m", "h_field": "0.1 A/m"}]},
    },
    radio("14250 MHz", "0.5 W", "46.6 dBi", dish={"diameter": "1.8 m"}),
    rules=ALL,
    exposure={"reflection": "ground"},
    device={"contains": "FCC ID 2AXYZ-M1"},
)


@pytest.mark.parametrize(
    ("name", "layout", "content"),
    [
        ("eu", "report", EVERYTHING),
        ("uk", "letter", describe(BLE, rules=ALL, at="0 mm")),
        ("au", "section", describe(radio("2450 MHz", "9 W"), rules=ALL, at="5 mm")),
        ("nz", "report", describe(BLE, rules=ALL)),
    ],
)
def test_a_markets_own_document_has_no_word_of_another(name, layout, content):
    assessment = rfexposure.assess(
        read(content | {"report": {"layout": layout, "paper": "letter"}})
    )
    html = exhibit_html(under_one_rule_set(assessment, name))
    text = " ".join(
        [text_of(html), *(t for svg in embedded(html, "plot") for t in plot_texts(svg))]
    )
    assert re.findall(OTHERS, text) == []
    assert ("RF Exposure Assessment" in text, "size: a4" in html) == (True, True)
    assert "size: letter" in exhibit_html(under_one_rule_set(assessment, "fcc"))


@pytest.mark.usefixtures("no_figures")
def test_an_eu_document_ends_with_the_statement_and_the_sentence_for_the_manual():
    html = html_of(describe(rules=["eu"], device={"fcc_id": None, "ic": None}))
    ending = text_of(html).partition("Statement of conformity")[2]
    assert re.match(
        r".*Article 3\.1\(a\) of Directive 2014/53/EU.*at least 20 cm.*End of report", ending
    )
    assert ("DRAFT" in html, "size: a4" in html) == (False, True)
    assert "conform" not in text_of(html_of(describe(radio("2450 MHz", "9 W"), rules=["eu"])))
    assert "size: letter" in html_of(describe(rules=["eu"], report={"paper": "letter"}))


def test_the_joint_exhibit_has_one_table_and_one_figure_of_all_markets():
    html = exhibit_html(rfexposure.assess(rfexposure.load(DEVICES / "world-sensor.yaml")))
    text = text_of(html)
    # 199.5 mW at 915 MHz is 0.3969 W/m², against 4.575; and Bluetooth adds 0.000792.
    assert "New Zealand NZS 2772.1 Compliant 10.57 dB" in text
    assert "EU, UK: the applicant declares that LoRa, 915 MHz is disabled in these markets" in text
    assert "Recommendation 1999/519/EC; NZS 2772.1: reference levels" in text
    assert "EU, UK, Australia, New Zealand" in plot_texts(embedded(html, "plot")[0])


def test_check_and_the_summary_have_the_table_of_markets(tmp_path):
    save(tmp_path / "a.yaml", describe(rules=["fcc", "eu", "nz"], at="5 mm"))
    save(tmp_path / "b.yaml", describe(rules=["uk"]))
    assert re.search(
        r"FCC +exempt +0.34 dB.*\n.*\n +New Zealand +exempt +7.01 dB",
        run("check", "a.yaml", cwd=tmp_path).stdout,
    )
    rfexposure.build([tmp_path], out=tmp_path / "out", formats=["html"])
    text = text_of((tmp_path / "out/index.html").read_text("utf-8"))
    # 3.981 mW against 20.
    assert (
        "Device FCC EU UK New Zealand a Exempt 0.34 dB Excluded 7.01 dB – Excluded 7.01 dB b"
        in text
    )
    head = (tmp_path / "out/index.csv").read_text("utf-8").splitlines()[0]
    assert ("UK verdict" in head, "Australia" in head) == (True, False)
