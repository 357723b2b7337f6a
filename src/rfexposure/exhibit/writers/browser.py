"""Print HTML through a headless Edge, Chrome or Chromium."""

import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from html import escape
from pathlib import Path

from rfexposure.exhibit.errors import NoPdfEngineError, RenderError
from rfexposure.exhibit.fonts import font_files, require_glyphs

TIME_LIMIT_S = 120
# How long a browser that has exited without an error may take to print from another process.
RELAUNCH_S = 30
# The first release that prints CSS page margins, where the identifiers and page numbers are.
_OLDEST = 131
_NAMES = ("msedge", "microsoft-edge", "google-chrome", "chrome", "chromium", "chromium-browser")
_ON_WINDOWS = ("Microsoft/Edge/Application/msedge.exe", "Google/Chrome/Application/chrome.exe")
_ON_MACOS = ("Microsoft Edge", "Google Chrome", "Chromium")
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-extensions",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--use-mock-keychain",
    # Under Windows' compatibility layer, Edge would start a copy of itself and exit at once.
    "--edge-skip-compat-layer-relaunch",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
)


def find() -> Path | None:
    if named := os.environ.get("RFEXPOSURE_BROWSER"):
        candidates = [shutil.which(named)]
    else:
        roots = filter(
            None, map(os.environ.get, ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA"))
        )
        candidates = [shutil.which(name) for name in _NAMES]
        candidates += [f"{root}/{program}" for root in roots for program in _ON_WINDOWS]
        candidates += [f"/Applications/{app}.app/Contents/MacOS/{app}" for app in _ON_MACOS]
    return next((Path(path) for path in candidates if path and os.path.isfile(path)), None)


def print_pdf(program: Path, html: str) -> bytes:
    from rfexposure.exhibit.writers import read_back

    require_glyphs(html)
    parsed, name = read_back.parse(html), program.stem
    style = read_back.print_style(parsed)
    # A link to a neighbouring file would point into the temporary folder.
    html = re.sub(r'(<a) href="(?!#|https?:)[^"]*"', r"\1", html) + _font_loader(style.faces)
    with tempfile.TemporaryDirectory(prefix="rfexposure-", ignore_cleanup_errors=True) as folder:
        pdf = _print(program, html, Path(folder))
    release = re.search(rb"Skia/PDF m(\d+)", pdf)
    if not release or int(release[1]) < _OLDEST:
        raise NoPdfEngineError(
            f"{name} is too old to print the page headers; update it to {_OLDEST} or later"
        )
    # Blanked in place, which keeps the file's offsets: nothing is dated for the user.
    pdf = re.sub(rb"/(?:Creation|Mod)Date \(D:[^)]*\)", lambda date: b" " * len(date[0]), pdf)
    if missing := read_back.missing_from(pdf, parsed, style):
        raise NoPdfEngineError(
            f"{name} printed a PDF without {missing}, so it was not kept; check the fonts that "
            "the stylesheet names, or install Pango"
        )
    return pdf


def _font_loader(faces: list[dict[str, str]]) -> str:
    """A browser prints before it has loaded a font that only the page margins use."""
    styles = (";".join(f"{key}:{value}" for key, value in face.items()) for face in faces)
    spans = "".join(f'<span style="{escape(style)}">a ¹</span>' for style in styles)
    return f'<div style="position:fixed;top:0;left:0;visibility:hidden">{spans}</div>'


def _environment(folder: Path) -> dict[str, str]:
    environment = {key: value for key, value in os.environ.items() if key != "__COMPAT_LAYER"}
    if sys.platform not in ("win32", "darwin"):
        # With no system font to fall back on, Chromium draws no text, not even in embedded fonts.
        theirs = escape(os.environ.get("FONTCONFIG_FILE") or "fonts.conf")
        ours, fonts = folder / "with-our-fonts.conf", folder / "fonts"
        fonts.mkdir()
        for font in font_files():
            shutil.copy(font, fonts)
        ours.write_text(
            f'<fontconfig><include ignore_missing="yes">{theirs}</include>'
            f"<dir>{escape(str(fonts))}</dir></fontconfig>",
            encoding="utf-8",
        )
        environment["FONTCONFIG_FILE"] = str(ours)
    return environment


def _print(program: Path, html: str, folder: Path) -> bytes:
    page, output, log = folder / "page.html", folder / "page.pdf", folder / "log.txt"
    page.write_text(html, encoding="utf-8")
    command = [str(program), *_FLAGS, f"--user-data-dir={folder / 'profile'}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")  # Chromium refuses to start as root otherwise.
    try:
        with log.open("wb") as stream:
            process = subprocess.Popen(
                [*command, f"--print-to-pdf={output}", page.as_uri()],
                stdin=subprocess.DEVNULL,
                stdout=stream,
                stderr=stream,
                env=_environment(folder),
                start_new_session=True,
            )
    except OSError as error:
        raise NoPdfEngineError(f"{program.stem} could not be started ({error.strerror})") from None
    try:
        status = process.wait(TIME_LIMIT_S)
        pdf = _finished(output, wait_s=0 if status else RELAUNCH_S)
    except subprocess.TimeoutExpired:
        message = f"{program.stem} did not print within {TIME_LIMIT_S} s{_said(log)}; try again"
        raise RenderError(message) from None
    finally:
        if sys.platform != "win32":
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()
    if pdf is None:
        raise NoPdfEngineError(
            f"{program.stem} printed no PDF and exited with {status}{_said(log)}; update it, or "
            "install Pango"
        )
    return pdf


def _finished(output: Path, wait_s: float) -> bytes | None:
    deadline = time.monotonic() + wait_s
    while True:
        with contextlib.suppress(OSError):  # Not there yet, or on Windows still being written.
            if (pdf := output.read_bytes()).rstrip().endswith(b"%%EOF"):
                return pdf
        if time.monotonic() >= deadline:
            return None
        time.sleep(0.1)


def _said(log: Path) -> str:
    """Its last words, without the complaints that it makes on every run with no desktop."""
    lines = log.read_bytes()[-20_000:].decode(errors="replace").splitlines()
    lines = [line for line in lines if line.strip() and "dbus" not in line]
    fatal = [line for line in lines if "FATAL" in line]
    said = " ".join(re.sub(r"^\[[^]]*\]\s*", "", line) for line in fatal[:1] or lines[-3:])
    said = "".join(character for character in said if character.isprintable())
    return f' (it said: "{said[:400]}")' if said else ""
