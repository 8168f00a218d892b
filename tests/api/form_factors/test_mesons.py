"""Meson production, against exact values and against the long way."""
import os

import numpy as np
import pytest

from .data_sets import ROUTE, complex_of, model, relative, values

FLAVORS = {"u": {"model": model(0.5, 1, 3)["model"] + model(1.1, 2, 7, kind="sea")["model"]},
           "d": model(0.4, 1, 4), "s": model(1.1, 2, 8, kind="sea"), "gluon": model(0.1, 2, 5)}
POINTS = {"xi": [0.02, 0.3], "q2": [30, 5], "t": -0.3}
MESONS = ["rho0", "omega", "phi", "rho+", "pi0", "pi+"]


def request_for(meson="rho0", points=(), **changes):
    return {"process": "meson", "meson": meson, "points": {**POINTS, **dict(points)},
            "q2_from": 4, "order": "nlo", "gpd": FLAVORS, **changes}


def without(request, *keys):
    return {name: value for name, value in request.items() if name not in keys}


def by_rows(api, request, gpd_at):
    """The first point, from unevolved rows and the GPD at their x."""
    rows = api.served(ROUTE, {**without(request, "gpd", "q2_from"), "layout": "flavors",
                              "evolve": False})
    gpd = gpd_at(rows["x"][0])
    return complex_of(rows)[0] @ np.concatenate([gpd[name] for name in rows["components"]])


@pytest.mark.parametrize("name, lo, nlo", [
    ("rho0", -0.0144181815 + 0.458551573j, -0.320193366 + 0.203954323j),
    ("phi", -0.0274533518 - 0.218054405j, 0.121103158 - 0.0938454734j),
    ("pi+", -0.00245074785 + 0.0544227236j, -0.00211237684 + 0.0587402522j)])
def test_polynomials_have_the_values_of_an_independent_code(api, name, lo, nlo):
    def gpd_at(x):
        shapes = {"u": 2 + 3 * x, "d": 1 + x, "s": x / 2, "c": 0 * x, "gluon": 1}
        return {key: shape * (1 - x**2) ** 2 for key, shape in shapes.items()}

    for order, expected in (("lo", lo), ("nlo", nlo)):
        request = request_for({"name": name, "gegenbauer": [0.2], "q2": 5}, {"xi": 0.1, "q2": 10},
                              order=order, scale_ratio=0.5, flavors=4, digits=7,
                              coupling={"alpha_s": 0.25, "q2": 5})
        assert relative(by_rows(api, request, gpd_at), expected) < 1e-6


@pytest.mark.parametrize("seed", range(int(os.environ.get("MESON_MODELS", 12))))
def test_a_random_model_has_its_digits_or_warns(api, seed):
    """The long way evolves the GPD forward, at the point's own xi."""
    rng = np.random.default_rng(seed)
    name, xi, q2 = MESONS[seed % 6], 10 ** rng.uniform(-4, -0.2), 4 * 10 ** rng.uniform(0, 1.5)
    spin = "polarized" if name.startswith("pi") else "unpolarized"
    steepest = 0.7 if spin == "polarized" else 1.2

    def part(a, **kind):
        return {"b": rng.uniform(1, 3), "terms": [[rng.uniform(0.2, 2), a, rng.uniform(3, 9)]],
                **kind}

    gpd = {flavor: {"model": [part(rng.uniform(0, 0.6)),
                              part(steepest - rng.uniform(0, 0.4), kind="sea")]}
           for flavor in "uds"}
    gpd["gluon"] = {"model": [part(steepest - 1 - rng.uniform(0, 0.3))]}
    common = {"gpd": gpd, "q2_from": 4, "order": ["nlo", "nlo", "lo"][seed // 6 % 3], "spin": spin,
              "flavors": "variable" if seed % 5 else 3}
    request = request_for({"name": name, "gegenbauer": rng.uniform(-0.2, 0.3, 2), "q2": 2},
                          {"xi": xi, "q2": q2, "t": 0}, renormalization_ratio=rng.uniform(0.7, 2),
                          **common)
    exact = by_rows(api, {**request, "digits": 7}, lambda x: api.result(
        common, xi=xi, q2_to=q2, output_x=x, grid={"kind": "graded", "digits": 7})["gpd"])
    answer = api.served(ROUTE, request)
    allowed = max([1e-4, *(warning.get("size", 0) for warning in answer["warnings"])])
    assert relative(complex_of(answer), exact) < allowed


def test_other_mesons_and_amplitudes_make_no_new_plan(start_api):
    api = start_api()

    def misses():
        return [line for line in api.send("GET", "/metrics").body.decode().splitlines()
                if line.startswith("skewd_cache_misses")]

    usual, before = values(api, request_for()), misses()
    doubled = values(api, request_for({"name": "rho0", "decay_constant": 0.418}))
    for meson in ("phi", "rho+", {"name": "omega", "gegenbauer": [0.1, 0.05], "q2": 1}):
        assert relative(values(api, request_for(meson)), usual) > 0.01
    assert relative(doubled, 2 * usual) < 1e-14 and before and misses() == before


def test_a_neutron_exchanges_u_and_d(api):
    exchanged = {**FLAVORS, "u": FLAVORS["d"], "d": FLAVORS["u"]}
    assert relative(values(api, request_for("omega", {"target": "neutron"})),
                    values(api, request_for("omega", gpd=exchanged))) < 1e-12


@pytest.mark.parametrize("order", ["lo", "nlo"])
def test_small_xi_at_low_q2_warns_once(api, order):
    points = {"xi": [0.02, 1e-3, 1e-3, 1e-4], "q2": [5, 25, 15, 8]}
    found = api.served(ROUTE, request_for(points=points, order=order))["warnings"]
    assert [(warning["code"], warning["point"]) for warning in found] == [("unstable_expansion", 2)]
    assert api.served(ROUTE, request_for(order=order))["warnings"] == []


@pytest.mark.parametrize("request_, pointer, word", [
    (request_for("kaon"), "/meson", "rho+"),
    (without(request_for(), "meson"), "/meson", "rho0"),
    (without(request_for(), "process"), "/meson", "process"),
    (request_for(spin="polarized"), "/spin", "H and E"),
    (request_for("pi0", source={"name": "gk16"}), "/source/gpd", "H_tilde"),
    (request_for(gpd={"quark": model(), "gluon": model(0.1)}), "/gpd", "flavors"),
    (request_for({"name": "phi", "gegenbauer": [0.1]}), "/meson/q2", "evolve"),
    (request_for({"name": "phi", "gegenbauer": [0.1], "q2": 0.01}), "/meson/q2", "Landau"),
    (request_for({"name": "phi", "gegenbauer": [0.1] * 3, "q2": 1}), "/meson/gegenbauer", "a_4"),
    (request_for("pi+", {"target": ["proton", "neutron"]}), "/points/target/1", "neutral")])
def test_refusals(api, request_, pointer, word):
    reply = api.post(ROUTE, request_)
    assert (reply.status, reply.json["pointer"]) == (422, pointer)
    assert word in reply.json["detail"]
