"""Holds the example's fit of the world's data to an independent one: world_fit.py FOLDER

It needs build/python and api/examples on PYTHONPATH."""

import sys
from pathlib import Path

import fit_world

# For each order: chi^2, and each parameter with its error.
EXPECTED = {
    "lo": (9309.8, [(0.4901, 0.0204), (0.3459, 0.0658), (0.0636, 0.0070), (1.1739, 0.0178),
                    (2.1728, 0.0913), (-2.1464, 0.0366), (5.2830, 0.2223), (1.3807, 0.0459),
                    (1.8907, 0.0180)]),
    "nlo": (9203.2, [(0.7565, 0.0278), (0.2953, 0.0500), (0.1958, 0.0131), (1.1330, 0.0108),
                     (2.6327, 0.1026), (-2.0615, 0.0392), (6.5118, 0.3464), (1.6421, 0.0708),
                     (2.2652, 0.0271)])}


def faults(folder: Path, order: str) -> list[str]:
    found, (chi2, parameters) = fit_world.fit(folder, order), EXPECTED[order]
    print(f"{order}: chi2 = {found.chi2:.1f}, expected {chi2}")
    wrong = [] if found.converged and abs(found.chi2 - chi2) <= 5 else ["chi2"]
    for (name, value), (expected, error) in zip(found.values.items(), parameters, strict=True):
        own = found.errors[name]
        if not (abs(value - expected) <= error / 10 and abs(own - error) <= error / 20):
            wrong.append(f"{name} = {value:.4f} +- {own:.4f}, not {expected} +- {error}")
    return [f"{order}: {fault}" for fault in wrong]


if __name__ == "__main__":
    sys.exit("\n".join(fault for order in EXPECTED for fault in faults(Path(sys.argv[1]), order))
             or None)
