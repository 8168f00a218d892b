"""Requests for /v1/form-factors."""
import numpy as np

ROUTE = "/v1/form-factors"
POINTS = {"xi": [1e-4, 0.02, 0.3, 0.9], "q2": [60, 4, 1.5, 10], "t": [-0.2, 0, -0.5, -1]}


def model(a=1.1, b=1, c=7, **more):
    return {"model": [{"b": b, "terms": [[0.9, a, c]], "t_slope": 2, "regge_slope": 0.15, **more}]}


def request_for(points=(), **changes):
    """The singlet, unless `changes` have another input."""
    singlet = {"gpd": {"quark": model(), "gluon": model(0.1, 2, 5)}}
    return {"points": {**POINTS, **dict(points)}, "q2_from": 4, "flavors": "variable",
            **({} if {"source", "layout"} & set(changes) else singlet), **changes}


def complex_of(answer):
    return answer["re"] + 1j * answer["im"]


def values(api, request):
    return complex_of(api.served(ROUTE, request))


def relative(found, exact):
    return np.max(np.abs(found / exact - 1))


def by_evolving(api, request):
    """Each point's `cff` of /v1/evolve, on its last axis."""
    points = request["points"]
    common = {key: value for key, value in request.items() if key not in ("points", "digits")}
    return np.array([complex_of(api.result(common, xi=xi, q2_to=q2, t=t, output_x=[xi],
                                           grid={"kind": "graded", "digits": 6})["cff"])
                     for xi, q2, t in zip(points["xi"], points["q2"], points["t"])]).T
