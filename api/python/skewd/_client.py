"""The calls, answered by a server."""

from __future__ import annotations

import os
import ssl
from typing import Any, Callable, Sequence

from . import _wire
from ._calls import Answer, Calls
from ._errors import SkewdError
from ._transport import Transport
from ._wire import Bytes

DEFAULT_URL = "http://127.0.0.1:8080"


class Client(Calls):
    """A kept connection to a skewd server. Threads and forked processes may share one.

    `url` and `token` default to $SKEWD_URL and $SKEWD_TOKEN. `timeout` is how many seconds the
    server may stay silent. While it is busy or a replica is lost, a request is sent again for up
    to `retry_seconds`.
    """

    def __init__(self, url: str | None = None, token: str | None = None, *, timeout: float = 300,
                 retry_seconds: float = 60, ssl_context: ssl.SSLContext | None = None) -> None:
        super().__init__()
        self._transport = Transport(
            url or os.environ.get("SKEWD_URL") or DEFAULT_URL,
            os.environ.get("SKEWD_TOKEN") if token is None else token,
            timeout, retry_seconds, ssl_context)

    def __repr__(self) -> str:
        return f"skewd.Client({self._transport.url!r})"

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Closes the connection. A later call opens another."""
        self._transport.close()

    def _call(self, path: str, xi: float | None, body: Sequence[Bytes],
              read: Callable[[Any], Answer]) -> Answer:
        # A balancer hashes this header, so each xi has one spelling.
        try:
            headers = {} if xi is None else {"X-Skewd-Xi": repr(abs(float(xi)))}
        except (TypeError, ValueError):  # the server says what is wrong with it
            headers = {}
        answer = self._transport.request(path, body, headers)
        try:
            return read(_wire.decode(answer))
        except (ValueError, KeyError, TypeError) as error:
            raise SkewdError(f"{self._transport.url} did not answer as skewd does: "
                             f"{bytes(answer[:60])!r}") from error
