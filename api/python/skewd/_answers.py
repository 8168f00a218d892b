"""Answers, under the names that the API gives them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Callable, Generic, Mapping, Sequence, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._errors import SkewdWarning, read_warnings
from ._wire import Array

ComplexArray = NDArray[np.complex128]
_Result = TypeVar("_Result")

ROUGH = 0.01


@dataclass(frozen=True, eq=False)
class Band(Generic[_Result]):
    """A PDF set's own uncertainty, at one sigma: from `central - minus` to `central + plus`. For a
    form factor this holds for the real and the imaginary part, each by itself."""

    central: _Result
    minus: _Result
    plus: _Result


@dataclass(frozen=True, eq=False)
class Values:
    """One side of a result's band."""

    gpd: dict[str, Array]
    cff: complex | ComplexArray | None
    moments: dict[str, Array] = field(default_factory=dict)
    ioffe: dict[str, ComplexArray] = field(default_factory=dict)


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
    cff_rough: bool | NDArray[np.bool_] = False
    """Whether the grid may leave `cff` off by more than 1%."""
    band: Band[Values] | None = None
    moments: dict[str, Array] = field(default_factory=dict)
    """For each n that was asked for. The gluon's first is NaN."""
    ioffe: dict[str, ComplexArray] = field(default_factory=dict)
    moments_error_estimate: dict[str, Array] = field(default_factory=dict)
    """Absolute, like the next. Empty without `estimate_error`."""
    ioffe_error_estimate: dict[str, Array] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Evolution:
    """`results` has one entry per `q2_to`. With only one, the properties are short for its.
    `order` to `convention` are what was used; release 1.0 does not tell them."""

    xi: float
    x: Array
    results: tuple[Result, ...]
    warnings: tuple[SkewdWarning, ...]
    order: str = "lo"
    flavors: int | str | None = None
    grid: dict[str, Any] | None = None
    spin: str | None = None
    convention: str = "H"
    t: float | Array | None = None
    """For a list of t, that of each member of the batch."""
    members: NDArray[np.int64] | None = None
    """For several members of a PDF set, which one each member of the batch is."""
    b_fm: float | Array | None = None
    """For densities, in place of `t`."""

    @property
    def moments(self) -> dict[str, Array]:
        return only(self.results).moments

    @property
    def ioffe(self) -> dict[str, ComplexArray]:
        return only(self.results).ioffe

    @property
    def gpd(self) -> dict[str, Array]:
        return only(self.results).gpd

    @property
    def cff(self) -> complex | ComplexArray | None:
        return only(self.results).cff

    @property
    def cff_rough(self) -> bool | NDArray[np.bool_]:
        return only(self.results).cff_rough

    @property
    def band(self) -> Band[Values] | None:
        return only(self.results).band


@dataclass(frozen=True, eq=False)
class OperatorResult:
    """With h the components' values at `x_in` end to end, `matrix @ h` is their values at `x`
    end to end, `cff @ h` the Compton form factor, and `moments[name] @ h` a component's moments."""

    q2: float
    alpha_s: float
    matrix: Array
    cff: ComplexArray | None
    moments: dict[str, Array] = field(default_factory=dict)
    ioffe: dict[str, ComplexArray] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Operator:
    """`results` has one entry per `q2_to`. With only one, the properties are short for its."""

    xi: float
    x_in: Array
    x: Array
    components: tuple[str, ...]
    results: tuple[OperatorResult, ...]
    warnings: tuple[SkewdWarning, ...]
    order: str = "lo"
    flavors: int | str | None = None
    grid: dict[str, Any] | None = None
    spin: str | None = None
    convention: str = "H"

    @property
    def moments(self) -> dict[str, Array]:
        return only(self.results).moments

    @property
    def ioffe(self) -> dict[str, ComplexArray]:
        return only(self.results).ioffe

    @property
    def matrix(self) -> Array:
        return only(self.results).matrix

    @property
    def cff(self) -> ComplexArray | None:
        return only(self.results).cff


def only(results: Sequence[_Result]) -> _Result:
    if len(results) != 1:
        raise ValueError(f"the answer has {len(results)} scales: choose one of its .results")
    return results[0]


