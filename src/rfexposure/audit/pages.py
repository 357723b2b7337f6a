"""An audit as a page that a reviewer can send back to the lab."""

import contextlib
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from rfexposure.audit.results import Audit
from rfexposure.audit.run import PAGE_ENDING
from rfexposure.device.discover import Target
from rfexposure.exhibit import Engine
from rfexposure.exhibit.errors import NoPdfEngineError, RenderError
from rfexposure.exhibit.page.html import audit_html
from rfexposure.inputs.errors import file_error

_MOST_LISTED = 200


def page_html(audit: Audit, templates: str | None = None) -> str:
    name = "".join(c if c.isprintable() else " " for c in Path(audit.file).name)
    return audit_html({"audit": audit, "name": name, "most": _MOST_LISTED}, templates)


def page_stems(targets: Sequence[Target], out: Path) -> dict[Target, Path]:
    """No page takes the place of another, or of a file that is being audited."""
    taken = {os.path.splitext(os.path.abspath(each.file))[0].lower() for each in targets}
    stems = {}
    for target in targets:
        stem, number = out / f"{target.stem}{PAGE_ENDING}", 1
        while os.path.abspath(stem).lower() in taken:
            stem = out / f"{target.stem}-{(number := number + 1)}{PAGE_ENDING}"
        taken.add(os.path.abspath(stem).lower())
        stems[target] = stem
    return stems


def write_page(
    audit: Audit, stem: Path, templates: str | None = None, engine: Engine = "auto"
) -> Iterator[Path]:
    """Gives each file once it is whole. InputError says why the next could not be written."""
    from rfexposure.exhibit.writers.pdf import to_pdf

    try:
        html = page_html(audit, templates)
        yield _write(Path(f"{stem}.html"), html.encode(errors="replace"))
        yield _write(Path(f"{stem}.pdf"), to_pdf(html, engine)[0])
    except (NoPdfEngineError, RenderError) as error:
        raise file_error(audit.file, str(error)) from None


def _write(path: Path, data: bytes) -> Path:
    part = path.with_name(f".{path.name}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        part.write_bytes(data)
        os.replace(part, path)
    except OSError as error:
        with contextlib.suppress(OSError):
            part.unlink()
        advice = "close it in any viewer, and check that you may write there"
        raise file_error(str(path), f"it cannot be written ({error.strerror}); {advice}") from None
    return path
