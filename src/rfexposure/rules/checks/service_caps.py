"""The caps on ERP and EIRP of handsets and modules in the cellular bands of North America."""

from rfexposure.quantities.band import Band
from rfexposure.quantities.parsers import RadiatedLimit
from rfexposure.rules.core.records import Cap, Choice, Mark

HAND_HELD = Choice("In the 600 and 700 MHz bands, the cap is that of a hand-held station.")
PART_90 = Choice("Below 824 MHz, band 26 comes under 47 CFR 90.635, and not under the cap shown.")
PER_5_MHZ = Choice("The cap of band 30 is for any 5 MHz, and is applied here to the whole power.")
PER_10_MHZ = Choice("The cap of band 48 is for any 10 MHz, and is applied here to the whole power.")
IN_BAND_48 = Choice(
    "From 3,550 to 3,700 MHz, bands n77 and n78 come under the lower cap of band 48, 23 dBm EIRP "
    "in any 10 MHz (47 CFR 96.41); the gain shown does not cover that part."
)
CAP_CHOICES = (HAND_HELD, PART_90, PER_5_MHZ, PER_10_MHZ, IN_BAND_48)


def _cap(milliwatts: float, kind: str, clause: str, *marks: Mark) -> Cap:
    return Cap(RadiatedLimit(milliwatts, kind), f"47 CFR {clause}", marks)


_CAPS = {
    (71, 12, 17, 85): _cap(3000, "ERP", "27.50(c)(10)", HAND_HELD),
    (13,): _cap(3000, "ERP", "27.50(b)(10)", HAND_HELD),
    (14,): _cap(3000, "ERP", "90.542", HAND_HELD),
    (5,): _cap(7000, "ERP", "22.913(a)(5)"),
    (26,): _cap(7000, "ERP", "22.913(a)(5)", PART_90),
    (4, 66): _cap(1000, "EIRP", "27.50(d)(4)"),
    (2, 25): _cap(2000, "EIRP", "24.232(c)"),
    (30,): _cap(250, "EIRP", "27.50(a)(3)", PER_5_MHZ),
    (7, 38, 41): _cap(2000, "EIRP", "27.50(h)(2)"),
    (48,): _cap(10**2.3, "EIRP", "96.41", PER_10_MHZ),
    (77, 78): _cap(1000, "EIRP", "27.50(j), (k)", IN_BAND_48),
}


def service_cap(band: Band) -> Cap | None:
    """The lowest, for a mode that serves several bands."""
    caps = (cap for numbers, cap in _CAPS.items() if set(numbers) & set(band.numbers))
    return min(caps, key=lambda cap: cap.limit.eirp_mw, default=None)
