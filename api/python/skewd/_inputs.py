"""What users pass as a GPD, a grid or points, turned into what the API takes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable, Iterable, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._wire import FLOAT64, Array, Body

Function = Callable[[Any], ArrayLike]
Component = Union[ArrayLike, Function, Mapping[str, Any]]
Grid = Union[Mapping[str, Any], ArrayLike]
Points = Union[Mapping[str, ArrayLike], NDArray[np.void]]


def layout_of(components: Iterable[str]) -> str:
    names = {name.lower() for name in components}
    if names & {"non_singlet", "non_singlet_bar"}:
        return "non_singlet"
    return "singlet" if "quark" in names else "flavors"


def values_of(gpd: Mapping[str, Component]) -> dict[str, Any]:
    """The components' arrays and functions. Models and what is packed already are left out."""
    found = {}
    for name, component in gpd.items():
        values = component.get("values", component) if isinstance(component, Mapping) else component
        if not isinstance(values, Mapping):
            found[name] = values
    return found


def with_packed_terms(gpd: Mapping[str, Any], body: Body) -> dict[str, Any]:
    """Packs each `terms` that is an array of parameter sets, (members, terms, 3)."""
    def part(given: Any) -> Any:
        terms = given.get("terms") if isinstance(given, dict) else None
        if not (isinstance(terms, np.ndarray) and terms.ndim == 3):
            return given
        return {**given, "terms": body.pack(as_real("terms", terms))}

    return {name: {**component, "model": [*map(part, component["model"])]}
            if isinstance(component, dict) and isinstance(component.get("model"), list)
            else component for name, component in gpd.items()}


def as_grid(grid: Grid | None) -> Mapping[str, Any] | None:
    return grid if grid is None or isinstance(grid, Mapping) else {"x": grid}


def as_real(label: str, values: object, expected: str = "numbers") -> Array:
    """Refuses what a cast to float would change in silence."""
    if type(values) is np.ndarray and values.dtype == FLOAT64:
        return values
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise ValueError(f"{label} has masked values: fill them first")
    try:
        array: Array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{label} has rows of different lengths") from error
    if array.dtype.kind == "O" and all(type(item) in (int, float) for item in array.flat):
        return array.astype(np.float64)  # a nullable column of pandas
    if array.dtype.kind == "c":
        raise TypeError(f"{label} is complex: pass its two parts as a batch")
    if array.dtype.kind not in "fiu":
        raise TypeError(f"{label} must be {expected}")
    return array.astype(np.float64, copy=False)


def as_values(name: str, values: object) -> Array:
    array = as_real(f"gpd[{name!r}]", values, "numbers, a function or a model")
    if array.ndim not in (1, 2):
        raise ValueError(
            f"gpd[{name!r}] has shape {array.shape}: expected (nodes,) or (members, nodes)")
    return array


def as_points(points: Points) -> dict[str, Array]:
    """Every column is passed on: one that was dropped for its spelling would become a default."""
    table: Any = points
    names = table.keys() if hasattr(table, "keys") else getattr(
        getattr(table, "dtype", None), "names", None)
    if names is None:
        raise TypeError('points must map "xi", "q2" and "t" to arrays or numbers')
    columns = {name: np.asarray(table[name]) if name == "target"
               else as_real(f"points[{name!r}]", table[name])
               for name in names if table[name] is not None}
    for name, column in columns.items():
        if column.ndim > 1:
            raise ValueError(f"points[{name!r}] has shape {column.shape}: expected (points,) or "
                             "one number. Flatten a mesh with .ravel().")
    return columns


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
