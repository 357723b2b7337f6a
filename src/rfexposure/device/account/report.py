"""The one place that tells the user of a value which does not reach the modes beneath it."""

from collections.abc import Iterator, Sequence

from rfexposure.device.account.comparing import is_spelled_out, is_the_worse
from rfexposure.device.account.ledger import Fate, Hiding, Ledger
from rfexposure.device.account.severity import is_worse, severity
from rfexposure.device.account.statements import Statement
from rfexposure.device.merging.bases import name_of
from rfexposure.device.merging.modes import Rows
from rfexposure.inputs.errors import Problem, Remark
from rfexposure.inputs.tree import Node
from rfexposure.quantities.quoting import quoted

Finding = Problem | Remark


def findings(ledger: Ledger, rows: Rows) -> Iterator[Finding]:
    unjudged = [
        each
        for each in ledger.typed.every
        if each.names and each not in ledger.judged and each not in ledger.typed.removed_by
    ]
    yield from _never_judged(unjudged, ledger)
    for fate in ledger.fates:
        if fate.statement not in unjudged:
            yield from _of_value(fate, ledger, rows)
    for stack in (each for each in ledger.stacks if each.values.kept_chains):
        gain = stack.values.radio.at("antenna_gain")
        yield Remark(
            "chains-kept",
            f"{gain.place}: this one gain was taken as that of each of the "
            f"{stack.values.kept_chains} chains that are listed above it; list a gain for each, or "
            "type chains: 1 beside it if only one transmits.",
        )


def _never_judged(statements: Sequence[Statement], ledger: Ledger) -> Iterator[Finding]:
    """What a position says of a radio or a mode that is gone goes with it."""
    lost = {each.names: each for each in statements if each.position is None}
    has_positions = any(position for position, _ in ledger.typed.standing)
    for names, statement in lost.items() if has_positions else ():
        if names[:-1] not in lost and "name" in statement.keys.entries:
            yield statement.keys.problem(
                f"every position removes {quoted(name_of(statement.keys))}, so it is never judged; "
                "keep it in one of them, or delete it here"
            )


def _of_value(fate: Fate, ledger: Ledger, rows: Rows) -> Iterator[Finding]:
    key, value = ".".join(fate.path), fate.value
    beneath = [each for each in fate.hidden if _is_from_before(each.by, fate.statement)]
    if farther := [each for each in fate.hidden if _is_farther_in_a_table(each)]:
        yield farther[0].instead.problem(
            f"this is farther than the {value.text} that is typed ({_at(value)}); correct one of "
            f"them, or if this radio does keep that far, type separation: "
            f"{farther[0].instead.text} under {quoted(farther[0].stack.mode.transmitter)}"
        )
    elif fate.used_by or fate.replaced_by:
        if beneath:
            yield Remark(
                "value-shadowed",
                f"{value.place}: {key} misses {len(beneath)} mode{'s' * (len(beneath) > 1)}, since "
                f"{_whose(beneath[0])} ({beneath[0].instead.place}); state it there too if it is "
                "meant for all.",
            )
    elif not fate.hidden:
        if ledger.stacks and value.value is not None:
            yield Remark("value-shadowed", f"{value.place}: {key} reaches no mode; remove it.")
    elif not is_spelled_out(fate):
        yield from _lost(fate, beneath, ledger, is_the_worse(fate, ledger, rows))


def _lost(
    fate: Fate, beneath: Sequence[Hiding], ledger: Ledger, worse: bool | None
) -> Iterator[Finding]:
    key, value = ".".join(fate.path), fate.value
    is_excused = fate.is_default or value.value is None or _lost_its_modes(fate, ledger)
    grave = [each for each in fate.hidden if _must_not_ease(each) and not is_excused]
    if beneath and worse is not False:
        first = beneath[0]
        there = "in the table" if first.by.is_row else "there, by name"
        yield value.problem(
            f"this reaches no mode, since {_whose(first)} ({_at(first.instead)}); change it {there}"
        )
    elif grave and worse:
        yield _eased(fate, grave[0])
    elif fate.is_default:
        if worse:
            first = fate.hidden[0]
            yield Remark(
                "value-shadowed",
                f"{first.instead.place}: {quoted(first.stack.mode.transmitter)} is no longer "
                f"judged with {key}: {value.text}, which it has by default in its base "
                f"({value.place}), since {_whose(first)}; add a mode or a position that keeps it, "
                f"or if none does, state {key} above them too.",
            )
    elif beneath or value.value is not None:
        first = (beneath or fate.hidden)[0]
        yield Remark(
            "value-shadowed",
            f"{value.place}: {key} is not used, since {_whose(first)} ({first.instead.place}); "
            "remove the one that does not hold.",
        )


