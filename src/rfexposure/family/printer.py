"""A second process that loads WeasyPrint while a lone device is read and its page is made.

Loading takes as long as printing, and the second core would be idle. Whatever that process cannot
do is done again in this one, which then raises the error or turns to a browser.
"""

import os
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from rfexposure.exhibit import Engine
from rfexposure.family.workers import Worker

_started: list[Worker] = []


def is_worth_starting(paths: Sequence[str], out: Path, force: bool) -> bool:
    """A guess, since it is made before anything is read: one file, newer than its PDF."""
    if len(paths) != 1 or not os.path.isfile(paths[0]):
        return False
    with suppress(OSError):
        return (
            force
            or os.stat(paths[0]).st_mtime >= (out / f"{Path(paths[0]).stem}.pdf").stat().st_mtime
        )
    return True


@contextmanager
def started_early() -> Iterator[None]:
    try:
        folder = tempfile.TemporaryDirectory(prefix="rfexposure-", ignore_cleanup_errors=True)
    except OSError:
        yield
        return
    with folder:
        worker = Worker()
        try:
            with suppress(OSError):
                worker.connection.send(partial(_get_ready, folder.name))
                _started.append(worker)
            yield
        finally:
            _started.clear()
            worker.process.kill()
            worker.process.join()


def print_pdf(html: str, engine: Engine) -> tuple[bytes, str | None]:
    from rfexposure.exhibit.writers.pdf import to_pdf

    for worker in _started:
        with suppress(EOFError, OSError):
            worker.connection.send(partial(_attempt, html))
            while (pdf := worker.connection.recv()) is None:  # That is from getting ready.
                pass
            if pdf:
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
