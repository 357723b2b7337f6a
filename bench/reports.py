"""Time `read` of a made test report against pdfplumber. docs/speed.md gives the method."""

import sys
import tempfile
from pathlib import Path

from run import heading, run, side_by_side

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from made_documents import pdf

MOST_MEGABYTES = 300
PLUMBER = """\
import pdfplumber
with pdfplumber.open("report80.pdf") as report:
    for page in report.pages:
        page.extract_tables()
        page.close()
"""
METHOD = "The sample stood on the turntable, and the analyser held each trace until it had settled."


def page(number: int) -> list:
    """Of every 20 pages, two have output powers and two more speak of power in dBm."""
    title, heading = {
        10: ("Output power", "Conducted power (dBm)"),
        11: ("Output power", "Conducted power (dBm)"),
        12: ("Spectral density of the output power", "PSD (dBm/3 kHz)"),
        13: ("Spurious emissions, relative to the carrier power", "Spurious level (dBm)"),
    }.get(number % 20, ("Radiated emissions", "Level (dBuV/m)"))
    rows = [
        [f"802.11{'bgn'[n // 5]}", n % 5 * 2 + 1, 2412 + n % 5 * 10, f"{12 + n / 7:.2f}", "Pass"]
        for n in range(15)
    ]
    table = [["Mode", "Channel", "Frequency (MHz)", heading, "Result"], *rows]
    return [*[METHOD] * 18, f"{number} {title}", table]


def report(pages: int) -> bytes:
    cover = ["FCC Part 15.247", "Applicant: Example Devices Ltd.", "FCC ID: 2AXYZ-B1"]
    product = [[["Model", "B-1"], ["Antenna gain", "2 dBi"]]]
    return pdf(cover, product, *map(page, range(3, pages + 1)), header="Example Test Laboratory")


def reports(folder: Path) -> None:
    def read(pages: int):
        return run(folder, "rfexposure", "read", f"report{pages}.pdf")

    for pages in 80, 800:
        (folder / f"report{pages}.pdf").write_bytes(report(pages))
    heading("pdfplumber")
    side_by_side(
        lambda: run(folder, "python", "-c", PLUMBER).seconds,
        {("`read` an 80-page report", 0.3): lambda: read(80).seconds},
    )
    small, large = read(80), read(800)
    growth = large.seconds / small.seconds
    print("\n| Ten times the work | Time, × the smaller | Peak MB, smaller | Peak MB, larger |")
    print("|---|---|---|---|")
    figures = (
        f"{growth:.1f}{' (missed)' * (growth > 10)}",
        f"{small.megabytes:.0f}{' (missed)' * (small.megabytes >= MOST_MEGABYTES)}",
        f"{large.megabytes:.0f}",
    )
    print(f"| `read` of 800 pages against 80 | {' | '.join(figures)} |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        reports(Path(scratch))
