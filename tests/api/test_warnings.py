"""Each warning is raised where it should be, and not by the nearest harmless request."""
import numpy as np
import pytest

from .gpds import LAYOUTS, SPINS, graded, log_grid, model, request_for, simpson, with_component


def changed(request, name, index, change):
    values = np.array(request["gpd"][name])
    values[index] += change * abs(values).max()
    return with_component(request, name, values)


@pytest.mark.parametrize("spin", SPINS)
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("xi", [1e-4, 0.1, 0.6])
def test_a_realistic_model_raises_none(api, xi, layout, spin):
    assert api.warnings(request_for(layout, xi=xi, spin=spin, q2_to=[1, 1e4])) == set()


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_table_with_six_digits_raises_none(api, layout):
    request = api.sampled(request_for(layout, grid=log_grid(50), q2_to=[1, 100]))
    gpd = {name: [float(f"{v:.6g}") for v in values] for name, values in request["gpd"].items()}
    assert api.warnings(request, gpd=gpd) == set()


@pytest.mark.parametrize("method", ["spectral", simpson(4)])
@pytest.mark.parametrize("node", [40, 102, 150])
def test_a_spike_is_amplified_downward_only(api, method, node):
    smooth = api.sampled(request_for(grid=log_grid(100), q2_to=1, method=method))
    spiked = changed(smooth, "gluon", node, 0.003)
    assert "noise_amplified" not in api.warnings(smooth)
    assert "noise_amplified" in api.warnings(spiked)
    assert "noise_amplified" not in api.warnings(spiked, q2_to=40)


def test_a_long_way_down_amplifies_noise(api):
    assert "noise_amplified" in api.warnings(request_for(q2_from=1e6, q2_to=1))


@pytest.mark.parametrize("q2_from, q2_to, raised", [
    (4, 0.3, True), (0.3, 4, True), (4, [40, 0.3, 10], True), (0.4, 4, False), (4, 0.4, False)])
def test_large_coupling(api, q2_from, q2_to, raised):
    assert ("large_coupling" in api.warnings(request_for(q2_from=q2_from, q2_to=q2_to))) == raised


@pytest.mark.parametrize("layout, name, end", [
    ("singlet", "quark", -1), ("singlet", "gluon", -1), ("non_singlet", "non_singlet", 0),
    ("flavors", "d", 0), ("flavors", "u", -1)])
def test_endpoint_not_zero(api, layout, name, end):
    request = api.sampled(request_for(layout, grid=log_grid(20)))
    assert "endpoint_not_zero" in api.warnings(changed(request, name, end, 1e-2))
    assert "endpoint_not_zero" not in api.warnings(changed(request, name, end, 1e-9))


@pytest.mark.parametrize("layout, spin, name, node, raised", [
    ("singlet", "unpolarized", "quark", 0, True), ("singlet", "unpolarized", "gluon", 0, False),
    ("singlet", "polarized", "gluon", 0, True), ("singlet", "polarized", "quark", 0, False),
    ("singlet", "transversity", "quark", 0, True),
    ("flavors", "unpolarized", "gluon", 30, True), ("flavors", "polarized", "gluon", 30, True),
    ("flavors", "unpolarized", "u", 30, False)])
def test_symmetry_violated(api, layout, spin, name, node, raised):
    request = api.sampled(request_for(layout, spin=spin, grid=log_grid(20)))
    assert ("symmetry_violated" in api.warnings(changed(request, name, node, 1e-2))) == raised


def test_a_gluon_given_for_positive_x_alone_violates_symmetry(api):
    request = api.sampled(request_for("flavors", grid=graded(4)))
    gluon = request["gpd"]["gluon"] * (api.nodes(0.1, "flavors", graded(4)) >= 0)
    assert "symmetry_violated" in api.warnings(with_component(request, "gluon", gluon))


def test_sum_rule_drift(api):
    request = request_for(xi=1e-4, method=simpson(10))
    assert "sum_rule_drift" in api.warnings(request, grid=log_grid(6))
    assert "sum_rule_drift" not in api.warnings(request, grid=log_grid(100))


def test_a_sum_that_diverges_in_the_forward_limit_drifts(api):
    gpd = {"non_singlet": model(1, [1, 1.2, 3])}
    assert "sum_rule_drift" in api.warnings(request_for(xi=0, gpd=gpd))


def test_a_grid_without_an_erbl_region_is_unresolved(api):
    request = request_for(grid={"x": np.linspace(0, 1, 101)})
    assert "unresolved" in api.warnings(request, xi=1e-3)
    assert "unresolved" not in api.warnings(request, xi=0.3)


def test_a_narrow_peak_is_unresolved(api):
    x = api.nodes(0.1, "non_singlet", graded(5))
    peak = {"non_singlet": np.exp(-((x - 0.4) / 0.03)**2)}
    assert "unresolved" in api.warnings(request_for(grid=graded(5), gpd=peak))


def test_too_few_steps(api):
    request = request_for(grid=log_grid(20), q2_to=1e10)
    assert "too_few_steps" in api.warnings(request, method=simpson(1))
    assert "too_few_steps" not in api.warnings(request, method=simpson(50))


@pytest.mark.parametrize("members", [3, 700])
def test_one_bad_member_of_a_batch_is_enough(api, members):
    request = api.sampled(request_for(grid=log_grid(8), output_x=[0.1]))
    batch = with_component(request, "quark", np.tile(request["gpd"]["quark"], (members, 1)))
    assert api.warnings(batch) == set()
    assert "endpoint_not_zero" in api.warnings(changed(batch, "quark", (members - 2, -1), 1e-2))


@pytest.mark.parametrize("b, a", [(1, 1.7), (1, 1.99), (0, 0.8), (0, 0.99)])
def test_a_cusp_too_sharp_for_the_grid_is_unresolved(api, b, a):
    assert "unresolved" in api.warnings(with_component(request_for(), "quark", model(b, [1, a, 3])))


def test_a_grid_with_a_hole_is_unresolved(api):
    x = np.r_[np.linspace(0, 0.2, 60), np.linspace(0.8, 1, 20)]
    assert "unresolved" in api.warnings(request_for(grid={"x": x}))
