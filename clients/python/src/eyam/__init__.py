"""Epidemic and population dynamics from one model text.

>>> model = eyam.load("sir")
>>> runs = model.simulate(method="ssa", runs=1000, every=1, seed=1, set={"beta": 0.6})
>>> runs.tables["summary"]

Each command of Eyam is a method of `Model` or a function here, and each option an argument.
"""

from importlib.metadata import version as _version

from eyam._commands import chain, data, models, serve
from eyam._errors import ComputationError, Error, EyamWarning, InputError, Problem, WorkerError
from eyam._model import Model, load, parse
from eyam._progress import show_progress
from eyam._report import Picture, Report

__version__: str = _version("eyam")

__all__ = [
    "ComputationError",
    "Error",
    "EyamWarning",
    "InputError",
    "Model",
    "Picture",
    "Problem",
    "Report",
    "WorkerError",
    "chain",
    "data",
    "load",
    "models",
    "parse",
    "serve",
    "show_progress",
]

# Tracebacks and pickles then name each class as users know it.
for _name in __all__:
    globals()[_name].__module__ = __name__
