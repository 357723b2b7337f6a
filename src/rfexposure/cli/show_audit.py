"""`audit` in the terminal: what differs first, then the counts, with a line for each file."""

import sys
from dataclasses import asdict
from pathlib import Path

from rfexposure.assessment.as_json import dumps
from rfexposure.audit.results import Audit
from rfexposure.audit.run import audit_file, exhibits_in
from rfexposure.cli.console import tell, tell_problems
from rfexposure.device.discover import Target, as_typed
from rfexposure.inputs.errors import InputError, Problem

_PAGES_WORTH_COUNTING = 30


def audit_and_show(paths: list[str], as_json: bool, out: str | None, templates: str | None) -> int:
    """The exit status."""
    targets, problems = exhibits_in(paths)
    tell_problems(problems)
    stems = {}
    if out is not None:
        from rfexposure.audit.pages import page_stems

        stems = page_stems(targets, Path(as_typed(out)))
    audits: list[Audit] = []
    for number, target in enumerate(targets, 1):
        count = f"[{number}/{len(targets)}] " if targets[1:] else ""
        try:
            audits.append(audit := _audited(target, count))
            if not as_json:
                _show(audit, count)
            elif count:
                tell(_plain(f"{count}{audit.file}"))
            if target in stems:
                _write(audit, stems[target], templates and as_typed(templates))
        except InputError as error:
            problems += error.problems
            for problem in error.problems:
                tell(_plain(f"{count}{problem}"))
    if as_json:
        errors = [asdict(problem) for problem in problems]
        sys.stdout.write(dumps({"errors": errors, "audits": [each.to_dict() for each in audits]}))
    elif targets[1:]:
        print(_of_all(audits, len(targets)))
    if any(each.has_faults for each in audits):
        return 1
    return 2 if problems or any(each.is_empty for each in audits) else 0


def _audited(target: Target, count: str) -> Audit:
    """One file's failure, of whatever kind, stops no other file."""

    def progress(done: int, pages: int) -> None:
        if pages >= _PAGES_WORTH_COUNTING and sys.stderr.isatty():
            line = f"{count}Reading page {done} of {pages}"
            print(line if done < pages else " " * len(line), end="\r", file=sys.stderr, flush=True)

    try:
        return audit_file(target.file, progress=progress)
    except InputError:
        raise
    except Exception as error:
        message = f"rfexposure failed on this file ({error!r:.200}); please report it"
        raise InputError([Problem(target.file, None, None, message)]) from None


def _show(audit: Audit, count: str) -> None:
    lines = []
    for figure in audit.differing:
        lines.append(f"{audit.file}, {audit.counted_in} {figure.place}: {figure.name}")
        lines.append(f"  It prints {figure.as_printed}, but we find {figure.as_ours}.")
        lines.append(f"  {figure.working}")
        lines += [f"  The likely slip: {figure.slip}."] if figure.slip else []
    for finding in audit.findings:
        lines.append(f"{audit.file}, {audit.counted_in} {finding.place}: {finding.code}")
        lines.append(f"  {finding.message}")
    for line in (*lines, f"{count}{audit.file}: {audit.tally}"):
        print(_plain(line))


def _write(audit: Audit, stem: Path, templates: str | None) -> None:
    from rfexposure.audit.pages import write_page

    for path in write_page(audit, stem, templates):
        tell(_plain(f"Wrote {path}"))


def _of_all(audits: list[Audit], files: int) -> str:
    counts = (
        (sum(each.has_faults for each in audits), "with something that differs"),
        (
            sum(not (each.has_faults or each.is_empty) for each in audits),
            "with no difference found",
        ),
        (sum(each.is_empty for each in audits), "with nothing to check"),
        (files - len(audits), "not read"),
    )
    return f"{files} files: {', '.join(f'{count} {words}' for count, words in counts if count)}."


def _plain(line: str) -> str:
    """A file's name or text could otherwise steer the terminal."""
    return "".join(c if c.isprintable() else " " for c in line)
