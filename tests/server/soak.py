"""soak.py BINARY SECONDS: mixed good, bad and abandoned requests, with ever new xi, against a
server with a small cache. Fails on a wrong answer, a crash or growing memory.

Answers are judged against physics alone: the Gegenbauer eigenfunction of the lowest order,
1 - x^2 / xi^2, must come back unchanged, times the factor that marks the request."""
import collections
import concurrent.futures
import os
import pathlib
import random
import statistics
import sys
import tempfile
import threading
import time

import numpy as np

import wire

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1]))
from conftest import Server  # noqa: E402

CLIENTS, PAUSE_SECONDS, MEMORY_MB = 4, 0.02, 400
GROWTH_MB = 8  # allowed from the second quarter of the run to the last


def good(server, rng, members=None):
    request = {"xi": 10 ** rng.uniform(-3, -0.1), "grid": {"kind": "graded", "digits": 5}}
    x = np.array(wire.call(server, "POST", "/v1/grid",
                           {**request, "layout": "non_singlet"}).json()["x"])
    values = rng.uniform(1, 2) * np.maximum(0, 1 - (x / request["xi"]) ** 2)
    request.update(q2_from=4, q2_to=rng.uniform(5, 100))
    for _ in range(2):  # a cold cache, then a warm one
        if members:
            want = np.outer(np.arange(1, members + 1), values)
            reply = wire.evolve(server, wire.frame({**request, "encoding": "binary"},
                                                   {"non_singlet": want}))
            got = wire.unframe(reply.body)["non_singlet"]
        else:
            want = values
            got = wire.values(wire.evolve(server, {**request, "gpd": {"non_singlet": list(want)}}))
        np.testing.assert_allclose(got, want, rtol=0, atol=1e-5 * want.max(), err_msg=str(request))


def batch(server, rng):
    good(server, rng, rng.choice([3, 100, 1000]))


def bad(server, rng):
    text = wire.encode(wire.SMALL)
    body, statuses = rng.choice([
        (text[:rng.randrange(len(text))], {400}), (b"{" + rng.randbytes(999), {400}),
        ({**wire.SMALL, "xi": 2}, {422}), (b"[" + b"{}," * 100000 + b"{}]", {413, 422}),
        (wire.frame(wire.SMALL, {"non_singlet": np.ones(81)})[:-8], {400, 422})])
    assert wire.evolve(server, body).status in statuses


def oversized(server, rng):
    with wire.connect(server) as client:
        client.sendall(wire.head(10 ** 10) + bytes(rng.randrange(100000)))
        assert wire.read(client).status == 413


def left_while_sending(server, rng):
    with wire.connect(server) as client:
        client.sendall(wire.head(wire.MEGABYTE) + bytes(rng.randrange(wire.MEGABYTE)))


def left_while_waiting(server, rng):
    with wire.send(server, {**wire.ENDLESS, "xi": rng.uniform(0.01, 0.4)}):
        time.sleep(rng.uniform(0, 0.05))


def left_while_receiving(server, rng):
    request = {**wire.large_answer_request(8), "xi": rng.uniform(0.01, 0.4)}
    with wire.send(server, request) as client:
        assert client.recv(12) == b"HTTP/1.1 200"


WEIGHTS = {good: 50, batch: 10, bad: 25, oversized: 3, left_while_sending: 9,
           left_while_waiting: 1, left_while_receiving: 2}


def act(server, seed, over):
    rng, counts = random.Random(seed), collections.Counter()
    try:
        while not over.wait(PAUSE_SECONDS):
            action, = rng.choices(list(WEIGHTS), WEIGHTS.values())
            action(server, rng)
            counts[action.__name__] += 1
    finally:
        over.set()
    return counts


def soak(server, seconds):
    def open_files():
        return len(os.listdir(f"/proc/{server.process.pid}/fd"))

    over, resident, files = threading.Event(), [], open_files()
    with concurrent.futures.ThreadPoolExecutor(CLIENTS) as pool:
        clients = [pool.submit(act, server, seed, over) for seed in range(CLIENTS)]
        try:
            while len(resident) < 400 and not over.wait(seconds / 400):
                resident.append(wire.memory_mb(server, "VmRSS"))
        finally:
            over.set()
    print(dict(sum((client.result() for client in clients), collections.Counter())))
    wire.await_metric(server, "skewd_request_memory_bytes", 0)
    wire.eventually(lambda: open_files() == files)

    numbers, peak = wire.metrics(server), wire.memory_mb(server, "VmHWM")
    quarters = [statistics.median(resident[start:start + 100]) for start in range(0, 400, 100)]
    requests = sum(count for name, count in numbers.items() if name.startswith("skewd_requests"))
    print(f"{requests:.0f} requests, {numbers['skewd_cache_evictions_total']:.0f} evictions")
    print("resident MB by quarter:", *(f"{each:.1f}" for each in quarters), f"peak: {peak:.1f}")
    assert numbers["skewd_cache_evictions_total"] > 0
    assert peak < MEMORY_MB and quarters[3] < quarters[1] + GROWTH_MB, "memory is not flat"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        started = Server(sys.argv[1], pathlib.Path(directory), [
            "--cache-mb", 8, "--memory-mb", MEMORY_MB, "--workers", 2, *wire.ALLOW_ENDLESS])
        try:
            soak(started, float(sys.argv[2]))
        finally:
            started.stop()
    print("No wrong answer, no crash, flat memory.")
