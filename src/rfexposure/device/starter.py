"""A commented device file to start from, for each kind of product."""

from pathlib import Path

KINDS = {
    "bluetooth": "Bluetooth or another small radio",
    "wifi": "Wi-Fi, with several antennas",
    "nfc": "NFC or RFID, by its field strength",
    "cellular-module": "Cellular module, with the gains for its grant",
    "charger": "Wireless charger, with measured fields",
    "two-way-radio": "Two-way radio, with operator and bystanders",
    "dish": "Dish: earth station, link or radar",
}


def starter(kind: str) -> bytes:
    """The top and the bottom are the same for every kind."""
    folder = Path(__file__).with_name("starters")
    return b"\n".join((folder / f"{name}.yaml").read_bytes() for name in ("_top", kind, "_bottom"))
