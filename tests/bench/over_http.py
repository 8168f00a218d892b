"""The service's figures, from a real server with its default settings on loopback."""
import contextlib
import json
import os
import pathlib
import re
import statistics
import subprocess
import tempfile
import time

import numpy as np
import skewd

EXAMPLE = pathlib.Path(__file__).resolve().parents[2] / "api" / "examples" / "singlet.json"
MODELS = json.loads(EXAMPLE.read_text())["gpd"]
SCALES = {"xi": 0.1, "q2_from": 4, "q2_to": 40}


@contextlib.contextmanager
def serving(binary, *flags):
    with subprocess.Popen([binary, "serve", "--port", "0", *flags], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            yield server.stdout.readline().split()[-1]
        finally:
            server.terminate()


def wrk(url, request=None, seconds=2, connections=32):
    """Requests a second, all of them answered with 200."""
    with tempfile.NamedTemporaryFile("w", suffix=".lua") as script:
        if request:
            script.write(f'wrk.method = "POST"\nwrk.body = [==[{json.dumps(request)}]==]\n')
            script.flush()
        report = subprocess.check_output(
            ["wrk", "-t1", f"-c{connections}", f"-d{seconds}s", "-s", script.name, url], text=True)
    assert "Non-2xx" not in report and "Socket errors" not in report, report
    return float(re.search(r"Requests/sec:\s*(\S+)", report)[1])


def sampled(client, grid):
    return client.evolve(**{**SCALES, "q2_to": 4}, gpd=MODELS, grid=grid).results[0].gpd


def error_of(client, answer):
    """In the error measure, against the models evolved at 7 digits."""
    fine = client.evolve(**SCALES, gpd=MODELS, grid={"digits": 7}, output_x=answer.x)
    errors = []
    for name, weight in (("quark", answer.x + SCALES["xi"]), ("gluon", 1)):
        reference = fine.results[0].gpd[name]
        miss = weight * np.abs(answer.results[0].gpd[name] - reference)
        errors.append(miss.max() / np.abs(weight * reference).max())
    return max(errors)


def small_requests(binary):
    with serving(binary) as url, skewd.Client(url) as client:
        gpd = sampled(client, {"kind": "log", "n": 20})
        request = {**SCALES, "gpd": {name: values.tolist() for name, values in gpd.items()}}
        rounds = [(wrk(url + "/healthz"), wrk(url + "/v1/evolve", request)) for _ in range(3)]
        health_rate, rate = map(statistics.median, zip(*rounds))
        return {"rate": rate, "health_rate": health_rate,
                "error": error_of(client, client.evolve(**request))}


def packed_batch(binary):
    """The whole call, from numpy arrays to numpy arrays."""
    grid = {"kind": "graded", "digits": 5}
    with serving(binary) as url, skewd.Client(url) as client:
        gpd = {name: np.tile(values, (1000, 1)) for name, values in sampled(client, grid).items()}
        times = []
        for _ in range(200):
            start = time.perf_counter()
            answer = client.evolve(**SCALES, gpd=gpd, grid=grid)
            times.append(time.perf_counter() - start)
        return {"seconds": statistics.median(times), "error": error_of(client, answer)}


def rates_by_workers(binary):
    request = {**SCALES, "q2_to": np.geomspace(5, 1e4, 200).tolist(), "gpd": MODELS,
               "grid": {"digits": 7}, "output_x": [0.1]}
    cores = len(os.sched_getaffinity(0))
    rates = {}
    for workers in sorted({1, 2, 4, 8, cores} & set(range(1, 2 * cores + 1))):
        with serving(binary, "--workers", str(workers)) as url:
            rates[workers] = wrk(url + "/v1/evolve", request, seconds=3)
    return rates
