"""HTTP: kept connections, retries, and refusals as exceptions."""

from __future__ import annotations

import http.client
import os
import random
import socket
import ssl
import time
import weakref
from typing import NamedTuple, Sequence
from urllib.parse import urlsplit

import numpy as np

from ._errors import RequestError, SkewdError, Unavailable, read_refusal
from ._wire import MAGIC, Bytes

# 502 and 504 are a balancer's words for a replica that died.
RETRIED_STATUSES = (502, 503, 504)
FIRST_PAUSE_SECONDS = 0.02
LONGEST_PAUSE_SECONDS = 2.0
# Below this size a copy costs less than another system call and packet.
JOINED_BYTES = 1 << 16

# Not the module's generator: that would disturb the user's seeded sequence.
_jitter = random.SystemRandom()


class Reply(NamedTuple):
    status: int
    reason: str
    retry_after: float
    body: memoryview


def _read_body(response: http.client.HTTPResponse) -> memoryview:
    if not response.length:
        whole = bytearray(response.read())
        if response.status == 200 and not whole:
            raise ConnectionResetError("the answer ended within its headers")
        return memoryview(whole)
    # numpy aligns the buffer for float64, and does not spend time on clearing it.
    body = np.empty(response.length, np.uint8).data
    filled = 0
    while filled < len(body):
        count = response.readinto(body[filled:])
        if count == 0:
            raise ConnectionResetError(f"the answer ended after {filled} of {len(body)} bytes")
        filled += count
    return body


def _refusal(reply: Reply) -> RequestError:
    try:
        return read_refusal(reply.status, reply.body)
    except (ValueError, KeyError, TypeError):  # from a proxy, or from another service
        return RequestError(reply.status, "http_error", "", reply.reason)


def _close_all(connections: list[http.client.HTTPConnection]) -> None:
    while connections:
        connections.pop().close()


class Transport:
    """Only a connection whose last answer was read to its end is kept, and only for the process
    that opened it. So no interrupt, thread or fork can give a request another's answer."""

    def __init__(self, url: str, token: str | None, timeout: float, retry_seconds: float,
                 ssl_context: ssl.SSLContext | None) -> None:
        parts = urlsplit(url)
        if parts.username is not None:
            raise ValueError("the URL must not hold a user or a password: pass token= instead")
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise ValueError(f"expected a URL such as http://127.0.0.1:8080, got {url!r}")
        token = (token or "").strip()
        if not (token.isascii() and token.isprintable()):
            raise ValueError("the token must be one line of ASCII")
        self._arguments = (url, token, timeout, retry_seconds, ssl_context)
        self.url = url
        self._secure = parts.scheme == "https"
        self._address = (parts.hostname, parts.port or (443 if self._secure else 80))
        self._prefix = parts.path.rstrip("/")
        self._headers = {"Authorization": f"Bearer {token}"} if token else {}
        self._timeout = timeout
        self._retry_seconds = retry_seconds
        self._ssl_context = ssl_context
        self._idle: list[http.client.HTTPConnection] = []
        self._process = os.getpid()
        self._has_connected = False
        weakref.finalize(self, _close_all, self._idle)

    def __reduce__(self) -> tuple[object, ...]:
        return Transport, self._arguments

    def close(self) -> None:
        _close_all(self._idle)

    def request(self, path: str, pieces: Sequence[Bytes], headers: dict[str, str]) -> memoryview:
        """The body of the 200, to a POST of the pieces or to a GET if there are none. Every request
        is idempotent, so any may be sent again."""
        size = sum(len(piece) for piece in pieces)
        headers = {**self._headers, **headers}
        if pieces:
            binary = pieces[0][:len(MAGIC)] == MAGIC
            headers["Content-Type"] = "application/x-skewd" if binary else "application/json"
            headers["Content-Length"] = str(size)
        if 0 < size <= JOINED_BYTES:
            pieces = [b"".join(pieces)]
        deadline = None
        pause = FIRST_PAUSE_SECONDS
        while True:
            failure: Exception
            try:
                reply = self._send(path, pieces, headers)
            except (OSError, http.client.HTTPException) as error:
                self._raise_if_lasting(error)
                failure, wait = error, pause
            else:
                if reply.status == 200:
                    return reply.body
                failure, wait = _refusal(reply), max(pause, reply.retry_after)
                if reply.status not in RETRIED_STATUSES:
                    raise failure
            deadline = deadline or time.monotonic() + self._retry_seconds
            if time.monotonic() + wait > deadline:
                raise Unavailable(
                    f"{self.url} gave no answer within retry_seconds={self._retry_seconds:g}: "
                    f"{failure}") from failure
            # Clients that were turned away together should not come back together.
            time.sleep(wait * _jitter.uniform(1, 1.25))
            pause = min(2 * pause, LONGEST_PAUSE_SECONDS)

    def _raise_if_lasting(self, error: Exception) -> None:
        if not self._has_connected:  # most likely a wrong address, so say it at once
            raise Unavailable(
                f"cannot connect to {self.url}: {error}. Check the address, and that "
                "`skewd serve` runs there.") from error
        if isinstance(error, socket.timeout):
            raise Unavailable(
                f"{self.url} was silent for timeout={self._timeout:g} seconds") from error
        cut_short = isinstance(error, (OSError, http.client.IncompleteRead)) or (
            isinstance(error, http.client.BadStatusLine) and str(error).startswith("H"))
        if not cut_short:
            raise SkewdError(f"cannot speak HTTP with {self.url}: {error!r}") from error

    def _send(self, path: str, pieces: Sequence[Bytes], headers: dict[str, str]) -> Reply:
        if self._process != os.getpid():
            self.close()
            self._process = os.getpid()
        try:
            kept = self._idle.pop()
        except IndexError:
            pass
        else:
            try:
                return self._exchange(kept, path, pieces, headers)
            except (ConnectionError, ssl.SSLError):
                pass  # servers close idle connections, which is no failure
        return self._exchange(self._connect(), path, pieces, headers)

    def _connect(self) -> http.client.HTTPConnection:
        connection = (
            http.client.HTTPSConnection(
                *self._address, timeout=self._timeout, context=self._ssl_context)
            if self._secure else http.client.HTTPConnection(*self._address, timeout=self._timeout))
        connection.connect()
        self._has_connected = True
        return connection

    def _exchange(self, connection: http.client.HTTPConnection, path: str,
                  pieces: Sequence[Bytes], headers: dict[str, str]) -> Reply:
        reusable = False
        try:
            sent = True
            try:
                connection.request("POST" if pieces else "GET", self._prefix + path,
                                   pieces or None, headers)
            except (ConnectionError, ssl.SSLError):
                sent = False  # a 401, 413 or 503 comes before the body is taken, and says why
            with connection.getresponse() as response:
                seconds = response.getheader("Retry-After", "").strip()
                reply = Reply(response.status, response.reason,
                              float(seconds) if seconds.isdecimal() else 0, _read_body(response))
            reusable = sent and connection.sock is not None
            return reply
        finally:
            if reusable:
                self._idle.append(connection)
            else:
                connection.close()