def _eased(fate: Fate, hiding: Hiding) -> Problem:
    """It stands in the later file, which is the one that went wrong."""
    value, instead, key = fate.value, hiding.instead, ".".join(fate.path)
    keep = "add a position that keeps it, " if hiding.by.position else ""
    if hiding.by.rank <= fate.statement.rank:
        return value.problem(
            f"this is never judged, since {_whose(hiding)}, which gives less exposure: "
            f"{_text(instead)} ({_at(instead)}); {keep}correct the one that is wrong, or remove "
            "this"
        )
    position, names = fate.statement.scope
    again = f"type {fate.path[0]}: null" if names else f"state {key} again"
    under = quoted(names[-1] if names else position or "exposure")
    where = "at the left margin" if key == "simultaneous" and not position else f"under {under}"
    place = hiding.stack.mode.table if hiding.by.is_row else None
    later = f"{_text(instead)} ({_at(instead)})" if place else _text(instead)
    return (place or instead).problem(
        f"with {later}, the {key} of {_text(value)} ({_at(value)}) is never judged, though it "
        f"gives more exposure; {keep}correct the one that is wrong, or {again} {where} "
        "here if it no longer holds"
    )


def _at(node: Node) -> str:
    return f"{node.file}:{node.line}"


def _text(node: Node) -> str:
    return quoted(", ".join(leaf.text for leaf in node.leaves()) or "these values")


def _whose(hiding: Hiding) -> str:
    by, stated = hiding.by, hiding.stated
    if hiding.path == ("tune_up",) and by in hiding.stack.above(stated):
        return "another power has a greater tolerance"
    if by.position and by.position != stated.position and not by.is_row:
        is_of_base = by.rank < stated.rank
        return ("a base's position" if is_of_base else "every position") + " has its own"
    return f"{quoted(hiding.stack.label)} has its own{' from a base' * (by.rank < stated.rank)}"


def _is_from_before(by: Statement, statement: Statement) -> bool:
    """The device is a base to its positions."""
    return by.rank < statement.rank or bool(statement.position and not by.position)


def _must_not_ease(hiding: Hiding) -> bool:
    """A table, a position or another file must not. A mode may, as a variant's first one does."""
    by = hiding.by
    if by.implies(hiding.instead) or hiding.instead.value is None:
        return False
    is_mode = by.names[1:] and by.rank >= hiding.stated.rank
    if hiding.path == ("channels",):
        return True
    is_placed = by.position != hiding.stated.position
    return by.is_row or is_placed or (by.rank != hiding.stated.rank and not is_mode)


def _is_farther_in_a_table(hiding: Hiding) -> bool:
    if not (hiding.path == ("separation",) and hiding.by.is_row and hiding.is_next):
        return False
    statements = hiding.stack.statements
    between = statements[statements.index(hiding.stated) + 1 : statements.index(hiding.by)]
    ours, theirs = ([severity(hiding.path, n, n)] for n in (hiding.value, hiding.instead))
    return bool(is_worse(ours, theirs)) and not any(s.keys.get("separation") for s in between)


def _lost_its_modes(fate: Fate, ledger: Ledger) -> bool:
    """Its own file was in order, and a variant removed a position or a mode that had the value."""
    own = fate.statement
    return all(each.by.rank <= own.rank for each in fate.hidden) and any(
        rank > own.rank and names[: len(own.names)] == own.names and (position or names)
        for rank, (position, names) in ledger.typed.removals
    )
