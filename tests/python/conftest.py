import pytest


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    """An interrupted call starts a store in the working directory."""
    monkeypatch.chdir(tmp_path)
