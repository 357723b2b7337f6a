"""Groups whose members are some modes of a transmitter."""

import pytest
import yaml
from helpers import codes, describe, near, problem, radio, results_of

from rfexposure.changes.design_change import Change


def mode(name, frequency, ratio):
    """At 20 cm, 5,026.55 mW of EIRP is the FCC's limit."""
    return {"name": name, **radio(f"{frequency} MHz", f"{5026.55 * ratio:.2f} mW")}


MODES = [mode("low", 2437, 0.4), mode("mid", 5200, 0.2), mode("high", 5800, 0.1)]
FILES = {
    "t.csv": "Mode,Frequency (MHz),EIRP (mW)\n"
    "b,2437,2010.62\nn,2437,1507.97\nn,5200,1005.31\nac,5800,502.655\n"
}
TABLE = {"channels": "t.csv", "bands": "one-at-a-time"}


def device(groups, first=None, **keys):
    both = first or {"modes": MODES}, radio("2480 MHz", "251.33 mW")
    return describe(*both, rules=["fcc-v06"], simultaneous=groups, **keys)


def sums(content, files=FILES):
    return [group["ratio"] for group in results_of(content, files)["assessments"][0]["groups"]]


@pytest.mark.parametrize(
    ("groups", "first", "ratios"),
    [
        ([[{"A": "mid"}, "B"]], None, [0.25]),
        ([{"A": "high"}, "B"], None, [0.15]),
        ([[{"A": ["high", "mid"]}, {"A": "low"}], ["A", "B"]], None, [0.6, 0.45]),
        ([[{"A": "5GHz"}, "B"]], None, [0.25]),
        ([[{"A": "n"}, "B"]], TABLE, [0.35]),
        ([[{"A": "5 GHz"}, "B"]], TABLE, [0.25]),
        ([[{"A": "2.4 GHz"}, {"A": "5 GHz"}]], {"channels": "t.csv"}, [0.6]),
        # Bands that run together bring each other into every group.
        ([[{"A": "ac"}, "B"]], TABLE | {"bands": "together"}, [0.55, 0.6]),
        ([[{"A": "5 GHz"}, "B"]], TABLE | {"bands": "together"}, [0.65]),
    ],
)
def test_each_member_enters_with_its_worst_mode(groups, first, ratios):
    assert sums(device(groups, first)) == near(ratios)


def test_a_row_is_found_by_the_chain_that_was_added_to_it():
    rows = "Mode,Frequency (MHz),Power (mW)\nn Ant 1,5200,502.655\nn Ant 2,5200,502.655\n"
    first = {"channels": "t.csv", "antenna_gain": "0 dBi", "mimo": "cdd"}
    assert sums(device([[{"A": "n Ant 2"}, "B"]], first), {"t.csv": rows}) == near([0.25])


@pytest.mark.parametrize(
    ("groups", "first", "words"),
    [
        ([[{"A": "6 GHz"}, "B"]], None, "'A' has no mode '6 GHz'"),
        ([[{"B": "LE"}, "A"]], None, "'B' has no mode 'LE'"),
        ([[{"C": "low"}, "B"]], None, "no transmitter is named 'C'"),
        ([[{"A": "low"}, {"A": "low"}]], None, "twice"),
        ([[{"A": "low", "mid": None}, "B"]], None, "brackets"),
        ([[{"A": []}, "B"]], None, "names of its modes"),
        ([[{"A": "2.4 GHz"}, {"A": "5 GHz"}]], TABLE, "two bands"),
        ([[{"A": ["b", "ac"]}, {"A": "n 5200 MHz"}]], TABLE, "two bands"),
        ([["A", {"A": "mid"}]], None, "both hold 'mid'"),
        ([[{"A": ["low", "mid"]}, {"A": "5 GHz"}]], None, "both hold 'mid'"),
    ],
)
def test_a_member_that_cannot_be_is_refused(groups, first, words):
    assert words in problem(device(groups, first), FILES).message


