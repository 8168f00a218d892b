"""What admits a request, its estimated time, against the time that it takes: estimates.py BUILD."""
import json
import pathlib
import subprocess
import sys

import numpy as np

HEADER = ["Route", "Request", "Estimated", "Actual", "Ratio", "Within 3"]
GK16 = {"source": {"name": "gk16"}, "q2_from": 4}


def requests():
    random = np.random.default_rng(1)
    xi, q2 = (10 ** random.uniform(*span, 400) for span in ((-4, -0.6), (0.6, 1.7)))
    points = {"xi": xi.tolist(), "q2": q2.tolist(), "t": -0.3}
    measured = {"observable": "A_LU", "beam_energy": 10.6, "t": -0.5, "phi_deg": 90,
                "xb": random.uniform(0.2, 0.4, 400).tolist(),
                "q2": random.uniform(2, 3, 400).tolist()}
    scales, t = np.geomspace(5, 100, 10).tolist(), np.linspace(-1, 0, 50).tolist()
    for order in ("lo", "nlo"):
        common = {**GK16, "order": order}
        yield "evolve", f"50 t, 10 scales, {order}", {**common, "xi": 0.01, "q2_to": scales, "t": t}
        yield "operator", f"flavors, {order}", {
            "xi": 0.01, "q2_from": 4, "q2_to": 40, "layout": "flavors", "order": order,
            "grid": {"digits": 5}, "encoding": "binary"}
        yield "form-factors", f"400 points, {order}", {**common, "points": points}
        yield "form-factors", f"the same for a meson, {order}", {
            **common, "points": points, "process": "meson", "meson": "rho0"}
        yield "observables", f"400 points, {order}", {**common, "points": measured}
        yield "moments", f"50 t, 10 scales, {order}", {**common, "q2_to": scales, "t": t}
    model = {"model": [{"b": 20, "terms": [[1, 0.5, 3]]}]}
    yield "form-factors", "400 points, b = 20", {"q2_from": 4, "points": points,
                                                 "gpd": {"non_singlet": model}}
    yield "grid", "8,001 nodes", {"xi": 0.1, "layout": "flavors", "grid": {"n": 2000}}
    yield "table", "5,000 rows", "x u gluon\n" + "".join(
        f"{x:.6f} {1 - x * x:.6f} {(1 - x * x)**2:.6f}\n" for x in np.linspace(-1, 1, 5000))


def rows(build):
    for route, title, request in requests():
        body = request if isinstance(request, str) else json.dumps(request)
        estimated, actual = map(float, subprocess.check_output(
            [build / "tests/bench/estimates", f"/v1/{route}"], input=body, text=True).split())
        ratio = estimated / actual
        yield [f"/v1/{route}", title, f"{1e3 * estimated:.3g} ms", f"{1e3 * actual:.3g} ms",
               f"{ratio:.2f}", "met" if 1 / 3 <= ratio <= 3 else "MISSED"]


if __name__ == "__main__":
    for line in rows(pathlib.Path(sys.argv[1])):
        print(" | ".join(line), flush=True)
