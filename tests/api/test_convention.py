"""The convention "xf" gives what H gives, restated by hand here."""
import numpy as np
import pytest

from .gpds import (GLUON, LAYOUTS, SPINS, assert_same, error, graded, log_grid, request_for,
                   without)
from .wire import assert_refused, to_base64


def bar(name):
    return "non_singlet_bar" if name == "non_singlet" else name + "bar"


def restated(x, gpd, spin, at):
    """H at `x` as x f at the points `at`."""
    plus = [list(x).index(point) for point in at]
    found = {}
    for name, values in gpd.items():
        found[name] = values[..., plus] * (1 if name == "gluon" else at)
        if name not in ("gluon", "quark"):
            minus = [list(x).index(-point) for point in at]
            found[bar(name)] = values[..., minus] * at * (1 if spin == "polarized" else -1)
    return found


def both_forms(api, request):
    """A request with values as H, and the same as x f."""
    plain = api.sampled(request)
    x = api.evolve(plain)["x"]
    gpd = restated(x, plain["gpd"], request.get("spin"), x[x >= 0])
    return plain, {**plain, "convention": "xf", "gpd": gpd}


@pytest.mark.parametrize("spin", SPINS)
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("xi, grid, tolerance", [
    (0, graded(3), 1e-12), (0.1, graded(5), 1e-7), (0.3, log_grid(20), 1e-7), (1, graded(4), 1e-7)])
def test_values_evolve_as_their_h_does(api, xi, grid, tolerance, layout, spin):
    """The only difference is H(0), which x f does not hold and which is interpolated."""
    plain, xf = both_forms(api, request_for(layout, xi=xi, grid=grid, spin=spin))
    want, got = api.evolve(plain), api.evolve(xf)
    nodes = api.served("/v1/grid", {"xi": xi, "layout": layout, "grid": grid, "convention": "xf"})
    assert np.array_equal(got["x"], want["x"][want["x"] >= 0])
    assert np.array_equal(got["x"], nodes["x"]) and got["convention"] == "xf"
    (ours,), (theirs,) = got["results"], want["results"]
    gpd = restated(want["x"], theirs["gpd"], spin, got["x"])
    assert list(ours["gpd"]) == list(gpd)
    size = max(abs(values).max() for values in gpd.values())
    assert max(abs(ours["gpd"][name] - gpd[name]).max() for name in gpd) <= tolerance * size
    for name, rule in theirs["sum_rules"].items():
        assert ours["sum_rules"][name]["after"] == pytest.approx(rule["after"], abs=10 * tolerance)


@pytest.mark.parametrize("spin", SPINS)
@pytest.mark.parametrize("at", [[0.3, 0, 0.1, 0.3, 1], [0.5, 0.2], [0.1]])
def test_models_mean_the_same_and_are_reported_at_any_points(api, at, spin):
    request, at = request_for("flavors", spin=spin, grid=graded(3), t=[0, -1]), np.array(at)
    want = api.evolve(request, output_x=np.r_[at, -at])
    got = api.result(request, output_x=at, convention="xf")
    assert_same(got["gpd"], restated(want["x"], want["results"][0]["gpd"], spin, at))


def pdfs(x):
    return {"u": 5 * x**2 * (1 - x)**3, "dbar": x**2 * (1 - x)**7, "gluon": 2 * (1 - x**2)**5}


@pytest.mark.parametrize("xi", [0, 0.2])
def test_an_own_grid_may_descend_and_a_quarks_row_at_zero_is_ignored(api, xi):
    x = np.linspace(0, 1, 51)
    request = request_for(xi=xi, convention="xf", grid={"x": x}, gpd=pdfs(x))
    want = api.evolve(request)
    assert np.array_equal(want["x"], x[xi == 0:]) and np.array_equal(want["grid"]["x"], x)
    spoiled = {**pdfs(x), "u": np.r_[7, pdfs(x)["u"][1:]]}
    assert_same(api.evolve(request, gpd=spoiled), want)
    got = api.result(request, grid={"x": x[::-1]}, gpd=pdfs(x[::-1]))["gpd"]
    assert_same({name: values[::-1] for name, values in got.items()}, want["results"][0]["gpd"])


