"""One of our own exhibits, with one result changed."""

import re
from functools import cache

from helpers import DEVICES

import rfexposure
from rfexposure.audit.run import audit_file
from rfexposure.exhibit.page.html import exhibit_html
from rfexposure.exhibit.writers.pdf import to_pdf


@cache
def exhibit(name):
    return exhibit_html(rfexposure.assess(rfexposure.load(DEVICES / f"{name}.yaml")))


def as_pdf(html):
    return audit_file("exhibit.pdf", to_pdf(html, "weasyprint")[0])


def test_a_slip_in_a_pdf_is_named_and_no_other():
    html = exhibit("bluetooth-beacon")
    # The threshold, 2.717 mW, where it is first printed.
    found = as_pdf(html.replace("2.717", "27.17", 1))
    assert [(each.printed, each.slip) for each in found.differing] == [
        (27.17, "a power of ten (10 times too high)")
    ]


def test_each_result_is_named_once_a_slip_changes_it():
    lines = re.sub(r'data:[^"\')]*', "", exhibit("bluetooth-beacon")).split("\n")
    agreeing = audit_file("a.html", "\n".join(lines).encode()).agreeing
    tried = 0
    for each in (figure for figure in agreeing if figure.unit == "mW"):
        before, rest = lines[: each.place - 1], "\n".join(lines[each.place - 1 :])
        if re.split("</tr>|</p>", rest)[0].count(each.digits) == 1 and "." in each.digits:
            slipped = f"{each.printed * 10:.2f}"
            changed = "\n".join([*before, rest.replace(each.digits, slipped, 1)])
            found = audit_file("a.html", changed.encode())
            assert [figure.printed for figure in found.differing] == [float(slipped)]
            tried += 1
    assert tried >= 5
