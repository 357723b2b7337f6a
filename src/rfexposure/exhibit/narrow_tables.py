"""Wide tables in a narrow window: each row becomes a block, and each cell shows its heading."""

import re

from markupsafe import Markup

from rfexposure.exhibit.filters import css_string

_LEAST_COLUMNS = 5
_TABLE = re.compile(
    r"<table(?=[ >])((?:(?!<table|</table>|<thead>).)*<thead>(.*?)</thead>)", re.DOTALL
)


def with_labels(html: str) -> str:
    """The labels go in a stylesheet for screens, where they cost the PDF nothing."""
    rules: list[str] = []

    def label(table: re.Match[str]) -> str:
        cells = re.findall(r"<th(?: [^>]*)?>(.*?)</th>", table[2].replace("<br>", " "), re.DOTALL)
        if len(cells) < _LEAST_COLUMNS:
            return table[0]
        names = (
            f"--c{n}:{css_string(Markup(cell).striptags())}" for n, cell in enumerate(cells, 1)
        )
        rules.append(f'[data-wide="{len(rules)}"]{{{";".join(names)}}}')
        return f'<table data-wide="{len(rules) - 1}"{table[1]}'

    head, mark, body = html.partition("</head>")
    body = _TABLE.sub(label, body)
    style = '<style media="screen">\n' + "\n".join(rules) + "\n</style>\n" if rules else ""
    return head + style + mark + body
