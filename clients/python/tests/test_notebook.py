import os
import sys
from pathlib import Path

import pytest

nbclient = pytest.importorskip("nbclient")
nbformat = pytest.importorskip("nbformat")


def test_the_example_notebook_shows_figures_and_tables(monkeypatch):
    # The kernel may be that of the system's Python.
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(sys.path))
    notebook = nbformat.read(Path(__file__).parents[3] / "examples" / "outbreak.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=600).execute()
    shown = [
        output["data"].get("text/html", "")
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        if "data" in output
    ]
    assert sum("image/svg+xml" in page and "<table" in page for page in shown) >= 2
    assert Path("fit.html").is_file()
