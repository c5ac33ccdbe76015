"""Turns the worker's columns of doubles into values and data frames."""

import datetime
import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from eyam._worker import Json

Doubles = npt.NDArray[np.float64]

_EPOCH = datetime.datetime(1970, 1, 1)

# Before version 2, pandas holds no date outside the years 1678 to 2261.
_NANOSECOND_RANGE = 9.2e9
_ANY_YEAR = int(pd.__version__.partition(".")[0]) >= 2


def value(column: Json, number: float) -> Any:
    """One cell. An undefined one is NaN."""
    kind = column["kind"]
    if kind == "number" or math.isnan(number):
        return number
    if kind == "text":
        return column["levels"][int(number)]
    if kind in ("date", "datetime"):
        moment = _EPOCH + datetime.timedelta(seconds=number)
        return moment.date() if kind == "date" else moment
    return int(number) if kind == "integer" else bool(number)


def _series(column: Json, numbers: Doubles) -> Any:
    kind = column["kind"]
    if kind == "number":
        return numbers
    missing = np.isnan(numbers)
    if kind == "text":
        levels = np.array([*column["levels"], None], dtype=object)
        return levels[np.where(missing, -1, numbers).astype(np.intp)]
    if kind == "integer":
        return numbers if missing.any() else numbers.astype(np.int64)
    if kind == "boolean":
        return pd.arrays.BooleanArray(numbers == 1, missing) if missing.any() else numbers == 1
    if not _ANY_YEAR and (np.abs(numbers) > _NANOSECOND_RANGE).any():
        return np.array([value(column, number) for number in numbers], dtype=object)
    dates = np.round(np.where(missing, 0, numbers) * 1e3).astype("datetime64[ms]")
    dates[missing] = np.datetime64("NaT")
    return dates


class Tables(Mapping[str, pd.DataFrame]):
    """A report's tables by name. Each becomes a data frame when it is first asked for."""

    def __init__(self, described: list[Json], numbers: Doubles) -> None:
        self._parts: dict[str, tuple[list[Json], Doubles]] = {}
        self._frames: dict[str, pd.DataFrame] = {}
        for table in described:
            shape = len(table["columns"]), table["rows"]
            self._parts[table["name"]] = table["columns"], numbers[: math.prod(shape)].reshape(shape)
            numbers = numbers[math.prod(shape) :]

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._parts:
            raise KeyError(f"the report has no table {name!r}; it has {', '.join(self._parts) or 'none'}")
        if name not in self._frames:
            columns = zip(*self._parts[name], strict=True)
            self._frames[name] = pd.DataFrame({column["name"]: _series(column, cells) for column, cells in columns})
        return self._frames[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)

    def __repr__(self) -> str:
        return f"<tables: {', '.join(self._parts)}>"
