"""Mellin moments and Ioffe times, against those of the double distribution itself."""
import math

import numpy as np
import pytest

from ..gpds import GPDS, LAYOUTS, SPINS, graded, log_grid, model, request_for, simpson, without
from ..sources.pdf_sets import factor, write_set
from ..sources.pdf_sets import request_for as set_request
from ..wire import assert_refused

NS = [1, 2, 3, 4, 9, 20]
TIMES = [0, -1.5, 12, 50]


def beta(p, q):
    return math.exp(math.lgamma(p) + math.lgamma(q) - math.lgamma(p + q))


def exact_moment(component, power, xi, parity=None):
    """Of x^power over [-1, 1], with x = beta + xi alpha. A sea is mirrored with that parity."""
    total = 0
    for part in component["model"]:
        mirror = parity if part.get("kind") == "sea" else 0
        for k in range(0, power + 1, 2):
            alpha = beta((k + 1) / 2, part["b"] + 1) / beta(1 / 2, part["b"] + 1)
            total += (1 + mirror * (-1)**power) * math.comb(power, k) * xi**k * alpha * sum(
                norm * beta(1 + power - k - a, 1 + c + k) for norm, a, c in part["terms"])
    return total


def exact_integrals(name, component, xi, spin):
    quark = 1 if spin == "polarized" else -1
    parity = (-1 if spin == "polarized" else 1) if name == "gluon" else quark

    def moment(power):
        if name not in ("quark", "gluon"):
            return exact_moment(component, power, xi, parity)
        return exact_moment(component, power, xi) if parity == (-1)**power else 0

    moments = [moment(n - 2 if name == "gluon" else n - 1) if (n, name) != (1, "gluon") else np.nan
               for n in NS]
    series = [sum((1j * nu)**k / math.factorial(k) * moment(k) for k in range(70))
              for nu in TIMES[:3]]
    return np.array(moments), np.array(series)


def ioffe(result, name):
    return result["ioffe"][name]["re"] + 1j * result["ioffe"][name]["im"]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("spin", SPINS[:2])
@pytest.mark.parametrize("xi", [0, 0.2, 1])
def test_the_input_has_the_exact_integrals(api, layout, spin, xi):
    result = api.result(request_for(layout, xi=xi, spin=spin, q2_to=4, moments=NS,
                                    ioffe_times=TIMES[:3], grid=graded(6)))
    for name, component in GPDS[layout].items():
        moments, series = exact_integrals(name, component, xi, spin)
        np.testing.assert_allclose(result["moments"][name], moments, rtol=2e-4, atol=1e-9)
        np.testing.assert_allclose(ioffe(result, name), series, atol=2e-4 if xi == 0 else 1e-6)


def test_the_longest_time(api):
    """A Gegenbauer term n = 0 is 1 - z^2, whose transform is elementary."""
    gpd = {"non_singlet": {"model": [{"gegenbauer": [[0, 1]]}]}}
    result = api.result(request_for(xi=0.9, q2_to=4, gpd=gpd, ioffe_times=[50]))
    w = 45
    assert ioffe(result, "non_singlet") == pytest.approx(
        [0.9 * 4 * (math.sin(w) - w * math.cos(w)) / w**3], abs=1e-7)


@pytest.mark.parametrize("order", ["lo", "nlo"])
def test_evolved_moments_are_polynomials_in_xi(api, order):
    xi = np.array([0.05, 0.3, 0.5, 0.7, 0.9])
    results = [api.result(request_for("singlet", xi=at, order=order, moments=[2, 4, 6]))
               for at in xi]
    for name in ("quark", "gluon"):
        for degree, values in enumerate(np.transpose([r["moments"][name] for r in results])):
            fitted = np.polyval(np.polyfit(xi**2, values, degree), xi**2)
            np.testing.assert_allclose(values, fitted, rtol=2e-5)


def test_a_high_moment_evolves_by_its_anomalous_dimension(api):
    coupling = {"loops": 1, "alpha_s": 0.3, "q2": 4, "quark_masses": []}
    request = request_for("non_singlet", xi=0, moments=NS[1:], coupling=coupling)
    result = api.result(request)
    gamma = np.array([4 * sum(1 / np.arange(1, n + 1)) - 3 - 2 / (n * (n + 1)) for n in NS[1:]])
    before = exact_integrals("u", GPDS["non_singlet"]["non_singlet"], 0, "unpolarized")[0][1:]
    np.testing.assert_allclose(result["moments"]["non_singlet"],
                               before * (result["alpha_s"] / 0.3)**(4 / 3 * gamma / 9), rtol=1e-4)


@pytest.mark.parametrize("grid, method", [
    (log_grid(20), None), (log_grid(40), simpson(4)), ({"x": np.linspace(0, 1, 61)}, None)])
def test_the_estimate_covers_those_of_a_table(api, grid, method):
    request = request_for(moments=[2, 4, 8], ioffe_times=[1, 5, 20])
    exact = api.result(request, grid=graded(7))
    table = api.sampled({**request, "grid": grid})
    result = api.result(table, estimate_error=True, **{"method": method} if method else {})
    for name in ("quark", "gluon"):
        for error, estimate in [
            (abs(result["moments"][name] - exact["moments"][name]),
             result["moments_error_estimate"][name]),
            (abs(ioffe(result, name) - ioffe(exact, name)),
             result["ioffe"][name]["error_estimate"]),
        ]:
            assert (error < 3 * estimate).all() and (estimate < 0.02).all()


