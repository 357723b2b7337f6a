"""Every sentence on a page is true of its device."""

import re

import pytest
from helpers import (
    BLE,
    IDENTITY,
    ROOT,
    codes,
    describe,
    html_of,
    radio,
    read,
    results,
    run,
    save,
    text_of,
)

import rfexposure
from rfexposure.assessment.assess import under_one_rule_set
from rfexposure.device.model import blocks
from rfexposure.exhibit.omissions import left_out
from rfexposure.exhibit.page.html import exhibit_html

pytestmark = pytest.mark.usefixtures("no_figures")
LIMB, WORKERS = {"body": "limb"}, {"population": "occupational"}
TINY = radio("2450 MHz", "0.2 mW")
DENSITY = {"rules": ["fcc"], "prefer": ["fcc-mpe"]}


def page(*transmitters, **keys):
    return text_of(html_of(describe(*transmitters, **keys))).replace(" ,", ",")


def notice(*transmitters, **keys):
    return page(*transmitters, **keys).partition("Notice for the user manual")[2]


@pytest.mark.parametrize("at", ["0 mm", "10 mm"])
def test_a_limb_worn_device_speaks_of_the_limb(at):
    text = notice(TINY, at=at, exposure=LIMB)
    assert not re.search("the body|le corps|du corps|any person", text)
    assert "away from the head and trunk" in text
    assert ("10 mm between the antenna and that hand or limb" in text) == (at == "10 mm")


def test_each_separation_stands_the_same_everywhere():
    modes = [{"name": "Docked", "separation": "30 cm"}, {"name": "Held"}]
    text = page(TINY | {"modes": modes}, BLE | {"separation": "25 cm"}, at="5 mm", exposure=LIMB)
    assert "5 mm for A (Held), to the hand or limb; 25 cm for B; 30 cm for A (Docked)." in text
    english = (
        "5 mm between the antenna of A (Held) and the hand or limb; 25 cm between the antenna of B "
        "and any person; 30 cm between the antenna of A (Docked) and any person."
    )
    assert text.count(english) == 2
    assert "25 cm entre l’antenne de B et toute personne" in text


def test_the_compliance_distance_holds_for_the_sum():
    # √(1000/4π) = 8.921 cm and √(2000/4π) = 12.62 cm alone; √(3000/4π) = 15.45 cm together.
    pair = radio("2450 MHz", "1 W"), radio("5800 MHz", "2 W")
    text = page(*pair, **DENSITY)
    assert re.findall(r"(?i)compliance distance.*?([\d.]+) cm", text) == ["15.46"]
    assert "is 12.62 cm" in page(*pair, simultaneous="none", **DENSITY)


def test_the_compliance_distance_holds_for_a_transmitter_that_rests_on_an_exemption():
    # NFC needs the density. The other is exempt, and reaches √(2000/4π) = 12.62 cm.
    text = page(
        radio("13.56 MHz", "2 mW"), radio("2450 MHz", "2 W"), rules=["fcc"], simultaneous=[]
    )
    assert "the density of B falls to the limit, is 12.62 cm" in text


@pytest.mark.parametrize("keys", [{"separation": "1 m"}, {"measured": {"power_density": "5 W/m2"}}])
def test_no_compliance_distance_where_the_sum_cannot_be_scaled(keys):
    text = page(radio("2450 MHz", "1 W"), radio("5800 MHz", "1 mW", **keys), **DENSITY)
    assert "ompliance distance" not in text
    assert "the distances to keep are the separations stated" in text


@pytest.mark.parametrize(
    ("keys", "ticked"),
    [
        ({}, []),
        ({"antennas": "single"}, ["Single"]),
        ({"antennas": "one-at-a-time"}, ["Multiple"]),
        ({"antenna_gain": ["1 dBi", "1 dBi"]}, ["Multiple"]),
    ],
)
def test_an_antenna_box_is_ticked_only_as_declared(keys, ticked):
    assert re.findall("☒ (Single|Multiple)", page(BLE | keys)) == ticked


