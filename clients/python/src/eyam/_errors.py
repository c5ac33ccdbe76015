"""Eyam's exceptions and warnings."""

import inspect
import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong with the input, with its place if it is in a text. Lines and columns count from 1."""

    message: str
    source: str | None = None
    line: int | None = None
    column: int | None = None
    length: int | None = None


class Error(Exception):
    """The base of Eyam's exceptions."""


class InputError(Error, ValueError):
    """A model, a table or an argument is wrong, or past a stated limit. `problems` lists all that was found."""

    def __init__(self, message: str, problems: Iterable[Problem] = ()) -> None:
        super().__init__(message)
        self.problems: tuple[Problem, ...] = tuple(problems) or (Problem(message),)


class ComputationError(Error, RuntimeError):
    """The input was in order, but the job could not be done."""


class WorkerError(Error, RuntimeError):
    """Eyam's Java process could not be started, or ended during a job. The next call starts another."""


class EyamWarning(UserWarning):
    """What to know before trusting a result."""


def warn(messages: Iterable[str]) -> None:
    """Warns at the user's own line."""
    for message in messages:
        frame, level = inspect.currentframe(), 1
        while frame is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
            frame, level = frame.f_back, level + 1
        warnings.warn(message, EyamWarning, stacklevel=level)
