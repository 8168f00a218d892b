"""Routes, refusals and the forms that a request may take on the wire."""
import concurrent.futures
import pathlib
import re

import numpy as np
import pytest

import wire
from wire import SMALL, call, evolve, get

TOP = pathlib.Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("path", ["/healthz", "/readyz", "/healthz?probe=1"])
def test_probes(server, path):
    reply = get(server, path)
    assert (reply.status, reply.json()) == (200, {"status": "ok"})


def test_each_route_reaches_its_own_reader(server):
    grid = {"xi": 0.1, "layout": "singlet", "grid": {"kind": "log", "n": 5}}
    assert len(call(server, "POST", "/v1/grid", grid).json()["x"]) == 11
    operator = call(server, "POST", "/v1/operator", {**grid, "q2_from": 4, "q2_to": 9}).json()
    assert np.shape(operator["results"][0]["matrix"]) == (22, 22)
    table = "x quark gluon\n" + "".join(f"{i / 10} {i * (10 - i)} {10 - i}\n" for i in range(11))
    assert call(server, "POST", "/v1/table", table).json()["gpd"]["gluon"][0] == 10


def test_an_answer_says_how_long_it_took(server):
    timing = evolve(server).headers["Server-Timing"]
    assert float(re.fullmatch(r"compute;dur=(\d+\.\d{3}), queue;dur=\d+\.\d{3}", timing)[1]) > 0


@pytest.mark.parametrize("path", ["/v2/evolve", "/../openapi.json", "/%ff%22%0a", "/" + "x" * 999])
def test_unknown_path(server, path):
    assert "/v1/evolve" in get(server, path).problem(404, "not_found")


@pytest.mark.parametrize("method, path, allowed", [
    ("GET", "/v1/evolve", "POST, OPTIONS"), ("DELETE", "/v1/grid", "POST, OPTIONS"),
    ("POST", "/healthz", "GET, HEAD, OPTIONS"), ("PUT", "/", "GET, HEAD, OPTIONS")])
def test_wrong_method(server, method, path, allowed):
    reply = call(server, method, path)
    assert method in reply.problem(405, "method_not_allowed")
    assert reply.headers["Allow"] == call(server, "OPTIONS", path).headers["Allow"] == allowed


def test_one_connection_serves_good_and_bad_requests_in_turn(server):
    good = wire.head(len(wire.encode(SMALL))) + wire.encode(SMALL)
    with wire.connect(server) as client:
        for request, status in [(good, 200), (wire.head(1) + b"{", 400), (wire.head(0), 400),
                                (good.replace(b"/v1/", b"/v9/"), 404), (good, 200)]:
            client.sendall(request)
            assert wire.read(client).status == status


def test_pipelined_requests_are_answered_in_order(server):
    body = wire.encode(SMALL)
    with wire.connect(server) as client:
        client.sendall(b"".join(wire.head(len(body), f"X-Request-Id: {i}") + body for i in range(5))
                       + b"GET /healthz HTTP/1.1\r\nHost: test\r\nConnection: close\r\n"
                       + b"X-Request-Id: 5\r\n\r\n")
        with client.makefile("rb") as stream:
            ids = re.findall(rb"X-Request-Id: (\d)\r\n", stream.read())
    assert b"".join(ids) == b"012345"


@pytest.mark.parametrize("size, chunk", [(0, 7), (3 * wire.MEGABYTE, 50000)])
def test_chunked_body(server, size, chunk):
    body = wire.encode(SMALL).rjust(size)
    chunks = (body[i:i + chunk] for i in range(0, len(body), chunk))
    wire.assert_close(wire.values(evolve(server, chunks)), wire.values(evolve(server)))


def test_expect_continue(server):
    body = wire.encode(SMALL)
    with wire.begin(server, len(body)) as client:
        client.sendall(body)
        assert wire.read(client).status == 200


def test_unknown_transfer_encoding(server):
    reply = evolve(server, b"{}", {"Transfer-Encoding": "gzip"})
    if "X-Request-Id" in reply.headers:
        assert "chunked" in reply.problem(400, "transfer_encoding")
    else:  # libmicrohttpd 1.0 refuses it itself
        assert reply.status == 400 and b"Transfer-Encoding" in reply.body


@pytest.mark.parametrize("garbage", [
    b"\x16\x03\x01\x02\x00\r\n\r\n", wire.head("many"), wire.head(-1), wire.head(10 ** 30),
    wire.head(0, "X-Long: " + "x" * 300000),
    b"POST /v1/evolve HTTP/1.1\r\nHost: t\r\nTransfer-Encoding: chunked\r\n\r\n1\r\n{\r\nzz\r\n"],
    ids=range(6))
def test_the_server_outlives_what_is_not_http(server, garbage):
    with wire.connect(server) as client:
        try:
            client.sendall(garbage)
            assert client.recv(10) in (b"", b"HTTP/1.1 4")
        except ConnectionError:
            pass
    assert evolve(server).status == 200


def test_each_client_gets_its_own_answer(server):
    """Evolution is linear, so a multiple of the input marks its answer."""
    unit = wire.values(evolve(server))

    def ask(factor):
        gpd = {"non_singlet": [factor * value for value in SMALL["gpd"]["non_singlet"]]}
        request = {**SMALL, "gpd": gpd}
        reply = evolve(server, wire.padded(request, 300000 * (factor % 5 == 0)),
                       {"X-Request-Id": str(factor)})
        assert reply.headers["X-Request-Id"] == str(factor)
        wire.assert_close(wire.values(reply), factor * unit)

    with concurrent.futures.ThreadPoolExecutor(16) as pool:
        list(pool.map(ask, range(1, 300)))


def test_built_in_files_are_the_sources(server):
    makefile = (TOP / "server/web/local.mk").read_text()
    listed = re.search(r"^WEB_FILES =((?:.*\\\n)*.*)", makefile, re.M)
    names = re.findall(r"server/web/(\S+\.(?:html|css|js|svg))\b", listed[1])
    files = {"/" + name: TOP / "server/web" / name for name in names}
    files.update({"/": files["/index.html"], "/openapi.json": TOP / "api/openapi.json"})
    types = {".html": "text/html", ".css": "text/css", ".js": "text/javascript",
             ".svg": "image/svg+xml", ".json": "application/json"}
    for path, source in files.items():
        reply = get(server, path)
        assert reply.body == source.read_bytes(), path
        assert reply.headers.get_content_type() == types[source.suffix]
        assert reply.headers["X-Content-Type-Options"] == "nosniff"
        policy = reply.headers["Content-Security-Policy"]
        assert "default-src 'self';" in policy and "unsafe" not in policy


def test_revalidation_and_head(server):
    page = get(server, "/")
    tag = page.headers["ETag"]
    assert page.headers["Cache-Control"] == "no-cache"
    assert get(server, "/openapi.json", {"If-None-Match": tag}).status == 200
    for start, status in [(f'GET / HTTP/1.1\r\nIf-None-Match: "old", W/{tag}', 304),
                          ("HEAD / HTTP/1.1", 200)]:
        with wire.connect(server) as client, client.makefile("rb") as stream:
            client.sendall(f"{start}\r\nHost: test\r\nConnection: close\r\n\r\n".encode())
            headers, body = stream.read().decode().split("\r\n\r\n", 1)
        assert headers.startswith(f"HTTP/1.1 {status}") and tag in headers and body == ""