@pytest.mark.parametrize(
    ("frequency", "at", "is_cited"),
    [
        ("125 kHz", "20 cm", True),
        ("1 MHz", "5 cm", True),
        ("1 MHz", "20 cm", False),
        ("902 MHz", "20 cm", False),
    ],
)
def test_kdb_680106_is_cited_only_where_it_applies(frequency, at, is_cited):
    measured = {"e_field": "1 V/m", "h_field": "1 mA/m"}
    assert ("680106" in page(radio(frequency, "5 W", measured=measured), at=at)) == is_cited
    assert "680106" not in page()


def test_an_allowed_gain_says_what_it_is():
    # 4π × 20² mW over 100 mW is 17.01 dB.
    single = page(radio("2450 MHz", "100 mW"), **DENSITY)
    assert "an antenna gain of up to 17.01 dBi. That is for this exposure limit alone" in single
    chains = page(radio("2450 MHz", "100 mW", ["0 dBi", "0 dBi"]), **DENSITY)
    assert "a directional gain, of all chains together, of up to 17.01 dBi" in chains


@pytest.mark.parametrize("rules", ["fcc-v06", "fcc"])
def test_a_route_that_ignores_the_gain_gives_no_greatest_gain(rules, tmp_path):
    content = describe(TINY, at="5 mm", rules=[rules])
    assert results(TINY, at="5 mm", rules=[rules])["headroom"][0]["max_gain_dbi"] is None
    shown = run("check", save(tmp_path / "d.yaml", content)).stdout
    assert ("not limited" in shown, "radio service may cap it" in shown) == (True, True)


def test_an_occupational_notice_speaks_of_training_and_bystanders():
    # 50 W at 150 MHz. FCC: √(50000/(4π × 0.2)) = 141.05 cm. ISED: √(50/(4π × 1.291)) = 175.6 cm.
    content = describe(radio("150 MHz", "50 W"), at="1 m", exposure=WORKERS)
    text = text_of(html_of(content))
    assert text.count("without that training at least 176 cm from the antenna") == 2
    assert "sans cette formation à au moins 176 cm" in text
    assert "at least 142 cm" in text_of(html_of(content | {"rules": ["fcc"]}))
    split = under_one_rule_set(rfexposure.assess(read(content)), "fcc")
    assert "at least 176 cm" in text_of(exhibit_html(split))


def test_the_bystanders_distance_holds_for_the_sum_and_for_a_portable_radio():
    # Each is 5 W at 450 MHz, where the limit is 0.3 mW/cm²: √(10000/(4π × 0.3)) = 51.5 cm.
    held = radio("450 MHz", "5 W", measured={"sar": "3 W/kg"})
    assert "at least 52 cm" in notice(held, held, at="25 mm", exposure=WORKERS, rules=["fcc"])


def test_a_measurement_above_the_public_limit_gives_no_bystanders_distance():
    loud, keys = (
        radio("2450 MHz", "1 mW", measured={"power_density": "3 mW/cm2"}),
        {"rules": ["fcc"]},
    )
    assert "No safe distance has been shown" in notice(loud, exposure=WORKERS, **keys)
    assert "bystander-distance-unknown" in codes(results(loud, exposure=WORKERS, **keys))


def test_a_u_nii_device_is_warned_off_the_occupational_tier_by_name():
    for band, is_named in ("5180-5240 MHz", True), ("2412-2462 MHz", False):
        warnings = results(radio(band, "1 mW"), exposure=WORKERS)["warnings"]
        assert any("U-NII" in warning["message"] for warning in warnings) == is_named


