"""Steep models keep their digits, and heavy quarks say how far they mislead."""
import os

import numpy as np
import pytest

from .data_sets import ROUTE, complex_of, model, relative, values

GK16 = {"source": {"name": "gk16"}, "q2_from": 4, "flavors": "variable"}


def warnings_of(api, request):
    return {warning["code"]: warning for warning in api.served(ROUTE, request)["warnings"]}


def test_a_steep_valence_quark_has_its_exact_value(api):
    answer = api.served(ROUTE, {
        "points": {"xi": 0.01, "q2": 4, "t": -100}, "q2_from": 4,
        "gpd": {"non_singlet": {"model": [{"b": 1, "terms": [[1, -2, 15]], "regge_slope": 1}]}}})
    assert relative(answer["re"], -6.210543e-21) < 1e-6 and answer["warnings"] == []


@pytest.mark.parametrize("seed", range(int(os.environ.get("STEEP_MODELS", 8))))
def test_a_steep_model_has_its_digits_or_warns(api, seed):
    rng = np.random.default_rng(seed)
    xi, q2 = 10 ** rng.uniform(-4, -0.1), 4 * 10 ** rng.uniform(0, 3) if seed % 4 else 4
    t = -190 ** rng.uniform(0, 1) * (seed % 3 > 0)
    part = {"b": rng.choice([1, 2, 1.5, 7]), "regge_slope": 1,
            "terms": [[1, rng.uniform(-10, 0), 2 * 30 ** rng.uniform(0, 1)]]}
    common = {"q2_from": 4, "order": rng.choice(["lo", "nlo"]),
              "gpd": {"gluon" if seed % 2 and q2 > 4 else "u": {"model": [part]}}}
    exact = api.result(common, xi=xi, q2_to=q2, t=t, output_x=[xi], estimate_error=True,
                       grid={"kind": "graded", "digits": 7})["cff"]
    answer = api.served(ROUTE, {**common, "points": {"xi": xi, "q2": q2, "t": t}})
    allowed = max([1e-4, *(warning["size"] for warning in answer["warnings"])])
    assert (abs(complex_of(answer)[0] - complex_of(exact))
            < allowed * abs(complex_of(exact)) + exact["error_estimate"])


def test_an_input_without_charm_is_told_what_its_gluon_term_does(api):
    request = {**GK16, "points": {"xi": [0.3, 1e-3], "q2": 4, "t": -0.2}, "order": "nlo"}
    (code, warning), = warnings_of(api, request).items()
    assert (code, warning["component"], warning["point"]) == ("heavy_quark_missing", "c", 1)
    four, three = values(api, request)[1], values(api, {**request, "flavors": 3})[1]
    assert warning["size"] == pytest.approx(abs(three / four - 1), rel=1e-3)


def test_a_charm_below_its_threshold_is_told_with_its_share(api):
    request = {**GK16, "points": {"xi": 0.01, "q2": 1.2, "t": -0.2}}
    (code, warning), = warnings_of(api, request).items()
    charm = api.result(GK16, xi=0.01, q2_to=1.2, t=-0.2, output_x=[-0.01, 0.01])["gpd"]["c"]
    share = 4 / 9 * np.pi * abs(charm[1] - charm[0]) / abs(values(api, request)[0])
    assert code == "heavy_quark_below_threshold" and share <= warning["size"] < 1.1 * share


@pytest.mark.parametrize("gpd", [{"source": {"name": "gk16"}},
                                 {"gpd": {"quark": model(), "gluon": model(0.1, 2, 5)}}])
def test_a_threshold_is_told_once_with_its_jump(api, gpd):
    request = {**gpd, "q2_from": 1.2, "flavors": "variable", "order": "nlo",
               "points": {"xi": 0.15, "q2": [1.6899, 1.6901, 1.7, 2], "t": -0.2}}
    warning, = api.served(ROUTE, request)["warnings"]
    below, above = values(api, request)[:2]
    assert warning["code"] == "threshold_jump"
    assert warning["size"] == pytest.approx(abs(below / above - 1), rel=0.02)


@pytest.mark.parametrize("changes", [
    {"flavors": 3}, {"order": "lo"}, {"q2_from": 1.69},
    {"gpd": {"c": model(1.1, 2, 7, kind="sea")}}])
def test_each_cure_silences_it(api, changes):
    request = {**GK16, "points": {"xi": 1e-3, "q2": 10, "t": -0.2}, "order": "nlo"}
    assert warnings_of(api, request) and not warnings_of(api, {**request, **changes})


def test_among_many_points_the_worst_is_found(api):
    xi = np.random.default_rng(1).uniform(0.1, 0.3, 300)
    xi[123] = 1e-3
    request = {**GK16, "points": {"xi": xi, "q2": 4, "t": -0.2}, "order": "nlo"}
    assert [warning["point"] for warning in api.served(ROUTE, request)["warnings"]] == [123]


def test_a_d_term_of_charm_is_no_cure(api):
    request = {**GK16, "points": {"xi": 1e-3, "q2": 4, "t": -0.2}, "order": "nlo",
               "gpd": {"c": {"model": [{"gegenbauer": [[1, -0.1]]}]}}}
    assert warnings_of(api, request)["heavy_quark_missing"]["size"] > 7


def test_a_later_member_is_named(api):
    request = {**GK16, "points": {"xi": 1e-3, "q2": 4, "t": -0.2}, "order": "nlo",
               "source": {"name": "gk16", "factor": [0, 1]}}
    assert warnings_of(api, request)["heavy_quark_missing"]["member"] == 1


@pytest.mark.parametrize("meson, gpd", [("rho0", "H"), ("pi+", "E_tilde")])
def test_a_meson_jumps_with_nf(api, meson, gpd):
    request = {**GK16, "source": {"name": "gk16", "gpd": gpd}, "q2_from": 1.5, "order": "nlo",
               "process": "meson", "meson": meson,
               "points": {"xi": 0.15, "q2": [1.6899, 1.6901], "t": -0.2}}
    below, above = values(api, request)
    assert warnings_of(api, request)["threshold_jump"]["size"] == pytest.approx(
        abs(below / above - 1), rel=0.02)
