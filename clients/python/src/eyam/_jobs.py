"""Makes a job of a function's arguments, and runs it."""

import atexit
import json
import os
import subprocess
from collections.abc import Mapping
from typing import Any

import eyam
from eyam import _arguments, _java, _worker
from eyam._errors import InputError, warn
from eyam._worker import Json

# The arguments for which a table in memory can stand.
_TABLES = ("data", "file", "draws")

_FRAME = "pandas.DataFrame"
_FIT = "report.json"


def encode(given: Mapping[str, Any], tables: dict[str, str]) -> Json:
    """The arguments that were given. Their data frames go into `tables`."""
    arguments: Json = {}
    for parameter, value in given.items():
        if value is None or value is False or parameter == "self":
            continue
        name = parameter.removesuffix("_")
        if name == "draws" and isinstance(value, eyam.Report):
            if "draws" not in value.tables:
                raise InputError('that report has no draws; fit with by="posterior"')
            # As a fit's JSON, so that draws are not taken onto another calendar.
            rows = value.tables["draws"].to_dict("records")
            tables[_FIT] = json.dumps({"tables": {"draws": rows}, "run": value.run})
            arguments[name] = _FIT
        elif name in _TABLES and hasattr(value, "__len__") and not isinstance(value, str):
            tables[_FRAME] = _arguments.csv(name, value)
            arguments[name] = _FRAME
        else:
            arguments[name] = _arguments.plain(name, value)
    return arguments


def run(command: str, given: Mapping[str, Any], model: Json | None = None) -> "eyam.Report":
    job, result, content = ask(command, given, model)
    return eyam.Report(job, result, content)


def ask(command: str, given: Mapping[str, Any], model: Json | None) -> tuple[Json, Json, bytearray]:
    tables: dict[str, str] = {}
    arguments = encode(given, tables)
    job = {"command": command, "model": model, "arguments": arguments, "tables": tables, "directory": os.getcwd()}
    result, content = _worker.ask("run", job)
    warn(result["warnings"])
    return job, result, content


def serve(given: Mapping[str, Any]) -> "subprocess.Popen[str]":
    """The workbench is a process of its own, since it opens a port and the worker does not."""
    words = [*_java.command(), "serve"]
    for name, value in encode(given, {}).items():
        words += [] if name == "model" else ["--" + name.replace("_", "-")]
        words += [] if value is True else [value]
    process = subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", env=_java.environment()
    )
    atexit.register(process.terminate)
    said = ""
    for line in process.stdout or ():
        if line.startswith("http"):
            print(f"The workbench is running at {line.strip()}")
            return process
        said += line
    process.communicate()
    raise InputError(said.strip().removeprefix("error: "))
