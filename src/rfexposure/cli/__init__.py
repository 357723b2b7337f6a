"""Arguments and terminal output, and nothing else."""

import gc


def main() -> None:
    # Imports make many objects and no garbage.
    gc.disable()
    from rfexposure.cli.commands import app
    from rfexposure.cli.console import prepare_streams
    from rfexposure.family.workers import collect_garbage_rarely

    collect_garbage_rarely()
    gc.enable()
    prepare_streams()
    try:
        app(prog_name="rfexposure")
    finally:
        gc.freeze()  # Spares the interpreter a last scan of everything as it exits.
