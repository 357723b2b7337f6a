"""47 CFR 2.1043: changes in certificated equipment."""

from rfexposure.rules.core.changes import DesignChange, Hint

NAMES = {"class-i": "Class I permissive change", "class-ii": "Class II permissive change"}


def change_class(change: DesignChange) -> Hint:
    new = ["the FCC ID changed"] * change.has_new_identifier
    if reasons := [*new, *change.new_transmitters, *change.beyond_grant]:
        return Hint("new-application", f"{reasons[0]} (47 CFR 2.1043)")
    if change.not_harmless:
        reason = f"{change.not_harmless[0]}, but the device still complies (47 CFR 2.1043)"
        return Hint("class-ii", reason)
    return Hint("class-i", "every input that changed is known to be harmless (47 CFR 2.1043)")
