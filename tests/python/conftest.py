import pathlib
import sys

import pytest

API = pathlib.Path(__file__).resolve().parents[2] / "api"
sys.path[:0] = [str(API / "python"), str(API / "examples")]


@pytest.fixture(autouse=True)
def no_settings_from_outside(monkeypatch):
    monkeypatch.delenv("SKEWD_URL", raising=False)
    monkeypatch.delenv("SKEWD_TOKEN", raising=False)


@pytest.fixture
def client(server):
    import skewd
    with skewd.Client(server.url) as connected:
        yield connected
