"""A process that loads WeasyPrint on the idle core, while this one starts and reads the devices.

It prints for a lone device, or becomes the first worker of a family. What it cannot print is tried
again in this process, which then raises the error or turns to a browser.
"""

import os
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from rfexposure.exhibit import Engine
from rfexposure.family.workers import STARTED_EARLY, Worker


def is_worth_starting(paths: Sequence[str], out: Path, force: bool) -> bool:
    """A guess, since nothing has been read yet: a path is newer than the PDF that it gives."""
    is_lone = len(paths) == 1 and os.path.isfile(paths[0])
    pdf = out / f"{Path(paths[0]).stem if is_lone else 'index'}.pdf"
    return (
        force
        or not os.path.exists(pdf)
        or any(
            os.path.exists(path) and os.path.getmtime(path) > os.path.getmtime(pdf)
            for path in paths
        )
    )


@contextmanager
def started_early() -> Iterator[None]:
    try:
        folder = tempfile.TemporaryDirectory(prefix="rfexposure-", ignore_cleanup_errors=True)
    except OSError:
        yield
        return
    with folder:
        worker = Worker(partial(_get_ready, folder.name))
        STARTED_EARLY.append(worker)
        try:
            yield
        finally:
            STARTED_EARLY.clear()
            worker.process.kill()
            worker.process.join()


def print_pdf(html: str, engine: Engine) -> tuple[bytes, str | None]:
    from rfexposure.exhibit.writers.pdf import to_pdf

    for worker in STARTED_EARLY:
        with suppress(EOFError, OSError):
            worker.connection.send(partial(_attempt, html))
            if pdf := worker.connection.recv():
                return pdf, None
    return to_pdf(html, engine)


def _get_ready(folder: str) -> None:
    from rfexposure.exhibit.fonts import font_css

    tempfile.tempdir = folder  # It is killed, and so cannot remove its font files itself.
    _attempt(f"<style>{font_css('')}</style><p style=\"font-family:'Exhibit Serif'\">a<b>b</b><i>c")


def _attempt(html: str) -> bytes:
    from rfexposure.exhibit.writers.pdf import to_pdf

    try:
        return to_pdf(html, "weasyprint")[0]
    except Exception:
        return b""
