"""Properties of whole device files, with variants, modes, tables, measurements and sums."""

import copy
import re

import pytest
from helpers import describe, read, workbook
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import rfexposure
from rfexposure.assessment import as_json
from rfexposure.assessment.emitters import emitters_of
from rfexposure.assessment.judge import rule_on
from rfexposure.assessment.results import BEST_FIRST
from rfexposure.changes.diff import compare
from rfexposure.changes.slices import at as at_position

BANDS = st.sampled_from(
    [
        *("0.087-0.205", "0.111-0.148", "6.765-6.795", "13.553-13.567", "136-174", "260-470"),
        *("699-716", "902-928", "2402-2480", "5180-5825", "5955-7115", "6240-8240", "57000-64000"),
    ]
).map(lambda edges: f"{edges} MHz")


def quantity(low, high, unit, scale=1):
    return st.integers(low, high).map(lambda number: f"{number / scale:g} {unit}")


POWERS, GAINS = quantity(-150, 330, "dBm", 10), quantity(-5, 12, "dBi")
DISTANCES = st.sampled_from([0, 5, 10, 25, 50, 80, 150, 200, 200, 200, 300, 450, 1000]).map(
    lambda mm: f"{mm} mm"
)
MEASURED = st.fixed_dictionaries(
    {},
    optional={
        "sar": quantity(1, 20, "W/kg", 10),
        "sar_10g": quantity(1, 25, "W/kg", 10),
        "e_field": quantity(1, 70, "V/m"),
        "h_field": st.sampled_from([0.01, 0.05, 0.12, 0.7, 1.5, 3, 60]).map(lambda h: f"{h} A/m"),
        "power_density": quantity(1, 12, "W/m2"),
    },
).filter(bool)
OWN = {
    "band": BANDS,
    "conducted_power": POWERS,
    "antenna_gain": GAINS,
    "duty_cycle": quantity(1, 100, "%"),
    "tune_up": quantity(0, 3, "dB"),
    "cable_loss": quantity(0, 3, "dB"),
    "separation": DISTANCES,
}
REQUIRED = ("band", "conducted_power", "antenna_gain")
HEADINGS = {
    "band": "Band (MHz)",
    "conducted_power": "Conducted power (dBm)",
    "antenna_gain": "Antenna gain (dBi)",
    "duty_cycle": "Duty cycle (%)",
    "tune_up": "Tune-up tolerance (dB)",
    "cable_loss": "Cable loss (dB)",
    "separation": "Separation (mm)",
}


def some_of(strategies, most):
    keys = st.lists(st.sampled_from(sorted(strategies)), max_size=most, unique=True)
    return keys.flatmap(lambda chosen: st.fixed_dictionaries({k: strategies[k] for k in chosen}))


@st.composite
def rows(draw):
    keys = ["band", *draw(st.sets(st.sampled_from(list(OWN)[1:]), min_size=1).map(sorted))]
    row = st.fixed_dictionaries({key: OWN[key] for key in keys})
    return [
        {"name": f"M{i}", **each}
        for i, each in enumerate(draw(st.lists(row, min_size=1, max_size=3)))
    ]


@st.composite
def transmitters(draw):
    own = draw(st.fixed_dictionaries({key: OWN[key] for key in REQUIRED}))
    own |= draw(some_of(OWN | {"eirp": POWERS}, 2))
    if draw(st.booleans()):
        own["measured"] = draw(MEASURED)
    kinds = ["plain", "plain", "radiated", "modes", "table", "chains", "dish", "charger"]
    kind = draw(st.sampled_from(kinds))
    if kind == "radiated":
        own["eirp"] = own.pop("conducted_power")
    elif kind == "modes":
        own["modes"] = [{"name": f"M{i}", **draw(some_of(OWN, 3))} for i in range(2)]
    elif kind == "table":
        own["rows"] = draw(rows())
    elif kind == "chains":
        own["rows"] = [{"name": f"Ant {i}", "conducted_power": draw(POWERS)} for i in (1, 2)]
    elif kind == "dish":
        own |= {"band": "57000-64000 MHz", "antenna_gain": draw(quantity(34, 37, "dBi"))}
        own["dish"] = {
            "diameter": "15 cm",
            **draw(some_of({"efficiency": quantity(30, 90, "%")}, 1)),
        }
    elif kind == "charger":
        read_at = st.sampled_from(["0 mm", "0 mm", "150 mm"])
        fields = {
            "distance": read_at,
            "e_field": quantity(1, 90, "V/m"),
            "h_field": quantity(1, 20, "A/m", 10),
        }
        readings = draw(st.lists(st.fixed_dictionaries(fields), min_size=1, max_size=2))
        own |= {"band": "0.111-0.148 MHz", "charger": {"contact": True}}
        own["measured"] = {"readings": [{"side": "Top", **each} for each in readings]}
    return own


