"""soak.py BINARY SECONDS: mixed good, bad and abandoned requests, with ever new xi, against a
server with a small cache. Fails on a wrong answer, a crash or growing memory.

At LO the Gegenbauer eigenfunction of the lowest order, 1 - x^2 / xi^2, must come back unchanged,
times the factor that marks the request. Every other route must agree with a witness: a
second server that has no cache and is asked one thing at a time."""
import collections
import concurrent.futures
import contextlib
import os
import pathlib
import random
import statistics
import sys
import tempfile
import threading
import time

import numpy as np

import wire

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1]))
from api.sources.pdf_sets import toy, write_set  # noqa: E402
from conftest import Server  # noqa: E402

CLIENTS, PAUSE_SECONDS, MEMORY_MB = 4, 0.02, 400
GROWTH_MB = 8  # allowed from the second quarter of the run to the last
SETS, SET_MEMBERS = ["one", "two", "three"], 8
ONE_AT_A_TIME = threading.Lock()


def good(server, rng, members=None):
    request = {"xi": 10 ** rng.uniform(-3, -0.1), "grid": {"kind": "graded", "digits": 5}}
    x = np.array(wire.call(server, "POST", "/v1/grid",
                           {**request, "layout": "non_singlet"}).json()["x"])
    values = rng.uniform(1, 2) * np.maximum(0, 1 - (x / request["xi"]) ** 2)
    request.update(q2_from=4, q2_to=rng.uniform(5, 100))
    for _ in range(2):  # a cold cache, then a warm one
        if members:
            want = np.outer(np.arange(1, members + 1), values)
            reply = wire.evolve(server, wire.frame({**request, "encoding": "binary"},
                                                   {"non_singlet": want}))
            got = wire.unframe(reply.body)["non_singlet"]
        else:
            want = values
            got = wire.values(wire.evolve(server, {**request, "gpd": {"non_singlet": list(want)}}))
        np.testing.assert_allclose(got, want, rtol=0, atol=1e-5 * want.max(), err_msg=str(request))


def batch(server, rng):
    good(server, rng, rng.choice([3, 100, 1000]))


def assert_witnessed(server, route, request, arrays_of):
    got = wire.call(server, "POST", route, request)
    with ONE_AT_A_TIME:
        want = wire.call(server.witness, "POST", route, request)
    assert (got.status, want.status) == (200, 200), (request, got.body[:500], want.body[:500])
    for ours, theirs in zip(arrays_of(got.json()), arrays_of(want.json()), strict=True):
        np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-6 * np.abs(theirs).max(),
                                   err_msg=str(request))


def evolved_arrays(answer):
    result, = answer["results"]
    return [*result["gpd"].values(), [result["cff"]["re"], result["cff"]["im"]]]


def each_point(answer):
    return np.moveaxis([answer["re"], answer["im"]], -1, 0)


def model(rng):
    quark, gluon = ({"model": [{"b": b, "terms": [[rng.uniform(1, 2), a, rng.uniform(4, 8)]],
                                "t_slope": 2}]} for b, a in [(1, rng.uniform(0.9, 1.2)), (2, 0.1)])
    return {"gpd": {"quark": quark, "gluon": gluon}}


def gk16(rng):
    return {"source": {"name": "gk16", "gpd": rng.choice(["H", "E"])}}


def pdf_set(rng):
    members = rng.choice([rng.randrange(SET_MEMBERS), [0, 3], "all"])
    return {"source": {"name": "lhapdf", "set": rng.choice(SETS), "members": members}}


def settings(rng):
    return {"q2_from": 4, "order": rng.choice(["lo", "nlo"]),
            "flavors": rng.choice([4, "variable"])}


def proton(server, rng):
    request = {**settings(rng), "xi": 10 ** rng.uniform(-3, -0.3), "q2_to": rng.uniform(5, 100)}
    for _ in range(2):
        given = {"t": -rng.random(), **rng.choice([model, gk16, pdf_set])(rng)}
        assert_witnessed(server, "/v1/evolve", {**request, **given}, evolved_arrays)


def form_factors(server, rng):
    """As in a fit, the same points come back with another GPD."""
    count = rng.choice([1, 10, 100])
    request = {**settings(rng), "points": {
        "xi": [10 ** rng.uniform(-4, -0.4) for _ in range(count)],
        "q2": [rng.uniform(4, 50) for _ in range(count)], "t": -rng.random()}}
    for given in (model, rng.choice([model, gk16, pdf_set])):
        assert_witnessed(server, "/v1/form-factors", {**request, **given(rng)}, each_point)


def measured_points(rng, count):
    return {"observable": rng.choices(["A_LU", "sigma_UU", "A_UL"], k=count), "beam_energy": 10.6,
            "xb": [rng.uniform(0.2, 0.35) for _ in range(count)], "t": -rng.uniform(0.4, 0.8),
            "q2": [rng.uniform(2, 3) for _ in range(count)], "phi_deg": rng.uniform(20, 160)}


def observables(server, rng):
    request = {**settings(rng), "points": measured_points(rng, rng.choice([1, 20])), "threads": 2}
    for given in ({"source": {"name": "gk16"}}, {"gpds": {"H": pdf_set(rng)}}):
        assert_witnessed(server, "/v1/observables", {**request, **given},
                         lambda answer: np.moveaxis(np.array(answer["values"]), -1, 0))


def mesons(server, rng):
    request = {**settings(rng), **gk16(rng), "process": "meson", "points": {
        "xi": [10 ** rng.uniform(-3, -0.4) for _ in range(5)], "q2": rng.uniform(4, 50)}}
    for name in rng.sample(["rho0", "omega", "phi", "rho+"], 2):
        meson = {"name": name, "gegenbauer": [rng.uniform(0, 0.2)], "q2": 4}
        assert_witnessed(server, "/v1/form-factors", {**request, "meson": meson}, each_point)


