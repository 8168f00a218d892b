"""The `points` and `cffs` of POST /v1/observables, from what users hold to what is sent."""

from __future__ import annotations

from typing import Any, Mapping, NamedTuple, Union

import numpy as np
from numpy.typing import NDArray

from ._inputs import as_real, with_packed_terms
from ._wire import Array, Body

NAMED = ("observable", "target", "meson", "set")
CREDITS = ("collaboration", "reference")


class Names(NamedTuple):
    """A column of names, as the distinct ones and each point's index among them, or NaN."""

    names: list[str]
    indices: Array


Column = Union[Array, Names, str]

# The last column of each field, and what it became: a fit sends the same one at each step.
_last: dict[str, tuple[object, object, Names]] = {}


def is_missing(item: object) -> bool:
    """None, NaN, or pandas' NA."""
    return item is None or type(item).__name__ == "NAType" or bool(item != item)


def _indexed(field: str, column: Any) -> Names:
    if isinstance(column, list):
        held: Any = list(column)
        content: object = held
    else:
        array = np.asarray(column)
        if array.ndim != 1:
            raise ValueError(f"points[{field!r}] has shape {array.shape}: expected (points,)")
        # The bytes of objects are their addresses, which hold for as long as a copy keeps them.
        held = array.copy() if array.dtype.kind == "O" else array
        content = (array.dtype, array.tobytes())
    last = _last.get(field)
    try:
        if last and last[0] == content:
            return last[2]
    except TypeError:  # pandas' NA is neither equal nor unequal
        pass
    items = held if isinstance(held, list) else held.tolist()
    places: dict[str, int] = {}
    place_of = {item: np.nan if is_missing(item) else places.setdefault(
                    item.decode() if isinstance(item, bytes) else str(item), len(places))
                for item in dict.fromkeys(items)}
    names = Names(list(places), np.array([place_of[item] for item in items], np.float64))
    _last[field] = (content, held, names)
    return names


def _numbers(field: str, column: Any) -> Array:
    if not isinstance(column, np.ma.MaskedArray):
        column = np.asarray(column)
        if column.dtype.kind == "O":
            column = np.array([np.nan if is_missing(item) else item for item in column.flat]
                              ).reshape(column.shape)
        if column.dtype.kind == "b":
            column = column.astype(np.float64)
    numbers = as_real(f"points[{field!r}]", column)
    if numbers.ndim > 1:
        raise ValueError(f"points[{field!r}] has shape {numbers.shape}: expected (points,) or one "
                         "number. Flatten a mesh with .ravel().")
    return numbers


def fields_of(points: Any) -> list[str]:
    fields = points.keys() if hasattr(points, "keys") else getattr(
        getattr(points, "dtype", None), "names", None)
    if fields is None:
        raise TypeError('points must map "observable", "xb", "q2", "t" and so on to columns')
    return list(fields)


def as_columns(points: Any) -> dict[str, Column]:
    """Every column but the credits is passed on: one that was dropped for its spelling would
    become a default."""
    columns: dict[str, Column] = {}
    for field in fields_of(points):
        column = None if field in CREDITS else points[field]
        if isinstance(column, (Names, str)):
            columns[field] = column
        elif column is None:
            continue
        elif field not in NAMED:
            try:
                columns[field] = _numbers(field, column)
            except TypeError as error:
                raise TypeError(f"{error}: only {', '.join(NAMED + CREDITS)} hold names") from None
        elif np.iterable(column):
            columns[field] = _indexed(field, column)
        elif not is_missing(column):
            columns[field] = str(column)
    return columns


def count_of(columns: Mapping[str, Column]) -> int:
    return max((np.size(column.indices if isinstance(column, Names) else column)
                for column in columns.values()), default=1)


def spelled_out(points: Any) -> dict[str, NDArray[Any]]:
    """Every column at full length, with None for a name that is left out."""
    columns = as_columns(points)
    for field in fields_of(points):
        if field in CREDITS and (credit := points[field]) is not None:
            columns[field] = credit if isinstance(credit, str) else _indexed(field, credit)
    count = count_of(columns)

    def spell(column: Column) -> NDArray[Any]:
        if isinstance(column, Names):
            indices = np.nan_to_num(column.indices, nan=len(column.names)).astype(int)
            return np.asarray(np.array([*column.names, None], object)[indices])
        return np.full(count, column, object if isinstance(column, str) else float)

    return {field: spell(column) for field, column in columns.items()}


def _pack(body: Body, values: Array) -> object:
    if values.ndim and body.encoding != "json":
        return body.pack(values)
    items: NDArray[Any] = values.astype(object)
    items[np.isnan(values)] = None
    return items.tolist()


def packed_columns(columns: Mapping[str, Column], body: Body) -> dict[str, object]:
    return {field: column if isinstance(column, str)
            else {"names": column.names, "index": _pack(body, column.indices)}
            if isinstance(column, Names) else _pack(body, column)
            for field, column in columns.items()}


def parts_of(name: str, cff: Any) -> dict[str, Array]:
    """A form factor is complex numbers, or {"re": ..., "im": ...}."""
    if not isinstance(cff, Mapping):
        cff = {"re": np.real(cff), "im": np.imag(cff)}
    return {part: as_real(f"cffs[{name!r}]", values) for part, values in cff.items()}


def packed_cffs(cffs: Mapping[str, Any], body: Body) -> dict[str, object]:
    return {name: {part: body.pack(values) if values.ndim else values
                   for part, values in parts_of(name, cff).items()}
            for name, cff in cffs.items()}


def packed_gpds(gpds: Mapping[str, Any], body: Body) -> dict[str, object]:
    return {name: {**given, "gpd": with_packed_terms(given["gpd"], body)}
            if isinstance(given, dict) and isinstance(given.get("gpd"), dict) else given
            for name, given in gpds.items()}
