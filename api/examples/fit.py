"""Fits a sea-quark GPD to the DVCS cross sections that H1 and ZEUS measured, at LO and NLO.

    python3 fit.py [--plot fit.png] [--url http://127.0.0.1:8080]

Needs scipy and matplotlib. It is an example, not an extraction: the gluon is fixed by hand, and
correlations between the points are ignored.
"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

import numpy as np

import skewd

DATA = Path(__file__).with_name("hera-dvcs.csv")
START = {"N": 1, "a": 1.1, "B": 2}
BOUNDS = {"N": (0, 10), "a": (0.5, 1.6), "B": (0, 10)}


def read_data() -> dict[str, Any]:
    rows = [line.split(",") for line in DATA.read_text().splitlines() if line[0] != "#"][1:]
    q2, w, t, value, statistical, systematic = np.array([row[1:] for row in rows], float).T
    return {"observable": "dsigma_dt", "set": [row[0] for row in rows], "xb": q2 / (w**2 + q2),
            "q2": q2, "t": t, "value": value, "error": np.hypot(statistical, systematic)}


def fit(gpds: Any, order: str, data: dict[str, Any], plot: str | None = None) -> Any:
    """The parameters, their errors and chi^2. `gpds` is the module skewd, or a skewd.Client."""
    def model(N: float, a: float, B: float) -> dict[str, Any]:
        """A singlet at 4 GeV^2, whose forward limit is N e^(B t) beta^-(a + 0.15 t) (1 - beta)^8.
        The gluon shares its slopes."""
        gpd = {name: {"model": [{"b": 2, "terms": [terms], "t_slope": B, "regge_slope": 0.15}]}
               for name, terms in (("quark", [N, a, 8]), ("gluon", [1.7, 0.1, 5]))}
        cff = gpds.form_factors(points={name: data[name] for name in ("xb", "q2", "t")}, gpd=gpd,
                                q2_from=4, order=order, flavors=4).cff
        # 5/18 is the mean squared charge. The other factor leaves the cross section of small xB,
        # pi alpha^2 |H|^2 / (W^2 + Q^2)^2, as befits a model that has only H.
        return {"cffs": {"H": 5 / 18 * (1 - data["xb"] / 2) * cff}}

    found = skewd.fit(model, START, points=data, bounds=BOUNDS,
                      client=None if gpds is skewd else gpds)
    if plot:
        skewd.plot.bins(found).savefig(plot, dpi=90)
    return np.array([*found.values.values()]), np.array([*found.errors.values()]), found.chi2


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--plot", default="fit.png", help="the picture to write, of the NLO fit")
    parser.add_argument("--url", help="of a server to use, in place of this process")
    arguments = parser.parse_args()
    gpds, data = skewd.Client(arguments.url) if arguments.url else skewd, read_data()
    for order, plot in (("lo", None), ("nlo", arguments.plot)):
        values, errors, chi2 = fit(gpds, order, data, plot)
        print(f"{order.upper()}: chi2 = {chi2:.3f} for {len(data['t']) - 3} degrees of freedom")
        for name, value, error in zip(START, values, errors):
            print(f"  {name} = {value:.4f} +- {error:.4f}")


if __name__ == "__main__":
    main()
