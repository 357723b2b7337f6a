"""The examples' PDFs, audited as anyone's are. They are here because they are built here once."""

import json

import pytest

from rfexposure.audit.run import audit_file
from rfexposure.quantities.digits import figure


@pytest.mark.parametrize("name", ["rfid-reader", "zigbee-remote", "nfc-handheld", "wearable"])
def test_nothing_differs_and_the_results_are_checked(examples, name):
    found = audit_file(str(examples / f"{name}.pdf"))
    assert (found.differing, found.findings) == ([], ())
    (results,) = json.loads((examples / f"{name}.json").read_text("utf-8"))["devices"]
    checks = [c for each in results["assessments"] for c in each["checks"] if c["relied_on"]]
    printed = {float(figure(check[key])) for check in checks for key in ("value", "limit")}
    assert printed <= {each.printed for each in found.agreeing}
    assert len(found.agreeing) > 4 * len(found.unchecked)
