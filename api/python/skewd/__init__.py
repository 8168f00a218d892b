"""Client for skewd, which evolves generalized parton distributions."""

from ._answers import Evolution, Operator, OperatorResult, Result
from ._client import Client
from ._errors import RequestError, SkewdError, SkewdWarning, Unavailable

__all__ = [
    "Client",
    "Evolution",
    "Operator",
    "OperatorResult",
    "RequestError",
    "Result",
    "SkewdError",
    "SkewdWarning",
    "Unavailable",
]
