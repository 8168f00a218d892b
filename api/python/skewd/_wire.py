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
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Sequence) and not isinstance(value, bytes):
        return list(value)
    raise TypeError(f"a request cannot hold a {type(value).__name__}")


_ENCODER = json.JSONEncoder(allow_nan=False, separators=(",", ":"), default=_plain)


def _field_text(name: str, value: object) -> str:
    try:
        return f'"{name}":{_ENCODER.encode(value)}'
    except ValueError as error:
        raise ValueError(f"{name} must hold finite numbers only") from error


def to_json(request: Mapping[str, object]) -> bytes:
    """Fields that are None are left to the server's defaults."""
    fields = (_field_text(name, value) for name, value in request.items() if value is not None)
    return ("{" + ",".join(fields) + "}").encode()


def encode(request: Mapping[str, Any], encoding: str) -> list[Bytes]:
    """The body, in pieces. In a binary body the arrays of `gpd` are pieces, not copies."""
    gpd = dict(request["gpd"])
    pieces: list[Bytes] = []
    offset = 0
    for name, values in gpd.items():
        if not isinstance(values, np.ndarray) or encoding == "json":
            continue
        raw = np.ascontiguousarray(values, FLOAT64).reshape(-1).view(np.uint8).data
        if encoding == "base64":
            gpd[name] = {"base64": base64.b64encode(raw).decode(), "shape": values.shape}
        else:
            gpd[name] = {"offset": offset, "shape": values.shape}
            pieces.append(raw)
            offset += values.size
    text = to_json({**request, "gpd": gpd})
    if not pieces:
        return [text]
    text += b" " * (-len(text) % 8)
    return [MAGIC + len(text).to_bytes(8, "little") + text, *pieces]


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
