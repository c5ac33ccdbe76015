"""The command `eyam`, from the package's jars."""

import os
import subprocess
import sys

from eyam import _java
from eyam._errors import WorkerError


def main() -> int:
    streams = {"out": sys.stdout, "err": sys.stderr}
    screens = [f"-Deyam.terminal.{name}=true" for name, stream in streams.items() if stream.isatty()]
    try:
        words = [*_java.command(*screens), *sys.argv[1:]]
    except WorkerError as missing:
        print(f"eyam: {missing}", file=sys.stderr)
        return 1
    if os.name == "posix":
        os.execvpe(words[0], words, _java.environment())
    return subprocess.call(words, env=_java.environment())


if __name__ == "__main__":
    sys.exit(main())
