"""A request at a limit is served, and one past it is refused by a message that names the flag."""
import numpy as np
import pytest

from .gpds import graded, log_grid, model, request_for, simpson, with_component, without
from .wire import assert_refused, to_base64, to_frame, to_json

SMALL = request_for(grid=log_grid(5))


def own_grid(count):
    return {**SMALL, "grid": {"x": np.linspace(0, 1, count)}}


def batch(count, pack=np.asarray):
    return with_component(SMALL, "quark", pack(np.zeros((count, 11))))


def terms(count):
    """The gluon has one of them."""
    return with_component(SMALL, "quark", model(1, *[[1, 0.2, 3]] * (count - 1)))


@pytest.mark.parametrize("flag, pointer, request_with", [
    ("--max-nodes", "/grid/x", own_grid),
    ("--max-output-points", "/output_x", lambda count: {**SMALL, "output_x": [0.1] * count}),
    ("--max-scales", "/q2_to", lambda count: {**SMALL, "q2_to": [40] * count}),
    ("--max-batch", "/gpd/quark", batch),
    ("--max-batch", "/gpd/quark/shape", lambda count: batch(count, to_base64)),
    ("--max-model-terms", "/gpd/quark/model/0/terms", terms),
])
def test_counts(start_api, flag, pointer, request_with):
    api = start_api(flag, 20)
    assert_refused(api.post("/v1/evolve", request_with(21)), 422, "limit_exceeded", pointer,
                   flag, "20", "21")
    assert api.post("/v1/evolve", request_with(20)).status == 200


def test_the_node_limit_holds_for_every_kind_of_grid(start_api):
    api = start_api("--max-nodes", 20)
    table = "x quark gluon\n" + "".join(f"{i / 20} 0 0\n" for i in range(21))
    for route, request, pointer in [
        ("/v1/evolve", request_for(grid=log_grid(10)), "/grid/n"),
        ("/v1/evolve", request_for(gpd={"non_singlet": [0] * 21}), "/gpd/non_singlet"),
        ("/v1/evolve", request_for(), "/grid"),
        ("/v1/grid", {"xi": 0.1, "layout": "flavors", "grid": log_grid(5)}, "/grid/n"),
        ("/v1/table", table.encode(), ""),
    ]:
        assert_refused(api.post(route, request), 422, "limit_exceeded", pointer, "--max-nodes")


def test_sizes(start_api):
    api = start_api("--max-body-mb", 2, "--max-json-mb", 1, "--max-answer-mb", 1)
    text = to_json(SMALL)
    assert api.post("/v1/evolve", text.ljust(2 << 20)).status == 200
    assert_refused(api.post("/v1/evolve", text.ljust((2 << 20) + 1)), 413, "body_too_large", "",
                   "--max-body-mb")

    assert_refused(api.post("/v1/evolve", batch(3000)), 413, "json_too_large", "", "--max-json-mb")
    packed = with_component(batch(3000), "gluon", np.zeros(11))
    assert_refused(api.post("/v1/evolve", to_frame(packed)), 422, "answer_too_large", "",
                   "--max-answer-mb")
    reply = api.post("/v1/evolve", to_frame({**packed, "encoding": "binary"}))
    assert reply.status == 200 and len(reply.body) <= 1 << 20


def test_work(start_api):
    api = start_api("--max-work-seconds", 0.1)
    assert api.post("/v1/evolve", {**SMALL, "method": simpson(10)}).status == 200
    dear = request_for(grid=log_grid(200), method=simpson(10000))
    assert_refused(api.post("/v1/evolve", dear), 422, "work_too_large", "", "--max-work-seconds")


SCALES = np.linspace(5, 1000, 1000)
GREEDY = {
    "nodes": ("/v1/evolve", request_for(grid=log_grid(10**9)), "limit_exceeded"),
    "shape": ("/v1/evolve", with_component(SMALL, "quark", {"base64": "", "shape": [10**9] * 2}),
              "limit_exceeded"),
    "steps": ("/v1/evolve", request_for(grid=log_grid(2000), method=simpson(10000)),
              "work_too_large"),
    "scales": ("/v1/evolve", request_for(grid=log_grid(500), method=simpson(500), q2_to=SCALES,
                                         output_x=[0.1]), "work_too_large"),
    "points": ("/v1/evolve", request_for(q2_to=SCALES, output_x=[0.1] * 50000), "answer_too_large"),
    "broadcast": ("/v1/evolve", {**batch(1000), "q2_to": SCALES,
                                 "output_x": [0.1] * 100}, "answer_too_large"),
    "operator": ("/v1/operator", {**without(SMALL, "gpd"), "layout": "flavors", "flavors": 6,
                                  "grid": graded(7), "q2_to": SCALES}, "answer_too_large"),
}


@pytest.mark.parametrize("name", GREEDY)
def test_a_small_body_that_asks_for_a_lot_is_refused_before_any_work(api, name):
    route, request, code = GREEDY[name]
    plans = api.metric("skewd_cache_misses_total")
    reply = api.post(route, request)
    assert (reply.status, reply.json["code"]) == (422, code)
    assert api.metric("skewd_cache_misses_total") == plans


def test_six_megabytes_of_empty_objects_are_refused(api):
    assert_refused(api.post("/v1/evolve", b"[" + b"{}," * 2000000 + b"{}]"), 413,
                   "json_too_large", "", "arrays of numbers")


def test_the_default_limits_can_all_be_reached(api):
    """One at a time, and with the cheapest of everything else."""
    singles = {"model": [{"b": 1, "terms": [[1, 0.2, 3]]}] * 999}
    many = {**SMALL, "gpd": {"quark": np.zeros((100000, 11)), "gluon": np.zeros(11)}}
    for request in ({**SMALL, "grid": log_grid(4000)}, {**SMALL, "q2_to": SCALES},
                    {**SMALL, "output_x": [0.1] * 100000}, with_component(SMALL, "quark", singles),
                    to_frame({**many, "encoding": "binary"})):
        assert api.post("/v1/evolve", request).status == 200
