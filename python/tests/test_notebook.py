from pathlib import Path

import nbclient
import nbformat


def test_the_notebook_runs_and_shows_itself():
    notebook = nbformat.read(Path(__file__).parents[2] / "docs/paper.ipynb", as_version=4)
    nbclient.execute(notebook, timeout=300)
    shown = {kind for cell in notebook.cells for output in cell.get("outputs", []) for kind in output.get("data", {})}
    assert {"text/html", "image/svg+xml"} <= shown
