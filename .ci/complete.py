"""Types into a real bash or zsh, presses Tab, and checks what eyam would then be given.

Usage: complete.py bash|zsh FOLDER, in a folder that holds `my model.eyam`.
"""

import os
import pty
import re
import select
import sys

CASES = {
    "simu\t": "simulate",
    "help sens\t": "help|sensitivity",
    "simulate flu-19\t": "simulate|flu-1978",
    "simulate my\t": "simulate|my model.eyam",
    "simulate sir --meth\tchain\t": "simulate|sir|--method|chain-binomial",
    "simulate --set a=1 --paths lotka-v\t": "simulate|--set|a=1|--paths|lotka-volterra",
    "simulate sir --runs my\t": "simulate|sir|--runs|my",
    "exact qua\tflu-19\t": "exact|quasi-stationary|flu-1978",
    "fit sir --by p\t--data my\t": "fit|sir|--by|posterior|--data|my model.eyam",
}
SHELLS = {
    "bash": (["bash", "--norc", "-i"], '. "$FOLDER/eyam.bash"'),
    "zsh": (["zsh", "-f", "-i"], 'fpath=("$FOLDER" $fpath); autoload -U compinit; compinit -u -D'),
}


def given(terminal: int, keys: str) -> str:
    os.write(terminal, f"eyam {keys}\n".encode())
    shown = ""
    while not (answer := re.search(r"<<(.*)>>", shown)):
        if not select.select([terminal], [], [], 30)[0]:
            sys.exit(f"no answer to {keys!r}: {shown!r}")
        shown += os.read(terminal, 4096).decode(errors="replace")
    return answer[1]


def main(shell: str, folder: str) -> None:
    command, setup = SHELLS[shell]
    child, terminal = pty.fork()
    if child == 0:
        os.execvpe(command[0], command, {"PATH": os.environ["PATH"], "TERM": "dumb", "FOLDER": folder})
    os.write(terminal, f"""{setup}; eyam() {{ local IFS='|'; echo "<""<$*>"">"; }}\n""".encode())
    given(terminal, "")
    for keys, wanted in CASES.items():
        if (got := given(terminal, keys)) != wanted:
            sys.exit(f"{shell} made {got!r} of {keys!r}, not {wanted!r}")


main(*sys.argv[1:])
