"""openapi.json itself. That real exchanges obey it is checked on each of them, in wire.py."""
import json
import re

import jsonschema
import pytest

from . import description
from .description import DESCRIPTION, SCHEMAS, TOP
from .gpds import LAYOUTS, SPINS, assert_same, graded, request_for, without

POSTS = {route: item["post"] for route, item in DESCRIPTION["paths"].items() if "post" in item}
GETS = [route for route in DESCRIPTION["paths"] if route not in POSTS]
EXAMPLES = {f"{route} {name}": (route, example["value"])
            for route, post in POSTS.items() for media in post["requestBody"]["content"].values()
            for name, example in media.get("examples", {}).items()}


def test_the_server_serves_it_with_its_own_version(api):
    assert api.send("GET", "/openapi.json").json == DESCRIPTION
    assert f"[{DESCRIPTION['info']['version']}]" in (TOP / "configure.ac").read_text()


def test_schemas_are_valid_and_references_resolve():
    for schema in SCHEMAS.values():
        jsonschema.Draft202012Validator.check_schema(schema)
    used = set(re.findall(r'"\$ref": "([^"]+)"', json.dumps(DESCRIPTION)))
    kinds = without(DESCRIPTION["components"], "securitySchemes")
    assert used == {f"#/components/{kind}/{name}" for kind in kinds for name in kinds[kind]}


def test_it_lists_every_route():
    tables = (TOP / "server" / "routes.c").read_text() + (TOP / "api" / "api.h").read_text()
    routes = re.findall(r'"(/\w[\w/-]*)"', tables)
    assert {*routes, "/", "/openapi.json"} == set(DESCRIPTION["paths"])


def test_it_lists_every_warning_of_the_engine():
    header = (TOP / "engine" / "skew" / "status.h").read_text()
    assert set(re.findall(r'X\(\w+, \d+, "(\w+)"', header)) == set(description.codes("WarningCode"))


def test_it_lists_every_other_warning_of_the_registry():
    registry = (TOP / "engine" / "support" / "warning_codes.h").read_text()
    assert set(re.findall(r'X\(\w+, "(\w+)"', registry)) == {
        *description.codes("InputWarningCode"), *description.codes("TableWarningCode")}


