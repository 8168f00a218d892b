"""Checks that includes point one way: includes.py FILE..."""

import graphlib
import re
import sys
from pathlib import Path

# A file may include those of its own layer and of the layers above it here.
LAYERS = (
    "engine/",
    "engine/numeric/",
    "engine/support/",
    "engine/qcd/",
    "engine/grids/",
    "engine/models/",
    "engine/plans/",
    "engine/evolution/",
    "engine/structure/",
    "engine/form_factors/",
    "engine/observables/",
    "engine/inputs/",
    "engine/calls/",
    "engine/interface/",
    "api/formats/",
    "api/",
    "api/read/",
    "api/routes/",
    "api/service.c",
    "api/examples/",
    "api/python/",
    "server/",
    "server/cli/",
    "server/main.c",
)
# What the layers outside the engine may include of it.
OPEN = ("engine/skew", "engine/support/", "engine/inputs/", "engine/calls/",
        "engine/qcd/masses.h", "engine/observables/kinematics.h", "engine/observables/names.h")


def layer(path: str) -> int:
    return LAYERS.index(max((name for name in LAYERS if path.startswith(name)), key=len))


def module(path: str) -> str:
    """A source and its header count as one."""
    return str(Path(path).with_suffix(""))


def faults(includes: dict[str, list[str]]) -> list[str]:
    found = []
    uses: dict[str, set[str]] = {}
    for path, headers in includes.items():
        for header in headers:
            private = header.startswith("engine/") and not header.startswith(OPEN)
            if layer(header) > layer(path):
                found.append(f"{path} includes {header}, which lies in a later layer")
            elif private and not path.startswith("engine/"):
                found.append(f"{path} includes {header}, which is private to the engine")
            if module(header) != module(path):
                uses.setdefault(module(path), set()).add(module(header))
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as circle:
        found.append("these include each other: " + " <- ".join(circle.args[1]))
    return found


def main(paths: list[str]) -> int:
    pattern = re.compile(r'^#include "((?:engine|api|server)/[^"]+)"', re.MULTILINE)
    found = faults({path: pattern.findall(Path(path).read_text()) for path in paths})
    for fault in found:
        print("includes:", fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
