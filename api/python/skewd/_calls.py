"""The calls. A server and the engine in this process differ only in how a body is answered."""

from __future__ import annotations

from typing import Any, Callable, Iterable, Mapping, Sequence, TypeVar, overload
from urllib.parse import urlencode

from numpy.typing import ArrayLike

from ._answers import Evolution, Operator, read_array, read_evolution, read_operator
from ._data import Data, Path, read_files
from ._errors import warn_caller
from ._form_factors import FormFactors, Rows, read_form_factors, read_rows
from ._inputs import (Component, Grid, Points, as_grid, as_points, as_values, layout_of, sample,
                      values_of, with_packed_terms)
from ._moments import Moments, read_moments
from ._observables import Observables, read_observables
from ._points import as_columns, packed_cffs, packed_columns, packed_gpds
from ._wire import Array, Body, Bytes

DEFAULT_GRID = {"kind": "graded", "digits": 5}
REMEMBERED_GRIDS = 4096

Answer = TypeVar("Answer")
Fields = Mapping[str, Any]


class Calls:
    def __init__(self) -> None:
        self._threads: int | None = None  # for a call that names none
        self._grids: dict[bytes, Array] = {}
        self._sizes_off_log_grid: set[tuple[float, int]] = set()

    def _call(self, path: str, xi: float | None, body: Sequence[Bytes],
              read: Callable[[Any], Answer]) -> Answer:
        raise NotImplementedError

    def _pieces(self, body: Body, request: dict[str, Any]) -> list[Bytes]:
        return body.pieces(request)

    def _on_threads(self, request: dict[str, Any]) -> dict[str, Any]:
        if request.get("threads") is None and self._threads is not None:
            request["threads"] = self._threads
        return request

    def grid(self, *, xi: float, layout: str, grid: Grid, convention: str | None = None) -> Array:
        """The nodes to sample on. Pass the same `grid` to `evolve` with the values."""
        grid = as_grid(grid) or {}
        pieces = self._pieces(Body("binary"),
                              dict(xi=xi, layout=layout, grid=grid, convention=convention))
        key = b"".join(pieces)
        x = self._grids.get(key)
        if x is None:
            x = self._call("/v1/grid", xi, pieces, lambda answer: read_array(answer["x"]))
            if len(self._grids) >= REMEMBERED_GRIDS:
                self._grids.clear()
            self._grids[key] = x
            self._note_grid(xi, grid, x)
        return x.copy()

    def evolve(self, *, xi: float, q2_from: float, q2_to: ArrayLike,
               gpd: Mapping[str, Component] | None = None, source: Fields | None = None,
               t: ArrayLike | None = None, order: str | None = None, spin: str | None = None,
               convention: str | None = None, grid: Grid | None = None,
               output_x: ArrayLike | None = None, method: Fields | None = None,
               flavors: int | str | None = None, coupling: Fields | None = None,
               estimate_error: bool | None = None, moments: ArrayLike | None = None,
               ioffe_times: ArrayLike | None = None, b_fm: ArrayLike | None = None,
               b_derivative: bool | None = None, encoding: str = "binary") -> Evolution:
        """Evolves GPDs. The arguments are the fields of POST /v1/evolve.

        A component of `gpd` is an array of shape (nodes,) or (members, nodes), a function of x
        that returns one, {"model": ...}, or {"values": ..., "model": ...} for their sum. Without
        `grid`, functions are sampled on the graded grid at 5 digits, but arrays alone are values on
        the paper's log grid. `encoding` holds for both directions: "binary", "base64" or "json".
        """
        body = Body(encoding)
        components, given = with_packed_terms(gpd or {}, body), values_of(gpd or {})
        if grid is None and any(map(callable, given.values())):
            grid = DEFAULT_GRID
        grid = as_grid(grid)
        for name, values in given.items():
            if grid is not None and callable(values):
                layout = layout_of(components) if source is None else "flavors"
                array = sample(name, values,
                               self.grid(xi=xi, layout=layout, grid=grid, convention=convention))
            else:
                array = as_values(name, values)
                if grid is None:
                    self._refuse_forgotten_grid(xi, name, array)
            whole: Any = components[name]
            packed: Any = body.pack(array)
            components[name] = packed if whole is values else {**whole, "values": packed}
        request = dict(
            xi=xi, q2_from=q2_from, q2_to=q2_to, gpd=None if gpd is None else components,
            source=source, t=t, order=order, spin=spin, convention=convention, grid=grid,
            output_x=output_x, method=method, flavors=flavors, coupling=coupling,
            estimate_error=estimate_error, moments=moments, ioffe_times=ioffe_times, b_fm=b_fm,
            b_derivative=b_derivative, encoding=body.encoding)
        evolution = self._call("/v1/evolve", xi, self._pieces(body, request), read_evolution)
        if grid is None and all(isinstance(c, Mapping) and "model" in c and "values" not in c
                                for c in components.values()):
            grid = DEFAULT_GRID
        if grid is not None and output_x is None:
            self._note_grid(xi, grid, evolution.x)
        warn_caller(evolution.warnings)
        return evolution

    def operator(self, *, xi: float, q2_from: float, q2_to: ArrayLike, layout: str, grid: Grid,
                 order: str | None = None, spin: str | None = None, convention: str | None = None,
                 output_x: ArrayLike | None = None, method: Fields | None = None,
                 flavors: int | str | None = None, coupling: Fields | None = None,
                 moments: ArrayLike | None = None, ioffe_times: ArrayLike | None = None,
                 encoding: str = "binary") -> Operator:
        """The linear map that `evolve` applies, which is also its exact Jacobian."""
        body = Body(encoding)
        request = dict(
            xi=xi, q2_from=q2_from, q2_to=q2_to, layout=layout, grid=as_grid(grid), order=order,
            spin=spin, convention=convention, output_x=output_x, method=method, flavors=flavors,
            coupling=coupling, moments=moments, ioffe_times=ioffe_times, encoding=body.encoding)
        operator = self._call("/v1/operator", xi, self._pieces(body, request), read_operator)
        warn_caller(operator.warnings)
        return operator

    @overload
    def form_factors(self, *, points: Points, layout: str, q2_from: float | None = None,
                     **settings: Any) -> Rows: ...

    @overload
    def form_factors(self, *, points: Points, q2_from: float | None = None, layout: None = None,
                     **settings: Any) -> FormFactors: ...

    def form_factors(  # type: ignore[misc]
            self, *, points: Points, q2_from: float | None = None,
            gpd: Mapping[str, Fields] | None = None,
            source: Fields | None = None, layout: str | None = None, order: str | None = None,
            spin: str | None = None, process: str | None = None, scale_ratio: float | None = None,
            digits: int | None = None, flavors: int | str | None = None,
            coupling: Fields | None = None, estimate_error: bool | None = None,
            evolve: bool | None = None, renormalization_ratio: float | None = None,
            meson: str | Fields | None = None, threads: int | None = None,
            encoding: str = "binary") -> FormFactors | Rows:
        """The Compton form factors of a data set. The arguments are the fields of
        POST /v1/form-factors.

        `points` maps "xi" (or "xb" or "w"), "q2", "t", "q2_out" and "target" to arrays, or to one
        value for all; a table with those columns also serves. `gpd` holds models. For a model of
        your own give `layout` in its place, and `apply` the rows that come back.
        """
        if any(map(callable, (gpd or {}).values())):
            raise TypeError("gpd holds a function: ask for rows with layout=, and apply them to it")
        body, columns = Body(encoding), as_points(points)
        request = dict(
            points={name: body.pack(column) if column.ndim and name != "target" else column.tolist()
                    for name, column in columns.items()},
            q2_from=q2_from, gpd=gpd and with_packed_terms(gpd, body), source=source, layout=layout,
            order=order, spin=spin, process=process, scale_ratio=scale_ratio, digits=digits,
            flavors=flavors, coupling=coupling, estimate_error=estimate_error,
            evolve=evolve, renormalization_ratio=renormalization_ratio, meson=meson,
            threads=threads, encoding=body.encoding)

        def read(answer: Fields) -> FormFactors | Rows:
            return read_form_factors(answer) if layout is None else read_rows(answer, columns)

        # Any one xi keeps a data set on the replica that has seen it.
        xi = next(map(float, columns["xi"].flat), None) if "xi" in columns else None
        result = self._call("/v1/form-factors", xi, body.pieces(self._on_threads(request)), read)
        warn_caller(result.warnings)
        return result

    def read_data(self, *paths: Path | Iterable[Path], **options: object) -> Data:
        """The measurements in plain tables, Gepard's files and the GPD database's YAML.

        The options are those of POST /v1/table?kind=measurements: `columns`, `phi_unit`, `q2_min`,
        `t_over_q2_max`, `skip_invalid`, and any field of `points`, which then holds for all rows.
        """
        data = read_files(paths, options, lambda path, text: self._call(path, None, [text], dict))
        warn_caller(data.warnings)
        return data

    def observables(self, *, points: Any, gpds: Mapping[str, Fields] | None = None,
                    source: Fields | None = None, cffs: Fields | None = None,
                    **settings: Any) -> Observables:
        """Cross sections and asymmetries, with chi^2 if the points are measured. The arguments are
        the fields of POST /v1/observables, such as q2_from, order, scheme and jacobian.

        `points` maps fields to columns, or to one value for all; a pandas frame also serves. None
        or NaN leaves a field out for that point. A form factor in `cffs` is a complex number, or an
        array of shape (points,) or (members, points).
        """
        result = self._observables(points=points, gpds=gpds, source=source, cffs=cffs, **settings)
        warn_caller(result.warnings)
        return result

    def _observables(self, *, points: Any, gpds: Mapping[str, Any] | None = None,
                     cffs: Fields | None = None, encoding: str = "binary",
                     **settings: Any) -> Observables:
        body, columns = Body(encoding), as_columns(points)
        request = dict(points=packed_columns(columns, body), gpds=gpds and packed_gpds(gpds, body),
                       cffs=cffs and packed_cffs(cffs, body), encoding=body.encoding, **settings)
        # Any one number of its own keeps a data set on the replica that has seen it.
        label = next(iter(getattr(columns.get("q2"), "flat", ())), None)
        return self._call("/v1/observables", label, body.pieces(self._on_threads(request)),
                          read_observables)

    def moments(self, *, q2_from: float, q2_to: ArrayLike, t: ArrayLike | None = None,
                gpds: Mapping[str, Any] | None = None, source: Fields | None = None,
                order: str | None = None, flavors: int | str | None = None,
                coupling: Fields | None = None, encoding: str = "binary",
                mesons: object = None) -> Moments:
        """A, B, D, J, F1, F2 and G_A of each parton, against t and the scale. The arguments are the
        fields of POST /v1/moments. No moment depends on `mesons`, which a fit's model may hold."""
        body = Body(encoding)
        request = dict(gpds=gpds and packed_gpds(gpds, body), source=source, q2_from=q2_from,
                       q2_to=q2_to, t=t, order=order, flavors=flavors, coupling=coupling,
                       encoding=body.encoding)
        result = self._call("/v1/moments", None, body.pieces(request), read_moments)
        warn_caller(result.warnings)
        return result

    def sources(self) -> list[dict[str, Any]]:
        """What `source` can name: the model gk16, and each PDF set on the path."""
        return self._call("/v1/sources", None, [], lambda answer: list(answer["sources"]))

    def model(self, name: str, gpd: str = "H", *, q2: float = 4) -> dict[str, Any]:
        """One GPD of gk16 at the scale `q2`, as a `gpd` of models to edit or to start a fit from.
        Pass it with `q2_from=q2`, and with its `spin` unless that is unpolarized."""
        if name != "gk16":
            raise ValueError(f'only "gk16" can be given as models, not {name!r}')
        return self._call("/v1/sources/gk16?" + urlencode({"gpd": gpd, "q2": float(q2)}), None, [],
                          lambda answer: dict(answer["gpd"]))

    def _note_grid(self, xi: float, grid: Fields, x: Array) -> None:
        if str(grid.get("kind")).lower() != "log":
            if len(self._sizes_off_log_grid) >= REMEMBERED_GRIDS:
                self._sizes_off_log_grid.clear()
            self._sizes_off_log_grid.add((abs(float(xi)), x.size))

    def _refuse_forgotten_grid(self, xi: float, name: str, values: Array) -> None:
        """The values would be taken for the log grid's, and the result would be wrong."""
        if (abs(float(xi)), values.shape[-1]) in self._sizes_off_log_grid:
            raise ValueError(
                f"gpd[{name!r}] has {values.shape[-1]} values, like another grid used at this xi, "
                "but without grid= they would be placed on the log grid. Pass grid=.")
