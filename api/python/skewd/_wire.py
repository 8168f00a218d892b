"""Requests to bytes and bytes to answers, in the three encodings.

The binary body is MAGIC, a little-endian uint64 L, L bytes of JSON padded to a multiple of 8, and
then float64 values, for which {"offset", "shape"} stands in the JSON.
"""

from __future__ import annotations

import base64
import json
import math
from typing import Any, Mapping, Sequence, Union

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Bytes = Union[bytes, memoryview]

MAGIC = b"\x89SKEWD1\n"
FRAME_BYTES = len(MAGIC) + 8
FLOAT64 = np.dtype("<f8")
ENCODINGS = ("binary", "base64", "json")


def _plain(value: object) -> object:
    if isinstance(value, np.floating):  # tolist() leaves a longdouble as it is
        return float(value)
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Sequence) and not isinstance(value, bytes):
        return list(value)
    if hasattr(value, "__array__"):  # a column of pandas
        return np.asarray(value).tolist()
    raise TypeError(f"a request cannot hold a {type(value).__name__}")


_ENCODER = json.JSONEncoder(allow_nan=False, separators=(",", ":"), default=_plain)


def to_json(request: Mapping[str, object]) -> bytes:
    """Fields that are None are left to the server's defaults."""
    fields = {name: value for name, value in request.items() if value is not None}
    try:
        return _ENCODER.encode(fields).encode()
    except ValueError:
        for name, value in fields.items():
            try:
                _ENCODER.encode(value)
            except ValueError as error:
                raise ValueError(f"{name} must hold finite numbers only") from error
        raise


class Body:
    """A request in the making. In a binary one the arrays are pieces of their own, not copies."""

    def __init__(self, encoding: str) -> None:
        self.encoding = encoding.lower()
        if self.encoding not in ENCODINGS:
            raise ValueError(f"encoding must be one of {ENCODINGS}, not {encoding!r}")
        self._arrays: list[Bytes] = []
        self._offset = 0

    def pack(self, values: Array) -> object:
        """What stands for the values in the request."""
        if self.encoding == "json" or values.size == 0:
            return values
        raw = np.ascontiguousarray(values, FLOAT64).data.cast("B")
        if self.encoding == "base64":
            return {"base64": base64.b64encode(raw).decode(), "shape": values.shape}
        self._arrays.append(raw)
        self._offset += values.size
        return {"offset": self._offset - values.size, "shape": values.shape}

    def pieces(self, request: Mapping[str, object]) -> list[Bytes]:
        text = to_json(request)
        if not self._arrays:
            return [text]
        text += b" " * (-len(text) % 8)
        return [MAGIC + len(text).to_bytes(8, "little") + text, *self._arrays]


def decode(body: memoryview) -> Any:
    """The answer, with packed arrays as writable numpy arrays: views of a binary `body`."""
    text, raw = body, body[:0]
    if body[:len(MAGIC)] == MAGIC:
        end = FRAME_BYTES + int.from_bytes(body[len(MAGIC):FRAME_BYTES], "little")
        text, raw = body[FRAME_BYTES:end], body[end:]

    def unpack(item: dict[str, Any]) -> object:
        if "shape" not in item:
            return item
        if "base64" in item:
            values = np.frombuffer(bytearray(base64.b64decode(item["base64"])), FLOAT64)
        else:
            values = np.frombuffer(raw, FLOAT64, math.prod(item["shape"]), 8 * item["offset"])
        return values.reshape(item["shape"])

    return json.loads(bytes(text), object_hook=unpack)
