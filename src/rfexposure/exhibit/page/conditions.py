"""The conditions of use in one market, which are all that its notice may speak of."""

from dataclasses import dataclass, replace

from rfexposure.assessment.assess import Assessment
from rfexposure.assessment.distances import Bystanders
from rfexposure.assessment.results import Emitter, Ruling
from rfexposure.device.model.blocks import Exposure
from rfexposure.device.resolved import in_position
from rfexposure.exhibit.page import densities, gains
from rfexposure.exhibit.page.declared import Separation, grouped
from rfexposure.exhibit.page.positions import Position, least_claim, positions_of
from rfexposure.exhibit.page.rows import Shortlist


@dataclass(frozen=True)
class Conditions:
    exposure: Exposure
    uses: tuple[Position, ...]
    """The positions, or one with no name."""
    positions: tuple[Position, ...]
    tiers: list[str]
    transmitters: dict[str, list[Emitter]]
    categories: list[str]
    separations: tuple[Separation, ...]
    separations_cm: tuple[float, ...]
    has_several_antennas: bool
    bystanders: Bystanders | None
    closed_regions: dict[str, list[str]]
    allowed: tuple[Emitter, ...]
    allowed_by_band: tuple[Emitter, ...]


def conditions_of(
    assessment: Assessment, shortlist: Shortlist, ruling: Ruling | None = None
) -> Conditions:
    """Under one of its rule sets, or under them all."""
    if ruling:
        sold = tuple(finding.emitter for finding in ruling.findings)
        assessment = replace(assessment, judged=sold, rulings=(ruling,))
    emitters, uses = assessment.judged, positions_of(assessment)
    tiers = sorted({str(use.exposure.population) for use in uses})
    return Conditions(
        exposure=least_claim([use.exposure for use in uses]),
        uses=uses,
        positions=uses if uses[0].name else (),
        tiers=tiers,
        transmitters=grouped(emitters, lambda emitter: emitter.source.transmitter),
        categories=sorted(set(map(_category, emitters))),
        separations=tuple(
            replace(each, names=tuple(in_position(name, use.name) for name in each.names))
            for use in uses
            for each in use.separations
        ),
        separations_cm=tuple(sorted({e.emission.separation_cm for e in emitters})),
        has_several_antennas=any(emitter.source.radio.gains_dbi[1:] for emitter in emitters),
        bystanders=assessment.bystanders if "occupational" in tiers else None,
        closed_regions=densities.closed_regions(assessment.rulings),
        allowed=gains.allowed(assessment),
        allowed_by_band=tuple(gains.by_band(emitters, shortlist)),
    )


def _category(emitter: Emitter) -> str:
    if emitter.emission.is_portable:
        return "portable"
    return "fixed" if emitter.emission.exposure.category == "fixed" else "mobile"
