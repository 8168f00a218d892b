import os
import pathlib
import subprocess
import sys

import pytest

TOP = pathlib.Path(__file__).resolve().parents[2]
sys.path[:0] = [str(TOP / "api" / "python"), str(TOP / "api" / "examples")]


@pytest.fixture(autouse=True)
def no_settings_from_outside(monkeypatch):
    for name in ("SKEWD_URL", "SKEWD_TOKEN", "SKEWD_PDF_PATH"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def engine(python_package):
    """The module skewd, with default settings and an empty cache."""
    import skewd
    skewd.configure()
    yield skewd
    skewd.configure()


@pytest.fixture
def client(server):
    import skewd
    with skewd.Client(server.url) as connected:
        yield connected


@pytest.fixture(params=["engine", "client"])
def gpds(request):
    """Either way to make the calls."""
    return request.getfixturevalue(request.param)


@pytest.fixture(params=["engine", "client"])
def with_sets(request, tmp_path, start_server):
    """Either way again, with the set "toy" of five replicas."""
    import skewd
    from api.sources.pdf_sets import write_set
    write_set(tmp_path, members=5)
    if request.param == "client":
        return skewd.Client(start_server("--pdf-path", tmp_path).url)
    request.getfixturevalue("engine").configure(pdf_path=tmp_path)
    return skewd


@pytest.fixture
def python(python_package, tmp_path):
    """python(*arguments) starts an interpreter that has the package, in a scratch folder."""
    started = []

    def start(*arguments, **settings):
        started.append(subprocess.Popen(
            [sys.executable, *arguments], cwd=tmp_path, text=True, stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": str(python_package), **settings}))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.wait()
        process.stdout.close()
