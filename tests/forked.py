"""A command in a process of its own, forked from one that has done the slow imports."""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

CAN_FORK = sys.platform == "linux"
_SLOW = [
    "rfexposure.cli.commands",
    "rfexposure.family.build",
    "rfexposure.exhibit.page.html",
    "rfexposure.exhibit.writers.word",
    "weasyprint",
]


def _main(arguments, fault, cwd, environment, folder):
    from rfexposure.cli import main

    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    tempfile.tempdir = folder
    # On one core, a build starts no worker unless --jobs asks for it.
    os.sched_getaffinity = lambda _: {0}
    for number, name in (1, "stdout"), (2, "stderr"):
        os.dup2(os.open(Path(folder, name), os.O_WRONLY | os.O_CREAT), number)
    sys.argv = ["rfexposure", *arguments]
    exec(fault, {})
    main()


def run_forked(arguments, fault, cwd):
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_SLOW)
    with tempfile.TemporaryDirectory() as folder:
        given = arguments, fault, os.path.abspath(cwd or "."), dict(os.environ), folder
        process = context.Process(target=_main, args=given)
        process.start()
        process.join(300)
        process.kill()
        texts = (Path(folder, name).read_text("utf-8") for name in ("stdout", "stderr"))
        return subprocess.CompletedProcess(arguments, process.exitcode, *texts)
