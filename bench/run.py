"""Time whole processes against one baseline, in one run. docs/speed.md gives the method."""

import itertools
import json
import os
import platform
import re
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

BIN = Path(sys.executable).parent
ROUNDS = int(os.environ.get("ROUNDS", "7"))
Timed = Callable[[], float]

DEVICE = """\
device:
  name: Bench sensor
  model: B-{number}
  applicant: Example Devices Ltd.
  fcc_id: 2AXYZ-B{number}
  ic: 99999-B{number}
exposure:
  separation: {separation} cm
transmitters:
  - name: Bluetooth LE
    band: 2402-2480 MHz
    conducted_power: {power:.2f} dBm
    tune_up: 1 dB
    antenna_gain: 2 dBi
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    """The peak resident size of the largest process."""


def run(folder: Path, *command: str, exit_code: int = 0) -> Run:
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(
        [BIN / command[0], *command[1:]], cwd=folder, stdout=quiet, stderr=quiet
    )
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) != exit_code:
        sys.exit(f"{' '.join(command)} failed")
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return Run(time.perf_counter() - start, usage.ru_maxrss * bytes_per_unit / 1e6)


def build_afresh(folder: Path, path: str) -> Run:
    shutil.rmtree(folder / "out", ignore_errors=True)
    return run(folder, "rfexposure", "build", path, "--out", "out", "--jobs", "2")


def check(folder: Path, path: str) -> Run:
    return run(folder, "rfexposure", "check", path, exit_code=path.startswith("radios"))


def write_inputs(folder: Path) -> None:
    def device(number: int) -> str:
        return DEVICE.format(number=number, separation=20 + number % 15, power=4 + number / 30)

    (folder / "one.yaml").write_text(device(0))
    for count in 10, 20, 30, 100:
        (folder / f"family{count}").mkdir()
        for number in range(count):
            (folder / f"family{count}/b{number}.yaml").write_text(device(number))
    for count in 20, 200:
        radios = (
            f"  - {{name: R{n}, frequency: {2402 + n % 79} MHz, eirp: {27 + n % 3} dBm}}\n"
            for n in range(1, count)
        )
        (folder / f"radios{count}.yaml").write_text(device(0) + "".join(radios))
    for count in 200, 500, 2000, 5000:
        modes = (
            "      - "
            f"{{name: M{n}, frequency: {2402 + n % 79} MHz, conducted_power: {n % 17} dBm}}\n"
            for n in range(count)
        )
        (folder / f"modes{count}.yaml").write_text(f"{device(0)}    modes:\n{''.join(modes)}")
    for count in 500, 5000:
        rows = (f"M{n},{2402 + n % 79},{n % 17},20\n" for n in range(count))
        head = "Mode,Frequency (MHz),Conducted power (dBm),Distance (cm)\n"
        (folder / f"rows{count}.csv").write_text(head + "".join(rows))
        (folder / f"rows{count}.yaml").write_text(f"{device(0)}    channels: rows{count}.csv\n")


def ratios(folder: Path) -> None:
    build_afresh(folder, "one.yaml")
    shutil.copy(folder / "out/one.html", folder)
    again = "rfexposure", "build", "family30", "--out", "out"
    works = {
        ("Build one device from nothing", 1.8): lambda: build_afresh(folder, "one.yaml").seconds,
        ("Build 30 devices on 2 cores, per device", 0.4): (
            lambda: build_afresh(folder, "family30").seconds / 30
        ),
        ("Build those 30 again, unchanged, in all", 0.4): lambda: run(folder, *again).seconds,
        ("`check` one device", 0.3): lambda: check(folder, "one.yaml").seconds,
    }

    for work, path, most in (
        ("`check` 200 radios that fail together", "radios200.yaml", 2.5),
        ("`check` 5,000 modes", "modes5000.yaml", 2.3),
    ):
        works[work, most] = lambda path=path: check(folder, path).seconds
    heading("baseline")
    side_by_side(lambda: run(folder, "weasyprint", "one.html", "baseline.pdf").seconds, works)


def heading(other: str) -> None:
    print(f"\n| Work | Seconds | × {other} | Range of {ROUNDS} rounds | At most |\n{'|---' * 5}|")


def side_by_side(other: Timed, works: dict[tuple[str, float], Timed]) -> None:
    """A shared machine drifts, so each run is held against the other's just before and after it."""
    before, found = other(), {work: [] for work in works}
    for _ in range(ROUNDS):
        for work, measure in works.items():
            seconds, after = measure(), other()
            found[work].append((seconds, 2 * seconds / (before + after)))
            before = after
    for (work, most), runs in found.items():
        seconds, each = zip(*runs, strict=True)
        ratio = statistics.median(each)
        spread, verdict = f"{min(each):.2f}–{max(each):.2f}", "" if ratio <= most else " (missed)"
        figures = f"{statistics.median(seconds):.2f} | {ratio:.2f}{verdict} | {spread}"
        print(f"| {work} | {figures} | {most} |", flush=True)


