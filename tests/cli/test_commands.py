import json
import os
import re
import sys

import pytest
from helpers import (
    BLE,
    DEVICES,
    codes,
    command,
    describe,
    html_of,
    radio,
    results_of,
    run,
    save,
    snapshot,
)

import rfexposure
from rfexposure.cli.commands import Kind
from rfexposure.cli.console import arguments
from rfexposure.device.starter import starter


def test_the_starter_builds_as_it_is_and_is_never_overwritten(tmp_path):
    assert run("new", "x.yaml", cwd=tmp_path).returncode == 0
    done = run("build", "x.yaml", cwd=tmp_path)
    assert (done.returncode, done.stdout.startswith("x.yaml: exempt -> ")) == (0, True)
    assert sorted(file.name for file in tmp_path.glob("build/x.*")) == ["x.html", "x.json", "x.pdf"]
    save(tmp_path / "x.yaml", "mine")
    assert run("new", "x.yaml", cwd=tmp_path).returncode == 2
    assert (tmp_path / "x.yaml").read_text() == "mine"


def test_a_build_leaves_no_temporary_files(tmp_path):
    (tmp_path / "temporary").mkdir()
    environment = os.environ | {"TMPDIR": str(tmp_path / "temporary")}
    assert (
        run("build", DEVICES / "nfc-terminal.yaml", cwd=tmp_path, env=environment).returncode == 0
    )
    assert list((tmp_path / "temporary").iterdir()) == []


def test_every_commented_key_of_the_starter_works(tmp_path):
    run("new", tmp_path / "x.yaml")
    text = re.sub(
        r"(?m)^( *)# (?= *\w+:(?: |$))(?!simul)", r"\1", (tmp_path / "x.yaml").read_text()
    )
    device = rfexposure.load(save(tmp_path / "x.yaml", text))
    assert (device.identity.ic, device.report.number, device.sources[0].radio.duty_cycle) == (
        "99999-BS1",
        "RF-0001",
        0.25,
    )


@pytest.mark.parametrize("kind", [kind for kind in Kind if kind != "charger"])
def test_the_starter_of_each_kind_passes_and_has_a_page(kind):
    result = results_of(starter(kind))
    assert result["verdict"] in ("exempt", "compliant")
    usual = {"identifier-missing", "unconfirmed-value", "occupational-tier", "margin-thin"}
    assert set(codes(result)) <= {"example-values", *usual}
    assert "DRAFT" in html_of(starter(kind))


def test_a_kind_is_chosen_by_name(tmp_path):
    assert run("new", "x.yaml", "--kind", "Dish", cwd=tmp_path).returncode == 0
    assert "diameter: 1.2 m" in (tmp_path / "x.yaml").read_text("utf-8")
    for options in ("--kind", "toaster"), ("--kind", "wifi", "--from", "t.csv"):
        assert run("new", "y.yaml", *options, cwd=tmp_path).returncode == 2
    assert not (tmp_path / "y.yaml").exists()


def test_exit_codes_and_json(tmp_path):
    save(tmp_path / "good.yaml", describe())
    save(tmp_path / "loud.yaml", describe(radio("2450 MHz", "1 W"), at="5 mm"))
    save(tmp_path / "wrong.yaml", describe(BLE | {"band": "2402"}))
    names = ["good.yaml", "loud.yaml", "wrong.yaml"]
    for status in range(3):
        done = run("check", *names[: status + 1], "--json", cwd=tmp_path)
        assert (
            done.returncode == run("check", *names[: status + 1], cwd=tmp_path).returncode == status
        )
    document = json.loads(done.stdout)
    assert [device["verdict"] for device in document["devices"]] == [
        "exempt",
        "evaluation-required",
    ]
    (error,) = document["errors"]
    assert (document["format"], error["file"], error["line"], error["key"]) == (
        1,
        "wrong.yaml",
        11,
        "transmitters[0].band",
    )
    assert done.stderr == f"wrong.yaml:11: transmitters[0].band: {error['message']}\n"
    checks = document["devices"][0]["assessments"][0]["checks"]
    assert len(checks) == 6
    assert all(check["reason"] for check in checks if not check["applicable"])


@pytest.mark.parametrize(
    "arguments",
    [
        ("check", "absent.yaml"),
        ("check", "."),
        ("build", "absent.yaml"),
        ("build", ".", "--format", "odt"),
        ("build", ".", "--templates", "absent"),
        ("diff", "one"),
    ],
)
def test_bad_arguments(tmp_path, arguments):
    done = run(*arguments, cwd=tmp_path)
    assert (done.returncode, bool(done.stderr), list(tmp_path.iterdir())) == (2, True, [])


def test_check_shows_columns_terms_and_each_note_once():
    shown = run("check", DEVICES).stdout
    assert re.search(r"Conducted power \(dBm\) +measured_power", shown)
    assert re.search(r"LTE, Band 12 +fcc-mpe +0\.1907", shown)
    assert shown.count("Issue 5 is superseded") == shown.count("[unconfirmed-value]") == 1


