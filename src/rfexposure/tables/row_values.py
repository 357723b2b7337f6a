"""One row of a table, read by a plan into the keys of a mode."""

import contextlib
import math
import re
from collections.abc import Callable, Sequence

from rfexposure.inputs.errors import InputError, Problem
from rfexposure.inputs.tree import Node
from rfexposure.quantities import parsers
from rfexposure.quantities.quoting import quoted
from rfexposure.quantities.rounding import overlap, span
from rfexposure.quantities.spelling import tidy, unit_key
from rfexposure.quantities.units import DIPOLE_GAIN_DBI, power_ratio
from rfexposure.tables.headings import columns as roles
from rfexposure.tables.headings.columns import Column
from rfexposure.tables.headings.radios import channel_mhz
from rfexposure.tables.meanings.bursts import unless_averaged
from rfexposure.tables.meanings.cells import Cells
from rfexposure.tables.meanings.slots import slots_in
from rfexposure.tables.plan import Plan, is_plain_key
from rfexposure.tables.power_columns import ROUNDED, maximum_mw, share_of_db

_AS_THEY_STAND = ("band", "cable_loss", "duty_cycle", "separation", "chains")
_CHANNEL_AND_FREQUENCY = (
    r"(?i)(?:ch\.? ?)?(?:\d{1,3}|low|mid(?:dle)?|high) ?[/(:] ?([\d.]+(?: ?.hz)?)\)?"
)
# A mode called 5 GHz names no frequency.
_FREQUENCY_IN = {
    roles.CHANNEL: r"(?i)(?:[a-z. ]*\d{0,3} ?[(/: ])? ?([\d.]+ ?[mg]hz)\)?",
    roles.LABEL: r"(?i)([\d.]+(?: ?[-–~] ?[\d.]+)? ?mhz)",
}
_NAMING = (roles.LABEL, roles.RADIO)
_WIDEST_CHANNEL_MHZ = 400


