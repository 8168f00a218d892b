"""Slow, idle and vanished clients."""
import contextlib
import resource
import select
import socket
import struct
import time

import pytest

import wire
from wire import MEGABYTE, SMALL, await_metric, evolve

HELD = "skewd_request_memory_bytes"


def ended_with(server, request_id):
    return wire.logged(server, request_id)[0]["status"]


def test_idle_and_trickling_clients_are_dropped(start_server):
    started = start_server("--timeout-seconds", 1)
    silent, used, headers, body = clients = [wire.connect(started) for _ in range(4)]
    used.sendall(b"GET /healthz HTTP/1.1\r\nHost: test\r\n\r\n")
    assert wire.read(used).status == 200
    headers.sendall(b"GET /healthz HTTP/1.1\r\nX-Slow: ")
    body.sendall(wire.head(MEGABYTE, "X-Request-Id: slow"))

    def all_closed():
        for client in (headers, body):
            with contextlib.suppress(ConnectionError):
                client.send(b"x")
        return len(select.select(clients, [], [], 0)[0]) == len(clients)

    wire.eventually(all_closed)
    for client in clients:
        with client:
            assert wire.is_closed(client)
    assert ended_with(started, "slow") == 408
    await_metric(started, HELD, 0)


def test_a_steady_upload_may_outlast_the_timeout(start_server):
    started = start_server("--timeout-seconds", 2)
    body = wire.padded(SMALL, 25 * 40000)
    with wire.begin(started, len(body)) as client:
        for start in range(0, len(body), 40000):
            client.sendall(body[start:start + 40000])
            time.sleep(0.1)
        assert wire.read(client).status == 200


def test_an_answer_that_is_never_read_is_freed(start_server):
    started = start_server("--timeout-seconds", 1)
    with wire.send(started, wire.large_answer_request(20), "X-Request-Id: deaf"):
        assert ended_with(started, "deaf") == 408
        await_metric(started, HELD, 0)


@pytest.mark.parametrize("reset", [False, True])
def test_clients_that_vanish_midway_need_no_timeout(start_server, reset):
    started = start_server("--timeout-seconds", 1000)
    receiving = wire.send(started, wire.large_answer_request(20), "X-Request-Id: receiving")
    assert receiving.recv(12) == b"HTTP/1.1 200"
    sending = wire.begin(started, MEGABYTE)
    with wire.paused(started):  # the last bytes and the end of the stream arrive together
        sending.sendall(b"{")
        for client in (sending, receiving):
            client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", reset, 0))
            client.close()
    await_metric(started, 'skewd_requests_total{route="/v1/evolve",status="499"}', 2)
    assert wire.metrics(started)[HELD] == 0


def few_files():
    resource.setrlimit(resource.RLIMIT_NOFILE, (128, 128))


@pytest.mark.parametrize("flags, limit", [(["--max-connections", 16], None), ([], few_files)])
def test_idle_connections_cannot_lock_others_out(start_server, flags, limit):
    started = start_server("--timeout-seconds", 1000, *flags, preexec_fn=limit)
    body = wire.encode(SMALL)
    with contextlib.ExitStack() as stack:
        uploading = stack.enter_context(wire.begin(started, len(body)))
        idle = [stack.enter_context(wire.connect(started)) for _ in range(130 if limit else 50)]
        assert evolve(started).status == 200
        assert wire.is_closed(idle[0])
        uploading.sendall(body)
        assert wire.read(uploading).status == 200
