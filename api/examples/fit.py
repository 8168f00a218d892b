"""Recovers the parameters of a double distribution from Compton form factors.

    python3 fit.py [--url http://127.0.0.1:8080] [--plot fit.png]

The pseudo-data come from the server's own models. The fit has a model of its own, as a real one
would, and asks the server once per xi for the rows that turn it into evolved form factors. So no
step of the minimiser sends a request. Needs iminuit and matplotlib.
"""

from __future__ import annotations

import argparse
import math
from typing import NamedTuple, Sequence

import numpy as np
from iminuit import Minuit
from matplotlib.figure import Figure
from numpy.typing import NDArray

import skewd

Array = NDArray[np.float64]

Q2_FROM = 2.0
SCALES = (2.5, 6.0, 20.0, 80.0)
XI: Array = np.geomspace(1e-3, 0.4, 10)
RELATIVE_ERROR = 0.01
PROFILE_B = {"quark": 1, "gluon": 2}


class Parameters(NamedTuple):
    n_valence: float
    c_valence: float
    n_sea: float
    a_sea: float
    n_gluon: float
    a_gluon: float

    def terms(self) -> dict[str, list[tuple[float, float, float]]]:
        """(N, a, c) of each term N beta^-a (1 - beta)^c."""
        return {"quark": [(self.n_valence, 0.2, self.c_valence), (self.n_sea, self.a_sea, 7)],
                "gluon": [(self.n_gluon, self.a_gluon, 5)]}


TRUTH = Parameters(8.2, 3.4, 0.93, 1.1, 1.7, 0.1)
START = Parameters(5.0, 3.0, 0.5, 1.2, 1.0, 0.2)


def served_form_factors(client: skewd.Client, parameters: Parameters, xis: Array) -> Array:
    """From the server's models. The axes are xi, scale, and real or imaginary part."""
    gpd = {name: {"model": [{"b": PROFILE_B[name], "terms": terms}]}
           for name, terms in parameters.terms().items()}
    values = np.array([
        [result.cff for result in client.evolve(
            xi=xi, q2_from=Q2_FROM, q2_to=SCALES, gpd=gpd).results]
        for xi in xis])
    return np.stack([values.real, values.imag], axis=-1)


def quadrature(x: Array, xi: float, b: int, parity: int) -> tuple[Array, Array]:
    """Points beta and weights w such that H(x) is the sum of w f(beta) along the last axis."""
    x = x[:, None]
    nodes, weights = np.polynomial.legendre.leggauss(24)  # type: ignore[no-untyped-call]
    t = (nodes + 1) / 2
    crowded, crowded_weights = t**3, 1.5 * t**2 * weights  # f is singular at beta = 0
    # Split where the profile at x starts, or the one at -x ends.
    kink = np.maximum((x - xi) / (1 - xi), (xi - x) / (1 + xi))
    end = (x + xi) / (1 + xi)
    beta = np.clip(np.hstack([kink * crowded, kink + (end - kink) * crowded]), 1e-30, 1 - 1e-15)
    step = np.hstack([kink * crowded_weights, (end - kink) * crowded_weights])

    def profile(at: Array) -> Array:
        norm = math.gamma(2 * b + 2) / (2**(2 * b + 1) * math.gamma(b + 1)**2)
        inside = np.maximum((1 - beta)**2 - ((at - beta) / xi)**2, 0)
        return np.asarray(norm * inside**b / (1 - beta)**(2 * b + 1))

    return beta, step * (profile(x) + parity * profile(-x)) / xi


class Prediction:
    """The form factors at one xi and every scale, as a function of the parameters."""

    def __init__(self, client: skewd.Client, xi: float) -> None:
        operator = client.operator(xi=xi, q2_from=Q2_FROM, q2_to=SCALES, layout="singlet",
                                   grid={"kind": "graded", "digits": 5}, output_x=[xi])
        rows = np.array([result.cff for result in operator.results])
        self.rows = np.stack([rows.real, rows.imag], axis=1)
        self.rules = {
            name: quadrature(operator.x_in, xi, PROFILE_B[name], -1 if name == "quark" else 1)
            for name in operator.components}

    def __call__(self, parameters: Parameters) -> Array:
        gpd = [sum((weights * n * beta**-a * (1 - beta)**c).sum(axis=1)
                   for n, a, c in parameters.terms()[name])
               for name, (beta, weights) in self.rules.items()]
        return np.asarray(self.rows @ np.hstack(gpd))