def test_one_short_note_names_the_unconfirmed_clauses_and_the_json_keeps_each():
    file = DEVICES / "wearable.yaml"
    (note,) = (line for line in run("check", file).stdout.splitlines() if "unconfirmed" in line)
    assert re.search(r"RSS-102 Issue 6 \(.*Table 11.*7\.1\.8.*'rfexposure rules'", note)
    assert len(note) < 200
    assert codes(rfexposure.assess(rfexposure.load(file)).to_dict()).count("unconfirmed-value") > 1


@pytest.mark.parametrize("name", ["", "new", "check", "build", "status", "diff"])
def test_help_shows_no_python_type(name):
    shown = run(*name.split(), "--help").stdout
    assert "Options:" in shown
    assert ("Arguments:" in shown) == bool(name)
    assert not re.search(r"[<{]|\bbool\b|\bstr\b", shown)


def test_on_windows_a_star_is_a_pattern_and_a_bracket_is_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "rev[2].yaml", "rev2.yaml", "rev[2]b.yaml":
        save(tmp_path / name, "")
    assert arguments(["check", "rev[2].yaml"], is_windows=True) == ["check", "rev[2].yaml"]
    assert arguments(["rev[2]*.yaml"], is_windows=True) == ["rev[2].yaml", "rev[2]b.yaml"]
    assert arguments(["rev?.yaml", "x*"], is_windows=True) == ["rev2.yaml", "x*"]
    assert arguments(["rev?.yaml"], is_windows=False) == ["rev?.yaml"]


def test_a_mobile_devices_headroom_says_when_a_distance_is_a_portable_one(tmp_path):
    shown = run("check", save(tmp_path / "d.yaml", describe())).stdout
    assert re.search(r"20 cm; \d+ mm as a portable device", shown)


def test_a_pdf_is_the_same_from_a_second_process_while_the_first_draws(tmp_path):
    tell = "import atexit, sys; atexit.register(lambda: print(*sys.modules))"
    file, loaded = DEVICES / "bluetooth-beacon.yaml", {}
    for jobs in "12":
        done = run("build", file, "--out", tmp_path / jobs, "--jobs", jobs, prelude=tell)
        loaded[jobs] = {"weasyprint", "matplotlib", "numpy"} & set(done.stdout.split())
    assert loaded == {"1": {"weasyprint", "matplotlib", "numpy"}, "2": {"matplotlib", "numpy"}}
    assert snapshot(tmp_path / "1") == snapshot(tmp_path / "2")


def test_check_loads_neither_weasyprint_nor_matplotlib():
    tell = "import atexit, sys; atexit.register(lambda: print(*sys.modules))"
    modules = run("check", DEVICES / "gateway.yaml", prelude=tell).stdout.splitlines()[-1].split()
    assert "yaml" in modules
    assert not {"weasyprint", "matplotlib", "numpy", "openpyxl", "docx"} & set(modules)


@pytest.mark.parametrize("encoding", ["ascii", "cp437", "cp1252", "utf-8"])
def test_awkward_paths_and_consoles(tmp_path, encoding):
    name = "[bold]µ✓ 無線[/] :smile:"
    save(tmp_path / "Prüf stand/ünit 1.yaml", describe(BLE | {"name": name}, prefer=["fcc-mpe"]))
    settings = {
        "cwd": tmp_path,
        "env": os.environ | {"PYTHONIOENCODING": encoding},
        "encoding": encoding,
    }
    done = run("check", "Prüf stand\\ünit 1.yaml", **settings)
    assert (done.returncode, "[bold]" in done.stdout, "[/] :smile:" in done.stdout) == (
        0,
        True,
        True,
    )
    document = json.loads(run("check", "Prüf stand", "--json", **settings).stdout)
    assert document["devices"][0]["sources"][0]["transmitter"] == name
    assert (
        run(
            "build", "Prüf stand", "--format", "html", "--out", "Aus gabe\\é", **settings
        ).returncode
        == 0
    )
    assert (tmp_path / "Aus gabe/é/ünit 1.html").exists()
    assert run("rules", **settings).returncode == run("build", "--help", **settings).returncode == 0


def test_rules_schema_and_version():
    assert "ised-6-sar-table" in run("rules").stdout
    assert "transmitters" in json.loads(run("schema").stdout)["properties"]
    assert run("--version").stdout == f"rfexposure {rfexposure.__version__}\n"


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar(tmp_path):
    import pty
    import subprocess

    ours, theirs = pty.openpty()
    arguments = command(
        "build", DEVICES / "sensor-family", "--format", "html", "--out", tmp_path, "--jobs", 1
    )
    terminal = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(
        arguments, stdout=subprocess.PIPE, stderr=theirs, env=terminal
    ) as process:
        shown = b""
        os.close(theirs)
        try:
            while chunk := os.read(ours, 4096):
                shown += chunk
        except OSError:  # How Linux says that the other side has closed.
            pass
        assert process.stdout.read().count(b" -> ") == 5
    assert b"Building" in shown
    assert b"4/4" in shown
