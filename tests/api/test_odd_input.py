"""Unusual but legitimate requests: each is served, and is right or says that it is not."""
import numpy as np
import pytest

from .gpds import (GLUON, LAYOUTS, assert_same, distance, error, graded, log_grid, model,
                   request_for, simpson, with_component)
from .wire import to_json

HALF_GRIDS = {
    "even": np.linspace(0, 1, 101),
    "bin centres": (np.arange(100) + 0.5) / 100,
    "up to 0.9": np.linspace(0, 0.9, 91),
    "geometric": np.r_[0, np.geomspace(1e-3, 1, 150)],
    "log then linear": np.r_[0, np.geomspace(1e-6, 0.1, 80)[:-1], np.linspace(0.1, 1, 46)],
    "Gauss-Legendre": (1 + np.polynomial.legendre.leggauss(120)[0]) / 2,
    "random": np.sort(np.r_[0, np.random.default_rng(1).random(200), 1]),
    "near twins": np.sort(np.r_[np.linspace(0, 1, 101), 0.5 + 1e-9, 0.1 - 1e-8, 0.1 + 1e-8]),
}


def rounded(values, digits=6):
    return np.array([float(f"{value:.{digits}g}") for value in values])


def against_a_fine_grid(api, request):
    """The answer for a table of this model with six digits, and its error."""
    table = api.sampled(request)
    answer = api.evolve(table, gpd={name: rounded(v) for name, v in table["gpd"].items()})
    return answer, distance(answer, api.evolve(request, grid=graded(6), output_x=answer["x"]))


@pytest.mark.parametrize("layout", ["non_singlet", "singlet"])
@pytest.mark.parametrize("xi", [0, 0.1, 0.37, 1])
@pytest.mark.parametrize("name", HALF_GRIDS)
def test_own_grids_of_a_hundred_nodes_give_two_digits(api, name, xi, layout):
    x = HALF_GRIDS[name]
    x = x[x > 0] if xi == 0 else x
    x = x if layout == "singlet" else np.unique(np.r_[-x, x])
    answer, miss = against_a_fine_grid(api, request_for(layout, xi=xi, grid={"x": x}))
    assert np.array_equal(answer["x"], x)
    assert miss < 1e-2


def test_a_grid_need_not_be_symmetric(api):
    x = np.r_[np.linspace(-0.95, -0.1, 40), np.linspace(-0.1, 1, 157)[1:]]
    answer, miss = against_a_fine_grid(api, request_for("flavors", grid={"x": x}))
    assert miss < 1e-2 and answer["warnings"] == []


@pytest.mark.parametrize("layout, x", [
    ("non_singlet", np.arange(-1, 1.001, 0.01)), ("flavors", np.arange(1, -1.001, -0.01)),
    ("singlet", np.cumsum([0] + [0.01] * 100)), ("singlet", np.arange(1, -0.001, -0.01))])
def test_steps_that_overshoot_an_end_by_rounding_end_on_it(api, layout, x):
    """As bytes, for the description allows no |x| > 1."""
    assert abs(x).max() > 1 or x.min() < 0
    request = request_for(layout, grid={"x": x}, output_x=x)
    exact = np.round(x, 2) + 0
    answer = api.served("/v1/evolve", to_json(request))
    assert distance(answer, api.evolve(request, grid={"x": exact}, output_x=exact)) < 1e-9


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("grid", [log_grid(20), graded(4), None])
def test_a_descending_grid_gives_the_same_values_reversed(api, layout, grid):
    x = api.nodes(0.1, layout, grid) if grid else np.linspace(-(layout != "singlet"), 1, 57)
    request = api.sampled(request_for(layout, grid=grid or {"x": x}))
    want = api.result(request)
    got = api.result(request, grid={"x": x[::-1]},
                     gpd={name: values[::-1] for name, values in request["gpd"].items()})
    assert_same({**got, "gpd": {name: values[::-1] for name, values in got["gpd"].items()}}, want)


