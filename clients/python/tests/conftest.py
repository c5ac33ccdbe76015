import os
import threading
import time

import pandas as pd
import pytest

import eyam
from eyam import _worker


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def decay():
    return eyam.parse("param rate = 0.5 in 0.01 .. 5\nstate X = 100\nloss: X -> @ rate * X\nobserve y ~ poisson(X)")


@pytest.fixture
def counts():
    return pd.DataFrame({"time": [1, 2, 3, 4], "y": [58, 39, 20, 15]})


@pytest.fixture
def endless():
    """A job of hours."""
    return lambda: eyam.load("sir").simulate(method="ssa", runs=1e9, seed=1)


@pytest.fixture
def during_a_job(monkeypatch):
    """Sends a signal as soon as a job has told of its progress."""

    def arrange(pid, signal):
        told = threading.Event()
        update = _worker.ProgressLine.update

        def send(self, progress):
            update(self, progress)
            if not told.is_set() and progress["seconds"] > 1:
                told.set()
                os.kill(pid, signal)
                time.sleep(0.1)

        monkeypatch.setattr(_worker.ProgressLine, "update", send)

    return arrange
