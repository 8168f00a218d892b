"""The chi^2 of a model as a function of its parameters, for any minimiser or sampler."""

from __future__ import annotations

import copy
import math
import os
from typing import Any, Callable, Iterable, Mapping, Optional, Sequence, Tuple

import numpy as np
from numpy.typing import ArrayLike

from ._batches import Member, batches_of, member_of
from ._calls import Calls
from ._errors import RequestError, SkewdError
from ._in_process import in_process
from ._observables import Observables
from ._points import Column, Names, as_columns, count_of
from ._wire import Array

Model = Callable[..., Mapping[str, Any]]
Bounds = Mapping[str, Tuple[Optional[float], Optional[float]]]

STEP = 1e-6  # relative, of the forward differences
NUMBERS_PER_CALL = 2_000_000  # members times points
# What a model's own code raises outside its domain, as the engine refuses what is outside its.
OUTSIDE = (ArithmeticError, ValueError, RequestError)


def idle_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    others = os.getloadavg()[0] - 1  # this process counts in the load
    return max(1, min(cores or 1, round((os.cpu_count() or 1) - others)))


def _compact(columns: dict[str, Column]) -> dict[str, Column]:
    """Copies of the columns. One that is the same throughout is sent as one value."""
    def compact(field: str, column: Column) -> Column | None:
        if isinstance(column, str):
            return column
        values = column.indices if isinstance(column, Names) else column
        if values.ndim and values.size != count:  # for the engine to refuse
            return column
        if np.isnan(values).all():
            return None
        if isinstance(column, Names):
            return column
        same = field not in ("value", "error") and np.all(values == values.flat[0])
        return np.array(values.flat[0] if same else values)

    count = count_of(columns)
    return {field: short for field, column in columns.items()
            if (short := compact(field, column)) is not None}


