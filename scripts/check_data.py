"""Reads each file that a folder's expected.json lists, and compares: check_data.py FOLDER"""

from __future__ import annotations

import json
import math
import sys
import warnings
from pathlib import Path
from typing import Any

import skewd


def summary(path: Path) -> dict[str, Any] | None:
    try:
        data = skewd.read_data(path)
    except skewd.RequestError:
        return None
    unmeasured = [w.detail.split()[0] for w in data.warnings if w.code == "not_measured"]
    first = {field: column[0] for field, column in data.items()
             if field not in ("set", "collaboration", "reference")}
    return {"rows": len(data["value"]), "without_error": sum(map(int, unmeasured)),
            "observables": sorted(set(data["observable"])),
            "first": {field: item for field, item in first.items() if item == item},
            "sum_of_values": data["value"].sum(), "sum_of_errors": data["error"].sum()}


def agrees(found: Any, expected: Any) -> bool:
    if isinstance(found, dict) and isinstance(expected, dict):
        return found.keys() == expected.keys() and all(agrees(found[k], expected[k]) for k in found)
    if isinstance(found, float):
        return math.isclose(found, expected, rel_tol=1e-8)
    return bool(found == expected)


def main(folder: Path) -> int:
    warnings.simplefilter("ignore", skewd.SkewdWarning)
    files = json.loads((folder / "expected.json").read_text())
    wrong = 0
    for name, expected in files.items():
        found = summary(folder / name)
        if not agrees(found, expected):
            print(f"{name}:\n  expected {expected}\n  found    {found}", file=sys.stderr)
            wrong += 1
    print(f"{len(files) - wrong} of {len(files)} files are read as expected")
    return 1 if wrong or not files else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
