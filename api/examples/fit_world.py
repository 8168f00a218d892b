"""Fits nine parameters of the GPDs to the world's DVCS data.

    python3 fit_world.py [FOLDER] [--order nlo] [--plot world.png] [--save world.json]

FOLDER holds the data files of Gepard (github.com/kkumer/gepard) or of the GPD database
(github.com/opengpd/gpddatabase). Without it, this fits pseudo-data and compares with their truth.

It is an example, not an extraction: the valence quarks do not keep their number, the gluon is
fixed by hand, HERMES' three binnings of the same events count as independent, and higher twist is
ignored.
"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

import skewd
from pseudo_data import pseudo_data

START = dict(valence=1, regge=0.9, sea=0.07, a_sea=1.2, B_sea=2.5, d1=-2, mass2=1, axial=1, pole=1)
BOUNDS = dict(regge=(0, 3), a_sea=(0.5, 1.6), B_sea=(0, 10), mass2=(0.1, 30))
TRUTH = dict(valence=0.8, regge=0.5, sea=0.15, a_sea=1.15, B_sea=2.6, d1=-2, mass2=3, axial=1.4,
             pole=1.8)
Q2_FROM = 1.5


def model(valence: float, regge: float, sea: float, a_sea: float, B_sea: float, d1: float,
          mass2: float, axial: float, pole: float) -> dict[str, Any]:
    def quark(norm: float, power: float) -> dict[str, Any]:
        return {"b": 1, "terms": [[norm * valence, 0.5, power]], "regge_slope": regge}

    slopes: dict[str, Any] = {"b": 2, "t_slope": B_sea, "regge_slope": 0.15}
    sea_part = {"kind": "sea", "terms": [[sea, a_sea, 8]], **slopes}
    d_term = {"model": [{"gegenbauer": [[1, d1]], "t_pole": {"mass2": mass2, "power": 3}}]}
    return {"gpds": {
        "H": {"gpd": {"u": {"model": [quark(35 / 16, 3), sea_part]},
                      "d": {"model": [quark(315 / 256, 4), sea_part]},
                      "s": {"model": [sea_part]},
                      "gluon": {"model": [{"terms": [[1.7, 0.1, 5]], **slopes}]}}},
        "D": {"gpd": {"u": d_term, "d": d_term}},
        "E": {"source": {"name": "gk16"}},
        "H_tilde": {"source": {"name": "gk16", "factor": axial}},
        "E_tilde": {"source": {"name": "gk16", "factor": pole}}}}


def world_data(folder: Path) -> Any:
    points = skewd.read_data(*sorted([*folder.glob("*.dat"), *folder.glob("*.yaml")]))
    return points[(points["q2"] >= 1.5) & (-points["t"] <= points["q2"] / 4)]


def fit(folder: Path | None, order: str) -> skewd.Fit:
    settings: dict[str, Any] = {"q2_from": Q2_FROM, "order": order}
    points = world_data(folder) if folder else pseudo_data(**model(**TRUTH), **settings)
    return skewd.fit(model, START, points=points, bounds=BOUNDS, **settings)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, help="of .dat and .yaml files")
    parser.add_argument("--order", default="nlo", choices=["lo", "nlo"])
    parser.add_argument("--plot", default="world.png", type=Path,
                        help="the picture of the bins; that of the pulls goes beside it")
    parser.add_argument("--save", help="a file for the result, as JSON")
    arguments = parser.parse_args()
    if arguments.folder and not any(map(any, map(arguments.folder.glob, ("*.dat", "*.yaml")))):
        parser.error(f"{arguments.folder} has no .dat or .yaml files")
    found = fit(arguments.folder, arguments.order)
    print(found)
    if not arguments.folder:
        print("\nThese are pseudo-data; --help says where to get the measurements.")
        for name, truth in TRUTH.items():
            distance = (found.values[name] - truth) / found.errors[name]
            print(f"{name:8} is {distance:+.1f} errors from its true value, {truth}")
    if arguments.save:
        found.save(arguments.save)
    skewd.plot.bins(found).savefig(arguments.plot, dpi=80)
    beside = arguments.plot.with_stem(f"{arguments.plot.stem}-pulls")
    skewd.plot.pulls(found).savefig(beside, dpi=80)


if __name__ == "__main__":
    main()
