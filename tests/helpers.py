"""Short ways to describe a device and to read its results."""

import base64
import io
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import lxml.html
import openpyxl
import pypdfium2
import pytest
import yaml
from forked import CAN_FORK, run_forked

import rfexposure
from rfexposure.assessment.load import load_through

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests/data"
DEVICES = ROOT / "devices"
IDENTITY = {"name": "Test device", "model": "T1", "applicant": "Example Devices Ltd."}
IDENTIFIERS = {"fcc_id": "2AXYZ-T1", "ic": "99999-T1"}
BLE = {"band": "2402-2480 MHz", "conducted_power": "4 dBm", "antenna_gain": "2 dBi"}
CLEAN = """\
device:
  name: Lecteur de porte à badge
  model: 010
  applicant: Example Devices Ltd.
  fcc_id: 2AXYZ-DR1
  hvin: 1.10
  pmn: NO
exposure:
  separation: 20 cm
rules: [fcc]
transmitters:
  - name: NFC
    band: 13.553–13.567 MHz
    field_strength: 55.9 dBµV/m @ 3 m
    antenna_gain: 0 dBi
"""


def near(expected, rel=1e-4):
    """Relative only, so that it holds for tiny powers too. None must be None."""
    if isinstance(expected, list):
        return [near(each, rel) for each in expected]
    return None if expected is None else pytest.approx(expected, rel=rel, abs=0)


def radio(frequency, power, gain="0 dBi", **keys):
    return {"frequency": frequency, "conducted_power": power, "antenna_gain": gain, **keys}


def describe(*transmitters, at="20 cm", exposure=None, device=None, **keys):
    """A device file whose transmitters are named A, B, C unless they say otherwise."""
    return {
        "device": IDENTITY | IDENTIFIERS | (device or {}),
        "exposure": {"separation": at, **(exposure or {})},
        "transmitters": [{"name": chr(65 + i), **t} for i, t in enumerate(transmitters or [BLE])],
        **keys,
    }


def as_bytes(content):
    if isinstance(content, dict):
        content = yaml.dump(content, Dumper=yaml.CSafeDumper, allow_unicode=True, sort_keys=False)
    return content.encode() if isinstance(content, str) else content


def save(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(as_bytes(content))
    return path


def workbook(*sheets, merge=(), formats=(), change=lambda book: None):
    book = openpyxl.Workbook()
    for number, lines in enumerate(sheets):
        sheet = book.create_sheet() if number else book.active
        for line in lines:
            sheet.append(line)
    for cells in merge:
        book.active.merge_cells(cells)
    for cell, style in formats:
        book.active[cell].number_format = style
    change(book)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def read(content, files=None):
    """Load `d.yaml`, and the files beside it, from memory."""
    known = {"d.yaml": content, **(files or {})}

    def reader(file, most_bytes):
        if Path(file).as_posix() not in known:
            raise FileNotFoundError
        return as_bytes(known[Path(file).as_posix()])[:most_bytes]

    return load_through("d.yaml", reader)


def problems(content, files=None):
    with pytest.raises(rfexposure.InputError) as caught:
        read(content, files)
    return caught.value.problems


def problem(content, files=None):
    (only,) = problems(content, files)
    return only


def results_of(content, files=None):
    return rfexposure.assess(read(content, files)).to_dict()


def results(*transmitters, **keys):
    return results_of(describe(*transmitters, **keys))


def check_in(result, method, transmitter=None):
    checks = (check for ruling in result["assessments"] for check in ruling["checks"])
    return next(
        c for c in checks if c["method"] == method and transmitter in (None, c["transmitter"])
    )


def check(method, transmitter, rules=None, **keys):
    default = "fcc-v06" if "v06" in method else "fcc" if "fcc" in method else "ised-6"
    return check_in(results(transmitter, rules=[rules or default], **keys), method)


def relied_on(result):
    return [c["method"] for a in result["assessments"] for c in a["checks"] if c["relied_on"]]


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


def command(*arguments, prelude=None):
    """`prelude` is Python that runs first in the same process, to set a fault up."""
    start = f"{prelude}\nfrom rfexposure.cli import main; main()"
    return [
        sys.executable,
        *(("-c", start) if prelude else ("-m", "rfexposure")),
        *map(str, arguments),
    ]


def run(*arguments, cwd=None, fault="", prelude="", **options):
    """Both `fault` and `prelude` are Python that runs first, in the same process.

    With a prelude or any option, such as `env`, Python starts afresh and imports all by itself.
    """
    if CAN_FORK and not (prelude or options):
        done = run_forked(list(map(str, arguments)), fault, cwd)
    else:
        options = {"encoding": "utf-8", "timeout": 300, "capture_output": True, **options}
        done = subprocess.run(
            command(*arguments, prelude=fault + prelude), cwd=cwd, check=False, **options
        )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def pages(pdf):
    """The text of each page, with every kind of space made plain."""
    document = pypdfium2.PdfDocument(pdf if isinstance(pdf, bytes) else Path(pdf).read_bytes())
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def html_of(content, files=None, templates=None):
    from rfexposure.exhibit.page.html import exhibit_html

    return exhibit_html(rfexposure.assess(read(content, files)), templates and str(templates))


def text_of(html):
    """What a reader sees, with every kind of space made plain."""
    return " ".join(" ".join(lxml.html.fromstring(html).body.itertext()).split())


def embedded(html, kind):
    """The content of each image of a class."""
    sources = lxml.html.fromstring(html).xpath(f"//img[@class='{kind}']/@src")
    return [base64.b64decode(source.partition(",")[2]) for source in sources]


def plot_texts(svg):
    return [
        "".join(t.itertext())
        for t in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    ]


def edit(path, old, new):
    text = Path(path).read_text("utf-8")
    assert old in text
    Path(path).write_text(text.replace(old, new), "utf-8")


def snapshot(folder):
    return {file.name: file.read_bytes() for file in Path(folder).glob("*.*") if file.is_file()}
