"""The marks on how a power is worked out, which is the same under every rule set."""

from rfexposure.rules.core.records import Choice, Unconfirmed

STREAMS_GAIN = Unconfirmed(
    "directional-gain-streams",
    "KDB 662911 D01",
    "With Nss spatial streams, the directional gain is the highest chain's + 10 log(N/Nss)",
)
CDD_GAIN = Unconfirmed(
    "directional-gain-cdd",
    "KDB 662911 D01",
    "Cyclic delay diversity in 802.11 adds no gain up to 4 chains, and above that "
    "5 log(N/Nss), up to 3 dB",
)
LTE_TDD_DUTY = Unconfirmed(
    "lte-tdd-duty",
    "3GPP TS 36.211",
    "The duty cycles of LTE TDD configurations 0 to 6",
)
CIRCULAR_GAIN = Choice("A gain in dBic is taken as that many dBi.")
BARE_GAIN = Choice("A gain that was declared in dB is taken as that many dBi.")

UNCONFIRMED = (STREAMS_GAIN, CDD_GAIN, LTE_TDD_DUTY)
CHOICES = (CIRCULAR_GAIN, BARE_GAIN)
