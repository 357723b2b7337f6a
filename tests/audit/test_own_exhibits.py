"""Our own exhibits, audited as anyone's are."""

import re
from functools import cache

from helpers import DEVICES

import rfexposure
from rfexposure.audit.run import audit_file
from rfexposure.exhibit.page.html import exhibit_html
from rfexposure.exhibit.writers.pdf import to_pdf
from rfexposure.quantities.digits import figure


@cache
def exhibit(name):
    assessment = rfexposure.assess(rfexposure.load(DEVICES / f"{name}.yaml"))
    return exhibit_html(assessment), assessment.to_dict()


def as_pdf(html):
    return audit_file("exhibit.pdf", to_pdf(html, "weasyprint")[0])


def relied_on(results):
    checks = (check for each in results["assessments"] for check in each["checks"])
    return [check for check in checks if check["relied_on"]]


def test_a_pdf_has_nothing_that_differs_and_its_results_are_checked():
    html, results = exhibit("bluetooth-beacon")
    found = as_pdf(html)
    assert (found.differing, found.findings) == ([], ())
    printed = {
        float(figure(check[key])) for check in relied_on(results) for key in ("value", "limit")
    }
    assert printed <= {each.printed for each in found.agreeing}
    assert len(found.agreeing) > 5 * len(found.unchecked)


def test_a_slip_in_a_pdf_is_named_and_no_other():
    html, _ = exhibit("bluetooth-beacon")
    # The threshold, 2.717 mW, where it is first printed.
    found = as_pdf(html.replace("2.717", "27.17", 1))
    assert [(each.printed, each.slip) for each in found.differing] == [
        (27.17, "a power of ten (10 times too high)")
    ]


def test_each_result_of_a_page_is_named_once_a_slip_changes_it():
    html = re.sub(r'data:[^"\')]*', "", exhibit("zigbee-remote")[0])
    lines = html.split("\n")
    worked = [each for each in audit_file("a.html", html.encode()).agreeing if each.unit == "mW"]
    tried = 0
    for each in worked[:: max(1, len(worked) // 6)]:
        before, line = lines[: each.place - 1], "\n".join(lines[each.place - 1 :])
        if line.partition("</tr>")[0].count(each.digits) != 1:
            continue
        slipped = f"{each.printed * 100:.1f}"
        changed = "\n".join([*before, line.replace(each.digits, slipped, 1)])
        found = audit_file("a.html", changed.encode())
        assert [figure.printed for figure in found.differing] == [float(slipped)]
        tried += 1
    assert tried >= 4
