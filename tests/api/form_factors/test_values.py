"""The numbers and warnings of /v1/form-factors."""
import json
import pathlib

import numpy as np
import pytest

from ..sources import pdf_sets
from .data_sets import ROUTE, by_evolving, complex_of, model, relative, request_for, values

REFERENCES = sorted((pathlib.Path(__file__).parent / "reference").glob("*.json"))
D_TERM = {"model": [{"gegenbauer": [[1, -0.9], [7, 0.3]]}]}


@pytest.mark.parametrize("path", REFERENCES, ids=lambda path: path.stem)
def test_an_independent_code_agrees(api, path):
    case = json.loads(path.read_text())
    answer = api.served(ROUTE, case["request"])
    exact = np.array(case["expect"]["re"]) + 1j * np.array(case["expect"]["im"])
    assert relative(complex_of(answer), exact) < case["expect"]["tolerance"]
    assert {code for code, *_ in places(answer)} <= {"heavy_quark_missing", "threshold_jump"}


@pytest.mark.parametrize("changes", [
    {"order": "nlo"},
    {"order": "nlo", "source": {"name": "gk16", "gpd": "E_tilde"}},
    {"source": {"name": "gk16", "gpd": "E"}, "gpd": {"u": D_TERM, "gluon": D_TERM}},
    {"order": "nlo", "flavors": 3,
     "gpd": {"s": model(kind="sea"), "c": model(0.5), "gluon": D_TERM}},
    {"spin": "polarized", "gpd": {"non_singlet": model(0.4, 0.5, kind="sea")}}],
    ids=["singlet", "pion pole", "D-term", "inactive flavor", "non-singlet"])
def test_each_point_is_the_cff_of_evolve(api, changes):
    request = request_for(**changes)
    assert relative(values(api, request), by_evolving(api, request)) < 2e-5


def test_a_d_term_adds_its_subtraction_constant(api):
    request = request_for({"q2": 4}, gpd={"non_singlet": D_TERM}, digits=7)
    assert relative(values(api, request), 4 * (-0.9 + 0.3)) < 1e-6


def test_double_dvcs_with_a_real_photon_is_dvcs_or_tcs(api):
    both = values(api, request_for({"xi": 0.1, "t": 0, "q2": [6, 0], "q2_out": [0, 6]},
                                   process="ddvcs", order="nlo"))
    for value, process in zip(both, ("dvcs", "tcs")):
        alone = request_for({"xi": 0.1, "t": 0, "q2": 6}, process=process, order="nlo")
        assert relative(value, values(api, alone)) < 1e-7


@pytest.mark.parametrize("encoding", ["json", "base64", "binary"])
def test_a_batch_is_its_members(api, encoding):
    members = [model(1.1), model(1.2, 2), D_TERM]
    gpd = {"quark": {"model": [own["model"] for own in members]}, "gluon": model(0.1, 2)}
    answer = api.served(ROUTE, request_for(gpd=gpd, encoding=encoding, estimate_error=True))
    assert answer["error_estimate"].shape == (3, 4)
    for found, own in zip(complex_of(answer), members):
        assert relative(found, values(api, request_for(gpd={**gpd, "quark": own}))) < 1e-12


@pytest.mark.parametrize("layout, spin, given", [
    ("singlet", "unpolarized", ["quark", "gluon"]), ("non_singlet", "polarized", ["non_singlet"]),
    ("flavors", "polarized", ["u", "s", "gluon"])])
def test_rows_give_the_form_factors_of_sampled_values(api, layout, spin, given):
    settings = {"spin": spin, "order": "nlo"}
    gpd = {name: model(0.4 - 0.1 * k, 1 + k) for k, name in enumerate(given)}
    request = request_for(gpd=gpd, **settings)
    rows = api.served(ROUTE, request_for(layout=layout, encoding="binary", **settings))
    assert rows["warnings"] == [] and (np.diff(rows["x"]) >= 0).all()
    sampled = []
    for xi, t, x in zip(request["points"]["xi"], request["points"]["t"], rows["x"]):
        at = api.result({"xi": xi, "t": t, "q2_from": 4, "q2_to": 4, "spin": spin, "gpd": gpd,
                         "grid": {"kind": "graded", "digits": 7}, "output_x": x})["gpd"]
        sampled.append(np.concatenate([at.get(name, 0 * x) for name in rows["components"]]))
    assert relative(np.einsum("pn,pn->p", complex_of(rows), sampled), values(api, request)) < 2e-5


