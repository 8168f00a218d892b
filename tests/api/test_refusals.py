"""Each refusal has its status, code and pointer, and a detail that leads to the cure."""
import math

import numpy as np
import pytest

from .gpds import GLUON, graded, log_grid, model, request_for, simpson, with_component, without
from .wire import MAGIC, assert_refused, frame, to_base64, to_frame, to_json

ZEROS = [0] * 41
GOOD = request_for(gpd={"quark": ZEROS, "gluon": ZEROS})
OPERATOR = {**without(GOOD, "gpd"), "layout": "singlet", "grid": log_grid(5)}
X = np.linspace(0, 1, 41)


def values(**changes):
    return {**GOOD, **changes}


def quark(component):
    return with_component(GOOD, "quark", component)


def with_node(index, x):
    return values(grid={"x": [*X[:index], x, *X[index + 1:]]})


# The request, its code, its pointer, and words of the detail.
UNSERVABLE = [
    ([], "bad_value", "", "an object", "a list of 0"),
    *((without(GOOD, key), "missing_field", f"/{key}", key) for key in GOOD),
    (values(q2to=9), "unknown_field", "/q2to", 'mean "q2_to"'),
    (values(Xi=1), "unknown_field", "/Xi", 'mean "xi"'),
    (values(flavours=4), "unknown_field", "/flavours", 'mean "flavors"'),
    (values(**{"a/b~": 1}), "unknown_field", "/a~1b~0", "a/b~"),
    (values(coupling={"alphas": 1}), "unknown_field", "/coupling/alphas", 'mean "alpha_s"'),
    (values(xi=1.2), "bad_value", "/xi", "-1 to 1", "1.2"),
    (values(xi="0.1"), "bad_value", "/xi", 'the text "0.1"'),
    (values(xi=1e-300), "bad_xi", "/xi", "1e-300", "1e-14"),
    (values(xi=0), "no_log_grid", "/grid", "graded"),
    (values(xi=1), "no_log_grid", "/grid", "graded"),
    (values(spin="up"), "bad_value", "/spin", "transversity", '"up"'),
    (values(spin=None), "bad_value", "/spin", "null"),
    (values(encoding="hex"), "bad_value", "/encoding", "base64"),
    (values(estimate_error=1), "bad_value", "/estimate_error", "true or false"),

    (values(q2_from=-4), "bad_scale", "/q2_from", "-4"),
    (values(q2_to=0), "bad_scale", "/q2_to", "GeV^2"),
    (values(q2_to=[]), "bad_value", "/q2_to", "at least one"),
    (values(q2_to=[10, "40"]), "bad_value", "/q2_to/1", "a number"),
    (values(q2_from=0.03), "landau_pole", "/q2_from", "0.03"),
    (values(q2_to=0.03), "landau_pole", "/q2_to", "alpha_s > 10"),
    (values(q2_to=[10, 1, 0.03]), "landau_pole", "/q2_to/2", "0.03"),
    (values(flavors=3.5), "bad_value", "/flavors", "variable", "3.5"),
    (values(flavors=2), "bad_value", "/flavors", "3, 4, 5, 6"),
    (values(flavors="fixed"), "bad_value", "/flavors", "variable"),
    (values(coupling=0.118), "bad_value", "/coupling", "alpha_s"),
    (values(coupling={"alpha_s": -0.1}), "bad_coupling", "/coupling/alpha_s", "-0.1"),
    (values(coupling={"q2": 0}), "bad_coupling", "/coupling/q2", "positive"),
    (values(coupling={"loops": 4}), "bad_value", "/coupling/loops", "1 to 3"),
    (values(coupling={"quark_masses": [4, 1]}), "bad_masses", "/coupling/quark_masses", "ascend"),
    (values(coupling={"quark_masses": [-1]}), "bad_masses", "/coupling/quark_masses", "negative"),
    (values(coupling={"quark_masses": [0] * 6}), "bad_value", "/coupling/quark_masses", "charm"),
    (values(method={"name": "euler"}), "bad_value", "/method/name", "simpson"),
    (values(method=simpson(10001)), "bad_value", "/method/steps", "1 to 10000"),
    (values(method={"steps": 4}), "bad_value", "/method/steps", "simpson"),
    (request_for(method=simpson(1)), "bad_method", "/method", "log"),
    (request_for(method=simpson(1), grid=log_grid(4)), "bad_method", "/method", "n >= 5"),
    (values(method=simpson(1), grid={"x": X}), "bad_method", "/method", "log"),

    (values(grid={"kind": "even"}), "bad_value", "/grid/kind", "graded"),
    (values(grid=log_grid(1)), "bad_value", "/grid/n", "from 2"),
    (values(grid=log_grid(10)), "wrong_length", "/gpd/gluon", "21", "41"),
    (values(grid={"kind": "log", "digits": 5}), "unknown_field", "/grid/digits", '"n"'),
    (request_for(grid=graded(8)), "bad_value", "/grid/digits", "3 to 7"),
    (request_for(xi=0, grid={"x_min": 0}), "bad_x_min", "/grid/x_min", "1e-14"),
    (request_for(xi=0, grid={"x_min": 0.95}), "bad_x_min", "/grid/x_min", "0.9"),
    (request_for(grid={"x": [0, 0.5, 1]}), "bad_grid_size", "/grid/x", "5"),
    (with_node(40, 1.000001), "grid_out_of_range", "/grid/x/40", "1.000001"),
    (with_node(0, -0.01), "grid_out_of_range", "/grid/x/0", "singlet"),
    (with_node(7, X[6]), "grid_not_ordered", "/grid/x/7", "repeats"),
    (with_node(7, None), "bad_value", "/grid/x/7", "null"),
    (values(xi=0, grid={"x": X}), "grid_out_of_range", "/grid/x/0", "xi = 0"),
    (values(xi=0.4, grid={"x": 0.3 + 0.7 * X}), "grid_incomplete", "/grid/x/0", "three times"),
    (values(grid={"x": 0.8 * X[::-1]}), "grid_incomplete", "/grid/x/0", "0.8"),
    (request_for("non_singlet", grid={"x": X}), "grid_incomplete", "/grid/x", "antiquarks"),
    (values(output_x=[]), "bad_value", "/output_x", "at least one"),
    (values(output_x=[0.5, 1.5]), "output_out_of_range", "/output_x/1", "1.5"),
    (values(output_x=[-0.5]), "output_out_of_range", "/output_x/0", "singlet"),
    (request_for(xi=0, output_x=[1e-8]), "output_out_of_range", "/output_x/0", "xi = 0"),

    (values(gpd={}), "bad_layout", "/gpd", "no key"),
    (values(gpd={"gluon": ZEROS}), "bad_layout", "/gpd", "alone"),
    (with_component(GOOD, "u", ZEROS), "bad_layout", "/gpd", "mixture"),
    (with_component(GOOD, "non_singlet", ZEROS), "bad_layout", "/gpd", "mixture"),
    (values(gpd={"quark": ZEROS}), "missing_field", "/gpd/gluon", "zeros"),
    (values(gpd={"quarks": ZEROS}), "unknown_field", "/gpd/quarks", 'mean "quark"'),
    (values(gpd={"non_singlet": [0] * 43}), "wrong_length", "/gpd/non_singlet", "4n + 1", "43"),
    (quark(ZEROS[1:]), "wrong_length", "/gpd", "40", "41"),
    (quark([]), "wrong_length", "/gpd/quark", "none"),
    (quark(0), "bad_value", "/gpd/quark", "model"),
    (quark([*ZEROS[1:], None]), "bad_value", "/gpd/quark/40", "null"),
    (quark([ZEROS, ZEROS[1:]]), "bad_value", "/gpd/quark/1", "41", "40"),
    (quark([ZEROS, [True] * 41]), "bad_value", "/gpd/quark/1/0", "true"),
    (values(gpd={"quark": [ZEROS] * 2, "gluon": [ZEROS] * 3}), "wrong_length", "/gpd/quark", "3"),
    (quark({"base64": "AAAA"}), "missing_field", "/gpd/quark/shape", "[nodes]"),
    (quark({"base64": "*", "shape": [41]}), "bad_value", "/gpd/quark/base64", "alphabet"),
    (quark({**to_base64(ZEROS), "shape": [2, 41]}), "wrong_length", "/gpd/quark/base64", "82"),
    (quark({**to_base64(ZEROS), "shape": [0, 41]}), "bad_value", "/gpd/quark/shape/0", "from 1"),
    (quark({"offset": 0, "shape": [41]}), "bad_value", "/gpd/quark/offset", "binary"),
    (frame(quark({"offset": 1, "shape": [41]}), ZEROS), "wrong_length", "/gpd/quark/offset", "41"),
    (frame(quark({"offset": -1, "shape": [41]}), ZEROS), "bad_value", "/gpd/quark/offset", "-1"),
    (quark([1e308, -1e308] * 20 + [0]), "not_finite", "/gpd", "scale the input down"),

    (quark({"model": []}), "bad_value", "/gpd/quark/model", "terms"),
    (quark({"model": [{"terms": [[1, 0, 3]]}]}), "missing_field", "/gpd/quark/model/0/b", "power"),
    (quark(model(1)), "bad_value", "/gpd/quark/model/0/terms", "[N, a, c]"),
    (quark(model(1, [1, 0])), "bad_value", "/gpd/quark/model/0/terms/0", "[N, a, c]"),
    (quark(model(-1, [1, 0, 3])), "bad_model", "/gpd/quark/model/0/b", "-1"),
    (quark(model(1, [1, 0, 3], [1, 0, -1])), "bad_model", "/gpd/quark/model/0/terms/1", "c = -1"),
    (quark(model(1, [1, 2, 3])), "model_diverges", "/gpd/quark/model/0/terms/0", "a = 2"),
    ({**quark(model(1, [1, 1.1, 3])), "spin": "polarized"},
     "model_diverges", "/gpd/quark/model/0/terms/0", "a < 1"),
    (quark(model(1, [1, 0, 3], kind="sea")), "bad_value", "/gpd/quark/model/0/kind", "mirrored"),
    (quark({**GLUON, "shape": [41]}), "unknown_field", "/gpd/quark/shape", "model"),
]


