"""The form factor of /v1/evolve where massless heavy quarks mislead."""
import pytest

from .gpds import request_for

GK = {"source": {"name": "gk16"}, "q2_from": 4, "flavors": "variable", "output_x": [0.1]}


def cff(result):
    return complex(result["cff"]["re"], result["cff"]["im"])


def only_warning(answer, code):
    (warning,) = [warning for warning in answer["warnings"] if warning["code"] == code]
    assert warning["component"] == "c"
    return warning


def test_a_missing_charm_is_measured_against_three_flavors(api):
    request = {**GK, "xi": 1e-3, "t": -0.2, "q2_to": 4, "order": "nlo"}
    answer, light = api.evolve(request), api.evolve(request, flavors=3)
    assert len(answer["warnings"]) == 1 and light["warnings"] == []
    assert only_warning(answer, "heavy_quark_missing")["size"] == pytest.approx(
        abs(cff(light["results"][0]) / cff(answer["results"][0]) - 1))


def test_a_charm_below_its_threshold_is_its_share(api):
    answer = api.evolve(GK, xi=0.01, q2_to=[1.2, 1.5, 9], output_x=[-0.01, 0.01])
    warning, result = only_warning(answer, "heavy_quark_below_threshold"), answer["results"][0]
    im = 4 / 9 * 3.14159 * abs(result["gpd"]["c"] @ [-1, 1]) / abs(cff(result))
    assert len(answer["warnings"]) == 1 and im < warning["size"] < 1.5 * im


@pytest.mark.parametrize("request_",
                         [{**GK, "xi": 0.15}, request_for(flavors="variable", q2_from=1)])
def test_a_jump_is_its_size(api, request_):
    answer = api.evolve(request_, q2_to=[1.68999, 1.69001], order="nlo")
    below, above = map(cff, answer["results"])
    assert only_warning(answer, "threshold_jump")["size"] == pytest.approx(abs(below / above - 1),
                                                                           rel=0.1)


@pytest.mark.parametrize("changes", [
    {"q2_to": 10}, {"order": "nlo", "q2_from": 1.69, "q2_to": 10},
    {"order": "nlo", "q2_from": 1, "q2_to": [5, 10]}, {"order": "nlo", "q2_to": 10, "xi": 0},
    {"q2_from": 1.7, "q2_to": 1.2}])
def test_an_ordinary_request_has_none(api, changes):
    assert api.warnings({**GK, "xi": 0.1}, **changes) == set()
