"""What the log grid and own grids cost, and whether the answer says so."""
import numpy as np
import pytest

from ..gpds import LAYOUTS, errors, graded, log_grid, request_for, simpson
from .test_large_x import EXACT, LES_HOUCHES


@pytest.mark.parametrize("order", ["lo", "nlo"])
@pytest.mark.parametrize("q2_to", [1, 4, 40])
@pytest.mark.parametrize("xi", [1e-4, 0.1, 0.6])
def test_a_real_part_that_is_off_is_rough_without_a_warning(api, xi, q2_to, order):
    request = request_for(xi=xi, q2_to=q2_to, gpd=LES_HOUCHES, order=order, output_x=[xi])
    exact = api.result(request)["cff"]
    assert not exact.get("rough")
    for n in (20, 50):
        answer = api.evolve(request, grid=log_grid(n))
        cff = answer["results"][0]["cff"]
        assert cff["rough"] or cff["re"] == pytest.approx(exact["re"], 0.01)
        assert answer["warnings"] == []


def test_roughness_is_each_members_own(api):
    request = api.sampled(request_for(gpd=LES_HOUCHES, grid=log_grid(20), q2_to=[2, 40]))
    x = api.nodes(0.1, "singlet", log_grid(20))
    smooth = {"quark": x * (1 - x**2)**3, "gluon": 0 * x}
    gpd = {name: [smooth[name], values, 0 * x] for name, values in request["gpd"].items()}
    for result in api.evolve(request, gpd=gpd)["results"]:
        assert list(result["cff"]["rough"]) == [False, True, False]
    assert api.result(request, q2_to=40, method=simpson(1))["cff"]["rough"]


def test_no_node_near_xi_is_said_and_estimated(api):
    request = request_for(xi=0.3, gpd=LES_HOUCHES, output_x=[0.3], estimate_error=True,
                          grid={"x": np.r_[0, np.geomspace(1e-7, 1, 70)]})
    answer = api.evolve(request)
    (result,) = answer["results"]
    miss = abs(result["gpd"]["quark"][0] / 5.7649 - 1)
    assert miss / 3 <= result["error_estimate"]["quark"] and miss < 0.02
    assert [(w["code"], w["x"]) for w in answer["warnings"]] == [("no_node_near_xi", 0.3)]


@pytest.mark.parametrize("rows", [21, 101, 1001])
@pytest.mark.parametrize("intervals, warned", [(2, True), (4, False)])
def test_two_intervals_below_xi_are_too_few(api, rows, intervals, warned):
    x = np.linspace(0, 1, rows)
    request = request_for(xi=x[intervals], q2_to=1, gpd=LES_HOUCHES, output_x=x[:10])
    answer = api.evolve(request, grid={"x": x})
    miss = errors(answer, answer["results"][0]["gpd"], api.result(request)["gpd"])
    assert [w["code"] for w in answer["warnings"]] == ["unresolved"] * warned
    assert (max(miss.values()) > 0.01) == warned


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("xi", [0.013, 0.137, 0.555])
def test_the_estimate_holds_for_each_component(api, xi, layout):
    x = np.linspace(-(layout != "singlet"), 1, 81)
    request = request_for(layout, xi=xi, output_x=[xi / 2, xi, 0.7])
    answer = api.evolve(request, grid={"x": x}, estimate_error=True)
    (result,) = answer["results"]
    exact = api.result(request, grid=graded(6))
    for name, miss in errors(answer, result["gpd"], exact["gpd"]).items():
        assert result["error_estimate"][name] >= miss / 3, name


@pytest.mark.parametrize("rows, warned", [(181, set()), (901, set()), (10, {"missing_range"})])
def test_a_table_that_stops_at_09(api, rows, warned):
    answer = api.evolve(request_for(gpd=LES_HOUCHES, grid={"x": np.linspace(0, 0.9, rows)}))
    assert {w["code"] for w in answer["warnings"]} & {"missing_range"} == warned
    gluon = answer["results"][0]["gpd"]["gluon"][-1]
    assert warned or gluon == pytest.approx(EXACT[0.1]["gluon"][0], rel=0.01)
