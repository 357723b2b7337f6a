"""Tables of public filings, as they stand."""

import pytest
import yaml
from helpers import DATA, describe, near, problems, results_of

CASES = yaml.safe_load((DATA / "lab-tables.yaml").read_bytes())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_a_filed_table(case):
    transmitter = {"channels": "t.txt", **case.get("typed", {})}
    device, files = (
        describe(transmitter, at=case["at"], rules=case["rules"]),
        {"t.txt": case["table"]},
    )
    if "refused" in case:
        assert case["refused"] in problems(device, files)[0].message
        return
    result = results_of(device, files)
    found = result["assessments"][0]["checks"] + result["sources"]
    for expected in case["expect"]:
        wanted = {k: v if isinstance(v, str) else near(v, 1e-3) for k, v in expected.items()}
        assert wanted in [{key: each.get(key) for key in expected} for each in found]
    told = [w["message"] for w in result["warnings"] if w["code"] == "table-result-differs"]
    assert [case.get("differs", "?") in message for message in told] == [True] * ("differs" in case)
