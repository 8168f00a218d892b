"""The answer of `moments`."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

from ._answers import Band, only, read_array, read_band, read_members
from ._errors import SkewdWarning, read_warnings
from ._wire import Array


@dataclass(frozen=True, eq=False)
class MomentValues:
    """Each maps the partons and "total" to an array over t. The last three have no gluon."""

    A: dict[str, Array]
    B: dict[str, Array]
    D: dict[str, Array]
    J: dict[str, Array]
    F1: dict[str, Array]
    F2: dict[str, Array]
    G_A: dict[str, Array]


@dataclass(frozen=True, eq=False)
class MomentsResult(MomentValues):
    """At one scale. In a batch, each array has a leading axis of members."""

    q2: float
    alpha_s: float
    band: Band[MomentValues] | None


@dataclass(frozen=True, eq=False)
class Moments:
    """`results` has one entry per `q2_to`. With one, `A` to `G_A` and `band` are short for its."""

    t: Array
    results: tuple[MomentsResult, ...]
    warnings: tuple[SkewdWarning, ...]
    order: str
    flavors: int | str
    members: NDArray[np.int64] | None

    @property
    def band(self) -> Band[MomentValues] | None:
        return only(self.results).band

    def __getattr__(self, name: str) -> dict[str, Array]:
        if name not in _NAMES:
            raise AttributeError(f"'Moments' object has no attribute {name!r}")
        return dict(getattr(only(self.results), name))


_NAMES = tuple(field.name for field in fields(MomentValues))


def _values(result: Mapping[str, Any]) -> dict[str, dict[str, Array]]:
    return {name: {parton: read_array(values) for parton, values in result[name].items()}
            for name in _NAMES}


def read_moments(answer: Mapping[str, Any]) -> Moments:
    results = tuple(
        MomentsResult(**_values(result), q2=float(result["q2"]), alpha_s=float(result["alpha_s"]),
                      band=read_band(result, lambda side: MomentValues(**_values(side))))
        for result in answer["results"])
    return Moments(read_array(answer["t"]), results, read_warnings(answer), answer["order"],
                   answer["flavors"], read_members(answer))
