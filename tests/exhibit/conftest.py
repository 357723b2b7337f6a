import pytest
from helpers import DEVICES, run


@pytest.fixture(scope="session")
def examples(tmp_path_factory):
    """Every example, built in every format."""
    out = tmp_path_factory.mktemp("examples")
    done = run(
        "build", DEVICES, "--out", out, "--format", "pdf,html,docx", "--engine", "weasyprint"
    )
    assert done.returncode == 0, done.stderr
    return out
