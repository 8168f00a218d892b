"""Least-squares fits, and what follows from their results."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, field, replace
from typing import Any, Callable, Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _fit_files
from ._answers import Band, ComplexArray
from ._bands import linear_band, replica_band
from ._batches import batches_of, fields_of, member_of
from ._calls import Calls
from ._errors import SkewdError, SkewdWarning, read_warnings, warn_caller
from ._in_process import in_process
from ._minimize import Progress, minimize
from ._objective import NUMBERS_PER_CALL, Bounds, Model, Objective
from ._observables import MeasuredSet, read_sets
from ._points import as_columns, count_of, spelled_out
from ._wire import Array

INPUTS = ("gpds", "source", "cffs")
EVOLUTION = ("q2_from", "order", "flavors", "coupling")
POLARIZED = {"H": False, "E": False, "H_tilde": True, "E_tilde": True}
D_TERM_SIGNS = {"H": 1, "E": -1}
BAND_STEP = 1e-4  # in errors


def _fit_replica(objective: Objective, start: Array, seed: int, number: int) -> tuple[Array, bool]:
    found = minimize(objective.replica(seed, number), start, None, Progress(False), False)
    return found.x, found.converged


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """What `skewd.fit` found. It prints as a table."""

    values: dict[str, float]
    errors: dict[str, float]
    """0 for a fixed parameter, and infinite for one that the data do not determine."""
    covariance: Array
    """In the order of `values`."""
    chi2: float
    sets: tuple[MeasuredSet, ...]
    converged: bool
    warnings: tuple[SkewdWarning, ...]
    settings: dict[str, Any]
    model: dict[str, Any]
    """What the model returns at the best values."""
    bounds: dict[str, tuple[float, float]]
    samples: Array | None = None
    """The parameters of each replica, as (replicas, parameters)."""
    function: Model | None = None
    calls: Calls = in_process
    # A file holds none of these.
    objective: Objective | None = None
    points: dict[str, Any] = field(default_factory=dict)
    theory: Array | None = None
    pulls: Array | None = None

    @property
    def degrees_of_freedom(self) -> int:
        return sum(one.points for one in self.sets) - sum(map(bool, self.errors.values()))

    def __repr__(self) -> str:
        def table(rows: Sequence[Sequence[str]]) -> list[str]:
            widths = [max(map(len, column)) for column in zip(*rows)]
            return ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
                    for row in rows]

        parameters = [(name, f"{value:.6g}", f"{self.errors[name]:.3g}" if self.errors[name]
                       else "fixed") for name, value in self.values.items()]
        sets = [(one.name or "(no name)", str(one.points), f"{one.chi2:.1f}",
                 f"{one.normalization:.3f}") for one in self.sets]
        return "\n".join([
            f"chi2 = {self.chi2:.2f} for {self.degrees_of_freedom} degrees of freedom", "",
            *table([("parameter", "value", "error"), *parameters]), "",
            *table([("set", "points", "chi2", "normalization"), *sets]),
            *(f"\nwarning: {warning}" for warning in self.warnings)])

    # ---- Bands ----

    def _band(self, evaluate: Callable[[list[dict[str, Any]]], Sequence[Any]]) -> Band[Any]:
        """`evaluate` takes sets of parameters, of which the best comes first."""
        names, best = list(self.values), np.array(list(self.values.values()))
        if self.samples is not None:
            return replica_band(evaluate([dict(zip(names, x.tolist()))
                                          for x in (best, *self.samples)]))
        errors = np.sqrt(np.diag(self.covariance))
        if not np.isfinite(errors).all():
            raise SkewdError("The covariance is singular, so there is no band: fix a parameter "
                             f"among {', '.join(np.array(names)[~np.isfinite(errors)])}.")
        free = np.flatnonzero(errors)
        low, high = np.array([self.bounds[name] for name in names]).T
        steps = np.where(high - best >= best - low, np.minimum(BAND_STEP * errors, high - best),
                         -np.minimum(BAND_STEP * errors, best - low))
        places = [best, *(best + np.diag(steps))[free]]
        return linear_band(evaluate([dict(zip(names, x.tolist())) for x in places]), steps[free],
                           self.covariance[np.ix_(free, free)])

    def _model_at(self, parameters: Mapping[str, float]) -> dict[str, Any]:
        if self.function is None:
            raise SkewdError("A band needs the model: pass it, as Fit.load(path, model).")
        shared = {name: value for name, value in self.model.items() if name in INPUTS}
        return {**shared, **self.function(**parameters)}

    def band(self, quantity: Callable[[dict[str, Any]], Any]) -> Band[Any]:
        """The band at one sigma of `quantity(model(**parameters))`, which gives numbers or a dict
        of them. It comes from the replicas if there are any, and else from the covariance. Only
        the best values raise warnings."""
        def evaluate(places: list[dict[str, Any]]) -> list[Any]:
            best = quantity(self._model_at(places[0]))
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", SkewdWarning)
                return [best, *(quantity(self._model_at(place)) for place in places[1:])]

        return self._band(evaluate)

    def observables(self, points: Any, **settings: Any) -> Band[Array]:
        """The band of the predictions at any points, from one batch."""
        columns = {name: column for name, column in as_columns(points).items() if name != "value"}
        count = count_of(columns)

        def evaluate(places: list[dict[str, Any]]) -> list[Array]:
            members = [member_of(self._model_at(place)) for place in places]
            values = np.empty((len(members), count))
            for rows, fields in batches_of(members, count, max(1, NUMBERS_PER_CALL // count)):
                answer = self.calls._observables(points=columns,
                                                 **{**self.settings, **fields, **settings})
                values[rows] = answer.values
                warn_caller(answer.warnings if 0 in rows else ())
            return list(values)

        return self._band(evaluate)

    def cffs(self, points: Any) -> Band[dict[str, ComplexArray]]:
        """The bands of the Compton form factors at points with "xb", "q2" and "t"."""
        mesons = np.array(spelled_out(points).get("meson"), object).flat
        if any(isinstance(name, str) and name for name in mesons):
            raise SkewdError('Compton form factors are those of a photon: leave "meson" out. For a '
                             "meson's, call skewd.form_factors within band.")
        columns = {name: column for name, column in as_columns(points).items()
                   if name in ("xb", "w", "q2", "t", "target")}
        return self.band(lambda model: self.calls.observables(
            points={**columns, "observable": "dsigma_dt"}, return_cffs=True,
            **{**self.settings, **model}).cffs)

    def _evolution(self, model: Mapping[str, Any]) -> dict[str, Any]:
        fields = {**self.settings, **model}
        if "cffs" in model or "q2_from" not in fields:
            raise SkewdError("This needs a fit of GPDs that are given at a q2_from.")
        return {name: fields[name] for name in EVOLUTION if name in fields}

    def gpd(self, name: str, *, x: ArrayLike, xi: float, t: float, q2: float
            ) -> Band[dict[str, Array]]:
        """The band of each parton's "H", "E", "H_tilde" or "E_tilde", with the D-term."""
        if name not in POLARIZED:
            raise ValueError(f"expected one of {list(POLARIZED)}, not {name!r}")

        def evolved(model: Mapping[str, Any]) -> dict[str, Array]:
            gpds, total = model.get("gpds") or {}, dict[str, Any]()
            terms = [(1, {"source": model["source"]} if model.get("source") else None),
                     (1, gpds.get(name)), (D_TERM_SIGNS.get(name), xi and gpds.get("D"))]
            for sign, given in terms:
                if not (sign and given):
                    continue
                source = given.get("source")
                if source and source["name"].lower() == "gk16":
                    source = {**source, "gpd": name}
                result = self.calls.evolve(
                    xi=xi, t=t, q2_to=q2, output_x=np.atleast_1d(x), gpd=given.get("gpd"),
                    source=source, spin="polarized" if POLARIZED[name] else "unpolarized",
                    **self._evolution(model))
                for parton, values in result.gpd.items():
                    total[parton] = total.get(parton, 0) + sign * values
            return total

        return self.band(evolved)

    def replicas(self, count: int, *, seed: int = 0, executor: Any = None,
                 progress: bool | None = None) -> Fit:
        """This fit with `samples`: the best values for each of `count` replicas of the data. They
        depend on the seed alone. `executor` is anything with the `submit` of concurrent.futures."""
        if self.objective is None:
            raise SkewdError("Replicas need the data: fit again, starting from these values.")
        if count < 2:
            raise ValueError(f"a band needs many replicas, not {count}")
        objective = self.objective.alone() if executor else self.objective
        start = np.array([self.values[name] for name in objective.names])
        futures = [executor.submit(_fit_replica, objective, start, seed, number)
                   for number in range(count if executor else 0)]
        samples, failures = [], 0
        try:
            with Progress(progress) as line:
                for number in range(count):
                    line.show(f"replica {number + 1} of {count}")
                    x, converged = (futures[number].result() if executor
                                    else _fit_replica(objective, start, seed, number))
                    samples.append(list(objective.parameters(x).values()))
                    failures += not converged
        finally:
            for future in futures[len(samples):]:
                future.cancel()
        detail = f"{failures} of {count} replicas did not converge, and count at their best points."
        notes = [SkewdWarning("not_converged", detail)] if failures else []
        warn_caller(notes)
        return replace(self, samples=np.array(samples), warnings=(*self.warnings, *notes))

    # ---- Files ----

    def save(self, path: _fit_files.File) -> None:
        """Writes JSON, without the data and the model's code."""
        names = ("values", "errors", "covariance", "chi2", "converged", "settings", "model",
                 "bounds", "samples")
        _fit_files.write(path, {
            **{name: getattr(self, name) for name in names}, "sets": [*map(vars, self.sets)],
            "warnings": [vars(warning) for warning in self.warnings]})

    @classmethod
    def load(cls, path: _fit_files.File, model: Model | None = None,
             client: Calls | None = None) -> Fit:
        """Reads what `save` wrote. Bands need the `model` that was fitted."""
        saved = _fit_files.read(path)
        try:
            names, samples = list(saved["values"]), saved.get("samples")
            errors = {name: np.inf if (error := saved["errors"][name]) is None else float(error)
                      for name in names}
            covariance = np.array(saved["covariance"], float).reshape(len(names), len(names))
            covariance[np.diag(np.isinf(list(errors.values())))] = np.inf
            ends = {name: saved.get("bounds", {}).get(name, (None, None)) for name in names}
            return cls(
                {name: float(saved["values"][name]) for name in names}, errors, covariance,
                float(saved["chi2"]), read_sets(saved), saved.get("converged", True),
                read_warnings(saved), dict(saved["settings"]), dict(saved["model"]),
                {name: (-np.inf if low is None else low, np.inf if high is None else high)
                 for name, (low, high) in ends.items()},
                samples and np.array(samples, float).reshape(-1, len(names)), model,
                client or in_process)
        except (KeyError, TypeError, ValueError, AttributeError) as error:
            raise ValueError(f"{path} is a damaged fit: {error!r}") from error