def test_a_mode_in_no_group_warns_unless_it_is_listed_by_itself():
    groups = [[{"A": ["mid", "high"]}, "B"]]
    assert "mode-alone" in codes(results_of(device(groups)))
    assert "mode-alone" not in codes(results_of(device([*groups, [{"A": "low"}]])))


@pytest.mark.parametrize("name", ["g", "it's [g]: #1"])
def test_the_group_that_the_warning_offers_can_be_pasted(name):
    first = {"modes": [{"name": "Ext", "modes": [MODES[1], mode(name, 2437, 0.1)]}]}
    groups = [[{"A": "mid"}, "B"]]
    warnings = results_of(device(groups, first))["warnings"]
    (message,) = (each["message"] for each in warnings if each["code"] == "mode-alone")
    offered = yaml.safe_load(message.rpartition("like ")[2].rstrip("."))
    assert "mode-alone" not in codes(results_of(device([*groups, offered], first)))


def changed(**keys):
    return {"transmitters": [{"name": "A", **keys}]}


def test_a_later_layer_that_adds_a_mode_states_the_groups_again():
    groups, more = [[{"A": "mid"}, "B"]], changed(modes=[mode("new", 5500, 0.3)])
    files = FILES | {"_b.yaml": device(groups)}
    variant = {"extends": "_b.yaml", **more}
    assert "'A, new' is a new mode" in problem(variant, files).message
    assert "new mode" in problem(device(groups, positions=[{"name": "P", **more}])).message
    assert sums(variant | {"simultaneous": [[{"A": "new"}, "B"]]}, files) == near([0.35])
    one = changed(modes=None, **radio("5200 MHz", "1 W"))
    assert "lost its modes" in problem({"extends": "_b.yaml", **one}, files).message


def test_so_does_one_whose_table_has_new_rows():
    files = FILES | {"_b.yaml": device([[{"A": "n"}, "B"]], TABLE)}
    variant = {"extends": "_b.yaml", **changed(channels="u.csv")}
    assert sums(variant, files | {"u.csv": FILES["t.csv"]}) == near([0.35])
    assert (
        "new modes" in problem(variant, files | {"u.csv": FILES["t.csv"] + "ax,5200,9\n"}).message
    )


def test_a_mode_that_a_variant_removes_leaves_its_groups():
    files = {"_b.yaml": device([[{"A": ["low", "high"]}, "B"]])}
    variant = {"extends": "_b.yaml", **changed(modes=[{"name": "low", "remove": True}])}
    assert sums(variant, files) == near([0.15])


def test_a_position_may_widen_a_group_but_not_hide_it():
    def placed(groups):
        return device([[{"A": "mid"}, "B"]], positions=[{"name": "P", "simultaneous": groups}])

    assert sums(placed("all")) == sums(placed([[{"A": ["low", "mid"]}, "B"]])) == near([0.45])
    assert "never judged" in problem(placed([[{"A": "high"}, "B"]])).message


def test_headroom_and_auto_count_only_the_named_modes():
    # B may fill the 0.8 that 'mid' leaves: 4,021 mW, which is 12.04 dB above its own.
    content = device([[{"A": "mid"}, "B"]])
    assert results_of(content)["headroom"][1]["max_power_dbm"] == 36.04
    content["transmitters"][1]["antenna_gain"] = "auto"
    assert results_of(content)["sources"][-1]["gain_dbi"] == 12.04


def test_a_new_combination_is_never_harmless_and_one_less_is():
    def reasons(old, new):
        old, new = (results_of(device([[{"A": n}, "B"] for n in names])) for names in (old, new))
        return list(Change(old, new, ["simultaneous"]).uses[0].results("fcc-v06", "fcc-v06"))

    assert reasons(["low"], ["high"]) == ["A + B now run together in other modes"]
    assert reasons(["low"], [["low", "high"]])
    assert reasons(["low", "mid", "high"], ["low", "high"]) == []