@pytest.mark.parametrize("encoding", ["json", "binary"])
@pytest.mark.parametrize("convention", ["H", "xf"])
def test_rows_give_what_evolve_gives(api, convention, encoding):
    request = request_for("flavors", q2_to=[2, 40], grid=log_grid(8), convention=convention,
                          moments=[2, 3], ioffe_times=[3], encoding=encoding)
    values = api.result(request, q2_to=4)["gpd"]
    request["output_x"] = [0.1]
    rows = api.served("/v1/operator", {**without(request, "gpd"), "layout": "flavors"})
    joined = np.concatenate([values[name] for name in rows["components"]])
    for by_rows, direct in zip(rows["results"], api.evolve(request, gpd=values)["results"]):
        for name in ("u", "s", "gluon"):
            np.testing.assert_allclose(by_rows["moments"][name] @ joined, direct["moments"][name],
                                       atol=1e-11)
            np.testing.assert_allclose(ioffe(by_rows, name) @ joined, ioffe(direct, name),
                                       atol=1e-11)


def test_the_gluons_first_moment_is_null(api):
    reply = api.post("/v1/evolve", request_for(moments=[1, 2, 3], estimate_error=True, t=[0, -1]))
    assert [(row[0], row[2]) for row in reply.json["results"][0]["moments"]["gluon"]] == [(None,
                                                                                           0)] * 2
    reply = api.post("/v1/operator", {**without(request_for(moments=[1, 2]), "gpd"),
                                      "layout": "singlet", "grid": log_grid(5)})
    first, second = reply.json["results"][0]["moments"]["gluon"]
    assert set(first) == {None} and None not in second


def test_repeated_batches_keep_their_scales_and_members(api):
    """Enough members that the evolution goes through operators."""
    t = -np.linspace(0, 1, 400)
    gpd = {"non_singlet": model(1, [5.1, 0.2, 3], t_slope=2)}
    request = request_for(gpd=gpd, q2_to=[40, 2], moments=[2, 3], output_x=[0.1], grid=graded(3))
    for batch, one in zip(api.evolve(request, t=t)["results"], api.evolve(request)["results"]):
        np.testing.assert_allclose(batch["moments"]["non_singlet"],
                                   np.outer(np.exp(2 * t), one["moments"]["non_singlet"]),
                                   rtol=1e-9)


def test_a_set_gives_them_a_band(start_api, tmp_path):
    write_set(tmp_path, members=4)
    api = start_api("--pdf-path", tmp_path)
    result = api.result(set_request(source={"members": "band"}, moments=[1, 2], ioffe_times=[2]))
    spread = np.std([factor(k) for k in (1, 2, 3)], ddof=1)
    np.testing.assert_allclose(result["band"]["plus"]["moments"]["gluon"],
                               spread * result["moments"]["gluon"], rtol=1e-9)
    np.testing.assert_allclose(ioffe(result["band"]["minus"], "u"), spread * ioffe(result, "u"))


def test_what_lies_below_x_min_is_included_or_warned_of(api):
    def run(*terms):
        answer = api.evolve(request_for(xi=0, q2_to=4, gpd={"non_singlet": model(1, *terms)},
                                        moments=[1], estimate_error=True))
        result = answer["results"][0]
        error = abs(result["moments"]["non_singlet"][0] - sum(n * beta(1 - a, 1 + c) for n, a,
                                                              c in terms))
        assert error < 3 * result["moments_error_estimate"]["non_singlet"][0] + 1e-6
        return error, {warning["code"] for warning in answer["warnings"]}

    assert run([1, 0.8, 3]) == (pytest.approx(0, abs=1e-5), set())
    assert "below_x_min" in run([1, 0.9, 3], [5, 0.7, 3])[1]
    assert "below_x_min" in run([1, 0.98, 3])[1]
    rows = {"xi": 0, "q2_from": 4, "q2_to": 9, "layout": "non_singlet", "output_x": [0.1]}
    for moments, x_min, warns in [([1], 1e-7, True), ([2], 1e-7, False), ([1], 1e-12, False)]:
        answer = api.served("/v1/operator", {**rows, "moments": moments,
                                             "grid": {"digits": 4, "x_min": x_min}})
        assert bool(answer["warnings"]) == warns


@pytest.mark.parametrize("changes, pointer, word", [
    ({"moments": [2, 21]}, "/moments/1", "20"),
    ({"moments": [0]}, "/moments/0", "20"),
    ({"moments": [1.5]}, "/moments/0", "whole"),
    ({"ioffe_times": [1, 50.1]}, "/ioffe_times/1", "50"),
    ({"moments": [2], "grid": {"x": np.linspace(0.4, 1, 31)}}, "/moments", "above xi"),
    ({"ioffe_times": [2], "grid": {"x": np.linspace(0.4, 1, 31)}}, "/ioffe_times", "above xi"),
])
def test_refusals(api, changes, pointer, word):
    assert_refused(api.post("/v1/evolve", request_for(**changes)), 422, "bad_value", pointer, word)
