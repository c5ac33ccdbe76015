"""Finds Java, and gives the command that starts Eyam."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from eyam._errors import WorkerError

HOME = Path(__file__).resolve().parent / "java"
_OLDEST = 17
_ADVICE = (
    f"Eyam needs a Java runtime, version {_OLDEST} or later. Install one from https://adoptium.net, or with "
    "`conda install -c conda-forge openjdk`, `apt install default-jre` or `brew install --cask temurin`. "
    "If you have one that is not on the PATH, set JAVA_HOME to its folder."
)


def command(*flags: str) -> list[str]:
    """The words that come before a command's name. The variable EYAM_COMMAND replaces them."""
    if os.environ.get("EYAM_COMMAND"):
        return _split(os.environ["EYAM_COMMAND"])
    if not (HOME / "eyam.jar").is_file():
        raise WorkerError(f"the package has no jars in {HOME}; install it again")
    variables = ("EYAM_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    # Java refuses two garbage collectors.
    chosen = any(re.search(r"-XX:\+Use\w*GC", os.environ.get(name, "")) for name in variables)
    return [
        _java(),
        f"@{HOME / 'bin' / 'jvm.options'}",
        *([] if chosen else ["-XX:+UseSerialGC"]),
        *flags,
        *_split(os.environ.get("EYAM_JAVA_OPTS", "")),
        "-jar",
        str(HOME / "eyam.jar"),
    ]


def environment() -> dict[str, str]:
    """Java spells file names in the locale's encoding, which under C is ASCII."""
    return {**os.environ, "LC_ALL": "C.UTF-8"} if sys.platform == "linux" else dict(os.environ)


def _split(words: str) -> list[str]:
    return shlex.split(words.replace("\\", "\\\\") if os.name == "nt" else words)


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        missing = f"JAVA_HOME is {home}, which has no bin/java" if home else "Java is missing"
        raise WorkerError(f"{missing}. {_ADVICE}")
    # This answers without starting a JVM.
    said = subprocess.run([java, "-fullversion"], capture_output=True, text=True, errors="replace", check=False)
    version = re.search(r'version "((\d+)[^"]*)"', said.stderr + said.stdout)
    if version is None:
        raise WorkerError(f"{java} does not start. {_ADVICE}")
    if int(version[2]) < _OLDEST:
        raise WorkerError(f"{java} is Java {version[1]}. {_ADVICE}")
    return os.path.abspath(java)
