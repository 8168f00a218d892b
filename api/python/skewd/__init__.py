"""Evolves generalized parton distributions, and computes their Compton form factors.

The functions compute in this process. `Client` has them as methods, and asks a server.
"""

from . import plot
from ._answers import Band, Evolution, Operator, OperatorResult, Result, Values
from ._client import Client
from ._data import Data
from ._errors import RequestError, SkewdError, SkewdWarning, Unavailable
from ._fit import Fit, fit
from ._form_factors import FormFactors, Rows
from ._in_process import in_process as _engine_calls
from ._moments import Moments, MomentsResult, MomentValues
from ._objective import Objective
from ._observables import MeasuredSet, Observables

__version__ = "1.2.0"

evolve = _engine_calls.evolve
form_factors = _engine_calls.form_factors
grid = _engine_calls.grid
model = _engine_calls.model
moments = _engine_calls.moments
observables = _engine_calls.observables
operator = _engine_calls.operator
read_data = _engine_calls.read_data
sources = _engine_calls.sources
configure = _engine_calls.configure
cache_stats = _engine_calls.cache_stats

__all__ = [
    "Band",
    "Client",
    "Data",
    "Evolution",
    "Fit",
    "FormFactors",
    "MeasuredSet",
    "MomentValues",
    "Moments",
    "MomentsResult",
    "Objective",
    "Observables",
    "Operator",
    "OperatorResult",
    "RequestError",
    "Result",
    "Rows",
    "SkewdError",
    "SkewdWarning",
    "Unavailable",
    "Values",
    "cache_stats",
    "configure",
    "evolve",
    "fit",
    "form_factors",
    "grid",
    "model",
    "moments",
    "observables",
    "operator",
    "plot",
    "read_data",
    "sources",
]
