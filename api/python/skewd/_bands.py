"""Bands of anything that follows from a fit's parameters."""

from __future__ import annotations

from typing import Any, Callable, Mapping, Sequence

import numpy as np

from ._answers import Band
from ._wire import Array

ONE_SIGMA = (15.865525, 84.134475)  # percentiles


def _each(spread: Callable[[Array], Any], results: Sequence[Any]) -> Any:
    """Applies `spread` across the results, which are alike: arrays, or mappings of them."""
    if isinstance(results[0], Mapping):
        return {key: _each(spread, [result[key] for result in results]) for key in results[0]}
    stacked = np.array(results)
    if np.iscomplexobj(stacked):
        return spread(stacked.real) + 1j * spread(stacked.imag)
    return spread(stacked.astype(np.float64))


def linear_band(results: Sequence[Any], steps: Array, covariance: Array) -> Band[Any]:
    """`results` are at the best values, and after a step in each parameter."""
    scaled = covariance / np.outer(steps, steps)

    def error(values: Array) -> Any:
        changes = values[1:] - values[0]
        variance = (changes * np.tensordot(scaled, changes, 1)).sum(axis=0)
        return np.asarray(np.sqrt(np.maximum(variance, 0)))[()]

    return Band(_each(lambda values: values[0], results), _each(error, results),
                _each(error, results))


def replica_band(results: Sequence[Any]) -> Band[Any]:
    """`results` are at the best values, and at each replica's. The band holds 68% of those."""
    def side(sign: int, percentile: float) -> Any:
        return _each(lambda values: sign * (np.percentile(values[1:], percentile, 0) - values[0]),
                     results)

    return Band(_each(lambda values: values[0], results), side(-1, ONE_SIGMA[0]),
                side(1, ONE_SIGMA[1]))
