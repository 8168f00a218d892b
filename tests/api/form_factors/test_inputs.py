"""Each input and setting against a plainer request that must give the same."""
import numpy as np
import pytest

from ..wire import assert_refused
from .data_sets import POINTS, ROUTE, by_evolving, complex_of, model, relative, request_for, values

FLAVORS = {"u": model(0.5, 1, 3), "d": model(0.4, 1, 4), "gluon": model(0.1, 2, 5)}
PROTON, NEUTRON = 0.938272013, 0.9395654205
XI, Q2, T = (np.array(POINTS[name]) for name in ("xi", "q2", "t"))
POLE = {"mass2": 0.7, "power": 2.5}


def flavors(points=(), **changes):
    return request_for(points, **{"gpd": FLAVORS, "flavors": 3, **changes})


def without(request, key):
    return {name: value for name, value in request.items() if name != key}


@pytest.mark.parametrize("part", [model(0.5)["model"][0], {"gegenbauer": [[0, 2], [2, 1]]},
                                  {"pion_pole": 1.5}])
def test_a_pole_in_t_multiplies_any_part(api, part):
    points = {"xi": [0.05, 0.1], "q2": 5, "t": np.array([-0.2, -0.9])}
    plain, poled = (flavors(points, spin="polarized", gpd={"u": {"model": [given]}})
                    for given in (part, {**part, "t_pole": POLE}))
    expected = values(api, plain) * (1 - points["t"] / 0.7) ** -2.5
    assert relative(values(api, poled), expected) < 1e-13
    poled["points"] = {**points, "q2": [5, 5]}
    assert relative(by_evolving(api, poled), expected) < 1e-4


@pytest.mark.parametrize("name", ["u", "gluon"])
def test_a_component_left_out_is_zero(api, name):
    zero = {"model": [{"b": 1, "terms": [[0, 0.1, 3]]}]}
    lone, whole = (flavors(order="nlo", gpd={**rest, name: FLAVORS[name]})
                   for rest in ({}, dict.fromkeys(FLAVORS, zero)))
    assert relative(values(api, lone), values(api, whole)) < 1e-13
    assert relative(by_evolving(api, lone), by_evolving(api, whole)) < 1e-13


@pytest.mark.parametrize("gpd", ["H", "E", "H_tilde", "E_tilde", "H_T", "Ebar_T"])
def test_gk16_as_models_evolves_as_the_source_does(api, gpd):
    fields = api.send("GET", f"/v1/sources/gk16?gpd={gpd}&q2=6").json
    common = {"xi": 0.1, "t": -0.3, "q2_to": 20, "output_x": [-0.3, 0.05, 0.1, 0.4]}
    found = api.result(common, **fields)["gpd"]
    expected = api.result(common, q2_from=6, source={"name": "gk16", "gpd": gpd})["gpd"]
    assert np.abs(expected["u"]).max() > 0
    for name in expected:
        assert np.allclose(found[name], expected[name], rtol=1e-6, atol=0)


@pytest.mark.parametrize("query, pointer, word", [
    ("gpd=F", "/gpd", "H_tilde"), ("q2=0.5", "/q2", "1e6"), ("q2=four", "/q2", "number"),
    ("q2", "/q2", "number"), ("scale=4", "/scale", "q2"), ("gpd=%ff", "/gpd", "H_tilde")])
def test_a_bad_query_for_gk16_is_refused(api, query, pointer, word):
    reply = api.send("GET", f"/v1/sources/gk16?{query}")
    assert (reply.status, reply.json["pointer"]) == (422, pointer)
    assert word in reply.json["detail"]


def test_factors_of_a_source_make_a_batch(api):
    plain, scaled = (values(api, request_for(source={"name": "gk16", **more}))
                     for more in ({}, {"factor": [2, -0.5]}))
    assert relative(scaled, np.outer([2, -0.5], plain)) < 1e-14


@pytest.mark.parametrize("target, mass", [("proton", PROTON), ("neutron", NEUTRON)])
def test_xb_and_w_give_xi(api, target, mass):
    xb = 2 * XI / (1 + XI)
    expected = values(api, flavors({"target": target}))
    for skewness in ({"xb": xb}, {"w": np.sqrt(Q2 / xb - Q2 + mass**2)}):
        answer = api.served(ROUTE, {**flavors(),
                                    "points": {"q2": Q2, "t": T, "target": target, **skewness}})
        assert relative(answer["xi"], XI) < 1e-12
        assert relative(complex_of(answer), expected) < 1e-8


def test_a_neutron_exchanges_u_and_d(api):
    mixed = values(api, flavors({"target": ["neutron", "proton"] * 2}, order="nlo"))
    proton, neutron = (values(api, flavors(order="nlo", gpd=gpd))
                       for gpd in (FLAVORS, {**FLAVORS, "u": FLAVORS["d"], "d": FLAVORS["u"]}))
    assert relative(mixed, np.where([True, False] * 2, neutron, proton)) < 1e-12


def test_without_evolution_a_source_is_taken_at_each_scale(api):
    common = request_for(source={"name": "gk16"}, order="nlo", flavors=3)
    found = values(api, {**without(common, "q2_from"), "evolve": False})
    for index, (xi, q2, t) in enumerate(zip(XI, Q2, T)):
        alone = {**common, "points": {"xi": xi, "q2": q2, "t": t}, "q2_from": q2}
        assert relative(found[index], values(api, alone)) < 1e-4


