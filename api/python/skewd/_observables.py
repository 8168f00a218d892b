"""Answers of POST /v1/observables."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

from ._answers import Band, ComplexArray, read_array, read_band, read_members
from ._errors import SkewdWarning, read_warnings
from ._wire import Array


@dataclass(frozen=True, eq=False)
class MeasuredSet:
    """Points that share a normalization. `set["chi2"]` serves as well as `set.chi2`."""

    name: str | None
    points: int
    chi2: float | Array
    """With the price of the normalization."""
    normalization: float | Array
    """The factor on the theory."""

    def __getitem__(self, field: str) -> Any:
        return vars(self)[field]


@dataclass(frozen=True, eq=False)
class Observables:
    """`values` has the shape (points,). In a batch, it and all that follows from it have a leading
    axis of members. What was not asked for, or needs measurements that are absent, is None."""

    values: Array
    warnings: tuple[SkewdWarning, ...]
    chi2: float | Array | None
    pulls: Array | None
    sets: tuple[MeasuredSet, ...]
    jacobian: dict[str, ComplexArray] | None
    """For each form factor F, d value / d Re F + 1j * d value / d Im F."""
    xi: Array | None
    cffs: dict[str, ComplexArray] | None
    error_estimate: Array | None
    """Absolute."""
    band: Band[Array] | None
    members: NDArray[np.int64] | None


def _complex_arrays(fields: Mapping[str, Any] | None) -> dict[str, ComplexArray] | None:
    def joined(parts: Mapping[str, Any]) -> ComplexArray:
        values = np.empty(np.shape(parts["re"]), np.complex128)
        values.real, values.imag = parts["re"], parts["im"]
        return values

    return None if fields is None else {name: joined(parts) for name, parts in fields.items()}


def _per_member(values: object) -> float | Array:
    return float(values) if isinstance(values, (int, float)) else read_array(values)


def read_sets(answer: Mapping[str, Any]) -> tuple[MeasuredSet, ...]:
    return tuple([MeasuredSet(item["name"], item["points"], _per_member(item["chi2"]),
                              _per_member(item["normalization"]))
                  for item in answer.get("sets", ())])


def read_observables(answer: Mapping[str, Any]) -> Observables:
    def array(name: str) -> Array | None:
        return read_array(answer[name]) if name in answer else None

    return Observables(
        values=read_array(answer["values"]), warnings=read_warnings(answer),
        chi2=_per_member(answer["chi2"]) if "chi2" in answer else None, pulls=array("pulls"),
        sets=read_sets(answer), jacobian=_complex_arrays(answer.get("jacobian")), xi=array("xi"),
        cffs=_complex_arrays(answer.get("cffs")), error_estimate=array("error_estimate"),
        band=read_band(answer, lambda side: read_array(side["values"])),
        members=read_members(answer))
