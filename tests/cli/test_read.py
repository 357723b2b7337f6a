"""`read`, and `new --from` with reports, as a user types them."""

import json

import pytest
from helpers import edit, save, workbook
from made_documents import PICTURE, pdf, word
from typer.testing import CliRunner

from rfexposure.cli import show_read
from rfexposure.cli.commands import app

HEAD = ["Mode", "Frequency (MHz)", "Conducted power (dBm)", "Limit (dBm)"]
FIRST, SECOND = ["802.11b", "2412", "17.50", "30"], ["802.11g", "2462", "19.25", "30"]
DENSITY = [["Mode", "Frequency (MHz)", "PSD (dBm/3 kHz)"], ["802.11b", "2412", "-8.20"]]
COVER = ["Product: Sensor", "Model: S-1", "Applicant: Example Ltd.", "FCC ID: 2AXYZ-S1"]
GAIN = "Antenna gain: 2 dBi"


@pytest.fixture
def typed(tmp_path, monkeypatch):
    pages = [*COVER, GAIN], ["Output power", [HEAD, FIRST]], [[SECOND]], [PICTURE]
    save(tmp_path / "wifi.pdf", pdf(*pages, ["Density of the output power", DENSITY]))
    save(tmp_path / "ble.docx", word([GAIN, "Output power", [HEAD, ["BLE", "2402", "4.0", "30"]]]))
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(app, line.split(), catch_exceptions=False)


def test_the_json_has_facts_tables_unread_pages_and_errors(typed, tmp_path):
    save(tmp_path / "t.xlsx", workbook([HEAD, SECOND]))
    done = typed("read wifi.pdf t.xlsx missing.pdf --json")
    found = json.loads(done.stdout)
    assert (done.exit_code, [error["file"] for error in found["errors"]]) == (2, ["missing.pdf"])
    report, book = found["documents"]
    assert {"key": "fcc_id", "value": "2AXYZ-S1", "page": 1} in report["facts"]
    (table,) = report["tables"]
    assert (table["number"], table["page"], table["cells"]) == (1, 2, [HEAD, FIRST, SECOND])
    assert [(r["frequency_mhz"], r["conducted_dbm"], r["eirp_dbm"]) for r in table["rows"]] == [
        (2412, 17.5, None),
        (2462, 19.25, None),
    ]
    assert [each["page"] for each in report["unread"]] == [4, 5]
    assert [(t["number"], t["page"], t["sheet"]) for t in book["tables"]] == [(2, None, "Sheet")]


def test_the_terminal_shows_the_same_and_nothing_is_written(typed, tmp_path):
    done = typed("read wifi.pdf")
    shown = " ".join(done.stdout.split())
    assert (done.exit_code, len([*tmp_path.iterdir()])) == (0, 2)
    for words in ("antenna_gain 2 dBi page 1", "Table 1, pages 2-3", "2462 19.25", "page 4: this"):
        assert words in shown


def test_long_work_shows_progress_apart_from_the_results(typed, monkeypatch):
    monkeypatch.setattr(show_read, "_LOGGED_SECONDS", 0)
    done = typed("read wifi.pdf --json")
    assert "5 of 5 pages" in done.stderr
    assert json.loads(done.stdout)["errors"] == []


@pytest.mark.parametrize("documents", ["wifi.pdf ble.docx", "wifi.pdf --from ble.docx"])
def test_two_reports_to_a_verdict_that_no_longer_needs_them(typed, tmp_path, documents):
    done = typed(f"new in/d.yaml --from {documents}")
    assert (done.exit_code, "page 4: this page is only a picture" in done.stdout) == (0, True)
    assert "separation, tune_up" in done.stderr
    assert typed("check in/d.yaml").exit_code == 2
    path = tmp_path / "in/d.yaml"
    edit(path, "separation: ", "separation: 20 cm")
    path.write_text(path.read_text("utf-8").replace("___", "1"), "utf-8")
    (tmp_path / "wifi.pdf").unlink()
    (device,) = json.loads(typed("check in/d.yaml --json").stdout)["devices"]
    assert (device["verdict"], len(device["sources"])) == ("compliant", 3)


@pytest.mark.parametrize(
    "line", ["--from wifi.pdf missing.pdf", "--from wifi.pdf --table 2", "--table 1", "wifi.pdf"]
)
def test_nothing_is_written_after_a_mistake(typed, tmp_path, line):
    assert (typed(f"new d.yaml {line}").exit_code, len([*tmp_path.iterdir()])) == (2, 2)
