"""Past a limit: exit 2, the file and the limit named, and nothing written, in 2 GB of memory."""

import io
import struct
import sys
import zipfile
import zlib
from itertools import pairwise

import PIL.Image
import pytest
from helpers import BLE, as_bytes, describe, read, run, save

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">%s</svg>'
MEMORY_CAP = "import resource; resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))"


def png_claiming(width, height):
    data = io.BytesIO()
    PIL.Image.new("L", (1, 1)).save(data, "PNG")
    png = data.getvalue()
    header = b"IHDR" + struct.pack(">II", width, height) + png[24:29]
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


def swollen_workbook(xml):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", xml)
    return data.getvalue()


def table(content):
    return {"d.yaml": describe(BLE | {"channels": "t.csv"}), "t.csv": content}


def figure(content):
    return {"d.yaml": describe(report={"figures": [{"file": "p.png"}]}), "p.png": content}


def chain(depth):
    names = ["d.yaml", *(f"_{n}.yaml" for n in range(depth))]
    return {a: {"extends": b} for a, b in pairwise(names)} | {names[-1]: describe()}


def modes(count):
    return describe(BLE | {"modes": [{"name": f"M{n}"} for n in range(count)]})


def doubling(first, step):
    return first + "".join(step.replace("N", str(n + 1)).replace("P", str(n)) for n in range(18))


CASES = {
    "file size": (lambda: {"d.yaml": as_bytes(describe()) + b"#" * 1_000_000}, "d.yaml", "1 MB"),
    "nesting": (lambda: {"d.yaml": "device: " + "[" * 400_000}, "d.yaml", "20 levels"),
    "extends depth": (lambda: chain(11), "_9.yaml", "10 deep"),
    "cycle": (
        lambda: {"d.yaml": {"extends": "_b.yaml"}, "_b.yaml": {"extends": "d.yaml"}},
        "_b.yaml",
        "cycle",
    ),
    "aliases": (
        lambda: {"d.yaml": doubling("a0: &a0 x\n", "aN: &aN [*aP, *aP, *aP]\n")},
        "d.yaml",
        "200,000",
    ),
    "modes": (lambda: {"d.yaml": modes(5001)}, "d.yaml", "5,000 modes"),
    "inherited text": (
        lambda: {"d.yaml": describe(BLE | {"antenna": "x" * 2000})},
        "d.yaml",
        "2,000",
    ),
    "rows": (lambda: table("Mode,Power (dBm)\n" + "M,1\n" * 4_000_000), "t.csv", "5,000 modes"),
    "columns": (lambda: table("x," * 9_000_000), "t.csv", "100 columns"),
    "table size": (lambda: table(b"0" * 20_000_001), "t.csv", "20 MB"),
    "unpacked size": (lambda: table(swollen_workbook(b" " * 60_000_000)), "t.csv", "50 MB"),
    "tags": (lambda: table(swollen_workbook(b"<a/>" * 9_000_000)), "t.csv", "1,000,000 XML tags"),
    "image size": (lambda: figure(b"\x89PNG" + b"0" * 20_000_000), "p.png", "20 MB"),
    "pixels": (lambda: figure(png_claiming(9000, 9000)), "p.png", "64,000,000 pixels"),
    "far more pixels": (lambda: figure(png_claiming(90_000, 90_000)), "p.png", "64,000,000 pixels"),
    "not an image": (lambda: figure("a password"), "p.png", "not a PNG, JPEG or SVG"),
    "cut short": (lambda: figure(png_claiming(1, 1)[:40]), "p.png", "damaged"),
    "outside file": (lambda: figure(SVG % '<image href="other.png"/>'), "p.png", "from outside"),
    "outside style": (
        lambda: figure(SVG % "<style>@import 'a.css'</style>"),
        "p.png",
        "from outside",
    ),
    "entities": (
        lambda: figure('<!DOCTYPE s [<!ENTITY a "&b;&b;">]>' + SVG % ""),
        "p.png",
        "entities",
    ),
    "reuse": (
        lambda: figure(
            SVG % doubling('<g id="g0"/>', '<g id="gN"><use href="#gP"/><use href="#gP"/></g>')
        ),
        "p.png",
        "100,000 elements",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_input_past_a_limit_is_refused(case, tmp_path):
    files, file, limit = CASES[case]
    for name, content in files().items():
        save(tmp_path / name, content)
    done = run("build", "d.yaml", cwd=tmp_path, fault=MEMORY_CAP if sys.platform == "linux" else "")
    assert done.returncode == 2
    assert file in done.stderr
    assert limit in done.stderr
    assert not (tmp_path / "build").exists()


def test_input_at_a_limit_is_taken():
    assert len(read(modes(5000)).sources) == 5000
    assert read(chain(10)["d.yaml"], chain(10)).sources
