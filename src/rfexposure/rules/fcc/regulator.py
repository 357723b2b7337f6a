"""The FCC: its identifier, and who may claim the occupational tier."""

from rfexposure.quantities.band import Band
from rfexposure.rules.core.records import Regulator
from rfexposure.rules.fcc.change_class import NAMES, change_class
from rfexposure.rules.fcc.limits import WIFI_6E_MHZ

_U_NII_MHZ = ((5150.0, 5895.0), WIFI_6E_MHZ)


def _bars_occupational(band: Band) -> str | None:
    is_u_nii = any(band.meets(*span) for span in _U_NII_MHZ)
    return "under the FCC, a U-NII device may not claim the occupational tier" if is_u_nii else None


REGULATOR = Regulator(
    id="fcc",
    name="FCC",
    rank=1,
    identifier="fcc_id",
    identifier_label="FCC ID",
    identifier_pattern=r"(?:[A-Z][A-Z2-9]{2}|[2-9][A-Z2-9]{4})[A-Z0-9-]{1,14}",
    identifier_form=(
        "a grantee code with no 0 or 1 (3 characters from a letter, or 5 from a digit), "
        "then up to 14 of A-Z, 0-9 and hyphen (47 CFR 2.926)"
    ),
    bars_occupational=_bars_occupational,
    change_class=change_class,
    class_names=NAMES,
    cited_as=r"\bFCC\b|\bKDB|447498|\b1\.13(?:07|10)|\b2\.109[13]|\bOET\b|47 ?C\.?F\.?R",
    standards=r"(?i:FCC|CFR)\W{0,3}(?:(?i:title )?47\W{0,3})?(?i:rules? )?(?i:part|§) ?\d[\d.]*"
    r"|47 ?CFR|\b1\.13(?:07|10)|\b2\.109[13]|KDB ?\d{6}",
    outdated_as=r"447498 ?D01.{0,50}\b[vV]0[34]|\b60 ?/ ?f\b",
)
