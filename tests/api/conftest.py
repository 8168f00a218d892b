import pytest

from .wire import Api


@pytest.fixture(scope="session")
def api(server):
    return Api(server)


@pytest.fixture
def start_api(start_server):
    return lambda *flags, **options: Api(start_server(*flags, **options))
