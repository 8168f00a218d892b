"""The bearer token, and the origins that may call."""
import pytest

import wire
from wire import call, evolve, get

TOKEN = "s3cret-Token"
ORIGIN = "https://plots.example:8443"


def bearer(token):
    return {"Authorization": "Bearer " + token}


@pytest.fixture
def guarded(start_server):
    return start_server("--cors-origins", f"http://other.example, {ORIGIN}",
                        env={"SKEWD_TOKEN": TOKEN})


def test_only_the_token_opens(guarded):
    wrong = ["", TOKEN[:-1], TOKEN + "n", TOKEN.lower(), TOKEN * 200]
    for headers in [{}, {"Authorization": TOKEN}, {"Authorization": "Basic " + TOKEN},
                    *map(bearer, wrong)]:
        reply = evolve(guarded, headers=headers)
        assert "Authorization: Bearer" in reply.problem(401, "unauthorized")
        assert reply.headers["WWW-Authenticate"].startswith("Bearer")
    assert evolve(guarded, headers=bearer(TOKEN)).status == 200
    assert evolve(guarded, headers={"authorization": "bearer  " + TOKEN}).status == 200


def test_which_routes_need_it(guarded):
    for path in ("/v1/grid", "/v1/operator", "/v1/table", "/v1/form-factors"):
        assert call(guarded, "POST", path, {}).status == 401
    for path in ("/metrics", "/v1/sources"):
        assert get(guarded, path).status == 401
        assert get(guarded, path, bearer(TOKEN)).status == 200
    for path in ("/", "/openapi.json", "/healthz", "/readyz"):
        assert get(guarded, path).status == 200


def test_a_client_with_a_large_body_still_sees_why(guarded):
    evolve(guarded, bytes(30 * wire.MEGABYTE)).problem(401, "unauthorized")


def test_the_token_is_never_logged(guarded):
    evolve(guarded, headers=bearer(TOKEN))
    evolve(guarded, headers=bearer(TOKEN + "x"))
    get(guarded, "/metrics?token=" + TOKEN)
    guarded.stop()
    assert [line["status"] for line in guarded.log() if "status" in line] == [200, 401, 401]
    assert TOKEN not in guarded.log_path.read_text()


def test_a_file_beats_the_variable(start_server, tmp_path):
    (tmp_path / "token").write_bytes(b"from-file\r\n")
    started = start_server("--token-file", tmp_path / "token", env={"SKEWD_TOKEN": TOKEN})
    assert evolve(started, headers=bearer("from-file")).status == 200
    assert evolve(started, headers=bearer(TOKEN)).status == 401


@pytest.mark.parametrize("flags, env, url, warns", [
    ([], {}, "http://127.0.0.1:", False), (["--bind", "0.0.0.0"], {}, "http://0.0.0.0:", True),
    (["--bind", "0.0.0.0"], {"SKEWD_TOKEN": TOKEN}, "http://0.0.0.0:", False)])
def test_warning_when_public_and_open(start_server, flags, env, url, warns):
    started = start_server(*flags, env=env)
    started.stop()
    assert started.url.startswith(url)
    assert any(line["event"] == "no_token" for line in started.log()) == warns


def preflight(server, origin):
    return call(server, "OPTIONS", "/v1/evolve",
                headers={"Origin": origin, "Access-Control-Request-Method": "POST"})


def test_preflight_needs_no_token(guarded):
    reply = preflight(guarded, ORIGIN)
    assert (reply.status, reply.headers["Access-Control-Allow-Origin"]) == (204, ORIGIN)
    assert "POST" in reply.headers["Access-Control-Allow-Methods"]
    for header in ("Authorization", "Content-Type", "X-Skewd-Xi"):
        assert header in reply.headers["Access-Control-Allow-Headers"]


def test_a_listed_page_can_read_answers_and_refusals(guarded):
    for headers, status in ((bearer(TOKEN), 200), ({}, 401)):
        reply = evolve(guarded, headers={"Origin": ORIGIN, **headers})
        assert (reply.status, reply.headers["Access-Control-Allow-Origin"]) == (status, ORIGIN)
        assert reply.headers["Vary"] == "Origin"
        assert "Retry-After" in reply.headers["Access-Control-Expose-Headers"]


def test_other_pages_cannot(guarded, server):
    others = ["https://plots.example", ORIGIN + "0", "http://other.example.net", "null", ""]
    for target, origin in [(server, ORIGIN)] + [(guarded, other) for other in others]:
        refused = preflight(target, origin)
        assert "--cors-origins" in refused.problem(403, "origin_not_allowed")
        for reply in (refused, evolve(target, headers={"Origin": origin, **bearer(TOKEN)})):
            assert "Access-Control-Allow-Origin" not in reply.headers


@pytest.mark.parametrize("origin, host, site", [
    ("http://127.0.0.1:8080", "127.0.0.1:8080", None), ("http://[::1]:8080", "[::1]:8080", None),
    ("https://gpd.example:8443", "GPD.example:8443", None), ("http://gpd", "gpd:80", None),
    ("https://gpd.example", "gpd.example:443", None), ("https://gpd.example", "gpd.example", None),
    ("https://gpd.example", "127.0.0.1:8080", "same-origin")])
def test_the_servers_own_pages_may_call(server, origin, host, site):
    headers = {"Origin": origin, "Host": host, **({"Sec-Fetch-Site": site} if site else {})}
    assert evolve(server, headers=headers).status == 200


@pytest.mark.parametrize("origin, host, site", [
    *((origin, "localhost:8080", None) for origin in [
        "https://other.example", "http://localhost", "http://localhost:808", "null", "", "http://",
        "http://localhost:80800", "http://localhost:8080.example", "ftp://localhost:8080",
        "http://localhost:8080/", "localhost:8080", "http://x.localhost:8080"]),
    ("http://gpd.example", "gpd.example:443", None), ("https://gpd", "gpd:80", None),
    ("http://gpd.example", "gpd.example", "cross-site"), ("http://a:1", "a:2", "same-site")])
def test_other_pages_give_no_work(server, origin, host, site):
    headers = {"Origin": origin, "Host": host, "Content-Type": "text/plain",
               **({"Sec-Fetch-Site": site} if site else {})}
    for reply in (evolve(server, headers=headers), get(server, "/metrics", headers)):
        assert "--cors-origins" in reply.problem(403, "origin_not_allowed")
        assert "Server-Timing" not in reply.headers
