import pytest
from helpers import DEVICES, run


@pytest.fixture(scope="session")
def examples(tmp_path_factory):
    """Every example, built as PDF and HTML."""
    out = tmp_path_factory.mktemp("examples")
    done = run("build", DEVICES, "--out", out, "--engine", "weasyprint")
    assert done.returncode == 0, done.stderr
    return out
