"""Form factors, sources and a table's options reach the API, with limits, logs and metrics."""
import pytest

import wire
from api.sources.pdf_sets import write_set
from wire import call, evolve, get

POINTS = {"points": {"xi": [0.01, 0.1, 0.2], "q2": 10}, "q2_from": 4,
          "gpd": {"non_singlet": {"model": [{"b": 1, "terms": [[1, 0.5, 3]]}]}}}
FROM_SET = {"xi": 0.1, "q2_from": 4, "q2_to": 10,
            "source": {"name": "lhapdf", "set": "toy", "members": "all"}}
TABLE = "".join(f"{i / 10} 7 {i * (10 - i)} {10 - i}\n" for i in range(11))


def form_factors(server):
    return call(server, "POST", "/v1/form-factors", POINTS)


def listed_sets(server):
    return [each["set"] for each in get(server, "/v1/sources").json()["sources"] if "set" in each]


@pytest.mark.parametrize("route, ask", [
    ("/v1/form-factors", form_factors), ("/v1/sources", lambda to: get(to, "/v1/sources"))])
def test_a_route_is_timed_logged_and_counted(start_server, route, ask):
    started = start_server()
    reply = ask(started)
    assert reply.status == 200 and "compute" in reply.headers["Server-Timing"]
    line, = wire.logged(started, reply.headers["X-Request-Id"])
    assert (line["path"], line["sent"]) == (route, len(reply.body))
    numbers = wire.metrics(started)
    assert numbers[f'skewd_requests_total{{route="{route}",status="200"}}'] == 1
    assert numbers["skewd_request_memory_bytes"] == 0


def test_each_takes_its_own_method(server):
    assert get(server, "/v1/form-factors").headers["Allow"] == "POST, OPTIONS"
    assert call(server, "POST", "/v1/sources", {}).headers["Allow"] == "GET, HEAD, OPTIONS"
    assert call(server, "HEAD", "/v1/sources").status == 200


@pytest.mark.parametrize("flag, value", [("--max-points", 2), ("--max-work-seconds", 1e-6)])
def test_limits_of_form_factors(start_server, flag, value):
    refusal = form_factors(start_server(flag, value))
    assert refusal.status == 422 and flag in refusal.json()["detail"]


@pytest.mark.parametrize("flag, value", [("--max-pdf-members", 2), ("--max-pdf-mb", 0.1)])
def test_limits_of_sets(start_server, tmp_path, flag, value):
    write_set(tmp_path, members=3)
    refusal = evolve(start_server("--pdf-path", tmp_path, flag, value), FROM_SET)
    assert refusal.status == 422 and flag in refusal.json()["detail"]
    assert evolve(start_server("--pdf-path", tmp_path), FROM_SET).status == 200


def test_the_flag_replaces_lhapdfs_variable(start_server, tmp_path):
    for name in "abc":
        write_set(tmp_path / name, name)
    env = {"LHAPDF_DATA_PATH": f"{tmp_path}/missing:{tmp_path}/a"}
    assert listed_sets(start_server(env=env)) == ["a"]
    assert listed_sets(start_server("--pdf-path", f"{tmp_path}/b::{tmp_path}/c:",
                                    env=env)) == ["b", "c"]


def test_a_tables_options_are_its_query(server):
    reply = call(server, "POST", "/v1/table?columns=x%2C-,quark,gluon&&xi=0.25&", TABLE).json()
    assert (reply["gpd"]["quark"][1], reply["gpd"]["gluon"][1], reply["xi"]) == (9, 9, 0.25)


@pytest.mark.parametrize("query", ["xi=0.1%005", "xi%00x=0.1", "&".join(["xi=0.1"] * 33)],
                         ids=["value", "name", "many"])
def test_no_option_is_cut_short(server, query):
    assert "%00" in call(server, "POST", "/v1/table?" + query, TABLE).problem(422, "bad_value")
