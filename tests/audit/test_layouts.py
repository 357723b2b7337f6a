"""Exhibits in many layouts: all that is right agrees, and one changed figure is named alone."""

import re

import pytest
from audited import audit
from helpers import DATA

_TEXT = (DATA / "exhibits.txt").read_text("utf-8")
EXHIBITS = dict(re.findall(r"(?ms)^@@ (.*?)\n(.*?)(?=^@@ |\Z)", _TEXT))


def unmarked(text):
    return audit(re.sub("[«»‹›]", "", text))


def results_in(text):
    for match in re.finditer("«(.*?)»", text):
        yield match, text.count("\n", 0, match.start()) + 1, float(match[1].replace(",", "."))


@pytest.mark.parametrize("name", EXHIBITS)
def test_every_result_agrees(name):
    found = unmarked(EXHIBITS[name])
    agreeing = {(figure.place, figure.printed) for figure in found.agreeing}
    assert {(line, number) for _, line, number in results_in(EXHIBITS[name])} <= agreeing
    assert (found.differing, found.findings) == ([], ())


@pytest.mark.parametrize("name", [name for name, text in EXHIBITS.items() if "«" in text])
def test_a_changed_result_is_named_and_no_other(name):
    text = EXHIBITS[name]
    for match, line, number in results_in(text):
        decimals = len(re.split("[.,]", f"{match[1]}.")[1])
        changed = f"{number * 0.37:.{decimals}f}"
        found = unmarked(text[: match.start()] + changed + text[match.end() :])
        assert [(each.place, each.printed) for each in found.differing] == [(line, float(changed))]
