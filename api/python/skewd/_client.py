"""The three calls."""

from __future__ import annotations

import os
import ssl
import warnings
from typing import Any, Callable, Mapping, Sequence, TypeVar

from numpy.typing import ArrayLike

from . import _wire
from ._answers import Evolution, Operator, read_array, read_evolution, read_operator
from ._errors import SkewdError, SkewdWarning
from ._inputs import Component, Grid, as_grid, as_values, layout_of, sample
from ._transport import Transport
from ._wire import Array, Bytes

DEFAULT_URL = "http://127.0.0.1:8080"
DEFAULT_GRID = {"kind": "graded", "digits": 5}
REMEMBERED_GRIDS = 4096

_Answer = TypeVar("_Answer")


class Client:
    """A kept connection to a skewd server. Threads and forked processes may share one.

    `url` and `token` default to $SKEWD_URL and $SKEWD_TOKEN. `timeout` is how many seconds the
    server may stay silent. While it is busy or a replica is lost, a request is sent again for up
    to `retry_seconds`.
    """

    def __init__(self, url: str | None = None, token: str | None = None, *, timeout: float = 300,
                 retry_seconds: float = 60, ssl_context: ssl.SSLContext | None = None) -> None:
        self._transport = Transport(
            url or os.environ.get("SKEWD_URL") or DEFAULT_URL,
            os.environ.get("SKEWD_TOKEN") if token is None else token,
            timeout, retry_seconds, ssl_context)
        self._grids: dict[bytes, Array] = {}
        self._sizes_off_log_grid: set[tuple[float, int]] = set()

    def __repr__(self) -> str:
        return f"skewd.Client({self._transport.url!r})"

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Closes the connection. A later call opens another."""
        self._transport.close()

    def grid(self, *, xi: float, layout: str, grid: Grid) -> Array:
        """The nodes to sample on. Pass the same `grid` to `evolve` with the values."""
        grid = as_grid(grid) or {}
        body = _wire.to_json({"xi": xi, "layout": layout, "grid": grid})
        x = self._grids.get(body)
        if x is None:
            x = self._call("/v1/grid", xi, [body], lambda answer: read_array(answer["x"]))
            if len(self._grids) >= REMEMBERED_GRIDS:
                self._grids.clear()
            self._grids[body] = x
            self._note_grid(xi, grid, x)
        return x.copy()

    def evolve(self, *, xi: float, q2_from: float, q2_to: ArrayLike,
               gpd: Mapping[str, Component], spin: str | None = None, grid: Grid | None = None,
               output_x: ArrayLike | None = None, method: Mapping[str, Any] | None = None,
               flavors: int | str | None = None, coupling: Mapping[str, Any] | None = None,
               estimate_error: bool | None = None, encoding: str = "binary") -> Evolution:
        """Evolves GPDs. The arguments are the fields of POST /v1/evolve.

        A component of `gpd` is an array of shape (nodes,) or (members, nodes), a function of x
        that returns one, or {"model": ...}. Without `grid`, functions are sampled on the graded
        grid at 5 digits, but arrays alone are values on the paper's log grid. `encoding` holds
        for both directions: "binary", "base64" or "json".
        """
        encoding = _checked(encoding)
        if grid is None and any(map(callable, gpd.values())):
            grid = DEFAULT_GRID
        grid = as_grid(grid)
        components: dict[str, object] = {}
        for name, component in gpd.items():
            if isinstance(component, Mapping):
                components[name] = component
            elif grid is not None and callable(component):
                x = self.grid(xi=xi, layout=layout_of(gpd), grid=grid)
                components[name] = sample(name, component, x)
            else:
                components[name] = values = as_values(name, component)
                if grid is None:
                    self._refuse_forgotten_grid(xi, name, values)
        request = dict(
            xi=xi, q2_from=q2_from, q2_to=q2_to, gpd=components, spin=spin, grid=grid,
            output_x=output_x, method=method, flavors=flavors, coupling=coupling,
            estimate_error=estimate_error, encoding=encoding)
        evolution = self._call("/v1/evolve", xi, _wire.encode(request, encoding), read_evolution)
        if grid is None and all(isinstance(c, Mapping) and "model" in c for c in gpd.values()):
            grid = DEFAULT_GRID
        if grid is not None and output_x is None:
            self._note_grid(xi, grid, evolution.x)
        _warn(evolution.warnings)
        return evolution

    def operator(self, *, xi: float, q2_from: float, q2_to: ArrayLike, layout: str, grid: Grid,
                 spin: str | None = None, output_x: ArrayLike | None = None,
                 method: Mapping[str, Any] | None = None, flavors: int | str | None = None,
                 coupling: Mapping[str, Any] | None = None, encoding: str = "binary") -> Operator:
        """The linear map that `evolve` applies, which is also its exact Jacobian."""
        body = _wire.to_json(dict(
            xi=xi, q2_from=q2_from, q2_to=q2_to, layout=layout, grid=as_grid(grid), spin=spin,
            output_x=output_x, method=method, flavors=flavors, coupling=coupling,
            encoding=_checked(encoding)))
        operator = self._call("/v1/operator", xi, [body], read_operator)
        _warn(operator.warnings)
        return operator

    def _call(self, path: str, xi: float, body: Sequence[Bytes],
              read: Callable[[Any], _Answer]) -> _Answer:
        # A balancer hashes this header, so each xi has one spelling.
        answer = self._transport.post(path, body, {"X-Skewd-Xi": repr(abs(float(xi)))})
        try:
            return read(_wire.decode(answer))
        except (ValueError, KeyError, TypeError) as error:
            raise SkewdError(f"{self._transport.url} did not answer as skewd does: "
                             f"{bytes(answer[:60])!r}") from error

    def _note_grid(self, xi: float, grid: Mapping[str, Any], x: Array) -> None:
        if str(grid.get("kind")).lower() != "log":
            if len(self._sizes_off_log_grid) >= REMEMBERED_GRIDS:
                self._sizes_off_log_grid.clear()
            self._sizes_off_log_grid.add((abs(float(xi)), x.size))

    def _refuse_forgotten_grid(self, xi: float, name: str, values: Array) -> None:
        """The server would take the values for the log grid's, and the result would be wrong."""
        if (abs(float(xi)), values.shape[-1]) in self._sizes_off_log_grid:
            raise ValueError(
                f"gpd[{name!r}] has {values.shape[-1]} values, like another grid used at this xi, "
                "but without grid= they would be placed on the log grid. Pass grid=.")


def _checked(encoding: str) -> str:
    if encoding.lower() not in _wire.ENCODINGS:
        raise ValueError(f"encoding must be one of {_wire.ENCODINGS}, not {encoding!r}")
    return encoding.lower()


def _warn(doubts: Sequence[SkewdWarning]) -> None:
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