@pytest.mark.parametrize(("frequency", "is_named"), [("13.56 MHz", True), ("7737-8237 MHz", False)])
def test_the_advice_names_another_rule_set_only_if_that_passes(frequency, is_named):
    pair = radio("2402-2480 MHz", "2 mW"), radio(frequency, "0.1 mW")
    advice = results(*pair, at="5 mm", rules=["fcc"])["advice"]
    assert any("v06" in each["message"] for each in advice) == is_named
    assert (results(*pair, at="5 mm", rules=["fcc-v06"])["verdict"] == "exempt") == is_named


def test_a_radio_in_no_group_is_declared_to_run_alone():
    assert "and that C runs alone" in page(BLE, BLE, BLE, simultaneous=[["A", "B"]])
    assert "runs alone" not in page(BLE, BLE, BLE)


@pytest.mark.parametrize("layout", ["report", "section", "letter"])
def test_every_measurement_and_coil_is_printed_whether_used_or_not(layout):
    measured = {"sar": "0.123 W/kg", "e_field": "4.56 V/m", "h_field": "78.9 A/m"}
    measured |= {"power_density": "1.11 W/m2", "report": "Report M-7"}
    coil = {"turns": 13, "current": "0.77 A", "size": "43 mm", "distance": "3.5 mm"}
    tag = radio("13.56 MHz", "0.5 mW", measured=measured, coil=coil)
    text = page(tag, at="5 mm", rules=["fcc"], report={"layout": layout})
    for value in (*measured.values(), "13 turns", "0.77 A", "43 mm", "3.5 mm"):
        assert value.replace("m2", "m²") in text


@pytest.mark.parametrize("layout", ["report", "section", "letter"])
@pytest.mark.parametrize("rules", [["fcc"], ["fcc", "ised-6"]])
def test_what_is_typed_about_the_product_is_printed_or_named(layout, rules):
    identity = {key: f"<{key}> & Co" for key in blocks.Identity.model_fields}
    report = {"layout": layout, "number": "N-77", "date": "2025-03-31", "remarks": "Line\nbreak"}
    report |= {"lab": {"name": "Lab 77"}, "signatories": [{"role": "Role 77"}]}
    report |= {"revisions": [{"revision": "Rev 77"}]}
    content = describe(device=identity, rules=rules, report=report)
    html = html_of(content)
    words = {f"device.{key}": text for key, text in identity.items()}
    words |= {"report.number": "N-77", "report.date": "2025-03-31", "report.remarks": "Line break"}
    words |= {"report.lab": "Lab 77", "report.signatories": "Role 77", "report.revisions": "Rev 77"}
    absent = {key for key, text in words.items() if text not in text_of(html)}
    assert set(left_out(read(content), [html])) == absent
    assert bool(absent) == (layout != "report" or len(rules) == 1)


def test_build_names_what_the_layout_leaves_out_but_not_what_a_base_shares(tmp_path):
    save(tmp_path / "_base.yaml", describe(device={"manufacturer": "Example Works"}))
    own = {"device": IDENTITY | {"description": "A tag"}, "report": {"layout": "letter"}}
    save(tmp_path / "d.yaml", {"extends": "_base.yaml", **own})
    (built,) = rfexposure.build(tmp_path / "d.yaml", tmp_path / "out", formats=["html"]).devices
    messages = [w.message for w in built.warnings if w.code == "value-not-printed"]
    assert messages == ["This exhibit has no place for device.description."]


def test_a_labs_older_copy_of_the_words_takes_new_ones_from_ours(tmp_path):
    words = (ROOT / "templates/words.html").read_text("utf-8")
    older = re.sub(r'.*("plane_wave"|set draft).*\n', "", words).replace("Comparison", "Test")
    content = describe(
        radio("902 MHz", "1 W", measured={"e_field": "9 V/m"}),
        device={"ic": None},
        rules=["fcc", "ised-6"],
    )
    text = text_of(html_of(content, templates=save(tmp_path / "words.html", older).parent))
    assert ("As a plane wave" in text, "DRAFT" in text, "Comparison" in text) == (True, True, False)
