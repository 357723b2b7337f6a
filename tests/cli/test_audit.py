"""The audit command: a folder at once, its exit status, its JSON and its page."""

import json
import re
from pathlib import Path

import pytest
from audited import table
from helpers import ROOT, pages, save, text_of
from typer.testing import CliRunner

from rfexposure.cli.commands import app

HEAD = "Mode", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "Power density (mW/cm²)"
RIGHT = table(HEAD, ("A", "20.0", "5.0", 20, 0.06291))
WRONG = table(HEAD, ("<blink>[bold]\x1b[2J{{ 7*7 }}", "20.0", "5.0", 20, 0.6291))
NOTHING = "Keep 20 cm from the antenna."


def audit(*arguments):
    return CliRunner().invoke(app, ["audit", *map(str, arguments)])


@pytest.mark.parametrize(
    ("texts", "status"),
    [
        ([RIGHT], 0),
        ([WRONG], 1),
        ([NOTHING], 2),
        ([RIGHT, NOTHING], 2),
        ([WRONG, NOTHING], 1),
        ([], 2),
    ],
)
def test_the_exit_status(tmp_path, texts, status):
    for number, text in enumerate(texts):
        save(tmp_path / f"{number}.md", text)
    assert audit(tmp_path).exit_code == status


def test_what_differs_comes_first_and_nothing_is_called_correct(tmp_path):
    lines = audit(save(tmp_path / "a.md", WRONG)).stdout.splitlines()
    assert "a.md, line 4: <blink>[bold] [2J{{ 7*7 }}" in lines[0]
    assert lines[1] == "  It prints 0.6291 mW/cm², but we find 0.06291 mW/cm²."
    assert lines[3] == "  The likely slip: a power of ten (10 times too high)."
    assert lines[4].endswith("a.md: 1 figure differs, 0 agree, 0 were not checked.")
    assert "correct" not in audit(save(tmp_path / "b.md", RIGHT)).stdout


def test_one_bad_file_does_not_stop_the_rest(tmp_path):
    save(tmp_path / "a.pdf", b"%PDF-1.7 cut short")
    save(tmp_path / "sub/b.txt", RIGHT)
    save(tmp_path / "~$lock.docx", b"")
    done = audit(tmp_path)
    assert "[1/2] " in done.stderr
    assert "it is damaged" in done.stderr
    assert done.stdout.splitlines()[-1] == "2 files: 1 with no difference found, 1 not read."
    printed = json.loads(audit(tmp_path, "--json").stdout)
    assert (printed["format"], len(printed["errors"]), done.exit_code) == (1, 1, 2)
    (figure,) = printed["audits"][0]["figures"]
    expected = {"line": 4, "quantity": "density", "printed": 0.06291, "status": "agrees"}
    assert expected.items() <= figure.items()


def test_the_page_of_findings(tmp_path):
    save(tmp_path / "a.md", WRONG)
    assert audit(tmp_path, "--out", tmp_path).exit_code == 1
    html = (tmp_path / "a.audit.html").read_text("utf-8")
    assert "<blink>" not in html
    for text in text_of(html), pages(tmp_path / "a.audit.pdf")[0]:
        assert "The likely slip: a power of ten" in text
        assert "7*7" in text
    assert len(json.loads(audit(tmp_path, "--json").stdout)["audits"]) == 1


def test_no_page_replaces_another_or_an_exhibit(tmp_path, monkeypatch):
    monkeypatch.setattr("rfexposure.exhibit.writers.pdf.to_pdf", lambda *_: (b"", None))
    files = [save(tmp_path / name, RIGHT) for name in ("a.md", "a.txt", "a.audit.html")]
    audit(*files, "--out", tmp_path)
    assert files[2].read_text("utf-8") == RIGHT
    assert len(list(tmp_path.glob("*.audit.pdf"))) == 3


def test_a_page_that_cannot_be_written_is_an_error(tmp_path):
    done = audit(save(tmp_path / "a.md", RIGHT), "--out", tmp_path / "a.md")
    assert (done.exit_code, "cannot be written" in done.stderr) == (2, True)


def test_the_example_in_the_docs(tmp_path, monkeypatch):
    page = (ROOT / "docs/audit.md").read_text("utf-8")
    exhibit, session = re.findall(r"(?s)```(?:markdown|console)\n(.*?)```", page)
    monkeypatch.chdir(tmp_path)
    assert audit(save(Path("exhibit.md"), exhibit)).stdout == session.partition("\n")[2]
