"""Measured data, from files to columns."""

from __future__ import annotations

import os
import re
from collections import Counter
from typing import Any, Callable, Dict, Iterable, Mapping, Sequence, Union
from urllib.parse import quote, urlencode

import numpy as np
from numpy.typing import NDArray

from ._errors import RequestError, SkewdWarning

Path = Union[str, "os.PathLike[str]"]
NAMES = ("set", "collaboration", "reference", "observable", "target", "meson")


class Data(Dict[str, NDArray[Any]]):
    """The `points` of skewd.observables, as columns that pandas.DataFrame takes. NaN or None leaves
    a field out for that point. A mask, a slice or a list of indices selects rows."""

    warnings: tuple[SkewdWarning, ...] = ()

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return super().__getitem__(key)
        rows = key if isinstance(key, slice) else np.atleast_1d(key)
        return Data({field: column[rows] for field, column in self.items()})

    def __repr__(self) -> str:
        return f"<skewd.Data: {len(next(iter(self.values()), ()))} points of {', '.join(self)}>"


def _names_of(paths: Sequence[str]) -> list[str]:
    """A file's name, or its path where two have the same: sets of one name would be one."""
    for path, count in Counter(os.path.realpath(path) for path in paths).items():
        if count > 1:
            raise ValueError(f"{path} is given {count} times, and would count as often")
    counts = Counter(os.path.basename(path) for path in paths)
    return [path if counts[os.path.basename(path)] > 1 else os.path.basename(path)
            for path in paths]


def _column(field: str, answers: Sequence[Mapping[str, Any]]) -> NDArray[Any]:
    items = [item for answer in answers
             for item in answer["points"].get(field, [None] * len(answer["lines"]))]
    if field not in NAMES:
        return np.array(items, np.float64)
    distinct: dict[object, object] = {}
    return np.array([distinct.setdefault(item, item) for item in items], object)


def _spelt(value: object) -> str:
    if isinstance(value, (list, tuple)):
        return ",".join(value)
    return str(value).lower() if isinstance(value, (bool, np.bool_)) else str(value)


def _reworded(detail: str) -> str:
    """With arguments in place of the command line's flags."""
    detail = re.sub(r"--phi-unit (\w+)", r'phi_unit="\1"', detail)
    return detail.replace("--columns", "columns=")


def read_files(paths: Iterable[Path | Iterable[Path]], options: Mapping[str, object],
               post: Callable[[str, bytes], Any]) -> Data:
    files = [os.fsdecode(path) for item in paths
             for path in ([item] if isinstance(item, (str, os.PathLike)) else item)]
    if not files:
        raise ValueError("read_data got no file; a pattern may have matched nothing")
    given = {name: _spelt(value) for name, value in options.items() if value is not None}
    answers, warnings = [], []
    for path, name in zip(files, _names_of(files)):
        query = urlencode({"kind": "measurements", "name": os.fsencode(name), **given},
                          quote_via=quote)
        with open(os.path.expanduser(path), "rb") as file:
            text = file.read()
        try:
            answers.append(post(f"/v1/table?{query}", text))
        except RequestError as error:
            place = f"{path}, line {error.line}: " if error.line else ""
            error.detail = place + _reworded(error.detail)
            raise
        warnings += [SkewdWarning(**{**item, "detail": _reworded(item["detail"])}, file=path)
                     for item in answers[-1]["warnings"]]
    fields = dict.fromkeys(field for answer in answers for field in answer["points"])
    data = Data({field: _column(field, answers) for field in fields})
    data.warnings = tuple(warnings)
    return data
