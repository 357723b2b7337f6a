"""RSP-100: classes of permissive change."""

from rfexposure.rules.core.changes import DesignChange, Hint

_HOST = {"device.hmn", "device.contains"}
_MODEL = {"device.model", "device.hvin", "device.pmn", "device.name"}
_FIRMWARE = {
    "device.fvin",
    "simultaneous",
    "mode",
    "transmitter",
    "band",
    "frequency",
    "duty_cycle",
}
_FIRMWARE |= {
    "conducted_power",
    "power_per_chain",
    "measured_power",
    "eirp",
    "erp",
    "field_strength",
    "tune_up",
    "back_off",
    "streams",
}


def change_class(change: DesignChange) -> Hint:
    if reasons := ["the IC number changed"] * change.has_new_identifier + [
        *change.new_transmitters
    ]:
        return Hint("new-application", f"{reasons[0]} (RSP-100)")
    caveat = "".join(
        f". Ask whether it needs a new certification, since {beyond}"
        for beyond in change.beyond_grant[:1]
    )
    # Whatever is not known to be something less is taken for hardware.
    hardware = {
        key for key in change.keys if key not in _FIRMWARE and not key.startswith("device.")
    }
    for name, subject, keys in (
        ("c4pc", "a module in a host", _HOST),
        ("c2pc", "hardware or its placing", hardware),
        ("c3pc", "what firmware usually sets (if the hardware changed too, it is C2PC)", _FIRMWARE),
        ("c1pc", "the model", _MODEL),
    ):
        if changed := [key for key in change.keys if key in keys]:
            return Hint(name, f"the change of {changed[0]} concerns {subject} (RSP-100){caveat}")
    return Hint("none", "neither the model, the hardware nor the firmware changed")
