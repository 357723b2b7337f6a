"""What `build` prints, with a progress bar on a terminal."""

import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from rfexposure.cli.console import tell, tell_problems
from rfexposure.cli.show_check import device_warnings, run_notes
from rfexposure.family.build import Build, Built, Listener, run_build
from rfexposure.family.plan import Options


def build_and_show(
    paths: Sequence[str], out: Path, options: Options, jobs: int, force: bool
) -> Build:
    told: set[object] = set()
    bar = _Bar()

    def on_note(note: str) -> None:
        if note not in told:
            told.add(note)
            tell(f"note: {note}")

    def on_device(built: Built) -> None:
        state = "" if built.rebuilt else " (up to date)"
        paths_made = ", ".join(str(path) for path in built.outputs)
        if built.verdict:
            print(f"{built.file}: {built.verdict} -> {paths_made}{state}")
        else:
            print(
                f"{built.file}: failed to build{f'; wrote only {paths_made}' if paths_made else ''}"
            )
        tell_problems(problem for problem in built.errors if problem not in told)
        told.update(built.errors)
        for line in device_warnings(built.warnings):
            tell(f"{built.file}: {line}")
        bar.advance()

    with bar.stack:
        result = run_build(
            paths, out, options, jobs, force, Listener(bar.start, on_device, on_note)
        )
    if result.summary:
        print(f"summary -> {', '.join(map(str, result.summary))}")
    tell_problems(problem for problem in result.errors if problem not in told)
    for note in run_notes(warning for built in result.devices for warning in built.warnings):
        tell(note)
    if any(built.verdict for built in result.devices) and not result.passed and not result.errors:
        tell("An exhibit is marked NOT FOR FILING; 'rfexposure check' shows what would pass.")
    return result


def watch_and_show(
    paths: Sequence[str], out: Path, options: Options, jobs: int, force: bool
) -> None:
    """`force` holds for the first build only: a PDF signed an hour later is not to be lost."""
    from rfexposure.family.watch import watch

    forced = iter([force])

    def run() -> None:
        build_and_show(paths, out, options, jobs, next(forced, False))
        tell("Watching for changes; Ctrl-C stops.")

    with suppress(KeyboardInterrupt):
        watch(paths, options.templates, run)


class _Bar:
    def __init__(self) -> None:
        self.stack = ExitStack()
        self.advance: Callable[[], None] = lambda: None

    def start(self, count: int) -> None:
        if count < 2 or not sys.stderr.isatty():
            return
        from rich.console import Console
        from rich.progress import MofNCompleteColumn, Progress

        progress = Progress(
            *Progress.get_default_columns(),
            MofNCompleteColumn(),
            console=Console(stderr=True, soft_wrap=True),
            transient=True,
            redirect_stdout=sys.stdout.isatty(),
        )
        task = self.stack.enter_context(progress).add_task("Building", total=count)
        self.advance = lambda: progress.advance(task)
