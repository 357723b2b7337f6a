"""Which columns give each key of a mode, where a table has several that could."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from rfexposure.quantities import parsers
from rfexposure.quantities.duty import duty_cycle
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.spelling import unit_key
from rfexposure.tables.column_context import settle_roles
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.chain_labels import Chain
from rfexposure.tables.headings.columns import GAIN, POWER, Column
from rfexposure.tables.meanings.cells import Cells
from rfexposure.tables.power_columns import (
    Powers,
    agree,
    declared_span,
    sort_powers,
)

_ONE_EACH = {"frequency", "band", roles.LOW, roles.HIGH, "tune_up", "cable_loss", "duty_cycle"}
_ONE_EACH |= {"chains", "separation", roles.FIELD_DISTANCE, roles.PULSE, roles.PULSE_RATE}
_ONE_EACH |= {roles.DUTY_DB}


@dataclass
class Plan:
    """How one mode is made from each row. A table has one for each bandwidth and chain."""

    powers: Powers
    variant: str
    chain: Chain | None
    chain_count: int = 0
    """For the total of chains that have columns of their own."""
    single: dict[str, Column] = field(default_factory=dict)
    """By role."""
    radiated: list[Column] = field(default_factory=list)
    gains: list[list[Column]] = field(default_factory=list)
    """For each chain, the columns of which the highest counts."""
    claims: list[tuple[Column, str]] = field(default_factory=list)

    @property
    def is_averaged(self) -> bool:
        return any(column.is_averaged for column in (self.powers.declared or self.radiated)[:1])

    @property
    def floors(self) -> tuple[str, ...]:
        declared, gains = self.powers.declared, [c for group in self.gains for c in group]
        is_floor = {
            "conducted_power": declared and declared[0].role == roles.SETTING,
            "antenna_gain": len(gains) == 1 and unit_key(gains[0].unit) in parsers.FACTORS,
        }
        return tuple(key for key, is_one in is_floor.items() if is_one)


def is_plain_key(column: Column) -> bool:
    """The user gave it a key of a transmitter that no heading gives. Its cells are the values."""
    special = (*roles.WORDS, *roles.RESULTS, *roles.CONDUCTED, *roles.RADIATED, *_ONE_EACH)
    return column.meaning.is_named and column.role not in (*special, "antenna_gain")


def make_plans(cells: Cells) -> list[Plan]:
    columns = settle_roles(cells)
    powers = [c for c in columns if c.role in roles.POWERS]
    variants = list(dict.fromkeys(c.meaning.variant for c in powers if c.meaning.variant))
    plans: list[Plan] = []
    for variant in variants or [""]:
        own = [
            c
            for c in columns
            if c.meaning.variant in ("", variant)
            or (c not in powers and c.meaning.variant not in variants)
        ]
        plans += _for_chains(cells, own, variant)
    return plans


def _for_chains(cells: Cells, columns: list[Column], variant: str) -> Iterator[Plan]:
    powers = [c for c in columns if c.role in roles.POWERS]
    chains = sorted({c.chain for c in powers if c.chain})
    if not chains:
        yield _plan(cells, columns, variant, None)
        return
    measured = [c for c in powers if c.chain and c.role in roles.CONDUCTED]
    shared = [c for c in powers if not c.chain and c.role in roles.CONDUCTED]
    declared = [c for c in shared if c.role != roles.MEASURED and not c.is_per_chain]
    is_declared_per_chain = any(c.role != roles.MEASURED for c in measured)
    totals = [
        c
        for c in shared
        if not c.is_per_chain and (c.role == roles.MEASURED or c.is_total or is_declared_per_chain)
    ]
    for column in (c for c in declared if c not in totals):
        if not _is_below_the_sum(cells, column, measured):
            message = (
                "ambiguous: this may be of each chain or of all; add 'per chain' or 'total' to it"
            )
            raise cells.refusal({column: message})
    if not is_declared_per_chain and any(c.role != roles.MEASURED for c in totals):
        # Only the total has a declared maximum, so the chains' readings add nothing to it.
        whole = [c for c in columns if c not in powers or not (c.chain or c.is_per_chain)]
        yield replace(_plan(cells, whole, variant, None), chain_count=len(chains))
        return
    for chain in chains:
        own = [c for c in columns if c.chain in (None, chain) and c not in totals]
        plan = _plan(cells, own, variant, chain)
        plan.claims += [(column, POWER) for column in totals]
        yield plan
    if totals:
        whole = [
            c for c in columns if c in totals or (c not in powers and c.role not in roles.RESULTS)
        ]
        yield replace(
            _plan(cells, whole, variant, Chain((0, ""), "Total", 0)), chain_count=len(chains)
        )


def _is_below_the_sum(cells: Cells, declared: Column, chains: Sequence[Column]) -> bool:
    """Then it cannot be the maximum of their total."""
    by_chain = {column.chain: column for column in chains}.values()
    for row in cells.body:
        spans = [each for column in by_chain if (each := declared_span(cells, row, column))]
        if (most := declared_span(cells, row, declared)) and most[0] + most[1] < 2 * sum(
            s[0] for s in spans
        ) / 1.012:
            return True
    return False


def _plan(cells: Cells, columns: Sequence[Column], variant: str, chain: Chain | None) -> Plan:
    single: dict[str, Column] = {}
    for column in (c for c in columns if c.role in _ONE_EACH or is_plain_key(c)):
        twin = single.setdefault(column.role, column)
        if twin is not column and not _says_the_same(cells, twin, column):
            message = f"ambiguous: {quoted(twin.heading)} gives this too; keep one of them"
            raise cells.refusal({column: message})
    plan = Plan(sort_powers(cells, columns, single), variant, chain, single=single)
    plan.claims = [
        (c, c.meaning.result_of or c.role)
        for c in columns
        if c.role in (*roles.RESULTS, roles.DISTANCE)
    ]
    plan.claims += [(column, POWER) for column in plan.powers.results]
    radiated = [c for c in columns if c.role in roles.RADIATED]
    if plan.powers.declared or any(not c.is_averaged and not c.is_per_chain for c in radiated):
        plan.radiated = [c for c in radiated if not c.is_averaged and not c.is_per_chain]
    else:
        plan.radiated = radiated
    if (
        any(c.role != "field_strength" for c in plan.radiated)
        and roles.FIELD_DISTANCE not in single
    ):
        plan.radiated = [c for c in plan.radiated if c.role != "field_strength" or c.meaning.at]
    plan.claims += [
        (c, c.role)
        for c in radiated
        if c.role != "field_strength"
        and not (c.says("measured") or c.is_per_chain or c.meaning.condition)
    ]
    plan.gains = _gains(cells, [c for c in columns if c.role == "antenna_gain"], plan)
    return plan


def _says_the_same(cells: Cells, first: Column, second: Column) -> bool:
    readers: dict[str, Callable[[str], float]] = {
        "separation": parsers.length_cm,
        "duty_cycle": duty_cycle,
    }
    if first.role == "frequency":
        return agree(cells, first, second, lambda text: parsers.band(text).high_mhz)
    return first.role in readers and agree(cells, first, second, readers[first.role])


def _gains(cells: Cells, columns: list[Column], plan: Plan) -> list[list[Column]]:
    whole = [c for c in columns if c.says("directional", "total") or c.is_total]
    if whole:
        return [whole + [c for c in columns if c not in whole and not c.chain]]
    chains = sorted({column.chain for column in columns if column.chain})
    groups = (
        [[c for c in columns if c.chain == chain] for chain in chains] if chains[1:] else [columns]
    )
    for group in groups:
        factors = [c for c in group if unit_key(c.unit) in parsers.FACTORS]
        plain = [c for c in group if c not in factors and not c.says("net")]
        if plain[1:] and not agree(cells, plain[0], plain[1], parsers.gain_dbi):
            message = f"ambiguous: {quoted(plain[0].heading)} gives this too; keep one of them"
            raise cells.refusal({plain[1]: message})
        if not chains[1:]:
            plan.claims += [(column, GAIN) for column in factors]
    return [group for group in groups if group]
