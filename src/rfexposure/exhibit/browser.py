"""Print HTML through a headless Edge, Chrome or Chromium."""

import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from rfexposure.exhibit.errors import NoPdfEngineError, RenderError
from rfexposure.exhibit.fonts import require_glyphs

TIME_LIMIT_S = 120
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
    require_glyphs(html)
    with tempfile.TemporaryDirectory(prefix="rfexposure-", ignore_cleanup_errors=True) as folder:
        page, output = Path(folder, "page.html"), Path(folder, "page.pdf")
        # A link to a neighbouring file would point into this folder.
        page.write_text(re.sub(r'(<a) href="(?!#|https?:)[^"]*"', r"\1", html), encoding="utf-8")
        command = [str(program), *_FLAGS, f"--user-data-dir={Path(folder, 'profile')}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            command.append("--no-sandbox")  # Chromium refuses to start as root otherwise.
        _run([*command, f"--print-to-pdf={output}", page.as_uri()], program.stem)
        pdf = output.read_bytes() if output.exists() else b""
    if not pdf.rstrip().endswith(b"%%EOF"):
        raise NoPdfEngineError(f"{program.stem} printed no PDF; update it, or install Pango")
    release = re.search(rb"Skia/PDF m(\d+)", pdf)
    if not release or int(release[1]) < _OLDEST:
        raise NoPdfEngineError(
            f"{program.stem} is too old to print the page headers; update it to {_OLDEST} or later"
        )
    # Blanked in place, which keeps the file's offsets: nothing is dated for the user.
    return re.sub(rb"/(?:Creation|Mod)Date \(D:[^)]*\)", lambda date: b" " * len(date[0]), pdf)


def _run(command: list[str], name: str) -> None:
    quiet = subprocess.DEVNULL
    try:
        process = subprocess.Popen(
            command, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
        )
    except OSError as error:
        raise NoPdfEngineError(f"{name} could not be started ({error.strerror})") from None
    try:
        process.wait(TIME_LIMIT_S)
    except subprocess.TimeoutExpired:
        raise RenderError(f"{name} did not print within {TIME_LIMIT_S} s; try again") from None
    finally:
        if sys.platform != "win32":
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.wait()
