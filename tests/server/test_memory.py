"""--memory-mb bounds the process as a whole."""
import concurrent.futures
import contextlib
import resource

import numpy as np
import pytest

import wire
from wire import MEGABYTE, SMALL, evolve

HELD = "skewd_request_memory_bytes"
# Leaves 146 MB for requests, and 86 MB of that for large ones.
TIGHT = ("--memory-mb", 248, "--cache-mb", 8, "--workers", 2, "--max-connections", 100,
         "--timeout-seconds", 1000)


def greedy_bodies():
    row = wire.encode({"": SMALL["gpd"]["non_singlet"]})[5:-1]
    return [
        b'{"gpd": [' + b"{}," * (2 * MEGABYTE) + b"{}]}",
        wire.encode({**SMALL, "gpd": {"non_singlet": "@"}}).replace(
            b'"@"', b"[" + b",".join([row] * 3000) + b"]"),
        wire.frame({**SMALL, "encoding": "binary"}, {"non_singlet": np.ones((20000, 81))}),
        wire.large_answer_request(30),
    ]


def storm(server):
    with concurrent.futures.ThreadPoolExecutor(12) as pool:
        return set(pool.map(lambda body: evolve(server, body).status, greedy_bodies() * 5))


def test_many_greedy_requests_stay_within_the_limit(start_server, sanitizer):
    started = start_server(*TIGHT)
    statuses = storm(started)
    assert 200 in statuses and statuses <= {200, 413, 422, 503}
    assert sanitizer or wire.memory_mb(started, "VmHWM") < 248
    wire.await_metric(started, HELD, 0)
    assert [evolve(started, body).status for body in greedy_bodies()[1:]] == [200] * 3


def test_the_server_outlives_a_cap_that_it_was_not_told_of(start_server, sanitizer):
    if sanitizer:
        pytest.skip("a sanitizer needs terabytes of address space")
    started = start_server()
    assert evolve(started).status == 200  # so that BLAS has a buffer
    cap = int((wire.memory_mb(started, "VmData") + 100) * MEGABYTE)
    resource.prlimit(started.process.pid, resource.RLIMIT_DATA, (cap, cap))
    evolve(started, wire.large_answer_request(200)).problem(503, "out_of_memory")
    evolve(started, bytes(250 * MEGABYTE)).problem(503, "out_of_memory")
    assert evolve(started).status == 200


def test_bodies_in_flight_count(start_server):
    started = start_server(*TIGHT)
    body = wire.padded(SMALL, 15 * MEGABYTE)
    with wire.begin(started, len(body)), wire.begin(started, len(body)):
        assert wire.metrics(started)[HELD] == 2 * len(body)
        assert "--memory-mb" in evolve(started, body).problem(503, "overloaded")
        assert evolve(started).status == 200
    wire.await_metric(started, HELD, 0)
    assert evolve(started, body).status == 200


def test_unsent_answers_count_and_work_waits_for_them(start_server):
    started = start_server(*TIGHT, "--queue-seconds", 1000)
    request = wire.large_answer_request(30)
    with contextlib.ExitStack() as stack:
        clients = [stack.enter_context(wire.send(started, request)) for _ in range(4)]

        def stalled():
            numbers = wire.metrics(started)
            return (numbers["skewd_workers_busy"] == numbers["skewd_queue_small_requests"] == 0
                    and numbers["skewd_queue_large_requests"] >= 2)

        wire.eventually(stalled)
        assert evolve(started).status == 200
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            assert [reply.status for reply in pool.map(wire.read, clients)] == [200] * 4


def test_a_request_that_can_never_fit_is_not_told_to_retry(start_server):
    started = start_server(*TIGHT, "--max-answer-mb", 1000, "--max-body-mb", 1000)
    refusal = evolve(started, wire.large_answer_request(150))
    assert "--memory-mb" in refusal.problem(422, "memory_limit")
    with wire.connect(started) as client:
        client.sendall(wire.head(150 * MEGABYTE))
        assert "--memory-mb" in wire.read(client).problem(413, "memory_limit")