def read_array(values: object) -> Array:
    return np.asarray(values, np.float64)


def read_complex(real: object, imaginary: object) -> ComplexArray:
    return np.asarray(read_array(real) + 1j * read_array(imaginary), np.complex128)


def read_band(fields: Mapping[str, Any], read: Callable[[Any], _Result]) -> Band[_Result] | None:
    band = fields.get("band")
    return band and Band(read(band["central"]), read(band["minus"]), read(band["plus"]))


def read_members(answer: Mapping[str, Any]) -> NDArray[np.int64] | None:
    return np.asarray(answer["members"], np.int64) if "members" in answer else None


def _number(value: object) -> float | Array:
    return float(value) if isinstance(value, (float, int)) else read_array(value)


def _numbers(fields: Mapping[str, Any]) -> dict[str, float | Array]:
    return {name: _number(value) for name, value in fields.items()}


def _arrays(result: Mapping[str, Any], key: str) -> dict[str, Array]:
    return {name: read_array(values) for name, values in result.get(key, {}).items()}


def _integrals(result: Mapping[str, Any]) -> dict[str, Any]:
    return {"moments": _arrays(result, "moments"),
            "ioffe": {name: read_complex(parts["re"], parts["im"])
                      for name, parts in result.get("ioffe", {}).items()}}


def _cff(result: Mapping[str, Any]) -> complex | ComplexArray | None:
    if "cff" not in result:
        return None
    real, imaginary = result["cff"]["re"], result["cff"]["im"]
    single = isinstance(real, (float, int))
    return complex(real, imaginary) if single else read_complex(real, imaginary)


def _result(result: Mapping[str, Any]) -> Result:
    cff, about = _cff(result), result.get("cff", {})
    error = _number(about["error_estimate"]) if "error_estimate" in about else None
    # An answer that has the estimate leaves the flag out.
    rough = about.get("rough", error is not None and error > ROUGH * abs(read_array(about["re"])))
    return Result(
        q2=float(result["q2"]),
        alpha_s=float(result["alpha_s"]),
        gpd=_arrays(result, "gpd"),
        sum_rules={name: _numbers(rule) for name, rule in result.get("sum_rules", {}).items()},
        cff=cff,
        error_estimate=_numbers(result.get("error_estimate", {})),
        cff_error_estimate=error,
        cff_rough=np.full(cff.shape, rough, bool) if isinstance(cff, np.ndarray) else bool(rough),
        band=read_band(result,
                       lambda side: Values(_arrays(side, "gpd"), _cff(side), **_integrals(side))),
        moments_error_estimate=_arrays(result, "moments_error_estimate"),
        ioffe_error_estimate={name: read_array(parts["error_estimate"])
                              for name, parts in result.get("ioffe", {}).items()
                              if "error_estimate" in parts},
        **_integrals(result))


def _settings(answer: Mapping[str, Any]) -> dict[str, Any]:
    settings = {name: answer[name] for name in ("order", "flavors", "grid", "spin", "convention")
                if name in answer}
    if "x" in settings.get("grid", ()):
        settings["grid"]["x"] = read_array(settings["grid"]["x"])
    return settings


def read_evolution(answer: Mapping[str, Any]) -> Evolution:
    return Evolution(float(answer["xi"]), read_array(answer["x"]),
                     tuple(map(_result, answer["results"])), read_warnings(answer),
                     t=_number(answer["t"]) if "t" in answer else None,
                     b_fm=_number(answer["b_fm"]) if "b_fm" in answer else None,
                     members=read_members(answer), **_settings(answer))


def read_operator(answer: Mapping[str, Any]) -> Operator:
    results = tuple(
        OperatorResult(
            float(result["q2"]), float(result["alpha_s"]), read_array(result["matrix"]),
            read_complex(result["cff_re"], result["cff_im"]) if "cff_re" in result else None,
            **_integrals(result))
        for result in answer["results"])
    return Operator(float(answer["xi"]), read_array(answer["x_in"]), read_array(answer["x"]),
                    tuple(answer["components"]), results, read_warnings(answer),
                    **_settings(answer))
