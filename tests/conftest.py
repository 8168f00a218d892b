"""Fixtures that start real servers. Each must exit 0 on SIGTERM, so that a sanitizer's finding
fails the test that caused it."""
import contextlib
import json
import os
import pathlib
import re
import select
import signal
import subprocess
import sys

import pytest

TOP = pathlib.Path(__file__).resolve().parent.parent
PATIENCE = 120  # seconds; only a failing test waits this long
# Also for xdist's controller, which imports the class of each warning that a test lets through.
sys.path.insert(0, str(TOP / "api" / "python"))


class Server:
    """`skewd serve` on a free port, with `url`, `port`, `process` and its `log()`."""

    def __init__(self, binary, directory, flags=(), env=None, **popen):
        self.log_path = directory / "stderr"
        self.killed = False
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("SKEWD_")}
        with self.log_path.open("wb") as log:
            self.process = subprocess.Popen(
                [binary, "serve", *map(str, flags)], stdout=subprocess.PIPE, text=True,
                env={**inherited, "SKEWD_PORT": "0", **(env or {})}, **{"stderr": log, **popen})
        with self.process.stdout as out:
            line = out.readline() if select.select([out], [], [], PATIENCE)[0] else ""
        match = re.search(r"listening on (http://\S+:(\d+))$", line)
        if not match:
            self.kill()
            raise AssertionError(f"skewd did not start: {self.log_path.read_text()}")
        self.url, self.port = match[1], int(match[2])

    def log(self):
        """The complete lines so far. They appear some milliseconds after their event."""
        return [json.loads(line) for line in self.log_path.read_text().split("\n")[:-1]]

    def kill(self):
        self.killed = True
        self.process.kill()
        self.process.wait()

    def stop(self):
        if self.killed:
            return
        self.process.send_signal(signal.SIGTERM)
        try:
            self.process.wait(PATIENCE)
        finally:
            self.kill()
        log = self.log_path.read_text(errors="replace")
        other = "\n".join(line for line in log.splitlines() if not line.startswith("{"))
        assert (self.process.returncode, other) == (0, ""), other


@pytest.fixture(scope="session")
def skewd_binary():
    path = pathlib.Path(os.environ.get("SKEWD_BINARY", TOP / "build" / "skewd")).resolve()
    assert path.is_file(), f"{path} is missing: run ./dev build, or set SKEWD_BINARY"
    return str(path)


@pytest.fixture(scope="session")
def server(skewd_binary, tmp_path_factory):
    """One server with default settings, shared by all tests."""
    started = Server(skewd_binary, tmp_path_factory.mktemp("server"))
    yield started
    started.stop()


@pytest.fixture
def start_server(skewd_binary, tmp_path_factory):
    """start_server(*flags, env=None) gives a server that lives until the test ends."""
    with contextlib.ExitStack() as stack:
        def start(*flags, env=None, **popen):
            started = Server(skewd_binary, tmp_path_factory.mktemp("server"), flags, env, **popen)
            stack.callback(started.stop)
            return started
        yield start


@pytest.fixture(scope="session")
def sanitizer(skewd_binary):
    """The one that the binary is built with: "address", "thread" or None."""
    program = pathlib.Path(skewd_binary).read_bytes()
    if b"__asan_init" in program:
        return "address"
    return "thread" if b"__tsan_init" in program else None


@pytest.fixture(scope="session")
def python_package(skewd_binary):
    """The folder of the package with its engine, which this process can then import too."""
    import skewd
    build = pathlib.Path(skewd_binary).parent
    subprocess.run(["flock", build, "make", "-s", "-C", build, "python",  # workers take turns
                    f"PYTHON={sys.executable}"], check=True)
    skewd.__path__.append(str(build / "python" / "skewd"))
    return build / "python"


@pytest.fixture(params=["system", "serial", "openmp", "reference", "blis"])
def blas(request, sanitizer):
    """The variables that select each BLAS in turn."""
    if request.param == "system":
        return {}
    if sanitizer:
        pytest.skip("no other code of ours runs with another BLAS")
    folder = TOP / "build" / "blas" / request.param
    if not folder.is_dir():
        pytest.skip("needs 'bash scripts/blas.sh'")
    return {"LD_LIBRARY_PATH": str(folder)}
