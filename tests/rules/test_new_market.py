"""A market is one folder of rules and one of templates."""

import json
from dataclasses import replace

import pytest
from helpers import DATA, describe, near, radio, run, save, text_of

from rfexposure.rules.registry import RULE_SETS

MARKET = DATA / "market"
# As if its folder stood beside ours.
WITH_MARKET = f"import rfexposure.rules as r; r.__path__.append({str(MARKET / 'rules')!r})"


def device(gain="0 dBi", rules=("atlantis",), **keys):
    pair = radio("868 MHz", "5 mW"), radio("2450 MHz", "500 mW", gain)
    return describe(*pair, rules=list(rules), **keys)


@pytest.fixture
def command(tmp_path):
    save(tmp_path / "d.yaml", device())
    return lambda *arguments: run(*arguments, cwd=tmp_path, prelude=WITH_MARKET)


def test_it_is_unknown_without_its_folder(tmp_path):
    assert "not known" in run("check", save(tmp_path / "d.yaml", device())).stderr


def test_it_reaches_check_the_json_and_the_list_of_rules(command):
    shown = command("check", "d.yaml").stdout
    assert "Atlantis (atlantis): compliant" in shown
    assert "Before signing, compare our values with Decree 1" in shown
    (result,) = json.loads(command("check", "d.yaml", "--json").stdout)["devices"]
    # 0.505 W over 4π × 0.2² m², against 4 W/m².
    assert result["assessments"][0]["groups"][0]["ratio"] == near(0.25117)
    assert "identifier-missing" not in [warning["code"] for warning in result["warnings"]]
    assert "Decree 1 of Atlantis" in command("rules").stdout


def test_it_reaches_the_page_and_the_summary(command, tmp_path):
    save(tmp_path / "both.yaml", device(rules=["atlantis", "fcc"], report={"layout": "letter"}))
    done = command(
        "build", ".", "--format", "html", "--jobs", 1, "--templates", MARKET / "templates"
    )
    assert done.returncode == 0, done.stderr
    text = text_of((tmp_path / "build/d.html").read_text("utf-8"))
    for words in (
        "Limit of the decree",
        "exceed 7 mW",
        "Decree 1, Table A",
        "Sum of all",
        "Keep it dry",
    ):
        assert words in text
    assert not any(words in text for words in ("DRAFT", "pending", "FCC"))
    assert "for FCC ID: 2AXYZ-T1. " in text_of((tmp_path / "build/both.html").read_text("utf-8"))
    assert "Atlantis verdict" in (tmp_path / "build/index.csv").read_text("utf-8")


def test_it_reaches_diff(command, tmp_path):
    save(tmp_path / "new.yaml", device("3 dBi"))
    shown = command("diff", "d.yaml", "new.yaml").stdout
    assert "a new scroll; the EIRP of B is 3.00 dB higher" in shown


def test_a_rule_set_with_no_sum_is_refused():
    with pytest.raises(ValueError, match="has no sum"):
        replace(RULE_SETS["fcc"], sums=())