@pytest.mark.parametrize("method", ["spectral", simpson(1)])
@pytest.mark.parametrize("xi", [1e-4, 1 / 3, 0.5])
def test_the_log_grid_printed_with_six_digits_is_the_log_grid(api, xi, method):
    request = api.sampled(request_for(xi=xi, grid=log_grid(20), method=method))
    x = rounded(api.nodes(xi, "singlet", log_grid(20)))
    assert_same(api.result(request, grid={"x": x}), api.result(request))


@pytest.mark.parametrize("layout", ["singlet", "flavors"])
@pytest.mark.parametrize("xi", [1e-6, 0.1, 0.5 - 1e-12, 0.5, 2 / 3, 0.9])
def test_the_log_grid_is_the_papers(api, xi, layout):
    x = api.nodes(xi, layout, log_grid(10))
    log_r, steps = np.log1p((1 - 2 * xi) / xi), np.arange(21) / 10
    half = np.expm1(log_r * steps) / np.expm1(2 * log_r) if log_r else steps / 2
    assert x == pytest.approx(half if layout == "singlet" else np.r_[-half[:0:-1], half], rel=1e-12)
    assert (x[-11], x[-1]) == (xi, 1)


@pytest.mark.parametrize("limit, near, bound", [(0, 1e-12, 2e-5), (1, 1 - 1e-8, 2e-5)])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_both_limits_of_xi_are_continuous(api, layout, limit, near, bound):
    request = request_for(layout, output_x=np.linspace(0.05, 0.9, 9))
    assert distance(api.evolve(request, xi=near), api.evolve(request, xi=limit)) < bound


def test_output_points_are_independent_of_each_other(api):
    points = [0.7, -0.1, 1, 0.1, 0, 0.7, -1, 1e-300, np.nextafter(0.1, 1)]
    request = request_for("non_singlet")
    answer = api.evolve(request, output_x=points)
    values = answer["results"][0]["gpd"]["non_singlet"]
    assert list(answer["x"]) == points
    assert_same(np.concatenate([api.result(request, output_x=[x])["gpd"]["non_singlet"]
                                for x in points]), values)
    assert values[[2, 6]].tolist() == [0, 0]
    assert values[[7, 8]] == pytest.approx(values[[4, 3]], rel=1e-9)


def test_the_summaries_do_not_depend_on_the_output_points(api):
    one, every = api.result(request_for(output_x=[0.9])), api.result(request_for())
    assert_same({**one, "gpd": {}}, {**every, "gpd": {}})


def test_scales_are_independent_of_each_other(api):
    scales = [100, 1.69, 4, 18.49, 1.2, 100, 4 + 1e-15, 1e12]
    request = request_for(flavors="variable", grid=graded(4))
    assert_same(api.evolve(request, q2_to=scales)["results"],
                [api.result(request, q2_to=q2) for q2 in scales])


@pytest.mark.parametrize("end", ["q2_from", "q2_to"])
def test_everything_is_continuous_at_a_threshold(api, end):
    request = request_for("flavors", flavors="variable", grid=graded(4), q2_from=3, q2_to=30,
                          coupling={"quark_masses": [1.5, 4]})
    below, on, above = (api.result(request, **{end: q2}) for q2 in (16 - 1e-13, 16, 16 + 1e-13))
    for other in (below, above):
        assert_same(other["alpha_s"], on["alpha_s"])
        for name, values in on["gpd"].items():
            assert other["gpd"].get(name, 0) == pytest.approx(values, abs=1e-10)


def test_a_heavy_quark_waits_for_its_threshold(api):
    request = request_for("flavors", flavors="variable", q2_from=1, q2_to=[1.5, 10, 100])
    charm, bottom = ([result["gpd"][name].any() for result in api.evolve(request)["results"]]
                     for name in "cb")
    assert (charm, bottom) == ([False, True, True], [False, False, True])

    given = api.sampled(with_component(request_for("flavors", grid=graded(4)), "t", GLUON))
    assert np.array_equal(api.result(given)["gpd"]["t"], given["gpd"]["t"])


