"""deploy/haproxy.cfg, as it is shipped, with real HAProxy, TLS, three replicas and the client."""
import concurrent.futures
import contextlib
import http.client
import importlib
import os
import pathlib
import shutil
import signal
import socket
import ssl
import subprocess
import threading

import numpy as np
import pytest

import wire

TOP = pathlib.Path(__file__).resolve().parents[2]
HAPROXY = shutil.which("haproxy", path=os.environ["PATH"] + ":/usr/sbin")
CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium")
TOKEN = "balanced"
XIS = [0.01 * (step + 1) for step in range(40)]

pytestmark = pytest.mark.skipif(not HAPROXY, reason="needs the package haproxy")


@pytest.fixture
def skewd(monkeypatch):
    monkeypatch.syspath_prepend(TOP / "api" / "python")
    return importlib.import_module("skewd")


@pytest.fixture
def replicas(start_server):
    return [start_server("--workers", 1, "--drain-seconds", drain, env={"SKEWD_TOKEN": TOKEN})
            for drain in (0.5, 0, 0)]


@contextlib.contextmanager
def balancer(replicas, folder):
    """Its URL, and a TLS context that trusts it."""
    pem = folder / "skewd.pem"
    pem.write_bytes(subprocess.run(
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - "
        "-subj /CN=test -addext subjectAltName=IP:127.0.0.1".split(),
        capture_output=True, check=True).stdout)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        url = f"https://127.0.0.1:{listener.getsockname()[1]}"
        haproxy = subprocess.Popen(
            [HAPROXY, "-dW", "-f", TOP / "deploy" / "haproxy.cfg"], pass_fds=[listener.fileno()],
            stdout=subprocess.DEVNULL,
            env={"BALANCER_BIND": f"fd@{listener.fileno()}", "BALANCER_CERTIFICATE": pem,
                 **{f"REPLICA_{i}": f"127.0.0.1:{r.port}" for i, r in enumerate(replicas, 1)}})
    try:
        yield url, ssl.create_default_context(cafile=pem)
    finally:
        haproxy.kill()
        haproxy.wait()


@pytest.fixture
def balanced(skewd, replicas, tmp_path):
    with balancer(replicas, tmp_path) as (url, context):
        with skewd.Client(url, TOKEN, ssl_context=context) as client:
            yield client


def evolve(client, xi, members=1, factor=1):
    """300 members are more than HAProxy can buffer, and so more than it can send again."""
    values = factor * np.tile(wire.SMALL["gpd"]["non_singlet"], (members, 1))
    return client.evolve(xi=xi, q2_from=4, q2_to=40, gpd={"non_singlet": values}).gpd["non_singlet"]


def served(replica):
    numbers = wire.metrics(replica, {"Authorization": "Bearer " + TOKEN})
    return numbers.get('skewd_requests_total{route="/v1/evolve",status="200"}', 0)


@pytest.mark.filterwarnings("ignore")
def test_each_xi_stays_on_one_replica(balanced, replicas):
    homes = set()
    for xi in XIS:
        before = [served(replica) for replica in replicas]
        for _ in range(3):
            evolve(balanced, xi)
        gained = [served(replica) - count for replica, count in zip(replicas, before)]
        assert sorted(gained) == [0, 0, 3]
        homes.add(gained.index(3))
    assert homes == {0, 1, 2}


@pytest.mark.filterwarnings("ignore")
def test_every_answer_arrives_while_replicas_stop_and_die(skewd, balanced, replicas, server):
    with skewd.Client(server.url) as single:
        want = {xi: evolve(single, xi) for xi in XIS}
    enough, answers = threading.Event(), []

    def fit(thread):
        step = 0
        while not enough.is_set():
            step += 1
            xi, members = XIS[(7 * thread + step) % len(XIS)], 300 if step % 3 == 0 else 1
            factor = thread + 1 / step
            wire.assert_close(evolve(balanced, xi, members, factor),
                              factor * np.tile(want[xi], (members, 1)))
            answers.append(xi)

    with concurrent.futures.ThreadPoolExecutor(6) as pool:
        fits = [pool.submit(fit, thread) for thread in range(6)]

        def await_answers(count):
            goal = len(answers) + count
            wire.eventually(lambda: len(answers) >= goal or any(each.done() for each in fits))

        try:
            await_answers(200)
            assert all(served(replica) > 0 for replica in replicas)
            replicas[0].stop()
            await_answers(200)
            replicas[1].kill()
            await_answers(400)
        finally:
            enough.set()
    for each in fits:
        each.result()


def test_the_balancers_origin_is_the_servers_own(server, tmp_path):
    with balancer([server] * 3, tmp_path) as (url, context):
        for origin, status in [(url, 200), (server.url, 403), ("https://127.0.0.1", 403)]:
            connection = http.client.HTTPSConnection(url.removeprefix("https://"), context=context,
                                                     timeout=wire.PATIENCE)
            with contextlib.closing(connection):
                connection.request("POST", "/v1/evolve", wire.encode(wire.SMALL),
                                   {"Origin": origin})
                assert connection.getresponse().status == status


@pytest.mark.skipif(not CHROMIUM, reason="needs the package chromium")
def test_the_dashboard_works_behind_it(start_server, tmp_path):
    replica = start_server()

    def posts():
        return [line["status"] for line in replica.log() if line.get("method") == "POST"]

    with balancer([replica] * 3, tmp_path) as (url, _):
        browser = subprocess.Popen(
            [CHROMIUM, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
             "--disable-background-networking", "--disable-component-update", "--no-proxy-server",
             "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
             "--ignore-certificate-errors", f"--user-data-dir={tmp_path / 'profile'}",
             *["--no-sandbox"] * (os.geteuid() == 0), url],
            stderr=subprocess.DEVNULL, start_new_session=True)
        try:
            assert set(wire.eventually(posts)) == {200}
        finally:
            os.killpg(browser.pid, signal.SIGKILL)
            browser.wait()
    assert 403 not in [line.get("status") for line in replica.log()]
