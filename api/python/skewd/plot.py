"""Pictures of data beside theory. They need matplotlib, and give figures to change or to save.

Each takes a fit's result, or points and what `skewd.observables` answered for them.
"""

from __future__ import annotations

import math
from typing import Any, Dict, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._errors import SkewdError
from ._fit import Fit
from ._observables import MeasuredSet, Observables
from ._points import spelled_out
from ._wire import Array

__all__ = ["bins", "pulls"]

Columns = Dict[str, NDArray[Any]]
DATA, THEORY, RULE = "#222222", "#0072B2", "#BBBBBB"
AXES = {"phi_deg": r"$\phi$ (degrees)", "t": "$-t$ (GeV$^2$)", "xb": "$x_B$",
        "q2": "$Q^2$ (GeV$^2$)", "w": "$W$ (GeV)"}
SYMBOLS = {"xb": "$x_B$", "w": "$W$", "q2": "$Q^2$", "t": "$t$"}
UNITS = {"dsigma_dt": "nb/GeV$^2$", "dsigma_l_dt": "nb/GeV$^2$", "sigma_total": "nb"}
POINTS_OF_CURVE, LONGEST_LABEL = 8, 42
PANEL_FIELDS = ("set", "observable", "meson", "target", "beam_charge", "harmonic", "weighted")
BIN_FIELDS = ("xb", "w", "q2", "t", "beam_energy", "s", "phi_s_deg")


class _Compared(NamedTuple):
    points: Columns
    theory: Array
    """With each set's normalization."""
    pulls: Array
    sets: tuple[MeasuredSet, ...]


def _compare(source: Any, answer: Observables | None) -> _Compared:
    if isinstance(source, Fit) and source.theory is not None and source.pulls is not None:
        points, theory, found, sets = source.points, source.theory, source.pulls, source.sets
    elif answer is not None and answer.pulls is not None and answer.values.ndim == 1:
        points, theory, found, sets = spelled_out(source), answer.values, answer.pulls, answer.sets
    else:
        raise ValueError("expected the result of skewd.fit, or measured points and the answer of "
                         "skewd.observables for one model")
    if len(points["value"]) != len(theory):
        raise ValueError(f"{len(points['value'])} points, but an answer for {len(theory)}")
    points = {"set": np.full(len(theory), None), **points}
    factors = {one.name: one.normalization for one in sets}
    return _Compared(points, theory * [factors.get(name, 1) for name in points["set"]], found, sets)


def _figure(width: float, height: float, layout: str | None = None) -> Any:
    try:
        from matplotlib.figure import Figure
    except ModuleNotFoundError as error:
        raise SkewdError("skewd.plot needs matplotlib: install python3-matplotlib.") from error
    return Figure(figsize=(width, height), layout=layout)


def _text(words: object) -> str:
    """matplotlib would read $...$ as a formula."""
    return str(words).replace("$", r"\$")


def _label(points: Columns, row: int) -> str:
    name = points["set"][row]
    collaboration = points["collaboration"][row] if "collaboration" in points else None
    label = ": ".join(part for part in (collaboration, name) if part) or "data"
    half = LONGEST_LABEL // 2
    return _text(label if len(label) <= LONGEST_LABEL else f"{label[:half]}...{label[3 - half:]}")


def _number(points: Columns, field: str, row: int) -> float | None:
    return None if field not in points or math.isnan(points[field][row]) else points[field][row]