def moments(server, rng):
    request = {**settings(rng), "source": {"name": "gk16"}, "q2_to": rng.uniform(5, 100),
               "t": [0, -rng.random()]}
    assert_witnessed(server, "/v1/moments", request,
                     lambda answer: [[*answer["results"][0][name].values()] for name in "AJ"])


def operator(server, rng):
    request = {**settings(rng), "xi": rng.uniform(0.01, 0.5), "q2_to": rng.uniform(5, 100),
               "layout": "singlet", "grid": {"digits": 3}}
    assert_witnessed(server, "/v1/operator", request,
                     lambda answer: [answer["results"][0]["matrix"]])


def table(server, rng):
    values = [round(rng.random(), 4) for _ in range(rng.randrange(1, 300))]
    text = "observable,beam_energy,xb,q2,t,phi_deg,value,error\n" + "".join(
        f"A_LU,10.6,0.3,3,-0.5,90,{value},0.1\n" for value in values)
    reply = wire.call(server, "POST", "/v1/table?kind=measurements", text.encode())
    assert reply.json()["points"]["value"] == values


def sources(server, rng):
    path = rng.choice(["/v1/sources", f"/v1/sources/gk16?gpd=E&q2={rng.uniform(2, 50)}"])
    with ONE_AT_A_TIME:
        want = wire.call(server.witness, "GET", path)
    assert (want.status, wire.call(server, "GET", path).body) == (200, want.body)


def bad(server, rng):
    text = wire.encode(wire.SMALL)
    body, statuses = rng.choice([
        (text[:rng.randrange(len(text))], {400}), (b"{" + rng.randbytes(999), {400}),
        ({**wire.SMALL, "xi": 2}, {422}), (b"[" + b"{}," * 100000 + b"{}]", {413, 422}),
        (wire.frame(wire.SMALL, {"non_singlet": np.ones(81)})[:-8], {400, 422})])
    assert wire.evolve(server, body).status in statuses


def oversized(server, rng):
    with wire.connect(server) as client:
        client.sendall(wire.head(10 ** 10) + bytes(rng.randrange(100000)))
        assert wire.read(client).status == 413


def left_while_sending(server, rng):
    with wire.connect(server) as client:
        client.sendall(wire.head(wire.MEGABYTE) + bytes(rng.randrange(wire.MEGABYTE)))


def left_while_waiting(server, rng):
    with wire.send(server, {**wire.ENDLESS, "xi": rng.uniform(0.01, 0.4)}):
        time.sleep(rng.uniform(0, 0.05))


def left_while_receiving(server, rng):
    request = {**wire.large_answer_request(8), "xi": rng.uniform(0.01, 0.4)}
    with wire.send(server, request) as client:
        assert client.recv(12) == b"HTTP/1.1 200"


WEIGHTS = {good: 50, batch: 10, proton: 12, form_factors: 6, observables: 4, mesons: 2,
           moments: 4, operator: 2, table: 3, sources: 2, bad: 25, oversized: 3,
           left_while_sending: 9, left_while_waiting: 1, left_while_receiving: 2}


def act(server, seed, over):
    rng, counts = random.Random(seed), collections.Counter()
    try:
        while not over.wait(PAUSE_SECONDS):
            action, = rng.choices(list(WEIGHTS), WEIGHTS.values())
            action(server, rng)
            counts[action.__name__] += 1
    finally:
        over.set()
    return counts


def soak(server, seconds):
    def open_files():
        return len(os.listdir(f"/proc/{server.process.pid}/fd"))

    over, resident, files = threading.Event(), [], open_files()
    with concurrent.futures.ThreadPoolExecutor(CLIENTS) as pool:
        clients = [pool.submit(act, server, seed, over) for seed in range(CLIENTS)]
        try:
            while len(resident) < 400 and not over.wait(seconds / 400):
                resident.append(wire.memory_mb(server, "VmRSS"))
        finally:
            over.set()
    print(dict(sum((client.result() for client in clients), collections.Counter())))
    wire.await_metric(server, "skewd_request_memory_bytes", 0)
    wire.eventually(lambda: open_files() == files)

    numbers, peak = wire.metrics(server), wire.memory_mb(server, "VmHWM")
    quarters = [statistics.median(resident[start:start + 100]) for start in range(0, 400, 100)]
    requests = sum(count for name, count in numbers.items() if name.startswith("skewd_requests"))
    print(f"{requests:.0f} requests, {numbers['skewd_cache_evictions_total']:.0f} evictions")
    print("resident MB by quarter:", *(f"{each:.1f}" for each in quarters), f"peak: {peak:.1f}")
    assert numbers["skewd_cache_evictions_total"] > 0
    assert peak < MEMORY_MB and quarters[3] < quarters[1] + GROWTH_MB, "memory is not flat"


def main(binary, seconds):
    with contextlib.ExitStack() as stack:
        def new_folder():
            return pathlib.Path(stack.enter_context(tempfile.TemporaryDirectory()))

        def start(*flags):
            started = Server(binary, new_folder(), ["--pdf-path", sets, *flags])
            stack.callback(started.stop)
            return started

        sets = new_folder()
        for size, name in enumerate(SETS, 1):
            write_set(sets, name, SET_MEMBERS, lambda *at, size=size: size * toy(*at))
        server = start("--cache-mb", 8, "--memory-mb", MEMORY_MB, "--workers", 2,
                       *wire.ALLOW_ENDLESS)
        server.witness = start("--cache-mb", 0, "--workers", 1)
        soak(server, seconds)
    print("No wrong answer, no crash, flat memory.")


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
