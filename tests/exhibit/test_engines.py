"""A PDF without Pango."""

import os
import sys

import pypdfium2
import pytest
from helpers import describe, html_of, pages, radio, run, save

from rfexposure.exhibit import browser, pdf
from rfexposure.exhibit.errors import RenderError

# WeasyPrint's own import then fails just as it does without the library.
NO_PANGO = """
import cffi
def dlopen(self, name, *flags): raise OSError(f"cannot load library {name}")
cffi.FFI.dlopen = dlopen
"""
NO_BROWSER = os.environ | {"RFEXPOSURE_BROWSER": "no-such-browser"}
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")


def test_a_browser_stands_in_and_says_so_once(tmp_path, chromium):
    save(tmp_path / "in/good.yaml", describe(report={"layout": "letter"}))
    save(tmp_path / "in/bad.yaml", describe(radio("2450 MHz", "1 W"), at="5 mm"))
    done = run("build", "in", "--jobs", 1, cwd=tmp_path, prelude=NO_PANGO)
    assert done.returncode == 1
    assert done.stderr.count("printed the PDF") == 1
    assert "pango" in done.stderr
    assert all("->" in line for line in done.stdout.splitlines())
    texts = pages(tmp_path / "build/bad.pdf")
    for number, text in enumerate(texts, 1):
        marks = (
            "FCC ID: 2AXYZ-T1",
            "IC: 99999-T1",
            "NOT FOR FILING",
            f"Page {number} of {len(texts)}",
        )
        assert all(mark in text for mark in marks)


def test_a_browser_chosen_outright_gives_no_note_and_no_date(chromium):
    printed, note = pdf.to_pdf(html_of(describe(report={"layout": "letter"})), "browser")
    metadata = pypdfium2.PdfDocument(printed).get_metadata_dict()
    assert (metadata["Producer"][:8], metadata["CreationDate"], note) == ("Skia/PDF", "", None)


@pytest.mark.parametrize("options", [(), ("--engine", "weasyprint")])
def test_with_no_engine_check_and_html_still_work(tmp_path, options):
    save(tmp_path / "d.yaml", describe())
    settings = {"cwd": tmp_path, "prelude": NO_PANGO, "env": NO_BROWSER}
    done = run("build", "d.yaml", *options, **settings)
    assert (done.returncode, "pango" in done.stderr) == (2, True)
    assert sorted(file.name for file in tmp_path.glob("build/d.*")) == ["d.html", "d.json"]
    assert run("check", "d.yaml", **settings).returncode == 0
    assert run("build", "d.yaml", "--format", "html,docx", **settings).returncode == 0


@pytest.mark.parametrize(
    ("system", "words"),
    [("win32", "pacman -S"), ("darwin", "brew install"), ("linux", "apt install")],
)
def test_the_advice_fits_the_system(monkeypatch, system, words):
    monkeypatch.setattr(sys, "platform", system)
    assert words in pdf.pango_advice()


@posix_only
@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("sleep 60", "did not print within"),
        ("exit 1", "printed no PDF"),
        (
            "for a; do case $a in --print-to-pdf=*) "
            'echo "Skia/PDF m120 %%EOF" > "${a#*=}";; esac; done',
            "too old",
        ),
    ],
)
def test_a_browser_that_hangs_fails_or_would_drop_the_headers(tmp_path, monkeypatch, script, cause):
    program = save(tmp_path / "browser", f"#!/bin/sh\n{script}\n")
    program.chmod(0o755)
    monkeypatch.setattr(browser, "TIME_LIMIT_S", 2)
    with pytest.raises(RenderError, match=cause):
        browser.print_pdf(program, "<p>A page</p>")