@st.composite
def devices(draw):
    exposure = {
        "body": draw(st.sampled_from(["head-trunk", "head-trunk", "limb"])),
        "population": draw(st.sampled_from(["general", "general", "occupational"])),
        "reflection": draw(st.sampled_from(["none", "none", "none", "ground", "full"])),
    }
    rules = draw(st.sampled_from([["fcc", "ised-6"], ["fcc-v06", "ised-5"], ["eu", "au"]]))
    radios = draw(st.lists(transmitters(), min_size=1, max_size=3))
    return describe(*radios, at=draw(DISTANCES), exposure=exposure, rules=rules)


def cells(table):
    keys = [key for key in table[0] if key != "name"]
    body = [[row["name"], *(row[key].split()[0] for key in keys)] for row in table]
    return [["Mode", *(HEADINGS[key] for key in keys)], *body]


def as_csv(table):
    return "\n".join(map(",".join, cells(table)))


def as_xlsx(table):
    return workbook(
        [[float(c) if re.fullmatch(r"-?[\d.]+", c) else c for c in row] for row in cells(table)]
    )


def with_files(content, write=as_csv):
    """`rows` stands for a power table."""
    content, files = copy.deepcopy(content), {}
    for transmitter in content["transmitters"]:
        if table := transmitter.pop("rows", None):
            transmitter["channels"] = name = f"{transmitter['name']}.table"
            files[name] = write(table)
    return content, files


def judged(content, files):
    """The entry of the results JSON, less the headroom that takes a search. None for an error."""
    try:
        device = read(content, files)
    except rfexposure.InputError:
        return None
    emitters = emitters_of(device)
    return {
        "file": "d.yaml",
        "verdict": None,
        "fingerprint": device.fingerprint,
        "sources": list(map(as_json.source, emitters)),
        "assessments": list(map(as_json.ruling, rule_on(device, emitters))),
        "inputs": as_json.inputs(device),
        "remarks": [remark.code for remark in device.remarks],
    }


def figures(result):
    return result and ([s | {"origins": None} for s in result["sources"]], result["assessments"])


def passes(ruling):
    return ruling["verdict"] in ("exempt", "compliant")


def margins(ruling):
    """Of every route for every mode, and of every sum."""
    checks = (check for check in ruling["checks"] if check["applicable"])
    found = {(c["transmitter"], c["mode"], c["method"]): c["margin_db"] for c in checks}
    groups = (group for group in ruling["groups"] if group["ratio"])
    return found | {
        (*group["transmitters"], group["method"]): group["margin_db"] for group in groups
    }


def places(tree):
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree):
        if isinstance(value, dict | list):
            yield from places(value)
        else:
            yield tree, key


LEVELS = ("conducted_power", "eirp", "antenna_gain", "tune_up")
AMOUNTS = ("duty_cycle", "efficiency", "sar", "sar_10g", "e_field", "h_field", "power_density")


def moved(data, content, step):
    """One number changed. With a step above 0, that is towards more exposure."""
    content = copy.deepcopy(content)
    movable = (*LEVELS, *AMOUNTS, "separation", "cable_loss")
    holder, key = data.draw(st.sampled_from([p for p in places(content) if p[1] in movable]))
    number, unit = holder[key].split()
    value = float(number)
    if key in LEVELS:
        value += step
    elif key == "cable_loss":
        value -= step
    else:
        value *= 1.3 ** (-step if key == "separation" else step)
    holder[key] = f"{min(value, 100) if unit == '%' else value:.3f} {unit}"
    return content, key


