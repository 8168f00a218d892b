"""Joins what a model returns for several sets of parameters into as few requests as can be."""

from __future__ import annotations

import json
from typing import Any, Iterator, Mapping, NamedTuple, Sequence, Tuple

import numpy as np

from ._points import parts_of
from ._wire import to_json

Path = Tuple[str, ...]
# The fields that take a list in a batch, as their last key and their depth.
BATCHED = {("model", 5), ("factor", 4), ("factor", 2)}


class Member(NamedTuple):
    """A copy of a model's answer, since a model may change and return one dict again and again."""

    frame: dict[str, Any]
    leaves: dict[Path, Any]
    """What was taken out of the frame because it can differ within a batch."""


def _take_leaves(node: dict[str, Any], path: Path, leaves: dict[Path, Any]) -> None:
    for key, value in node.items():
        if (key, len(path) + 1) in BATCHED:
            leaves[(*path, key)], node[key] = value, None
        elif isinstance(value, dict):
            _take_leaves(value, (*path, key), leaves)


def member_of(fields: object) -> Member:
    if not (isinstance(fields, Mapping) and fields.keys() & {"gpds", "source", "cffs"}):
        raise TypeError('a model returns {"gpds": ...} or {"cffs": ...}, not '
                        + (f"the keys {list(fields)}" if isinstance(fields, Mapping)
                           else f"a {type(fields).__name__}"))
    member = Member(json.loads(to_json({**fields, "cffs": None})), {})
    _take_leaves(member.frame, (), member.leaves)
    for name, cff in (fields.get("cffs") or {}).items():
        for part, values in parts_of(name, cff).items():
            member.frame.setdefault("cffs", {}).setdefault(name, {})[part] = None
            member.leaves["cffs", name, part] = values.copy()
    return member


def _with_leaves(node: dict[str, Any], path: Path, leaves: Mapping[Path, Any]) -> dict[str, Any]:
    return {key: _with_leaves(value, (*path, key), leaves) if isinstance(value, dict)
            else leaves.get((*path, key), value) for key, value in node.items()}


def fields_of(member: Member) -> dict[str, Any]:
    return _with_leaves(member.frame, (), member.leaves)


def _joined(path: Path, values: list[Any], points: int) -> Any:
    if path[0] != "cffs":
        return values[0] if values.count(values[0]) == len(values) else values
    if all(np.array_equal(other, values[0]) for other in values[1:]):
        return values[0]
    return np.array([np.full(points, one) if one.ndim == 0 else one for one in values])


def batches_of(members: Sequence[Member], points: int, most: int
               ) -> Iterator[tuple[list[int], dict[str, Any]]]:
    """The places of up to `most` members, and the fields of one request for them."""
    groups: list[list[int]] = []
    for place, member in enumerate(members):
        for group in groups:
            if len(group) < most and members[group[0]].frame == member.frame:
                group.append(place)
                break
        else:
            groups.append([place])
    for group in groups:
        first = members[group[0]]
        yield group, _with_leaves(first.frame, (), {
            path: _joined(path, [members[place].leaves[path] for place in group], points)
            for path in first.leaves})
