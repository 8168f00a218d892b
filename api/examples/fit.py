"""Fits a sea-quark GPD to the DVCS cross sections that H1 and ZEUS measured, at LO and NLO.

    python3 fit.py [--plot fit.png] [--url http://127.0.0.1:8080]

Needs scipy and matplotlib. It is an example, not an extraction: the gluon is fixed by hand, and
correlations between the points are ignored.
"""

from __future__ import annotations

import argparse
import csv
from pathlib import Path
from typing import Any, NamedTuple, Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.optimize import least_squares

import skewd

Array = NDArray[np.float64]

DATA = Path(__file__).with_name("hera-dvcs.csv")
ALPHA = 1 / 137.036
NB_GEV2 = 389379  # (hbar c)^2
MEAN_SQUARED_CHARGE = 5 / 18  # of u, d, s and c: a singlet's form factor has unit charges
NAMES = ("N", "a", "B")
START = np.array([1.0, 1.1, 2.0])
BOUNDS = ([0, 0.5, 0], [10, 1.6, 10])
STEP = 1e-4


class Data(NamedTuple):
    experiment: NDArray[np.str_]
    q2: Array
    w: Array
    t: Array
    value: Array
    error: Array


class Fit(NamedTuple):
    parameters: Array
    errors: Array
    chi2: float


def read_data() -> Data:
    rows = list(csv.DictReader(line for line in DATA.read_text().splitlines() if line[0] != "#"))
    q2, w, t, value, statistical, systematic = (
        np.array([float(row[name]) for row in rows])
        for name in ("q2", "w", "t", "dsigma_dt", "statistical", "systematic"))
    return Data(np.array([row["experiment"] for row in rows]), q2, w, t, value,
                np.hypot(statistical, systematic))


def model(parameter_sets: Sequence[Array] | Array) -> dict[str, Any]:
    """Double distributions at 4 GeV^2, one for each set of parameters. The quark's forward limit
    is N e^(B t) beta^-(a + 0.15 t) (1 - beta)^8, and the gluon shares its slopes."""
    def part(terms: list[float], t_slope: float) -> list[dict[str, Any]]:
        return [{"b": 2, "terms": [terms], "t_slope": t_slope, "regge_slope": 0.15}]

    return {"quark": {"model": [part([n, a, 8], slope) for n, a, slope in parameter_sets]},
            "gluon": {"model": [part([1.7, 0.1, 5], slope) for _, _, slope in parameter_sets]}}


def cross_sections(gpds: Any, order: str, parameter_sets: Sequence[Array] | Array,
                   q2: Array, w: Array, t: Array) -> Array:
    """d sigma/dt in nb/GeV^2, as (sets, points). At HERA's small xi the GPD H dominates."""
    points = {"xi": q2 / (2 * w**2 + q2), "q2": q2, "t": t}
    cff = gpds.form_factors(points=points, q2_from=4, order=order, flavors=4,
                            gpd=model(parameter_sets)).cff
    return np.asarray(
        NB_GEV2 * np.pi * ALPHA**2 * np.abs(MEAN_SQUARED_CHARGE * cff)**2 / (w**2 + q2)**2)


def fit(gpds: Any, order: str, data: Data) -> Fit:
    """`gpds` is the module skewd, or a skewd.Client."""
    def pulls(parameter_sets: Array) -> Array:
        predicted = cross_sections(gpds, order, parameter_sets, data.q2, data.w, data.t)
        return (predicted - data.value) / data.error

    def jacobian(parameters: Array) -> Array:
        """Central differences, all in one batch."""
        steps = STEP * np.eye(len(parameters))
        above, below = np.split(pulls(np.vstack([parameters + steps, parameters - steps])), 2)
        return np.asarray((above - below).T / (2 * STEP))

    found = least_squares(lambda parameters: pulls(parameters[None])[0], START, jacobian, BOUNDS)
    if not found.success:
        raise SystemExit(f"The fit at {order.upper()} did not converge: {found.message}")
    covariance = np.linalg.inv(found.jac.T @ found.jac)
    return Fit(found.x, np.sqrt(np.diag(covariance)), 2 * found.cost)


def plot(gpds: Any, fits: dict[str, Fit], data: Data, path: str) -> None:
    figure = Figure(figsize=(11, 4.2), layout="constrained")
    experiments = list(dict.fromkeys(data.experiment))
    panels = figure.subplots(1, len(experiments), sharex=True, sharey=True)
    t = np.linspace(-0.9, 0, 19)
    for experiment, axes in zip(experiments, panels):
        ours = data.experiment == experiment
        settings = sorted(set(zip(data.q2[ours], data.w[ours])))
        for (q2, w), color, marker in zip(settings, ("#0072B2", "#D55E00", "#009E73"), "os^"):
            chosen = ours & (data.q2 == q2)
            axes.errorbar(-data.t[chosen], data.value[chosen], data.error[chosen], fmt=marker,
                          color=color, markersize=5, label=f"$Q^2$ = {q2:g} GeV$^2$, W = {w:g} GeV")
            for (order, found), style in zip(fits.items(), ("--", "-")):
                (curve,) = cross_sections(gpds, order, [found.parameters], q2, w, t)
                axes.plot(-t, curve, style, color=color, linewidth=1)
        axes.set(title=experiment, yscale="log", xlim=(0, 0.9), xlabel="$-t$ (GeV$^2$)")
        axes.legend(frameon=False, loc="lower left")
    panels[0].set(ylabel=r"$d\sigma/dt$ (nb/GeV$^2$)", ylim=(3e-3, 150))
    figure.suptitle(r"$\gamma^* p \to \gamma p$ at HERA.  " + ",  ".join(
        rf"{order.upper()} ({style}): $\chi^2$ = {found.chi2:.1f}"
        for (order, found), style in zip(fits.items(), ("dashed", "solid"))))
    figure.savefig(path, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--plot", default="fit.png", help="the picture to write")
    parser.add_argument("--url", help="of a server to use, in place of this process")
    arguments = parser.parse_args()
    gpds = skewd.Client(arguments.url) if arguments.url else skewd
    data = read_data()
    fits = {order: fit(gpds, order, data) for order in ("lo", "nlo")}
    for order, found in fits.items():
        print(f"{order.upper()}: chi2 = {found.chi2:.3f} for {len(data.t) - len(NAMES)} degrees "
              "of freedom")
        for name, value, error in zip(NAMES, found.parameters, found.errors):
            print(f"  {name} = {value:.4f} +- {error:.4f}")
    plot(gpds, fits, data, arguments.plot)


if __name__ == "__main__":
    main()
