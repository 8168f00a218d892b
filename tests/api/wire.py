"""A client that shares no code with the product, and holds every exchange to openapi.json."""
import base64
import http.client
import json
import re
import struct

import numpy as np

from . import description

MAGIC = b"\x89SKEWD1\n"


def to_json(value):
    return json.dumps(value, default=lambda array: array.tolist()).encode()


def to_base64(array):
    array = np.asarray(array, "<f8")
    return {"base64": base64.b64encode(array.tobytes()).decode(), "shape": list(array.shape)}


def frame(request, raw=()):
    text = to_json(request)
    text += b" " * (-len(text) % 8)
    return MAGIC + struct.pack("<Q", len(text)) + text + np.asarray(raw, "<f8").tobytes()


def to_frame(request):
    """The request as a binary body, with every component of its `gpd` in the raw part."""
    gpd, raw = {}, []
    for name, values in request["gpd"].items():
        gpd[name] = {"offset": len(raw), "shape": np.shape(values)}
        raw = np.append(raw, values)
    return frame({**request, "gpd": gpd}, raw)


def forbid_constant(name):
    raise AssertionError(f"{name} in an answer")


class Reply:
    def __init__(self, response):
        self.status, self.headers, self.body = response.status, response.headers, response.read()
        self.type = self.headers.get_content_type()
        self.json, text = None, self.body
        if self.type == "application/x-skewd":
            magic, length = struct.unpack_from("<8sQ", text)
            assert magic == MAGIC and length % 8 == 0
            text, self.raw = text[16:16 + length], np.frombuffer(text[16 + length:], "<f8")
        if text and not self.type.startswith("text/"):
            self.json = json.loads(text, parse_constant=forbid_constant)

    def unpack(self, node):
        """`node` with a numpy array for each array of numbers, however it was encoded."""
        if isinstance(node, dict) and "shape" in node:
            flat = (np.frombuffer(base64.b64decode(node["base64"], validate=True), "<f8")
                    if "base64" in node else self.raw[node["offset"]:][:np.prod(node["shape"])])
            assert np.isfinite(flat).all()
            return flat.reshape(node["shape"])
        if isinstance(node, dict):
            return {key: self.unpack(value) for key, value in node.items()}
        if isinstance(node, list) and node and (
                isinstance(node[0], (int, float, list))
                or (node[0] is None and isinstance(node[-1], (int, float)))):  # a gluon's moments
            return np.array(node, float)
        return [self.unpack(item) for item in node] if isinstance(node, list) else node


class Api:
    def __init__(self, server):
        self.port = server.port

    def send(self, method, route, body=None, headers=()):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request(method, route, body, dict(headers))
            reply = Reply(connection.getresponse())
        finally:
            connection.close()
        if route in description.DESCRIPTION["paths"]:
            description.validate_reply(route, reply)
        return reply

    def post(self, route, request, headers=()):
        """Bytes go as they are. Anything else that is served must be valid by the description."""
        body = request if isinstance(request, bytes) else to_json(request)
        reply = self.send("POST", route, body, headers)
        if reply.status == 200 and body is not request:
            description.validate(json.loads(body), description.request_schema(route))
        return reply

    def served(self, route, request):
        reply = self.post(route, request)
        assert reply.status == 200, reply.json
        return reply.unpack(reply.json)

    def evolve(self, request, **changes):
        return self.served("/v1/evolve", {**request, **changes} if changes else request)

    def result(self, request, **changes):
        (result,) = self.evolve(request, **changes)["results"]
        return result

    def warnings(self, request, **changes):
        return {warning["code"] for warning in self.evolve(request, **changes)["warnings"]}

    def nodes(self, xi, layout, grid):
        return self.served("/v1/grid", {"xi": xi, "layout": layout, "grid": grid})["x"]

    def sampled(self, request):
        """The request with values at the nodes of its grid in place of its models."""
        on_grid = {key: value for key, value in request.items() if key != "output_x"}
        gpd = self.result(on_grid, q2_to=request["q2_from"])["gpd"]
        return {**request, "gpd": {name: gpd[name] for name in request["gpd"]}}

    def metric(self, name):
        text = self.send("GET", "/metrics").body.decode()
        return float(re.search(rf"^{name} (\S+)$", text, re.M)[1])


def assert_refused(reply, status, code, pointer, *words):
    assert (reply.status, reply.json.get("code"), reply.json.get("pointer")) == (
        status, code, pointer), reply.json
    for word in words:
        assert word in reply.json["detail"]
