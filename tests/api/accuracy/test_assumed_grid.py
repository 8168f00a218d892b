"""Values without a `grid` are taken for the log grid's, with a warning if they look otherwise."""
import numpy as np
import pytest

from ..gpds import LAYOUTS, SPINS, log_grid, request_for, without

FORGOTTEN = {
    "even": np.linspace(0, 1, 101),
    "few": np.linspace(0, 1, 41),
    "geometric": np.r_[0, np.geomspace(1e-5, 1, 100)],
    "mixed": np.r_[0, np.geomspace(1e-4, 0.1, 31)[:-1], np.linspace(0.1, 1, 50)],
    "Chebyshev": (1 - np.cos(np.linspace(0, np.pi, 61))) / 2,
}


@pytest.mark.parametrize("layout", ["singlet", "flavors"])
@pytest.mark.parametrize("xi", [1e-3, 0.1, 0.27])
@pytest.mark.parametrize("name", FORGOTTEN)
def test_a_forgotten_grid_is_noticed(api, name, xi, layout):
    x = FORGOTTEN[name] if layout == "singlet" else np.r_[-FORGOTTEN[name][:0:-1], FORGOTTEN[name]]
    request = without(api.sampled(request_for(layout, xi=xi, grid={"x": x})), "grid")
    answer = api.evolve(request)
    assert "grid_assumed" in {warning["code"] for warning in answer["warnings"]}
    assert answer["grid"] == log_grid(len(FORGOTTEN[name]) // 2)
    assert "grid_assumed" not in api.warnings(request, grid={"kind": "log"})


@pytest.mark.parametrize("spin", SPINS)
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("xi, n", [(1e-4, 20), (0.1, 20), (0.1, 100), (0.5, 50), (0.9, 20)])
def test_the_log_grid_itself_passes_also_evolved_and_rounded(api, xi, n, layout, spin):
    request = request_for(layout, xi=xi, spin=spin, grid=log_grid(n), q2_to=[4, 100])
    for result in api.evolve(request)["results"]:
        gpd = {name: [float(f"{v:.5g}") for v in values] for name, values in result["gpd"].items()}
        assert "grid_assumed" not in api.warnings(without(request, "grid"), gpd=gpd, output_x=[xi])


@pytest.mark.parametrize("xi", [1e-3, 0.1, 0.7])
def test_functions_without_a_cusp_pass(api, xi):
    x = api.nodes(xi, "singlet", log_grid(50))
    assert api.warnings(request_for(xi=xi, gpd={"quark": x - x**3, "gluon": 1 - x**2})) == set()
