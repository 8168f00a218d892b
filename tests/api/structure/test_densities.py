"""Densities in the transverse plane, against quadratures in t and in b."""
import math

import numpy as np
import pytest

from ..gpds import model, request_for, without
from ..sources.pdf_sets import factor, write_set
from ..sources.pdf_sets import request_for as set_request
from ..wire import assert_refused

HBAR_C = 0.1973269804
X = [-0.05, 0.01, 0.3]
SLOPES = [{"t_slope": 1.5}, {"t_slope": 0.4, "regge_slope": 0.8},
          {"regge_slope": 0.9, "t_pole": {"mass2": 1.4, "power": 2}},
          {"t_slope": 0.5, "t_pole": {"mass2": 0.5, "power": 0.3}},
          {"t_pole": {"mass2": 0.7, "power": 12}}]


def forward(slopes, **changes):
    gpd = {"non_singlet": model(1, [5.1, 0.2, 5], kind="sea", **slopes)}
    return request_for(xi=0, gpd=gpd, output_x=X, **changes)


def gauss(count, end):
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return end * (1 + nodes) / 2, end * weights / 2


def bessel(order, z):
    angle, weights = gauss(80, np.pi)
    return np.cos(order * angle - z[..., None] * np.sin(angle)) @ weights / np.pi


def values(api, request, **changes):
    return api.result(request, **changes)["gpd"]["non_singlet"]


@pytest.mark.parametrize("slopes", SLOPES)
def test_a_density_is_the_hankel_transform(api, slopes):
    delta, weights = gauss(96, 7)
    gpd = values(api, forward(slopes), t=-delta**2) * (weights * delta / (2 * np.pi))[:, None]
    b = np.array([0.05, 0.4, 1])
    z = np.outer(b, delta) / HBAR_C
    for derivative, kernel in [(False, bessel(0, z)),
                               (True, -z * bessel(1, z) / (2 * b[:, None]**2))]:
        exact = kernel @ gpd / HBAR_C**2
        found = values(api, forward(slopes), b_fm=b, b_derivative=derivative)
        assert np.max(abs(found - exact) / np.max(abs(exact), axis=0)) < 2e-5


@pytest.mark.parametrize("order", ["lo", "nlo"])
def test_a_density_integrates_to_the_pdf_without_a_flood(api, order):
    root, weights = gauss(64, math.sqrt(5))
    request = {"xi": 0, "q2_from": 4, "q2_to": 50, "source": {"name": "gk16"}, "order": order,
               "output_x": [-0.05, 0.001, 0.1, 0.6], "moments": [2]}
    answer = api.evolve(request, b_fm=root**2)
    assert answer["warnings"] == [] and "t" not in answer
    np.testing.assert_allclose(answer["b_fm"], root**2)
    for field in ("gpd", "moments"):
        for name, pdf in api.result(request)[field].items():
            density = answer["results"][0][field][name]
            np.testing.assert_allclose(4 * np.pi * root**3 * weights @ density, pdf, rtol=1e-4)


def test_a_pole_alone_has_its_closed_forms(api):
    """A dipole is m^3 b K1(m b) / (4 pi), and K1 the integral of e^(-z cosh u) cosh u."""
    b, mass = np.array([1e-3, 0.5, 6]), math.sqrt(0.71) / HBAR_C
    u, weights = gauss(200, 12)
    dipole = mass**3 * b * (np.exp(-np.outer(mass * b, np.cosh(u))) @ (weights * np.cosh(u)))
    request = forward({"t_pole": {"mass2": 0.71, "power": 2}})
    np.testing.assert_allclose(values(api, request, b_fm=[0, *b]),
                               np.outer([mass**2, *dipole], values(api, request)) / (4 * np.pi),
                               rtol=1e-8)
    request = forward({"t_pole": {"mass2": 0.71, "power": 4}}, b_derivative=True)
    at_zero, beside = values(api, request, b_fm=[0, 1e-4])
    np.testing.assert_allclose(at_zero, beside, rtol=1e-5)


