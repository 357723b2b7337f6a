"""Columns widened to what they hold, at the cost of those with room to spare.

The tables are laid out `fixed`, since an engine that measures every cell takes twice as long. Their
templates cannot know how long a figure will be, and one that is too long would run into the next.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from html import unescape

from rfexposure.exhibit.fonts import text_width

_TABLE = re.compile(
    r"<table([^>]*)>((?:(?!<table|</table>|<colgroup>).)*)<colgroup>((?:<col[^>]*>)*)"
    r"</colgroup>(\s*<thead>.*?</table>)",
    re.DOTALL,
)
_TEXT_PT = 493
_LONGEST_WORD_PT = 0.3 * _TEXT_PT
_BOLD, _SMALL = 1.09, 0.78


def with_fitted_columns(html: str) -> str:
    return _TABLE.sub(_fitted, html)


def _fitted(table: re.Match[str]) -> str:
    attributes, caption, columns, rows = table.groups()
    shares = re.findall(r'<col(?: style="width:([\d.]+)%")?>', columns)
    if len(shares) != columns.count("<col") or "rowspan" in rows or "<table" in rows:
        return table[0]
    rest = (100 - sum(float(share) for share in shares if share)) / (shares.count("") or 1)
    size = (8.5, 4.5) if "results" in attributes else (9, 7.5)
    least, most = _extents(rows, len(shares), *size)
    if not least:
        return table[0]
    if sum(least) > _TEXT_PT:
        rows = re.sub("(?:\u00a0|&nbsp;)(?=[A-Za-zµ])", " ", rows)  # A unit goes under its figure.
        least, most = _extents(rows, len(shares), *size)
    asked = widths = [float(share or rest) * _TEXT_PT / 100 for share in shares]
    for wanted, kept in (least, most), (least, least), (most, most):
        widths = _widened(widths, wanted, kept)
    if widths != asked:
        columns = "".join(f'<col style="width:{100 * w / _TEXT_PT:.2f}%">' for w in widths)
    return f"<table{attributes}>{caption}<colgroup>{columns}</colgroup>{rows}"


def _extents(rows: str, count: int, size_pt: float, edges_pt: float) -> tuple[list[float], ...]:
    """Each column's longest word, and its longest line below the heading."""
    least, most = [0.0] * count, [0.0] * count
    for number, row in enumerate(rows.split("<tr")[1:]):
        cells = re.findall(r"<t([dh])([^>]*)>(.*?)</t[dh]>", row, re.DOTALL)
        if len(cells) != count and not number:
            return [], []
        for column, (kind, attributes, content) in enumerate(cells if len(cells) == count else ()):
            is_bold = kind == "h" or "used" in attributes or "<b>" in content
            word, line = (size_pt * (_BOLD if is_bold else 1) * ems for ems in _ems(content))
            least[column] = max(least[column], min(word + edges_pt, _LONGEST_WORD_PT))
            most[column] = max(most[column], least[column], line + edges_pt if number else 0)
    return least, most


@lru_cache(maxsize=4096)
def _ems(content: str) -> tuple[float, float]:
    """The width of its longest word, and of its longest line."""
    content = re.sub(r"(?<=\d) (?=\w+/)", "\u00a0", content)  # Or it would break at the slash.
    lines = [re.findall(r"(?:<[^>]*>|[^ \n<])+", line) for line in content.split("<br>")]
    widths = [[_word_ems(word) for word in line] for line in lines]
    longest_word = max(max(line, default=0) for line in widths)
    return longest_word, max(sum(line) + text_width(" ") * (len(line) - 1) for line in widths)


def _word_ems(word: str) -> float:
    small = "".join(re.findall(r"<su[bp]>([^<]*)", word))
    return text_width(unescape(re.sub("<[^>]*>", "", word))) - (1 - _SMALL) * text_width(small)


def _widened(widths: list[float], wanted: Sequence[float], kept: Sequence[float]) -> list[float]:
    """Towards `wanted`, with what the other columns have beyond `kept`."""
    lacking = [max(0, goal - width) for goal, width in zip(wanted, widths, strict=True)]
    spare = [max(0, width - floor) for floor, width in zip(kept, widths, strict=True)]
    if not (moved := min(sum(lacking), sum(spare))):
        return widths
    return [
        width + moved * (lack / sum(lacking) - room / sum(spare))
        for width, lack, room in zip(widths, lacking, spare, strict=True)
    ]
