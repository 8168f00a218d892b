"""Plain HTTP, raw sockets and sample requests for the tests of the server."""
import collections
import contextlib
import http.client
import json
import os
import re
import signal
import socket
import struct
import time

import numpy as np

PATIENCE = 120  # seconds; only a failing test waits this long
MAGIC = b"\x89SKEWD1\n"
MEGABYTE = 1 << 20

SMALL = {"xi": 0.1, "q2_from": 4, "q2_to": 40,
         "gpd": {"non_singlet": [0] + [1 - (i / 40 - 1) ** 2 for i in range(1, 80)] + [0]}}
# Minutes of work for a small body: holds a worker until its client leaves.
ENDLESS = {"xi": 0.1, "q2_from": 4, "q2_to": [40 + i for i in range(100)], "output_x": [0.5],
           "grid": {"kind": "log", "n": 200}, "method": {"name": "simpson", "steps": 10000},
           "gpd": {"non_singlet": {"model": [{"b": 1, "terms": [[1, 0.5, 3]]}]}}}
ALLOW_ENDLESS = ("--max-work-seconds", 1e6, "--queue-seconds", 1e6)


class Reply(collections.namedtuple("Reply", "status headers body")):
    def json(self):
        return json.loads(self.body)

    def problem(self, status, code):
        """Checks the form that every refusal has, and returns its detail."""
        assert self.status == status, self.body[:500]
        assert self.headers["Content-Type"] == "application/problem+json"
        assert (self.headers["Retry-After"] is not None) == (status == 503)
        problem = self.json()
        assert (problem["status"], problem["code"]) == (status, code), problem
        assert isinstance(problem["pointer"], str) and problem["detail"]
        return problem["detail"]


def encode(body):
    return json.dumps(body).encode() if isinstance(body, dict) else body


def padded(body, size):
    return encode(body).ljust(size)


def call(server, method, path, body=None, headers=None):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=PATIENCE)
    try:
        connection.request(method, path, encode(body), headers or {})
        reply = connection.getresponse()
        return Reply(reply.status, reply.headers, reply.read())
    finally:
        connection.close()


def get(server, path, headers=None):
    return call(server, "GET", path, headers=headers)


def evolve(server, body=SMALL, headers=None):
    return call(server, "POST", "/v1/evolve", body, headers)


def connect(server):
    return socket.create_connection(("127.0.0.1", server.port), timeout=PATIENCE)


def head(length, *lines):
    return "\r\n".join(["POST /v1/evolve HTTP/1.1", "Host: test", f"Content-Length: {length}",
                        *lines, "", ""]).encode()


def send(server, body, *lines):
    """Sends a whole request, and returns the socket without reading from it."""
    client, body = connect(server), encode(body)
    client.sendall(head(len(body), *lines) + body)
    return client


def begin(server, length):
    """Sends the headers, and returns the socket once the server has accepted the request."""
    client = connect(server)
    client.sendall(head(length, "Expect: 100-continue"))
    go_on = b"HTTP/1.1 100 Continue\r\n\r\n"
    received = b""
    while len(received) < len(go_on) and (byte := client.recv(1)):
        received += byte
    assert received == go_on
    return client


def read(client):
    with http.client.HTTPResponse(client) as reply:
        reply.begin()
        return Reply(reply.status, reply.headers, reply.read())


def is_closed(client):
    """Waits for the next byte or the end of the stream."""
    try:
        return client.recv(1) == b""
    except ConnectionResetError:
        return True


def metrics(server, headers=None):
    lines = get(server, "/metrics", headers).body.decode().splitlines()
    return {name: float(value)
            for name, value in (line.rsplit(" ", 1) for line in lines if line[0] != "#")}


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.01)
    return result


def await_metric(server, name, value):
    eventually(lambda: metrics(server).get(name) == value)


def logged(server, request_id):
    return eventually(lambda: [line for line in server.log() if line.get("id") == request_id])


def memory_mb(server, field):
    with open(f"/proc/{server.process.pid}/status") as status:
        return int(re.search(field + r":\s+(\d+)", status.read())[1]) / 1024


def frame(request, components):
    """The binary body for `request` with these arrays as its gpd."""
    gpd, offset = {}, 0
    for name, values in components.items():
        gpd[name] = {"offset": offset, "shape": values.shape}
        offset += values.size
    text = encode({**request, "gpd": gpd})
    text += b" " * (-len(text) % 8)
    return b"".join([MAGIC, struct.pack("<Q", len(text)), text,
                     *(values.astype("<f8").tobytes() for values in components.values())])


def unframe(body):
    """The arrays of the first result of a binary answer."""
    assert body[:8] == MAGIC
    length, = struct.unpack_from("<Q", body, 8)
    raw = np.frombuffer(body, "<f8", offset=16 + length)
    return {name: raw[at["offset"]:][:np.prod(at["shape"])].reshape(at["shape"])
            for name, at in json.loads(body[16:16 + length])["results"][0]["gpd"].items()}


def values(reply):
    assert reply.status == 200, reply.body[:500]
    return np.array(reply.json()["results"][0]["gpd"]["non_singlet"])


def assert_close(got, want):
    """Equal but for rounding, and for whether a cached operator or a series was applied."""
    np.testing.assert_allclose(got, want, rtol=0, atol=1e-10 * np.abs(want).max())


@contextlib.contextmanager
def paused(server):
    """What is sent meanwhile reaches the server all at once."""
    server.process.send_signal(signal.SIGSTOP)
    try:
        os.waitpid(server.process.pid, os.WUNTRACED)
        yield
    finally:
        server.process.send_signal(signal.SIGCONT)


def large_answer_request(megabytes):
    """A small body with an answer of about this size."""
    return {**SMALL, "q2_to": [5 + i / 10 for i in range(4 * megabytes)], "encoding": "binary",
            "output_x": [i % 2 for i in range(1 << 15)]}
