"""Next-to-leading order from request to answer, against exact results."""
import json
import pathlib

import numpy as np
import pytest
from scipy import integrate, linalg, special

from .gpds import GPDS, graded

TWO_LOOPS = json.loads(
    (pathlib.Path(__file__).parents[1] / "engine/two_loop/moments.json").read_text())
CF, CA = 4 / 3, 3
# A channel's spin, and the parts of a request that it acts on.
CHANNELS = {"V": ("unpolarized", "singlet"), "A": ("polarized", "singlet"),
            "odd": ("polarized", "non_singlet"), "even": ("unpolarized", "non_singlet"),
            "Todd": ("transversity", "singlet"), "Teven": ("transversity", "non_singlet"),
            "Tg": ("transversity", "singlet")}


def harmonic(n):
    return sum(1 / k for k in range(1, n + 1))


def one_loop(spin, target, source, n, nf):
    s, k = harmonic(n), n * (n + 1)
    vector, tensor = spin == "unpolarized", spin == "transversity"
    if target == source == "quark":
        return CF * (1.5 - 2 * s + (0 if tensor else 1 / k))
    if target == source:
        own = 0 if tensor else 1 / (n * (n - 1)) + 1 / ((n + 1) * (n + 2)) if vector else 2 / k
        return 5.5 - nf / 3 + 2 * CA * (own - s)
    if target == "quark":
        return nf * ((k + 2) / (n + 2) if vector else n - 1) / k
    return CF * ((k + 2) / (n - 1) if vector else n + 2) / k


def tanh_sinh(edges):
    t = 0.03 * np.arange(-100, 101)
    e = np.exp(np.pi * np.sinh(t))
    pieces = [(np.minimum(a + (b - a) * e / (1 + e), b),
               0.03 * (b - a) * np.pi * np.cosh(t) * e / (1 + e) ** 2)
              for a, b in zip(edges, edges[1:])]
    return np.concatenate(pieces, axis=1)


def conformal_weight(parton, n, xi, x):
    polynomial = special.gegenbauer(*((n - 1, 1.5) if parton == "quark" else (n - 2, 2.5)))
    return np.polyval(polynomial.coeffs / polynomial.coeffs[0], x / xi) * xi ** polynomial.order


@pytest.mark.parametrize("xi, nf, q2_to", [(0.2, 4, 100), (0.7, 3, 2)])
@pytest.mark.parametrize("channel", CHANNELS)
def test_conformal_moments_evolve_and_mix(api, channel, xi, nf, q2_to):
    spin, layout = CHANNELS[channel]
    moments = TWO_LOOPS[channel]["moments"]
    x, w = tanh_sinh([0, xi, 1] if layout == "singlet" else [-1, -xi, xi, 1])
    results = api.evolve({
        "xi": xi, "q2_from": 4, "q2_to": [4, q2_to], "order": "nlo", "spin": spin, "flavors": nf,
        "gpd": GPDS[layout], "grid": graded(7), "output_x": x,
        "coupling": {"alpha_s": 0.3, "q2": 4, "loops": 2, "quark_masses": [0] * (nf - 3)},
    })["results"]
    before, after = (np.array([
        w * conformal_weight(parton, n, xi, x) * gpd.get(parton, gpd.get(layout))
        for parton, n in moments]) for gpd in (result["gpd"] for result in results))

    first = np.array([[one_loop(spin, a, b, n, nf) if n == k else 0 for b, k in moments]
                      for a, n in moments])
    second = np.array(TWO_LOOPS[channel][f"nf{nf}"]) * [
        [xi ** max(n - k, 0) for _, k in moments] for _, n in moments]

    def slope(_, state):
        s = state[0]
        running = -s * s * ((33 - 2 * nf) / 6 + s * (153 - 19 * nf) / 6)
        return [running, *(s * first + s * s * second) @ state[1:]]

    exact = integrate.solve_ivp(slope, [0, np.log(q2_to / 4)], [0.3 / (2 * np.pi), *before.sum(1)],
                                method="DOP853", rtol=1e-12, atol=1e-16).y[1:, -1]
    assert np.all(abs(after.sum(1) - exact) < 1e-7 * abs(after).sum(1))
    # The test can tell the orders apart.
    tau = integrate.solve_ivp(lambda t, y: [slope(t, [y[0], *exact])[0], y[0]],
                              [0, np.log(q2_to / 4)], [0.3 / (2 * np.pi), 0], rtol=1e-9).y[1, -1]
    leading = linalg.expm(tau * first) @ before.sum(1)
    assert np.any(abs(leading - exact) > 1e-3 * abs(after).sum(1))


@pytest.mark.parametrize("n", range(2, 8))
@pytest.mark.parametrize("layout, flavors", [("non_singlet", 3), ("singlet", 5), ("flavors", 4)])
def test_the_form_factor_of_a_conformal_wave(api, layout, flavors, n):
    xi, spin = 0.25, "polarized" if n % 2 else "unpolarized"
    z = api.nodes(xi, layout, graded(7)) / xi
    inside = np.maximum(1 - z * z, 0)
    quark = inside * special.eval_gegenbauer(n - 1, 1.5, z)
    gluon = inside ** 2 * special.eval_gegenbauer(n - 2, 2.5, z)
    k, s, mixing = n * (n + 1), harmonic(n), one_loop(spin, "quark", "gluon", n, 1)
    of_quark = 2 * CF * (2 * s * s - 4.5 + ((3 if n % 2 else 5) - 4 * s) / (2 * k) + 1 / k ** 2)
    of_gluon = 2 * (n + 2) / (3 * xi) * (
        -mixing * (harmonic(n - 1) + harmonic(n + 1)) - (mixing if n % 2 else 1 / (n + 2)))
    # On [-1, 1] both halves count. The bottom quark is not active, so it has no term in alpha_s.
    gpd, born, one_loop_terms = {
        "non_singlet": ({"non_singlet": quark / 2}, 2, of_quark),
        "singlet": ({"quark": quark, "gluon": gluon}, 2, of_quark + flavors * of_gluon),
        "flavors": ({"u": quark / 2, "b": quark / 2, "gluon": gluon}, 2 * 5 / 9,
                    4 / 9 * of_quark + 10 / 9 * of_gluon),
    }[layout]
    result = api.result({"xi": xi, "q2_from": 4, "q2_to": 4, "order": "nlo", "spin": spin,
                         "flavors": flavors, "gpd": gpd, "grid": graded(7)})
    exact = born + result["alpha_s"] / (2 * np.pi) * one_loop_terms
    assert complex(result["cff"]["re"], result["cff"]["im"]) == pytest.approx(exact, abs=2e-6)
