"""What users pass as a GPD or a grid, turned into what the API takes."""

from __future__ import annotations

from typing import Any, Callable, Iterable, Mapping, Union

import numpy as np
from numpy.typing import ArrayLike

from ._wire import Array

Function = Callable[[Any], ArrayLike]
Component = Union[ArrayLike, Function, Mapping[str, Any]]
Grid = Union[Mapping[str, Any], ArrayLike]


def layout_of(components: Iterable[str]) -> str:
    names = {name.lower() for name in components}
    return "non_singlet" if "non_singlet" in names else "singlet" if "quark" in names else "flavors"


def as_grid(grid: Grid | None) -> Mapping[str, Any] | None:
    return grid if grid is None or isinstance(grid, Mapping) else {"x": grid}


def as_values(name: str, values: object) -> Array:
    """Refuses what a cast to float would change in silence."""
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise ValueError(f"gpd[{name!r}] has masked values: fill them first")
    try:
        array: Array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"gpd[{name!r}] has rows of different lengths") from error
    if array.dtype.kind == "c":
        raise TypeError(f"gpd[{name!r}] is complex: evolve its two parts as a batch")
    if array.dtype.kind not in "fiu":
        raise TypeError(f"gpd[{name!r}] must be numbers, a function or a model")
    if array.ndim not in (1, 2):
        raise ValueError(
            f"gpd[{name!r}] has shape {array.shape}: expected (nodes,) or (members, nodes)")
    return array.astype(np.float64, copy=False)


def sample(name: str, function: Function, x: Array) -> Array:
    """Calls `function` on all of x, or on one x at a time if it is written for numbers."""
    try:
        sampled = function(x.copy())
    except (TypeError, ValueError):  # math.exp(array), `if array > 0`
        sampled = 0
    if np.ndim(sampled) == 0:
        sampled = np.array([function(node) for node in x.tolist()]).T
    values = as_values(name, sampled)
    if values.shape[-1] != x.size:
        raise ValueError(f"gpd[{name!r}] returned shape {values.shape} for {x.size} nodes: "
                         f"expected ({x.size},) or (members, {x.size})")
    finite = np.isfinite(np.atleast_2d(values)).all(axis=0)
    if not finite.all():
        raise ValueError(f"gpd[{name!r}] is not finite at x = {float(x[~finite][0])!r}: "
                         "return its limit there")
    return values
