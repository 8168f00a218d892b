"""Answers of POST /v1/form-factors."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable, Mapping, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._answers import Band, ComplexArray, read_array, read_band, read_complex, read_members
from ._errors import SkewdWarning, read_warnings
from ._inputs import as_real
from ._wire import Array

Model = Union[ArrayLike, Callable[[Array, Array, Array], ArrayLike]]
SETTINGS = ("process", "order", "flavors", "spin", "digits", "scale_ratio")


@dataclass(frozen=True, eq=False)
class _Answer:
    re: Array
    im: Array
    warnings: tuple[SkewdWarning, ...]
    process: str
    order: str
    flavors: int | str
    spin: str
    digits: int
    scale_ratio: float

    @property
    def cff(self) -> ComplexArray:
        return read_complex(self.re, self.im)


@dataclass(frozen=True, eq=False)
class FormFactors(_Answer):
    """`cff`, which is `re + 1j * im`, has the shape (points,), or (members, points) in a batch."""

    error_estimate: Array | None
    """Absolute. None without `estimate_error`."""
    band: Band[ComplexArray] | None
    members: NDArray[np.int64] | None
    """For several members of a PDF set, which one each member of the batch is."""
    xi: Array | None = None
    """Of each point, where it was derived from "xb" or "w"."""


@dataclass(frozen=True, eq=False)
class Rows(_Answer):
    """The linear maps from a GPD at `q2_from` to the form factors. With h the components' values at
    `x[p]` end to end, `cff[p] @ h` is the form factor of point p."""

    components: tuple[str, ...]
    x: Array
    """(points, nodes). A point that needs fewer nodes repeats its last, with weight 0."""
    xi: Array
    t: Array
    """Like `xi`, of shape (points, 1), so that it broadcasts against `x`."""

    @property
    def jacobian(self) -> dict[str, ComplexArray]:
        """The derivatives of the form factors by each component's values at `x`."""
        return dict(zip(self.components, np.split(self.cff, len(self.components), axis=1)))

    def apply(self, gpd: Mapping[str, Model] | ArrayLike) -> ComplexArray:
        """The form factors. A component is its values at `x`, or a function of (x, xi, t) that
        gives them; in the flavors layout, one left out is zero. One array holds them end to end.
        Leading axes are kept, so derivatives by parameters give those of the form factors."""
        if not isinstance(gpd, Mapping):
            return self._product("gpd", gpd, 0, self.re.shape[1])
        self._check_names(gpd)
        nodes = self.x.shape[1]
        return np.asarray(sum(
            self._product(f"gpd[{name!r}]",
                          model(self.x, self.xi, self.t) if callable(model) else model,
                          self.components.index(name) * nodes, nodes)
            for name, model in gpd.items()))

    __matmul__ = apply

    def _check_names(self, gpd: Mapping[str, Model]) -> None:
        by_flavor = {"non_singlet", "quark"}.isdisjoint(self.components)
        needed = set() if by_flavor else set(self.components)
        if not gpd or not needed <= set(gpd) <= set(self.components):
            raise ValueError(f"gpd has {list(gpd)}, but these rows take {list(self.components)}. "
                             "Only in the flavors layout may some be left out.")

    def _product(self, label: str, given: object, start: int, width: int) -> ComplexArray:
        values = as_real(label, given)
        if values.shape[-2:] != (len(self.x), width):
            raise ValueError(f"{label} has shape {values.shape}: expected {(len(self.x), width)}, "
                             "after any leading axes")
        # Two real products: for a complex one numpy would first convert all the values.
        product = np.empty(values.shape[:-1], np.complex128)
        product.real = np.einsum("pn,...pn->...p", self.re[:, start:start + width], values)
        product.imag = np.einsum("pn,...pn->...p", self.im[:, start:start + width], values)
        if not np.isfinite(product).all() and not np.isfinite(values).all():
            *_, point, node = np.argwhere(~np.isfinite(values))[0]
            raise ValueError(f"{label} is not finite at x = {self.x[point, node % self.x.shape[1]]}"
                             f" of point {point}: give its limit there")
        return product


def _common(answer: Mapping[str, Any]) -> dict[str, Any]:
    return dict(re=read_array(answer["re"]), im=read_array(answer["im"]),
                warnings=read_warnings(answer), **{name: answer[name] for name in SETTINGS})


def read_form_factors(answer: Mapping[str, Any]) -> FormFactors:
    error = read_array(answer["error_estimate"]) if "error_estimate" in answer else None
    return FormFactors(**_common(answer), error_estimate=error, members=read_members(answer),
                       band=read_band(answer, lambda side: read_complex(side["re"], side["im"])),
                       xi=read_array(answer["xi"]) if "xi" in answer else None)


def read_rows(answer: Mapping[str, Any], points: Mapping[str, Array]) -> Rows:
    x = read_array(answer["x"])
    if "xi" in answer:
        points = {**points, "xi": read_array(answer["xi"])}
    xi, t = (np.full(len(x), points.get(name, 0.0))[:, None] for name in ("xi", "t"))
    rows = Rows(**_common(answer), components=tuple(answer["components"]), x=x, xi=abs(xi), t=t)
    for shared in (rows.x, rows.xi, rows.t):  # a model that changed them would spoil the next call
        shared.flags.writeable = False
    return rows
