"""Prints log_rule.h: the Gaussian rule on [0, 1] for t^k, t^k ln t and t^k ln^2 t.

A rule that is exact for the powers t^(k + j spread), j = 0, 1, 2, tends to it as spread -> 0. At
spread = 1/3 that is a Gauss-Jacobi rule in t^(1/3), from which Newton's method follows it down.
"""

import mpmath as mp
import numpy as np

POINTS = 16
HEADER = """\
/* Written by log_rule.py. A Gaussian rule on [0, 1] that is exact for t^k and t^k ln t up to
 * k = 10, and for t^k ln^2 t up to k = 9. */
#ifndef SK_LOG_RULE_H
#define SK_LOG_RULE_H

#include "engine/qcd/one_loop.h"

/* clang-format off */"""


def refine(rule: mp.matrix, spread: mp.mpf) -> mp.matrix:
    """`rule` holds the logarithms of the nodes, then those of the weights."""
    powers = [n // 3 + n % 3 * spread for n in range(2 * POINTS)]
    for _ in range(20):
        terms = [[mp.exp(p * rule[i] + rule[POINTS + i]) for i in range(POINTS)] for p in powers]
        misses = [sum(row) - 1 / (p + 1) for p, row in zip(powers, terms)]
        slopes = [[p * term for term in row] + row for p, row in zip(powers, terms)]
        step = mp.lu_solve(mp.matrix(slopes), mp.matrix(misses))
        rule -= step
        if mp.norm(step) < 1e-12:
            return rule
    raise ArithmeticError("Newton's method did not converge")


def first_guess() -> mp.matrix:
    """Gauss-Jacobi for the weight 3 s^2, from the recurrence of its polynomials."""
    n = np.arange(POINTS)
    diagonal = 1 / ((n + 1) * (n + 2))
    beside = (n * (n + 2) / ((n + 1) * np.sqrt((2 * n + 1) * (2 * n + 3))))[1:]
    nodes, vectors = np.linalg.eigh(np.diag(diagonal) + np.diag(beside, -1))
    return mp.matrix([*(3 * np.log((1 + nodes) / 2)).tolist(), *np.log(vectors[0] ** 2).tolist()])


def print_array(name: str, logarithms: mp.matrix) -> None:
    print(f"static const double {name}[SK_LANES] = {{")
    for first in range(0, POINTS, 4):
        print("   ", *(f"{float(mp.exp(logarithms[first + i])):.16e}," for i in range(4)))
    print("};")


def main() -> None:
    mp.mp.dps = 120
    rule = first_guess()
    for spread in [*(mp.mpf(k) / 24 for k in range(8, 0, -1)), mp.mpf("1e-20")]:
        rule = refine(rule, spread)
    print(HEADER)
    print_array("SK_LOG_NODES", rule[:POINTS, 0])
    print_array("SK_LOG_WEIGHTS", rule[POINTS:, 0])
    print("/* clang-format on */\n\n#endif")


if __name__ == "__main__":
    main()
