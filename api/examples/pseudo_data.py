"""Seeded points that resemble the world's DVCS data: 7,120 of them, in 348 bins."""

from __future__ import annotations

from typing import Any, Iterator

import numpy as np

import skewd

MASS = 0.938272013


def fixed_target(random: Any, energy: float, xb: tuple[float, float]) -> dict[str, Any]:
    x = random.uniform(*xb)
    q2 = max(1.5, 2 * MASS * energy * x * random.uniform(0.3, 0.65))
    nearest = 1.1 * (MASS * x)**2 / (1 - x)
    return {"beam_energy": energy, "xb": x, "q2": q2,
            "t": -nearest - random.uniform(0.02, 1) * max(0.05, min(q2 / 4, 1) - nearest)}


def rows(random: Any, size: float) -> Iterator[dict[str, Any]]:
    def bins(count: int) -> range:
        return range(max(1, round(count * size)))

    for name, energy, count, angles, observables, norm_error in (
            ("6 GeV", 5.75, 100, 20, ("sigma_UU", "sigma_LU"), 0.04),
            ("11 GeV", 10.6, 49, 24, ("sigma_UU", "sigma_LU"), 0.03),
            ("polarized target", 5.9, 20, 10, ("A_UL", "A_LL"), 0.05)):
        for at in [fixed_target(random, energy, (0.22, 0.45)) for _ in bins(count)]:
            yield from ({**at, "observable": observable, "phi_deg": 360 * (k + 0.5) / angles,
                         "set": f"{name}, {observable}", "norm_error": norm_error}
                        for observable in observables for k in range(angles))
    for number in bins(123):
        at = {**fixed_target(random, 27.6, (0.05, 0.2)), "beam_charge": 1, "set": "27 GeV"}
        transverse = [("A_UT_I", 1)] if number % 123 < 66 else []
        for observable, harmonic in [("A_C", 1), ("A_LU_I", -1), *transverse]:
            yield {**at, "observable": observable, "harmonic": harmonic}
    for number in bins(56):
        q2, w = 4 * 1.3**(number // 8 % 7), 50 * (1 + number // 4 % 2) + number // 56
        yield {"observable": "dsigma_dt", "xb": q2 / (w**2 + q2), "q2": q2,
               "t": -0.1 - 0.23 * (number % 4), "set": "collider"}


def kinematics(seed: int = 0, size: float = 1) -> dict[str, Any]:
    """`size` multiplies the number of bins."""
    table = list(rows(np.random.default_rng(seed), size))
    return {field: np.array([row.get(field) for row in table],
                            object if field in ("observable", "set") else float)
            for field in dict.fromkeys(field for row in table for field in row)}


def pseudo_data(seed: int = 0, size: float = 1, **truth: Any) -> dict[str, Any]:
    """`truth` holds the GPDs and settings for skewd.observables."""
    points, random = kinematics(seed, size), np.random.default_rng([seed, 1])
    theory = skewd.observables(points=points, **truth).values
    unpolarized = skewd.observables(points={**points, "observable": [
        name.replace("sigma_LU", "sigma_UU") for name in points["observable"]]}, **truth).values
    asymmetry = np.array([name.startswith("A_") for name in points["observable"]])
    error = np.where(asymmetry, 0.05, 0.12 * unpolarized)
    shift = {name: random.standard_normal() for name in dict.fromkeys(points["set"])}
    factor = 1 + np.nan_to_num(points["norm_error"]) * [shift[name] for name in points["set"]]
    return {**points, "error": error, "value": factor * theory + random.normal(0, error)}