def test_a_pdf_set_gives_its_members_and_their_band(start_api, tmp_path):
    pdf_sets.write_set(tmp_path, members=3, ErrorType="symmhessian")
    api = start_api("--pdf-path", tmp_path)
    source = {"name": "lhapdf", "set": "toy", "regge_slope": 0.1, "b_sea": 3}
    request = request_for(source={**source, "members": "all"})
    answer = api.served(ROUTE, request)
    members = complex_of(answer)
    assert relative(members, by_evolving(api, request)) < 1e-4
    assert np.allclose(answer["band"]["plus"]["im"], np.hypot(*(members[1:] - members[0]).imag))
    alone = api.served(ROUTE, request_for(source={**source, "members": "band"}))
    assert np.array_equal(complex_of(alone), members[0])
    assert np.array_equal(complex_of(alone["band"]["minus"]), complex_of(answer["band"]["minus"]))
    low = api.served(ROUTE, request_for({"xi": [0.3, 1e-9], "q2": 4, "t": 0}, source=source))
    assert [w["point"] for w in low["warnings"] if w["code"] == "below_x_min"] == [1]


def places(answer):
    return [(w["code"], w.get("member"), w.get("point")) for w in answer["warnings"]]


def test_a_warning_names_each_point_that_lacks_its_digits(api):
    """With t = -3 the cusp is blunt; at t = 0 the second member's goes like |x - xi|^0.1."""
    quark = {"model": [model()["model"], model(1.9)["model"]]}
    points = {"xi": 0.1, "q2": 4, "t": [-3] + [0] * 20}
    answer = api.served(ROUTE, request_for(points, gpd={"quark": quark, "gluon": model(0.1, 2)},
                                           estimate_error=True))
    assert places(answer) == [("unresolved", 1, point) for point in range(1, 21)]
    size = answer["error_estimate"][1, 1] / abs(complex_of(answer)[1, 1])
    assert answer["warnings"][0]["size"] == pytest.approx(size)


@pytest.mark.parametrize("more", [{}, {"layout": "singlet"}])
def test_a_long_way_down_and_a_large_coupling_are_named(api, more):
    request = request_for({"xi": 0.01, "q2": [3, 0.35], "t": 0}, order="nlo", **more)
    assert places(api.served(ROUTE, request))[:2] == [("noise_amplified", None, 1),
                                                      ("large_coupling", None, 1)]


def test_an_inactive_flavor_is_named(api):
    request = request_for(flavors=3, gpd={"c": model(0.5), "gluon": model(0.1, 2)})
    (warning,) = api.served(ROUTE, request)["warnings"]
    assert (warning["code"], warning["component"]) == ("inactive_flavor", "c")


def test_only_parameters_and_t_may_change_without_a_new_plan(start_api):
    api = start_api()

    def misses(request):
        before = api.metric("skewd_cache_misses_total")
        api.served(ROUTE, request)
        return api.metric("skewd_cache_misses_total") - before

    assert misses(request_for()) == 2
    assert misses(request_for({"t": -2}, gpd={"quark": model(1.2), "gluon": model(0, 2)})) == 0
    for changes in ({"process": "tcs"}, {"scale_ratio": 2}, {"q2_from": 5}, {"flavors": 4},
                    {"coupling": {"loops": 2}}, {"coupling": {"quark_masses": [1.4, 4.3]}},
                    {"gpd": {"quark": model(b=2), "gluon": model(0.1, 2)}}):
        assert misses(request_for(**changes)) == 1, changes


def test_a_data_set_larger_than_the_cache_keeps_what_fits(api, start_api):
    small, count = start_api("--cache-mb", 8), 2400
    request = request_for({"xi": np.geomspace(0.01, 0.5, count), "q2": 9, "t": -0.1}, digits=3)
    first = values(small, request)
    misses = small.metric("skewd_cache_misses_total")
    assert np.array_equal(values(small, request), first)
    assert small.metric("skewd_cache_misses_total") == misses
    assert small.metric("skewd_cache_evictions_total") == 0
    some = {**request, "points": {**request["points"], "xi": request["points"]["xi"][::79]}}
    assert relative(first[::79], values(api, some)) < 1e-4


def test_a_pion_pole_that_only_q2_from_cuts_is_named(api):
    """At xB = 0.36 the model's largest t is -0.165 at 2.3 GeV^2, and -0.170 at 4."""
    points = {"xi": 0.36 / (2 - 0.36), "q2": 2.3, "t": [-0.1, -0.168, -0.18]}
    answer = api.served(ROUTE, {"points": points, "q2_from": 4,
                                "source": {"name": "gk16", "gpd": "E_tilde"}})
    assert [(w["code"], w["point"]) for w in answer["warnings"]] == [("pion_pole_cut", 1)]
