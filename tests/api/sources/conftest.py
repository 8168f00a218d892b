import pytest


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "sets").mkdir()
    return tmp_path / "sets"


@pytest.fixture
def sets_api(start_api, folder):
    """A server that finds the sets which the test writes into `folder` while it runs."""
    return start_api("--pdf-path", folder)