def test_what_vanishes_at_xi_zero_is_ignored(api):
    request = forward(SLOPES[0], b_fm=[0.3])
    more = {"model": [*request["gpd"]["non_singlet"]["model"], {"gegenbauer": [[1, 2]]}]}
    np.testing.assert_allclose(values(api, request, gpd={"non_singlet": more}),
                               values(api, request))
    answer = api.evolve(without(request, "gpd"), source={"name": "gk16", "gpd": "E_tilde"})
    assert answer["results"][0]["gpd"]["u"].any()


def test_a_set_has_a_band_at_each_b(start_api, tmp_path):
    write_set(tmp_path, members=4)
    api = start_api("--pdf-path", tmp_path)
    request = set_request(source={"members": "band", "t_slope": 2}, xi=0, output_x=X)
    b, area = np.array([0, 0.5]), 8 * HBAR_C**2
    exact = np.outer(np.exp(-b**2 / area) / (np.pi * area), api.result(request)["gpd"]["u"])
    result = api.result(request, b_fm=b)
    np.testing.assert_allclose(result["gpd"]["u"], exact, rtol=1e-9)
    np.testing.assert_allclose(result["band"]["plus"]["gpd"]["u"],
                               np.std([factor(k) for k in (1, 2, 3)], ddof=1) * abs(exact),
                               rtol=1e-9)
    assert_refused(api.post("/v1/evolve", set_request(xi=0, b_fm=[1])), 422, "bad_model", "/source",
                   "t_slope")


def test_a_density_that_is_wrong_where_it_is_large_still_warns(api):
    gpd = {"non_singlet": model(1, [1, 0.2, 0.5], regge_slope=1)}
    answer = api.evolve(request_for(xi=0, gpd=gpd, b_fm=np.linspace(0, 2, 30)))
    assert [w["member"] for w in answer["warnings"] if w["code"] == "unresolved"] == [0]


@pytest.mark.parametrize("slopes, changes, code, pointer, word", [
    (SLOPES[0], {"xi": 0.1}, "bad_value", "/b_fm", "xi"),
    (SLOPES[0], {"t": -0.1}, "bad_value", "/b_fm", '"t"'),
    (SLOPES[0], {"b_fm": [0, -1]}, "bad_value", "/b_fm/1", "fm"),
    (SLOPES[0],
     {"gpd": {"non_singlet": [0] * 8}, "grid": {"x": [-1, -.5, -.1, -.01, .01, .1, .5, 1]}},
     "bad_value", "/b_fm", "model"),
    ({}, {}, "bad_model", "/gpd/non_singlet/model/0", "t_slope"),
    ({"t_slope": -1, "regge_slope": 1}, {}, "bad_model", "/gpd/non_singlet/model/0", "negative"),
    ({"t_pole": {"mass2": 1, "power": 1e30}}, {}, "bad_model", "/gpd/non_singlet/model/0", "power"),
    ({"t_pole": {"mass2": 1, "power": 1}}, {}, "bad_model", "/gpd/non_singlet/model/0", "b = 0"),
    ({"t_pole": {"mass2": 1, "power": 2}}, {"b_derivative": True}, "bad_model",
     "/gpd/non_singlet/model/0", "b = 0"),
])
def test_refusals(api, slopes, changes, code, pointer, word):
    reply = api.post("/v1/evolve", {**forward(slopes, b_fm=[1, 0]), **changes})
    assert_refused(reply, 422, code, pointer, word)


def test_the_field_belongs_with_b_and_to_evolve(api):
    assert_refused(api.post("/v1/evolve", forward(SLOPES[0], b_derivative=True)), 422, "bad_value",
                   "/b_derivative", "b_fm")
    reply = api.post("/v1/operator", {**without(forward({}, b_fm=[1]), "gpd"), "layout": "singlet",
                                      "grid": {"digits": 3}})
    assert (reply.status, reply.json["pointer"]) == (422, "/b_fm")
