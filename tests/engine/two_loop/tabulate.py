"""Prints kernels.txt: the kernels of formulas.py in every region and near every edge.

A line holds xi, x, x - xi, x + xi, y, y - xi, y + xi, y - x and y + x, and then each kernel's
constant and its coefficient of nf.
"""

import functools
from fractions import Fraction

import mpmath as mp
from formulas import NAMES, kernel

ONE = Fraction(1)


def tiny(exponent):
    return ONE / 10**exponent


def above_xi():
    """xi runs from next to x, across the start of the interpolation in xi/x, to nearly 0."""
    x = ONE / 1000
    ratios = [1 - tiny(20), 1 - tiny(9), 1 - tiny(3), 0.6, 0.1, 0.031, 0.029, 1e-3, 1e-9]
    for xi in (x * Fraction(ratio) for ratio in ratios):
        steps = [(x - xi) * Fraction(share) for share in (1e-6, 0.02, 3)]
        for step in [*steps, x * 3 / 10, 20 * x, 900 * x]:
            yield xi, x, x + step
    for x in (tiny(14) * 3 / 2, tiny(12)):
        yield tiny(14), x, ONE / 2


def below_xi():
    """y comes next to x, to -x, to xi from either side, to the patch's edge, and far above."""
    xi = tiny(4)
    for ratio in (-1 + tiny(13), -1 + tiny(4), -0.93, -0.4, 0, 0.3, 1 - tiny(3), 1 - tiny(13)):
        x = xi * Fraction(ratio)
        nearest = min(xi - x, xi + x)
        shares = (-0.7, -0.41, -0.39, -1e-3, -1e-12, 1e-7, 0.2, 0.45, 30)
        yield from ((xi, x, xi + (xi - x) * Fraction(share)) for share in shares)
        yield from ((xi, x, x + nearest * Fraction(share)) for share in (1e-6, 0.3))
        yield xi, x, ONE / 2
        if x < 0:
            yield xi, x, -x + nearest / 1000
    yield tiny(14), tiny(15), ONE / 2
    yield ONE, -ONE / 3, ONE * 3 / 4


def main():
    mp.polylog = functools.cache(mp.polylog)
    for xi, x, y in (*above_xi(), *below_xi()):
        place = [xi, x, x - xi, x + xi, y, y - xi, y + xi, y - x, y + x]
        values = []
        for name in NAMES:
            constant = kernel(name, x, y, xi, 0)
            values += [constant, kernel(name, x, y, xi, 1) - constant]
        print(*map(float, place), *(f"{float(value):.12g}" for value in values))


if __name__ == "__main__":
    main()