def crosses_a_step(before, after):
    """At 5, 20 and 40 cm, other rules take over."""
    for old, new in zip(before["sources"], after["sources"], strict=True):
        far, close = old["separation_cm"], new["separation_cm"]
        if close <= 5 < far or close < 20 <= far or close <= 40 < far:
            return True
    return False


@settings(max_examples=240)
@given(devices(), st.sampled_from([0.3, 1, 4]), st.data())
def test_more_exposure_never_improves_a_verdict_or_a_margin(content, step, data):
    worse, key = moved(data, content, step)
    before, after = judged(*with_files(content)), judged(*with_files(worse))
    assume(before and after and not crosses_a_step(before, after))
    # Behind a fixed EIRP, more gain or less loss means less power.
    is_worked_back = any("conducted_power" not in each for each in content["transmitters"])
    assume(not is_worked_back or key not in ("antenna_gain", "cable_loss"))
    for old, new in zip(before["assessments"], after["assessments"], strict=True):
        assert passes(old) or not passes(new)
        assert (
            old["verdict"] != "exceeds-limit"
            or new["verdict"] == "exceeds-limit"
            or key == "separation"
        )
        was, now = margins(old), margins(new)
        assert [name for name in was.keys() & now.keys() if now[name] > was[name] + 1e-9] == []


@settings(max_examples=90)
@given(devices(), transmitters())
def test_one_more_radio_never_improves_a_verdict_or_a_margin(content, another):
    more = content | {"transmitters": [*content["transmitters"], {"name": "Z", **another}]}
    before, after = judged(*with_files(content)), judged(*with_files(more))
    assume(before and after)
    for old, new in zip(before["assessments"], after["assessments"], strict=True):
        assert BEST_FIRST.index(new["verdict"]) >= BEST_FIRST.index(old["verdict"])
        assert margins(old).items() - margins(new).items() <= {
            item for item in margins(old).items() if item[0][-1].endswith(("sum", "ter"))
        }
        for group in (group for group in new["groups"] if group["ratio"]):
            alike = [g["ratio"] for g in old["groups"] if g["method"] == group["method"]]
            assert all(ratio is not None and ratio <= group["ratio"] for ratio in alike)


@settings(max_examples=120)
@given(
    devices(),
    some_of(OWN | {"measured": MEASURED}, 2),
    st.sampled_from(["radio", "mode", "exposure"]),
    DISTANCES,
)
def test_a_variant_gives_the_result_of_the_same_device_written_flat(content, change, where, at):
    base, files = with_files(content)
    flat, variant = copy.deepcopy(base), {"extends": "_base.yaml"}
    target = flat["transmitters"][0]
    if where == "exposure":
        target, change = flat["exposure"], {"separation": at}
        variant["exposure"] = change
    elif where == "mode" and "modes" in target:
        target = target["modes"][1]
        variant["transmitters"] = [{"name": "A", "modes": [{"name": "M1", **change}]}]
    else:
        variant["transmitters"] = [{"name": "A", **change}]
    for key, value in change.items():
        target[key] = target.get(key, {}) | value if key == "measured" else value
    found = judged(variant, files | {"_base.yaml": base})
    assume(found)
    assert figures(found) == figures(judged(flat, files))
    # And what the variant typed is in every mode beneath it, unless the user was told.
    if where != "mode" and "value-shadowed" not in found["remarks"]:
        for source, typed in zip(found["sources"], found["inputs"]["sources"], strict=True):
            if where == "exposure":
                assert source["separation_cm"] == pytest.approx(float(at.split()[0]) / 10)
            elif typed["transmitter"] == "A":
                for chain in typed.get("added_chains", [{}]):
                    assert all((typed | chain)[key] == target[key] for key in change)


