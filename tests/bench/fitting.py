"""Observables and fits, on seeded points of the world data's shape: fitting.py BUILD_DIRECTORY.

It needs BUILD_DIRECTORY/python on PYTHONPATH. `rows` gives lines for the report's tables."""
import itertools
import pathlib
import sys
import tempfile

import numpy as np
import scipy.optimize  # noqa: F401 (a fit is timed after its imports)
import skewd

from in_process import FEWEST_ROUNDS, Best, time_round
from over_http import serving

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[2] / "api" / "examples"))
from fit_world import BOUNDS, START, TRUTH, model  # noqa: E402
from pseudo_data import pseudo_data  # noqa: E402

SETTINGS = {"q2_from": 1.5, "order": "nlo"}
BINS, ROUNDS = 348, 20


def best_of(call, rounds=ROUNDS, before=lambda: None):
    best = Best()
    for _ in range(rounds):
        before()
        best.add(time_round(call, 1))
    return best


def ratio_row(title, ratio, target):
    return [title, f"{ratio:.2f}", f"{target}", "met" if ratio <= target else "MISSED", ""]


def timed_row(best, title, target, share=1):
    return [*best.row(title, 0, target, share)[:-1], ""]


def first_call(points, **settings):
    return best_of(lambda: skewd.observables(points=points, source={"name": "gk16"}, **SETTINGS,
                                             **settings), FEWEST_ROUNDS, configure)


def configure():
    skewd.configure(cache_mb=1024)


def observable_rows(size):
    points, steps = pseudo_data(size=size, **model(**TRUTH), **SETTINGS), itertools.count()
    count = len(points["value"])
    title = f"{count:,} points in {BINS * size:,} bins"
    found = skewd.observables(points=points, **model(**TRUTH), **SETTINGS, return_cffs=True)
    finer = skewd.observables(points=points, **model(**TRUTH), **SETTINGS, digits=6)
    error = np.max(abs(found.values - finer.values) / points["error"])
    yield first_call(points).row(f"{title}: first call, gk16", error, 170 * BINS * size + 2 * count)

    def step():
        scale = 1 + 1e-6 * next(steps)
        return model(**{name: scale * value for name, value in TRUTH.items()})

    yield best_of(lambda: skewd.observables(points=points, **step(), **SETTINGS)).row(
        f"{title}: new parameters, with chi^2", error, 600 * size)
    configure()
    cffs = itertools.cycle([{name: cff * factor for name, cff in found.cffs.items()}
                            for factor in (1, 1.01)])
    yield timed_row(
        best_of(lambda: skewd.observables(points=points, cffs=next(cffs), jacobian=True)),
        f"{title}: new cffs, with the Jacobian", 300 * size)
    kilobytes = skewd.cache_stats()["bytes"] / count / 1e3
    yield ratio_row(f"{title}: kB in the cache for each", kilobytes, 2)


def with_profile(b):
    fields = model(**TRUTH)
    fields["gpds"]["H"]["gpd"]["s"]["model"][0]["b"] = b  # the sea that all flavors share
    return fields


def write_table(path, points):
    cells = [["" if item != item else f'"{item}"' if isinstance(item, str) else repr(item)
              for item in column.tolist()] for column in points.values()]
    path.write_text("\n".join(map(",".join, [points, *zip(*cells)])) + "\n")


def iteration(objective):
    steps = itertools.count()

    def call():
        x = objective.start * (1 + 1e-6 * next(steps))
        return objective.residuals(x), objective.jacobian(x)

    return best_of(call)


def fit_rows(binary):
    points, steps = pseudo_data(**model(**TRUTH), **SETTINGS), itertools.count()
    objective = skewd.Objective(model, START, points=points, threads=1, **SETTINGS)
    one, gradient = (best_of(lambda: call(objective.start * (1 + 1e-6 * next(steps))))
                     for call in (objective.residuals, objective.jacobian))
    yield ratio_row("A gradient of nine parameters, in evaluations",
                    gradient.seconds / one.seconds, 4)
    with tempfile.TemporaryDirectory() as folder:
        write_table(path := pathlib.Path(folder, "world.csv"), points)
        whole = best_of(lambda: skewd.fit(model, START, points=skewd.read_data(path), bounds=BOUNDS,
                                          progress=False, **SETTINGS), FEWEST_ROUNDS, configure)
    yield timed_row(whole, "The whole fit, from the file to the covariance", 150000)
    moved = best_of(lambda: skewd.observables(points=points, **SETTINGS,
                                              **with_profile(2.3 + 0.001 * next(steps) % 0.1)))
    yield timed_row(moved, "An evaluation at a new b, for each bin", 10, BINS)
    with serving(binary) as url, skewd.Client(url) as client:
        remote = iteration(skewd.Objective(model, START, points=points, client=client, **SETTINGS))
    yield ratio_row("An iteration through Client, over one in process",
                    remote.seconds / iteration(objective).seconds, 2)
    yield ratio_row("A first call on two threads, over one",
                    first_call(points, threads=2).seconds / first_call(points).seconds, 0.65)


def rows(binary):
    """Lines under in_process.HEADER. An error is the largest against 6 digits, in data's errors."""
    configure()
    for size in (1, 10):
        yield from observable_rows(size)
    yield from fit_rows(binary)
    skewd.configure()


if __name__ == "__main__":
    for line in rows(pathlib.Path(sys.argv[1]) / "skewd"):
        print(" | ".join(line), flush=True)
