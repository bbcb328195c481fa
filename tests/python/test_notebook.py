"""The example notebook, in a real kernel."""
import nbclient
import nbformat

from support import EXAMPLES


def test_the_notebook_shows_its_equation_and_its_plot(tmp_path, monkeypatch):
    for variable in ("IPYTHONDIR", "JUPYTER_RUNTIME_DIR", "MPLCONFIGDIR"):
        monkeypatch.setenv(variable, str(tmp_path))
    notebook = nbformat.read(EXAMPLES / "quadrature.ipynb", as_version=4)
    nbformat.validate(notebook)
    nbclient.NotebookClient(notebook, timeout=300, startup_timeout=300).execute()
    shown = [output.get("data", {}) for cell in notebook.cells
             for output in cell.get("outputs", [])]
    assert any("2 I' + t I" in data.get("text/latex", "") for data in shown)
    assert any("image/png" in data for data in shown)
    assert float(shown[-1]["text/plain"]) < 1e-12