@settings(max_examples=36)
@given(devices(), rows())
def test_a_table_gives_the_same_as_csv_as_xlsx_and_as_typed_modes(content, table):
    first = content["transmitters"][0]
    first.pop("modes", None)
    first["rows"] = table
    typed = copy.deepcopy(content)
    typed["transmitters"][0]["modes"] = typed["transmitters"][0].pop("rows")
    as_modes, found = judged(*with_files(typed)), figures(judged(*with_files(content, as_csv)))
    assert figures(judged(*with_files(content, as_xlsx))) == found
    # Modes may hide a worse typed value with a warning, where a table is refused.
    is_refused = not found and as_modes and "value-shadowed" in as_modes["remarks"]
    assert is_refused or found == figures(as_modes)


def with_other_names(content):
    content = copy.deepcopy(content)
    for holder, key in places(content["transmitters"]):
        if key == "name" and not holder[key].startswith("Ant"):
            holder[key] = f"New {holder[key]}"
    return content


@settings(max_examples=240)
@given(devices(), st.sampled_from([-4, -1, 0.3, 1]), st.booleans(), st.data())
def test_a_smaller_margin_is_never_class_i(content, step, is_renamed, data):
    content["rules"] = content["rules"][:1]
    changed = moved(data, content, step)[0]
    changed["exposure"] |= data.draw(
        some_of(
            {
                "body": st.just("head-trunk"),
                "population": st.just("general"),
                "reflection": st.just("full"),
            },
            1,
        )
    )
    before, after = judged(*with_files(content)), judged(*with_files(changed))
    assume(before and after)
    was, now = (margins(side["assessments"][0]) for side in (before, after))
    if any(now[name] < was[name] - 0.005 for name in was.keys() & now.keys()):
        shown = judged(*with_files(with_other_names(changed))) if is_renamed else after
        hint = compare(before, shown)["assessments"][0]["hint"]
        assert hint.get("renew", hint["class"] not in ("class-i", "none"))


CONDITIONS = {
    "separation": DISTANCES,
    "body": st.sampled_from(["head-trunk", "limb"]),
    "population": st.sampled_from(["general", "occupational"]),
    "reflection": st.sampled_from(["none", "ground"]),
}


@settings(max_examples=72)
@given(
    devices(), st.lists(st.tuples(some_of(CONDITIONS, 2), some_of(OWN, 1)), min_size=1, max_size=2)
)
def test_a_position_gives_the_result_of_the_same_device_written_flat(content, changes):
    base, files = with_files(content)
    positions = [
        {"name": f"P{i}", **exposure, "transmitters": [{"name": "A", **own}]}
        for i, (exposure, own) in enumerate(changes)
    ]
    found = judged(base | {"positions": positions}, files)
    assume(found)
    for position, (exposure, own) in zip(positions, changes, strict=True):
        flat = copy.deepcopy(base)
        flat["exposure"] |= exposure
        flat["transmitters"][0] |= own
        # A position may keep a measurement from farther in, where a flat file would move it.
        assume(alone := judged(flat, files))
        here = at_position(found, position["name"])
        for ruling, expected in zip(here["assessments"], alone["assessments"], strict=True):
            assert margins(ruling) == margins(expected)
        for ruling, expected in zip(found["assessments"], alone["assessments"], strict=True):
            assert passes(ruling) <= passes(expected)


@settings(max_examples=36)
@given(devices(), st.sampled_from(["LTE 12", "LTE 4", "n41", "LTE 1"]), POWERS)
def test_a_gain_that_is_found_passes_and_no_higher_one_would_do(content, band, power):
    module = {"name": "Z", "band": band, "conducted_power": power, "antenna_gain": "auto"}
    content["transmitters"] = [*content["transmitters"][:1], module]
    found = judged(*with_files(content))
    assume(found and found["sources"][-1]["gain_bound_by"])
    source = found["sources"][-1]
    module["antenna_gain"] = f"{source['gain_dbi']} dBi"
    assert judged(*with_files(content))["assessments"] == found["assessments"]
    assert all(group["passed"] for ruling in found["assessments"] for group in ruling["groups"])
    if source["gain_bound_by"] == "exposure":
        module["antenna_gain"] = f"{source['gain_dbi'] + 0.01:.2f} dBi"
        assert not all(map(passes, judged(*with_files(content))["assessments"]))
