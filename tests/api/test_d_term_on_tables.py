"""Gegenbauer terms beside a table are sampled on the table's grid, which may be too coarse."""
import numpy as np
import pytest
from scipy import special

TERMS = [[1, 1], [3, 0.3], [5, 0.1]]


@pytest.mark.parametrize("layout", ["non_singlet", "singlet"])
@pytest.mark.parametrize("xi, nodes, warns",
                         [(0.1, 50, True), (0.1, 1000, False), (0.8, 200, False)])
def test_they_are_right_or_warned_of(api, layout, xi, nodes, warns):
    x = np.arange(0 if layout == "singlet" else -nodes, nodes + 1) / nodes
    z, name = np.linspace(0.003, 0.997, 300), "quark" if layout == "singlet" else layout
    gpd = {name: {"values": 0 * x, "model": [{"gegenbauer": TERMS}]}}
    if layout == "singlet":
        gpd["gluon"] = 0 * x
    answer = api.evolve({"xi": xi, "q2_from": 4, "q2_to": 4, "grid": {"x": x}, "gpd": gpd,
                         "output_x": xi * z})
    exact = (1 - z * z) * sum(d * special.eval_gegenbauer(n, 1.5, z) for n, d in TERMS)
    values = answer["results"][0]["gpd"][name]
    error = max((1 + z) * abs(values - exact)) / max((1 + z) * abs(exact))
    found = [warning for warning in answer["warnings"] if "Gegenbauer" in warning["detail"]]
    assert (error > 0.01, len(found)) == (warns, warns)
    for warning in found:
        assert (warning["code"], warning["component"]) == ("unresolved", name)
        assert abs(warning["x"]) <= xi and warning["size"] == pytest.approx(error, rel=0.3)


def test_every_member_of_a_batch_is_judged(api):
    """Interpolation on these nodes follows n = 1, but not n = 21."""
    x = np.arange(-100, 101) / 100
    models = [[{"gegenbauer": [[21 if member == 17 else 1, 1]]}] for member in range(20)]
    answer = api.evolve({"xi": 0.3, "q2_from": 4, "q2_to": 4, "grid": {"x": x},
                         "gpd": {"non_singlet": {"values": 0 * x, "model": models}}})
    assert [each["member"] for each in answer["warnings"] if "Gegenbauer" in each["detail"]] == [17]