def pseudo_data(client: skewd.Client, seed: int | None) -> tuple[Array, Array]:
    """Values and errors. Without a seed the values have no noise."""
    exact = served_form_factors(client, TRUTH, XI)
    errors = RELATIVE_ERROR * np.linalg.norm(exact, axis=-1, keepdims=True) * np.ones(2)
    noise = 0 if seed is None else np.random.default_rng(seed).standard_normal(exact.shape)
    return exact + errors * noise, errors


def fit(client: skewd.Client, values: Array, errors: Array) -> Minuit:
    predictions = [Prediction(client, xi) for xi in XI]

    def chi2(parameters: Sequence[float]) -> float:
        predicted = np.array([predict(Parameters(*parameters)) for predict in predictions])
        return float(np.sum(((predicted - values) / errors)**2))

    minuit = Minuit(chi2, np.array(START), name=Parameters._fields)
    minuit.errordef = Minuit.LEAST_SQUARES
    minuit.limits["c_valence"] = (1, 10)
    minuit.limits["a_sea"] = (0.5, 1.5)
    minuit.limits["a_gluon"] = (-0.5, 0.9)
    minuit.migrad()
    minuit.hesse()
    return minuit


def plot(client: skewd.Client, minuit: Minuit, values: Array, errors: Array, path: str) -> None:
    figure = Figure(figsize=(12, 4), layout="constrained")
    *parts, pulls = figure.subplots(1, 3, width_ratios=(3, 3, 2))
    xis = np.geomspace(XI[0], XI[-1], 28)
    curves = served_form_factors(client, Parameters(*minuit.values), xis)
    styles = zip(SCALES, ("#0072B2", "#009E73", "#E69F00", "#CC79A7"), "os^D")
    for i, (q2, color, marker) in enumerate(styles):
        for part, axes in enumerate(parts):
            axes.plot(xis, xis * curves[:, i, part], color=color, linewidth=1)
            axes.errorbar(XI, XI * values[:, i, part], XI * errors[:, i, part], fmt=marker,
                          color=color, markersize=4, label=f"$Q^2$ = {q2:g} GeV$^2$")
    for name, axes in zip(("Re", "Im"), parts):
        axes.set(xscale="log", xlabel=r"$\xi$", ylabel=rf"$\xi\,$ {name} $\mathcal{{H}}$")
    parts[0].legend(frameon=False)
    pulls.axvspan(-1, 1, color="0.9")
    pulls.plot((np.array(minuit.values) - TRUTH) / minuit.errors, Parameters._fields, "ko")
    pulls.set(xlim=(-3, 3), ylim=(len(TRUTH) - 0.5, -0.5), xlabel="(fitted − true) / error")
    figure.suptitle(rf"Pseudo-data and fit: $\chi^2$ = {minuit.fval:.1f} for "
                    f"{values.size - len(TRUTH)} degrees of freedom")
    figure.savefig(path, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--url", help="of the server")
    parser.add_argument("--plot", default="fit.png", help="the picture to write")
    parser.add_argument("--seed", type=int, default=1, help="of the noise")
    arguments = parser.parse_args()
    with skewd.Client(arguments.url) as client:
        values, errors = pseudo_data(client, arguments.seed)
        minuit = fit(client, values, errors)
        if not minuit.valid:
            raise SystemExit(f"The fit did not converge:\n{minuit.fmin}")
        print(f"chi2 = {minuit.fval:.1f} for {values.size - len(TRUTH)} degrees of freedom")
        for name, true, value, error in zip(TRUTH._fields, TRUTH, minuit.values, minuit.errors):
            print(f"{name:10} {value:7.4f} +- {error:.4f}   true {true:g}")
        plot(client, minuit, values, errors, arguments.plot)


if __name__ == "__main__":
    main()
