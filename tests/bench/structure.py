"""Moments and densities, from Python and on cached plans: structure.py."""
import numpy as np
import skewd

from in_process import repeated, time_round

PROTON = {"source": {"name": "gk16"}, "q2_from": 4}


def added_by_moments():
    """In turns, so that a change of the machine's speed touches both alike."""
    request = {**PROTON, "xi": 0.1, "q2_to": 40, "t": -0.2}
    orders = list(range(2, 10))
    calls = [lambda: skewd.evolve(**request), lambda: skewd.evolve(**request, moments=orders)]
    bests = [repeated(call) for call in calls]
    for _ in range(50):
        for best, call in zip(bests, calls):
            best.add(time_round(call, 5))
    share = bests[1].seconds / bests[0].seconds - 1
    fine = skewd.evolve(**request, moments=orders, grid={"digits": 7}).moments["u"]
    error = np.max(np.abs(calls[1]().moments["u"] / fine - 1))
    return ["Eight moments, as a share of an evolution of all flavors", f"{share:.2f}", "0.2",
            "met" if share <= 0.2 else "MISSED", f"{error:.0e}"]


def moments_row():
    request = {**PROTON, "q2_to": np.geomspace(4, 1e3, 10), "t": np.linspace(0, -2, 50)}
    found = skewd.moments(**request).results[-1].A["u"][0]
    evolved = skewd.evolve(**PROTON, xi=0.1, q2_to=1e3, moments=[2], grid={"digits": 7})
    return repeated(lambda: skewd.moments(**request)).row(
        "/v1/moments of gk16, 50 t and 10 scales", abs(found / evolved.moments["u"][0] - 1), 3000)


def density_row():
    request = {**PROTON, "xi": 0, "q2_to": 40, "b_fm": np.linspace(0, 2, 64)}
    found = skewd.evolve(**request)
    fine = skewd.evolve(**request, grid={"digits": 7}, output_x=found.x).gpd["gluon"]
    error = np.max(np.abs(found.gpd["gluon"] - fine)) / np.max(fine)
    return repeated(lambda: skewd.evolve(**request)).row("A density at 64 values of b", error, 1000)


def rows():
    return [added_by_moments(), moments_row(), density_row()]


if __name__ == "__main__":
    for row in rows():
        print(" | ".join(row))
