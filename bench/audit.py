"""Time the audit of a 10-page exhibit against the cold build of one about as long."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

import pypdfium2
from run import build_afresh, heading, run, side_by_side

DEVICES = Path(__file__).parents[1] / "devices"
PAGES = 10


def audit(folder: Path) -> None:
    """Our own exhibits hold far more figures to the page than a lab's."""
    shutil.copytree(DEVICES, folder / "devices")
    device = "devices/world-sensor.yaml"
    build_afresh(folder, device)
    whole = pypdfium2.PdfDocument((folder / "out/world-sensor.pdf").read_bytes())
    if len(whole) < PAGES:
        sys.exit(f"{device} no longer makes {PAGES} pages")
    exhibit = pypdfium2.PdfDocument.new()
    exhibit.import_pages(whole, list(range(PAGES)))
    exhibit.save(folder / "ten.pdf")

    def audited() -> float:
        return run(folder, "rfexposure", "audit", "ten.pdf").seconds

    heading("a cold build")
    work = f"`audit` an exhibit of {PAGES} pages", 1.0
    side_by_side(lambda: build_afresh(folder, "devices/gateway.yaml").seconds, {work: audited})


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package has its bytecode.
    with tempfile.TemporaryDirectory() as scratch:
        audit(Path(scratch))