@pytest.mark.parametrize("case", UNSERVABLE, ids=lambda case: f"{case[1]} {case[2]}")
def test_a_request_that_cannot_be_served(api, case):
    assert_refused(api.post("/v1/evolve", case[0]), 422, *case[1:])


@pytest.mark.parametrize("route, request_, code, pointer", [
    ("/v1/grid", {"xi": 0.1}, "missing_field", "/layout"),
    ("/v1/grid", {"xi": 0.1, "layout": "gluon"}, "bad_value", "/layout"),
    ("/v1/grid", {"xi": 1, "layout": "singlet", "grid": log_grid(5)}, "no_log_grid", "/grid"),
    ("/v1/operator", without(OPERATOR, "grid"), "missing_field", "/grid"),
    ("/v1/operator", without(OPERATOR, "layout"), "missing_field", "/layout"),
    ("/v1/operator", {**OPERATOR, "gpd": {}}, "unknown_field", "/gpd"),
    ("/v1/operator", {**OPERATOR, "estimate_error": True}, "bad_value", "/estimate_error"),
    ("/v1/operator", {**OPERATOR, "q2_to": 0.03}, "landau_pole", "/q2_to"),
    ("/v1/table", b"x quark gluon\n0 0 1\n0.5 one 1\n1 0 0\n", "bad_table", ""),
])
def test_the_other_routes_refuse_alike(api, route, request_, code, pointer):
    assert_refused(api.post(route, request_), 422, code, pointer)


