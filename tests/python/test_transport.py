"""Connections, tokens and retries. A scripted peer plays the faults that a server cannot be
made to have on cue."""
import concurrent.futures
import http.server
import multiprocessing
import pickle
import socket
import threading

import numpy as np
import pytest

import skewd

LOG = {"kind": "log", "n": 20}


def reply(status, body, *headers):
    lines = [f"HTTP/1.1 {status}", f"Content-Length: {len(body)}", *headers, "", body]
    return "\r\n".join(lines).encode()


GOOD = reply("200 OK", '{"x": [0, 1]}')
BUSY = reply("503 Busy", '{"code": "overloaded", "detail": "Full."}', "Retry-After: 7")


class Scripted(http.server.BaseHTTPRequestHandler):
    """Sends the next of `server.script`, and hangs up after one that is cut short."""
    protocol_version = "HTTP/1.1"

    def do_POST(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        self.server.seen.append((self.client_address, self.path, self.headers))
        answer = self.server.script.pop(0)
        self.wfile.write(answer)
        self.close_connection = answer != GOOD and GOOD.startswith(answer)


@pytest.fixture
def peer():
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Scripted) as scripted:
        scripted.seen, scripted.url = [], f"http://127.0.0.1:{scripted.server_port}"
        threading.Thread(target=scripted.serve_forever, args=(0.01,)).start()
        yield scripted
        scripted.shutdown()


@pytest.fixture
def pauses(monkeypatch):
    """Replaces the client's clock by one that only its own sleeping moves."""
    class Clock(list):
        sleep = list.append

        def monotonic(self):
            return 1 + sum(self)

    clock = Clock()
    monkeypatch.setattr("skewd._transport.time", clock)
    return clock


def ask(client, xi=0.1):
    return client.grid(xi=xi, layout="singlet", grid=LOG).tolist()


def echo(client, value):
    """Evolves over no distance, so the answer tells whose request it was."""
    gpd = {"non_singlet": value * (1 - np.linspace(-1, 1, 81)**2)}
    return round(client.evolve(xi=0.5, q2_from=4, q2_to=4, gpd=gpd).gpd["non_singlet"][40])


def test_one_connection_carries_the_token_and_xi(peer):
    peer.script = [GOOD, GOOD]
    with skewd.Client(peer.url + "/gpd/", token="secret\n") as client:
        assert ask(client, np.float64(-0.25)) == ask(client, 1) == [0, 1]
        assert "secret" not in repr(client)
    (first, path, headers), (second, _, later) = peer.seen
    assert (first, path, headers["Authorization"]) == (second, "/gpd/v1/grid", "Bearer secret")
    assert (headers["X-Skewd-Xi"], later["X-Skewd-Xi"]) == ("0.25", "1.0")


def test_a_503_is_retried_after_retry_after(peer, pauses):
    peer.script = [BUSY, BUSY, GOOD]
    assert ask(skewd.Client(peer.url)) == [0, 1]
    assert len(pauses) == 2 and all(7 <= pause < 9 for pause in pauses)


def test_retries_end(peer, pauses):
    peer.script = [BUSY] * 9
    with pytest.raises(skewd.Unavailable, match="overloaded"):
        ask(skewd.Client(peer.url, retry_seconds=20))
    assert len(peer.seen) == 3


@pytest.mark.parametrize("fault", [b"", GOOD[:6], GOOD[:20], GOOD[:-3],
                                   reply("502 Bad Gateway", "<html>")])
def test_a_lost_answer_is_asked_for_again(peer, pauses, fault):
    peer.script = [fault, fault, GOOD]
    assert ask(skewd.Client(peer.url)) == [0, 1]
    assert len(peer.seen) == 3


@pytest.mark.parametrize("answer, message", [(reply("404 Not Found", "<html>"), "Not Found"),
                                             (reply("200 OK", "<html>"), "not answer as skewd"),
                                             (b"SSH-2.0-OpenSSH\r\n", "cannot speak HTTP")])
def test_another_service_is_an_error_at_once(peer, answer, message):
    peer.script = [answer]
    with pytest.raises(skewd.SkewdError, match=message):
        ask(skewd.Client(peer.url))


def test_an_interrupted_request_leaves_its_answer_to_no_other(peer, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    peer.script = [reply("200 OK", '{"x": [7]}'), GOOD]
    client = skewd.Client(peer.url)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("skewd._transport._read_body", interrupt)
        ask(client)
    assert ask(client) == [0, 1]
    assert peer.seen[0][0] != peer.seen[1][0]


def test_a_wrong_address_fails_at_once(pauses):
    with socket.socket() as bound:
        bound.bind(("127.0.0.1", 0))
        with pytest.raises(skewd.Unavailable, match="skewd serve"):
            ask(skewd.Client("http://127.0.0.1:%d" % bound.getsockname()[1]))
    assert pauses == []


def test_a_silent_server_times_out():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        with pytest.raises(skewd.Unavailable, match="timeout=0.2"):
            ask(skewd.Client("http://127.0.0.1:%d" % silent.getsockname()[1], timeout=0.2))


def test_a_killed_server_is_waited_for(start_server, pauses):
    first = start_server()
    client = skewd.Client(first.url)
    assert echo(client, 3) == 3
    first.kill()
    pauses.sleep = lambda _: start_server("--port", first.port)
    assert echo(client, 5) == 5


def test_the_token_opens_a_real_server(start_server, monkeypatch):
    guarded = start_server(env={"SKEWD_TOKEN": "a-long-enough-token"})
    with pytest.raises(skewd.RequestError) as caught:
        ask(skewd.Client(guarded.url))
    assert caught.value.status == 401
    monkeypatch.setenv("SKEWD_URL", guarded.url)
    monkeypatch.setenv("SKEWD_TOKEN", "a-long-enough-token")
    assert echo(skewd.Client(), 2) == 2


def test_a_refusal_arrives_while_the_body_is_still_being_sent(start_server):
    client = skewd.Client(start_server("--max-body-mb", 1).url)
    with pytest.raises(skewd.RequestError, match="--max-body-mb"):
        client.evolve(xi=0.5, q2_from=4, q2_to=40, gpd={"non_singlet": np.zeros((50000, 81))})
    assert echo(client, 2) == 2


def test_threads_get_their_own_answers(client):
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(echo, [client] * 100, range(1, 101))) == list(range(1, 101))


def test_a_forked_process_opens_its_own_connection(peer):
    peer.script = [GOOD] * 3
    client = skewd.Client(peer.url)
    ask(client, 0.1)
    child = multiprocessing.get_context("fork").Process(target=ask, args=(client, 0.2))
    child.start()
    child.join()
    ask(client, 0.3)
    before, forked, after = (address for address, _, _ in peer.seen)
    assert child.exitcode == 0 and before == after != forked


def test_a_client_can_be_pickled(client):
    assert echo(client, 1) == 1 and echo(pickle.loads(pickle.dumps(client)), 2) == 2
