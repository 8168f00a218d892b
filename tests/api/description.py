"""Validation against api/openapi.json."""
import functools
import json
import pathlib
import re

import jsonschema

TOP = pathlib.Path(__file__).resolve().parents[2]
DESCRIPTION = json.loads((TOP / "api" / "openapi.json").read_text())
SCHEMAS = DESCRIPTION["components"]["schemas"]


def follow(node):
    if "$ref" not in node:
        return node
    return functools.reduce(dict.__getitem__, node["$ref"].split("/")[1:], DESCRIPTION)


def items(validator, schema, value, parent):
    """jsonschema takes 20 microseconds a number, so long lists of floats show it their extremes."""
    if (isinstance(value, list) and len(value) > 3 and follow(schema).get("type") == "number"
            and set(map(type, value)) <= {float, int}):
        value = [min(value), max(value)]
    return jsonschema.Draft202012Validator.VALIDATORS["items"](validator, schema, value, parent)


Validator = jsonschema.validators.extend(jsonschema.Draft202012Validator, {"items": items})


def closed(node):
    """Clients must allow for more fields and codes. The server may give only those described."""
    if isinstance(node, list):
        return [closed(item) for item in node if item != {"$ref": "#/components/schemas/LaterCode"}]
    if not isinstance(node, dict):
        return node
    is_open = node.get("type") == "object" and "properties" in node
    return {**({"additionalProperties": False} if is_open else {}),
            **{key: closed(value) for key, value in node.items()}}


ROOT = Validator({"components": closed(DESCRIPTION["components"])})


def validate(value, schema):
    ROOT.evolve(schema=schema).validate(value)


def request_schema(route):
    content = DESCRIPTION["paths"][route]["post"]["requestBody"]["content"]
    return next(iter(content.values()))["schema"]


def codes(name):
    return {entry["const"]: entry["description"] for entry in SCHEMAS[name]["oneOf"]}


def validate_reply(route, reply):
    (operation,) = DESCRIPTION["paths"][route].values()
    response = follow(operation["responses"][str(reply.status)])
    for name, header in response["headers"].items():
        validate(reply.headers[name], follow(header)["schema"])
    if "content" not in response:
        assert reply.body == b""
        return
    media = response["content"][reply.type]
    if reply.type == "application/x-skewd":
        media = response["content"]["application/json"]
    validate(reply.json if reply.json is not None else reply.body.decode(), media["schema"])
    if reply.type == "application/problem+json":
        statuses = re.findall(r"\d{3}", codes("ProblemCode")[reply.json["code"]].split(".")[0])
        assert reply.json["status"] == reply.status and str(reply.status) in statuses
