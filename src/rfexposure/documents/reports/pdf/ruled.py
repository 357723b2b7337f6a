"""Tables that have rules between their columns. pdfplumber finds the cells that the rules make."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pdfplumber import table as plumber

from rfexposure.documents.reports import limits
from rfexposure.documents.reports.grids import Grid, Placed, grid_of
from rfexposure.documents.reports.pdf.marks import Box, Glyph
from rfexposure.documents.reports.pdf.seen import Finder
from rfexposure.documents.reports.pdf.text import NUMBER, TextLine, cell_from, lines_of

_NEAR = 2.5
"""Rules that come within so many points of one another meet."""
_MOST_PADDING = 12.5
_PROSE_LINES = 4
_PROSE_POINTS = 120
_VALUE = re.compile(r"[-−–—/]+|N/?A|[-−–+<>≤≥(]?\d.{0,15}|f ?/.{1,8}")
Cells = dict[Box, list[TextLine]]


@dataclass
class Found:
    grid: Grid
    box: Box
    glyphs: list[Glyph]


def joined_rules(rules: list[Box]) -> list[Box]:
    edges = plumber.merge_edges([_edge(rule) for rule in set(rules)], _NEAR, _NEAR, _NEAR, _NEAR)
    boxes = [Box(edge["x0"], edge["top"], edge["x1"], edge["bottom"]) for edge in edges]
    long = [box for box in boxes if max(box.right - box.left, box.bottom - box.top) > 5]
    if len(long) > limits.PAGE_RULES:
        raise limits.UnreadablePageError(limits.CROWDED_PAGE)
    return long


def _edge(rule: Box) -> dict[str, Any]:
    left, top, right, bottom = rule
    sizes = {"width": right - left, "height": bottom - top}
    way = "h" if right - left > bottom - top else "v"
    return {"x0": left, "top": top, "x1": right, "bottom": bottom, "orientation": way, **sizes}


def ruled_tables(rules: list[Box], glyphs: list[Glyph], page: int) -> list[Found]:
    """The smallest is taken first, so that a table inside a cell keeps its own text."""
    finder = Finder(glyphs)
    taken: set[Glyph] = set()
    found = []
    for net in sorted(_nets(rules), key=lambda net: _size(around(net))):
        if sum(glyph not in taken for glyph in finder.within(around(net))) < 2:
            continue
        cells: Cells = {}
        held: dict[Box, list[Glyph]] = {}
        placed = set(taken)
        for box in sorted(_cells(net), key=_size):
            held[box] = [glyph for glyph in finder.within(box) if glyph not in placed]
            placed.update(held[box])
            cells[box] = lines_of(held[box])
        for piece in _without_prose(cells):
            if grid := _grid(piece, page):
                own = [glyph for box in piece for glyph in held[box]]
                found.append(Found(grid, around(list(piece)), own))
                taken.update(own)
    return found


def around(boxes: list[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def _size(box: Box) -> float:
    return (box.right - box.left) * (box.bottom - box.top)


def _nets(rules: list[Box]) -> list[list[Box]]:
    """The sets of rules that touch one another."""
    level = [rule for rule in rules if rule.right - rule.left > rule.bottom - rule.top]
    touching: dict[Box, list[Box]] = defaultdict(list)
    crossings = 0
    for down in sorted(set(rules).difference(level)):
        for across in level:
            if (
                across.left - _NEAR <= down.left <= across.right + _NEAR
                and down.top - _NEAR <= across.top <= down.bottom + _NEAR
            ):
                touching[down].append(across)
                touching[across].append(down)
                crossings += 1
    if crossings > limits.PAGE_CROSSINGS:
        raise limits.UnreadablePageError(limits.CROWDED_PAGE)
    nets = []
    while touching:
        net, waiting = [], [next(iter(touching))]
        while waiting:
            if (rule := waiting.pop()) in touching:
                net.append(rule)
                waiting += touching.pop(rule)
        nets.append(net)
    return [net for net in nets if len(net) > 2]


def _cells(net: list[Box]) -> list[Box]:
    """A table may be open at its sides, or where a page ends, so the net is given a frame."""
    left, top, right, bottom = around(net)
    frame = [Box(x, top, x, bottom) for x in (left, right)]
    frame += [Box(left, y, right, y) for y in (top, bottom)]
    edges = [_edge(rule) for rule in joined_rules(net + frame)]
    crossings = plumber.edges_to_intersections(edges, _NEAR + 1, _NEAR + 1)
    return [Box(*cell) for cell in plumber.intersections_to_cells(crossings)]


def _without_prose(cells: Cells) -> Iterator[Cells]:
    """A tall cell across the whole table is a page's frame or a note, and parts what it lies in."""
    if not cells:
        return
    whole = around(list(cells))
    piece: Cells = {}
    for box in sorted(cells, key=lambda box: (box.top, box.left)):
        is_across = box.right - box.left > 0.97 * (whole.right - whole.left)
        if is_across and (len(cells[box]) >= _PROSE_LINES or box.bottom - box.top > _PROSE_POINTS):
            yield piece
            piece = {}
        else:
            piece[box] = cells[box]
    yield piece


def _grid(cells: Cells, page: int) -> Grid | None:
    """None for a box around some text, and for the squares of a plot."""
    spare = [
        box.right - box.left - (line.right - line.left)
        for box, lines in cells.items()
        for line in lines
        if not line.glyphs[0].turn
    ]
    padding = min([_MOST_PADDING, *(each for each in spare if each > 0)])
    placed = [
        Placed(cell_from(lines, box.right - box.left - padding), *box)
        for box, lines in _unstacked(cells).items()
    ]
    filled = sum(bool(each.cell.text) for each in placed)
    if filled < max(2, len(placed) / 8):
        return None
    grid, _ = grid_of(placed, page)
    return grid if len(grid.middles) > 1 else None


def _unstacked(cells: Cells) -> Cells:
    """Where neighbouring cells each hold a stack of numbers, the rows have no rules between."""
    bands: dict[tuple[float, float], list[Box]] = defaultdict(list)
    for box in cells:
        bands[box.top, box.bottom].append(box)
    parted = dict(cells)
    for (top, bottom), boxes in bands.items():
        stacks = [cells[box] for box in boxes if _is_stack(cells[box])]
        model = max(stacks, key=len, default=[])
        level = [box for box in boxes if len(cells[box]) > 1 and _is_level(cells[box], model)]
        if len(level) < 2:
            continue
        cuts = [top, *((a.base + b.base - b.size / 2) / 2 for a, b in pairwise(model)), bottom]
        for box in level:
            del parted[box]
            for above, below in pairwise(cuts):
                lines = [line for line in cells[box] if above <= line.glyphs[0].y < below]
                parted[Box(box.left, above, box.right, below)] = lines
    return parted


def _is_stack(lines: list[TextLine]) -> bool:
    """The end of a number that was too wide for its cell is shorter, and has no point."""
    if len(lines) < 2 or any(line.glyphs[0].turn for line in lines):
        return False
    if not all(NUMBER.fullmatch(line.text) for line in lines):
        return len(lines) > 2 and all(_VALUE.fullmatch(line.text) for line in lines)
    head, tail = lines[0].text, lines[1].text
    return len(lines) > 2 or len(tail) >= len(head) or not tail.isdigit()


def _is_level(lines: list[TextLine], model: list[TextLine]) -> bool:
    """Words must fill every row, or they are one cell that wraps. Numbers may leave gaps."""
    if len(lines) != len(model) and not _is_stack(lines):
        return False
    return all(any(abs(line.base - row.base) < row.size / 3 for row in model) for line in lines)
