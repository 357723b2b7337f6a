"""Several ways of use: each is a variant of the device, and is judged whole."""

import pytest
from helpers import (
    BLE,
    codes,
    describe,
    html_of,
    near,
    problem,
    problems,
    radio,
    results,
    results_of,
    text_of,
)

WATCH = BLE | {"conducted_power": "6 mW", "antenna_gain": "0 dBi", "tune_up": "0 dB"}
NFC = {"name": "NFC", **radio("13.56 MHz", "10 mW", tune_up="0 dB")}
UHF = radio("440 MHz", "25 W", "2.14 dBi", duty_cycle="50 %")
WRIST, MOUTH = {"name": "Wrist", "body": "limb"}, {"name": "Mouth", "separation": "10 mm"}
AS_TYPED = {"name": "As typed"}
CREW = [
    {"name": "Operator", "population": "occupational"},
    {"name": "Bystander", "separation": "75 cm"},
]
SAR = {"measured": {"sar": "1.2 W/kg"}}


def placed(*positions, transmitters=(WATCH,), at="5 mm", **keys):
    return describe(
        *transmitters, at=at, **{"rules": ["fcc"], "positions": list(positions), **keys}
    )


def by_position(result, method, key):
    checks = result["assessments"][0]["checks"]
    return {c["position"]: c[key] for c in checks if c["method"] == method and c["applicable"]}


def changing(position, name="A", **keys):
    return position | {"transmitters": [{"name": name, **keys}]}


def test_each_has_its_own_limit_and_the_exposure_itself_is_not_judged():
    result = results_of(placed(WRIST, MOUTH))
    # Pth at 2480 MHz is 2.717 mW at 5 mm, which 6 mW would fail, and 10.175 mW at 10 mm.
    assert by_position(result, "fcc-sar-based", "limit") == near(
        {"Wrist": 2.5 * 2.7172, "Mouth": 10.175}
    )
    assert result["verdict"] == "exempt"
    assert [source["position"] for source in results(WATCH)["sources"]] == [None]


def test_the_device_takes_the_worst_and_each_has_its_own_sums():
    without = changing(MOUTH, "NFC", remove=True)
    result = results_of(placed(WRIST, without, transmitters=(WATCH, NFC)))
    assert result["verdict"] == "evaluation-required"
    assert [(g["position"], g["ratio"]) for g in result["assessments"][0]["groups"]] == [
        ("Wrist", None)
    ]
    assert [s["position"] for s in result["sources"]] == ["Wrist", "Wrist", "Mouth"]


def test_a_position_may_have_its_own_groups_and_radios():
    pair = [{"frequency": "5800 MHz", "eirp": "3 W"}] * 2
    apart, far = {"name": "Near", "simultaneous": "none"}, {"name": "Far", "separation": "1 m"}
    assert results_of(placed(apart, far, transmitters=pair, at="20 cm"))["verdict"] == "compliant"
    docked = changing(far, "Dock", **BLE)
    assert (
        "state 'simultaneous' again"
        in problem(placed(docked, AS_TYPED, simultaneous="none")).message
    )
    (group,) = results_of(placed(docked, WRIST, simultaneous=["A", "Dock"]))["assessments"][0][
        "groups"
    ]
    assert group["position"] == "Far"


def test_auto_is_found_for_each_and_no_exposure_is_needed():
    content = placed(*({**each, "separation": "auto"} for each in CREW), transmitters=[UHF])
    del content["exposure"]
    # √(20460 mW / (4π × 1.4667)) is 33.32 cm, and 74.50 cm at a fifth of that limit.
    assert [s["separation_cm"] for s in results_of(content)["sources"]] == [34, 75]
    content["positions"][1]["separation"] = None
    assert problem(content).key == "positions[1].separation"


def test_headroom_holds_for_all_and_each_has_its_distance():
    (headroom,) = results_of(placed(*CREW, transmitters=[UHF], at="35 cm"))["headroom"]
    # 43.98 dBm and 20 log(75 / 74.502).
    assert (headroom["max_power_dbm"], headroom["min_separation_cm"]) == (44.02, 75)
    assert [each["min_separation_cm"] for each in headroom["positions"]] == [34, 75]


