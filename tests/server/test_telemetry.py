"""Logs and metrics."""
import datetime
import os
import shutil
import subprocess

import pytest

import wire
from wire import SMALL, evolve, get

EVOLVE = 'route="/v1/evolve"'


def test_one_line_per_request(server):
    reply = evolve(server)
    line, = wire.logged(server, reply.headers["X-Request-Id"])
    expected = {"level": "info", "event": "request", "client": "127.0.0.1", "method": "POST",
                "path": "/v1/evolve", "status": 200, "received": len(wire.encode(SMALL)),
                "sent": len(reply.body)}
    assert expected.items() <= line.items()
    assert line["ms"] >= line["compute_ms"] > 0
    time = datetime.datetime.strptime(line["time"], "%Y-%m-%dT%H:%M:%S.%f%z")
    assert abs(datetime.datetime.now(datetime.timezone.utc) - time).total_seconds() < wire.PATIENCE


def test_a_path_stays_text(server):
    line, = wire.logged(server, get(server, '/%0a%22%5c%1b%ff').headers["X-Request-Id"])
    assert (line["path"], line["code"]) == ('/\n"\\\x1b\ufffd', "not_found")


def test_request_ids(server, start_server):
    def id_for(given, target=server):
        return get(target, "/healthz", {"X-Request-Id": given}).headers["X-Request-Id"]

    assert id_for("fit-7.step_3") == "fit-7.step_3"
    ours = [id_for(""), id_for("two words"), id_for('"<b>'), id_for("x" * 65),
            id_for("", start_server()), id_for("", start_server())]
    assert len({int(each, 16) for each in ours}) == len(ours)


@pytest.mark.parametrize("level, statuses", [("all", [200, 404]), ("errors", [404]), ("none", [])])
def test_log_levels(start_server, level, statuses):
    started = start_server("--log", level)
    get(started, "/healthz")
    get(started, "/missing")
    started.stop()
    assert [line["status"] for line in started.log() if line["event"] == "request"] == statuses


@pytest.mark.parametrize("reader", ["stuck", "gone"])
def test_the_reader_of_the_log_cannot_stop_the_server(start_server, reader):
    reading, writing = os.pipe()
    with open(reading) as unread, open(writing, "w") as log:
        started = start_server(stderr=log)
        if reader == "gone":
            unread.close()
        with wire.connect(started) as client:
            for _ in range(3000):  # each line has 900 bytes, and the server buffers 2 MB
                client.sendall(b"GET /" + b"%01" * 126 + b" HTTP/1.1\r\nHost: test\r\n\r\n")
                assert wire.read(client).status == 404
        if reader == "stuck":
            assert wire.metrics(started)["skewd_log_dropped_lines_total"] > 0
        started.stop()


def test_metrics_count_what_happened(start_server):
    started = start_server()
    replies = [evolve(started), evolve(started), evolve(started, b"{")]
    numbers = wire.metrics(started)
    assert numbers[f'skewd_requests_total{{{EVOLVE},status="200"}}'] == 2
    assert numbers[f'skewd_requests_total{{{EVOLVE},status="400"}}'] == 1
    buckets = [count for name, count in numbers.items() if f"_bucket{{{EVOLVE}" in name]
    assert buckets == sorted(buckets)
    assert buckets[-1] == numbers[f"skewd_request_duration_seconds_count{{{EVOLVE}}}"] == 3
    assert numbers["skewd_received_bytes_total"] == 2 * len(wire.encode(SMALL)) + 1
    assert numbers["skewd_sent_bytes_total"] == sum(len(reply.body) for reply in replies)
    assert numbers["skewd_cache_hits_total"] > 0 and numbers["skewd_cache_misses_total"] > 0
    assert numbers["skewd_cache_bytes"] > 0 and numbers["skewd_cache_evictions_total"] == 0
    assert numbers["skewd_request_memory_bytes"] == 0


def test_a_small_cache_evicts(start_server):
    started = start_server("--cache-mb", 1)
    for step in range(60):
        assert evolve(started, {**SMALL, "xi": 0.1 + step / 1000}).status == 200
    numbers = wire.metrics(started)
    assert numbers["skewd_cache_evictions_total"] > 0
    assert 0 < numbers["skewd_cache_bytes"] <= wire.MEGABYTE


def test_paths_do_not_become_labels(server):
    get(server, "/anything-at-all")
    assert b"anything" not in get(server, "/metrics").body


@pytest.mark.skipif(not shutil.which("promtool"), reason="needs the package prometheus")
def test_promtool_accepts_the_page(server):
    evolve(server)
    page = get(server, "/metrics")
    assert page.headers["Content-Type"].startswith("text/plain; version=0.0.4")
    subprocess.run(["promtool", "check", "metrics"], input=page.body, check=True)
