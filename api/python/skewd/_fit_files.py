"""A fit as versioned JSON, in which null stands for a number that is not finite."""

from __future__ import annotations

import json
import math
import os
from pathlib import Path
from typing import Any, Mapping, Union

import numpy as np

FORMAT, VERSION = "skewd-fit", 1
File = Union[str, "os.PathLike[str]"]


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, (list, tuple)):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def write(path: File, fields: Mapping[str, Any]) -> None:
    text = json.dumps(_plain({"format": FORMAT, "version": VERSION, **fields}), indent=1)
    Path(path).write_text(text + "\n", encoding="utf-8")


def read(path: File) -> dict[str, Any]:
    try:
        fields = json.loads(Path(path).read_bytes())
    except ValueError as error:
        raise ValueError(f"{path} is not JSON: {error}") from error
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise ValueError(f'{path} is no saved fit: it lacks "format": "{FORMAT}"')
    if fields.get("version") != VERSION:
        raise ValueError(f"{path} has version {fields.get('version')!r} of the format, and this "
                         f"release reads version {VERSION}: take a later release")
    return fields