def test_the_renormalization_scale_only_sets_alpha_s_in_the_coefficient(api):
    common = flavors({"xi": 0.05, "q2": 4, "t": 0})
    lo, nlo, moved = (values(api, {**common, **changes})[0] for changes in (
        {}, {"order": "nlo"}, {"order": "nlo", "renormalization_ratio": 4}))
    low, high = (result["alpha_s"] for result in api.evolve(
        {"xi": 0.1, "q2_from": 4, "q2_to": [4, 16], "gpd": FLAVORS, "order": "nlo"})["results"])
    assert abs((moved - lo) / (nlo - lo) - high / low) < 1e-4


@pytest.mark.parametrize("b", [0.5, 0.77, 1 - 1e-9, 1.31, 2.9, 4.2, 9.99])
def test_an_interpolated_profile_keeps_the_digits(api, b):
    request = request_for(order="nlo", gpd={"quark": model(0.8, b), "gluon": model(0.1, b, 5)})
    assert relative(values(api, request), by_evolving(api, request)) < 1e-4


@pytest.mark.parametrize("b", [0.5, 1, 2, 4, 10, 1.5, 3])
def test_the_slope_in_b_has_no_jump(api, b):
    def at(shift):
        return values(api, request_for(gpd={"quark": model(b=b + shift),
                                            "gluon": model(0.1, b + shift, 5)}))
    step = 1e-6 if b < 10 else -1e-6
    near, far = (at(step) - at(0)) / step, (at(100 * step) - at(0)) / (100 * step)
    assert relative(near, far) < 1e-2


def test_members_that_change_one_part_equal_requests_of_their_own(api):
    members = [{**FLAVORS, **change} for change in (
        {}, {"u": model(0.51, 1, 3)}, {"gluon": model(0.1, 2.2, 5)},
        {"d": model(0.4, 1, 4, t_slope=3)})]
    batch = {name: {"model": [member[name]["model"] for member in members]} for name in FLAVORS}
    alone = [values(api, flavors(order="nlo", gpd=member)) for member in members]
    assert relative(values(api, flavors(order="nlo", gpd=batch)), np.array(alone)) < 1e-12


def test_results_do_not_depend_on_threads(start_api):
    rng = np.random.default_rng(3)
    points = {"xi": 10 ** rng.uniform(-4, -0.5, 200), "q2": rng.uniform(2, 50, 200), "t": -0.3}
    one, many = (values(start_api("--workers", "4"), flavors(points, order="nlo", threads=threads))
                 for threads in (1, 4))
    assert np.array_equal(one, many)


@pytest.mark.parametrize("request_, pointer, word", [
    (flavors(gpd={"u": model(t_pole={"mass2": 0, "power": 2})}), "/gpd/u/model/0/t_pole/mass2",
     "positive"),
    (flavors(gpd={"u": model(t_pole={"mass2": 1})}), "/gpd/u/model/0/t_pole/power", "dipole"),
    (flavors(gpd={"u": {"model": [{"pion_pole": 1}]}}), "/gpd/u/model/0/pion_pole", "polarized"),
    (flavors(gpd={"s": {"model": [{"pion_pole": 1}]}}, spin="polarized"),
     "/gpd/s/model/0/pion_pole", '"u"'),
    (flavors({"xb": 0.1}), "/points/xb", "one of them"),
    (flavors({"target": "deuteron"}), "/points/target", "neutron"),
    (request_for({"target": "neutron"}), "/points/target", "flavors"),
    (flavors(evolve=False), "/q2_from", "evolve")])
def test_refusals(api, request_, pointer, word):
    reply = api.post(ROUTE, request_)
    assert (reply.status, reply.json["pointer"]) == (422, pointer)
    assert word in reply.json["detail"]


@pytest.mark.parametrize("changes, guess", [
    ({"points": {"xB": 0.1, "q2": 4}}, "xb"), ({"ordre": "lo"}, "order"),
    ({"points": {"xi": 0.1, "q2": 4, "x": 1}}, None), ({"coupling": {"lambda": 0.2}}, None),
    ({"source": {"name": "gk16", "target": "neutron"}}, None)])
def test_only_near_spellings_are_suggested(api, changes, guess):
    detail = api.post(ROUTE, {**flavors(), **changes}).json["detail"]
    assert f'mean "{guess}"' in detail if guess else "mean" not in detail


def test_the_advice_on_an_antiquark_gives_an_antiquark_alone(api):
    request = {"xi": 0, "q2_from": 4, "q2_to": 4, "convention": "xf", "output_x": [0.2]}
    assert_refused(api.post("/v1/evolve", {**request, "gpd": {"dbar": model()}}), 422, "bad_value",
                   "/gpd/dbar/model", '"sea"', '"valence" with -N')
    parts = [{"b": 1, "terms": [[norm, 0.5, 2]], "kind": kind}
             for norm, kind in ((3, "sea"), (-3, "valence"))]
    found = api.result(request, gpd={"d": {"model": parts}})["gpd"]
    assert np.allclose([found["d"], found["dbar"]], [[0], [3 * 0.2**0.5 * 0.8**2]], atol=1e-6)
