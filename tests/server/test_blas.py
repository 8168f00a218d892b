"""Concurrent batches with each BLAS that Debian can select. scripts/blas.sh unpacks them."""
import concurrent.futures
import pathlib

import numpy as np
import pytest

import wire

XI = 0.3


@pytest.mark.parametrize("n, members", [(20, 1000), (140, 64)], ids=["small", "large matrix"])
def test_concurrent_batches_are_right(start_server, blas, n, members):
    """Evolution is linear, and one member alone is evolved without BLAS."""
    started = start_server("--workers", 4, env=blas)
    for folder in blas.values():
        assert folder in pathlib.Path(f"/proc/{started.process.pid}/maps").read_text()
    request = {"xi": XI, "q2_from": 4, "q2_to": 40, "grid": {"kind": "log", "n": n},
               "encoding": "binary"}
    x = np.array(wire.call(started, "POST", "/v1/grid", {
        "xi": XI, "grid": request["grid"], "layout": "non_singlet"}).json()["x"])
    shapes = np.array([(1 - x ** 2) ** 3, x * (1 - x ** 2) ** 4])

    def evolve(values):
        reply = wire.evolve(started, wire.frame(request, {"non_singlet": values}))
        assert reply.status == 200, reply.body
        return wire.unframe(reply.body)["non_singlet"]

    evolved = np.array([evolve(shape) for shape in shapes])

    def check(seed):
        weights = np.random.default_rng(seed).uniform(-1, 1, (members, 2))
        # Not `@`: numpy's own BLAS may be unsafe with threads too.
        wire.assert_close(evolve(np.einsum("ms,sx", weights, shapes)),
                          np.einsum("ms,sx", weights, evolved))

    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        list(pool.map(check, range(24)))
