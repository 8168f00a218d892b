"""SIGTERM. The fixture checks that every server exits with 0."""
import signal

import pytest

import wire
from wire import ALLOW_ENDLESS, ENDLESS, SMALL, evolve, get


def terminate(server, number=signal.SIGTERM):
    server.process.send_signal(number)
    wire.eventually(lambda: get(server, "/readyz").status == 503)


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_an_upload_is_finished_and_new_work_refused(start_server, number):
    started = start_server("--timeout-seconds", 1000)
    want, body = wire.values(evolve(started)), wire.encode(SMALL)
    with wire.connect(started) as idle, wire.begin(started, len(body)) as accepted:
        terminate(started, number)
        get(started, "/readyz").problem(503, "shutting_down")
        evolve(started).problem(503, "shutting_down")
        assert get(started, "/healthz").status == 200
        accepted.sendall(body)
        reply = wire.read(accepted)
        assert reply.headers["Connection"] == "close"
        wire.assert_close(wire.values(reply), want)
        assert started.process.wait(wire.PATIENCE) == 0
        assert wire.is_closed(idle)
    assert started.log()[-1]["event"] == "stopped"


def test_queued_work_is_computed_and_sent_in_full(start_server):
    started = start_server("--workers", 1, *ALLOW_ENDLESS)
    with wire.send(started, ENDLESS):
        wire.await_metric(started, "skewd_workers_busy", 1)
        queued = [wire.send(started, wire.large_answer_request(20)) for _ in range(2)]
        wire.await_metric(started, "skewd_queue_large_requests", 2)
        terminate(started)
    for client in queued:
        with client:
            reply = wire.read(client)
        assert reply.status == 200 and len(reply.body) > 19 * wire.MEGABYTE
    assert started.process.wait(wire.PATIENCE) == 0


def test_a_request_sent_just_before_the_signal_is_served(start_server):
    started = start_server()
    with wire.paused(started):
        clients = [wire.send(started, SMALL) for _ in range(30)]
        started.process.terminate()
    for client in clients:
        with client:
            assert wire.read(client).status == 200
    assert started.process.wait(wire.PATIENCE) == 0


def test_work_is_taken_while_the_balancer_notices(start_server):
    started = start_server("--drain-seconds", 1000)
    terminate(started)
    reply = evolve(started)
    assert (reply.status, reply.headers["Connection"]) == (200, "close")


def test_draining_ends_by_itself(start_server):
    started = start_server("--drain-seconds", 0.2)
    started.process.terminate()
    assert started.process.wait(wire.PATIENCE) == 0


def test_a_second_signal_abandons_everything(start_server):
    started = start_server("--workers", 1, "--timeout-seconds", 1000, *ALLOW_ENDLESS)
    with wire.send(started, ENDLESS) as first, wire.send(started, ENDLESS) as second, \
            wire.begin(started, 100) as uploading:
        wire.await_metric(started, "skewd_queue_large_requests", 1)
        terminate(started)
        started.process.terminate()
        assert wire.read(first).status == wire.read(second).status == 503
        assert wire.is_closed(uploading)
        assert started.process.wait(wire.PATIENCE) == 0


def test_the_port_is_free_again_at_once(start_server):
    first = start_server()
    assert get(first, "/healthz", {"Connection": "close"}).status == 200
    first.stop()
    assert get(start_server("--port", first.port), "/healthz").status == 200
