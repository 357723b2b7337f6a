"""Which exhibits are missing, stale or changed by hand, and why. Nothing is written."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from rfexposure.assessment.load import load
from rfexposure.device.discover import PathLike, Target, as_typed, discover
from rfexposure.exhibit import FIGURE_FORMATS
from rfexposure.family.folder import State, state_of, stored_results
from rfexposure.family.output_names import INDEX, clashes
from rfexposure.family.plan import Options, Output, Planner, inputs_digest
from rfexposure.family.record import FOLDER, Record, read_record
from rfexposure.family.summary import Family, Row, row_of
from rfexposure.inputs.errors import InputError, Problem

_LEFT_OUT = "the last build left it out; delete it or build it again"


@dataclass(frozen=True)
class Status:
    devices: int
    outdated: tuple[tuple[Path, State], ...]
    errors: tuple[Problem, ...]


def leftovers(out: Path, record: Record, inputs: str | None) -> list[str]:
    """Files of ours that were made from other inputs than these, or whose figure is gone."""
    surplus = record.surplus()
    return [
        name
        for name, keys in record.outputs.items()
        if (out / name).exists()
        and (name in surplus or all(key.get("inputs") != inputs for key in keys.values()))
    ]


def status(paths: Sequence[PathLike], out: Path) -> Status:
    """Each device is judged by the options of its last build."""
    targets, problems = discover(paths)
    clashing = clashes(targets, split=False)
    problems += clashing.values()
    outdated: dict[str, State] = {}
    rows: list[Row] = []

    @cache
    def planner(options: Options) -> Planner:
        return Planner(options, out)

    def look(record: Record, outputs: Sequence[Output]) -> None:
        states = {o.name: state_of(out, record, o.name, o.key) for o in record.files(outputs)}
        outdated.update({name: state for name, state in states.items() if state.kind != "current"})

    def note(record: Record, inputs: str | None, why: str) -> None:
        for name in leftovers(out, record, inputs):
            outdated.setdefault(name, State("stale", why))

    for target in (target for target in targets if target not in clashing):
        record = read_record(out, target.stem)
        try:
            device = load(target.file)
            outputs = planner(record.options).outputs(target.stem, device)
        except InputError as error:
            problems += error.problems
            note(record, None, "its device can no longer be built")
            continue
        look(record, outputs)
        note(record, inputs_digest(device), _LEFT_OUT)
        if outputs[-1].name not in outdated:
            results = stored_results(out / outputs[-1].name)
            rows.append(row_of(target.stem, device, results, outputs))
    for record in _orphans(paths, targets, out):
        note(record, None, "its device file is gone; delete it")
    if len(targets) > 1 and not problems:
        record = read_record(out, INDEX)
        try:
            outputs = Family(tuple(rows)).outputs(planner(record.options))
            look(record, outputs)
            for name in leftovers(out, record, outputs[0].key["inputs"]):
                if name.endswith(FIGURE_FORMATS):
                    outdated.setdefault(name, State("stale", _LEFT_OUT))
        except InputError as error:
            problems += error.problems
    found = tuple((out / name, state) for name, state in outdated.items())
    return Status(len(targets), found, tuple(dict.fromkeys(problems)))


def _orphans(paths: Sequence[PathLike], targets: Sequence[Target], out: Path) -> Iterator[Record]:
    stems = {target.stem for target in targets}
    folders = [Path(os.path.abspath(as_typed(path))) for path in paths]
    for path in sorted((out / FOLDER).rglob("*.json")):
        stem = path.relative_to(out / FOLDER).with_suffix("").as_posix()
        if stem not in stems and (record := read_record(out, stem)).source:
            source = Path(os.path.abspath(record.source or ""))
            if not source.exists() and any(map(source.is_relative_to, folders)):
                yield record
