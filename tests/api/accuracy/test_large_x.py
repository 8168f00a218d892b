"""Towards x = 1, each value against itself."""
import numpy as np
import pytest

from ..gpds import GLUON, graded, log_grid, model, request_for

LES_HOUCHES = {"quark": model(1, [5.1072, 0.2, 3], [3.06432, 0.2, 4], [0.46557, 1.1, 6],
                              [0.46557, 1.1, 7]), "gluon": GLUON}
X = [0.9, 0.95, 0.97, 0.985, 0.99]
# From 4 to 40 GeV^2, by an independent implementation.
EXACT = {
    0: {"quark": [2.501657e-3, 2.533636e-4, 4.761398e-5, 4.983348e-6, 1.335548e-6],
        "gluon": [6.456367e-6, 2.443588e-7, 2.375579e-8, 1.077255e-9, 1.804536e-10]},
    0.1: {"quark": [2.557944e-3, 2.589375e-4, 4.865217e-5, 5.091284e-6, 1.364411e-6],
          "gluon": [6.629540e-6, 2.503955e-7, 2.431800e-8, 1.101846e-9, 1.845214e-10]},
}


def assert_pointwise(got, want, tolerance):
    for name, values in want.items():
        assert got[name] == pytest.approx(values, rel=tolerance, abs=0), name


@pytest.mark.parametrize("digits", [3, 5, 7])
@pytest.mark.parametrize("xi", EXACT)
def test_a_model_is_right_up_to_099(api, xi, digits):
    answer = api.evolve(request_for(xi=xi, gpd=LES_HOUCHES, output_x=X, grid=graded(digits)))
    assert_pointwise(answer["results"][0]["gpd"], EXACT[xi], 2e-3)
    assert answer["warnings"] == []


@pytest.mark.parametrize("c", [0.5, 5, 9, 13, 20, 33, 60])
def test_between_the_nodes_any_power_is_itself(api, c):
    x = 1 - np.geomspace(0.6, 0.01, 50)
    result = api.result(request_for(xi=0, q2_to=4, gpd={"non_singlet": model(1, [1, 0, c])},
                                    output_x=x))
    assert_pointwise(result["gpd"], {"non_singlet": (1 - x)**c}, 1e-2)


@pytest.mark.parametrize("changes", [
    {"gpd": LES_HOUCHES}, {"gpd": LES_HOUCHES, "order": "nlo", "q2_to": 1e4},
    {"source": {"name": "gk16", "gpd": "H"}, "t": -0.2}, {"source": {"name": "gk16", "gpd": "E"}}])
def test_the_default_nodes_are_the_published_ones_and_right_up_to_099(api, changes):
    request = {"xi": 0.2, "q2_from": 4, "q2_to": 40, **changes}
    answer = api.evolve(request)
    x = answer["x"]
    assert np.array_equal(x, api.nodes(0.2, "flavors" if "source" in changes else "singlet",
                                       graded(5)))
    tail = (x > 0.5) & (x <= 0.99)
    fine = api.result(request, grid=graded(7), output_x=x[tail])["gpd"]
    assert_pointwise({name: v[tail] for name, v in answer["results"][0]["gpd"].items()}, fine, 1e-2)
    assert answer["warnings"] == []


@pytest.mark.parametrize("grid", [graded(5), log_grid(20)])
def test_values_say_from_where_on_they_are_below_their_error(api, grid):
    request = api.sampled(request_for(gpd=LES_HOUCHES, grid=grid))
    answer = api.evolve(request, output_x=X[::-1])
    (warning,) = answer["warnings"]
    assert (warning["code"], warning["component"]) == ("below_error", "gluon")
    wrong = abs(answer["results"][0]["gpd"]["gluon"][::-1] / EXACT[0.1]["gluon"] - 1) > 1
    assert wrong.any() and warning["x"] <= np.array(X)[wrong].min() and warning["size"] >= 1
    assert api.warnings(request, output_x=[0, 0.1, 0.3, 0.5, 0.7, 0.8, 1]) == set()


def test_a_model_far_beyond_099_is_below_its_error(api):
    (warning,) = api.evolve(request_for(output_x=[0.5, 1 - 1e-7, 1]))["warnings"]
    assert (warning["code"], warning["x"]) == ("below_error", 1 - 1e-7)


@pytest.mark.parametrize("n", [1, 5, 21])
def test_a_gegenbauer_term_gets_the_nodes_that_it_needs(api, n):
    """It is an eigenfunction. With one loop and three flavors, b0 is 9."""
    x = np.linspace(-0.3, 0.3, 101)
    z, polynomials = x / 0.3, [np.ones_like(x), 3 * x / 0.3]
    for k in range(2, n + 1):
        polynomials.append(((2 * k + 1) * z * polynomials[-1] - (k + 1) * polynomials[-2]) / k)
    answer = api.evolve(request_for(
        xi=0.3, output_x=x, gpd={"non_singlet": {"model": [{"gegenbauer": [[n, 1]]}]}},
        coupling={"alpha_s": 0.3, "q2": 4, "loops": 1, "quark_masses": []}))
    (result,) = answer["results"]
    gamma = 4 / 3 * (1.5 + 1 / ((n + 1) * (n + 2)) - 2 * sum(1 / k for k in range(1, n + 2)))
    want = (1 - z**2) * polynomials[n] * (0.3 / result["alpha_s"])**(2 * gamma / 9)
    assert abs(result["gpd"]["non_singlet"] - want).max() < 1e-5 * abs(want).max()
    assert answer["warnings"] == []
