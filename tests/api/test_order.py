"""The order on its way through requests, the cache and answers. tests/engine has its physics."""
import concurrent.futures

import numpy as np
import pytest

from .gpds import assert_same, distance, graded, log_grid, request_for, simpson, without
from .wire import assert_refused

NLO = request_for(order="nlo", grid=graded(3))
MISSES = "skewd_cache_misses_total"


@pytest.mark.parametrize("changes, repeated", [
    ({}, {"order": "lo", "spin": "unpolarized", "flavors": 3, "grid": graded(5)}),
    ({"xi": 0, "flavors": "variable"},
     {"flavors": "variable", "grid": {**graded(5), "x_min": 1e-7}}),
    ({"gpd": {"non_singlet": [0] * 41}}, {"grid": log_grid(10)}),
    ({"order": "nlo", "flavors": 4, "grid": {"digits": 3}}, {"order": "nlo", "grid": graded(3)}),
    ({"grid": {"x": np.linspace(1, 0, 21)}}, {"grid": {"x": np.linspace(1, 0, 21)}}),
])
def test_an_answer_repeats_its_settings_as_a_request_takes_them(api, changes, repeated):
    request = request_for(**changes)
    answer = api.evolve(request)
    assert_same({key: answer[key] for key in repeated}, repeated)
    again = {key: answer[key] for key in ("xi", "order", "spin", "flavors", "grid")}
    assert_same(api.evolve(request, **again), answer)


def test_the_cache_keeps_the_orders_apart(start_api):
    warm, cold = start_api(), start_api("--cache-mb", 0)
    answers = []
    for order in ("lo", "nlo", "lo"):
        answers.append(warm.evolve(NLO, order=order, estimate_error=True))
        assert_same(answers[-1], cold.evolve(NLO, order=order, estimate_error=True))
    assert distance(answers[0], answers[1]) > 1e-3


def test_the_operator_does_what_evolve_does(api):
    request = api.sampled({**NLO, "flavors": "variable"})
    operator = api.served("/v1/operator", {**without(request, "gpd"), "layout": "singlet"})
    (result,), want = operator["results"], api.result(request)
    values = np.concatenate([request["gpd"][name] for name in operator["components"]])
    assert operator["order"] == "nlo"
    assert_same(result["matrix"] @ values, np.concatenate([*want["gpd"].values()]))
    assert_same((result["cff_re"] + 1j * result["cff_im"]) @ values,
                complex(want["cff"]["re"], want["cff"]["im"]))


def test_the_axial_sum_is_predicted_and_momentum_conserved(api):
    momentum = api.result(NLO)["sum_rules"]["momentum"]
    axial = api.result(NLO, spin="polarized")["sum_rules"]["axial"]
    assert "expected" not in momentum and momentum["drift"] < 1e-3
    assert axial["expected"] < 0.99 * axial["before"]
    assert axial["after"] == pytest.approx(axial["expected"], rel=1e-3)


def test_many_requests_for_a_cold_plan_build_it_once(start_api):
    api = start_api("--workers", 4)
    requests = [{**NLO, "q2_to": 10 + step} for step in range(12)]
    with concurrent.futures.ThreadPoolExecutor(len(requests)) as pool:
        assert len(list(pool.map(api.evolve, requests))) == len(requests)
    assert api.metric(MISSES) == 1


@pytest.mark.parametrize("changes, code, pointer, word", [
    ({"order": "nnlo"}, "bad_value", "/order", '"nlo"'),
    ({"order": 1}, "bad_value", "/order", '"lo"'),
    ({"method": simpson(2), "grid": log_grid(20)}, "bad_order", "/method", "two-loop"),
    ({"method": "simpson"}, "bad_order", "/method", "spectral"),
])
def test_refusals(api, changes, code, pointer, word):
    assert_refused(api.post("/v1/evolve", {**NLO, **changes}), 422, code, pointer, word)