def against_office(folder: Path) -> None:
    if not (office := shutil.which("soffice")):
        print("\nLibreOffice is not installed, so it is not compared.")
        return
    run(folder, "rfexposure", "build", "family20", "--out", "word", "--format", "docx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"

    def convert(count: int) -> float:
        files = (f"word/b{number}.docx" for number in range(count))
        return run(folder, office, profile, "--headless", "--convert-to", "pdf", *files).seconds

    def build(path: str) -> float:
        return build_afresh(folder, path).seconds

    convert(1)  # The first start makes the profile.
    heading("LibreOffice")
    for work, count, path in (
        (("One device", 1.3), 1, "one.yaml"),
        (("20 devices", 1.0), 20, "family20"),
    ):
        side_by_side(partial(convert, count), {work: partial(build, path)})


def form(folder: Path) -> None:
    """From sending an edit to having the verdict and then the curves, as the page's script does."""
    shutil.copytree(Path(__file__).parents[1] / "devices", folder / "devices")
    command = BIN / "rfexposure", "serve", "devices", "--no-browser"
    server = subprocess.Popen(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    )
    try:
        address, _, token = server.stdout.readline().strip().partition("?")
        opener, gains = build_opener(ProxyHandler({})), itertools.count()
        page = opener.open(f"{address}device?name=gateway.yaml&{token}").read().decode()
        draft = json.loads(re.search('id="first">(.*?)</script>', page)[1])["draft"]

        def post(view: str, **body: object) -> dict:
            return json.load(opener.open(f"{address}{view}?{token}", json.dumps(body).encode()))

        def edit(with_curves: bool) -> float:
            change = {"id": "f-transmitters-o1-antenna_gain", "value": f"{next(gains) / 10} dBi"}
            start = time.perf_counter()
            answer = post("edit", draft=draft, edits=[change])
            if "data-curves" not in answer["parts"]["result"]:
                sys.exit("the form gave no verdict")
            if with_curves and "<img" not in post("curves", draft=answer["draft"])["places"][0]:
                sys.exit("the form gave no curve")
            return time.perf_counter() - start

        heading("a cold build")
        side_by_side(
            lambda: build_afresh(folder, "devices/gateway.yaml").seconds,
            {
                ("The verdict after an edit of `devices/gateway.yaml`", 0.1): partial(edit, False),
                ("The verdict and then the curves", 0.25): partial(edit, True),
            },
        )
    finally:
        server.send_signal(signal.SIGINT)
        server.wait()


def scaling(folder: Path) -> None:
    print("\n| Ten times the work | Time, × the smaller | Peak MB, smaller | Peak MB, larger |")
    print("|---|---|---|---|")

    def load(folder: Path, path: str) -> Run:
        return run(folder, "python", "-c", f"import rfexposure; rfexposure.load({path!r})")

    pairs = {
        "100 devices against 10": (build_afresh, "family10", "family100"),
        "2,000 modes against 200": (build_afresh, "modes200.yaml", "modes2000.yaml"),
        "5,000 modes against 500": (build_afresh, "modes500.yaml", "modes5000.yaml"),
        "`check` of 200 failing radios against 20": (check, "radios20.yaml", "radios200.yaml"),
        "Loading a table of 5,000 rows against 500": (load, "rows500.yaml", "rows5000.yaml"),
    }
    for work, (measure, *paths) in pairs.items():
        small, large = (measure(folder, path) for path in paths)
        growth = large.seconds / small.seconds
        print(f"| {work} | {growth:.1f} | {small.megabytes:.0f} | {large.megabytes:.0f} |")


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package has its bytecode.
    print(f"{platform.system()} {platform.machine()}, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as scratch:
        write_inputs(Path(scratch))
        against_office(Path(scratch))
        ratios(Path(scratch))
        form(Path(scratch))
        scaling(Path(scratch))
