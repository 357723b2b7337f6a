"""Arguments and terminal output, and nothing else."""

import gc
import os
import sys


def main() -> None:
    # NumPy would start a thread for each core, which spins while the other processes need it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and no garbage.
    gc.disable()
    from rfexposure.cli.commands import app
    from rfexposure.cli.console import arguments, prepare_streams, tell
    from rfexposure.family.garbage import collect_garbage_rarely

    collect_garbage_rarely()
    gc.enable()
    prepare_streams()
    try:
        app(arguments(sys.argv[1:]), prog_name="rfexposure")
    except Exception as error:
        # A traceback would exit with 1, which a script reads as a verdict.
        tell(f"rfexposure failed ({error!r:.300}); please report it, with the device file")
        raise SystemExit(2) from None
    finally:
        gc.freeze()  # Spares the interpreter a last scan of everything as it exits.
