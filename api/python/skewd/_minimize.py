"""Has scipy minimise an objective, and judges what it found."""

from __future__ import annotations

import math
import sys
from typing import Any, NamedTuple

import numpy as np

from ._errors import SkewdError, SkewdWarning
from ._objective import STEP, Objective
from ._wire import Array

# A fit has converged, and a bound holds, within this many standard deviations.
NEAR = 0.1
# Differences leave noise of the order of their step in the Jacobian, and so in its singular values.
SINGULAR = 10 * STEP


class Minimum(NamedTuple):
    x: Array
    covariance: Array
    converged: bool
    notes: list[SkewdWarning]


class Progress:
    """One line on stderr that rewrites itself."""

    def __init__(self, wanted: bool | None) -> None:
        self.shown = bool(sys.stderr and sys.stderr.isatty()) if wanted is None else wanted
        self._width = 0

    def show(self, text: str) -> None:
        if self.shown:
            print(f"\r{text:{self._width}}", end="" if text else "\r", file=sys.stderr, flush=True)
            self._width = len(text)

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *exception: object) -> None:
        self.show("")


class _Search:
    """Remembers the best point so far, and the last Jacobian."""

    def __init__(self, objective: Objective, start: Array, progress: Progress) -> None:
        self.objective, self.progress = objective, progress
        self.best, self.chi2, self.steps = start, math.inf, 0
        self._linear: tuple[Array, Array, Array] | None = None

    def residuals(self, x: Array) -> Array:
        residuals = self.objective.residuals(x)
        chi2 = float(np.square(residuals).sum())
        if chi2 < self.chi2:
            self.best, self.chi2 = x.copy(), chi2
        self.steps += 1
        self.progress.show(f"step {self.steps}: chi2 = {self.chi2:.2f}")
        return residuals

    def linearized(self, x: Array) -> tuple[Array, Array]:
        if self._linear is None or not np.array_equal(self._linear[0], x):
            self._linear = (x.copy(), *self.objective.linearized(x))
        return self._linear[1:]


def _inverse(curvature: Array) -> tuple[Array, Array]:
    """The inverse within the directions that the data fix, and each parameter's share in the
    others."""
    size = np.sqrt(np.diag(curvature))
    size[size == 0] = 1
    values, vectors = np.linalg.eigh(curvature / np.outer(size, size))
    fixed = values > SINGULAR**2
    scaled = vectors[:, fixed] / size[:, None] / np.sqrt(values[fixed])
    return scaled @ scaled.T, np.square(vectors[:, ~fixed]).sum(axis=1)


def _judge(objective: Objective, x: Array, residuals: Array, jacobian: Array,
           stopped: SkewdWarning | None) -> Minimum:
    def listed(chosen: Any) -> str:
        return ", ".join(np.array(objective.names)[chosen])

    curvature, slope = jacobian.T @ jacobian, residuals @ jacobian
    covariance, loose = _inverse(curvature)
    room = np.where(slope > 0, x - objective.lower, objective.upper - x)
    with np.errstate(invalid="ignore"):  # chi^2 falls towards the bound, and would go on falling
        bend = np.diag(curvature)
        pressed = (room * bend < abs(slope)) & (room**2 * bend < NEAR**2)
    on_bound = pressed | np.isclose(x, objective.lower, 1e-8, 1e-9) | np.isclose(
        x, objective.upper, 1e-8, 1e-9)
    free = ~pressed
    gain = slope[free] @ _inverse(curvature[np.ix_(free, free)])[0] @ slope[free]
    notes = [stopped] if stopped else []
    if not stopped and gain > NEAR**2:
        notes.append(SkewdWarning(
            "not_converged", f"The fit did not converge: chi2 could still fall by {gain:.2g}. "
            "Raise max_steps, start elsewhere, or bound the parameters to where the model exists."))
    if on_bound.any():
        notes.append(SkewdWarning(
            "at_bound", f"At a bound: {listed(on_bound)}. The errors ignore bounds: widen them, "
            "fix the parameter, or take replicas."))
    if (undetermined := loose > SINGULAR).any():
        covariance[undetermined] = covariance[:, undetermined] = np.nan
        covariance[undetermined, undetermined] = np.inf
        notes.append(SkewdWarning(
            "singular_covariance", "The covariance is singular: the data do not determine "
            f"{listed(undetermined)}. Fix a parameter among these, or add data."))
    return Minimum(x, covariance, not stopped and bool(gain <= NEAR**2), notes)


def minimize(objective: Objective, start: Array, max_steps: int | None, progress: Progress,
             interruptible: bool) -> Minimum:
    try:
        from scipy.optimize import least_squares
    except ModuleNotFoundError as error:
        raise SkewdError("A fit needs scipy: install python3-scipy, or give skewd.Objective to "
                         "another minimiser.") from error
    search, stopped = _Search(objective, start, progress), None
    # scipy's first step is no longer than its start is far from 0, and it gives up if that is tiny.
    # So such a parameter is counted from an origin as far away as the minimum may be.
    try:
        size = np.linalg.norm(search.linearized(start)[1], axis=0)
        reach = np.linalg.norm(search.linearized(start)[0]) / np.where(size > 0, size, np.inf)
        origin = np.where(abs(start) < STEP * reach, start - reach, 0)

        def place(shifted: Array) -> Array:
            return np.asarray(np.clip(origin + shifted, objective.lower, objective.upper))

        least_squares(lambda shifted: search.residuals(place(shifted)), start - origin,
                      lambda shifted: search.linearized(place(shifted))[1],
                      (objective.lower - origin, objective.upper - origin), x_scale="jac",
                      max_nfev=max_steps)
    except KeyboardInterrupt:
        if not interruptible:
            raise
        stopped = SkewdWarning("interrupted", f"The fit was interrupted after {search.steps} steps "
                               "and did not converge. This is the best point so far.")
    return _judge(objective, search.best, *search.linearized(search.best), stopped)
