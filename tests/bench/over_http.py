"""The service's figures, from a real server with its default settings on loopback."""
import contextlib
import http.client
import json
import os
import pathlib
import re
import statistics
import subprocess
import tempfile
import time
import urllib.parse
import warnings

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
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "below_error")  # near x = 1, which hardly counts
        fine = client.evolve(**SCALES, gpd=MODELS, grid={"digits": 7}, output_x=answer.x)
    errors = []
    for name, weight in (("quark", answer.x + SCALES["xi"]), ("gluon", 1)):
        reference = fine.results[0].gpd[name]
        miss = weight * np.abs(answer.results[0].gpd[name] - reference)
        errors.append(miss.max() / np.abs(weight * reference).max())
    return max(errors)


def quartiles(values):
    low, median, high = statistics.quantiles(values, n=4, method="inclusive")
    return {"low": low, "median": median, "high": high}


def as_lists(client, grid):
    return {name: values.tolist() for name, values in sampled(client, grid).items()}


def small_requests(binary, rounds=9):
    """Each round of evolutions is set against those of /healthz just before and after it."""
    with serving(binary) as url, skewd.Client(url) as client:
        request = {**SCALES, "gpd": as_lists(client, {"kind": "log", "n": 20})}
        health_rates, rates = [wrk(url + "/healthz", seconds=1)], []
        for _ in range(rounds):
            rates.append(wrk(url + "/v1/evolve", request, seconds=1))
            health_rates.append(wrk(url + "/healthz", seconds=1))
        shares = [2 * rate / (before + after)
                  for rate, before, after in zip(rates, health_rates, health_rates[1:])]
        return {"share": quartiles(shares), "rate": statistics.median(rates),
                "health_rate": statistics.median(health_rates),
                "error": error_of(client, client.evolve(**request))}


def latency(connection, request):
    body = json.dumps(request).encode()
    start = time.perf_counter()
    connection.request("POST", "/v1/evolve", body)
    reply = connection.getresponse()
    text = reply.read()
    seconds = time.perf_counter() - start
    assert reply.status == 200, text
    return seconds


def beyond_repeated(binary, grid, field, requests=1500):
    """The seconds that a new `field`, xi or q2_to, adds to a request, from the server's start until
    its cache has been full for a while. New and repeated requests take turns in runs of 25."""
    with serving(binary) as url, skewd.Client(url) as client:
        same = {**SCALES, "grid": grid, "gpd": as_lists(client, grid)}
        connection = http.client.HTTPConnection(urllib.parse.urlsplit(url).netloc)
        for _ in range(200):
            latency(connection, same)
        extras = []
        for first in range(1, requests, 25):
            repeated = [latency(connection, same) for _ in range(25)]
            new = [latency(connection, {**same, field: SCALES[field] * (1 + 1e-9 * step)})
                   for step in range(first, first + 25)]
            extras.append(statistics.median(new) - statistics.median(repeated))
        connection.close()
        return {"seconds": quartiles(extras), "error": error_of(client, client.evolve(**same))}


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