def fit(model: Model, start: Mapping[str, float], *, points: Any, bounds: Bounds | None = None,
        fixed: Iterable[str] | Mapping[str, float] = (), client: Calls | None = None,
        max_steps: int | None = None, progress: bool | None = None, **settings: Any) -> Fit:
    """Fits `model(**parameters)`, which returns {"gpds": ...} or {"cffs": ...}, to the measured
    `points`. The `settings` are further arguments of `skewd.observables`.

    `bounds` maps names to (low, high), with None for an open end. `fixed` names parameters that
    keep their start, or maps them to values. With a `client`, its server computes. `progress` is by
    default shown on a terminal. Ctrl-C gives the best point so far.
    """
    objective = Objective(model, start, points=points, bounds=bounds, fixed=fixed, client=client,
                          **settings)
    with Progress(progress) as line:
        found = minimize(objective, objective.start, max_steps, line, True)
    values, answer = objective.parameters(found.x), objective.evaluate(found.x)
    free = [list(values).index(name) for name in objective.names]
    covariance = np.zeros((len(values), len(values)))
    covariance[np.ix_(free, free)] = found.covariance
    shared = {name: value for name, value in objective.settings.items() if name in INPUTS}
    result = Fit(
        values, dict(zip(values, np.sqrt(np.diag(covariance)).tolist())), covariance,
        float(answer.chi2 or 0), answer.sets, found.converged, (*found.notes, *answer.warnings),
        {name: value for name, value in objective.settings.items()
         if name not in INPUTS and value is not None},
        fields_of(member_of({**shared, **model(**values)})), objective.bounds, None, model,
        objective.calls, objective, spelled_out(points), answer.values, answer.pulls)
    warn_caller(result.warnings)
    return result
