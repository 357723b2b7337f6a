import os

import matplotlib
import pytest
from helpers import DEVICES, describe, embedded, html_of, run, save, snapshot

import rfexposure

DEVICE = describe(rules=["fcc"], report={"layout": "brief"})


def styled(folder, style):
    save(folder / "plots.mplstyle", style)
    (svg,) = embedded(html_of(DEVICE, templates=folder), "plot")
    return svg.decode()


def test_a_lab_gives_only_the_lines_that_differ(tmp_path):
    lines = "# Ours\r\nlines.color: 006400  # green\r\n"
    svg = styled(tmp_path, lines.encode("utf-8-sig"))
    assert "#006400" in svg
    assert "#0a4f9e" in svg
    assert "#006400" not in styled(tmp_path, "")


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("lines.colour: red", "did you mean 'lines.color'?"),
        ("font.size 9", "has no colon"),
        ("lines.linewidth: thick", "'thick' is no value for it"),
        ("lines.color: #ff0000", "type the colour without it"),
        ("grid.color: red", "it is set on line 1 too"),
        ("font.size: 40", "type a size from 5 to 16 points"),
        ("font.family: No Such Face", "knows no font 'No Such Face'"),
        ("text.usetex: True", "never read as TeX"),
        ("text.parse_math: True", "never read as mathtext"),
        ("axes.labelpad: 900", "a figure cannot be drawn with it"),
    ],
)
def test_a_bad_line_is_an_error_at_that_line(tmp_path, line, told):
    with pytest.raises(rfexposure.InputError) as caught:
        styled(tmp_path, f"grid.color: gray\n\n{line}\n")
    (problem,) = caught.value.problems
    assert (problem.file, problem.line) == (str(tmp_path / "plots.mplstyle"), 3)
    assert told in problem.message


def test_a_scripts_own_settings_neither_count_nor_change():
    plain = html_of(DEVICE)
    with matplotlib.rc_context({"axes.facecolor": "yellow", "font.size": 20}):
        before = dict(dict.items(matplotlib.rcParams))
        assert html_of(DEVICE) == plain
        assert dict(dict.items(matplotlib.rcParams)) == before


def test_another_process_gives_the_same_bytes_whatever_the_users_matplotlibrc(tmp_path):
    file, formats = DEVICES / "nfc-terminal.yaml", "html,svg,png"
    rfexposure.build(file, tmp_path / "plain", formats=formats)
    own = save(tmp_path / "matplotlibrc", b"axes.facecolor: red\ntext.usetex: True\nwhat\n\xff")
    env = os.environ | {"MATPLOTLIBRC": str(own), "MPLBACKEND": "none such"}
    done = run("build", file, "--format", formats, cwd=tmp_path, env=env)
    assert done.returncode == 0
    assert "matplotlib" not in done.stderr.lower()
    assert snapshot(tmp_path / "build") == snapshot(tmp_path / "plain")