def _panels(points: Columns) -> list[list[int]]:
    """Points at angles make a panel for each bin. The others make one for each series in t, if they
    come in such, or else for each set and kind."""
    def key(row: int, fields: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(str(points[field][row]) for field in fields if field in points)

    panels: dict[tuple[str, ...], list[int]] = {}
    for row in np.flatnonzero(~np.isnan(points["value"])):
        at_angle = _number(points, "phi_deg", row) is not None
        panels.setdefault(key(row, PANEL_FIELDS + BIN_FIELDS * at_angle), []).append(row)
    parted: list[list[int]] = []
    for rows in panels.values():
        slopes: dict[tuple[str, ...], list[int]] = {}
        for row in rows:
            slopes.setdefault(key(row, ("xb", "w", "q2")), []).append(row)
        parted += slopes.values() if min(map(len, slopes.values())) > 2 else [rows]
    return parted


def _spread_over_sets(points: Columns, panels: list[list[int]], most: int) -> list[list[int]]:
    """The fullest panel of each set first, then the second of each, and so on."""
    counts: dict[object, int] = {}
    turns = {}
    for rows in sorted(panels, key=len, reverse=True):
        name = points["set"][rows[0]]
        turns[rows[0]] = counts[name] = counts.get(name, 0) + 1
    ranked = sorted(panels, key=lambda rows: turns[rows[0]])
    firsts = sum(turn == 1 for turn in turns.values())
    if firsts > most:
        ranked = [ranked[place] for place in np.linspace(0, firsts - 1, most).astype(int)]
    return sorted(ranked[:most])


def _abscissa(points: Columns, rows: list[int]) -> str:
    if _number(points, "phi_deg", rows[0]) is not None:
        return "phi_deg"
    return max((field for field in AXES if field in points and field != "phi_deg"),
               key=lambda field: len({*points[field][rows][~np.isnan(points[field][rows])]}))


def _ordinate(points: Columns, row: int) -> str:
    name, harmonic = points["observable"][row], _number(points, "harmonic", row)
    unit = UNITS.get(name.lower(), "nb/GeV$^4$" if name.lower().startswith("sigma") else "")
    wave = "" if harmonic is None else (
        f", {'sin' if harmonic < 0 else 'cos'} {abs(harmonic):g}$\\phi$")
    return _text(name) + wave + (f" ({unit})" if unit else "")


def _draw(axes: Any, compared: _Compared, rows: list[int]) -> None:
    points, variable = compared.points, _abscissa(compared.points, rows)
    x = points[variable] * (-1 if variable == "t" else 1)
    rows = sorted(rows, key=lambda row: float(x[row]))
    same = [field for field in SYMBOLS if field in points and np.ptp(points[field][rows]) == 0]
    axes.errorbar(x[rows], points["value"][rows], points["error"][rows], fmt="o", color=DATA,
                  markersize=3, linewidth=0.8, label="data")
    # A line would suggest a curve where points are few, or the other variables change too.
    curve = len(rows) >= POINTS_OF_CURVE and len(same) + (variable != "phi_deg") >= 3
    axes.plot(x[rows], compared.theory[rows], "-" if curve else "_", color=THEORY, markersize=9,
              markeredgewidth=1.5, label="theory")
    place = ", ".join(f"{SYMBOLS[field]} = {points[field][rows[0]]:.3g}" for field in same)
    axes.set_title(f"{_label(points, rows[0])}\n{place}", fontsize=8)
    axes.set_xlabel(AXES[variable], fontsize=8)
    axes.set_ylabel(_ordinate(points, rows[0]), fontsize=8)
    axes.tick_params(which="both", labelsize=7)
    if points["observable"][rows[0]].lower() in UNITS and points["value"][rows].min() > 0:
        axes.set_yscale("log")


def bins(source: Any, answer: Observables | None = None, *, sets: Any = None, most: int = 16,
         columns: int = 4) -> Any:
    """A panel for each bin, of all sets or of those named. Of more than `most`, it shows some from
    every set and says so. The theory has each set's normalization."""
    compared = _compare(source, answer)
    names = [sets] if isinstance(sets, str) else sets
    every = [rows for rows in _panels(compared.points)
             if names is None or compared.points["set"][rows[0]] in names]
    if not every or most < 1:
        raise ValueError(f"nothing to draw: the sets are {[one.name for one in compared.sets]}")
    shown = _spread_over_sets(compared.points, every, most)
    columns = min(columns, len(shown))
    lines = -(-len(shown) // columns)
    width, height = 3.3 * columns, 2.7 * lines + 0.3
    figure = _figure(width, height)
    figure.subplots_adjust(0.8 / width, 0.5 / height, 1 - 0.15 / width, 1 - 0.8 / height,
                           wspace=0.33, hspace=0.55)
    for place, rows in enumerate(shown):
        _draw(figure.add_subplot(lines, columns, place + 1), compared, rows)
    figure.axes[0].legend(frameon=False, fontsize=8)
    if len(shown) < len(every):
        figure.suptitle(f"{len(shown)} of {len(every)} bins", y=1 - 0.05 / height, fontsize=10)
    return figure


def pulls(source: Any, answer: Observables | None = None) -> Any:
    """A row for each set, with its pulls and its chi^2 over its number of points."""
    compared = _compare(source, answer)
    points, labels = compared.points, []
    figure = _figure(9, 1 + 0.26 * len(compared.sets), "constrained")
    axes = figure.add_subplot()
    axes.axvspan(-1, 1, color=RULE, alpha=0.3, linewidth=0)
    for place, one in enumerate(compared.sets):
        rows = np.flatnonzero((points["set"] == one.name) & ~np.isnan(points["value"]))
        axes.plot(compared.pulls[rows], place + np.linspace(-0.3, 0.3, len(rows) + 2)[1:-1], ".",
                  color=THEORY, markersize=4 if len(rows) < 100 else 1.5)
        labels.append(f"{_label(points, rows[0])}   {one.chi2:.1f} / {one.points}")
    axes.set_yticks(range(len(labels)), labels, fontsize=8)
    axes.set(ylim=(len(labels) - 0.5, -0.5), xlabel="(theory - data) / error",
             title=r"Pulls by set, with $\chi^2$ / points")
    return figure