@pytest.mark.parametrize("changes", [
    {}, {"q2_to": 4}, {"output_x": [0.9]}, {"encoding": "binary"}, {"method": simpson(1)},
    {"encoding": "base64", "q2_to": 4, "output_x": [0.9], "spin": "transversity"}])
@pytest.mark.parametrize("members", [2, 600])
@pytest.mark.parametrize("node, poison", [(0, math.nan), (7, math.inf), (40, -math.inf)])
def test_a_packed_value_that_is_not_finite_is_found(api, node, poison, members, changes):
    batch = np.zeros((members, 41))
    batch[-1, node] = poison
    assert_refused(api.post("/v1/evolve", to_frame({**quark(batch), **changes})), 422,
                   "not_finite", "/gpd/quark", f"node {node} of member {members - 1}")


@pytest.mark.parametrize("body, code, line, column", [
    (b"", "invalid_json", 1, 1),
    (b'{"xi": 0.1,\n "q2_from": 4,}', "invalid_json", 2, 15),
    (b'{"xi": NaN}', "invalid_json", 1, 10),
    (b'{"xi": 1e999}', "invalid_json", 1, 12),
    (b'{"xi": 0.1} {}', "invalid_json", 1, 13),
    (b'{"xi": 0.1,\r\n"xi": 0.2}', "duplicate_key", 2, 4),
    (b"[" * 100000, "nested_too_deep", 1, 2049),
], ids=lambda value: str(value)[:20])
def test_text_that_is_not_json_is_refused_with_its_position(api, body, code, line, column):
    reply = api.post("/v1/evolve", body)
    assert_refused(reply, 400, code, "", f"Line {line}, column {column}")
    assert (reply.json["line"], reply.json["column"]) == (line, column)


@pytest.mark.parametrize("body, code", [
    (MAGIC, "invalid_frame"), (to_frame(GOOD)[:-3], "invalid_frame"),
    (MAGIC + b"\xf8" + b"\xff" * 7 + b"{}      ", "invalid_frame"),
    (to_json(GOOD).decode().encode("utf-16")[:-1], "bad_encoding"),
], ids=lambda value: str(value)[:20])
def test_broken_bytes_are_refused(api, body, code):
    assert_refused(api.post("/v1/evolve", body), 400, code, "")


def test_text_that_is_quoted_back_stays_valid_json(api):
    text = '"\\\n</script>' + "\u00e9" * 300
    assert_refused(api.post("/v1/evolve", values(spin=text)), 422, "bad_value", "/spin", text[:20])
    assert api.post("/v1/evolve", {text: 1}).json["code"] == "unknown_field"


def test_wrong_paths_and_methods(api):
    assert_refused(api.post("/v1/evolution", b"{}"), 404, "not_found", "", "/v1/evolve")
    assert_refused(api.send("GET", "/v1/evolve"), 405, "method_not_allowed", "", "POST")
    assert_refused(api.send("POST", "/healthz"), 405, "method_not_allowed", "", "GET")


@pytest.mark.parametrize("layout", ["non_singlet", "singlet"])
@pytest.mark.parametrize("xi", [1e-6, 1e-4, 1e-3, 0.01, 0.1, 0.3, 0.9])
def test_values_on_a_graded_grid_never_pass_for_the_log_grid(api, xi, layout):
    for digits in range(3, 8):
        zeros = 0 * api.nodes(xi, layout, graded(digits))
        gpd = dict.fromkeys(request_for(layout)["gpd"], zeros)
        assert api.post("/v1/evolve", values(xi=xi, gpd=gpd)).json.get("code") == "wrong_length"
