"""Reading a device file with what the rule sets have to say of it."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from rfexposure.assessment.emitters import emitters_of
from rfexposure.assessment.gains import unbounded
from rfexposure.assessment.judge import emitter_of, rule_on, rules_for
from rfexposure.assessment.power import at_full_power
from rfexposure.device.load import load as read_device
from rfexposure.device.model.blocks import Exposure
from rfexposure.device.resolved import Device, Source, Use
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, Problem
from rfexposure.inputs.files import Reader, read_disk
from rfexposure.quantities.parsers import MOST_DISTANCE_CM
from rfexposure.rules.core.records import Outcome
from rfexposure.rules.registry import VOCABULARY


def compliance_cm(source: Source, exposure: Exposure, rules: Sequence[str]) -> Iterator[float]:
    """From far away, so that it is known for a portable transmitter too."""
    emission = emitter_of(replace(source, separation_cm=None), exposure, MOST_DISTANCE_CM).emission
    for method in (
        m for each in rules_for(source, rules) for m in each.methods if m.kind == "density"
    ):
        if isinstance(outcome := method.run(emission), Outcome) and outcome.min_distance_cm:
            yield outcome.min_distance_cm


def _as_tabled_cm(source: Source, exposure: Exposure, rules: Sequence[str]) -> Iterator[float]:
    """A table's own distances go with its own powers, whatever is backed off later."""
    return compliance_cm(at_full_power(source), exposure, rules)


def _deciding(device: Device) -> Iterator[Problem]:
    """What the file leaves open, if a pass or a value that `auto` finds depends on it."""

    def outcome(uses: tuple[Use, ...]) -> tuple[set[str], list[object]]:
        reading = replace(device, uses=uses)
        emitters = emitters_of(reading)
        passing = {ruling.rules.id for ruling in rule_on(reading, emitters) if ruling.passed}
        found = (e.allowance and e.allowance.gain_dbi for e in emitters)
        return passing, [*found, *(e.emission.separation_cm for e in emitters)]

    passing, found = outcome(device.uses) if device.doubts else (set(), [])
    for doubt in device.doubts if passing else ():
        still_passing, found_then = outcome(doubt.uses)
        if passing - still_passing or found != found_then:
            yield from doubt.errors
            return


def load_through(path: str | os.PathLike[str], read: Reader) -> Device:
    device = read_device(path, replace(VOCABULARY, compliance_cm=_as_tabled_cm), read)
    if problems := list(islice(unbounded(device), limits.PROBLEMS)) or list(_deciding(device)):
        raise InputError(problems)
    return device


def load(path: str | os.PathLike[str]) -> Device:
    """Read a device file, or raise InputError with all that is wrong in it."""
    return load_through(path, read_disk)
