"""A model, and the ways to get one."""

import os
from collections.abc import Mapping

from eyam import _arguments, _worker
from eyam._arguments import File, Frame
from eyam._commands import ModelCommands
from eyam._errors import warn
from eyam._worker import Json


class Model(ModelCommands):
    """A model, from `eyam.load`, `eyam.parse` or a report. It never changes, and can be pickled."""

    def __init__(self, described: Json) -> None:
        self._model = described

    @property
    def name(self) -> str:
        """A built-in model's name, or the file's without its extension."""
        return str(self._model["name"])

    @property
    def text(self) -> str:
        """The model's text. For SBML it is the translation."""
        return str(self._model["text"])

    @property
    def parameters(self) -> dict[str, float]:
        """The value of each parameter, an array's elements one by one."""
        return self._listed("parameters", "parameter", "value")

    @property
    def states(self) -> dict[str, float]:
        """The initial value of each state, an array's elements one by one."""
        return self._listed("states", "state", "start")

    def save(self, path: File) -> None:
        """Write the model as a .eyam file, or as SBML in a .xml file."""
        self.convert(out=path)

    def _listed(self, table: str, names: str, values: str) -> dict[str, float]:
        frame = self.check().tables.get(table)
        return {} if frame is None else dict(zip(frame[names], frame[values], strict=True))

    def __repr__(self) -> str:
        return self.text.rstrip()


def load(source: File, *, tables: Mapping[str, Frame] | None = None) -> Model:
    """Read a .eyam file, an SBML file or a built-in model. `eyam.models()` lists the built-in ones.

    Args:
        source: The file, or the built-in model's name.
        tables: Data frames that stand for files which the model names, by those names.
    """
    return _load({"source": os.path.expanduser(os.fsdecode(source))}, tables)


def parse(text: str, *, name: str = "model", tables: Mapping[str, Frame] | None = None) -> Model:
    """Read a model's text. The files that it names are found from the present working directory.

    Args:
        text: The model, in Eyam's language or in SBML.
        name: What messages and reports call it.
        tables: Data frames that stand for files which the model names, by those names.
    """
    return _load({"text": text, "name": name}, tables)


def _load(request: Json, tables: Mapping[str, Frame] | None) -> Model:
    texts = {name: _arguments.csv(name, table) for name, table in (tables or {}).items()}
    result, _ = _worker.ask("load", {**request, "tables": texts, "directory": os.getcwd()})
    warn(result["warnings"])
    return Model(result["model"])
