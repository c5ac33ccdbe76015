"""The result of a job."""

import base64
import html
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

import eyam
from eyam import _columns, _jobs, _worker
from eyam._commands import ReportOutputs
from eyam._errors import InputError
from eyam._worker import Json

_ROWS = 12


@dataclass(frozen=True)
class Picture:
    """A report's figures as the text of an SVG drawing, which Jupyter shows."""

    svg: str = field(repr=False)

    def _repr_html_(self) -> str:
        # As an image, so that the identifiers of two drawings on one page cannot clash.
        data = base64.b64encode(self.svg.encode()).decode()
        return f'<img alt="Figures" style="max-width: 100%" src="data:image/svg+xml;base64,{data}">'


class Report(ReportOutputs):
    """The result of a job. Jupyter shows its figures and tables, and it can be pickled.

    Attributes:
        title: A heading, such as "sir: simulate".
        values: Named numbers, truth values and texts. An undefined one is NaN.
        tables: Data frames by name, the main one first.
        notes: Plain text for people, such as equations, by heading.
        warnings: What to know before trusting the result.
        run: How it was made: the version, the seconds that it took, and any method and seed.
    """

    def __init__(self, job: Json, result: Json, content: bytearray) -> None:
        numbers = np.frombuffer(content, "<f8")
        named = zip(result["values"], numbers[: len(result["values"])].tolist(), strict=True)
        self.title: str = result["title"]
        self.values: dict[str, Any] = {column["name"]: _columns.value(column, number) for column, number in named}
        self.tables: Mapping[str, pd.DataFrame] = _columns.Tables(result["tables"], numbers[len(result["values"]) :])
        self.notes: dict[str, str] = result["notes"]
        self.warnings: list[str] = result["warnings"]
        self.run: dict[str, Any] = result["run"]
        self._job = job
        self._digest: str = result["digest"]
        self._model: Json | None = result["model"]
        self._printed: str | None = result["printed"]

    @property
    def model(self) -> "eyam.Model":
        """The model with the job's values written in. For a fit, that is the fitted model."""
        if self._model is None:
            raise AttributeError("this report has no model")
        return eyam.Model({**(self._job["model"] or {}), **self._model})

    def _render(self, given: Mapping[str, Any], **wanted: object) -> bytearray:
        seed = self.run.get("seed")
        request = {
            "job": self._job,
            "digest": self._digest,
            "seed": None if seed is None else str(seed),
            "arguments": _jobs.encode(given, {}),
            "directory": os.getcwd(),
        }
        return _worker.ask("render", {**request, **wanted})[1]

    def _save(self, given: dict[str, Any]) -> None:
        path = os.path.expanduser(os.fsdecode(given.pop("path")))
        self._render(given, out=path)

    def _plot(self, given: dict[str, Any]) -> Picture:
        svg = self._render(given, picture="svg")
        if not svg:
            raise InputError("this job has no figure to draw")
        return Picture(svg.decode())

    def _value_lines(self) -> list[str]:
        return [f"{name}: {f'{v:.7g}' if isinstance(v, float) else v}" for name, v in self.values.items()]

    def __repr__(self) -> str:
        if self._printed is not None:
            return self._printed
        parts = [self.title, "\n".join(self._value_lines())]
        parts += [f"{name}\n{table.to_string(index=False, max_rows=_ROWS)}" for name, table in self.tables.items()]
        parts += [f"{heading}\n{text}" for heading, text in self.notes.items()]
        parts += [f"warning: {warning}" for warning in self.warnings]
        return "\n\n".join(part for part in parts if part)

    def _repr_html_(self) -> str:
        parts = [f"<h4>{html.escape(self.title)}</h4>"]
        parts += [f"<p><b>Warning:</b> {html.escape(warning)}</p>" for warning in self.warnings]
        tables = [(name, table.to_html(index=False, max_rows=_ROWS)) for name, table in self.tables.items()]
        if "estimates" in self.tables:
            parts.append(tables.pop(list(self.tables).index("estimates"))[1])
        svg = self._render({}, picture="svg")
        parts += [Picture(svg.decode())._repr_html_()] if svg else []
        texts = {"values": "\n".join(self._value_lines()), **self.notes}
        rest = tables + [(name, f"<pre>{html.escape(text)}</pre>") for name, text in texts.items() if text]
        for place, (name, content) in enumerate(rest):
            shown = " open" if name == "values" or (place == 0 and "estimates" not in self.tables) else ""
            parts.append(f"<details{shown}><summary>{html.escape(name)}</summary>{content}</details>")
        # Jupyter would take a pair of dollar signs in a name for mathematics.
        return '<div class="tex2jax_ignore mathjax_ignore">' + "\n".join(parts) + "</div>"
