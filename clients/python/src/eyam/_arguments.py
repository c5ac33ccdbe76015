"""The types of the arguments, and their values as the worker takes them: texts, lists and maps of texts, and CSV."""

import datetime
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt
import pandas as pd

from eyam._errors import InputError

File: TypeAlias = str | os.PathLike[str]
Files: TypeAlias = File | Iterable[File]
Count: TypeAlias = int | float
Number: TypeAlias = float | str
Value: TypeAlias = float | str | datetime.date
Values: TypeAlias = Value | Iterable[Value]
Texts: TypeAlias = str | Iterable[str]
Assignments: TypeAlias = Mapping[str, Value] | Texts
Pairs: TypeAlias = Mapping[str, Values] | Texts
Frame: TypeAlias = pd.DataFrame | Mapping[str, Iterable[Any]] | npt.NDArray[Any] | list[list[float]]
Table: TypeAlias = File | Frame


def plain(name: str, value: object) -> object:
    """An argument that is not a table."""
    if isinstance(value, bool | np.bool_):
        return bool(value)
    # A Series with names, such as a column of estimates, is a mapping.
    if isinstance(value, Mapping) or (isinstance(value, pd.Series) and value.index.inferred_type == "string"):
        items = {str(key): plain(name, item) for key, item in value.items()}
        return {key: str(item) if isinstance(item, bool) else item for key, item in items.items()}
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [_text(name, item) for item in value]
    return _text(name, value)


def _text(name: str, value: object) -> str:
    if isinstance(value, str):
        return str(value)
    if isinstance(value, os.PathLike):
        return os.path.expanduser(os.fsdecode(value))
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[us]").item()
    if isinstance(value, datetime.date) and not isinstance(value, type(pd.NaT)):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real) and np.isfinite(float(value)):
        return repr(float(value)).removesuffix(".0")
    raise InputError(f"`{name}` needs finite numbers, dates or texts, not {value!r}")


def csv(name: str, table: Any) -> str:
    """A table in memory. Its index is a column if it has a name, or holds dates or labels."""
    try:
        frame = table if isinstance(table, pd.DataFrame) else pd.DataFrame(table)
    except (TypeError, ValueError) as wrong:
        raise InputError(f"`{name}` needs a data frame or the name of a file: {wrong}") from None
    index = frame.index
    named = any(level is not None for level in index.names)
    # Whole numbers are a data frame's own row numbers, but the labels of counted values or of a square matrix.
    numbered = isinstance(index, pd.RangeIndex) or (
        pd.api.types.is_integer_dtype(index.dtype)
        and not isinstance(table, pd.Series)
        and set(index) != set(frame.columns)
    )
    kept = (named or not numbered) and not set(index.names) & set(frame.columns)
    label = None
    if kept and not named and index.inferred_type not in ("string", "integer"):
        label = "time" if pd.api.types.is_numeric_dtype(index.dtype) else "date"
    if isinstance(index, pd.PeriodIndex):
        frame = frame.set_axis(pd.Index(_periods(index), name=index.name))
    for column in frame.columns[[isinstance(kind, pd.PeriodDtype) for kind in frame.dtypes]]:
        frame = frame.copy()
        frame[column] = _periods(pd.PeriodIndex(frame[column]))
    # A bare matrix has no heading.
    header = kept or not isinstance(frame.columns, pd.RangeIndex)
    return frame.to_csv(index=kept, index_label=label, header=header, lineterminator="\n")


def _periods(periods: pd.PeriodIndex) -> list[str]:
    """Quarters and years by their days, since pandas names fiscal ones as if they were the calendar's."""
    texts = [str(period) for period in periods]
    if periods.freqstr[0] in "QAY":
        texts = [f"{a}/{b}" for a, b in zip(periods.asfreq("D", "S"), periods.asfreq("D", "E"), strict=True)]
    return ["" if text.startswith("NaT") else text for text in texts]