def test_advice_moves_only_the_position_that_fails():
    advice = results_of(placed(*CREW, transmitters=[UHF], at="30 cm"))["advice"]
    assert "Keep A (Operator) at least 34 cm from people." in [each["message"] for each in advice]


def test_advice_lowers_only_the_power_that_a_position_states_itself():
    content = placed(WRIST, changing(MOUTH, conducted_power="20 mW"))
    # 10.175 mW is 10.075 dBm.
    expected = "Lower the conducted power of A (Mouth) by 2.94 dB, to 10.07 dBm including tune-up."
    assert results_of(content)["advice"][0]["message"] == expected


@pytest.mark.parametrize(
    ("position", "words"),
    [
        ({"name": "P", "separation": "4 mm"}, "nearer than the 5 mm"),
        (changing({"name": "P"}, separation="4 mm"), "nearer than the 5 mm"),
        (WRIST, "a change of body outdates"),
        (changing(MOUTH, conducted_power="7 mW"), "a change of conducted_power"),
        (changing(MOUTH, antenna_gain="1 dBi"), "a change of antenna_gain"),
        (changing(MOUTH, band="902-928 MHz"), "a change of band"),
        (changing(MOUTH, duty_cycle="50 %"), "a change of duty_cycle"),
        (changing(MOUTH, modes=[{"name": "Boost", "conducted_power": "1 W"}]), "a change of"),
    ],
)
def test_a_measurement_holds_only_as_it_was_made(position, words):
    found = problem(placed(position, AS_TYPED, transmitters=[WATCH | SAR]))
    assert found.key.startswith("positions[0]")
    assert words in found.message


def test_but_it_holds_farther_away_and_a_position_may_have_its_own():
    own = changing(WRIST, measured={"sar": "3.9 W/kg"}) | {"separation": "0 mm"}
    content = placed(MOUTH, own, transmitters=[WATCH | SAR])
    assert by_position(results_of(content), "fcc-measured-sar", "ratio") == near(
        {"Mouth": 0.75, "Wrist": 0.975}
    )
    assert "A (Mouth) 5 mm SAR 1.2 W/kg" in text_of(html_of(content))
    assert "no distance is given" in problem(content | {"exposure": None}).message


def test_a_radiated_figure_belongs_to_its_power():
    content = placed(
        changing(MOUTH, conducted_power="9 mW"), AS_TYPED, transmitters=[WATCH | {"eirp": "6 mW"}]
    )
    assert "outdates 'eirp'" in problem(content).message


def test_a_value_that_misses_its_modes_is_never_dropped_in_silence():
    own = WATCH | {"separation": "20 cm"}
    assert problem(placed(MOUTH, transmitters=[own], at="20 cm")).key == "positions[0].separation"
    assert "value-shadowed" in codes(
        results_of(placed(MOUTH, transmitters=[own, WATCH], at="10 mm"))
    )
    modes = WATCH | {"modes": [{"name": "M", "conducted_power": "1 mW"}, {"name": "N"}]}
    louder = changing(MOUTH, conducted_power="1 W")
    assert "value-shadowed" in codes(results_of(placed(louder, AS_TYPED, transmitters=[modes])))
    assert "value-shadowed" in codes(results_of(placed(MOUTH, at="15 mm")))
    assert "never judged" in problem(placed(MOUTH)).message
    assert "value-shadowed" not in codes(results_of(placed(WRIST, MOUTH)))


@pytest.mark.parametrize(
    ("positions", "words"),
    [
        ([changing(MOUTH, "NFC", remove=True)], "never judged"),
        ([changing(MOUTH, "NCF", remove=True), WRIST], "did you mean"),
        ([MOUTH, MOUTH], "rename one"),
        ([{"separation": "5 mm"}], "name"),
        (["Wrist"], "keys are needed"),
        ("Wrist", "a list is needed"),
        ([MOUTH | {"bodyy": "limb"}], "did you mean 'body'"),
        ([MOUTH | {"category": "mobile"}, WRIST], "portable"),
        (
            [WRIST, MOUTH | {"transmitters": [{"name": n, "remove": True} for n in ("A", "NFC")]}],
            "no transmitter",
        ),
        ([{"name": f"P{n}"} for n in range(21)], "20 positions"),
    ],
)
def test_bad_positions(positions, words):
    content = describe(WATCH, NFC, at="5 mm", positions=positions)
    assert any(words in each.message for each in problems(content))


