"""A table that starts above xi."""
import numpy as np
import pytest

from .gpds import LAYOUTS, error, graded, request_for, without

X = np.linspace(0.2, 1, 25)


@pytest.mark.parametrize("layout, x, convention", [
    *((layout, X, "xf") for layout in LAYOUTS), ("singlet", X[::-1], "H"), ("non_singlet", X, "H"),
    ("flavors", np.r_[-X[::-1], X], "H")])
def test_it_is_evolved_on_its_own_range(api, layout, x, convention):
    request = request_for(layout, convention=convention)
    exact = api.result(request, grid=graded(7), output_x=x)
    table = api.result(request, grid=graded(7), output_x=x, q2_to=4)["gpd"]
    answer = api.evolve(request, gpd=table, grid={"x": x}, estimate_error=True)
    (result,) = answer["results"]
    assert "cff" not in result and result["sum_rules"] == {} and answer["warnings"] == []
    assert error(answer, result["gpd"], exact["gpd"]) < 1e-4
    rows = api.served("/v1/operator",
                      {**without(request, "gpd"), "layout": layout, "grid": {"x": x}})
    assert "cff_re" not in rows["results"][0]
    np.testing.assert_allclose(
        rows["results"][0]["matrix"] @ np.concatenate([table[name] for name in rows["components"]]),
        np.concatenate([result["gpd"][name] for name in rows["components"]]), atol=1e-11)
