"""Whether a value that reaches no mode would have given more exposure than what hides it."""

from collections.abc import Sequence
from itertools import permutations, product

from rfexposure.device.account.ledger import Fate, Hiding, Ledger
from rfexposure.device.account.severity import Severity, is_worse, read, severity
from rfexposure.device.merging.bases import CONDUCTED, FREQUENCIES
from rfexposure.device.merging.modes import Rows
from rfexposure.device.model.fields import ALL_TOGETHER, is_auto
from rfexposure.device.model.members import Member, groups_in
from rfexposure.inputs.tolerance import POWERS
from rfexposure.inputs.tree import Node
from rfexposure.quantities.band import Band
from rfexposure.quantities.spelling import word
from rfexposure.quantities.units import MOBILE_FROM_CM, power_db

_Part = tuple[str, str]
"""A transmitter, and the name of some of its modes unless all are meant."""


def _bands(fate: Fate) -> tuple[list[Band], list[Band]]:
    """Its own, and those in its place."""
    own = [read(fate.path, each.value) for each in fate.hidden]
    others = [read(each.path, each.instead) for each in fate.hidden]
    return [b for b in own if isinstance(b, Band)], [b for b in others if isinstance(b, Band)]


def is_spelled_out(fate: Fate) -> bool:
    """A band whose channels the modes give one by one, from edge to edge."""
    own, others = _bands(fate) if fate.path[0] in FREQUENCIES else ([], [])
    edges = [f for band in others for f in (band.low_mhz, band.high_mhz)]
    return bool(own and edges) and own[0] == Band(min(edges), max(edges))


def is_the_worse(fate: Fate, ledger: Ledger, tables: Rows) -> bool | None:
    """None where that cannot be told."""
    if fate.path == ("simultaneous",):
        return _has_more_together(fate)
    if fate.path == ("channels",):
        return fate.value.value is not None and _is_the_worse_table(fate, ledger, tables)
    if fate.path[0] in FREQUENCIES:
        own, others = _bands(fate)
        return any(others and not any(map(band.is_near, others)) for band in own[:1]) or None
    rows = (each.stack.mode.row for each in fate.hidden if each.by.is_row)
    chains = {
        row.name.chain for row in rows if row and row.name.chain and not row.name.chain.is_total
    }
    # A typed power or list of gains is that of all chains, where a row may be that of one.
    is_of_all = fate.path[0] in CONDUCTED or bool(fate.value.items)
    count = len(chains) if chains and is_of_all else 1
    ours, theirs = [], []
    for each in fate.hidden:
        final, keys = each.stack.values.radio, each.stated.keys
        ours.append(severity(fate.path, each.value, final.holding(final.entries | keys.entries)))
        theirs.append(_in_its_place(each, count))
    return is_worse(ours, theirs)


def _in_its_place(hiding: Hiding, chains: int) -> Severity | None:
    instead, stack = hiding.instead, hiding.stack
    if hiding.path == ("separation",) and is_auto(instead.text):
        instead = instead.holding(f"{MOBILE_FROM_CM} cm")  # It finds nothing nearer.
    found = severity(hiding.path, instead, stack.values.radio, chains)
    if found and hiding.by.is_row and hiding.path[0] in POWERS:
        return (found[0] - power_db(stack.averaged_over()),)
    return found


def _pairs(groups: Node, names: Sequence[str]) -> set[tuple[_Part, _Part]]:
    """The radios, or modes of them, that run with each other. Each pair stands in both orders."""
    listed = [[Member(name) for name in names]]
    if groups.value is not None and word(groups.text) not in ALL_TOGETHER:
        listed = [[m for m, _ in own if m.transmitter in names] for _, own in groups_in(groups)]
    return {
        ((a.transmitter, first), (b.transmitter, second))
        for group in listed
        for a, b in permutations(group, 2)
        for first, second in product(a.modes or [""], b.modes or [""])
    }


def _has_more_together(fate: Fate) -> bool:
    """A radio that a position has removed runs with nothing there."""
    own: set[tuple[_Part, _Part]] = set()
    judged: set[tuple[_Part, _Part]] = set()
    for each in {each.stack.view.name: each for each in fate.hidden}.values():
        names = list({mode.transmitter: None for mode in each.stack.view.modes})
        own |= _pairs(each.value, names)
        judged |= _pairs(each.instead, names)
    # A whole radio stands for any of its modes.
    return any(judged.isdisjoint(product((a, (a[0], "")), (b, (b[0], "")))) for a, b in own)


def _is_the_worse_table(fate: Fate, ledger: Ledger, tables: Rows) -> bool:
    """It is, unless the others have the same columns, and each is no kinder there."""
    name = fate.hidden[0].stack.mode.transmitter
    table_of, others = ledger.typed.table_of, dict.fromkeys(each.by for each in fate.hidden)
    ours, theirs = (
        [row.values for s in side if s.keys.get("channels") for row in tables(table_of(s), name)]
        for side in ([fate.statement], others)
    )
    for key in {key for row in ours + theirs for key in row.entries}:
        own, other = ([row for row in rows if row.get(key)] for rows in (ours, theirs))
        if not (own and other):
            return True
        if key in FREQUENCIES:
            mine, there = ({read((key,), row.get(key)) for row in rows} for rows in (own, other))
            bands = [band for band in there if isinstance(band, Band)]
            if any(isinstance(b, Band) and not any(map(b.is_near, bands)) for b in mine):
                return True
        elif is_worse(*([severity((key,), r.at(key), r) for r in rows] for rows in (own, other))):
            return True
    return False
