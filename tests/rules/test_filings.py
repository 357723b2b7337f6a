import pytest
import yaml
from helpers import DATA, IDENTITY, check_in, near, results_of

CASES = yaml.safe_load((DATA / "filings.yaml").read_bytes())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_filing(case):
    result = results_of({"device": IDENTITY, **case["inputs"]})
    for expected in case["expect"]:
        if "method" in expected:
            found = check_in(result, expected["method"], expected["transmitter"])
        else:
            found = next(
                s for s in result["sources"] if s["transmitter"] == expected["transmitter"]
            )
        for key in expected.keys() - {"rules"}:
            is_number = isinstance(expected[key], int | float) and key != "passed"
            assert found[key] == (near(expected[key]) if is_number else expected[key]), key