@pytest.mark.parametrize("masses, flavors", [([], 3), ([0], 4), ([0, 0, 0], 6), ([1, 1, 1e100], 5)])
def test_masses_that_are_always_or_never_passed_fix_the_flavors(api, masses, flavors):
    request = request_for("flavors", grid=graded(3), coupling={"quark_masses": masses})
    assert_same(api.evolve(request, flavors="variable"), api.evolve(request, flavors=flavors))


@pytest.mark.parametrize("spin, sign", [("unpolarized", -1), ("polarized", 1)])
def test_flavors_add_up_to_the_singlet(api, spin, sign):
    request = api.sampled(request_for("flavors", spin=spin, flavors="variable", grid=graded(4)))

    def singlet(gpd):
        quarks = sum(values for name, values in gpd.items() if name != "gluon")
        positive = slice(len(quarks) // 2, None)
        return {"quark": (quarks + sign * quarks[::-1])[positive], "gluon": gpd["gluon"][positive]}

    assert_same(singlet(api.result(request)["gpd"]),
                api.result(request, gpd=singlet(request["gpd"]))["gpd"])


@pytest.mark.parametrize("factor", [1e-290, -1, 1e290])
def test_the_size_of_the_input_does_not_matter(api, factor):
    request = api.sampled(request_for(grid=graded(4), estimate_error=True))
    want = api.result(request)
    answer = api.evolve(request, gpd={name: factor * v for name, v in request["gpd"].items()})
    (got,) = answer["results"]
    assert answer["warnings"] == []
    assert_same({name: values / factor for name, values in got["gpd"].items()}, want["gpd"])
    assert got["error_estimate"] == pytest.approx(want["error_estimate"], rel=1e-3)


def test_zero_stays_zero(api):
    answer = api.evolve(request_for(gpd={"quark": [0] * 41, "gluon": [0] * 41},
                                    q2_to=1, estimate_error=True))
    (result,) = answer["results"]
    assert answer["warnings"] == []
    assert not np.any([*result["gpd"].values()])
    assert not any([*result["cff"].values(), *result["error_estimate"].values(),
                    *result["sum_rules"]["momentum"].values()])


def test_a_d_term_stays_in_the_erbl_region(api):
    """It is the eigenfunction with N = 2, whose anomalous dimension is -16/9."""
    x = np.linspace(-1, 1, 201)
    term = np.where(abs(x) < 0.3, x * (0.09 - x**2), 0)
    answer = api.evolve(request_for(
        xi=0.3, grid={"x": x}, gpd={"non_singlet": term},
        coupling={"alpha_s": 0.3, "q2": 4, "loops": 1, "quark_masses": []}))
    (result,) = answer["results"]
    want = {"non_singlet": term * (result["alpha_s"] / 0.3)**(32 / 81)}
    assert error(answer, result["gpd"], want) < 1e-4


@pytest.mark.parametrize("b, a, c", [(0, 0.5, 3), (20, 0.5, 3), (1, -10, 60), (1, 0, 0.01)])
def test_an_extreme_model_is_right_or_warns(api, b, a, c):
    request = with_component(request_for(output_x=[0.05, 0.1, 0.3]), "quark", model(b, [1, a, c]))
    answer = api.evolve(request)
    assert answer["warnings"] or distance(answer, api.evolve(request, grid=graded(7))) < 1e-4


def test_a_model_is_the_sum_of_its_terms(api):
    terms = [[(-1)**k / (k + 1), 0.5 - k / 10, 3 + k / 4] for k in range(19)]
    apart = {"model": [{"b": 1, "terms": [term]} for term in terms]}
    together, summed = (api.evolve(request_for(grid=log_grid(5), gpd={"non_singlet": component}))
                        for component in (model(1, *terms), apart))
    assert distance(together, summed) < 1e-9
