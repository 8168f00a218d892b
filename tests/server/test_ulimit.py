"""Under `ulimit -d` and `-v` the program works, or says why it cannot. It never hangs."""
import json
import os
import pathlib
import re
import subprocess
import types

import numpy as np
import pytest

import wire

BATCH = pathlib.Path(__file__).resolve().parents[2] / "api" / "examples" / "batch.json"
WIDE = wire.frame({**wire.SMALL, "encoding": "binary"},
                  {"non_singlet": np.outer(np.arange(16), np.hanning(561))})
STEPS = int(os.environ.get("ULIMIT_STEPS", 15))
CANNOT = r"skewd: .*(memory|error while loading shared libraries).*\n"

pytestmark = pytest.mark.usefixtures("no_sanitizer")


@pytest.fixture
def no_sanitizer(sanitizer):
    if sanitizer:
        pytest.skip("a sanitizer needs terabytes of address space")


@pytest.fixture
def buffer_kb(start_server):
    """What a BLAS maps as it loads, even when told to use one thread."""
    def measure(**blas):
        started = start_server("--workers", 1,
                               env={"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", **blas})
        return int(wire.memory_mb(started, "VmData")) // 128 * 128 * 1024
    return measure


def limited(option, kilobytes, *command, **env):
    return subprocess.Popen(
        ["sh", "-c", f'ulimit {option} {kilobytes} && exec "$@"', "sh", *command], text=True,
        stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "8", "OMP_NUM_THREADS": "8", **env})


def outcome(process):
    try:
        out, error = process.communicate(timeout=wire.PATIENCE)
    finally:
        process.kill()
    assert process.returncode >= 0, error
    assert process.returncode == 0 or re.search(CANNOT, error), error
    return out if process.returncode == 0 else None


def gpd(text):
    return json.loads(text)["results"][0]["gpd"]["non_singlet"]


@pytest.mark.parametrize("option, least, enough", [("-d", 1000, 20000), ("-v", 10000, 130000)])
def test_evolve(skewd_binary, server, buffer_kb, option, least, enough):
    enough += buffer_kb()
    want = gpd(wire.evolve(server, BATCH.read_bytes()).body)
    for kilobytes in [*np.geomspace(least, 500000, STEPS).astype(int), 130000]:
        got = outcome(limited(option, kilobytes, skewd_binary, "evolve", BATCH))
        assert got or kilobytes < enough
        if got:
            wire.assert_close(gpd(got), want)


def test_evolve_with_each_blas(skewd_binary, buffer_kb, blas):
    works = outcome(limited("-d", 130000, skewd_binary, "evolve", BATCH, **blas))
    assert works or buffer_kb(**blas)
    assert outcome(limited("-d", 200000, skewd_binary, "evolve", BATCH, OMP_NUM_THREADS="1",
                           **blas))


@pytest.mark.parametrize("flags", [[], ["--memory-mb", "2000"]], ids=["sized", "misled"])
@pytest.mark.parametrize("option", ["-d", "-v"])
def test_serve(skewd_binary, server, option, flags):
    want, served = wire.unframe(wire.evolve(server, WIDE).body)["non_singlet"], []
    for kilobytes in np.geomspace(10000, 500000, STEPS).astype(int):
        process = limited(option, kilobytes, skewd_binary, "serve", "--port", "0", *flags)
        try:
            if port := process.stdout.readline().rpartition(":")[2]:
                reply = wire.evolve(types.SimpleNamespace(port=int(port)), WIDE)
                if reply.status == 200:
                    wire.assert_close(wire.unframe(reply.body)["non_singlet"], want)
                    served.append(kilobytes)
                else:
                    assert flags and reply.problem(503, "out_of_memory")
                process.terminate()
        finally:
            outcome(process)
    assert max(served) > 400000


@pytest.mark.parametrize("option", ["-d", "-v"])
def test_the_server_sizes_itself_to_the_limit(skewd_binary, buffer_kb, option):
    kilobytes = 600 * 1024 + buffer_kb()
    with limited(option, kilobytes, skewd_binary, "serve", "--port", "0") as process:
        started = json.loads(process.stderr.readline())
        process.terminate()
    assert 400 < started["memory_mb"] < 480


def test_the_server_keeps_all_its_cores(server):
    """They are hidden from the libraries as these load."""
    assert os.sched_getaffinity(server.process.pid) == os.sched_getaffinity(0)
