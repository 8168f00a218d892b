"""Fails each allocation of a request in turn, libmicrohttpd's among them."""
import contextlib
import ctypes
import http.client
import itertools
import mmap
import os
import pathlib
import subprocess

import pytest

import wire
from wire import SMALL, call

ORIGIN = "https://plots.example"
REQUESTS = {
    "evolve": lambda: ("POST", "/v1/evolve", SMALL),
    "evolve, chunked and large": lambda: ("POST", "/v1/evolve", iter([wire.padded(SMALL, 300000)])),
    "bad": lambda: ("POST", "/v1/evolve", {**SMALL, "xi": 7}),
    "too large": lambda: ("POST", "/v1/evolve", bytes(2 * wire.MEGABYTE)),
    "page": lambda: ("GET", "/"),
    "missing": lambda: ("GET", "/missing"),
    "metrics": lambda: ("GET", "/metrics"),
    "preflight": lambda: ("OPTIONS", "/v1/evolve"),
}


class Control(ctypes.Structure):
    _fields_ = [(name, ctypes.c_long) for name in ("countdown", "failures", "live")]


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    path = tmp_path_factory.mktemp("preload") / "failing_malloc.so"
    subprocess.run(["cc", "-D_GNU_SOURCE", "-shared", "-fPIC", "-o", path,
                    pathlib.Path(__file__).with_name("failing_malloc.c"), "-ldl"], check=True)
    return path


@pytest.fixture
def fragile(start_server, library, tmp_path, sanitizer):
    if sanitizer == "thread":
        pytest.skip("ThreadSanitizer's allocator cannot be put behind another")
    path = tmp_path / "control"
    path.write_bytes(bytes(ctypes.sizeof(Control)))
    with path.open("r+b") as file:
        control = Control.from_buffer(mmap.mmap(file.fileno(), 0))
    started = start_server("--cors-origins", ORIGIN, "--max-body-mb", 1, "--cache-mb", 0, env={
        "LD_PRELOAD": str(library), "FAILING_MALLOC_CONTROL": str(path),
        "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"})
    return started, control


@pytest.mark.parametrize("failures", [1, 10 ** 9], ids=["once", "from then on"])
@pytest.mark.parametrize("kind", REQUESTS)
def test_no_crash_no_leak_no_wrong_answer(fragile, kind, failures):
    started, control = fragile

    def ask():
        return call(started, *REQUESTS[kind](), headers={"Origin": ORIGIN})

    for _ in range(20):  # until the log and every thread have what they keep
        want = ask()
    live, refusals = control.live, 0
    for nth in itertools.count(1):
        control.countdown, control.failures = nth, failures
        try:
            got = ask()
        except (ConnectionError, http.client.HTTPException):
            got = None  # no memory for the connection itself, which is allocated first
        failed, control.failures = control.failures < failures, 0
        if got and got.status == 503:
            got.problem(503, "out_of_memory")
            refusals += 1
        elif got:
            assert got.status == want.status
            assert got.headers["Access-Control-Allow-Origin"] == ORIGIN
            if kind.startswith("evolve"):
                wire.assert_close(wire.values(got), wire.values(want))
            else:
                assert kind == "metrics" or got.body == want.body
        else:
            assert nth <= 4
        wire.eventually(lambda: control.live <= live)
        live = min(live, control.live)  # the first count may have included a closing connection
        if not failed:
            break
    assert refusals > 5 and ask().status == want.status
    assert wire.metrics(started)["skewd_request_memory_bytes"] == 0


def test_a_refused_body_needs_no_memory_at_any_descriptor(fragile):
    """libuv aborts if it cannot grow its table for a descriptor higher than any before."""
    started, control = fragile

    def established():
        """A connection whose own memory the server has already allocated."""
        connection = http.client.HTTPConnection("127.0.0.1", started.port, timeout=wire.PATIENCE)
        connection.request("GET", "/healthz")
        assert connection.getresponse().read()
        return contextlib.closing(connection)

    with contextlib.ExitStack() as idle:
        for _ in range(40):
            idle.enter_context(established())
            with established() as connection:
                control.countdown, control.failures = 1, 10 ** 9
                connection.request(*REQUESTS["too large"]())
                reply = connection.getresponse()
                got = wire.Reply(reply.status, reply.headers, reply.read())
                control.failures = 0
            got.problem(503, "out_of_memory")
