"""The process `eyam worker`, whose Java class describes the protocol. Threads take turns at it."""

import atexit
import binascii
import contextlib
import io
import itertools
import json
import os
import subprocess
import tempfile
import threading
from typing import Any, cast

from eyam import _java
from eyam._errors import ComputationError, InputError, Problem, WorkerError
from eyam._progress import ProgressLine

_PROTOCOL = 1

Json = dict[str, Any]


class _Worker:
    def __init__(self) -> None:
        words = [*_java.command(), "worker"]
        self._said = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            self.process = subprocess.Popen(
                words,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._said,
                bufsize=0,
                # No file there can hide a built-in model, and no folder of the user's is held open.
                cwd=_java.HOME.parent,
                env=_java.environment(),
                # Ctrl-C in a terminal must not reach it.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as failure:
            self._said.close()
            raise WorkerError(f"Eyam cannot be started with {words[0]}: {failure.strerror}") from None
        self._input = cast(io.FileIO, self.process.stdin)
        self._output = cast(io.FileIO, self.process.stdout)
        self._lines = io.BufferedReader(self._output, 1 << 16)
        self._ids = itertools.count(1)

    def ask(self, kind: str, request: Json) -> tuple[Json, bytearray]:
        mine = b"%d" % next(self._ids)
        line = ProgressLine()
        try:
            # The first line break ends any request that an interruption cut short.
            self._send(b"\n%b %b %b\n" % (mine, kind.encode(), json.dumps(request).encode()))
            answer, result, content = self._receive(mine, line)
        except BaseException:
            self._send(b"\n0 cancel {}\n")
            raise
        finally:
            line.clear()
        if answer == b"result":
            return result, content
        if result.get("problems"):
            raise InputError(result["message"], [Problem(**problem) for problem in result["problems"]])
        raise ComputationError(result.get("message", "the job was stopped"))

    def _send(self, message: bytes) -> None:
        # If the worker has gone, the reading finds that out and says why.
        with contextlib.suppress(OSError, ValueError):
            rest = memoryview(message)
            while rest:
                rest = rest[self._input.write(rest) :]

    def _receive(self, mine: bytes, progress: ProgressLine) -> tuple[bytes, Json, bytearray]:
        content = bytearray()
        for line in self._lines:
            parts = line.split(b" ", 2)
            if len(parts) < 3 or not line.endswith(b"\n"):
                continue
            whose, kind, payload = parts
            if (whose, kind) == (b"0", b"ready") and json.loads(payload)["protocol"] != _PROTOCOL:
                self.close()
                raise WorkerError(f"this package cannot talk to Eyam {json.loads(payload)['version']}")
            if whose != mine:
                continue
            if kind == b"bytes":
                content += binascii.a2b_base64(payload)
            elif kind == b"progress":
                progress.update(json.loads(payload))
            else:
                return kind, json.loads(payload), content
        self._said.seek(0)
        said = self._said.read().decode(errors="replace").strip()[-2000:]
        status = self.close()
        how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        raise WorkerError(
            f"Eyam's worker {how} before it answered; the next call starts another"
            + (f". It said:\n{said}" if said else "")
        )

    def release(self) -> None:
        """Closes this process's ends of the pipes, without taking a lock that another thread might hold."""
        self._input.close()
        self._output.close()

    def close(self) -> int:
        self.release()
        self._said.close()
        try:
            return self.process.wait(5)
        except subprocess.TimeoutExpired:
            self.process.kill()
            return self.process.wait()


_lock = threading.Lock()
_worker: _Worker | None = None
_inherited: list[_Worker] = []


def ask(kind: str, request: Json) -> tuple[Json, bytearray]:
    """The result of a request, and its bytes."""
    global _worker
    with _lock:
        if _worker is not None and _worker.process.poll() is not None:
            _worker.close()
            _worker = None
        if _worker is None:
            _worker = _Worker()
        return _worker.ask(kind, request)


@atexit.register
def _close() -> None:
    if _worker is not None:
        _worker.close()


def _leave_to_parent() -> None:
    """A forked process starts a worker of its own."""
    global _lock, _worker
    if _worker is not None:
        _worker.release()
        _worker.process.returncode = 0
        _inherited.append(_worker)
    _lock, _worker = threading.Lock(), None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)
