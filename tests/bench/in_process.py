"""What a user of Python sees, in process and over HTTP: in_process.py BUILD_DIRECTORY.

It needs BUILD_DIRECTORY/python on PYTHONPATH. `rows` gives lines for the report's tables."""
import itertools
import pathlib
import subprocess
import sys
import time
import warnings

import numpy as np
import skewd

from over_http import MODELS, SCALES, serving

HEADER = ["Work", "Measured", "Target", "", "Error"]
GRADED = {"kind": "graded", "digits": 5}
PROTON = {**SCALES, "source": {"name": "gk16", "gpd": "H"}}
ROUND_SECONDS, TOTAL_SECONDS, FEWEST_ROUNDS = 1e-3, 0.25, 3
UNIT_ROUNDS = 30  # long work has few rounds, and U is slow just after it, which would flatter
WARMING_CALLS = 300  # the service builds an operator only after about a hundred repeats


def time_round(call, calls):
    start = time.perf_counter()
    for _ in range(calls):
        call()
    return (time.perf_counter() - start) / calls


def product_seconds(side):
    space = np.ones(side * (side + 2) + 8)
    aligned = space[-space.ctypes.data % 64 // 8:][:side * (side + 2)].reshape(-1, side)
    matrix, vector, out = aligned[:side], aligned[side], aligned[side + 1]
    return time_round(lambda: matrix.dot(vector, out), 100)


class Best:
    """The shortest of many rounds, and of U in turns with them, less numpy's cost of a call."""

    def __init__(self):
        self.seconds = self._large = self._small = np.inf

    def add(self, seconds):
        self.seconds = min(self.seconds, seconds)
        for _ in range(1 if seconds < ROUND_SECONDS else UNIT_ROUNDS):
            self._large = min(self._large, product_seconds(256))
            self._small = min(self._small, product_seconds(2))

    def row(self, title, error, target=None, share=1):
        seconds = self.seconds / share
        units = seconds / (self._large - self._small)
        shown = f"{1e6 * seconds:.3g} us" if seconds < 1e-3 else f"{1e3 * seconds:.3g} ms"
        verdict = ["", ""] if target is None else [
            f"{target} U", "met" if units <= target else "MISSED"]
        digits = 0 if units > 100 else 2
        return [title, f"{units:,.{digits}f} U ({shown})", *verdict, f"{error:.0e}"]


def repeated(call):
    time_round(call, WARMING_CALLS)
    best, end = Best(), time.perf_counter() + TOTAL_SECONDS
    calls = 1 + int(ROUND_SECONDS / time_round(call, 1))
    for done in itertools.count(1):
        best.add(time_round(call, calls))
        if done >= FEWEST_ROUNDS and time.perf_counter() > end:
            return best


def relative(found, exact):
    return np.max(np.abs(found / exact - 1))


def values_row(gpds, title, order, target=None):
    gpd = skewd.evolve(**{**SCALES, "q2_to": 4}, gpd=MODELS, grid=GRADED).gpd
    fine = skewd.evolve(**SCALES, gpd=MODELS, grid={"digits": 7}, order=order).cff

    def call():
        return gpds.evolve(**SCALES, gpd=gpd, grid=GRADED, order=order).cff

    return repeated(call).row(f"{title}, values, {order.upper()}", relative(call(), fine), target)


def proton_rows(order):
    fine = skewd.evolve(**PROTON, order=order, grid={"digits": 7}).cff
    yield repeated(lambda: skewd.evolve(**PROTON, order=order)).row(
        f"skewd.evolve again, gk16 H, {order.upper()}",
        relative(skewd.evolve(**PROTON, order=order).cff, fine))
    script = ("import time, skewd\nstart = time.perf_counter()\n"
              f"print(skewd.evolve(**{PROTON}, order='{order}').cff, time.perf_counter() - start)")
    whole, call = Best(), Best()
    for _ in range(5):
        start = time.perf_counter()
        cff, seconds = subprocess.check_output([sys.executable, "-c", script], text=True).split()
        whole.add(time.perf_counter() - start)
        call.add(float(seconds))
    error = relative(complex(cff), fine)
    yield call.row(f"A process's first skewd.evolve, gk16 H, {order.upper()}", error)
    yield whole.row(f"The same with the start of Python and numpy, {order.upper()}", error)


def data_set(count, order):
    random = np.random.default_rng(count)
    return {"q2_from": 4, "order": order,
            "points": {"xi": np.exp(random.uniform(np.log(1e-4), np.log(0.4), count)),
                       "q2": random.uniform(4, 50, count), "t": random.uniform(-1, 0, count)}}


def model(step):
    slopes = {"t_slope": 2 + step, "regge_slope": 0.15}
    return {"quark": {"model": [{"b": 1, "terms": [[8.2, 0.2 + step, 3.4], [0.9, 1.1 + step, 7]],
                                 **slopes}]},
            "gluon": {"model": [{"b": 2, "terms": [[1.7, 0.1 + step, 5]], **slopes}]}}


def fit_rows(fresh, place, count, order):
    """`fresh` yields calls with an empty cache."""
    data, first, steps = data_set(count, order), Best(), itertools.count(1)
    for gpds in itertools.islice(fresh, FEWEST_ROUNDS):
        first.add(time_round(lambda: gpds.form_factors(**data, gpd=model(0)), 1))
    again = repeated(lambda: gpds.form_factors(**data, gpd=model(1e-6 * next(steps))).cff)
    error = relative(gpds.form_factors(**data, gpd=model(0)).cff,
                     gpds.form_factors(**data, gpd=model(0), digits=7).cff)
    title = f"Each of {count:,} points, {order.upper()}, {place}"
    yield first.row(f"{title}: first call", error, 200, count)
    yield again.row(f"{title}: new parameters", error, 5, count)


def applied_row(count, order):
    def applied(digits):
        rows = skewd.form_factors(**data_set(count, order), layout="singlet", digits=digits)
        shape = (1 - rows.x**2)**3 * np.exp(rows.t)
        gpd = {"quark": shape * rows.x / (rows.x**2 + rows.xi**2), "gluon": shape}
        return lambda: rows.apply(gpd)

    call = applied(5)
    with warnings.catch_warnings():  # some points lack the last of 7 digits
        warnings.simplefilter("ignore", skewd.SkewdWarning)
        error = relative(call(), applied(7)())
    title = f"Each of {count:,} points, {order.upper()}: rows applied by numpy"
    return repeated(call).row(title, error, 0.5, count)


def fresh_engines():
    while True:
        skewd.configure()
        yield skewd


def fresh_servers(binary):
    while True:
        with serving(binary) as url, skewd.Client(url) as client:
            client.sources()
            yield client


def rows(binary):
    """Lines under HEADER. Each error is the form factor's, relative, against 7 digits."""
    for order in ("lo", "nlo"):
        yield values_row(skewd, "skewd.evolve again", order, 15)
        with serving(binary) as url, skewd.Client(url) as client:
            yield values_row(client, "Client.evolve again", order)
        yield from proton_rows(order)
    for count, order in ((400, "lo"), (400, "nlo"), (4000, "nlo")):
        yield from fit_rows(fresh_engines(), "in process", count, order)
        yield from fit_rows(fresh_servers(binary), "HTTP", count, order)
        yield applied_row(count, order)


if __name__ == "__main__":
    for line in rows(pathlib.Path(sys.argv[1]) / "skewd"):
        print(" | ".join(line), flush=True)
