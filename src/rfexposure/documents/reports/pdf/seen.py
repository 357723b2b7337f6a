"""Which characters of a page a reader cannot see, and which have a line through them."""

from bisect import bisect_left
from collections.abc import Iterable

from rfexposure.documents.reports import limits
from rfexposure.documents.reports.pdf.marks import WHITE, Area, Box, Glyph, Marks

_LEAST_CONTRAST = 16
"""Of 255, in red, green or blue."""
_MOST_LOOKS = 3_000_000


class Finder:
    """Finds the characters whose middles lie in a box."""

    def __init__(self, glyphs: Iterable[Glyph]) -> None:
        self._glyphs = sorted(glyphs, key=lambda glyph: glyph.y)
        self._ys = [glyph.y for glyph in self._glyphs]
        self._looks = 0

    def within(self, box: Box) -> list[Glyph]:
        band = self._glyphs[bisect_left(self._ys, box.top) : bisect_left(self._ys, box.bottom)]
        self._looks += len(band)
        if self._looks > _MOST_LOOKS:
            raise limits.UnreadablePageError(limits.CROWDED_PAGE)
        return [glyph for glyph in band if box.left <= glyph.x < box.right]


def mark_unseen(marks: Marks) -> None:
    """Hidden text is off the page, has the colour of what lies under it, or is painted over."""
    finder = Finder(marks.glyphs)
    under: dict[Glyph, Area] = {}
    for area in marks.areas:
        for glyph in finder.within(area.box):
            if area.order < glyph.order:
                under[glyph] = area
            elif area.is_opaque_box:
                glyph.is_hidden = True
    for glyph in marks.glyphs:
        ground = under[glyph].colour if glyph in under else WHITE
        if ground is None:  # A picture may be a pale watermark as well as a dark banner.
            ground = WHITE if _is_large(under[glyph].box, marks.page) else None
        if ground and (sum(glyph.colour) > 0 or (glyph in under and under[glyph].is_opaque_box)):
            contrast = max(abs(a - b) for a, b in zip(ground, glyph.colour, strict=True))
            glyph.is_hidden |= contrast < _LEAST_CONTRAST
        glyph.is_hidden |= not marks.page.holds(glyph.x, glyph.y)
    marks.rules = [rule for rule in marks.rules if not _strike(rule, finder)]


def _is_large(box: Box, page: Box) -> bool:
    return box.bottom - box.top > (page.bottom - page.top) / 4


def _strike(rule: Box, finder: Finder) -> bool:
    """Marks what the rule runs through. True if it is there for that, and is no table's rule."""
    if rule.top != rule.bottom:
        return False
    near = finder.within(Box(rule.left, rule.top - 5, rule.right, rule.top + 5))
    struck = [g for g in near if not g.turn and 0.14 < (g.base - rule.top) / g.size < 0.55]
    if not struck or rule.right - rule.left < 0.7 * (struck[0].right - struck[0].left):
        return False
    for glyph in struck:
        glyph.is_struck = True
    return sum(glyph.right - glyph.left for glyph in struck) > (rule.right - rule.left) / 2