def test_it_lists_every_problem_that_the_source_names():
    source = "".join(path.read_text() for folder in ("engine", "api", "server")
                     for path in (TOP / folder).rglob("*.c"))
    named = re.findall(r'(?:\b[45]\d\d|_refuse\([^,]+),\s+"([a-z_]+)"', source)
    assert "unknown_field" in named and set(named) <= set(description.codes("ProblemCode"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_its_examples_are_served_without_warnings(api, name):
    route, value = EXAMPLES[name]
    answer = api.served(route, value.encode() if isinstance(value, str) else value)
    assert answer.get("warnings", []) == []


def test_it_shows_every_example_request():
    files = [json.loads(path.read_text()) for path in (TOP / "api" / "examples").glob("*.json")]
    shown = [value for _, value in EXAMPLES.values()]
    assert files and all(request in shown for request in files)


@pytest.mark.parametrize("route", GETS)
def test_each_page_is_as_described(api, route):
    reply = api.send("GET", route)
    assert reply.status == 200
    if "ETag" in reply.headers:
        assert api.send("GET", route, None, {"If-None-Match": reply.headers["ETag"]}).status == 304


def test_the_token_guards_the_routes_that_it_is_said_to(start_api):
    api = start_api(env={"SKEWD_TOKEN": "secret"})
    for route, item in DESCRIPTION["paths"].items():
        ((method, operation),) = item.items()
        guarded = operation.get("security") != []
        assert (api.send(method.upper(), route).status == 401) == guarded
        reply = api.send(method.upper(), route, None, {"Authorization": "Bearer secret"})
        assert reply.status != 401


def test_a_request_id_comes_back(api):
    reply = api.post("/v1/evolve", request_for(), {"X-Request-Id": "fit:7", "X-Skewd-Xi": "0.1"})
    assert reply.headers["X-Request-Id"] == "fit:7"


def defaults(name):
    properties = (SCHEMAS[name].get("oneOf") or [SCHEMAS[name]])[0]["properties"]
    return {key: field["default"] for key, field in properties.items() if "default" in field}


@pytest.mark.parametrize("xi, grid, spelled_out", [
    (0, {}, "GradedGrid"), (0.1, {}, "GradedGrid"), (0.1, {"kind": "log"}, "LogGrid")])
def test_its_defaults_are_the_servers(api, xi, grid, spelled_out):
    short = request_for(xi=xi, **({"grid": grid} if grid else {}))
    full = {**short, **defaults("EvolveRequest"), "coupling": defaults("Coupling"),
            "method": without(defaults("Method"), "steps"),
            "grid": {**grid, **defaults(spelled_out)}}
    assert_same(api.evolve(full), api.evolve(short))


@pytest.mark.parametrize("spin", SPINS)
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("xi", [0, 0.1, 1])
def test_an_answer_holds_what_its_kind_should(api, xi, layout, spin):
    result = api.result(request_for(layout, xi=xi, spin=spin, grid=graded(3), estimate_error=True))
    transversity = spin == "transversity"
    own = "tensor_charge" if transversity else "flavor"
    total = {"unpolarized": "momentum", "polarized": "axial", "transversity": "gluon_moment"}[spin]
    components, rules = {
        "non_singlet": (["non_singlet"], {own}),
        "singlet": (["quark", "gluon"], {total, "quark_moment"} if transversity else {total}),
        "flavors": (["d", "u", "s", "gluon"], {total, f"{own}_d", f"{own}_u", f"{own}_s"}),
    }[layout]
    assert list(result["gpd"]) == list(result["error_estimate"]) == components
    assert set(result["sum_rules"]) == rules
    assert all(("expected" in rule) == transversity for rule in result["sum_rules"].values())
    assert ("cff" in result) == (xi == 0.1 and not transversity)


@pytest.mark.parametrize("spoil", [
    lambda answer: answer.pop("warnings"),
    lambda answer: answer["results"][0].update(extra=1),
    lambda answer: answer["results"][0]["gpd"].pop("gluon"),
    lambda answer: answer["results"][0]["gpd"]["gluon"].insert(9, None),
    lambda answer: answer["results"][0]["sum_rules"]["momentum"].pop("drift"),
    lambda answer: answer["x"].insert(9, 1.5),
    lambda answer: answer["warnings"].append({"code": "unheard_of", "detail": "New."}),
])
def test_a_spoiled_answer_is_not_valid(api, spoil):
    reply = api.post("/v1/evolve", request_for())
    spoil(reply.json)
    with pytest.raises(jsonschema.ValidationError):
        description.validate_reply("/v1/evolve", reply)


def references(node):
    found, pending = set(), [node]
    while pending:
        for name in set(re.findall(r'"\$ref": "([^"]+)"', json.dumps(pending.pop()))) - found:
            found.add(name)
            pending.append(description.follow({"$ref": name}))
    return found


def test_only_what_goes_into_a_request_forbids_further_fields():
    operations = [each for item in DESCRIPTION["paths"].values() for each in item.values()]
    of_answers = (references([operation["responses"] for operation in operations])
                  - references([operation.get("requestBody") for operation in operations]))
    closed = {name.split("/")[-1] for name in of_answers
              if '"additionalProperties": false' in json.dumps(description.follow({"$ref": name}))}
    assert closed == {"GpdValues", "TableGpd"}


def test_a_client_accepts_later_fields_and_codes(api):
    answer = api.post("/v1/evolve", request_for()).json
    answer["later"] = answer["results"][0]["later"] = 1
    answer["warnings"].append({"code": "unheard_of", "detail": "New.", "later": 1})
    client = jsonschema.Draft202012Validator({"components": DESCRIPTION["components"]})
    for name, value in {
            "EvolveAnswer": answer, "TableWarning": {"code": "new", "detail": "New.", "line": 1},
            "Problem": {"status": 422, "code": "new", "pointer": "", "detail": "New."}}.items():
        client.evolve(schema=SCHEMAS[name]).validate(value)
