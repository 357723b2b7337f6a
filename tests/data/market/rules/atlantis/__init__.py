"""An invented market, written as docs/architecture.md says that a real one is."""

from functools import partial

from rfexposure.quantities.digits import figure
from rfexposure.rules.checks import working
from rfexposure.rules.checks.far_field import power_density
from rfexposure.rules.core.changes import Hint
from rfexposure.rules.core.records import (
    Inapplicable,
    Method,
    Outcome,
    Regulator,
    RuleSet,
    Sum,
    Unconfirmed,
)
from rfexposure.rules.core.reference_levels import DensityUnit, ReferenceLevels
from rfexposure.rules.core.tables import Table, field_row
from rfexposure.rules.core.terms import estimated_term, smallest
from rfexposure.rules.core.working import Curve, Line, Step, Working

LIMIT_MW = 7
HEARSAY = Unconfirmed("atlantis-limit", "Decree 1, 2", "the limit is 7 mW")
ROWS = [
    field_row(1, 300_000, tier, "6", s=s) for tier, s in (("general", "4"), ("occupational", "20"))
]
LEVELS = ReferenceLevels(
    [Table("Decree 1, Table A", "levels", {"S": "S (W/m²)"}, ROWS, ("Minutes",))],
    DensityUnit("W/m²", 1),
)


def low_power(emission):
    return Outcome(emission.band.low_mhz, "EIRP", emission.eirp_mw, LIMIT_MW, "mW", (HEARSAY,))


def low_power_working(_, outcome):
    line, place = Line("threshold", lambda _: LIMIT_MW), (outcome.frequency_mhz, outcome.value)
    step = Step("trident", "P_{lim}", "", f"{figure(outcome.limit)} mW")
    return Working((step,), (Curve("frequency", "EIRP", "mW", (1, 300_000), (line,), *place),))


def density(emission):
    return Inapplicable("too near") if emission.is_portable else power_density(emission, LEVELS)


def change_class(change):
    return (
        Hint("renew", change.not_harmless[0]) if change.not_harmless else Hint("keep", "harmless")
    )


METHODS = (
    Method("atlantis-low", "Low power", "Decree 1, 2", "exemption", low_power, low_power_working),
    Method(
        "atlantis-field",
        "Calculated field",
        "Decree 1, 3",
        "density",
        density,
        partial(working.power_density, levels=LEVELS),
    ),
)


def term(_, outcomes):
    return smallest(estimated_term(outcomes, method.id) for method in METHODS)


RULE_SETS = (
    RuleSet(
        id="atlantis",
        regulator=Regulator(
            "atlantis",
            "Atlantis",
            rank=99,
            change_class=change_class,
            class_names={"renew": "a new scroll"},
        ),
        title="Decree 1 of Atlantis",
        methods=METHODS,
        sums=(Sum("atlantis-sum", "Sum of all", "Decree 1, 4", term),),
        evaluation=lambda _: "an oracle",
        unconfirmed=(HEARSAY,),
        choices=(),
    ),
)
