"""Fits the form factor H to the cross sections of one bin, with no model of the GPDs.

    python3 fit_local.py [FILE]

It takes the first bin of a data file, and without one pseudo-data from H = -1.5 + 3i.
"""

from __future__ import annotations

import sys
from typing import Any

import numpy as np

import skewd


def model(re_H: float, im_H: float) -> dict[str, Any]:
    return {"cffs": {"H": re_H + 1j * im_H}}


def first_bin(path: str) -> Any:
    points = skewd.read_data(path)
    return points[np.all([points[name] == points[name][0] for name in ("xb", "q2", "t")], axis=0)]


def pseudo_data() -> dict[str, Any]:
    points = {"observable": 24 * ["sigma_UU"] + 24 * ["sigma_LU"], "beam_energy": 5.75, "xb": 0.36,
              "q2": 2.3, "t": -0.28, "phi_deg": np.tile(np.arange(7.5, 360, 15), 2)}
    theory = skewd.observables(points=points, **model(-1.5, 3)).values
    error = 0.04 * np.tile(theory[:24], 2)
    return {**points, "value": np.random.default_rng(0).normal(theory, error), "error": error}


if __name__ == "__main__":
    print(skewd.fit(model, {"re_H": 0, "im_H": 1},
                    points=first_bin(sys.argv[1]) if sys.argv[1:] else pseudo_data()))
