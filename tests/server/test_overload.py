"""The two lanes and their queues. ENDLESS requests hold workers for as long as a test likes."""
import contextlib
import select

import pytest

import wire
from wire import ALLOW_ENDLESS, ENDLESS, SMALL, await_metric, evolve

BUSY, WAITING = "skewd_workers_busy", "skewd_queue_large_requests"


@contextlib.contextmanager
def occupied(server, running, waiting=0):
    with contextlib.ExitStack() as stack:
        clients = [stack.enter_context(wire.send(server, ENDLESS))
                   for _ in range(running + waiting)]
        await_metric(server, BUSY, running)
        await_metric(server, WAITING, waiting)
        yield clients


@pytest.mark.parametrize("workers", [1, 2])
def test_small_requests_pass_large_ones(start_server, workers):
    started = start_server("--workers", workers, *ALLOW_ENDLESS)
    with occupied(started, workers, waiting=3) as clients:
        assert wire.get(started, "/healthz").status == 200
        for step in range(5):
            assert evolve(started, {**SMALL, "xi": 0.1 + step / 100}).status == 200
        assert select.select(clients, [], [], 0)[0] == []


def test_a_large_body_waits_its_turn(start_server):
    started = start_server("--workers", 1, *ALLOW_ENDLESS)
    with occupied(started, 1):
        patient = wire.send(started, wire.padded(SMALL, wire.MEGABYTE))
        await_metric(started, WAITING, 1)
    with patient:
        assert wire.read(patient).status == 200


def test_a_full_queue_refuses(start_server):
    started = start_server("--workers", 1, "--queue", 2, *ALLOW_ENDLESS)
    with occupied(started, 1, waiting=2):
        assert "--queue" in evolve(started, ENDLESS).problem(503, "overloaded")
        assert evolve(started).status == 200


def test_a_queue_with_too_much_work_refuses(start_server):
    started = start_server("--workers", 1, *ALLOW_ENDLESS, "--queue-seconds", 10)
    with occupied(started, 1, waiting=1):
        assert "is full" in evolve(started, ENDLESS).problem(503, "overloaded")


def test_no_request_waits_for_ever(start_server):
    started = start_server("--workers", 1, *ALLOW_ENDLESS, "--queue-seconds", 1)
    with occupied(started, 1):
        assert "came free" in evolve(started, ENDLESS).problem(503, "overloaded")


def test_a_flood_of_small_requests_gets_answers_or_503(start_server):
    started = start_server("--workers", 1, "--queue", 2)
    want, body = wire.values(evolve(started)), wire.encode(SMALL)
    with contextlib.ExitStack() as stack:
        clients = [stack.enter_context(wire.begin(started, len(body))) for _ in range(40)]
        with wire.paused(started):  # so that all arrive together
            for client in clients:
                client.sendall(body)
        replies = [wire.read(client) for client in clients]
    assert {reply.status for reply in replies} == {200, 503}
    for reply in replies:
        if reply.status == 200:
            wire.assert_close(wire.values(reply), want)
        else:
            assert "--queue" in reply.problem(503, "overloaded")


def test_clients_that_leave_give_back_worker_queue_and_memory(start_server):
    started = start_server("--workers", 1, *ALLOW_ENDLESS)
    with occupied(started, 1, waiting=2):
        assert wire.metrics(started)["skewd_request_memory_bytes"] > 0
    await_metric(started, 'skewd_requests_total{route="/v1/evolve",status="499"}', 3)
    numbers = wire.metrics(started)
    assert numbers[BUSY] == numbers[WAITING] == numbers["skewd_request_memory_bytes"] == 0


def test_cold_two_loop_plans_wait_their_turn_and_are_built_once(start_server):
    started = start_server("--workers", 1, *ALLOW_ENDLESS)
    cold = {**SMALL, "order": "nlo", "grid": {"kind": "graded", "digits": 7},
            "gpd": {"non_singlet": {"model": [{"b": 1, "terms": [[1, 0.5, 3]]}]}}}
    with contextlib.ExitStack() as stack:
        with occupied(started, 1):
            clients = [stack.enter_context(wire.send(started, cold)) for _ in range(4)]
            await_metric(started, WAITING, 4)
            assert evolve(started).status == 200
            before = wire.metrics(started)["skewd_cache_misses_total"]
        assert [wire.read(client).status for client in clients] == [200] * 4
    assert wire.metrics(started)["skewd_cache_misses_total"] == before + 1