class RowReader:
    """`whole` stands for the row, and is the place of what the row implies but no cell states."""

    def __init__(self, cells: Cells, plan: Plan, row: int, whole: Node) -> None:
        self.cells, self.plan, self.row, self.whole = cells, plan, row, whole
        self.problems: list[Problem] = []

    def values(self) -> dict[str, Node]:
        single = self.plan.single
        found = {key: self.node(single[key]) for key in _AS_THEY_STAND if key in single}
        found |= {key: self.node(column) for key, column in single.items() if is_plain_key(column)}
        found |= self.frequency() | self.conducted() | self.radiated() | self.gain()
        if roles.PULSE in single:
            found["duty_cycle"] = self.joined(roles.PULSE, " × ", roles.PULSE_RATE)
        if roles.DUTY_DB in single and (factor := self.node(single[roles.DUTY_DB])):
            found["duty_cycle"] = factor.holding(f"{100 * share_of_db(factor.text):.6g} %")
        if slots := slots_in(self.cells, self.row):
            judged = [*self.plan.powers.declared, *self.plan.radiated]
            found["duty_cycle"] = unless_averaged(self.cells, self.row, judged, slots)
        if self.problems:
            raise InputError(self.problems)
        return {key: node for key, node in found.items() if node}

    def node(self, column: Column) -> Node | None:
        try:
            return self.cells.place(self.row, column, self.cells.quantity(self.row, column))
        except ValueError as error:
            self.problems.append(self.cells.place(self.row, column).problem(str(error)))
            return None

    def joined(self, first_role: str, sign: str, second_role: str) -> Node | None:
        first, second = (self.node(self.plan.single[role]) for role in (first_role, second_role))
        return first.holding(f"{first.text}{sign}{second.text}") if first and second else None

    def highest(self, nodes: Sequence[Node | None], size: Callable[[Node], float]) -> Node | None:
        """One that cannot be read is the highest, so that it is refused where it is validated."""

        def safely(node: Node) -> float:
            try:
                return size(node)
            except ValueError:
                # Beside -30 dBm, a column in mW shows 0.00.
                return 0 if re.fullmatch(r"0[.,]0+ ?[mu]?W", node.text) else math.inf

        found = [node for node in nodes if node]
        return max(found, key=safely) if found[1:] else next(iter(found), None)

    def power(self, columns: Sequence[Column]) -> Node | None:
        nodes = [self.node(column) for column in self.tested(columns)]
        return self.highest(nodes, lambda node: maximum_mw(node.text))

    def tested(self, columns: Sequence[Column]) -> Sequence[Column]:
        """Not every row is measured under every test condition."""
        kept = [c for c in columns if not c.meaning.condition or self.cells.has(self.row, c)]
        return kept or columns

    def frequency(self) -> dict[str, Node | None]:
        single, variant = self.plan.single, self.plan.variant
        if roles.LOW in single:
            return {"band": self.joined(roles.LOW, " - ", roles.HIGH)}
        if column := single.get("frequency"):
            text = self.cells.text(self.row, column)
            if column.says("channel") and (both := re.fullmatch(_CHANNEL_AND_FREQUENCY, text)):
                unit = "" if both[1].lower().endswith("hz") else column.unit
                unit = unit or "MHz" * bool(re.fullmatch(r"[25]\d{3}", both[1]))
                return {
                    "frequency": self.cells.place(self.row, column, f"{both[1]} {unit}".strip())
                }
            return {"frequency": self.node(column)}
        for stated in () if "band" in single else re.findall(r"(?i)\d[\d.]* ?[mg]hz", variant):
            with contextlib.suppress(ValueError):
                if parsers.band(stated).low_mhz > _WIDEST_CHANNEL_MHZ:
                    return {"frequency": self.whole.holding(stated)}
        return {}

    def frequency_in_name(self) -> dict[str, Node]:
        for column in (c for c in self.cells.columns if c.role in _FREQUENCY_IN):
            text = self.cells.text(self.row, column)[:100]
            if found := re.fullmatch(_FREQUENCY_IN[column.role], text):
                with contextlib.suppress(ValueError):
                    band = parsers.band(found[1])
                    if band.low_mhz > _WIDEST_CHANNEL_MHZ and not column.says("bandwidth"):
                        key = "band" if band.low_mhz < band.high_mhz else "frequency"
                        return {key: self.cells.place(self.row, column, found[1])}
        for column in () if {"frequency", "band"} & set(self.plan.single) else self.cells.columns:
            if name := self.cells.cellular_bands.get(
                (column.index, self.cells.text(self.row, column))
            ):
                return {"band": self.cells.place(self.row, column, name)}
        return {} if {"frequency", "band", roles.LOW} & set(self.plan.single) else self.of_channel()

    def of_channel(self) -> dict[str, Node]:
        texts = [self.cells.text(self.row, c) for c in self.cells.columns if c.role in _NAMING]
        channels = [
            self.cells.text(self.row, c) for c in self.cells.columns if c.role == roles.CHANNEL
        ]
        mode = " ".join([*self.cells.layout.titles[-1:], *texts, self.plan.variant])
        if mhz := channel_mhz(mode, " ".join(channels) or self.plan.variant):
            return {"frequency": self.whole.holding(f"{mhz:g} MHz")}
        return {}

    def conducted(self) -> dict[str, Node | None]:
        powers, tolerance = self.plan.powers, self.plan.single.get("tune_up")
        declared = self.power(powers.declared)
        is_per_chain = powers.declared and powers.declared[0].is_per_chain and not self.plan.chain
        found = {"power_per_chain" if is_per_chain else "conducted_power": declared}
        if measured := [column for column in powers.measured if self.cells.has(self.row, column)]:
            found["measured_power"] = self.power(measured)
        if not powers.is_maximum and not (self.is_radiated_maximum() and not declared):
            return found | {"tune_up": self.node(tolerance) if tolerance else None}
        if declared and powers.target:
            self.check_target(declared, tolerance)
        return found

    def is_radiated_maximum(self) -> bool:
        return any(column.says("with tune-up") for column in self.plan.radiated)

    def check_target(self, maximum: Node, tolerance: Column | None) -> None:
        """A target and its tolerance are not used beside a maximum, so they must not exceed it."""
        try:
            target_mw = maximum_mw(self.cells.quantity(self.row, self.plan.powers.target[0]))
            if tolerance:
                target_mw *= power_ratio(
                    parsers.tune_up_db(self.cells.quantity(self.row, tolerance))
                )
            if target_mw <= ROUNDED * maximum_mw(maximum.text):
                return
            message = "this is below the target power with its tolerance; correct one"
        except ValueError as error:
            message = f"it cannot be checked against the target power: {error}"
        self.problems.append(maximum.problem(message))

    def radiated(self) -> dict[str, Node | None]:
        """Of several radiated figures, the one that gives the most EIRP."""
        columns = self.tested(self.plan.radiated)
        if self.plan.powers.declared:
            columns = [c for c in columns if self.cells.has(self.row, c) or not self.plan.gains]
        nodes = {}
        for column in columns:
            if node := self.node(column):
                nodes[node.key] = column.role, self.with_distance(node, column)
        best = self.highest(
            [node for _, node in nodes.values()], lambda n: _eirp_mw(nodes[n.key][0], n.text)
        )
        return {nodes[best.key][0]: best} if best else {}

    def with_distance(self, node: Node, column: Column) -> Node:
        if column.role != "field_strength" or re.search(r"@|\bat\b", node.text):
            return node
        measured_at = self.plan.single.get(roles.FIELD_DISTANCE)
        at = column.meaning.at or (measured_at and (cell := self.node(measured_at)) and cell.text)
        return node.holding(f"{node.text} @ {at}") if at else node

    def gain(self) -> dict[str, Node | None]:
        picked = [self.one_gain(columns) for columns in self.plan.gains]
        nodes = [node for node, _ in picked if node]
        found: dict[str, Node | None] = {}
        if nodes:
            found["antenna_gain"] = nodes[0].holding(nodes) if nodes[1:] else nodes[0]
        past_cable = [column for _, column in picked if column]
        if loss := self.plan.single.get("cable_loss"):
            declared = self.plan.powers.declared
            past_cable += [c for c in declared if c.says("antenna") and not c.is_per_chain]
        if past_cable and (loss or not past_cable[0].says("total")):
            found["cable_loss"] = self.whole.holding("0 dB")
        if past_cable and loss and re.search("[1-9]", self.cells.text(self.row, loss)):
            message = (
                f"{quoted(loss.heading)} was not subtracted, as {quoted(past_cable[0].heading)} "
                "may hold it already; rename that column if it does not"
            )
            self.cells.tell(loss, "column-unused", message)
        return found

    def one_gain(self, columns: Sequence[Column]) -> tuple[Node | None, Column | None]:
        """The highest, and its column if that may hold the cable's loss already."""
        nodes = {column: node for column in columns if (node := self.node(column))}
        best = self.highest(list(nodes.values()), lambda node: parsers.gain_dbi(node.text))
        plain = [c for c in nodes if unit_key(c.unit) in parsers.GAINS and not c.says("net")]
        if (
            best
            and plain
            and unit_key(next(c for c in nodes if nodes[c] is best).unit) in parsers.FACTORS
        ):
            # A factor that is only the rounded form of the figure in dB adds nothing to it.
            in_db = self.highest(
                [nodes[c] for c in plain], lambda node: parsers.gain_dbi(node.text)
            )
            with contextlib.suppress(ValueError):
                exact = parsers.gain_dbi(in_db.text) if in_db else math.nan
                if overlap(span(tidy(best.text), parsers.gain_dbi), (exact - 0.01, exact + 0.01)):
                    best = in_db
        return best, next((c for c in nodes if nodes[c] is best and c.says("net", "total")), None)


def _eirp_mw(role: str, text: str) -> float:
    if role == "field_strength":
        reading = parsers.field_reading(text)
        # A little more, so that an EIRP which is only this reading rounded is passed over.
        return ROUNDED * 1000 * (reading.volts_per_m * reading.distance_m) ** 2 / 30
    return maximum_mw(text) * (power_ratio(DIPOLE_GAIN_DBI) if role == "erp" else 1)
