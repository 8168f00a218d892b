"""A warning says where its cause lies."""
import numpy as np
import pytest

from ..gpds import graded, log_grid, request_for, simpson, with_component


def places(answer, code):
    return [{key: value for key, value in warning.items() if key not in ("code", "detail")}
            for warning in answer["warnings"] if warning["code"] == code]


@pytest.mark.parametrize("members", [20, 700])
@pytest.mark.parametrize("grid", [log_grid(30), graded(4)])
def test_spikes_in_a_batch_are_named_by_member_and_x(api, grid, members):
    """So many members go through an operator, and so few do not."""
    request = api.sampled(request_for(grid=grid, q2_to=[40, 1], output_x=[0.1]))
    gluon = np.tile(request["gpd"]["gluon"], (members, 1))
    gluon[17, 12] += 0.02 * gluon.max()
    gluon[3, 5] += 0.01 * gluon[3].max()
    x = api.nodes(0.1, "singlet", grid)
    found = places(api.evolve(with_component(request, "gluon", gluon)), "noise_amplified")
    assert sorted(found, key=lambda place: place["member"]) == [
        {"component": "gluon", "member": 3, "x": x[5], "q2": 1, "size": pytest.approx(0.01, 0.1)},
        {"component": "gluon", "member": 17, "x": x[12], "q2": 1, "size": pytest.approx(0.02, 0.1)}]


def test_a_single_gpd_has_no_member(api):
    request = api.sampled(request_for("flavors", grid=log_grid(20)))
    request["gpd"]["d"][0] = 0.01
    (place,) = places(api.evolve(request, q2_to=[10, 40]), "endpoint_not_zero")
    assert set(place) == {"component", "x", "size"}
    assert (place["component"], place["x"]) == ("d", -1)


def test_a_drift_has_its_size_and_an_inactive_flavor_its_name(api):
    answer = api.evolve(request_for(xi=1e-4, method=simpson(10), grid=log_grid(6)))
    drift = answer["results"][0]["sum_rules"]["momentum"]["drift"]
    assert places(answer, "sum_rule_drift") == [{"size": pytest.approx(drift, 0.06)}]
    request = request_for("flavors", grid=graded(3))
    answer = api.evolve(with_component(request, "b", request["gpd"]["d"]))
    assert places(answer, "inactive_flavor") == [{"component": "b"}]


def test_a_hole_in_the_grid_has_its_x_and_no_component(api):
    x = np.r_[np.linspace(0, 0.2, 61), np.linspace(0.8, 1, 20)]
    assert {"x": 0.5} in places(api.evolve(request_for(grid={"x": x})), "unresolved")
