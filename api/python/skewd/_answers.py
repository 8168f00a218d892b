"""Answers, under the names that the API gives them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Mapping, Sequence, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._errors import SkewdWarning
from ._wire import Array

ComplexArray = NDArray[np.complex128]
_Result = TypeVar("_Result")


@dataclass(frozen=True, eq=False)
class Result:
    """The GPDs at one scale. In a batch, each array and number has a leading axis of members."""

    q2: float
    alpha_s: float
    gpd: dict[str, Array]
    sum_rules: dict[str, dict[str, float | Array]]
    cff: complex | ComplexArray | None
    """None for transversity, and at xi = 0 and 1."""
    error_estimate: dict[str, float | Array]
    """Empty without `estimate_error`."""
    cff_error_estimate: float | Array | None
    """Absolute. None without `estimate_error`, and where `cff` is None."""


@dataclass(frozen=True, eq=False)
class Evolution:
    """`results` has one entry per `q2_to`. With only one, `gpd` and `cff` are short for its."""

    xi: float
    x: Array
    results: tuple[Result, ...]
    warnings: tuple[SkewdWarning, ...]

    @property
    def gpd(self) -> dict[str, Array]:
        return _only(self.results).gpd

    @property
    def cff(self) -> complex | ComplexArray | None:
        return _only(self.results).cff


@dataclass(frozen=True, eq=False)
class OperatorResult:
    """With h the components' values at `x_in` end to end, `matrix @ h` is their values at `x`
    end to end, and `cff @ h` the Compton form factor."""

    q2: float
    alpha_s: float
    matrix: Array
    cff: ComplexArray | None


@dataclass(frozen=True, eq=False)
class Operator:
    """`results` has one entry per `q2_to`. With only one, `matrix` and `cff` are short for its."""

    xi: float
    x_in: Array
    x: Array
    components: tuple[str, ...]
    results: tuple[OperatorResult, ...]
    warnings: tuple[SkewdWarning, ...]

    @property
    def matrix(self) -> Array:
        return _only(self.results).matrix

    @property
    def cff(self) -> ComplexArray | None:
        return _only(self.results).cff


def _only(results: Sequence[_Result]) -> _Result:
    if len(results) != 1:
        raise ValueError(f"the answer has {len(results)} scales: choose one of its .results")
    return results[0]


def read_array(values: object) -> Array:
    return np.asarray(values, np.float64)


def _numbers(fields: Mapping[str, Any]) -> dict[str, float | Array]:
    return {name: float(value) if isinstance(value, (int, float)) else read_array(value)
            for name, value in fields.items()}


def _complex(real: object, imaginary: object) -> ComplexArray:
    return np.asarray(read_array(real) + 1j * read_array(imaginary), np.complex128)


def _warnings(answer: Mapping[str, Any]) -> tuple[SkewdWarning, ...]:
    return tuple(SkewdWarning(item["code"], item["detail"]) for item in answer.get("warnings", ()))


def _result(result: Mapping[str, Any]) -> Result:
    cff = _complex(result["cff"]["re"], result["cff"]["im"]) if "cff" in result else None
    return Result(
        q2=float(result["q2"]),
        alpha_s=float(result["alpha_s"]),
        gpd={name: read_array(values) for name, values in result["gpd"].items()},
        sum_rules={name: _numbers(rule) for name, rule in result.get("sum_rules", {}).items()},
        cff=cff if cff is None or cff.ndim else complex(cff),
        error_estimate=_numbers(result.get("error_estimate", {})),
        cff_error_estimate=_numbers(result.get("cff", {})).get("error_estimate"))


def read_evolution(answer: Mapping[str, Any]) -> Evolution:
    return Evolution(float(answer["xi"]), read_array(answer["x"]),
                     tuple(map(_result, answer["results"])), _warnings(answer))


def read_operator(answer: Mapping[str, Any]) -> Operator:
    results = tuple(
        OperatorResult(
            float(result["q2"]), float(result["alpha_s"]), read_array(result["matrix"]),
            _complex(result["cff_re"], result["cff_im"]) if "cff_re" in result else None)
        for result in answer["results"])
    return Operator(float(answer["xi"]), read_array(answer["x_in"]), read_array(answer["x"]),
                    tuple(answer["components"]), results, _warnings(answer))
