"""Each limit can be set, and its refusal names its flag."""
import base64

import numpy as np
import pytest

import wire
from wire import MEGABYTE, SMALL, evolve

VALUES = SMALL["gpd"]["non_singlet"]
MODEL = {"model": [{"b": 1, "terms": [[1, 0.5, 3 + i] for i in range(5)]}]}


@pytest.mark.parametrize("flag, value, change", [
    ("--max-nodes", 100, {"gpd": {"non_singlet": [0] * 401}}),
    ("--max-output-points", 2, {"output_x": [0.1, 0.2, 0.3]}),
    ("--max-batch", 2, {"gpd": {"non_singlet": [VALUES] * 3}}),
    ("--max-scales", 2, {"q2_to": [5, 6, 7]}),
    ("--max-model-terms", 4, {"gpd": {"non_singlet": MODEL}}),
    ("--max-json-mb", 0.1, {"gpd": {"non_singlet": [VALUES] * 500}}),
    ("--max-answer-mb", 0.1, {"q2_to": list(range(5, 500))}),
    ("--max-work-seconds", 0.02, {"gpd": {"non_singlet": [0] * 801}, "q2_to": list(range(5, 15)),
                                  "method": {"name": "simpson", "steps": 100}})])
def test_limits_of_the_api(server, start_server, flag, value, change):
    strict = start_server(flag, value)
    refusal = evolve(strict, {**SMALL, **change})
    assert refusal.status in (413, 422) and flag in refusal.json()["detail"]
    assert evolve(strict).status == evolve(server, {**SMALL, **change}).status == 200


@pytest.mark.parametrize("form", [bytes, lambda body: iter([body[:999], body[999:]])],
                         ids=["declared", "chunked"])
def test_body_size(start_server, form):
    started = start_server("--max-body-mb", 1)
    assert evolve(started, form(wire.padded(SMALL, MEGABYTE))).status == 200
    for size in (MEGABYTE + 1, 30 * MEGABYTE):
        refusal = evolve(started, form(wire.padded(SMALL, size)))
        assert "--max-body-mb" in refusal.problem(413, "body_too_large")
    wire.await_metric(started, "skewd_request_memory_bytes", 0)


@pytest.mark.parametrize("lines", [[], ["Expect: 100-continue"]])
def test_a_declared_size_is_refused_before_the_body(server, lines):
    with wire.connect(server) as client:
        client.sendall(wire.head(10 ** 12, *lines))
        assert client.recv(12) == b"HTTP/1.1 413"


def as_base64(values):
    return {"base64": base64.b64encode(values.tobytes()).decode(), "shape": values.shape}


def from_base64(packed):
    return np.frombuffer(base64.b64decode(packed["base64"])).reshape(packed["shape"])


@pytest.mark.parametrize("encoding, names, nodes", [
    ("json", ["quark", "gluon"], 131), ("base64", ["quark", "gluon"], 131),
    ("binary", ["quark", "gluon"], 131), ("binary", ["gluon", *"duscbt"], 261)])
def test_the_defaults_take_a_batch_of_10000(server, sanitizer, encoding, names, nodes):
    if sanitizer:
        pytest.skip("a test of sizes, and slow under a sanitizer")
    shape = np.sin(np.linspace(0, np.pi, nodes)) ** 2 / 3
    factors = np.tile([[1 / 3], [-1 / 7]], (5000, 1))
    request = {**SMALL, "encoding": encoding, "flavors": 6}
    if encoding == "binary":
        body = wire.frame(request, dict.fromkeys(names, factors * shape))
    elif encoding == "base64":
        body = {**request, "gpd": dict.fromkeys(names, as_base64(factors * shape))}
    else:  # printing two members 5,000 times is much quicker than printing 10,000
        pair = wire.encode({"": (factors[:2] * shape).tolist()})[6:-2]
        body = wire.encode({**request, "gpd": dict.fromkeys(names, "@")}).replace(
            b'"@"', b"[" + b",".join([pair] * 5000) + b"]")
    reply = evolve(server, body)
    assert reply.status == 200, reply.body
    gpd = wire.unframe(reply.body) if encoding == "binary" else reply.json()["results"][0]["gpd"]
    one = evolve(server, {**request, "encoding": "json", "gpd": dict.fromkeys(names, list(shape))})
    wire.assert_close(from_base64(gpd["gluon"]) if encoding == "base64" else gpd["gluon"],
                      factors * one.json()["results"][0]["gpd"]["gluon"])
