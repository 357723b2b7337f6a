"""Short ways to audit a text, and to read what was found."""

from rfexposure.audit.run import audit_file


def audit(text, name="exhibit.txt"):
    return audit_file(name, text.encode())


def table(*rows, above="Under 47 CFR 1.1310.", below=""):
    lines = ("| " + " | ".join(map(str, row)) + " |" for row in rows)
    return "\n".join([above, "", *lines, "", below])


def differing(text):
    return [(figure.printed, figure.slip) for figure in audit(text).differing]


def status_of(printed, text):
    return {figure.status for figure in audit(text).figures if figure.printed == printed}


def codes(text):
    return [finding.code for finding in audit(text).findings]