class Objective:
    """`objective(x)` is chi^2 at the free parameters x, which are in the order of `names`. It is
    infinite outside the bounds and where the model is refused. Normalizations are profiled.

    The arguments are those of `skewd.fit`. It can be pickled if the model can.
    """

    errordef = 1.0  # for iminuit

    def __init__(self, model: Model, start: Mapping[str, float], *, points: Any,
                 bounds: Bounds | None = None, fixed: Iterable[str] | Mapping[str, float] = (),
                 client: Calls | None = None, **settings: Any) -> None:
        fixed = [fixed] if isinstance(fixed, str) else fixed
        given = {**start, **(fixed if isinstance(fixed, Mapping) else {})}
        self.model, self.calls, self.settings = model, client or in_process, settings
        self.initial = {name: float(value) for name, value in given.items()}
        self.bounds = self._read_bounds(bounds or {}, held := set(fixed))
        self.names = tuple(name for name, (low, high) in self.bounds.items()
                           if name not in held and low < high)
        if not self.names:
            raise ValueError("start has no free parameter")
        self.start = np.array([self.initial[name] for name in self.names])
        self.lower, self.upper = np.array([self.bounds[name] for name in self.names]).T
        self.threads = settings.pop("threads", (in_process._threads or idle_cores())
                                    if self.calls is in_process else None)
        self.columns = _compact(as_columns(points))
        self.count = count_of(self.columns)
        if "value" not in self.columns:
            raise ValueError('points has no measurements: a fit needs "value" and "error"')
        self.measured = ~np.isnan(self._numbers("value"))
        self._set_of_point = np.zeros(self.count, int)
        self._norm_errors = self._read_sets()
        # A fault here is the user's, and is raised. Later it is a step too far.
        for name in settings.keys() & member_of(model(**self.initial)).frame.keys():
            raise TypeError(f"{name} is both an argument and in the model's answer: give it once")
        first = self.evaluate(self.start)
        if first.values.ndim > 1 or first.band:
            raise ValueError("the model returns a batch: a fit needs one member")

    def _read_bounds(self, bounds: Bounds, fixed: set[str]) -> dict[str, tuple[float, float]]:
        for name in (bounds.keys() | fixed) - self.initial.keys():
            raise ValueError(f"{name!r} is not among the parameters of start: {list(self.initial)}")
        ranges = {}
        for name, value in self.initial.items():
            low, high = bounds.get(name, (None, None))
            ranges[name] = (-math.inf if low is None else float(low),
                            math.inf if high is None else float(high))
            if not (math.isfinite(value) and ranges[name][0] <= value <= ranges[name][1]):
                raise ValueError(f"{name} starts at {value}: expected a finite number within its "
                                 f"bounds {ranges[name]}")
        return ranges

    def _numbers(self, field: str) -> Array:
        column = self.columns.get(field, np.array(np.nan))
        values = column.indices if isinstance(column, Names) else column
        return np.resize(np.nan if isinstance(values, str) else values, self.count)

    def _read_sets(self) -> Array:
        """Each set's norm_error, in the order of the engine's answer."""
        labels = np.nan_to_num(self._numbers("set"), nan=-1)[self.measured]
        _, first, which = np.unique(labels, return_index=True, return_inverse=True)
        self._set_of_point[self.measured] = np.argsort(np.argsort(first))[which]
        return np.asarray(np.nan_to_num(self._numbers("norm_error"))[self.measured][np.sort(first)])

    def parameters(self, x: ArrayLike) -> dict[str, float]:
        """All of them by name, with the fixed ones."""
        values = np.asarray(x, np.float64)
        if values.shape != self.start.shape:
            raise ValueError(f"expected one number for each of {self.names}, not {values.shape}")
        return {**self.initial, **dict(zip(self.names, values.tolist()))}

    def request(self, fields: Mapping[str, Any], **more: Any) -> Observables:
        """Raises no warnings."""
        return self.calls._observables(**{"points": self.columns, "threads": self.threads,
                                          **self.settings, **fields, **more})

    def evaluate(self, x: ArrayLike) -> Observables:
        """The whole answer at x. A refusal is raised; the answer holds the warnings."""
        (_, fields), = batches_of([member_of(self.model(**self.parameters(x)))], self.count, 1)
        return self.request(fields)

    def _residuals_of(self, answer: Observables, out: Array) -> None:
        out[..., :self.count] = answer.pulls
        for column, place in enumerate(np.flatnonzero(self._norm_errors), self.count):
            out[..., column] = (answer.sets[place].normalization - 1) / self._norm_errors[place]

    def _fill(self, members: Sequence[Member], rows: Sequence[int], out: Array, most: int) -> None:
        for places, fields in batches_of(members, self.count, most):
            try:
                answer = self.request(fields)
            except OUTSIDE as refusal:
                if getattr(refusal, "status", 422) != 422:
                    raise
                if len(places) > 1:  # halving finds the members at fault
                    self._fill([members[place] for place in places],
                               [rows[place] for place in places], out, (len(places) + 1) // 2)
                else:
                    out[rows[places[0]]] = np.inf
                continue
            if len(places) == len(out):
                self._residuals_of(answer, out)
            else:
                block = np.empty((len(places), out.shape[1]))
                self._residuals_of(answer, block)
                out[[rows[place] for place in places]] = block

    def residuals(self, x: ArrayLike) -> Array:
        """The pulls, and then the shift z of each set that has a norm_error. Their squares add up
        to chi^2. Several x, as (members, parameters), go in one batch."""
        batch = np.atleast_2d(np.asarray(x, np.float64))
        out = np.empty((len(batch), self.count + np.count_nonzero(self._norm_errors)))
        members = {}
        for row, one in enumerate(batch):
            parameters = self.parameters(one)
            try:
                if np.all((self.lower <= one) & (one <= self.upper)):
                    members[row] = member_of(self.model(**parameters))
            except OUTSIDE:
                pass
            if row not in members:
                out[row] = np.inf
        self._fill(list(members.values()), list(members), out,
                   max(1, NUMBERS_PER_CALL // self.count))
        return np.asarray(out if np.ndim(x) > 1 else out[0])

    def __call__(self, x: ArrayLike) -> Any:
        residuals = self.residuals(x)
        return np.einsum("...i,...i->...", residuals, residuals)

    def log_likelihood(self, x: ArrayLike) -> Any:
        """-chi^2 / 2, for one x or a batch of them."""
        return -0.5 * self(x)

    def steps(self, x: Array, size: Array) -> Array:
        """Steps of that size from x, turned or shortened to stay within the bounds."""
        above, below = self.upper - x, x - self.lower
        step = np.where(above >= np.minimum(size, below), np.minimum(size, above),
                        -np.minimum(size, below))
        return np.asarray(np.clip(x + step, self.lower, self.upper) - x)

    def linearized(self, x: ArrayLike) -> tuple[Array, Array]:
        """The residuals and their Jacobian, (residuals, parameters), from one batch."""
        x = np.asarray(x, np.float64)
        size = np.maximum(abs(x), np.where(self.start == 0, 1, abs(self.start)))
        steps = self.steps(x, STEP * size)
        found = self.residuals(np.vstack([x, x + np.diag(steps)]))
        centre, changes = found[0], found[1:]
        if not np.isfinite(centre[0]):
            raise SkewdError(f"a refused model has no gradient: {self.parameters(x)}")
        changes -= centre
        # A step may be refused, or be lost in rounding because its parameter is nearly 0.
        largest = np.maximum(changes.max(axis=1), -changes.min(axis=1))
        refused, lost = ~np.isfinite(largest), (largest < STEP**1.5) & (size < STEP**0.5)
        if (again := refused | lost).any():
            steps = np.where(refused, -steps, np.where(lost, self.steps(x, STEP + 0 * x), steps))
            changes[again] = self.residuals((x + np.diag(steps))[again]) - centre
            for stuck in np.flatnonzero(~np.isfinite(changes[:, 0])):
                raise SkewdError(f"the model is refused on both sides of {self.names[stuck]} = "
                                 f"{x[stuck]}: fix that parameter, or start elsewhere")
        changes /= steps[:, None]
        return centre, changes.T

    def jacobian(self, x: ArrayLike) -> Array:
        return self.linearized(x)[1]

    def gradient(self, x: ArrayLike) -> Array:
        """Of chi^2."""
        residuals, jacobian = self.linearized(x)
        return np.asarray(2 * residuals @ jacobian)

    def alone(self) -> Objective:
        """The same on one thread, for a pool whose workers fill the cores."""
        objective = copy.copy(self)
        objective.threads = self.threads and 1
        return objective

    def replica(self, seed: int, number: int) -> Objective:
        """The same, with each value moved by its error, and each set by its norm_error."""
        random = np.random.default_rng([seed, number])
        shifts = self._norm_errors * random.standard_normal(self._norm_errors.size)
        factor, error = np.exp(shifts)[self._set_of_point], self._numbers("error")
        value = self._numbers("value") + error * random.standard_normal(self.count)
        replica = copy.copy(self)
        replica.columns = {**self.columns, "value": factor * value, "error": factor * error}
        return replica
