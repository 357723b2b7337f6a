"""Whatever stops a build, every output is whole and the next build completes the job."""

import errno
import os
import queue
import shutil
import signal
import subprocess
import sys
import threading
import time
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

import pytest
from helpers import command, edit, run, save, snapshot

import rfexposure
from rfexposure.family.workers import Task, Workers

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs signals and /proc")
# A test run that was started in the background would pass on its deafness to the signal.
HEAR_CTRL_C = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
HTML = ("--format", "html")


def build_html(**options):
    return rfexposure.build("in", formats=["html"], **options)


def assert_recovers(before):
    """Each file is the old one or the new one, and a plain build gives all the new ones."""
    now = snapshot("build")
    assert build_html(out="reference").passed
    after = snapshot("reference")
    assert all(
        data in (before.get(name), after[name])
        for name, data in now.items()
        if not name.startswith("index")
    )
    assert build_html().errors == ()
    assert snapshot("build") == after
    assert list(Path("build").rglob("*.part")) == []


@pytest.fixture
def before(family):
    """A finished build, and then a design change."""
    build_html()
    edit("in/_base.yaml", "4 dBm", "5 dBm")
    return snapshot("build")


@contextmanager
def started(*arguments):
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command(*arguments, prelude=HEAR_CTRL_C),
        stdout=pipe,
        stderr=pipe,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def workers_of(process):
    for _ in range(1200):
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        found = [
            int(c) for c in children if b"spawn_main" in Path(f"/proc/{c}/cmdline").read_bytes()
        ]
        if found:
            return found
        time.sleep(0.05)
    raise AssertionError("no worker started")


def test_a_signed_exhibit_is_kept_with_the_results_that_belong_to_it(before):
    save(Path("build/a.html"), "signed")
    done = run("build", "in", *HTML)
    assert done.returncode == 2
    assert "a.html: it was changed by hand" in done.stderr
    now = snapshot("build")
    assert (now["a.html"], now["a.json"]) == (b"signed", before["a.json"])
    assert now["c.html"] != before["c.html"]
    assert "a.html: changed by hand" in run("status", "in").stdout
    assert build_html(force=True).passed
    assert snapshot("build")["a.html"].startswith(b"<!DOCTYPE")


@pytest.mark.parametrize("name", ["a.html", "a.json", "index.csv"])
def test_a_file_that_we_did_not_write_is_kept(family, name):
    save(family / "build" / name, "theirs")
    (error,) = build_html().errors
    assert (Path(error.file).name, "--force" in error.message) == (name, True)
    assert snapshot("build")[name] == b"theirs"


@pytest.mark.parametrize(
    "damage", [shutil.rmtree, lambda folder: save(Path(folder, "a.json"), "{")]
)
def test_without_its_record_only_identical_bytes_are_taken_as_ours(before, damage):
    damage("build/.rfexposure")
    assert not build_html().passed
    assert snapshot("build")["a.html"] == before["a.html"]
    edit("in/_base.yaml", "5 dBm", "4 dBm")
    assert [built.errors for built in build_html().devices] == [()] * 3


@pytest.mark.parametrize("step", range(4))
def test_a_build_killed_between_any_two_writes(before, step):
    dying = f"""
import os
real, steps = os.replace, iter(range({step}))
def replace(old, new):
    if str(old).endswith(".part") and next(steps, None) is None: os._exit(9)
    real(old, new)
os.replace = replace
"""
    assert run("build", "in", *HTML, "--jobs", 1, fault=dying).returncode == 9
    edit("in/c.yaml", "model: c", "model: c2")
    assert_recovers(before)


def test_a_full_disk(before, monkeypatch):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        assert "free some disk space" in build_html().errors[0].message
    assert snapshot("build") == before
    assert_recovers(before)


def test_a_file_locked_by_its_viewer(before, monkeypatch):
    real = os.replace

    def replace(old, new):
        if Path(new).name == "b.html":
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        real(old, new)

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", replace)
        (error,) = build_html().errors
    assert "close it in any viewer" in error.message
    assert snapshot("build")["b.json"] == before["b.json"]
    assert_recovers(before)


@linux_only
def test_ctrl_c(before):
    with started("build", "in", *HTML, "--jobs", 2) as process:
        workers = workers_of(process)
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate(timeout=60)
    assert (process.returncode, "Traceback" in errors) == (130, False)
    assert not any(Path(f"/proc/{worker}").exists() for worker in workers)
    assert_recovers(before)


@linux_only
def test_a_killed_worker_is_replaced(before):
    with started("build", "in", *HTML, "--jobs", 2) as process:
        os.kill(workers_of(process)[0], signal.SIGKILL)
        output, _ = process.communicate(timeout=120)
    assert (process.returncode, output.count("exempt")) == (0, 3)
    assert_recovers(before)


def test_a_task_that_kills_every_worker_costs_only_itself():
    tasks = [
        Task("deadly", partial(os._exit, 1)),
        *(Task(n, partial(abs, -n)) for n in range(1, 9)),
    ]
    with closing(Workers(2)) as workers:
        assert dict(workers.run(tasks)) == {"deadly": None} | {n: n for n in range(1, 9)}


def test_two_builds_at_once(before):
    arguments = "build", "in", *HTML, "--jobs", 1
    with started(*arguments) as first, started(*arguments) as second:
        outputs = [process.communicate(timeout=120)[0] for process in (first, second)]
    assert (first.returncode, second.returncode) == (0, 0)
    assert sorted(output.count("up to date") for output in outputs) == [0, 3]
    assert_recovers(before)


@linux_only
def test_watch_rebuilds_on_save_and_survives_a_bad_edit(family):
    with started("build", "in/a.yaml", *HTML, "--watch") as process:
        lines = queue.Queue()
        threading.Thread(
            target=lambda: [lines.put(line) for line in process.stderr], daemon=True
        ).start()

        def wait_until(is_done):
            """One save can give more than one build."""
            told = ""
            while not (told.endswith("stops.\n") and is_done(told)):
                told += lines.get(timeout=60)

        def exhibit():
            return Path("build/a.html").read_text("utf-8")

        wait_until(lambda _: "4.00 dBm" in exhibit())
        edit("in/_base.yaml", "4 dBm", "4")
        wait_until(lambda told: "unit is missing" in told)
        save(family / "tables/t.csv", "Mode,Power (dBm)\nFirst,3\n")
        edit("in/_base.yaml", "conducted_power: 4", "channels: ../tables/t.csv")
        wait_until(lambda _: "A, First" in exhibit())
        edit("tables/t.csv", "First", "Second")
        wait_until(lambda _: "A, Second" in exhibit())
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
