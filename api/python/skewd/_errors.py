"""What the calls raise and warn of. All of it survives pickling, for process pools."""

from __future__ import annotations

import json
import warnings
from collections import Counter
from typing import Any, Mapping, Sequence

PLACES = ("file", "line", "component", "member", "point", "x", "q2", "size", "more")
SHOWN_PER_CODE = 10


class SkewdError(Exception):
    """A call gave no result."""


class Unavailable(SkewdError):
    """The server could not be reached, or stayed busy. The same request may work later."""


class RequestError(SkewdError):
    """The request was refused. `pointer` is a JSON Pointer to the field at fault, and
    `line` the place in a file that was read."""

    line: int | None = None

    def __init__(self, status: int, code: str, pointer: str, detail: str) -> None:
        super().__init__(status, code, pointer, detail)
        self.status = status
        self.code = code
        self.pointer = pointer
        self.detail = detail

    def __str__(self) -> str:
        field = f"{self.pointer}: " if self.pointer else ""
        return f"{field}{self.detail} ({self.status} {self.code})"


class SkewdWarning(UserWarning):
    """A call gave a result, and a reason to doubt it. The attributes that say where are None if
    they do not apply. `more` counts further warnings of this code that were left out."""

    file: str | None = None
    line: int | None = None
    component: str | None = None
    member: int | None = None
    point: int | None = None
    points: Sequence[int] | None = None
    x: float | None = None
    q2: float | None = None
    size: float | None = None
    more: int | None = None

    def __init__(self, code: str, detail: str, **place: object) -> None:
        super().__init__(code, detail)
        self.code = code
        self.detail = detail
        vars(self).update(place)

    def __str__(self) -> str:
        values = {name: getattr(self, name) for name in PLACES}
        place = ", ".join(f"{name}={value:.4g}" if isinstance(value, float) else f"{name}={value}"
                          for name, value in values.items() if value is not None)
        if self.points is not None and len(self.points) > 1:
            place += f", the first of {len(self.points)} points"
        return f"{self.code}: {self.detail}" + (f" ({place})" if place else "")


def read_refusal(status: int, body: memoryview) -> RequestError:
    problem = json.loads(bytes(body))
    refusal = RequestError(status, problem["code"], problem.get("pointer", ""), problem["detail"])
    refusal.line = problem.get("line")
    return refusal


def read_warnings(answer: Mapping[str, Any]) -> tuple[SkewdWarning, ...]:
    return tuple([SkewdWarning(**item) for item in answer.get("warnings", ())])


def warn_caller(doubts: Sequence[SkewdWarning]) -> None:
    """Warns at the line that made the call. A data set may have a warning for each point, so only
    the first few of a code are shown."""
    if not doubts:
        return
    counts: Counter[str] = Counter()
    for doubt in doubts:
        counts[doubt.code] += 1
        if counts[doubt.code] <= SHOWN_PER_CODE:
            warnings.warn(doubt, stacklevel=3)
    for code, count in counts.items():
        if count > SHOWN_PER_CODE:
            warnings.warn(SkewdWarning(code, f"The answer's `warnings` has all {count} of these.",
                                       more=count - SHOWN_PER_CODE), stacklevel=3)
