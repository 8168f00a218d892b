import numpy as np
import pytest

from .gpds import LAYOUTS, SPINS, assert_same, graded, log_grid, request_for, simpson, without

SETTINGS = {
    "log": {"grid": log_grid(8)},
    "graded": {"grid": graded(3), "output_x": [0.5, 0.1, 0.013, 0.1], "encoding": "binary"},
    "scales": {"grid": log_grid(6), "q2_to": [40, 1, 4, 18.49], "flavors": "variable",
               "encoding": "base64"},
    "simpson": {"grid": log_grid(8), "method": simpson(3), "q2_to": [2, 30], "output_x": [0.2]},
    "own": {"grid": {"x": np.linspace(1, -1, 41)}, "xi": 0.33, "flavors": 5, "encoding": "binary"},
    "dglap": {"grid": graded(3), "xi": 0, "output_x": [1e-3, 0.5]},
    "erbl": {"grid": graded(3), "xi": 1, "output_x": [0.3]},
}


def operator_for(api, request, layout):
    return api.served("/v1/operator", {**without(request, "gpd"), "layout": layout})


@pytest.mark.parametrize("spin", SPINS)
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", SETTINGS)
def test_the_operator_does_what_evolve_does(api, name, layout, spin):
    """The input is random, so that it has no parity and every column counts."""
    request = request_for(spin=spin, **SETTINGS[name])
    if name == "own" and layout == "singlet":
        request["grid"] = {"x": np.linspace(1, 0, 21)}
    operator = operator_for(api, request, layout)
    names = operator["components"]
    values = np.random.default_rng(3).normal(size=(len(names), len(operator["x_in"])))
    answer = api.evolve(request, gpd=dict(zip(names, values)))

    assert np.array_equal(operator["x"], answer["x"])
    assert np.array_equal(operator["x_in"], api.nodes(request["xi"], layout, request["grid"]))
    assert len(operator["results"]) == len(answer["results"])
    for linear, result in zip(operator["results"], answer["results"]):
        assert (linear["q2"], list(result["gpd"])) == (result["q2"], names)
        assert_same(linear["alpha_s"], result["alpha_s"])
        assert_same(linear["matrix"] @ values.ravel(), np.concatenate(list(result["gpd"].values())))
        assert ("cff_re" in linear) == ("cff" in result)
        if "cff" in result:
            assert_same(np.array([linear["cff_re"], linear["cff_im"]]) @ values.ravel(),
                        np.array([result["cff"]["re"], result["cff"]["im"]]))


def test_no_distance_is_the_identity(api):
    operator = operator_for(api, request_for(q2_to=4, grid=log_grid(5)), "flavors")
    assert np.array_equal(operator["results"][0]["matrix"], np.eye(4 * 21))


def test_the_dglap_region_never_reads_the_erbl_region(api):
    operator = operator_for(api, request_for(grid=graded(3)), "non_singlet")
    matrix, x = operator["results"][0]["matrix"], abs(operator["x"])
    assert abs(matrix[x > 0.1][:, x < 0.1]).max() < 1e-12 < abs(matrix[x < 0.1][:, x > 0.1]).max()


@pytest.mark.parametrize("changes, components", [
    ({"flavors": 6}, "d u s c b t gluon"),
    ({"flavors": "variable", "q2_from": 1, "q2_to": 1.5}, "d u s gluon"),
    ({"flavors": "variable", "q2_from": 1, "q2_to": [1.5, 10]}, "d u s c gluon"),
    ({"flavors": "variable", "q2_from": 100, "q2_to": 10}, "d u s c b gluon"),
])
def test_the_components_are_the_flavors_active_on_the_way(api, changes, components):
    operator = operator_for(api, request_for(grid=log_grid(5), **changes), "flavors")
    assert operator["components"] == components.split()


def test_unit_vectors_raise_no_warning_but_the_coupling_does(api):
    def codes(q2_to):
        operator = operator_for(api, request_for(grid=log_grid(20), q2_to=q2_to), "singlet")
        return [warning["code"] for warning in operator["warnings"]]

    assert codes(40) == codes(2) == []
    assert "large_coupling" in codes(0.3)
