"""What a server has answered before must not show in an answer."""
import numpy as np
import pytest

from .gpds import LAYOUTS, assert_same, distance, graded, log_grid, request_for, simpson, without
from .wire import to_frame

# Enough members that a request builds its operators at once, and leaves them in the cache.
MEMBERS = 600
MISSES = "skewd_cache_misses_total"


@pytest.mark.parametrize("layout, changes", [
    *((layout, {"grid": log_grid(10)}) for layout in LAYOUTS),
    ("singlet", {"grid": graded(4), "q2_to": [1, 40], "spin": "polarized", "output_x": [0.1, 0.3]}),
    ("singlet", {"grid": graded(3), "xi": 0}),
    ("singlet", {"grid": log_grid(10), "method": simpson(20)}),
    ("flavors", {"grid": graded(3), "flavors": "variable", "spin": "transversity", "q2_from": 1}),
])
def test_a_repeated_request_gives_its_first_answer(start_api, layout, changes):
    api = start_api()
    request = request_for(layout, **changes)
    first = api.evolve(request)
    plans = api.metric(MISSES)
    for _ in range(2000):
        assert_same(api.evolve(request), first)
        if api.metric(MISSES) > plans:
            break
    built = api.metric(MISSES)
    assert built > plans, "no operator was built"
    assert_same(api.evolve(request), first)
    assert api.metric(MISSES) == built


X = np.linspace(0, 1, 21)
COUPLING = {"alpha_s": 0.3, "q2": 4, "loops": 2, "quark_masses": [1.3, 4.3]}
BASE = {"xi": 0.1, "q2_from": 4, "q2_to": 40, "grid": log_grid(10), "flavors": "variable",
        "coupling": COUPLING, "encoding": "binary"}
# Each has 21 nodes, and differs from BASE or from the one before it in one field.
VARIANTS = [
    {}, {"xi": 0.1000001}, {"q2_from": 4.0001}, {"q2_to": 40.001}, {"q2_from": 40, "q2_to": 4},
    {"spin": "polarized"}, {"spin": "transversity"}, {"flavors": 4}, {"flavors": 5},
    *({"coupling": {**COUPLING, **change}} for change in (
        {"alpha_s": 0.3001}, {"q2": 4.001}, {"loops": 3}, {"quark_masses": [1.3, 4.31]},
        {"quark_masses": [2.1, 4.3]}, {"quark_masses": [1.3]}, {"quark_masses": [1.3, 4.3, 5]},
        {"quark_masses": [1.3, 4.3, 6]})),
    {"method": simpson(1)}, {"method": simpson(2)},
    {"output_x": np.linspace(0.1, 0.9, 21)}, {"output_x": np.linspace(0.1, 0.8, 21)},
    {"grid": {"x": X}}, {"grid": {"x": X[::-1]}}, {"grid": {"x": [*X[:19], 0.96, 1]}},
    {"grid": {"x": X}, "xi": 0.2}, {"grid": {"x": X}, "xi": 1},
]


def test_the_key_holds_everything_that_changes_the_answer(start_api):
    warm, cold = start_api(), start_api("--cache-mb", 0)
    values = np.random.default_rng(4).normal(size=(2, MEMBERS, 21))
    seen = []
    for changes in VARIANTS:
        batch = {**BASE, **changes, "gpd": {"quark": values[0], "gluon": values[1]}}
        one = {**batch, "gpd": {"quark": values[0, 0], "gluon": values[1, 0]}}
        want = cold.evolve(one, estimate_error=True)
        for request in (batch, {**batch, "estimate_error": True}):
            (result,) = warm.served("/v1/evolve", to_frame(request))["results"]
            assert_same({name: gpd[0] for name, gpd in result["gpd"].items()},
                        want["results"][0]["gpd"], f"{changes}")
        assert_same(warm.evolve(one, estimate_error=True), want, f"{changes}")
        assert all(distance(want, other) > 1e-9 for other in seen), f"{changes} changes nothing"
        seen.append(want)
    assert warm.metric("skewd_cache_entries") > len(VARIANTS)
    assert cold.metric("skewd_cache_entries") == 0


def test_the_key_holds_the_layout_and_the_graded_grid(start_api):
    warm, cold = start_api(), start_api("--cache-mb", 0)
    requests = [request_for(layout, grid=log_grid(5)) for layout in LAYOUTS]
    requests += [request_for(xi=xi, grid=grid, output_x=[0.1, 0.5]) for xi in (0, 0.1)
                 for grid in (graded(3), graded(4), {**graded(3), "x_min": 1e-3})]
    for request in requests:
        assert_same(warm.evolve(request), cold.evolve(request))


def test_the_operator_route_leaves_nothing_wrong_behind(start_api):
    api = start_api()
    request = request_for(grid=graded(3))
    first = api.evolve(request)
    api.served("/v1/operator", {**without(request, "gpd"), "layout": "singlet", "output_x": [0.5]})
    assert_same(api.evolve(request), first)


def test_a_small_cache_evicts_and_stays_right(api, start_api):
    small = start_api("--cache-mb", 1)
    for xi in [*np.linspace(0.05, 0.6, 12)] * 2:
        assert_same(small.evolve(request_for(xi=xi)), api.evolve(request_for(xi=xi)))
        assert small.metric("skewd_cache_bytes") <= 2**20
    assert small.metric("skewd_cache_evictions_total") > 0
