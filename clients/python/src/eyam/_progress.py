"""Shows how far a long job has got."""

import sys
from typing import Any

_DELAY = 0.7
_wanted: bool | None = None


def show_progress(show: bool | None = True) -> None:
    """Say whether long jobs show their progress. With None, as at first, they do so in a terminal and in Jupyter."""
    global _wanted
    _wanted = show


class ProgressLine:
    """One line on standard error, which is rewritten. The note that a job will be long gets a line of its own."""

    def __init__(self) -> None:
        self._shown = ""
        self._noted = False

    def update(self, progress: dict[str, Any]) -> None:
        if _wanted is False or sys.stderr is None or progress["seconds"] < _DELAY:
            return
        if progress["notice"] and not self._noted:
            self._noted = True
            self.clear()
            print(f"note: {progress['notice']}", file=sys.stderr, flush=True)
        text = progress["text"][:78].ljust(len(self._shown))
        if text != self._shown and (_wanted or sys.stderr.isatty() or "ipykernel" in sys.modules):
            self._shown = text
            print("\r" + text, end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._shown:
            print("\r" + " " * len(self._shown) + "\r", end="", file=sys.stderr, flush=True)
            self._shown = ""