def test_an_own_grid_without_zero_is_mirrored(api):
    x = np.linspace(0.01, 1, 100)
    got, f = api.evolve(request_for(convention="xf", grid={"x": x}, gpd=pdfs(x))), pdfs(x)
    want = api.evolve(request_for(grid={"x": np.r_[-x[::-1], x]}, gpd={
        "u": np.r_[0 * x, f["u"] / x], "d": np.r_[-(f["dbar"] / x)[::-1], 0 * x],
        "gluon": np.r_[f["gluon"][::-1], f["gluon"]]}))
    assert_same(got["results"][0]["gpd"], restated(want["x"], want["results"][0]["gpd"], None, x))


def test_the_log_grid_follows_from_the_count_and_a_batch_may_be_packed(api):
    _, xf = both_forms(api, request_for("non_singlet", grid=log_grid(8)))
    factors = np.array([[1], [-2]])
    gpd = {name: to_base64(factors * values) for name, values in xf["gpd"].items()}
    got = api.evolve(without(xf, "grid"), gpd=gpd, encoding="binary")
    assert got["grid"] == log_grid(8)
    want = {name: factors * values for name, values in api.result(xf)["gpd"].items()}
    assert error(got, got["results"][0]["gpd"], want) < 1e-12


@pytest.mark.parametrize("spin", ["unpolarized", "polarized"])
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("changes", [
    {"grid": log_grid(6)}, {"grid": {"x": np.linspace(1, 0, 11)}, "output_x": [0.1, 0.7]}])
def test_the_operator_does_what_evolve_does(api, changes, layout, spin):
    request = request_for(spin=spin, convention="xf", **changes)
    operator = api.served("/v1/operator", {**without(request, "gpd"), "layout": layout})
    names, (result,) = operator["components"], operator["results"]
    values = np.random.default_rng(3).normal(size=(len(names), len(operator["x_in"])))
    want = api.result(request, gpd=dict(zip(names, values)))
    assert names == list(want["gpd"]) and operator["x_in"].min() == 0
    assert_same(result["matrix"] @ values.ravel(), np.concatenate([*want["gpd"].values()]))
    assert result["cff_re"] @ values.ravel() == pytest.approx(want["cff"]["re"], rel=1e-10)


def test_a_warning_names_the_antiquark(api):
    _, xf = both_forms(api, request_for("flavors", grid=log_grid(20)))
    xf["gpd"]["dbar"][-1] = 0.1
    assert [(w["component"], w["x"]) for w in api.evolve(xf)["warnings"]
            if w["code"] == "endpoint_not_zero"] == [("dbar", 1)]


ZEROS = [0] * 11


@pytest.mark.parametrize("changes, code, pointer, word", [
    ({"convention": "xq"}, "bad_value", "/convention", "xf"),
    ({"convention": "H"}, "unknown_field", "/gpd/ubar", "convention"),
    ({"output_x": [0.1, -0.1]}, "output_out_of_range", "/output_x/1", "antiquarks"),
    ({"grid": {"x": np.linspace(-1, 1, 11)}}, "grid_out_of_range", "/grid/x/0", "x >= 0"),
    ({"xi": 0.7, "grid": {"x": np.linspace(0.6, 1, 11)}}, "grid_incomplete", "/grid/x/0", "x = 0"),
    ({"grid": log_grid(6)}, "wrong_length", "/gpd/gluon", "13"),
    ({"gpd": {"ubar": [0] * 9, "gluon": ZEROS}}, "wrong_length", "/gpd", "ubar"),
    ({"gpd": {"ubar": GLUON, "gluon": ZEROS}}, "bad_value", "/gpd/ubar/model", "sea"),
    ({"gpd": {"ubar": ZEROS, "quark": ZEROS, "gluon": ZEROS}}, "bad_layout", "/gpd", "mixture"),
    ({"gpd": {"ubar": to_base64([np.nan] * 11), "gluon": ZEROS}}, "not_finite", "/gpd/ubar", "nan"),
])
def test_refusals(api, changes, code, pointer, word):
    request = request_for(convention="xf", gpd={"ubar": ZEROS, "gluon": ZEROS})
    assert_refused(api.post("/v1/evolve", {**request, **changes}), 422, code, pointer, word)
