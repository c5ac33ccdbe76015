"""The life of the Java process."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import eyam
from eyam import _worker

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="they use signals, fork and /proc")


def worker_pid():
    eyam.models()
    return _worker._worker.process.pid


def kill_worker():
    worker_pid()
    _worker._worker.process.kill()
    _worker._worker.process.wait()


def start_of(size):
    return eyam.load("sir").simulate(set={"S": size}, until=1).tables["path"]["S"][0]


def test_ctrl_c_cancels_the_job_and_keeps_the_worker(endless, during_a_job, capsys):
    before = worker_pid()
    during_a_job(os.getpid(), signal.SIGINT)
    eyam.show_progress()
    try:
        with pytest.raises(KeyboardInterrupt):
            endless()
    finally:
        eyam.show_progress(None)
    assert "\r" in capsys.readouterr().err
    assert start_of(5) == 5
    assert worker_pid() == before


def test_a_killed_worker_is_an_error_and_is_started_again(decay, endless, during_a_job):
    during_a_job(worker_pid(), signal.SIGKILL)
    with pytest.raises(eyam.WorkerError, match="killed by signal 9"):
        endless()
    assert decay.states == {"X": 100}


def test_a_report_outlives_its_worker_unless_its_data_change(decay, counts):
    counts.to_csv("counts.csv", index=False)
    runs = decay.simulate(method="ssa", runs=5, until=3)
    score = decay.score(data="counts.csv")
    drawn = runs.plot().svg
    kill_worker()
    assert pickle.loads(pickle.dumps(runs)).plot().svg == drawn
    counts.assign(y=1).to_csv("counts.csv", index=False)
    with pytest.raises(eyam.ComputationError, match="other numbers"):
        score.plot()


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(start_of, range(1, 65))) == list(range(1, 65))


def test_forked_processes_get_their_own_answers():
    before = worker_pid()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        theirs = pool.map_async(start_of, range(1, 9))
        assert [start_of(size) for size in range(11, 19)] == list(range(11, 19))
        assert theirs.get() == list(range(1, 9))
    assert worker_pid() == before


def test_the_worker_ends_when_its_parent_is_killed():
    script = "import eyam, os; eyam.models(); print(eyam._worker._worker.process.pid, flush=True); os.abort()"
    pid = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip()
    assert pid.isdigit()
    # The limit only guards against hanging. A process that has ended has no command line, even before it is reaped.
    for _ in range(1200):
        try:
            if not Path("/proc", pid, "cmdline").read_bytes():
                return
        except OSError:
            return
        time.sleep(0.1)
    pytest.fail("the worker is still there")


@pytest.mark.parametrize(("version", "said"), [(None, "Java is missing"), ("1.8.0_292", "is Java 1.8.0_292")])
def test_without_java_it_says_how_to_get_one(tmp_path, version, said):
    if version:
        (tmp_path / "java").write_text(f"#!/bin/sh\necho 'openjdk full version \"{version}\"' >&2\n")
        (tmp_path / "java").chmod(0o755)
    script = "import eyam; eyam.load('sir')"
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, env={"PATH": str(tmp_path)})
    assert "eyam.WorkerError" in run.stderr and said in run.stderr and "adoptium.net" in run.stderr


def test_the_package_has_the_command():
    run = subprocess.run([sys.executable, "-m", "eyam", "--version"], capture_output=True, text=True, check=True)
    assert run.stdout == f"eyam {eyam.__version__}\n"