BASE = placed(WRIST, changing(MOUTH, "NFC", remove=True), transmitters=(WATCH, NFC))


def variant(base=BASE, **keys):
    return {"extends": "_base.yaml", **keys}, {"_base.yaml": base}


def places(result):
    return [(s["position"], s["transmitter"], s["separation_cm"]) for s in result["sources"]]


def test_a_variant_changes_positions_by_name():
    changes = [
        {"name": "Mouth", "separation": "25 mm"},
        {"name": "Wrist", "remove": True},
        {"name": "Pocket"},
    ]
    assert places(results_of(*variant(positions=changes))) == [
        ("Mouth", "A", 2.5),
        ("Pocket", "A", 0.5),
        ("Pocket", "NFC", 0.5),
    ]
    assert places(results_of(*variant(positions=None))) == [(None, "A", 0.5), (None, "NFC", 0.5)]
    gone = [{"name": "NFC", "remove": True}]
    assert places(results_of(*variant(transmitters=gone))) == [
        ("Wrist", "A", 0.5),
        ("Mouth", "A", 1),
    ]


def test_a_bases_position_does_not_hide_a_variants_value():
    assert "value-shadowed" in codes(results_of(*variant(exposure={"separation": "0 mm"})))
    quiet = placed(changing(MOUTH, conducted_power="1 mW"), at="10 mm")
    louder = [{"name": "A", "conducted_power": "1 W"}]
    assert "a base's position has its own" in problem(*variant(quiet, transmitters=louder)).message
    trunk = {"body": "head-trunk"}
    assert "reaches no mode" in problem(*variant(placed(WRIST), exposure=trunk)).message


def test_a_variant_outdates_what_was_measured_in_a_position():
    base = placed(changing(WRIST, **SAR))
    louder = [{"name": "A", "conducted_power": "1 W"}]
    assert "outdates 'measured'" in problem(*variant(base, transmitters=louder)).message
    trunk = [{"name": "Wrist", "body": "head-trunk"}]
    assert "outdates 'measured'" in problem(*variant(base, positions=trunk)).message


def test_a_tables_distance_and_results_belong_to_one_position():
    table = {
        "t.csv": "Mode,Frequency (MHz),Power (W),Distance (cm),Power density (mW/cm2)\n"
        "FM,440,25,35,1.329\n"
    }
    uhf = {"channels": "t.csv", "antenna_gain": "2.14 dBi", "duty_cycle": "50 %"}
    result = results_of(placed(*CREW, transmitters=[uhf], at="35 cm"), table)
    assert [source["separation_cm"] for source in result["sources"]] == [35, 75]
    assert not [code for code in codes(result) if code.startswith("table")]


@pytest.mark.parametrize("layout", ["report", "letter"])
def test_the_page_names_the_worst(layout):
    text = text_of(html_of(placed(MOUTH, WRIST, report={"layout": layout})))
    assert "The worst way of use is Wrist" in text
    assert "Mouth Exempt, 2.29 dB Wrist Exempt, 0.53 dB" in text


def test_the_notice_has_each_distance_and_no_untrue_warning():
    text = text_of(html_of(placed(WRIST, MOUTH)))
    assert "Wrist: 5 mm to the hand or limb. Mouth: 10 mm to any person." in text
    assert "Keep it away from the head" not in text
    assert "Keep it away from the head" in text_of(html_of(placed(WRIST)))


def test_the_bystanders_distance_is_the_same_everywhere():
    far = [CREW[0], CREW[1] | {"separation": "90 cm"}]
    text = text_of(html_of(placed(*far, transmitters=[UHF], at="35 cm")))
    for phrase in (
        "Operator: 35 cm to a trained person. Bystander: 90 cm to any person.",
        "without that training at least 90 cm",
        "an uncontrolled environment (Bystander) and for a controlled environment (Operator)",
        "0.2933 74.51 cm 1.467 33.32 cm",
    ):
        assert phrase in text
    # A position with less power shows nothing of those who stand by the operator.
    quiet = changing({"name": "Hand-held"}, conducted_power="1 W")
    text = text_of(html_of(placed(CREW[0], quiet, transmitters=[UHF], at="35 cm")))
    assert "without that training at least 75 cm" in text
