"""Realistic requests, and the error measure."""
import numpy as np


def model(b, *terms, **kind):
    return {"model": [{"b": b, "terms": list(terms), **kind}]}


def valence_and_sea(valence, sea):
    return {"model": model(1, valence)["model"] + model(1, sea, kind="sea")["model"]}


GLUON = model(2, [1.7, 0.1, 5])
# With a < 1 throughout, these converge for every spin.
GPDS = {
    "non_singlet": {"non_singlet": valence_and_sea([5.1, 0.2, 3], [0.3, 0.7, 7])},
    "singlet": {"quark": model(1, [5.1, 0.2, 3], [3.1, 0.2, 4], [0.9, 0.7, 7]), "gluon": GLUON},
    "flavors": {"u": valence_and_sea([5.1, 0.2, 3], [0.3, 0.7, 7]),
                "d": valence_and_sea([3.1, 0.2, 4], [0.3, 0.7, 6]), "gluon": GLUON},
}
LAYOUTS = list(GPDS)
SPINS = ["unpolarized", "polarized", "transversity"]


def log_grid(n):
    return {"kind": "log", "n": n}


def graded(digits):
    return {"kind": "graded", "digits": digits}


def simpson(steps):
    return {"name": "simpson", "steps": steps}


def request_for(layout="singlet", **changes):
    return {"xi": 0.1, "q2_from": 4, "q2_to": 40, "gpd": GPDS[layout], **changes}


def without(request, *keys):
    return {key: value for key, value in request.items() if key not in keys}


def with_component(request, name, value):
    return {**request, "gpd": {**request["gpd"], name: value}}


def errors(answer, got, want):
    """max w |got - want| / max w |want| for each component, at the points of `answer`."""
    assert set(got) == set(want)
    found = {}
    for name in want:
        assert np.shape(got[name]) == np.shape(want[name])
        weight = 1 if name == "gluon" else abs(answer["x"]) + answer["xi"]
        miss = np.max(weight * abs(got[name] - np.asarray(want[name])))
        found[name] = miss and miss / np.max(weight * np.abs(want[name]))
    return found


def error(answer, got, want):
    return max(errors(answer, got, want).values())


def distance(answer, other):
    """The largest error of one answer's GPDs against another's."""
    assert len(answer["results"]) == len(other["results"])
    return max(error(other, ours["gpd"], theirs["gpd"])
               for ours, theirs in zip(answer["results"], other["results"]))


def assert_same(got, want, path=""):
    """Two answers, or parts of them, agree to rounding in every number and exactly otherwise."""
    if isinstance(want, dict):
        assert list(got) == list(want), path
        for key in want:
            assert_same(got[key], want[key], f"{path}/{key}")
    elif isinstance(want, list):
        assert len(got) == len(want), path
        for index, item in enumerate(want):
            assert_same(got[index], item, f"{path}/{index}")
    elif isinstance(want, str):
        assert got == want, path
    else:
        # Drifts, estimates and sums that cancel are differences of numbers near 1.
        floor = 1 if "/sum_rules/" in path or "/error_estimate/" in path else 0
        assert np.shape(got) == np.shape(want), path
        assert np.max(abs(got - want)) <= 1e-11 * max(np.max(np.abs(want)), floor), path
